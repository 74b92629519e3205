/** Counts, distinct values and histograms: from columns, else from the store's keys, else object by object. */

import { Exact, jsonInteger, toExact } from "../../schema/numbers.ts";
import { holdsExactNumbers } from "../../schema/value-types.ts";
import type { Collection } from "../catalogue/collection.ts";
import { scalarKeyAt } from "../catalogue/fields/columns.ts";
import { type Limits, limitExceeded } from "../common/limits.ts";
import { conjuncts } from "../language/filter.ts";
import { canonical } from "../language/meaning.ts";
import { distinctValues, fieldName, type Path } from "../language/paths.ts";
import { timesOf } from "../language/repeats.ts";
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
import { type ColumnPlan, planColumns } from "./column-plan.ts";
import { countOf, hasFewValues } from "./column-walk.ts";
import type { ReadContext } from "./context.ts";
import { type Batch, batchesOf, openBatch, type Pass, runPass } from "./passes.ts";
import type { Request } from "./request.ts";
import { allMatches } from "./scan.ts";
import { type Packed, pack, unpack, unpackCollection } from "./tasks.ts";

type Counted = Pick<Request, "collection" | "filter" | "plan" | "isEmpty">;

export async function countMatches(context: ReadContext, request: Counted): Promise<number> {
  const count = await countByPlan(context, request);
  request.isEmpty = count === 0;
  return count;
}

async function countByPlan(context: ReadContext, { collection, filter, plan }: Counted): Promise<number> {
  if (conjuncts(filter).length === 0) return collection.count;
  const storeAnswers = plan.rest.length === 0;
  const columns = await planColumns(context, collection, plan, { paths: [], storeAnswers });
  if (!columns && storeAnswers) return context.store.count(collection, plan.pushed, context.deadline);
  let count = 0;
  for await (const found of allMatches(context, collection, plan, [], columns)) count += countOf(found);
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
  const { collection, plan } = request;
  const path = request.property as Path;
  const key = scalarKeyAt(collection, path);
  const storeAnswers = key && !key.column.nullable && !collection.outdated && plan.rest.length === 0;
  const columns = await planColumns(context, collection, plan, { paths: [path], storeAnswers });
  const tally =
    storeAnswers && !columns ? await tallyKeys(context, request, key) : await tallyMatches(context, request, columns);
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

async function tallyKeys(
  { store, limits, deadline }: ReadContext,
  { collection, plan }: Request,
  key: Key,
): Promise<Tally> {
  const groups = await store.group(collection, plan.pushed, key, limits.page_size + 2, deadline);
  return {
    values: groups.flatMap(([value, count]) =>
      value === null ? [] : [[listed(collection, [key.column.name], value), count]],
    ),
    matches: groups.reduce((sum, [, count]) => sum + count, 0),
    missing: groups.find(([value]) => value === null)?.[1] ?? 0,
  };
}

async function tallyBatches(
  collection: Collection,
  path: Path,
  limits: Limits,
  batches: AsyncIterable<Batch>,
): Promise<Tally> {
  const counts = new Map<string, [Value, number]>();
  let [matches, missing, held] = [0, 0, 0];
  for await (const batch of batches) {
    for (const document of openBatch(collection, batch, [path]).documents) {
      const [values, times] = [distinctValues(document, path), timesOf(document)];
      matches += times;
      if (values.length === 0) missing += times;
      for (const value of values) {
        const identity = identityOf(value);
        const entry = counts.get(identity) ?? [listed(collection, path, value), 0];
        if (entry[1] === 0) held += identity.length + weightOf(value, limits.answer_size);
        entry[1] += times;
        counts.set(identity, entry);
      }
    }
    if (counts.size > limits.page_size) throw tooMany(limits);
    if (held > limits.answer_size) throw limitExceeded(limits, "answer_size", "The size of the distinct values");
  }
  // A list knows its type only in this thread, so it leaves in the spelling that the answer gives it.
  const sorted = [...counts.values()].sort(([a], [b]) => compareValues(a, b));
  return {
    values: sorted.map(([value, count]) => [isNumeric(value) ? value : toJson(value), count]),
    matches,
    missing,
  };
}

const tallying: Pass<[Path, Limits], Packed<Tally>> = new Task(
  import.meta.url,
  async function tallyAll([state, [path, limits]], { batches }) {
    return pack(await tallyBatches(unpackCollection(state), path, limits, batches));
  },
);

async function tallyMatches(context: ReadContext, request: Request, columns: ColumnPlan | undefined): Promise<Tally> {
  const { collection, plan } = request;
  const path = request.property as Path;
  const batches = batchesOf(context, collection, allMatches(context, collection, plan, [path], columns));
  // With no condition left that could be open, every batch is a block of these columns.
  const isLight =
    columns?.isAtHand &&
    plan.rest.length + collection.computed.length === 0 &&
    columns.source.directory.blocks.every((block) =>
      hasFewValues([...(columns.source.atHand(block, columns.reads)?.values() ?? [])]),
    );
  if (isLight) return tallyBatches(collection, path, context.limits, batches);
  return unpack(await runPass(context, tallying, collection, [path, context.limits], batches));
}
