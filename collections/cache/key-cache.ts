/**
 * Search keys in memory, for counts, histograms and filtered pages. They belong to one revision of one collection and
 * load in the background. Whenever they are missing, stale or too large, the answer is `undefined` and the store is
 * asked.
 */

import type { Collection } from "../catalogue/collection.ts";
import { Deadline } from "../common/deadline.ts";
import { isProblem } from "../common/problem.ts";
import { Class, type Scalar } from "../language/values.ts";
import { decodeKey, encodeKey } from "../stores/keys.ts";
import type { Id, Key, KeyFilter, Store } from "../stores/store.ts";
import { keysAfter } from "../stores/walk.ts";
import { IdList } from "./id-list.ts";
import { countSelected, type KeyColumn, KeyColumnBuilder } from "./key-column.ts";
import { type KeyTable, keysIn, selectAll, selectFirst } from "./key-selection.ts";

/** The store answers for a smaller collection as fast as the cache would. */
export const CACHE_THRESHOLD = 2000;
const BATCH = 2000;
/** Selecting in memory blocks the event loop. If tests times objects exceed this number, the store is asked instead. */
const MOST_TESTS = 100_000_000;

interface Snapshot {
  revision: number;
  misses: number;
  /** By the name of the key. Null marks a key that did not fit into the budget, so that it is not loaded again. */
  columns: Map<string, KeyColumn | null>;
  /** The ids are loaded together with the first columns, if they fit into the budget. */
  ids?: IdList;
}

const nameOf = ({ column, position }: Key): string => `${column.slot}.${position ?? ""}`;

export class KeyCache {
  /** By the collection's uid, the most recently used last. */
  private readonly snapshots = new Map<string, Snapshot>();
  private loading: Promise<void> | undefined;
  private closed = false;
  /** How many requests it has answered. */
  hits = 0;

  constructor(
    private readonly store: Store,
    private readonly budget: number,
    private readonly revisionOf: (name: string) => Promise<number | undefined>,
    private readonly onError: (error: unknown) => void,
  ) {}

  get bytes(): number {
    return [...this.snapshots.values()]
      .flatMap(({ columns, ids }) => [...columns.values(), ids])
      .reduce((sum, part) => sum + (part?.bytes ?? 0), 0);
  }

  count(collection: Collection, filter: KeyFilter): number | undefined {
    const table = this.tableFor(collection, filter, []);
    return table && countSelected(selectAll(filter, table));
  }

  group(collection: Collection, filter: KeyFilter, key: Key): [Scalar, number][] | undefined {
    const table = this.tableFor(collection, filter, [key]);
    return table?.column(key).tally(selectAll(filter, table));
  }

  /** The ids of a page of the matches, in ascending order. */
  page(
    collection: Collection,
    filter: KeyFilter,
    { after, skip, limit }: { after?: Scalar; skip: number; limit: number },
  ): Id[] | undefined {
    const table = this.tableFor(collection, filter, []);
    if (!table?.ids) return undefined;
    const start = after === undefined ? 0 : table.ids.countUpTo(encodeKey(after));
    return table.ids.at(selectFirst(filter, table, { start, skip, limit })).map((key) => decodeKey(key, false) as Id);
  }

  /** Whether nothing has been written to the collection since this revision of it. */
  async isCurrent({ name, state }: Collection): Promise<boolean> {
    return (await this.revisionOf(name)) === state.revision;
  }

  /** Resolves when nothing is being loaded. */
  async settled(): Promise<void> {
    await this.loading;
  }

  async close(): Promise<void> {
    this.closed = true;
    await this.loading;
  }

  private tableFor(collection: Collection, filter: KeyFilter, more: Key[]): (KeyTable & { ids?: IdList }) | undefined {
    const keys = keysIn(filter)?.concat(more);
    if (!keys || collection.count < CACHE_THRESHOLD || this.budget === 0) return undefined;
    if (keys.length * collection.count > MOST_TESTS) return undefined;
    let snapshot = this.snapshots.get(collection.uid);
    if (snapshot && snapshot.revision > collection.state.revision) return undefined;
    if (snapshot?.revision !== collection.state.revision)
      snapshot = { revision: collection.state.revision, misses: 0, columns: new Map() };
    this.snapshots.delete(collection.uid);
    this.snapshots.set(collection.uid, snapshot);
    const { columns, ids } = snapshot;
    if (keys.every((key) => columns.get(nameOf(key)))) {
      this.hits++;
      return { size: collection.count, column: (key) => columns.get(nameOf(key)) as KeyColumn, ids };
    }
    // Load only at the second miss on one revision: a collection that is being written would be loaded in vain.
    if (++snapshot.misses >= 2 && !this.loading && !keys.some((key) => columns.get(nameOf(key)) === null)) {
      this.loading = this.load(collection, snapshot, keys)
        // A load is cancelled by a write. One that fails loses no answer, since requests fall back on the store.
        .catch((error) => (isProblem(error, "cancelled") ? undefined : this.onError(error)))
        .finally(() => {
          this.loading = undefined;
        });
    }
    return undefined;
  }

  /** Loads the keys that were asked for. Other numbers and booleans are likely to be next, so they are loaded too if they fit. */
  private async load(collection: Collection, snapshot: Snapshot, asked: Key[]): Promise<void> {
    if (!(await this.isCurrent(collection))) return;
    const likely = [...collection.columns.values()]
      .filter(
        (column) => column.name[0] !== "_" && !column.vector && !column.stale && !column.classes.includes(Class.string),
      )
      .map((column) => ({ column }))
      .slice(0, Math.floor(this.budget / 4 / collection.count));
    const keys = [...new Map([...asked, ...likely].map((key) => [nameOf(key), key])).values()].filter(
      (key) => !snapshot.columns.has(nameOf(key)),
    );
    const builders = keys.map(
      (key) =>
        new KeyColumnBuilder(
          collection.count,
          key.column.exact,
          Math.max(this.budget / 2 / keys.length, 4 * collection.count),
        ),
    );
    if (keys.length * collection.count > this.budget / 2) {
      for (const key of keys) snapshot.columns.set(nameOf(key), null);
      return;
    }
    const pacing = new Deadline(
      undefined,
      undefined,
      () => this.closed || this.snapshots.get(collection.uid) !== snapshot,
    );
    let loaded = 0;
    let ids = snapshot.columns.size === 0 ? new IdList() : undefined;
    for (let after: Id | undefined; loaded < collection.count; await pacing.pause()) {
      const batch = await keysAfter(this.store, collection, keys, after, BATCH, pacing);
      if (batch.length === 0) return;
      after = decodeKey(batch[batch.length - 1][0], false) as Id;
      if (loaded + batch.length > collection.count) return;
      await pacing.map(builders, (builder, i) => builder.append(batch, i + 1));
      if (ids && (!ids.append(batch.map(([id]) => id)) || ids.bytes > this.budget / 4)) ids = undefined;
      loaded += batch.length;
    }
    // The batches were read at different times, so they are kept only if nothing was written meanwhile.
    if (!(await this.isCurrent(collection))) return;
    if (ids && this.makeRoom(ids.bytes, collection)) snapshot.ids = ids;
    for (const [i, builder] of builders.entries()) {
      const column = await builder.finish(pacing);
      snapshot.columns.set(nameOf(keys[i]), column && this.makeRoom(column.bytes, collection) ? column : null);
    }
  }

  /** Drops the other collections that were used longest ago. Returns whether there is room now. */
  private makeRoom(bytes: number, { uid }: Collection): boolean {
    for (const other of this.snapshots.keys()) {
      if (other !== uid && this.bytes + bytes > this.budget) this.snapshots.delete(other);
    }
    return this.bytes + bytes <= this.budget;
  }
}
