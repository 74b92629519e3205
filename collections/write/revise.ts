/** Replaces, patches, restores or removes one object. Each makes a new revision. */

import type { Revised } from "../../contract/objects.ts";
import { isObject, type Json, type JsonObject, own, quote } from "../../schema/json.ts";
import { requireAccount } from "../access/rights.ts";
import { writableCollection } from "../access/writable.ts";
import { claimOf, isSameClaim } from "../catalogue/census/claim.ts";
import { type Collection, upgradedOrSame } from "../catalogue/collection.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import { readRevision, requireCurrent, type Standing, standingOf } from "../read/history.ts";
import { meetClaim } from "../read/membership.ts";
import { objectEtag } from "../read/request.ts";
import { metadataOf } from "../stores/documents.ts";
import type { Id } from "../stores/store.ts";
import type { WriteContext } from "./context.ts";
import { editCollection } from "./editor.ts";
import { write } from "./pipeline.ts";
import { type ContributionOptions, contributorPolicy } from "./policies.ts";
import { report } from "./report.ts";
import { changeNote, noteCredit } from "./stamp.ts";

export interface ReviseOptions extends ContributionOptions {
  collection: string;
  id: Id;
  /** The ETags or bare revisions that the change may be based on, with commas between them. `*` is no condition. */
  if_match?: number | string;
}

function checkRevision(
  collection: Collection,
  { id, revision }: Standing,
  expected: ReviseOptions["if_match"] = "*",
): void {
  const tags = `${expected}`.split(",").map((tag) => tag.trim().replace(/^(W\/)?"|"$/g, ""));
  if (tags.some((tag) => ["*", `${revision}`, objectEtag(collection, revision)].includes(tag))) return;
  const detail = `${quote(id)} is at revision ${revision}, not ${tags.join(" or ")}. Read it again.`;
  throw new Problem("revision_mismatch", detail, { revision });
}

/** Another writer changed the object between reading it and storing the next revision. */
class Overtaken extends Error {}

/**
 * `next` makes the new revision from the one that was read, and the mathematics runs outside the transaction. If
 * another writer came between, an unconditional change starts again, and a conditional one is refused.
 */
export async function revise(
  context: WriteContext,
  action: "replace" | "patch" | "restore",
  options: ReviseOptions,
  next: (standing: Standing, collection: Collection) => Promise<Json>,
): Promise<Revised> {
  for (;;) {
    const collection = await writableCollection(context, options.collection);
    const standing = await standingOf(context.store, collection, options.id);
    checkRevision(collection, standing, options.if_match);
    const document = withId(await next(standing, collection), standing.id);
    const earlier = { replace: {}, patch: standing.current?.document, restore: document }[action];
    const conformity = { keep: Object.keys(earlier ?? {}), onlyRequired: action === "restore" };
    const named = metadataOf(document).contributor;
    const removed =
      standing.removal && (await readRevision(context.store, collection, standing, standing.revision - 1));
    // A replacement often comes from a file that names whoever saved it, which is no decision about the credit.
    const credit = {
      contributor: options.contributor ?? (action !== "replace" && typeof named === "string" ? named : undefined),
      removed,
    };
    try {
      const { candidates } = await write(context, collection.name, async () => [{ document }], {
        ...contributorPolicy(context, action, { ...options, ...conformity }),
        credit,
        authorise: async () => collection,
        whenTaken(_, { revision }) {
          if (revision !== standing.revision) throw new Overtaken();
          return "store";
        },
      });
      noteCredit(context.remarks, standing.current?.document ?? removed ?? {}, named, { credit });
      const revision = standing.revision + (options.noinsert ? 0 : 1);
      context.remarks.etag = objectEtag(collection, revision);
      return { ...report(candidates[0]), revision };
    } catch (error) {
      if (!(error instanceof Overtaken)) throw error;
      context.deadline.check();
    }
  }
}

function withId(document: Json, id: Id): JsonObject {
  if (!isObject(document))
    throw new Problem("invalid_object", `The object must be a JSON object, but is ${quote(document)}.`);
  if (document._id !== undefined && document._id !== id) {
    throw new Problem(
      "invalid_object",
      `The _id ${quote(document._id)} differs from ${quote(id)}. An id never changes; insert a new object.`,
    );
  }
  return { ...document, _id: id };
}

/** RFC 7386: members replace, objects merge, and null removes. */
export function mergePatch(target: Json | undefined, patch: Json): Json {
  if (!isObject(patch)) return patch;
  const merged = new Map(Object.entries(isObject(target) ? target : {}));
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) merged.delete(key);
    else merged.set(key, mergePatch(isObject(target) ? own(target, key) : undefined, value));
  }
  return Object.fromEntries(merged);
}

export function patched(context: WriteContext, standing: Standing, patch: JsonObject): Json {
  const dotted = Object.keys(patch).find((key) => key.includes(".") || key.startsWith("$"));
  if (dotted)
    throw invalidParameter(
      `A patch is a JSON merge patch, such as {"DUAL": {"RANK": 2}}, and has no key like ${quote(dotted)}.`,
    );
  return mergePatch(upgradedOrSame(context.upgrader, requireCurrent(standing).document), patch);
}

/** The revision of an object, if its census does not claim to hold it. Its stored properties need not show that. */
async function unclaimedRevision(context: WriteContext, collection: Collection, id: Id): Promise<number | undefined> {
  if (!collection.state.completeFor) return undefined;
  const { current, revision } = await standingOf(context.store, collection, id);
  const [isClaimed] = await meetClaim(
    context,
    collection,
    claimOf(collection).claimed,
    current ? [current.document] : [],
  );
  return isClaimed === false ? revision : undefined;
}

export async function remove(context: WriteContext, options: ReviseOptions): Promise<Revised> {
  const collection = await writableCollection(context, options.collection);
  const { name } = collection;
  const unclaimed = await unclaimedRevision(context, collection, options.id);
  const change = changeNote("remove", requireAccount(context.caller), options.reason);
  const revised = await editCollection(context, collection, undefined, async (editor) => {
    const standing = await standingOf(editor.transaction, editor.table, options.id);
    const current = requireCurrent(standing);
    checkRevision(collection, standing, options.if_match);
    const { gaps } = editor.state;
    await editor.apply({ removed: [[current, change]] });
    if (standing.revision === unclaimed && isSameClaim(editor.state, collection.state)) editor.state.gaps = gaps;
    return { id: standing.id, revision: standing.revision + 1 };
  });
  context.tidyLater(name);
  context.remarks.etag = objectEtag(collection, revised.revision);
  return revised;
}
