/** Finds the matches of a typed filter, in order, batch by batch and in bounded memory. */

import { requireStillReadable } from "../access/visible.ts";
import type { Collection } from "../catalogue/collection.ts";
import { PARSED_SIZE } from "../common/memory.ts";
import { type Filter, filterPaths } from "../language/filter.ts";
import type { Path } from "../language/paths.ts";
import { comparePositions, Least, type Position, positionOf, type SortKey, totalSort } from "../language/sort.ts";
import type { Scalar } from "../language/values.ts";
import { Task } from "../pool/task.ts";
import { Row } from "../stores/row.ts";
import type { Id, KeyFilter, KeyOrder, ScanRequest } from "../stores/store.ts";
import { stretchesAfter } from "../stores/walk.ts";
import type { ReadContext } from "./context.ts";
import { fitsKey } from "./native.ts";
import { completeRows } from "./on-demand.ts";
import { type Plan, planFilter, planSort } from "./plan.ts";
import { sieve } from "./sieve.ts";
import { type Packed, type Pass, pack, runPass, unpack, unpackCollection } from "./tasks.ts";

export interface Scan {
  plan: Plan;
  /** Ends with `_id`, so that no two objects tie. */
  sort: SortKey[];
  after?: Position;
  skip?: number;
  limit?: number;
  /** The paths that the caller will read, if not whole documents. */
  reads?: Path[];
}

export const BY_ID = totalSort([]);

const BATCH = 1000;
/** What is read later than this after a request has started is handed on only if its caller may still read it. */
export const AT_ONCE_MS = 50;
/** How many positions one pass of a sort without search keys keeps. */
const PASS = 50_000;

export function scan(context: ReadContext, collection: Collection, request: Scan): AsyncGenerator<Row[]> {
  const order = planSort(request.sort, collection);
  // A position from a cursor token may hold a value that has no search key. Then the store cannot continue the sort.
  const keyed = order?.every(
    ({ key }, i) => !request.after || request.after[i] === null || fitsKey(key, request.after[i]),
  );
  return order && keyed ? scanByKeys(context, collection, request, order) : scanBySorting(context, collection, request);
}

/** Where a stored row stands in a sort. */
export function rowPosition(collection: Collection, row: Row, sort: SortKey[]): Position {
  return positionOf(
    collection.typed(
      row.document,
      sort.map(({ path }) => path),
    ),
    sort,
  );
}

/** Where objects differ in their type, a value can only be read together with its object's `_type`. */
function typeIfMixed({ state }: Collection): string[] {
  return state.types.size > 1 ? ["_type"] : [];
}

/** False if the filter asks for one value of one key, since the index lists those objects in the order of their ids. */
function needsSeveralIndexRanges(filter: KeyFilter): boolean {
  if (filter.kind === "and") return filter.of.length > 1 || filter.of.some(needsSeveralIndexRanges);
  return filter.kind !== "in" || filter.values.length > 1;
}

async function* scanByKeys(
  context: ReadContext,
  collection: Collection,
  request: Scan,
  order: KeyOrder[],
): AsyncGenerator<Row[]> {
  const { deadline } = context;
  const { pushed, rest } = request.plan;
  const reads = request.reads && [
    ...request.reads,
    ...request.sort.map(({ path }) => path),
    ...rest.flatMap(filterPaths),
  ];
  // Computing a property needs the whole object.
  const properties =
    collection.computed.length > 0 || reads?.some((path) => path.length === 0)
      ? undefined
      : reads && [...new Set([...reads.map(([root]) => root), ...typeIfMixed(collection)])];
  let fromMemory = order.length === 1 && !order[0].descending && needsSeveralIndexRanges(pushed);
  const fetch = async (after: Position | undefined, skip: number, limit: number): Promise<Row[]> => {
    const page = { after: after?.[0] as Scalar, skip, limit };
    const ids = fromMemory && context.keyCache.page(collection, pushed, page);
    if (ids) {
      const rows = await rowsOfCachedPage(context, collection, ids, { order, limit, properties });
      if (rows) return rows;
      fromMemory = false;
    }
    const rows: Row[] = [];
    for (const stretch of after ? stretchesAfter(order, after) : [{ filter: [], order }]) {
      const filter: KeyFilter = { kind: "and", of: [pushed, ...stretch.filter] };
      const part = { filter, order: stretch.order, skip, limit: limit - rows.length, properties };
      if (rows.push(...(await context.store.scan(collection, part, deadline))) === limit) break;
    }
    return rows;
  };
  let { after, skip = 0, limit = Number.POSITIVE_INFINITY } = request;
  // If objects are tested here, the batches start small and grow, so that a short page reads few objects.
  for (let growing = 64; limit > 0; growing = Math.min(4 * growing, BATCH)) {
    const storeSkips = rest.length === 0 && !after;
    const size = Math.min(collection.batchSize(BATCH), rest.length === 0 ? limit + (storeSkips ? 0 : skip) : growing);
    await context.memory.reserveBatch(size * collection.largestObject * PARSED_SIZE);
    const rows = await fetch(after, storeSkips ? skip : 0, size);
    if (performance.now() > context.deadline.started + AT_ONCE_MS) await requireStillReadable(context, collection);
    if (storeSkips) skip = 0;
    const matches = rest.length === 0 ? rows : await sieve(context, collection, rows, rest, skip + limit);
    const page = skip === 0 ? matches : matches.slice(skip);
    skip = Math.max(0, skip - matches.length);
    limit -= page.length;
    if (page.length > 0) yield await completeRows(context, collection, page, reads && collection.computedAmong(reads));
    if (rows.length < size || limit <= 0) return;
    after = rowPosition(collection, rows.at(-1) as Row, request.sort);
    await deadline.pause();
  }
}

/** The rows of the ids that the key cache gave. Undefined after a write in between, since they may no longer match. */
async function rowsOfCachedPage(
  { store, keyCache, deadline }: ReadContext,
  collection: Collection,
  ids: Scalar[],
  part: Pick<ScanRequest, "order" | "limit" | "properties">,
): Promise<Row[] | undefined> {
  const filter: KeyFilter = { kind: "in", key: part.order[0].key, values: ids };
  const rows = ids.length > 0 ? await store.scan(collection, { ...part, filter, skip: 0 }, deadline) : [];
  return rows.length === ids.length && (await keyCache.isCurrent(collection)) ? rows : undefined;
}

const leastPositions: Pass<
  [sort: SortKey[], size: number, after: Packed<Position | undefined>],
  Packed<Position[]>
> = new Task(import.meta.url, async function findLeast([state, [sort, size, packedAfter]], { batches }) {
  const [collection, after] = [unpackCollection(state), unpack(packedAfter)];
  const compare = (a: Position, b: Position): number => comparePositions(a, b, sort);
  const least = new Least(size, compare);
  for await (const texts of batches) {
    const positions = texts.map((text) => rowPosition(collection, new Row(text), sort));
    least.add(positions.filter((position) => !after || compare(position, after) > 0));
  }
  return pack(least.sorted());
});

/** For a sort that no search key serves: each pass reads all matches and keeps the next positions. */
async function* scanBySorting(context: ReadContext, collection: Collection, request: Scan): AsyncGenerator<Row[]> {
  const { plan, sort } = request;
  let { after, skip = 0, limit = Number.POSITIVE_INFINITY } = request;
  while (limit > 0) {
    const size = Math.min(PASS, skip + limit);
    const matches = scan(context, collection, { plan, sort: BY_ID, reads: sort.map(({ path }) => path) });
    const positions = unpack(await runPass(context, leastPositions, collection, [sort, size, pack(after)], matches));
    const ids = positions.slice(skip).map((position) => position.at(-1) as Id);
    for (let from = 0; from < ids.length; from += collection.batchSize(BATCH)) {
      yield await fetchInOrder(context, collection, ids.slice(from, from + collection.batchSize(BATCH)));
    }
    if (positions.length < size) return;
    [after, skip, limit] = [positions.at(-1), Math.max(0, skip - size), limit - ids.length];
  }
}

async function fetchInOrder(context: ReadContext, collection: Collection, ids: Id[]): Promise<Row[]> {
  const filter: Filter = { kind: "field", path: ["_id"], test: { op: "$in", values: ids } };
  const plan = planFilter(filter, collection, context.store.evaluatesFilters);
  const found = new Map<unknown, Row>();
  for await (const rows of scan(context, collection, { plan, sort: BY_ID })) {
    for (const row of rows) found.set(row.document._id, row);
  }
  return ids.flatMap((id) => found.get(id) ?? []);
}
