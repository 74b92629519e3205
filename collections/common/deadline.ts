import { Problem } from "./problem.ts";
import { busy, OWN_WORK } from "./requester.ts";

/** How long work may hold the event loop before it lets other requests in. */
const SLICE_MS = 1;

/** The work that has paused. One goes on in each round of the loop, so a new request is held up by one slice at a time. */
const paused: (() => void)[] = [];

function resumeNext(): void {
  paused.shift()?.();
  if (paused.length > 0) setImmediate(resumeNext);
}

/** The time limit of one request, and the means by which its work shares the event loop. */
export class Deadline {
  readonly started = performance.now();
  private end: number;
  private sliceEnd: number;

  /** `setting` names the limit in the error. `abandoned` tells whether the caller has gone away. */
  constructor(
    readonly limit: number = Number.POSITIVE_INFINITY,
    private readonly setting = "query_time",
    private readonly abandoned?: () => boolean,
    readonly requester = OWN_WORK,
  ) {
    this.end = performance.now() + limit;
    this.sliceEnd = performance.now() + SLICE_MS;
  }

  get remaining(): number {
    return this.end - performance.now();
  }

  /** Whether the work has held the event loop long enough that it should `pause`. */
  get due(): boolean {
    return performance.now() > this.sliceEnd;
  }

  /** Starts the time again. A stream does so for each step, since its reader sets the pace. */
  renew(): void {
    this.end = performance.now() + this.limit;
  }

  /** The same deadline for work that is also given up once a condition holds. */
  orUntil(condition: () => boolean): Deadline {
    const abandoned = (): boolean => condition() || this.abandoned?.() === true;
    const deadline = new Deadline(this.limit, this.setting, abandoned, this.requester);
    deadline.end = this.end;
    return deadline;
  }

  expired(): Problem {
    if (this.abandoned?.()) return new Problem("cancelled", "The caller went away, so the work was stopped.");
    const detail = `The work was stopped at the time limit ${this.setting} of ${this.limit} ms, and has no result.`;
    return new Problem("time_limit", `${detail} Ask for less at once, or filter by an indexed property.`, {
      limit: this.setting,
    });
  }

  check(): void {
    if (this.remaining <= 0 || this.abandoned?.()) throw this.expired();
  }

  async pause(): Promise<void> {
    await new Promise<void>((resume) => paused.push(resume) === 1 && setImmediate(resumeNext));
    this.sliceEnd = performance.now() + SLICE_MS;
    this.check();
  }

  /** `items.map(work)`, with pauses. */
  async map<T, U>(items: readonly T[], work: (item: T, index: number) => U): Promise<U[]> {
    const results: U[] = [];
    for (const item of items) {
      results.push(work(item, results.length));
      if (this.due) await this.pause();
    }
    return results;
  }

  /** Waits for a share of a budget, and throws `busy` after the requester's patience. */
  waitFor<T>(share: Promise<T>, lacking: Parameters<typeof busy>[0]): Promise<T> {
    const end = performance.now() + this.requester.patience;
    return this.watch(share, () => (this.remaining <= 0 || performance.now() > end ? busy(lacking) : undefined));
  }

  /** Waits for work that runs elsewhere, and throws when time is up or the caller has gone. */
  async watch<T>(work: Promise<T>, refusal?: () => Problem | undefined): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const stopped = new Promise<never>((_, reject) => {
      timer = setInterval(() => {
        const reason = refusal?.() ?? (this.remaining <= 0 || this.abandoned?.() ? this.expired() : undefined);
        if (reason) reject(reason);
      }, 50);
    });
    return Promise.race([work, stopped]).finally(() => clearInterval(timer));
  }
}
