/** Reads objects from the store, in an order that its search keys give, and tests what they do not answer. */
import { requireStillReadable } from "../access/visible.ts";
import type { Collection } from "../catalogue/collection.ts";
import { PARSED_SIZE } from "../common/memory.ts";
import { filterPaths } from "../language/filter.ts";
import type { Path } from "../language/paths.ts";
import { type Position, positionOf, type SortKey, totalSort } from "../language/sort.ts";
import { CORES } from "../pool/pool.ts";
import type { Row } from "../stores/row.ts";
import type { Id, KeyFilter, KeyOrder } from "../stores/store.ts";
import { ID_KEY, ID_ORDER, stretchesAfter } from "../stores/walk.ts";
import type { ReadContext } from "./context.ts";
import { completeRows } from "./on-demand.ts";
import { needsMathematics, type Plan } from "./plan.ts";
import { sieve } from "./sieve.ts";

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

/** Yields matches. If it stops before the last, it returns the scan that would find the others. */
export type PartialScan = AsyncGenerator<Row[], Scan | undefined>;

export const BY_ID = totalSort([]);

export const BATCH = 1000;
/** What is read later than this after a request has started is handed on only if its caller may still read it. */
export const AT_ONCE_MS = 50;

export async function recheckRights(context: ReadContext, collection: Collection): Promise<void> {
  if (performance.now() > context.deadline.started + AT_ONCE_MS) await requireStillReadable(context, collection);
}

/** Where a stored row stands in a sort. */
export function rowPosition(collection: Collection, row: Row, sort: SortKey[]): Position {
  const paths = sort.map(({ path }) => path);
  return positionOf(collection.typed(row.document, paths), sort);
}

/**
 * Batches start small, so that a short page reads few objects. They grow while they are quick, so that little
 * mathematics is lost when time runs out.
 */
export class BatchSizes {
  size: number;

  constructor(hasMathematics: boolean) {
    this.size = hasMathematics ? 2 * CORES : 64;
  }

  /** Sets the next size by how long the batch has taken that was begun at `started`. */
  adapt(started: number): void {
    const time = performance.now() - started;
    if (time < 200) this.size = Math.min(4 * this.size, BATCH);
    if (time > 1000) this.size = Math.max(this.size >> 2, CORES);
  }
}

/** The top-level properties that a scan must read, if not all. Computing a property needs the whole object. */
export function propertiesFor(collection: Collection, { reads, sort, plan }: Scan): string[] | undefined {
  const paths = reads && [...reads, ...sort.map(({ path }) => path), ...filterPaths(plan.whole)];
  if (!paths || collection.computed.length > 0 || paths.some((path) => path.length === 0)) return undefined;
  // Where objects differ in their type, a value can only be read together with its object's `_type`.
  return [...new Set([...paths.map(([root]) => root), ...(collection.state.types.size > 1 ? ["_type"] : [])])];
}

/** The rows with the computed properties that the caller will read. */
export function completed(
  context: ReadContext,
  collection: Collection,
  { reads, sort }: Scan,
  rows: Row[],
): Promise<Row[]> {
  const paths = reads && [...reads, ...sort.map(({ path }) => path)];
  return completeRows(context, collection, rows, paths && collection.computedAmong(paths));
}

/** Those of the objects that are stored. They come in the order of their ids if the ids do. */
export async function rowsOfIds(
  context: ReadContext,
  collection: Collection,
  ids: Id[],
  properties?: string[],
): Promise<Row[]> {
  const { store, memory, deadline } = context;
  await memory.reserveBatch(ids.length * collection.largestObject * PARSED_SIZE);
  const rows: Row[] = [];
  for (let from = 0, size = collection.batchSize(BATCH); from < ids.length; from += size) {
    if (from > 0) await deadline.pause();
    const values = ids.slice(from, from + size);
    const request = {
      filter: { kind: "in", key: ID_KEY, values } as const,
      order: ID_ORDER,
      skip: 0,
      limit: values.length,
      properties,
    };
    rows.push(...(await store.scan(collection, request, deadline)));
  }
  await recheckRights(context, collection);
  return rows;
}

export async function* scanStore(
  context: ReadContext,
  collection: Collection,
  request: Scan,
  order: KeyOrder[],
  mostBatches = Number.POSITIVE_INFINITY,
): PartialScan {
  const { deadline } = context;
  const { pushed, rest, whole } = request.plan;
  const properties = propertiesFor(collection, request);
  const fetch = async (after: Position | undefined, skip: number, limit: number): Promise<Row[]> => {
    const rows: Row[] = [];
    for (const stretch of after ? stretchesAfter(order, after) : [{ filter: [], order }]) {
      const filter: KeyFilter = { kind: "and", of: [pushed, ...stretch.filter] };
      const part = { filter, order: stretch.order, skip, limit: limit - rows.length, properties };
      if (rows.push(...(await context.store.scan(collection, part, deadline))) === limit) break;
    }
    return rows;
  };
  let { after, skip = 0, limit = Number.POSITIVE_INFINITY } = request;
  const hasMathematics = collection.computed.length > 0 || (rest.length > 0 && needsMathematics(whole, collection));
  const sizes = new BatchSizes(hasMathematics);
  for (let [batch, seen] = [0, 0]; batch < mostBatches; batch++) {
    const started = performance.now();
    const storeSkips = rest.length === 0 && !after;
    const needed = rest.length === 0 ? limit + (storeSkips ? 0 : skip) : BATCH;
    const size = Math.min(collection.batchSize(rest.length > 0 || hasMathematics ? sizes.size : BATCH), needed);
    await context.memory.reserveBatch(size * collection.largestObject * PARSED_SIZE);
    const rows = await fetch(after, storeSkips ? skip : 0, size);
    await recheckRights(context, collection);
    if (storeSkips) skip = 0;
    const matches = rest.length === 0 ? rows : await sieve(context, collection, rows, rest, skip + limit);
    const page = await completed(context, collection, request, matches.slice(skip));
    skip = Math.max(0, skip - matches.length);
    limit -= page.length;
    seen += rows.length;
    context.remarks.advance(seen, collection.count);
    sizes.adapt(started);
    if (page.length > 0) yield page;
    if (rows.length < size || limit <= 0) return undefined;
    after = rowPosition(collection, rows.at(-1) as Row, request.sort);
    await deadline.pause();
  }
  return { ...request, after, skip, limit };
}
