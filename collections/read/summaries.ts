/** Counts, distinct values and histograms: from memory if possible, else from the store, else object by object. */

import { Exact, jsonInteger, toExact } from "../../schema/numbers.ts";
import { holdsExactNumbers } from "../../schema/value-types.ts";
import type { Collection } from "../catalogue/collection.ts";
import { scalarKeyAt } from "../catalogue/fields/columns.ts";
import { type Limits, limitExceeded } from "../common/limits.ts";
import { conjuncts } from "../language/filter.ts";
import { canonical } from "../language/meaning.ts";
import { distinctValues, fieldName, type Path } from "../language/paths.ts";
import {
  compareValues,
  identityOf,
  isNumeric,
  type Numeric,
  toJson,
  type Value,
  weightOf,
} from "../language/values.ts";
import { Task } from "../pool/task.ts";
import type { Key } from "../stores/store.ts";
import type { ReadContext } from "./context.ts";
import type { Request } from "./request.ts";
import { BY_ID, scan } from "./scan.ts";
import { type Packed, type Pass, pack, runPass, typedDocuments, unpack, unpackCollection } from "./tasks.ts";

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
  if (tally.values.length > context.limits.page_size) throw tooMany(context.limits);
  request.isEmpty = tally.matches === 0;
  if (tally.missing > 0) weakenIfPartial(context, collection, [path]);
  return tally;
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

function tooMany(limits: Limits): Error {
  return limitExceeded(
    limits,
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

const tallying: Pass<[Path, Limits], Packed<Tally>> = new Task(
  import.meta.url,
  async function tallyAll([state, [path, limits]], { batches }) {
    const collection = unpackCollection(state);
    const counts = new Map<string, [Value, number]>();
    let [matches, missing, held] = [0, 0, 0];
    for await (const texts of batches) {
      for (const document of typedDocuments(collection, texts, [path])) {
        const values = distinctValues(document, path);
        matches++;
        if (values.length === 0) missing++;
        for (const value of values) {
          const identity = identityOf(value);
          const entry = counts.get(identity) ?? [listed(collection, path, value), 0];
          if (entry[1]++ === 0) held += identity.length + weightOf(value, limits.answer_size);
          counts.set(identity, entry);
        }
      }
      if (counts.size > limits.page_size) throw tooMany(limits);
      if (held > limits.answer_size) throw limitExceeded(limits, "answer_size", "The size of the distinct values");
    }
    // A list knows its type only in this thread, so it leaves in the spelling that the answer gives it.
    const sorted = [...counts.values()].sort(([a], [b]) => compareValues(a, b));
    return pack({
      values: sorted.map(([value, count]): [Value, number] => [isNumeric(value) ? value : toJson(value), count]),
      matches,
      missing,
    });
  },
);

async function tallyDocuments(context: ReadContext, { collection, plan }: Request, path: Path): Promise<Tally> {
  const matches = scan(context, collection, { plan, sort: BY_ID, reads: collection.outdated ? undefined : [path] });
  return unpack(await runPass(context, tallying, collection, [path, context.limits], matches));
}
