/** Finds the matches of a filter in the columns, block by block in the order of the ids. */

import type { Collection } from "../catalogue/collection.ts";
import { countRows, hasRows, listRows, type RowSet, rowsBetween } from "../columns/bits.ts";
import type { Column } from "../columns/column.ts";
import { idIn } from "../columns/ids.ts";
import type { Columns } from "../columns/loading.ts";
import { type Block, idsOfSegment, type Segment, segmentOfRow } from "../columns/segments.ts";
import { type Selection, select } from "../columns/selection.ts";
import { ColumnView, type Stretch } from "../columns/view.ts";
import { type Filter, leaves } from "../language/filter.ts";
import { isScalar } from "../language/values.ts";
import { inOrder } from "../pool/in-order.ts";
import { Task } from "../pool/task.ts";
import type { Row } from "../stores/row.ts";
import type { Id, KeyFilter } from "../stores/store.ts";
import { ID_ORDER } from "../stores/walk.ts";
import type { ColumnPlan } from "./column-plan.ts";
import { valuesInSegment } from "./column-values.ts";
import type { ReadContext } from "./context.ts";
import { noteUndefined } from "./on-demand.ts";
import { BATCH, BatchSizes, BY_ID, recheckRights, scanStore } from "./store-scan.ts";
import { type Packed, pack, packCollection, unpack, unpackCollection } from "./tasks.ts";

/** Matches as rows of columns. */
export interface Selected extends Stretch {
  matches: RowSet;
}

/** Consecutive matches. They come as documents where there are no columns. */
export type Matches = Selected | Row[];

export const countOf = (found: Matches): number => (Array.isArray(found) ? found.length : countRows(found.matches));

/** With no more than this, the work on a block takes about as long as sending it to a thread would. */
const LIGHT = { conditions: 16, operands: 256, bytes: 16 * 1024 };

/** Whether the columns have so few values that the event loop may look at each. */
export function hasFewValues(columns: Column[]): boolean {
  const bytes = columns.reduce((sum, { texts }) => sum + texts.length, 0);
  return columns.every(({ serial }) => serial > 0) && bytes <= LIGHT.bytes;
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

type Selecting = [collection: string, stretch: Stretch, filter: Packed<Filter>, reads: string[], from: number];

const selecting = new Task(
  import.meta.url,
  function selectRows([state, stretch, filter, reads, from]: Selecting): Selection {
    return select(new ColumnView(unpackCollection(state), stretch), unpack(filter), reads, from);
  },
);

/** The rows of a stretch that were looked at, and what was found. */
interface Look {
  stretch: Stretch;
  selection: Selection;
}

export class ColumnWalk {
  private readonly sizes = new BatchSizes(true);

  /** The walk leaves out the rows before `from`. The last of those has the id `after`. */
  constructor(
    private readonly context: ReadContext,
    private readonly collection: Collection,
    private readonly columns: ColumnPlan,
    private from = 0,
    private after?: Id,
  ) {}

  async *matches(): AsyncGenerator<Matches> {
    const { source, names } = this.columns;
    const isAhead = ({ start, size }: Block | Segment): boolean => start + size > this.from;
    for (const block of source.directory.blocks.filter(isAhead)) {
      const merged = await source.ofBlock(block, names);
      if (merged) {
        const look = await this.look(block, merged);
        yield* this.settle(block, block, look);
        if (look.selection.waiting.length > 0) await source.mergeAgain(block, names);
        continue;
      }
      const lookAt = async (segment: Segment): Promise<AsyncGenerator<Matches>> => {
        const columns = await source.ofSegment(segment, names);
        return columns ? this.settle(block, segment, await this.look(segment, columns)) : this.fromStore(segment);
      };
      for await (const matches of inOrder(block.segments.filter(isAhead), lookAt)) yield* matches;
    }
  }

  private async look({ start, size }: Block | Segment, columns: Columns): Promise<Look> {
    const { context, collection } = this;
    const { shelf, deadline } = context;
    const { plan, names, reads, tested } = this.columns;
    const bytes = new Map(names.map((name) => [name, (columns.get(name) as Column).bytes]));
    const stretch = { start, size, columns: bytes, room: shelf.roomInThread };
    const from = Math.max(0, this.from - start);
    if (deadline.due) await deadline.pause();
    const input = (): Selecting => [packCollection(collection), stretch, pack(plan.whole), reads, from];
    const selection =
      isPlain(plan.whole) && hasFewValues(tested.map((name) => columns.get(name) as Column))
        ? select(new ColumnView(collection, stretch), plan.whole, reads, from)
        : await shelf.pool.run(selecting, input(), deadline, { lane: "columns" });
    await recheckRights(context, collection);
    for (const name of selection.undefined) noteUndefined(context, name);
    return { stretch, selection };
  }

  /** The first row still to come that is not decided, or else the end of the stretch. */
  private firstOpen({ stretch: { start, size }, selection: { open } }: Look): number {
    return start + ((open && listRows(open, new Int32Array(1), Math.max(0, this.from - start))[0]) ?? size);
  }

  /** The matches up to a row, after which the walk goes on. */
  private take({ stretch, selection }: Look, end: number): Selected[] {
    const matches = rowsBetween(selection.matches, Math.max(0, this.from - stretch.start), end - stretch.start);
    this.from = Math.max(this.from, end);
    this.context.remarks.advance(this.from, this.collection.count);
    return hasRows(matches) ? [{ ...stretch, matches }] : [];
  }

  /** The matches of a block or a segment. Each segment with an open row is gone through by itself. */
  private async *settle(block: Block, { start, size }: Block | Segment, look: Look): AsyncGenerator<Matches> {
    for (let open = this.firstOpen(look); open < start + size; open = this.firstOpen(look)) {
      const segment = segmentOfRow(this.columns.source.directory, open);
      yield* this.take(look, segment.start);
      yield* this.fill(block, segment);
    }
    yield* this.take(look, start + size);
  }

  /** Computes a batch of the values that are lacking, looks again, and so on to the end of the segment. */
  private async *fill(block: Block, segment: Segment): AsyncGenerator<Matches> {
    const { context, collection } = this;
    const { source, names } = this.columns;
    const columns = await source.ofSegment(segment, [...new Set([...names, "_id"])]);
    while (columns) {
      const look = await this.look(segment, columns);
      const open = this.firstOpen(look) - segment.start;
      yield* this.take(look, segment.start + open);
      if (open === segment.size) return;
      const idOfRow = (row: number): Id => idIn(columns.get("_id") as Column, row);
      if (open > 0) this.after = idOfRow(open - 1);
      const waiting = look.selection.waiting.find(({ rows }) => listRows(rows, new Int32Array(1), open)[0] === open);
      // Otherwise the evaluator has failed on this row, and will say why from its document.
      if (!waiting) break;
      const started = performance.now();
      // Each batch rewrites the segment's records, so it is larger than one read from the store.
      const size = Math.min(this.sizes.size, 4 * collection.batchSize(BATCH));
      const rows = [...listRows(waiting.rows, new Int32Array(size), open)];
      const texts = await valuesInSegment(context, collection, this.columns, segment, rows.map(idOfRow), waiting.names);
      if (!texts) break;
      for (const [k, name] of waiting.names.entries()) {
        const values = new Map(rows.map((row, i) => [row, texts[k][i]]));
        columns.set(name, source.withValues(block, segment, name, columns.get(name) as Column, values));
      }
      this.sizes.adapt(started);
    }
    yield* this.fromStore(segment);
  }

  /** For the rest of a segment that is being written, or on which the evaluator has failed. */
  private async *fromStore(segment: Segment): AsyncGenerator<Row[]> {
    const { plan, paths: reads } = this.columns;
    const pushed: KeyFilter = { kind: "and", of: [plan.pushed, idsOfSegment(segment)] };
    const after = this.after === undefined ? undefined : [this.after];
    yield* scanStore(this.context, this.collection, { plan: { ...plan, pushed }, sort: BY_ID, after, reads }, ID_ORDER);
    this.from = segment.start + segment.size;
  }
}
