/** Finds the matches of a filter in the columns, block by block in the order of the ids. */

import type { Collection } from "../catalogue/collection.ts";
import { addRows, hasRows, listRows, type RowSet, rowsBetween } from "../columns/bits.ts";
import { idColumn, idIn } from "../columns/ids.ts";
import type { Columns } from "../columns/loading.ts";
import { isComputed, nameOfSearch } from "../columns/names.ts";
import { type Block, idsOfSegment, type Segment } from "../columns/segments.ts";
import { type Selection, select } from "../columns/selection.ts";
import { ColumnView, type Stretch } from "../columns/view.ts";
import { conjuncts, type Filter, leaves } from "../language/filter.ts";
import { isScalar } from "../language/values.ts";
import { inOrder } from "../pool/in-order.ts";
import { Task } from "../pool/task.ts";
import { idOf } from "../stores/documents.ts";
import type { Row } from "../stores/row.ts";
import type { Id, KeyFilter } from "../stores/store.ts";
import { ID_ORDER } from "../stores/walk.ts";
import type { ColumnPlan } from "./column-plan.ts";
import type { ReadContext } from "./context.ts";
import { completeRows, keptFor, noteUndefined } from "./on-demand.ts";
import { withinBounds } from "./searches.ts";
import { sieve } from "./sieve.ts";
import { BatchSizes, BY_ID, recheckRights, rowsOfIds, scanStore } from "./store-scan.ts";
import { type Packed, pack, packCollection, unpack, unpackCollection } from "./tasks.ts";

/** Matches as rows of columns. */
export interface Selected extends Stretch {
  matches: RowSet;
}

/** Consecutive matches. They come as documents where the columns could not decide them. */
export type Matches = Selected | Row[];

/** With no more than this, the work on a block takes about as long as sending it to a thread would. */
const LIGHT = { conditions: 16, operands: 256, bytes: 16 * 1024 };

/** Whether the columns have so few values that the event loop may look at each. */
export function hasFewValues(columns: Columns | undefined): boolean {
  const all = [...(columns?.values() ?? [])];
  const bytes = all.reduce((sum, { texts }) => sum + texts.length, 0);
  return columns !== undefined && all.every(({ serial }) => serial > 0) && bytes <= LIGHT.bytes;
}

function isPlain(filter: Filter): boolean {
  const isComparison = (condition: Filter): boolean => {
    if (condition.kind !== "field") return condition.kind === "search";
    const { test } = condition;
    if (test.op === "$exists" || test.op === "$interval") return true;
    const operands = test.op === "$in" ? test.values : "value" in test ? [test.value] : undefined;
    return operands !== undefined && operands.length <= LIGHT.operands && operands.every(isScalar);
  };
  return leaves(filter).length <= LIGHT.conditions && leaves(filter).every(isComparison);
}

const selecting = new Task(
  import.meta.url,
  function selectRows([state, stretch, filter, reads]: [string, Stretch, Packed<Filter>, string[]]): Selection {
    return select(new ColumnView(unpackCollection(state), stretch), unpack(filter), reads);
  },
);

export class ColumnWalk {
  private readonly sizes = new BatchSizes(true);
  private readonly computed: string[];

  /** The walk leaves out the rows before `from`. The last of those has the id `after`. */
  constructor(
    private readonly context: ReadContext,
    private readonly collection: Collection,
    private readonly columns: ColumnPlan,
    private from = 0,
    private readonly after?: Id,
  ) {
    this.computed = columns.names.filter((name) => isComputed(collection, name));
  }

  async *matches(): AsyncGenerator<Matches> {
    const { source, names } = this.columns;
    const isAhead = ({ start, size }: Block | Segment): boolean => start + size > this.from;
    for (const block of source.directory.blocks.filter(isAhead)) {
      const merged = await source.ofBlock(block, names);
      if (merged) {
        yield* this.settle(block, block.segments, ...(await this.select(block, merged)));
        // What was computed is merged now, so that the next question need not wait for that.
        if (this.computed.length > 0) await source.ofBlock(block, names);
        continue;
      }
      const selectIn = async (segment: Segment): Promise<AsyncGenerator<Matches>> => {
        const columns = await source.ofSegment(segment, names);
        return columns
          ? this.settle(block, [segment], ...(await this.select(segment, columns)))
          : this.fromStore(segment);
      };
      for await (const matches of inOrder(block.segments.filter(isAhead), selectIn)) yield* matches;
    }
  }

  private async select({ start, size }: Block | Segment, columns: Columns): Promise<[Stretch, Selection]> {
    const { context, collection } = this;
    const { shelf, deadline } = context;
    const { plan, reads } = this.columns;
    const bytes = new Map(Array.from(columns, ([name, column]) => [name, column.bytes]));
    const stretch = { start, size, columns: bytes, room: shelf.roomInThread };
    if (deadline.due) await deadline.pause();
    const isTrivial = leaves(plan.whole).length + this.computed.length === 0;
    if (isTrivial || (isPlain(plan.whole) && hasFewValues(columns)))
      return [stretch, select(new ColumnView(collection, stretch), plan.whole, reads)];
    const input: [string, Stretch, Packed<Filter>, string[]] = [
      packCollection(collection),
      stretch,
      pack(plan.whole),
      reads,
    ];
    return [stretch, await shelf.pool.run(selecting, input, deadline, { lane: "batch" })];
  }

  /** The matches of a stretch, with its open rows decided by their documents. */
  private async *settle(
    block: Block,
    segments: Segment[],
    stretch: Stretch,
    selection: Selection,
  ): AsyncGenerator<Matches> {
    const { context, collection } = this;
    const { start, size } = stretch;
    for (const name of selection.undefined) noteUndefined(context, name);
    const firstOpen = (): number =>
      start +
      ((selection.open && listRows(selection.open, new Int32Array(1), Math.max(0, this.from - start))[0]) ?? size);
    const decidedUpTo = (end: number): Selected[] => {
      const matches = rowsBetween(selection.matches, Math.max(0, this.from - start), Math.max(0, end - start));
      this.from = Math.max(this.from, end);
      context.remarks.advance(this.from, collection.count);
      return hasRows(matches) ? [{ ...stretch, matches }] : [];
    };
    await recheckRights(context, collection);
    for (let open = firstOpen(); open < start + size; open = firstOpen()) {
      const segment = segments.findLast((other) => other.start <= open) as Segment;
      const ids = await idColumn(this.columns.source, segment);
      yield* decidedUpTo(ids ? open : segment.start);
      if (!ids) {
        yield* this.fromStore(segment);
        continue;
      }
      const end = segment.start + segment.size - start;
      const candidates = rowsBetween(addRows(selection.matches.slice(), selection.open as RowSet), open - start, end);
      const batch = listRows(candidates, new Int32Array(collection.batchSize(this.sizes.size)));
      const rows = Array.from(batch, (row) => start + row - segment.start);
      const matches = await this.decide(block, segment, new Map(rows.map((row) => [idIn(ids, row), row])));
      this.from = segment.start + (rows.at(-1) as number) + 1;
      context.remarks.advance(this.from, collection.count);
      if (matches.length > 0) yield matches;
    }
    yield* decidedUpTo(start + size);
  }

  /** Tests the documents of some rows of a segment, and enters what that computes into the columns. */
  private async decide(block: Block, segment: Segment, rowOfId: Map<Id, number>): Promise<Row[]> {
    const { context, collection } = this;
    const { plan, paths, source } = this.columns;
    const started = performance.now();
    const entries = new Map(this.computed.map((name): [string, [number, string][]] => [name, []]));
    let ids = [...rowOfId.keys()];
    for (const search of plan.rest.filter((part) => part.kind === "search")) {
      const possible = new Set(await withinBounds(context, collection, search, ids));
      for (const id of ids)
        if (!possible.has(id)) entries.get(nameOfSearch(search))?.push([rowOfId.get(id) as number, "false"]);
      ids = [...possible];
    }
    const rows = await rowsOfIds(context, collection, ids);
    const passed = await sieve(context, collection, rows, conjuncts(plan.whole), rows.length);
    const matches = await completeRows(context, collection, passed, collection.computedAmong(paths));
    const kept = await keptFor(context, collection, this.computed.length > 0 ? rows : []);
    for (const [name, values] of entries) {
      for (const [i, text] of (await kept.read(name)).entries())
        if (text !== undefined) values.push([rowOfId.get(idOf(rows[i])) as number, text]);
      await source.enter(block, segment, name, values);
    }
    this.sizes.adapt(started);
    return matches;
  }

  /** For a segment that is being written, and so has no columns. */
  private async *fromStore(segment: Segment): AsyncGenerator<Row[]> {
    const { plan, paths: reads } = this.columns;
    const pushed: KeyFilter = { kind: "and", of: [plan.pushed, idsOfSegment(segment)] };
    const after = this.after === undefined ? undefined : [this.after];
    yield* scanStore(this.context, this.collection, { plan: { ...plan, pushed }, sort: BY_ID, after, reads }, ID_ORDER);
    this.from = segment.start + segment.size;
  }
}
