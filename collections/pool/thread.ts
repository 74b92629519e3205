/** The entry point of each thread of the pool. It runs one task at a time. */
import { getPriority, setPriority } from "node:os";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { JsonObject } from "../../schema/json.ts";
import { Problem, type ProblemCode } from "../common/problem.ts";
import { type Task, tasksByName } from "./task.ts";

type Next = IteratorResult<unknown, undefined>;

export type ToThread = "exit" | { module: string; name: string; input: unknown; ready: Next[] } | Next;

/** An error loses its class on the way between threads, so a `Problem` travels as its parts. Any other error is a bug. */
export type FromThread =
  "next batch" | { output: unknown } | { problem: [ProblemCode, string, JsonObject] } | { bug: unknown };

// The thread that answers requests goes first. Only on Linux is a priority that of one thread alone.
if (process.platform === "linux") setPriority(Math.min(19, getPriority() + 15));

const port = parentPort as MessagePort;
const send = (message: FromThread): void => port.postMessage(message);
const isStopped = (): boolean => Atomics.load(workerData as Int32Array, 0) === 1;
let receive: ((batch: Next) => void) | undefined;

function askForBatch(): Promise<Next> {
  return new Promise((resolve) => {
    receive = resolve;
    send("next batch");
  });
}

async function* batches(ready: Next[]): AsyncGenerator<never> {
  while (!isStopped()) {
    const next = ready.shift() ?? (await askForBatch());
    if (next.done && !isStopped()) return;
    if (!next.done) yield next.value as never;
  }
  throw new Problem("cancelled", "The task was stopped.");
}

port.on("message", async (message: ToThread) => {
  // In a thread, this ends only the thread.
  if (message === "exit") process.exit();
  if (!("module" in message)) return receive?.(message);
  try {
    if (!tasksByName.has(message.name)) await import(message.module);
    const task = tasksByName.get(message.name) as Task<unknown, unknown>;
    send({
      output: await task.work(message.input, { batches: batches(message.ready), isStopped }),
    });
  } catch (error) {
    send(error instanceof Problem ? { problem: [error.code, error.message, error.details] } : { bug: error });
  }
});
