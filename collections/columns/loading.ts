/** Gets the columns of a segment or a block: from memory, else from the store's records, else from the documents. */

import type { Collection } from "../catalogue/collection.ts";
import type { RequestContext } from "../common/context.ts";
import type { Allowance } from "../common/memory.ts";
import { Kind } from "../language/kinds.ts";
import { inOrder } from "../pool/in-order.ts";
import { CORES } from "../pool/pool.ts";
import { encoding, merging } from "./building.ts";
import { Column, UNKNOWN } from "./column.ts";
import { compress, uncompress, uncompressedSize, uncompressLater } from "./compression.ts";
import { isComputed, withRules } from "./names.ts";
import { type Block, type Directory, idsOfSegment, isUnchanged, type Segment } from "./segments.ts";
import type { Shelf } from "./shelf.ts";

export type Columns = Map<string, Column>;

export interface ColumnContext extends Pick<RequestContext, "deadline" | "remarks"> {
  shelf: Shelf;
  /** Absent for work in the background. */
  memory?: Allowance;
}

/** The most bytes of a block's records for one column that are merged. */
const MOST_TO_MERGE = 24 * 1024 * 1024;
/** The most segments whose records are read at once, if their values may be long. */
const MOST_AT_ONCE = 16;
/** More bytes than this are not uncompressed on the event loop. */
const SHORT_RECORD = 128 * 1024;

const LONG_KINDS = Kind.longText | Kind.object | Kind.array | Kind.sparse;

let serials = 0;

export const quotaOf = ({ deadline }: ColumnContext): string =>
  deadline.requester.hasAccount ? "account" : "anonymous";

/** The columns of one collection, as one request reads them. */
export class ColumnSource {
  constructor(
    private readonly context: ColumnContext,
    private readonly collection: Collection,
    readonly directory: Directory,
  ) {}

  /** The merged columns of a block, if all of them are in memory. */
  atHand(block: Block, names: string[]): Columns | undefined {
    const columns = names.map((name) => this.context.shelf.get<Column | null>(this.keyOf(name, block.key)));
    return columns.every(Boolean) ? new Map(names.map((name, i) => [name, columns[i] as Column])) : undefined;
  }

  /** Undefined if the block must be read segment by segment, as when the values of a column hardly repeat. */
  async ofBlock(block: Block, names: string[]): Promise<Columns | undefined> {
    const { shelf, deadline } = this.context;
    // Null in memory marks a column that cannot be merged.
    const columns = new Map(names.map((name) => [name, shelf.get<Column | null>(this.keyOf(name, block.key))]));
    if (names.includes("_id") || [...columns.values()].includes(null)) return undefined;
    const lacking = names.filter((name) => !columns.get(name));
    const bodies = lacking.map((): Uint8Array[] => []);
    const most = this.areShort(lacking) ? block.segments.length : MOST_AT_ONCE;
    for (
      let first = 0, step = most === MOST_AT_ONCE ? CORES : most;
      lacking.length > 0 && first < block.segments.length;
      first += step, step = most
    ) {
      for await (const found of this.bodiesOf(block.segments.slice(first, first + step), lacking)) {
        if (!found) return undefined;
        for (const [i, body] of found.entries()) bodies[i].push(body);
      }
      const large = bodies.findIndex((all) => all.reduce((sum, one) => sum + uncompressedSize(one), 0) > MOST_TO_MERGE);
      if (large >= 0) return void shelf.set(this.keyOf(lacking[large], block.key), null);
    }
    const input: [Uint8Array[][], number, number] = [bodies, block.size, serials + 1];
    serials += lacking.length;
    const all = lacking.length > 0 ? await shelf.pool.run(merging, input, deadline, { lane: "batch" }) : [];
    for (const [i, bytes] of all.entries())
      columns.set(
        lacking[i],
        shelf.set(this.keyOf(lacking[i], block.key), bytes ? new Column(bytes) : null, bytes?.length),
      );
    return [...columns.values()].includes(null) ? undefined : (columns as Columns);
  }

  /** Undefined if the segment was written while its documents were read. */
  async ofSegment(segment: Segment, names: string[]): Promise<Columns | undefined> {
    const { shelf, memory } = this.context;
    const place = `${segment.stamp} ${segment.key}`;
    const columns = new Map(names.map((name) => [name, shelf.get<Column>(this.keyOf(name, place))]));
    for (const trustRecords of [true, false]) {
      const lacking = names.filter((name) => !columns.get(name));
      if (lacking.length === 0) break;
      const { value: bodies } = await this.bodiesOf([segment], lacking, trustRecords).next();
      if (!bodies) return undefined;
      const sizes = bodies.map(uncompressedSize);
      await memory?.reserveBatch(sizes.reduce((sum, size) => sum + size) * 2 * (CORES + 1));
      for (const [i, name] of lacking.entries()) {
        const bytes = sizes[i] > SHORT_RECORD ? await uncompressLater(bodies[i]) : uncompress(bodies[i]);
        if (bytes) columns.set(name, new Column(bytes));
        // Other requests and processes add to a computed column, so it is always read anew.
        if (bytes && !isComputed(this.collection, name))
          shelf.set(this.keyOf(name, place), columns.get(name), bytes.length);
      }
    }
    return columns as Columns;
  }

  /** Takes in what this and other requests have computed, so that the next question need not wait for that. */
  async mergeAgain(block: Block, names: string[]): Promise<void> {
    for (const name of names)
      if (isComputed(this.collection, name)) this.context.shelf.delete(this.keyOf(name, block.key));
    await this.ofBlock(block, names);
  }

  /** The computed column of a segment with further values, by their rows. It is saved, and its block merged anew. */
  withValues(block: Block, segment: Segment, name: string, column: Column, values: Map<number, string>): Column {
    const known = column.values();
    const filled = Column.of(Array.from(column.codes, (code, row) => values.get(row) ?? known[code]));
    this.save(segment, name, compress(filled.bytes));
    this.context.shelf.delete(this.keyOf(name, block.key));
    this.context.remarks.noteKept();
    return filled;
  }

  private async *bodiesOf(
    segments: Segment[],
    names: string[],
    trustRecords = true,
  ): AsyncGenerator<Uint8Array[] | undefined, undefined> {
    const keys = trustRecords ? segments.map(({ key }) => key) : [];
    const records = await Promise.all(
      names.map((name) => this.context.shelf.records(this.collection, this.recordName(name), keys)),
    );
    yield* inOrder(segments.entries(), async ([i, segment]) => {
      const bodies = names.map((name, k) => {
        if (records[k][i]?.stamp === segment.stamp) return records[k][i].body;
        return isComputed(this.collection, name) ? unknownColumn(segment.size) : undefined;
      });
      const lacking = names.filter((_, k) => !bodies[k]);
      const built = lacking.length > 0 ? await this.build(segment, lacking) : [];
      return built && bodies.map((body) => body ?? (built.shift() as Uint8Array));
    });
  }

  private async build(segment: Segment, names: string[]): Promise<Uint8Array[] | undefined> {
    const { collection, directory } = this;
    const { shelf, deadline, remarks } = this.context;

    const bytes = segment.size * (this.areShort(names) ? 64 * names.length : collection.largestObject);
    await this.context.memory?.reserveBatch(bytes * (CORES + 1));
    // What the request knows of the search keys may not hold for a later revision.
    const table = directory.revision === collection.state.revision ? collection : { ...collection, columns: new Map() };
    const excerpt = await shelf.store.excerpt(table, idsOfSegment(segment), names, segment.size + 1, deadline);
    const [{ size, bodies }, isCurrent] = await Promise.all([
      shelf.pool.run(encoding, [excerpt, names], deadline, { lane: "batch" }),
      isUnchanged(shelf, collection, directory, segment),
    ]);
    if (!isCurrent || size !== segment.size) return undefined;
    for (const [i, name] of names.entries()) this.save(segment, name, bodies[i]);
    remarks.noteKept();
    remarks.advance(segment.start + segment.size, collection.count);
    return bodies;
  }

  private save({ key, stamp }: Segment, name: string, body: Uint8Array): void {
    const quota = isComputed(this.collection, name) ? { quota: quotaOf(this.context) } : undefined;
    this.context.shelf.save(this.collection, { name: this.recordName(name), segment: key, stamp, body, ...quota });
  }

  /** Whether all values in these columns are stored scalars of a bounded length. */
  private areShort(names: string[]): boolean {
    return names.every((name) => ((this.collection.fields.get(name)?.levels[0] ?? LONG_KINDS) & LONG_KINDS) === 0);
  }

  private recordName(name: string): string {
    return isComputed(this.collection, name) ? withRules(name) : name;
  }

  private keyOf(name: string, place: string): string {
    return `${this.collection.uid} ${this.recordName(name)} ${place}`;
  }
}

const unknownColumn = (size: number): Uint8Array => compress(Column.of(Array(size).fill(UNKNOWN)).bytes);
