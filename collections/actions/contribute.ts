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
    stores: true,
    status: { code: 201, when: ({ dry_run }) => !dry_run },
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
    stores: true,
    result: Revised,
    run: (context, args) => revise(context, "replace", args, () => oneObject(context, args.object, "body_size")),
  }),

  patch: action({
    help: "Makes a new revision from a JSON merge patch, and checks it like an insert.",
    access: "account",
    long: true,
    parameters: { ...target, patch: required(object("The members to set. Null removes one.")), ...options },
    stores: true,
    result: Revised,
    run: (context, args) => revise(context, "patch", args, async (standing) => patched(context, standing, args.patch)),
  }),

  remove: action({
    help: "Removes an object. Its history stays, and it can be restored.",
    access: "account",
    parameters: { ...target, reason },
    result: Revised,
    run: (context, args) => remove(context, args),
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
      revise(context, "restore", args, (standing, table) =>
        readRevision(context.store, table, standing, args.revision ?? standing.revision - 1),
      ),
  }),
};
