/** The threads in which all heavy work runs. They start when they are needed, and end when they have been idle for a while. */

import { availableParallelism } from "node:os";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import type { Deadline } from "../common/deadline.ts";
import { messageOf, Problem } from "../common/problem.ts";
import { Seats } from "./seats.ts";
import { bundled, type Task } from "./task.ts";
import type { FromThread, ToThread } from "./thread.ts";

export const CORES = availableParallelism();

/**
 * Each kind of task has seats of its own, so that a task never waits behind those of a slower kind: one batch of stored
 * objects, a user's expressions on columns, a sort, another pass over a whole collection, and mathematics on a small or
 * on a large input. Only sorts and passes wait for other tasks, and never for one of their own kind.
 */
const LANES = ["batch", "columns", "sort", "pass", "small", "large"] as const;

export interface Placement<Batch> {
  lane: (typeof LANES)[number];
  /** The megabytes of heap that the task may take, if not as many as the process. */
  heap?: number;
  batches?: AsyncIterator<Batch>;
}

/** The heap of a thread was full, and the thread has ended. */
export class OutOfMemory extends Problem {
  constructor() {
    super("limit_exceeded", "The work ran out of memory. Ask for less at once.");
  }
}

const threadLost = (cause: unknown): Problem =>
  new Problem(
    "worker_failed",
    `A worker thread stopped (${messageOf(cause)}). Nothing was stored, and a new one is ready.`,
  );

const IDLE_MS = 30_000;
/** How long a stopped task may take to end by itself, which saves starting a new thread. */
const GRACE_MS = 100;

interface Thread {
  worker: Worker;
  heap: number | undefined;
  /** Shared with the thread, and set to 1 when its task should stop. */
  stop: Int32Array;
  /** Whether its latest task is one that must not be ended by force. */
  stopsItself?: boolean;
  /** Hears the thread's next message, or why it has ended. */
  listener?: (message: FromThread | Problem) => void;
  /** Ends the thread, while it is idle or its task is stopped. */
  timer?: NodeJS.Timeout;
}

export class Pool {
  readonly threads = new Map<Worker, Thread>();
  private readonly lanes = Object.fromEntries(LANES.map((lane) => [lane, new Seats(CORES, CORES + 2)]));
  /** The one that was used last, whose code is the warmest, is at the end. */
  private idle: Thread[] = [];

  get load(): { running: number; waiting: number } {
    const total = (key: "taken" | "waiting"): number =>
      Object.values(this.lanes).reduce((sum, seats) => sum + seats[key].size, 0);
    return { running: total("taken"), waiting: total("waiting") };
  }

  async run<I, O, B>(
    task: Task<I, O, B>,
    input: I,
    deadline: Deadline,
    { lane, heap, batches }: Placement<B>,
  ): Promise<O> {
    // The first batch may take long, as when columns must be built. No thread needs to wait for that.
    const ready = batches ? [await batches.next()] : [];
    let next = readAhead(batches);
    // Where there is only one, saying so at once saves a message each way.
    const second = next && (await Promise.race([next.catch(() => undefined), setImmediate()]));
    if (second?.done) ready.push(second);
    return this.lanes[lane].during(deadline, async () => {
      deadline.check();
      const thread = this.take(heap);
      thread.stopsItself = task.stopsItself;
      let reply: FromThread | Problem = "next batch";
      try {
        let message: ToThread = { module: task.module, name: task.name, input, ready };
        for (;;) {
          reply = await deadline.watch(this.send(thread, message));
          if (reply !== "next batch") return outputOf(reply) as O;
          message = (await next) as ToThread;
          next = readAhead(batches);
        }
      } finally {
        if (reply === "next batch") this.windDown(thread);
        else this.rest(thread);
      }
    });
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads.values()].map((thread) => this.end(thread)));
  }

  private send(thread: Thread, message: ToThread): Promise<FromThread | Problem> {
    if (!this.threads.has(thread.worker)) throw threadLost("it was ended");
    thread.worker.postMessage(message);
    return new Promise((resolve) => Object.assign(thread, { listener: resolve }));
  }

  private take(heap: number | undefined): Thread {
    const thread = this.idle.findLast((other) => other.heap === heap) ?? this.start(heap);
    this.leaveIdle(thread);
    clearTimeout(thread.timer);
    Atomics.store(thread.stop, 0, 0);
    thread.worker.ref();
    return thread;
  }

  private start(heap: number | undefined): Thread {
    const stop = new Int32Array(new SharedArrayBuffer(4));
    const resourceLimits = { maxOldGenerationSizeMb: heap, maxYoungGenerationSizeMb: 24 };
    const worker = new Worker(new URL("thread.js", bundled(import.meta.url)), { resourceLimits, workerData: stop });
    const thread: Thread = { worker, heap, stop };
    const end = (cause: unknown): void => {
      this.threads.delete(worker);
      this.leaveIdle(thread);
      const isFull = (cause as { code?: string }).code === "ERR_WORKER_OUT_OF_MEMORY";
      thread.listener?.(isFull ? new OutOfMemory() : threadLost(cause));
    };
    this.threads.set(worker, thread);
    worker
      .on("message", (message) => thread.listener?.(message))
      .on("error", end)
      .on("exit", () => end("it was ended"));
    return thread;
  }

  /** Stops a task whose caller has given up. */
  private windDown(thread: Thread): void {
    Atomics.store(thread.stop, 0, 1);
    thread.worker.postMessage({ done: true, value: undefined } satisfies ToThread);
    thread.listener = (message) => message === "next batch" || this.rest(thread);
    if (!thread.stopsItself) thread.timer = setTimeout(() => this.end(thread), GRACE_MS).unref();
  }

  /** One idle thread of each heap size stays, so that a question after a pause does not wait for a new one. */
  private rest(thread: Thread): void {
    clearTimeout(thread.timer);
    thread.listener = undefined;
    if (!this.threads.has(thread.worker)) return;
    thread.worker.unref();
    this.idle.push(thread);
    const hasWarmer = (): boolean => this.idle.findLast(({ heap }) => heap === thread.heap) !== thread;
    thread.timer = setTimeout(() => hasWarmer() && this.end(thread), IDLE_MS).unref();
  }

  private leaveIdle(thread: Thread): void {
    this.idle = this.idle.filter((other) => other !== thread);
  }

  /** A caller who still waits hears that the thread is lost, and not what its stopped task returns. */
  private end(thread: Thread): Promise<unknown> {
    const { worker } = thread;
    this.leaveIdle(thread);
    clearTimeout(thread.timer);
    worker.removeAllListeners("message");
    if (!thread.stopsItself) return worker.terminate();
    Atomics.store(thread.stop, 0, 1);
    worker.ref();
    worker.postMessage("exit" satisfies ToThread);
    return new Promise((resolve) => worker.once("exit", resolve));
  }
}

/** The next batch is read while the thread works on this one. An error in it counts only if the task asks for it. */
function readAhead<B>(batches: AsyncIterator<B> | undefined): Promise<IteratorResult<B>> | undefined {
  const next = batches?.next();
  next?.catch(() => undefined);
  return next;
}

function outputOf(reply: Exclude<FromThread, string> | Problem): unknown {
  if (reply instanceof Problem) throw reply;
  if ("output" in reply) return reply.output;
  throw "problem" in reply ? new Problem(...reply.problem) : reply.bug;
}
