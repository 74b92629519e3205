import { mapValues } from "../../schema/json.ts";
import { Problem } from "./problem.ts";

const MEGABYTE = 1024 * 1024;

/** The limits that an operator can set, each with its default and its help. */
export const limitDeclarations = {
  body_size: [32 * MEGABYTE, "The most bytes in the body of an insert, after decompression."],
  request_size: [4 * MEGABYTE, "The most bytes in any other request body, after decompression."],
  filter_size: [1000, "The most operators in one filter, projection or pipeline."],
  page_size: [100_000, "The most objects, ids or values in one answer. Cursors and exports go on past it."],
  answer_size: [48 * MEGABYTE, "The most bytes in one answer, and in what a pipeline holds while it runs."],
  batch_size: [10_000, "The most objects in one insert or one computation."],
  query_time: [30_000, "Milliseconds after which a query, or one step of an export, is stopped."],
  compute_time: [10_000, "Milliseconds after which the computation of one property of one object is stopped."],
  batch_time: [300_000, "Milliseconds after which a contributor's whole insert or computation is stopped."],
  compute_memory: [512, "Megabytes of heap for each worker thread."],
  memory_budget: [
    0,
    "The most bytes that all requests together hold, beside the largest one. 0 takes a third of the heap.",
  ],
  wait_time: [
    5000,
    "Milliseconds that an anonymous request waits for memory or for a worker thread before it gets a 503.",
  ],
  cache_size: [128 * MEGABYTE, "The most bytes of columns held in memory. With 0, every question reads documents."],
  computed_size: [
    256 * MEGABYTE,
    "The most bytes in the store for values computed on demand. Anonymous callers have this much, and so have accounts.",
  ],
  mongo_connections: [1000, "The most open connections to the port for MongoDB's protocol."],
  mongo_cursors: [4000, "The most open cursors on that port. One connection gets a quarter of them."],
  mongo_cursor_size: [
    128 * MEGABYTE,
    "The most bytes that those cursors hold: queries, and unread results of pipelines.",
  ],
} as const satisfies Record<string, readonly [number, string]>;

export type Limits = Record<keyof typeof limitDeclarations, number>;

export const defaultLimits = mapValues(limitDeclarations, ([value]) => value) as Limits;

export function limitExceeded(limits: Limits, name: keyof Limits, what: string, advice = ""): Problem {
  const code = name === "body_size" || name === "request_size" ? "too_large" : "limit_exceeded";
  return new Problem(code, `${what} passes the limit ${name} of ${limits[name]}. ${advice}`.trim(), { limit: name });
}

export function tooManyRequests(most: number, wait: string): Problem {
  const detail = `This address passed the limit rate_limit of ${most} requests a minute. Try again in ${wait}.`;
  return new Problem("rate_limit", detail, { limit: "rate_limit" });
}
