/**
 * One budget for the memory that all requests hold together. Requests report estimates of what they keep.
 *
 * The request that holds most is left out of the sum and is never held up. So some request can always finish, and one
 * that is alone has only its own limits, such as `answer_size`.
 */
import { getHeapStatistics } from "node:v8";
import type { Deadline } from "./deadline.ts";
import { busy } from "./requester.ts";

/** Parsed values take about this many bytes of heap for each byte of their JSON text, or of their `weightOf`. */
export const PARSED_SIZE = 4;

/** A request that holds no more than this is small. It never waits, and may use the whole budget. */
const SMALL = 1024 * 1024;
/** The parts of the budget that larger requests may fill. */
const SHARES = { anonymous: 0.5, account: 0.8 };
/** A request waits to take on more once this part of its share is full. The rest is room for work under way to grow. */
const WAITS_FROM = 0.5;

export class MemoryBudget {
  readonly limit: number;
  /** The bytes that all requests hold. */
  total = 0;
  private readonly large = new Set<Allowance>();
  private readonly waiters = new Set<() => void>();

  /** A `limit` of 0 stands for a third of the heap. */
  constructor(limit: number) {
    this.limit = limit || Math.floor(getHeapStatistics().heap_size_limit / 3);
  }

  /** Whether a request may take more bytes, if the requests other than the largest may fill `part` of the budget. */
  admits(allowance: Allowance, bytes: number, part: number): boolean {
    if (this.total + bytes <= this.limit * part) return true;
    let largest = 0;
    for (const { held } of this.large) largest = Math.max(largest, held);
    if (largest > 0 && largest === allowance.held) return true;
    return this.total + bytes - Math.max(largest, allowance.held + bytes) <= this.limit * part;
  }

  add(allowance: Allowance, bytes: number): void {
    this.total += bytes;
    if (allowance.held > SMALL) this.large.add(allowance);
  }

  remove(allowance: Allowance): void {
    this.total -= allowance.held;
    this.large.delete(allowance);
    for (const retry of this.waiters) retry();
  }

  /** Calls `take` whenever memory is freed, until it succeeds. */
  async waitUntil(take: () => boolean, deadline: Deadline): Promise<void> {
    let retry = (): void => undefined;
    const taken = new Promise<void>((resolve) => {
      retry = () => {
        if (!take()) return;
        this.waiters.delete(retry);
        resolve();
      };
    });
    this.waiters.add(retry);
    await deadline.waitFor(taken, "memory").finally(() => this.waiters.delete(retry));
  }
}

/** What one request holds of the budget. It counts only while it is open, so nothing can stay counted by mistake. */
export class Allowance {
  held = 0;
  private openings = 0;
  private largestBatch = 0;

  constructor(
    private readonly budget: MemoryBudget,
    private readonly deadline: Deadline,
  ) {}

  /** Returns the function that closes it again. The last of those to be called frees all that the request holds. */
  open(): () => void {
    this.openings++;
    return () => {
      if (--this.openings > 0 || this.held === 0) return;
      this.budget.remove(this);
      [this.held, this.largestBatch] = [0, 0];
    };
  }

  /** Counts memory that the request keeps until it ends. Throws `busy` if the budget is spent. */
  hold(bytes: number): void {
    if (!this.take(bytes, 1)) throw busy("memory");
  }

  /** Like `hold`, for memory that is not in use yet, so that the request can wait for it. */
  async reserve(bytes: number): Promise<void> {
    const take = (): boolean => this.take(bytes, WAITS_FROM);
    if (!take()) await this.budget.waitUntil(take, this.deadline);
  }

  /** Reserves room for the next of a series of batches. Each replaces the one before, so only the largest counts. */
  reserveBatch(bytes: number): Promise<void> {
    const growth = Math.max(0, bytes - this.largestBatch);
    this.largestBatch += growth;
    return this.reserve(growth);
  }

  private take(bytes: number, partOfShare: number): boolean {
    if (this.openings === 0) return true;
    const { hasAccount, patience } = this.deadline.requester;
    const part = this.held + bytes <= SMALL ? 1 : SHARES[hasAccount ? "account" : "anonymous"] * partOfShare;
    if (Number.isFinite(patience) && !this.budget.admits(this, bytes, part)) return false;
    this.held += bytes;
    this.budget.add(this, bytes);
    return true;
  }
}
