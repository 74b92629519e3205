/**
 * Feeds a stream of an operator's objects to the write pipeline, in batches of one transaction each. Import, pull and
 * seed share it. A bad object is reported, and the others go on.
 */
import { isObject } from "../../schema/json.ts";
import type { Incoming } from "../compute/checks/candidates.ts";
import { weightOf } from "../language/values.ts";
import { tidy } from "../maintenance/upgrade/migrate.ts";
import { idOf } from "../stores/documents.ts";
import type { Id } from "../stores/store.ts";
import type { Resolution } from "../write/conflicts.ts";
import type { WriteContext } from "../write/context.ts";
import { type WritePolicy, write } from "../write/pipeline.ts";
import { operatorPolicy } from "../write/policies.ts";

export interface BadItem {
  file: string;
  line?: number;
  id?: Id;
  cause: string;
}

export interface LoadCounts {
  stored: number;
  replaced: number;
  /** Already there, with the same data. */
  identical: number;
  /** Already there as an equivalent object with other data, and kept as it was. */
  kept: number;
  /** Stored in an old form. */
  not_upgraded: number;
}

/** `size` is the length of the item's text, if the reader knows it. */
export type Loaded = Incoming & { file: string; size?: number };

export interface LoadOptions {
  replace?: boolean;
  /** What a taken id means, if not what it does for an import. */
  whenTaken?: WritePolicy["whenTaken"];
  /** What the history says of each write, if not that it is an import. */
  change?: WritePolicy["change"];
  onBad(item: BadItem): void;
  /** Called for each object whose id is taken by an object with other data, which stays. */
  onKept?(id: Id): void;
  /** Called after each commit, with the number of objects that it dealt with. */
  onLoaded?(count: number): void;
}

const BATCH = 1000;
const BATCH_BYTES = 4 * 1024 * 1024;
const COUNTED_AS = { added: "stored", replaced: "replaced", identical: "identical", kept: "kept" } as const;

export class Loader {
  readonly counts = new Map<string, LoadCounts>();
  /** One reason why objects stay in an old form, by collection. */
  readonly blocked = new Map<string, string>();
  private readonly context: WriteContext;
  private readonly waiting = new Map<string, Loaded[]>();
  private waitingCount = 0;
  private waitingBytes = 0;
  /** The last two writes. While one batch is read, the one before it is examined, and the one before that is stored. */
  private writes = [Promise.resolve(), Promise.resolve()];

  constructor(
    context: WriteContext,
    private readonly options: LoadOptions,
  ) {
    // Indexes are built in `finish`, which is faster than building them along the way.
    this.context = { ...context, tidyLater: () => undefined };
  }

  countsOf(collection: string): LoadCounts {
    if (!this.counts.has(collection))
      this.counts.set(collection, { stored: 0, replaced: 0, identical: 0, kept: 0, not_upgraded: 0 });
    return this.counts.get(collection) as LoadCounts;
  }

  async add(collection: string, item: Loaded): Promise<void> {
    if (!this.waiting.get(collection)?.push(item)) this.waiting.set(collection, [item]);
    this.waitingBytes += item.size ?? ("document" in item ? weightOf(item.document, BATCH_BYTES) : 0);
    if (++this.waitingCount >= BATCH || this.waitingBytes >= BATCH_BYTES) await this.dispatch();
  }

  /** Stores all that waits. */
  async flush(): Promise<void> {
    await this.dispatch();
    await this.writes[1];
  }

  /** Stores all that waits, and builds the indexes. */
  async finish(): Promise<void> {
    await this.flush();
    for (const collection of this.counts.keys()) await tidy(this.context, collection);
  }

  private async dispatch(): Promise<void> {
    const { replace = false, whenTaken, change } = this.options;
    const batches = [...this.waiting];
    this.waiting.clear();
    [this.waitingCount, this.waitingBytes] = [0, 0];
    for (const [collection, waiting] of batches) {
      for (const items of withDistinctIds(waiting)) {
        const [beforeLast, last] = this.writes;
        await beforeLast;
        const policy = {
          ...operatorPolicy(this.context, replace),
          ...(whenTaken && { whenTaken }),
          ...(change && { change }),
          after: last,
        };
        const written = write(this.context, collection, async () => items, policy).then((resolution) =>
          this.count(collection, items, resolution),
        );
        written.catch(() => undefined); // Whoever waits for it next gets the error.
        this.writes = [last, written];
      }
    }
  }

  private count(collection: string, items: Loaded[], { candidates, outcomes }: Resolution): void {
    for (const [i, candidate] of candidates.entries()) {
      const outcome = outcomes[i];
      const { line, faults, blocked } = candidate;
      if (outcome === "refused") {
        const id = ["string", "number", "bigint"].includes(typeof candidate.document._id) ? idOf(candidate) : undefined;
        this.options.onBad({ file: items[i].file, line, id, cause: faults.map(({ cause }) => cause).join("; ") });
        continue;
      }
      const counts = this.countsOf(collection);
      counts[COUNTED_AS[outcome]]++;
      if (outcome === "kept") this.options.onKept?.(idOf(candidate));
      if (blocked) this.blocked.set(collection, blocked);
      if (blocked && (outcome === "added" || outcome === "replaced")) counts.not_upgraded++;
    }
    this.options.onLoaded?.(items.length);
  }
}

/** Puts an object whose id repeats into a later batch, so that it meets the first in the store. */
function withDistinctIds(items: Loaded[]): Loaded[][] {
  const runs: Loaded[][] = [];
  const seen = new Map<unknown, number>();
  for (const item of items) {
    const id = ("document" in item && isObject(item.document) ? item.document._id : undefined) ?? item;
    const run = seen.get(id) ?? 0;
    seen.set(id, run + 1);
    if (!runs[run]?.push(item)) runs[run] = [item];
  }
  return runs;
}
