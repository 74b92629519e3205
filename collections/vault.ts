import type { Upgrader } from "../migrations/index.ts";
import { type Caller, OPERATOR, requesterOf } from "./access/rights.ts";
import type { Context } from "./actions/context.ts";
import { Catalogue } from "./catalogue/catalogue.ts";
import { clearLeftovers } from "./catalogue/leftovers.ts";
import { Shelf } from "./columns/shelf.ts";
import { Deadline } from "./common/deadline.ts";
import { defaultLimits, type Limits } from "./common/limits.ts";
import { Allowance, MemoryBudget } from "./common/memory.ts";
import { messageOf, Problem } from "./common/problem.ts";
import { Queue } from "./common/queue.ts";
import { Remarks } from "./common/remarks.ts";
import { Workers } from "./compute/workers.ts";
import { wasCalledOff } from "./maintenance/jobs/runner.ts";
import { tidy } from "./maintenance/upgrade/migrate.ts";
import { loadUpgrader } from "./maintenance/upgrade/site-rules.ts";
import { CORES, Pool } from "./pool/pool.ts";
import { Seats } from "./pool/seats.ts";
import { readMark } from "./stores/marks.ts";
import { openStore } from "./stores/open.ts";
import type { Store } from "./stores/store.ts";

export interface VaultOptions {
  /** A `mongodb://` URI or the path of a SQLite file. */
  store: string;
  /** Whether to make a missing file. It is made unless this is false. */
  create?: boolean;
  limits?: Partial<Limits>;
  /** A folder of a site's own upgrade rules, or the whole set of rules. */
  rules?: string | Upgrader;
  /** The store may be in the middle of a restore. */
  restoring?: boolean;
  /** The address under which readers reach the server, for citations. */
  publicUrl?: string;
}

/** An open database: the store, and everything that one process keeps beside it. */
export class Vault {
  readonly catalogue: Catalogue;
  readonly shelf: Shelf;
  readonly workers: Workers;
  readonly memory: MemoryBudget;
  /** Hears of failures in work that no caller waits for. */
  onError: (error: unknown) => void = (error) => process.emitWarning(messageOf(error));
  private readonly jobSeats = new Seats(CORES, Number.POSITIVE_INFINITY);
  private readonly running = new Set<Promise<unknown>>();
  private readonly tidying = new Queue();
  private readonly untidy = new Set<string>();
  private closing = false;

  private constructor(
    readonly store: Store,
    readonly upgrader: Upgrader,
    readonly limits: Limits,
    pool: Pool,
    private readonly publicUrl: string | undefined,
  ) {
    this.catalogue = new Catalogue(store, upgrader);
    this.shelf = new Shelf(store, this.catalogue, pool, limits, (error) => this.report(error));
    this.workers = new Workers(pool, limits);
    this.memory = new MemoryBudget(limits.memory_budget);
  }

  static async open(options: VaultOptions): Promise<Vault> {
    const { store: location, create = true, limits, rules, restoring } = options;
    const upgrader = typeof rules === "object" ? rules : await loadUpgrader(rules);
    const pool = new Pool();
    const store = await openStore(location, create, pool);
    try {
      if (!restoring && (await readMark(store, "restore"))) {
        throw new Problem(
          "store_unusable",
          `A restore into ${store.location} has not finished. Run the same polyvault restore again.`,
        );
      }
    } catch (error) {
      await store.close();
      throw error;
    }
    const vault = new Vault(store, upgrader, { ...defaultLimits, ...limits }, pool, options.publicUrl);
    if (!store.readOnly) await clearLeftovers(store).catch(vault.onError);
    return vault;
  }

  /** The context of one request. Without a deadline the work has no time limit, and stops when the vault closes. */
  context(caller: Caller = OPERATOR, deadline = new Deadline(undefined, undefined, () => this.closing)): Context {
    const { store, upgrader, limits, catalogue, shelf, workers } = this;
    return {
      caller,
      deadline,
      memory: new Allowance(this.memory, deadline),
      remarks: new Remarks(),
      store,
      upgrader,
      limits,
      catalogue,
      shelf,
      workers,
      publicUrl: this.publicUrl,
      jobSeats: this.jobSeats,
      tidyLater: (collection) => this.tidyLater(collection),
      inBackground: (work) => this.inBackground(this.runFor(caller, work)),
    };
  }

  /** Lets work go on after its request has been answered. */
  inBackground<T>(work: Promise<T>): Promise<T> {
    const tracked = work.catch((error) => this.report(error)).finally(() => this.running.delete(tracked));
    this.running.add(tracked);
    return work;
  }

  /** The work has no time limit and is never refused, but takes its turns and its memory as the caller's own. */
  private runFor<T>(caller: Caller, work: (context: Context) => Promise<T>): Promise<T> {
    const requester = { ...requesterOf(caller, this.limits), patience: Number.POSITIVE_INFINITY };
    const context = this.context(caller, new Deadline(undefined, undefined, () => this.closing, requester));
    const freeMemory = context.memory.open();
    return work(context).finally(freeMemory);
  }

  private report(error: unknown): void {
    if (!this.closing && !wasCalledOff(error)) this.onError(error);
  }

  private tidyLater(collection: string): void {
    if (this.untidy.has(collection) || this.closing) return;
    this.untidy.add(collection);
    const work = (): Promise<void> => {
      this.untidy.delete(collection);
      return tidy(this.context(), collection);
    };
    this.inBackground(this.tidying.run(work));
  }

  /** Resolves when no work is left in the background. */
  async idle(): Promise<void> {
    while (this.running.size > 0) await Promise.all(this.running);
    await this.shelf.settled();
  }

  /** Stops background work between two of its steps. It goes on from there the next time. */
  async close(): Promise<void> {
    this.closing = true;
    this.shelf.stop();
    await this.idle();
    await this.workers.pool.close();
    await this.store.close();
  }
}
