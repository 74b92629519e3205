/** Where columns are kept: all of them as records in the store, and those used last in memory, within `cache_size`. */
import { setTimeout } from "node:timers/promises";
import type { Catalogue } from "../catalogue/catalogue.ts";
import { Deadline } from "../common/deadline.ts";
import type { Limits } from "../common/limits.ts";
import { Problem } from "../common/problem.ts";
import { CORES, type Pool } from "../pool/pool.ts";
import { type ColumnRecord, chargeFor, type Store, type Table } from "../stores/store.ts";

/** The part of `cache_size` that is left for what the threads derive from columns. */
const FOR_THREADS = 1 / 4;
const ENTRY_OVERHEAD = 600;
/** MongoDB holds no larger record. */
const LARGEST_RECORD = 15 * 1024 * 1024;
/** While the store is busy, at most this many bytes wait for it. Further records are only held in memory. */
const MOST_WAITING = 32 * 1024 * 1024;

const MOST_IN_TRANSACTION = 1024 * 1024;

const keyOf = ({ uid }: Table, name: string, segment: string): string => `${uid} record ${name} ${segment}`;

export class Shelf {
  /** The bytes in memory, and how many reads were answered from columns. */
  bytes = 0;
  hits = 0;
  /** The most recently used is last. */
  private readonly memory = new Map<string, { value: unknown; bytes: number }>();
  private readonly waiting = new Map<string, { table: Table; record: ColumnRecord }>();
  private waitingBytes = 0;
  private saving: Promise<void> | undefined;
  private loading: Promise<void> | undefined;
  private closed = false;

  constructor(
    readonly store: Store,
    readonly catalogue: Catalogue,
    readonly pool: Pool,
    private readonly limits: Limits,
    private readonly onError: (error: unknown) => void,
  ) {}

  /** A `cache_size` of 0 turns columns off. */
  get isEnabled(): boolean {
    return this.limits.cache_size > 0;
  }

  /** Whether this much can be loaded for one purpose without pushing out most of the rest. */
  hasRoomFor(bytes: number): boolean {
    return bytes < this.limits.cache_size / 2;
  }

  /** What one thread may keep. Only one on each core stays for long. */
  get roomInThread(): number {
    return (this.limits.cache_size * FOR_THREADS) / CORES;
  }

  get<T>(key: string): T | undefined {
    const entry = this.memory.get(key);
    if (entry && this.memory.delete(key)) this.memory.set(key, entry);
    return entry?.value as T | undefined;
  }

  set<T>(key: string, value: T, bytes = 0): T {
    const room = this.limits.cache_size * (1 - FOR_THREADS);
    this.delete(key);
    if (bytes + ENTRY_OVERHEAD > room) return value;
    this.memory.set(key, { value, bytes: bytes + ENTRY_OVERHEAD });
    this.bytes += bytes + ENTRY_OVERHEAD;
    for (const oldest of this.memory.keys()) {
      if (this.bytes <= room) break;
      this.delete(oldest);
    }
    return value;
  }

  delete(key: string): void {
    this.bytes -= this.memory.get(key)?.bytes ?? 0;
    this.memory.delete(key);
  }

  /** The record of each segment, where there is one. */
  async records(table: Table, name: string, segments: string[]): Promise<(ColumnRecord | undefined)[]> {
    const unsaved = segments
      .map((segment) => keyOf(table, name, segment))
      .map((key) => this.waiting.get(key)?.record ?? this.get<ColumnRecord>(key));
    const others = segments.filter((_, i) => !unsaved[i]);
    const stored = others.length > 0 ? await this.store.columnRecords(table, name, others) : [];
    const bySegment = new Map(stored.map((record) => [record.segment, record]));
    return segments.map((segment, i) => unsaved[i] ?? bySegment.get(segment));
  }

  /** No answer waits for the store. A record that it cannot take stays in memory, for as long as there is room. */
  save(table: Table, record: ColumnRecord): void {
    const key = keyOf(table, record.name, record.segment);
    const { length } = record.body;
    this.stopWaiting(key);
    if (this.store.readOnly || length > LARGEST_RECORD || this.waitingBytes > MOST_WAITING) {
      this.set(key, record, length);
      return;
    }
    this.delete(key);
    this.waiting.set(key, { table, record });
    this.waitingBytes += length;
    this.saving ??= this.saveWaiting();
  }

  /** A deadline for work that no caller waits for. */
  untilClosed(): Deadline {
    return new Deadline(undefined, undefined, () => this.closed);
  }

  /** Starts the work in the background, unless such work is under way. */
  load(work: (deadline: Deadline) => Promise<void>): void {
    this.loading ??= work(this.untilClosed())
      .catch((error) => this.report(error))
      .finally(() => {
        this.loading = undefined;
      });
  }

  /** Resolves when nothing is being loaded or saved. */
  async settled(): Promise<void> {
    while (this.loading ?? this.saving) await (this.loading ?? this.saving);
  }

  /** Gives up the work that no caller waits for. Records are still saved. */
  stop(): void {
    this.closed = true;
  }

  private async saveWaiting(): Promise<void> {
    while (this.waiting.size > 0) {
      // Records come in bursts, and one transaction for many costs little more than one for each.
      await setTimeout(10);
      const [{ table } = {}] = this.waiting.values();
      if (!table) break;
      let bytes = 0;
      const batch = [...this.waiting].filter(([, other]) => {
        const fits = other.table.uid === table.uid && bytes < MOST_IN_TRANSACTION;
        if (fits) bytes += chargeFor(other.record);
        return fits;
      });
      const records = batch.map(([, { record }]) => record);
      const isSaved = await this.store.putColumnRecords(table, records, this.limits.computed_size).then(
        () => true,
        (error) => this.report(error),
      );
      for (const [key, entry] of batch.filter(([key, entry]) => this.waiting.get(key) === entry)) {
        this.stopWaiting(key);
        if (!isSaved) this.set(key, entry.record, entry.record.body.length);
      }
    }
    this.saving = undefined;
  }

  private stopWaiting(key: string): void {
    this.waitingBytes -= this.waiting.get(key)?.record.body.length ?? 0;
    this.waiting.delete(key);
  }

  /** A store that is full, locked or closed to writes loses no answer, so only a bug is reported. */
  private report(error: unknown): void {
    if (!(error instanceof Problem)) this.onError(error);
  }
}
