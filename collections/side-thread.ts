/**
 * A long pipeline or export makes so much garbage that collecting it would hold up every other request, however finely the
 * work is sliced. So a server moves such a call to a side thread, which has a heap of its own and opens the same store. A
 * call starts on the event loop, where most end, and starts again in the thread if it proves long.
 */

import { Worker } from "node:worker_threads";
import type { JsonObject } from "../schema/json.ts";
import type { Caller } from "./access/rights.ts";
import type { Context } from "./actions/context.ts";
import { setEtag } from "./common/context.ts";
import { isProblem, messageOf, Problem, type ProblemCode } from "./common/problem.ts";
import type { PlainRemarks } from "./common/remarks.ts";
import type { Requester } from "./common/requester.ts";
import { workerFile } from "./common/threads.ts";
import type { Task } from "./compute/worker.ts";

/** A call that needs more turns on the event loop than this is long. */
const INLINE_TURNS = 50;
const IDLE_MS = 60_000;

export interface Call {
  id: number;
  name: string;
  args: Record<string, unknown>;
  caller: Caller;
  requester: Requester;
  time: number;
  /** The collections that the main thread is still seeding. */
  arriving: readonly string[];
  /** Set to 1 when the caller has gone or the time is up. */
  stop: Int32Array;
}

/** An error loses its class on the way between threads, so it travels as a value. */
export type Outcome =
  { value: unknown } | { problem: [ProblemCode, string, JsonObject] } | { error: unknown; code?: string };

/** With `hasText`, the result has a stream `text`, which stays in the thread and is fetched piece by piece. */
export interface Reply {
  id: number;
  outcome: Outcome;
  remarks: PlainRemarks;
  hasText?: boolean;
}

/** The thread sends its mathematics back, so that the process has one pool of workers. */
export type FromThread = Reply | { id: number; taskId: number; task: Task };
export type ToThread = Call | { id: number; text: "next" | "end" } | { taskId: number; outcome: Outcome } | "close";

/** A call that the thread has been given, until its result or the last piece of its text has arrived. */
interface OpenCall {
  context: Context;
  thread: Worker;
  stop: Int32Array;
  settle?(reply: Pick<Reply, "outcome" | "hasText">): void;
}

/** An action throws this to say at once that it will be long. */
class Moving extends Error {}

export function outcomeOf(work: Promise<unknown>): Promise<Outcome> {
  const failure = (error: unknown): Outcome => {
    if (error instanceof Problem) return { problem: [error.code, error.message, error.details] };
    return { error, code: (error as { code?: string }).code };
  };
  return work.then((value) => ({ value }), failure);
}

export function unwrap(outcome: Outcome): unknown {
  if ("value" in outcome) return outcome.value;
  if ("problem" in outcome) throw new Problem(...outcome.problem);
  throw Object.assign(outcome.error as Error, { code: outcome.code });
}

export class SideThread {
  private readonly calls = new Map<number, OpenCall>();
  /** The requesters who have had a long call while this thread has lived. Their calls come here at once. */
  private readonly regulars = new Set<string>();
  private thread: Worker | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private lastId = 0;

  constructor(
    /** What the thread opens its vault with. */
    private readonly options: object,
  ) {}

  async run(
    context: Context,
    name: string,
    args: Call["args"],
    inline: (context: Context) => Promise<unknown>,
  ): Promise<unknown> {
    const { requester } = context.deadline;
    if (this.regulars.has(requester.id)) return this.runInThread(context, name, args);
    // The text of a result is read afterwards, when the call can no longer start again.
    let mayMove = true;
    const brief: Context = {
      ...context,
      deadline: context.deadline.orUntil(({ turns }) => mayMove && turns > INLINE_TURNS),
      moveAside() {
        throw new Moving();
      },
    };
    try {
      return await inline(brief);
    } catch (error) {
      if (isProblem(error, "cancelled")) {
        context.deadline.check();
        this.regulars.add(requester.id);
      } else if (!(error instanceof Moving)) throw error;
    } finally {
      mayMove = false;
    }
    return this.runInThread(context, name, args);
  }

  async close(): Promise<void> {
    const { thread } = this;
    clearTimeout(this.idleTimer);
    this.thread = undefined;
    this.regulars.clear();
    if (!thread) return;
    thread.postMessage("close" satisfies ToThread);
    await new Promise((resolve) => thread.once("exit", resolve));
  }

  private async runInThread(context: Context, name: string, args: Call["args"]): Promise<unknown> {
    const { caller, deadline, catalogue } = context;
    const [id, stop] = [++this.lastId, new Int32Array(new SharedArrayBuffer(4))];
    clearTimeout(this.idleTimer);
    this.thread ??= this.start();
    const call: OpenCall = { context, thread: this.thread, stop };
    this.calls.set(id, call);
    // The thread stops a moment earlier, because it knows whether the call was slow or was kept waiting.
    const time = deadline.remaining - 200;
    const { arriving } = catalogue;
    const message = { id, name, args, caller, requester: deadline.requester, time, arriving, stop };
    // A text may never be read, as after a HEAD request, so it is the end of the request that ends the call.
    context.memory.whenFreed(() => this.end(id, call));
    const { value, hasText } = await this.ask(call, message);
    if (context.remarks.etag !== undefined) setEtag(context, context.remarks.etag);
    return hasText ? { ...(value as object), text: this.textOf(id, call) } : value;
  }

  private async *textOf(id: number, call: OpenCall): AsyncGenerator<string> {
    for (;;) {
      call.context.deadline.renew();
      const piece = (await this.ask(call, { id, text: "next" })).value as IteratorResult<string>;
      if (piece.done) return;
      yield piece.value;
    }
  }

  private async ask(call: OpenCall, message: ToThread): Promise<{ value: unknown; hasText?: boolean }> {
    const { context, thread, stop } = call;
    if (thread !== this.thread) throw new Problem("worker_failed", "The thread for long requests has stopped.");
    const replied = new Promise<Pick<Reply, "outcome" | "hasText">>((settle) => {
      call.settle = settle;
    });
    thread.postMessage(message);
    try {
      const { outcome, hasText } = await context.deadline.watch(replied, () => Atomics.store(stop, 0, 1));
      return { value: unwrap(outcome), hasText };
    } catch (error) {
      throw error instanceof Problem && error.details.limit === "query_time" ? context.deadline.expired() : error;
    }
  }

  private end(id: number, { thread, stop, settle }: OpenCall): void {
    Atomics.store(stop, 0, 1);
    thread.postMessage({ id, text: "end" } satisfies ToThread);
    settle?.({ outcome: { problem: ["cancelled", "The caller went away.", {}] } });
    this.calls.delete(id);
    if (this.calls.size === 0) this.idleTimer = setTimeout(() => this.close(), IDLE_MS).unref();
  }

  private start(): Worker {
    const thread = new Worker(workerFile("#side-thread"), { workerData: this.options });
    thread.on("message", async (message: FromThread) => {
      const call = this.calls.get(message.id);
      if ("task" in message) {
        const { context } = call ?? {};
        const work = context?.workers.pool.run(message.task, context.deadline);
        const outcome = await outcomeOf(work ?? Promise.reject(new Problem("cancelled", "The caller went away.")));
        thread.postMessage({ taskId: message.taskId, outcome } satisfies ToThread);
      } else if (call) {
        call.context.remarks.absorb(message.remarks);
        call.settle?.(message);
      }
    });
    return thread.on("error", (error) => {
      if (this.thread !== thread) return;
      this.thread = undefined;
      const detail = `The thread for long requests stopped (${messageOf(error)}). A new one is ready.`;
      for (const { settle } of this.calls.values()) settle?.({ outcome: { problem: ["worker_failed", detail, {}] } });
    });
  }
}
