/** Counts, distinct values and histograms: from memory if possible, else from the store, else object by object. */

import { Exact, jsonInteger, toExact } from "../../schema/numbers.ts";
import { holdsExactNumbers } from "../../schema/value-types.ts";
import type { Collection } from "../catalogue/collection.ts";
import { scalarKeyAt } from "../catalogue/columns.ts";
import { limitExceeded } from "../common/limits.ts";
import { PARSED_SIZE } from "../common/memory.ts";
import { conjuncts } from "../language/filter.ts";
import { canonical } from "../language/meaning.ts";
import { distinctValues, fieldName, type Path } from "../language/paths.ts";
import { sortWithPauses } from "../language/sort.ts";
import { compareValues, identityOf, isNumeric, type Numeric, type Value, weightOf } from "../language/values.ts";
import type { Key } from "../stores/store.ts";
import type { ReadContext } from "./context.ts";
import type { Request } from "./request.ts";
import { BY_ID, scan } from "./scan.ts";

/** About what one entry of a map takes in memory, beside its key and its value. */
const ENTRY_BYTES = 150;

type Counted = Pick<Request, "collection" | "filter" | "plan" | "isEmpty">;

export async function countMatches(context: ReadContext, request: Counted): Promise<number> {
  const count = await countByPlan(context, request);
  request.isEmpty = count === 0;
  return count;
}

async function countByPlan(context: ReadContext, { collection, filter, plan }: Counted): Promise<number> {
  if (conjuncts(filter).length === 0) return collection.count;
  const { store, keyCache } = context;
  const { pushed, rest } = plan;
  if (rest.length === 0) return keyCache.count(collection, pushed) ?? store.count(collection, pushed, context.deadline);
  let count = 0;
  for await (const rows of scan(context, collection, { plan, sort: BY_ID, reads: [] })) count += rows.length;
  return count;
}

export interface Tally {
  /** Ascending, each with the number of its occurrences. An array counts as its elements. */
  values: [Value, number][];
  matches: number;
  /** How many of the matches have no value at the path. */
  missing: number;
}

export async function tallyValues(context: ReadContext, request: Request): Promise<Tally> {
  const { collection } = request;
  const path = request.property as Path;
  const key = scalarKeyAt(collection, path);
  const keyed =
    key && !key.column.nullable && !collection.outdated ? await tallyKeys(context, request, key) : undefined;
  const tally = keyed ?? (await tallyDocuments(context, request, path));
  if (tally.values.length > context.limits.page_size) throw tooMany(context);
  request.isEmpty = tally.matches === 0;
  if (tally.missing > 0) weakenIfPartial(context, collection, [path]);
  return { ...tally, values: await sortWithPauses(tally.values, ([a], [b]) => compareValues(a, b), context.deadline) };
}

/** For a summary in which some matches had no value: that may be because their objects do not store it. */
export function weakenIfPartial({ remarks }: ReadContext, collection: Collection, paths: Path[]): void {
  if (paths.some((path) => collection.fieldAt(path)?.count !== collection.count)) remarks.weaken();
}

/** One value may be stored as 2, "2" and "4/2". It is listed in one spelling, which depends only on its field's type. */
function listed(collection: Collection, path: Path, value: Value): Value {
  if (!isNumeric(value)) return canonical(value);
  const { codecs, exact } = collection.typedFields.get(fieldName(path)) ?? {};
  if (codecs?.some(({ type }) => holdsExactNumbers(type)) ?? exact) return toExact(canonical(value) as Numeric);
  return value instanceof Exact && value.isInteger ? jsonInteger(value.numerator) : value;
}

function tooMany(context: ReadContext): Error {
  return limitExceeded(
    context.limits,
    "page_size",
    "The number of distinct values",
    "Narrow the query, or use a cursor sorted by the property.",
  );
}

async function tallyKeys(context: ReadContext, { collection, plan }: Request, key: Key): Promise<Tally | undefined> {
  const { store, keyCache, limits } = context;
  const { pushed, rest } = plan;
  if (rest.length > 0) return undefined;
  const groups =
    keyCache.group(collection, pushed, key) ??
    (await store.group(collection, pushed, key, limits.page_size + 2, context.deadline));
  return {
    values: groups.flatMap(([value, count]) =>
      value === null ? [] : [[listed(collection, [key.column.name], value), count]],
    ),
    matches: groups.reduce((sum, [, count]) => sum + count, 0),
    missing: groups.find(([value]) => value === null)?.[1] ?? 0,
  };
}

async function tallyDocuments(context: ReadContext, { collection, plan }: Request, path: Path): Promise<Tally> {
  const { limits } = context;
  const counts = new Map<string, [Value, number]>();
  let [matches, missing, held] = [0, 0, 0];
  for await (const rows of scan(context, collection, {
    plan,
    sort: BY_ID,
    reads: collection.outdated ? undefined : [path],
  })) {
    await context.deadline.map(rows, (row) => {
      const values = distinctValues(collection.typed(collection.current(row).document, [path]), path);
      matches++;
      if (values.length === 0) missing++;
      for (const value of values) {
        const identity = identityOf(value);
        const entry = counts.get(identity);
        if (entry) entry[1]++;
        else {
          counts.set(identity, [listed(collection, path, value), 1]);
          const weight = identity.length + weightOf(value, limits.answer_size);
          context.memory.hold(weight * PARSED_SIZE + ENTRY_BYTES);
          held += weight;
        }
      }
    });
    if (counts.size > limits.page_size) throw tooMany(context);
    if (held > limits.answer_size) throw limitExceeded(limits, "answer_size", "The size of the distinct values");
  }
  return { values: [...counts.values()], matches, missing };
}
