/** Runs synchronous steps in a worker thread, each under the time limit. */

import { Script } from "node:vm";
import { TooLarge } from "../../../schema/errors.ts";
import { messageOf } from "../../common/problem.ts";

export interface Step {
  /** Shared by the steps of one object. Once two of them have run out of time, the rest get only `HURRIED_MS` each. */
  owner: { timeouts: number };
  run(): void;
  /** Called when `run` was stopped at an arbitrary point. It must throw away whatever `run` may have left half done. */
  stopped(cause: string): void;
}

export interface StepOptions {
  /** The time limit for one step in milliseconds. With infinity, no watchdog is started. */
  time: number;
  /** The thread's memory limit in megabytes. It is used only in the message about running out. */
  memory: number;
  /** Holds the number of the running step, so that the parent knows which one ran out of memory. */
  progress: Int32Array;
  /** The steps that ran out of memory in earlier attempts. */
  skip: number[];
}

/** Node starts a watchdog thread for each timed script, which is slow. So one script runs all steps that begin within this time. */
const SLICE_MS = 100;
const HURRIED_MS = 200;

/** Node can put a time limit only on a script, and a script can reach our code only through a global variable. */
const globals = globalThis as { polyvaultRunSlice?: () => void };
const script = new Script("polyvaultRunSlice()");

function lateness(limit: number, time: number): string {
  const full = `the limit compute_time of ${time} ms`;
  if (limit === time) return `it ran out of time at ${full}`;
  return `it ran out of time at ${limit} ms, which is all that it got because two earlier computations on this object had reached ${full}`;
}

/** V8 has no class of its own for the limits on its stack, numbers, strings and containers. */
const ENGINE_LIMITS =
  /^Maximum (call stack|BigInt) size|maximum size exceeded|^Invalid string length|allocation failed/;

/** Any other error that a step does not deal with itself is a bug, and must not pass for a value that is too hard to check. */
function isLimit(error: unknown): boolean {
  return error instanceof TooLarge || (error instanceof RangeError && ENGINE_LIMITS.test(error.message));
}

export function runSteps(steps: Step[], { time, memory, progress, skip }: StepOptions): void {
  let next = 0;
  const limitOf = (step: Step): number => (step.owner.timeouts >= 2 ? Math.min(time, HURRIED_MS) : time);
  const slice = (): void => {
    const [end, limit] = [performance.now() + SLICE_MS, limitOf(steps[next])];
    do {
      progress[0] = next;
      if (skip.includes(next)) steps[next].stopped(`it ran out of memory at the limit compute_memory of ${memory} MB`);
      else steps[next].run();
      next++;
    } while (next < steps.length && limitOf(steps[next]) === limit && performance.now() < end);
  };
  globals.polyvaultRunSlice = slice;
  while (next < steps.length) {
    const limit = limitOf(steps[next]);
    try {
      if (time === Number.POSITIVE_INFINITY) slice();
      else script.runInThisContext({ timeout: Math.ceil(limit + SLICE_MS) });
    } catch (error) {
      const step = steps[next++];
      const timedOut = (error as { code?: string }).code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
      if (!timedOut && !isLimit(error)) throw error;
      if (timedOut && step) step.owner.timeouts++;
      step?.stopped(timedOut ? lateness(limit, time) : messageOf(error));
    }
  }
  globals.polyvaultRunSlice = undefined;
}
