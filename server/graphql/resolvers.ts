/** Calls the action behind each field. */
import { Deadline } from "../../collections/common/deadline.ts";
import { invalidParameter } from "../../collections/common/problem.ts";
import { type ActionName, plainResult } from "../../collections/service.ts";
import { isObject, type Json, type JsonObject } from "../../schema/json.ts";
import { connection } from "./connection.ts";
import type { ActionField } from "./fields.ts";
import { shapeOf } from "./objects.ts";
import { completed, namedObject, readsObjects, withFilter } from "./reading.ts";
import type { Resolver, Resolvers } from "./session.ts";

const exported: Resolver = async (_source, args, { session }) => {
  // An export renews its deadline after each part. It gets its own, so that it cannot extend the request's.
  const { deadline } = session.context;
  const own = new Deadline(deadline.limit, undefined, () => deadline.remaining <= 0, deadline.requester);
  const parts: Uint8Array[] = [];
  try {
    const stream = await session.call("export", await withFilter(session, args), { ...session.part(), deadline: own });
    for await (const part of stream.bytes) {
      session.count("read", part);
      deadline.check();
      parts.push(part);
    }
    return { ...stream, file: Buffer.concat(parts) };
  } catch (error) {
    deadline.check();
    throw error;
  }
};

/** Adds the collection from which the field `object` reads. It is not enumerable, so the field `json` omits it. */
function placed<T extends object>(report: T, collection: unknown): T {
  return Object.defineProperty({ ...report }, "collection", { value: collection });
}

function revises(action: "replace" | "patch" | "restore"): Resolver {
  return async (_source, args, { session }) =>
    placed(await session.call(action, args), args.noinsert ? undefined : args.collection);
}

const special: Partial<Record<ActionName, Resolver>> = {
  page: connection,
  find: readsObjects("find"),
  findOne: readsObjects("findOne"),
  get: readsObjects("get"),
  sample: readsObjects("sample"),
  export: exported,
  compute: async (_source, args, { session }, info) =>
    completed(session, [await session.call("compute", args)].flat(), info),
  async insert(_source, args, { session }) {
    const result = await session.call("insert", args);
    const collection = result.dry_run ? undefined : args.collection;
    return { ...result, objects: result.objects.map((report) => placed(report, collection)) };
  },
  replace: revises("replace"),
  patch: revises("patch"),
  restore: revises("restore"),
};

export function actionResolver({ parent, action, parameters }: ActionField): Resolver<{ name: string }> {
  const usual: Resolver = async (_source, given, { session }) => {
    return plainResult(await session.call(action, await withFilter(session, given)));
  };
  const resolve = special[action] ?? usual;
  return (source, given, context, info) => {
    const args = Object.fromEntries(Object.entries(given).map(([name, value]) => [parameters[name] ?? name, value]));
    if (parent === "Collection") args.collection = source.name;
    if (parent === "Mutation") context.session.forget();
    return context.session.inTurn(() => resolve(source as never, args, context, info));
  };
}

function madeObject(member: string): Resolver<Record<string, Json>> {
  return async (source, _args, { session }, info) => {
    const value = source[member];
    const isKnown = isObject(value) && shapeOf(session.shapes, value._type);
    return isKnown ? (await completed(session, [value as JsonObject], info))[0] : null;
  };
}

function exportedText({ contentType, file }: { contentType: string; file: Buffer }): string {
  if (!contentType.includes("charset")) throw invalidParameter("This format is not text. Ask for the field bytes.");
  return file.toString();
}

export const nestedResolvers: Resolvers = {
  Export: { text: exportedText, bytes: ({ file }: { file: Buffer }) => file.toString("base64") },
  Match: { object: namedObject },
  ObjectReport: { object: namedObject },
  Related: { object: madeObject("object") },
  OperationResult: { object: madeObject("result") },
};
