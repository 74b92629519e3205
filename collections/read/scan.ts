/** Finds the matches of a typed filter, in order, batch by batch and in bounded memory. */

import type { Collection } from "../catalogue/collection.ts";
import { listRows } from "../columns/bits.ts";
import { idsOfRows, rowsBefore, unlessOvertaken } from "../columns/ids.ts";
import { isUnchanged } from "../columns/segments.ts";
import { conjuncts } from "../language/filter.ts";
import type { Path } from "../language/paths.ts";
import { idOf } from "../stores/documents.ts";
import type { Row } from "../stores/row.ts";
import type { Id, KeyFilter, KeyOrder } from "../stores/store.ts";
import { type ColumnPlan, planColumns } from "./column-plan.ts";
import { ColumnWalk, countOf, type Matches } from "./column-walk.ts";
import type { ReadContext } from "./context.ts";
import { fitsKey } from "./native.ts";
import { needsMathematics, type Plan, planSort } from "./plan.ts";
import { leadingMatches } from "./ranking.ts";
import { sieve } from "./sieve.ts";
import {
  BATCH,
  BY_ID,
  completed,
  type PartialScan,
  propertiesFor,
  rowsOfIds,
  type Scan,
  scanStore,
} from "./store-scan.ts";

/** How many positions one pass of a sort without search keys keeps. */
export const MOST_RANKED = 50_000;

export function scan(context: ReadContext, collection: Collection, request: Scan): AsyncGenerator<Row[]> {
  const { plan, after, sort } = request;
  const order = planSort(sort, collection);
  // A position from a cursor token may hold a value that has no search key. Then the store cannot continue the sort.
  if (!order?.every(({ key }, i) => !after || after[i] === null || fitsKey(key, after[i])))
    return scanBySorting(context, collection, request);
  const isById = order.length === 1 && !order[0].descending;
  // Mathematics is done only for the objects that the order reaches, so it rules out ranking all of them.
  const suitsColumns = isById
    ? plan.rest.length > 0 || needsSeveralIndexRanges(plan.pushed)
    : plan.rest.length > 0 && !needsMathematics(plan.whole, collection);
  return (suitsColumns ? scanInSteps : scanStore)(context, collection, request, order);
}

/** All matches in the order of their ids, for a caller that reads just these paths: from columns if they are planned. */
export function allMatches(
  context: ReadContext,
  collection: Collection,
  plan: Plan,
  paths: Path[] | undefined,
  columns: ColumnPlan | undefined,
): AsyncIterable<Matches> {
  if (columns) return new ColumnWalk(context, collection, columns).matches();
  return scan(context, collection, { plan, sort: BY_ID, reads: collection.outdated ? undefined : paths });
}

/** False if the filter asks for one value of one key, since the index lists those objects in the order of their ids. */
function needsSeveralIndexRanges(filter: KeyFilter): boolean {
  if (filter.kind === "and") return filter.of.length > 1 || filter.of.some(needsSeveralIndexRanges);
  return filter.kind !== "in" || filter.values.length > 1;
}

/** One batch of documents often fills a page. Then the columns go on, and the store wherever they cannot. */
async function* scanInSteps(
  context: ReadContext,
  collection: Collection,
  request: Scan,
  order: KeyOrder[],
): PartialScan {
  const { plan, sort } = request;
  const storeAnswers = plan.rest.length === 0;
  let left = storeAnswers ? request : yield* scanStore(context, collection, request, order, 1);
  const isById = order.length === 1 && !order[0].descending;
  const use = { paths: pathsBesideId(sort), storeAnswers, listsIds: true };
  const columns = left && (await planColumns(context, collection, plan, use));
  if (left && columns) left = yield* (isById ? scanColumns : scanBySorting)(context, collection, left, columns);
  return left && (yield* scanStore(context, collection, left, order));
}

const pathsBesideId = (sort: Scan["sort"]): Path[] => sort.slice(0, -1).map(({ path }) => path);

/** In the order of the ids. */
async function* scanColumns(
  context: ReadContext,
  collection: Collection,
  request: Scan,
  columns: ColumnPlan,
): PartialScan {
  const { source, plan } = columns;
  const properties = propertiesFor(collection, request);
  let { skip = 0, limit = Number.POSITIVE_INFINITY } = request;
  let left = request;
  async function* documentsOf(found: Matches): AsyncGenerator<Row[]> {
    const skipped = skip && Math.min(skip, countOf(found));
    skip -= skipped;
    if (Array.isArray(found)) return yield found.slice(skipped, skipped + limit);
    let from = skipped === 0 ? 0 : (listRows(found.matches, new Int32Array(skipped)).at(-1) as number) + 1;
    while (limit > 0) {
      const rows = listRows(found.matches, new Int32Array(Math.min(limit, collection.batchSize(BATCH))), from);
      if (rows.length === 0) return;
      from = (rows.at(-1) as number) + 1;
      const ids = await idsOfRows(
        source,
        Array.from(rows, (row) => found.start + row),
      );
      const read = await rowsOfIds(context, collection, ids, properties);
      // After a write in between, the objects may no longer match.
      const isCurrent = await isUnchanged(context.shelf, collection, source.directory, {});
      yield isCurrent ? read : await sieve(context, collection, read, conjuncts(plan.whole), read.length);
    }
  }
  try {
    const after = request.after?.[0] as Id | undefined;
    const from = after === undefined ? 0 : await rowsBefore(source, after, true);
    for await (const found of new ColumnWalk(context, collection, columns, from, after).matches()) {
      for await (const rows of documentsOf(found)) {
        if (rows.length === 0) continue;
        limit -= rows.length;
        yield await completed(context, collection, request, rows);
        if (limit <= 0) return undefined;
        left = { ...request, after: [idOf(rows.at(-1) as Row)], skip: 0, limit };
      }
    }
  } catch (error) {
    return unlessOvertaken(error) ?? left;
  }
  return undefined;
}

/** For a sort that the store does not do: each pass looks at all matches and keeps the next positions. */
async function* scanBySorting(
  context: ReadContext,
  collection: Collection,
  request: Scan,
  planned?: ColumnPlan,
): PartialScan {
  const { plan, sort } = request;
  const paths = pathsBesideId(sort);
  let columns = planned ?? (await planColumns(context, collection, plan, { paths }));
  let { after, skip = 0, limit = Number.POSITIVE_INFINITY } = request;
  while (limit > 0) {
    const size = Math.min(MOST_RANKED, skip + limit);
    const matches = allMatches(context, collection, plan, paths, columns);
    const positions = await leadingMatches(context, collection, { sort, size, after }, matches, columns);
    if (!positions) {
      columns = undefined;
      continue;
    }
    const ids = positions.slice(skip).map((position) => position.at(-1) as Id);
    for (let from = 0; from < ids.length; from += collection.batchSize(BATCH)) {
      const batch = ids.slice(from, from + collection.batchSize(BATCH));
      const found = new Map((await rowsOfIds(context, collection, batch)).map((row) => [idOf(row), row]));
      const rows = batch.flatMap((id) => found.get(id) ?? []);
      yield await completed(context, collection, request, rows);
    }
    if (positions.length < size) break;
    [after, skip, limit] = [positions.at(-1), Math.max(0, skip - size), limit - ids.length];
  }
  return undefined;
}
