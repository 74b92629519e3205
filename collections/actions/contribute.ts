/** The actions that change objects. */
import { InsertResult, Revised } from "../../contract/objects.ts";
import { isObject, type Json } from "../../schema/json.ts";
import { invalidParameter } from "../common/problem.ts";
import { readRevision } from "../read/history.ts";
import { type Batch, type BatchOptions, readBatch } from "../transfer/batch.ts";
import { insert } from "../write/insert.ts";
import { patched, remove, revise } from "../write/revise.ts";
import { action, common } from "./action.ts";
import type { Context } from "./context.ts";
import { fileParameters } from "./file-parameters.ts";
import { batch, choice, flag, id, integer, object, required, revisions, text } from "./parameters.ts";

const { collection, reason } = common;

const options = {
  contributor: text("Who gets the credit: the object's own contributor or else the account, unless given.", 500),
  noinsert: flag("Check and compute everything, and store nothing."),
  type_information_key: text("The type-information entry to apply, if not the one that fits.", 100),
  nonew: flag("Do not compute missing properties."),
  keep_all_props: flag("Keep the properties that the type information or the schema does not list."),
  reason,
};
const target = {
  collection,
  id: common.id,
  if_match: revisions("Go ahead only if the object is at this revision. Over HTTP, the If-Match header."),
};

/** Turns the ETags of `if_match` into revisions. A malformed ETag becomes 0, which no object has. */
function withCondition<T extends { if_match?: number | string }>(
  args: T,
): Omit<T, "if_match"> & { if_match?: number[] } {
  const tags = args.if_match === undefined || args.if_match === "*" ? undefined : `${args.if_match}`.split(",");
  return { ...args, if_match: tags?.map((tag) => Number(/^\s*(?:W\/)?"?(\d+)"?\s*$/.exec(tag)?.[1] ?? 0)) };
}

export async function oneObject(
  context: Context,
  given: Batch,
  limit: "body_size" | "request_size",
  options?: BatchOptions,
): Promise<Json> {
  const { items } = await readBatch(context, given, limit, options);
  if (items.length === 1 && "document" in items[0] && isObject(items[0].document)) return items[0].document;
  throw invalidParameter(
    `This takes exactly one object, but got ${items.length === 1 ? "something else" : items.length}.`,
  );
}

/** Sends the new revision as the answer's ETag. */
async function tagged(context: Context, work: Promise<Revised>): Promise<Revised> {
  const revised = await work;
  context.remarks.etag = `${revised.revision}`;
  return revised;
}

export const contributeActions = {
  insert: action({
    help: "Checks objects, computes their missing properties, and stores all of them or none.",
    access: "account",
    long: true,
    parameters: {
      collection,
      objects: batch("One object, an array, or a file in any format."),
      id: id("The id of a single object, if not its own name."),
      duplicates: choice("What to do about an id that is taken: refuse the batch, unless given.", [
        "refuse",
        "skip",
        "replace",
      ]),
      ...options,
      ...fileParameters,
    },
    result: InsertResult,
    run(context, args) {
      const read = async () => (await readBatch(context, args.objects, "body_size", { ...args, needsIds: true })).items;
      return insert(context, args.collection, read, args);
    },
  }),

  replace: action({
    help: "Replaces an object by a new revision, which is checked like an insert. A removed object comes back.",
    access: "account",
    long: true,
    parameters: { ...target, object: batch("The new object."), ...options },
    result: Revised,
    run: (context, args) =>
      tagged(
        context,
        revise(context, "replace", withCondition(args), () => oneObject(context, args.object, "body_size")),
      ),
  }),

  patch: action({
    help: "Makes a new revision from a JSON merge patch, and checks it like an insert.",
    access: "account",
    long: true,
    parameters: { ...target, patch: required(object("The members to set. Null removes one.")), ...options },
    result: Revised,
    run: (context, args) =>
      tagged(
        context,
        revise(context, "patch", withCondition(args), async (standing) => patched(context, standing, args.patch)),
      ),
  }),

  remove: action({
    help: "Removes an object. Its history stays, and it can be restored.",
    access: "account",
    parameters: { ...target, reason },
    result: Revised,
    run: (context, args) => tagged(context, remove(context, withCondition(args))),
  }),

  restore: action({
    help: "Makes an earlier revision the current one again, as a new revision.",
    access: "account",
    long: true,
    parameters: {
      ...target,
      revision: integer("The revision to restore: the one before the last, unless given.", 1),
      nonew: options.nonew,
      reason,
    },
    result: Revised,
    run: (context, args) =>
      tagged(
        context,
        revise(context, "restore", withCondition(args), (standing, table) =>
          readRevision(context.store, table, standing, args.revision ?? standing.revision - 1),
        ),
      ),
  }),
};
