/** The worker threads. They start when they are needed, and end when they are stopped or have been idle for a while. */
import { Worker } from "node:worker_threads";
import type { Deadline } from "../common/deadline.ts";
import { busy } from "../common/requester.ts";
import { workerFile } from "../common/threads.ts";
import { type Claim, Seats } from "./seats.ts";
import type { ThreadReply, ThreadRequest } from "./thread.ts";
import type { Task } from "./worker.ts";

const TRIAL_MS = 250;
const IDLE_MS = 30_000;
/** Past this many waiting tasks, an anonymous caller is refused at once. */
const MAX_WAITING = 200;

export class Pool {
  readonly seats: Seats;
  readonly threads = new Set<Worker>();
  /** Each with the timer that ends it. */
  private readonly idle = new Map<Worker, NodeJS.Timeout>();
  /** The requests of which a task has outlasted its trial. Their other tasks are not tried. */
  private readonly provedLong = new WeakSet<Deadline>();
  /** How many tasks each request has that wait or run. */
  private readonly underWay = new WeakMap<Deadline, number>();

  constructor(
    private readonly cores: number,
    /** Megabytes of heap for each thread. */
    private readonly memory: number,
  ) {
    this.seats = new Seats(cores);
  }

  async run(task: Task, deadline: Deadline): Promise<string> {
    if (!deadline.requester.hasAccount && this.seats.load.waiting >= MAX_WAITING) throw busy("computing time");
    const others = this.underWay.get(deadline) ?? 0;
    this.underWay.set(deadline, others + 1);
    try {
      // A request that has a task for every core, as an import does, would gain nothing from a trial.
      return await this.runInSeat(task, deadline, others < this.cores);
    } finally {
      this.underWay.set(deadline, (this.underWay.get(deadline) as number) - 1);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.terminate()));
  }

  /** Tasks have no side effects, so one that outlasts its trial or loses its seat simply starts again. */
  private async runInSeat(task: Task, deadline: Deadline, mayBeTried: boolean): Promise<string> {
    for (;;) {
      deadline.check();
      const stop = new AbortController();
      const evict = (): void => stop.abort();
      const isLong = !mayBeTried || this.provedLong.has(deadline);
      const claim: Claim = { requester: deadline.requester, isLong, size: task.work.length, evict };
      try {
        const isTrial = (await this.seats.take(claim, deadline)) === "trial";
        const work = this.inThread({ task, trialTime: isTrial ? TRIAL_MS : undefined }, stop.signal);
        // A trial ends sooner than a new thread would start, so it runs on even if its caller has left.
        const result = await (isTrial ? work : deadline.watch(work, evict));
        if (result !== null) return result;
        this.provedLong.add(deadline);
      } finally {
        this.seats.leave(claim);
      }
    }
  }

  /** Resolves with null if the work is stopped, which ends its thread. Rejects if the thread dies by itself. */
  private async inThread(request: ThreadRequest, stop: AbortSignal): Promise<ThreadReply> {
    if (stop.aborted) return null;
    const thread = this.takeThread();
    const reply = await new Promise<ThreadReply>((resolve, reject) => {
      const onExit = (): void => reject(new Error("it was ended"));
      thread.once("error", reject).once("exit", onExit);
      thread.once("message", (result) => {
        thread.off("error", reject).off("exit", onExit);
        resolve(result);
      });
      stop.onabort = () => {
        resolve(null);
        thread.terminate();
      };
      thread.postMessage(request);
    });
    stop.onabort = null;
    if (!stop.aborted) this.rest(thread);
    return reply;
  }

  /** Prefers the thread that was used last, whose code is the warmest. */
  private takeThread(): Worker {
    const thread = [...this.idle.keys()].at(-1) ?? this.startThread();
    this.wake(thread);
    thread.ref();
    return thread;
  }

  private startThread(): Worker {
    const resourceLimits = { maxOldGenerationSizeMb: this.memory, maxYoungGenerationSizeMb: 24 };
    const thread = new Worker(workerFile("#compute-worker"), { resourceLimits });
    this.threads.add(thread);
    return thread.once("exit", () => {
      this.threads.delete(thread);
      this.wake(thread);
    });
  }

  private rest(thread: Worker): void {
    const end = (): void => {
      this.wake(thread);
      thread.terminate();
    };
    thread.unref();
    this.idle.set(thread, setTimeout(end, IDLE_MS).unref());
  }

  private wake(thread: Worker): void {
    clearTimeout(this.idle.get(thread));
    this.idle.delete(thread);
  }
}
