/** The actions that derive something else from an object: an operation's result, or a related object. */

import { OperationResult, Related } from "../../contract/mathematics.ts";
import type { Operation, Parameter } from "../../schema/declarations.ts";
import { InvalidObject, TooLarge } from "../../schema/errors.ts";
import { getPath, isObject, type Json, type JsonObject, own, quote } from "../../schema/json.ts";
import { findObjectType } from "../../schema/object-types.ts";
import type { Outcome } from "../../schema/origins.ts";
import { checkValue } from "../../schema/values.ts";
import { readableCollection } from "../access/visible.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import { didYouMean } from "../common/spelling.ts";
import { CURRENT_NAMESPACE } from "../compute/checks/candidates.ts";
import type { Question } from "../compute/in-thread/worker.ts";
import { requireType } from "../compute/properties.ts";
import { stoppedProblem } from "../compute/workers.ts";
import { relatedObjects } from "../read/related.ts";
import type { Id } from "../stores/store.ts";
import { action, common } from "./action.ts";
import type { Context } from "./context.ts";
import { oneObject } from "./contribute.ts";
import { fileParameters } from "./file-parameters.ts";
import { rowById } from "./find.ts";
import { computeAll } from "./mathematics.ts";
import { batch, id, names, object, required, text } from "./parameters.ts";

/** An object as sent, or a stored one named by `{collection, id}`. Either way it has been checked. */
async function resolveObject(context: Context, given: JsonObject, type?: string): Promise<JsonObject> {
  const { collection: name, id: key } = given;
  if (typeof name !== "string" || given._type !== undefined) {
    const [document] = await computeAll(context, [{ document: { ...(type && { _type: type }), ...given } }], []);
    return document;
  }
  const collection = await readableCollection(context, name);
  return collection.current(await rowById(context, { collection }, common.id.read(key, "id"))).document;
}

async function ask(context: Context, question: Question, what: string): Promise<Json> {
  const [answer] = await context.workers.ask([question], context.deadline);
  if ("value" in answer) return answer.value;
  if ("stopped" in answer) throw stoppedProblem(`${what} has no result`, answer.stopped);
  throw new Problem("invalid_object", `${what}: ${answer.fault.cause}.`, {
    errors: [{ position: 0, ...answer.fault }],
  });
}

async function readArguments(
  context: Context,
  { name, parameters }: Operation,
  given: JsonObject,
): Promise<JsonObject> {
  const known = parameters.map((parameter) => parameter.name);
  const stray = Object.keys(given).find((key) => !known.includes(key));
  if (stray !== undefined)
    throw invalidParameter(`${name} has no argument ${quote(stray)}. It takes ${known.join(", ") || "none"}.`);
  const read = async ({ name: key, type, help, optional }: Parameter): Promise<[string, Json][]> => {
    const value = own(given, key) ?? undefined;
    if (value === undefined && optional) return [];
    if (value === undefined) throw invalidParameter(`${name} needs the argument ${key}. ${help}`);
    const wanted = findObjectType(type);
    const document = wanted && isObject(value) ? await resolveObject(context, value, type) : undefined;
    if (wanted && findObjectType(document?._type)?.name !== wanted.name)
      throw invalidParameter(`${key} must be a ${type}, or {collection, id} of one.`);
    try {
      if (!wanted) checkValue(type, value, key);
    } catch (error) {
      throw error instanceof InvalidObject || error instanceof TooLarge ? invalidParameter(`${error.message}.`) : error;
    }
    return [[key, document ?? value]];
  };
  return Object.fromEntries((await Promise.all(parameters.map(read))).flat());
}

export const operateActions = {
  related: action({
    help: "The objects that derive from a stored one, such as a matroid's minors or a polytope's facets, with their entries; and its own entries in other collections.",
    long: true,
    parameters: { collection: common.collection, id: common.id },
    result: Related.array(),
    async run(context, args) {
      const collection = await readableCollection(context, args.collection);
      const { document } = collection.current(await rowById(context, { collection }, args.id));
      return relatedObjects(context, collection, document);
    },
  }),

  operate: action({
    help: "Runs an operation, such as dual, link or contains, on an object that is sent or stored. /types lists the operations.",
    long: true,
    parameters: {
      operation: required(text("The operation's name.", 100)),
      object: {
        ...batch("The object, or a file in any format that holds one. Or name a stored one with collection and id."),
        required: false as const,
      },
      collection: text("The collection of a stored object.", 200),
      id: id("The id of a stored object."),
      arguments: object("The operation's arguments by name. An object among them may be {collection, id}."),
      properties: names("Properties to compute for the result, if it is an object."),
      ...fileParameters,
    },
    result: OperationResult,
    async run(context, args) {
      const stored = args.collection !== undefined && args.id !== undefined;
      if (stored === (args.object !== undefined)) throw invalidParameter("Give either object, or collection and id.");
      const document = await resolveObject(
        context,
        args.object === undefined
          ? { collection: args.collection as string, id: args.id as Id }
          : ((await oneObject(context, args.object, "request_size", args)) as JsonObject),
      );
      const type = requireType(document);
      const known = type.operations.map(({ name }) => name);
      const operation = type.operations.find(({ name }) => name === args.operation);
      if (!operation)
        throw invalidParameter(
          `${type.name} has no operation ${quote(args.operation)}.${didYouMean(args.operation, known) || ` It has ${known.join(", ")}.`}`,
        );
      const { result, origins } = (await ask(
        context,
        {
          kind: "operation",
          name: operation.name,
          document,
          args: await readArguments(context, operation, args.arguments ?? {}),
        },
        operation.name,
      )) as Outcome;
      if (!isObject(result) || !findObjectType(getPath(result, "_type"))) {
        if (args.properties)
          throw invalidParameter(`The result of ${operation.name} is not an object, so it has no properties.`);
        return { result };
      }
      const made = { ...result, _ns: CURRENT_NAMESPACE };
      const [completed] = args.properties ? await computeAll(context, [{ document: made }], args.properties) : [made];
      return { result: completed, ...(origins && { origins }) };
    },
  }),
};
