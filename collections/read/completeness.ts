/** Says whether a query stays inside the range for which its collection claims to hold every object. */

import { getPath, type JsonObject, quote, stringifyJson } from "../../schema/json.ts";
import { claimOf } from "../catalogue/claim.ts";
import type { Collection } from "../catalogue/collection.ts";
import { scalarKeyAt } from "../catalogue/columns.ts";
import type { RequestContext } from "../common/context.ts";
import type { ComputeContext } from "../compute/candidates.ts";
import { type Filter, filterPaths } from "../language/filter.ts";
import { type Domain, implies } from "../language/implication.ts";
import { spelledNumber } from "../language/operands.ts";
import { fieldName, type Path } from "../language/paths.ts";
import type { TypedRequest } from "./request.ts";

const DOMAINS: Record<string, Domain> = { Int: "integer", Integer: "integer", Rational: "rational", Bool: "boolean" };

/** The outcome for the empty filter, which every look-up by id has. */
const claimsEverything = new WeakMap<Collection, boolean>();

function staysInside(collection: Collection, filter: Filter): boolean {
  const domainOf = (path: Path): Domain | undefined =>
    DOMAINS[collection.declaration(path.join("."))?.type ?? ""] ?? (scalarKeyAt(collection, path) && "any");
  const isEmpty = filter.kind === "and" && filter.of.length === 0;
  const known = isEmpty ? claimsEverything.get(collection) : undefined;
  const inside = known ?? implies(filter, claimOf(collection), domainOf);
  if (isEmpty) claimsEverything.set(collection, inside);
  return inside;
}

/** Why no answer from the collection is complete just now, whatever the query. */
function suspension(collection: Collection): string | undefined {
  const { gaps } = collection.state;
  if (gaps) return `${quote(gaps[0].id)} was removed or replaced`;
  return collection.isPartlyMigrated ? "it is not fully migrated" : undefined;
}

/** Whether every object that would meet the filter is in the collection, and would be found there. */
export function isComplete({
  collection,
  filter,
  stages,
}: Pick<TypedRequest, "collection" | "filter" | "stages">): boolean {
  if (!collection.state.completeFor?.length || suspension(collection)) return false;
  // An object that lacks a property cannot match, though it might if it were known.
  const isEverywhere = (path: Path): boolean =>
    path.length === 0 || collection.fieldAt(path)?.count === collection.count;
  const later = stages.flatMap(({ reads }) => reads).filter((path) => collection.fieldAt(path));
  return [...filterPaths(filter), ...later].every(isEverywhere) && staysInside(collection, filter);
}

/** Whether a checked object meets the claim. The properties that decide this are computed if it does not bring them. */
export async function isClaimed(
  context: ComputeContext,
  collection: Collection,
  document: JsonObject,
): Promise<boolean> {
  if (!collection.state.completeFor?.length || suspension(collection)) return false;
  const paths = filterPaths(claimOf(collection));
  const isInside = (known: JsonObject): boolean => {
    const of = paths.flatMap((path): Filter[] => {
      const value = getPath(known, path.join(".")) ?? null;
      const isDeclared = collection.declaration(path.join(".")) !== undefined;
      return value !== null && isDeclared
        ? [{ kind: "field", path, test: { op: "$in", values: [spelledNumber(value) ?? value] } }]
        : [];
    });
    return staysInside(collection, { kind: "and", of });
  };
  if (isInside(document)) return true;
  const compute = [...new Set(paths.map(fieldName))].filter((name) => getPath(document, name) === undefined);
  if (compute.length === 0) return false;
  const [{ completed }] = await context.workers.examine([{ document, compute }], context.deadline);
  return completed !== undefined && isInside(completed);
}

/** A request with several reads is complete only if each of them is. */
export function noteCompleteness(context: RequestContext, complete: boolean, ...collections: Collection[]): void {
  context.readsCensus ||= collections.some(({ state }) => state.completeFor);
  context.completeness = complete && context.completeness !== "unknown" ? "complete" : "unknown";
}

/** For an empty answer without a proof. A collection that is no census, and so has no `complete_for`, gets no notice. */
export function noteOutsideCensus({ notices }: RequestContext, ...collections: Collection[]): void {
  const ranges = collections.filter(({ state }) => state.completeFor).map(describeRange);
  if (ranges.length > 0)
    notices.add("outside_census", `This empty answer does not prove that no such object exists. ${ranges.join(" ")}`);
}

function describeRange(collection: Collection): string {
  const range = collection.state.completeFor?.map((filter) => stringifyJson(filter)).join(" and for ");
  if (!range) return `${collection.name} makes no claim to be complete.`;
  const suspended = suspension(collection);
  return suspended
    ? `${collection.name} was complete for ${range}, but ${suspended}.`
    : `${collection.name} is complete only for ${range}.`;
}
