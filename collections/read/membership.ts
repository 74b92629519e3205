/** Whether objects are of the class that a census counts, and whether its claim holds just now. */

import { type JsonObject, quote } from "../../schema/json.ts";
import { whyUnchecked } from "../../schema/object-types.ts";
import { claimOf, lackingIn } from "../catalogue/census/claim.ts";
import type { Collection } from "../catalogue/collection.ts";
import type { ComputeContext } from "../compute/checks/candidates.ts";
import { conjuncts, type Filter, filterPaths } from "../language/filter.ts";
import { fieldName } from "../language/paths.ts";
import type { ReadContext } from "./context.ts";
import { planFilter } from "./plan.ts";
import { scan } from "./scan.ts";
import { BY_ID } from "./store-scan.ts";
import { countMatches } from "./summaries.ts";

/** A read computes the class for at most this many objects that do not store it. */
const MOST_COMPUTED = 1000;

/**
 * Whether each document meets a filter of the claim. The properties that decide this are computed where they are not
 * stored. Undefined where that fails.
 */
export async function meetClaim(
  { workers, deadline }: ComputeContext,
  collection: Collection,
  filter: Filter,
  documents: JsonObject[],
): Promise<(boolean | undefined)[]> {
  const claim = claimOf(collection);
  const verdicts = await deadline.map(documents, (document) => claim.decides(filter, document));
  const open = [...verdicts.keys()].filter((i) => verdicts[i] === undefined);
  const examinations = open.map((i) => ({ document: documents[i], compute: lackingIn(documents[i], filter) }));
  for (const [k, { completed, faults, unfinished }] of (await workers.examine(examinations, deadline)).entries()) {
    const { document, compute } = examinations[k];
    const hasRules = compute.every((name) => collection.declaration(name)?.compute);
    const isSettled = hasRules && !whyUnchecked(document) && faults.length + Object.keys(unfinished).length === 0;
    if (isSettled) verdicts[open[k]] = claim.meets(filter, completed ?? document);
  }
  return verdicts;
}

/** Why no answer from the census is complete just now, as far as its state shows. */
export function recordedSuspension(collection: Collection): string | undefined {
  const [gap] = collection.state.gaps ?? [];
  if (gap) return gap.id === undefined ? "it may have lost objects" : `${quote(gap.id)} was removed or replaced`;
  return collection.isPartlyMigrated ? "it is not fully migrated" : claimOf(collection).fault;
}

const outsiders = new WeakMap<Collection, string | undefined>();

/** Why no answer from the census is complete just now. Its objects are looked at once for each revision. */
export async function suspension(context: ReadContext, collection: Collection): Promise<string | undefined> {
  const recorded = recordedSuspension(collection);
  if (!recorded && !outsiders.has(collection)) outsiders.set(collection, await findOutsider(context, collection));
  return recorded ?? outsiders.get(collection);
}

/** An object outside the class would be counted as if it were inside. */
async function findOutsider(context: ReadContext, collection: Collection): Promise<string | undefined> {
  const { restriction } = claimOf(collection);
  if (conjuncts(restriction).length === 0) return undefined;
  const partial = filterPaths(restriction).filter((path) => collection.fieldAt(path)?.count !== collection.count);
  const stored = partial.map(
    (path): Filter => ({ kind: "field", path: fieldName(path).split("."), test: { op: "$exists" } }),
  );
  const members: Filter = { kind: "and", of: [restriction, ...stored] };
  const planOf = (filter: Filter) => planFilter(filter, collection, context.store.evaluatesFilters);
  const doubtful =
    collection.count - (await countMatches(context, { collection, filter: members, plan: planOf(members) }));
  if (doubtful === 0) return undefined;
  const others = {
    plan: planOf({ kind: "nor", of: [members] }),
    sort: BY_ID,
    limit: doubtful > MOST_COMPUTED ? 1 : undefined,
  };
  for await (const rows of scan(context, collection, others)) {
    const documents = rows.map(({ document }) => document);
    const verdicts = await meetClaim(context, collection, restriction, documents);
    const first = verdicts.findIndex((verdict) => !verdict);
    if (first >= 0)
      return `${quote(documents[first]._id)} ${verdicts[first] === false ? "is not" : "is not known to be"} of its class`;
  }
  return doubtful > MOST_COMPUTED
    ? `${doubtful} objects do not show that they are of its class; add-properties stores that`
    : undefined;
}
