/** The list of jobs. It is in the store, so that every process can show and cancel the jobs of the others. */
import { randomBytes } from "node:crypto";
import type { JobStatus } from "../../../contract/maintenance.ts";
import { stringifyJson } from "../../../schema/json.ts";
import { parseOwnJson } from "../../../schema/json-text.ts";
import type { Caller } from "../../access/rights.ts";
import { type Holder, isLive } from "../../stores/lease.ts";
import type { Reader, Transaction } from "../../stores/store.ts";

export interface JobEntry extends JobStatus {
  /** The process that works on it. A cancelled job keeps its holder until the work has really stopped. */
  holder?: Holder;
}

/** How many jobs that have ended stay in the list. */
const KEPT = 200;
const KEPT_ROUTINE = 20;

/** The id starts with the time, so the list is in the order of starting. */
export function newJob(caller: Caller, kind: JobStatus["kind"], collection: string, total: number): JobEntry {
  const id = `${Date.now().toString(36)}-${randomBytes(4).toString("hex")}`;
  const [by, started] = [`${caller.name}`, new Date().toISOString()];
  return { id, kind, collection, state: "waiting", done: 0, total, failures: [], failed: 0, by, started };
}

const parseJob = (text: string): JobEntry => parseOwnJson(text) as unknown as JobEntry;

export async function readJob(reader: Reader, id: string): Promise<JobEntry | undefined> {
  const text = /^[\w-]+$/.test(id) ? await reader.record("job", id) : undefined;
  return text === undefined ? undefined : parseJob(text);
}

/** Oldest first. */
export async function allJobs(reader: Reader): Promise<JobEntry[]> {
  return (await reader.records("job")).map(([, text]) => parseJob(text));
}

export function putJob(transaction: Transaction, job: JobEntry): Promise<void> {
  return transaction.putRecord("job", job.id, stringifyJson(job));
}

export async function forgetOldJobs(transaction: Transaction): Promise<void> {
  const over = (await allJobs(transaction)).filter((job) => statusOf(job).state !== "waiting" && !isAtWork(job));
  // Writes start these by themselves, and they must not crowd out the jobs that somebody has asked for.
  const isRoutine = ({ kind, state }: JobEntry): boolean =>
    state === "done" && (kind === "index" || kind === "recount");
  const [routine, others] = [over.filter(isRoutine), over.filter((job) => !isRoutine(job))];
  for (const { id } of [...routine.slice(0, -KEPT_ROUTINE), ...others.slice(0, -KEPT)])
    await transaction.putRecord("job", id, undefined);
}

/** The ids of the jobs that this process works on. They are alive even while a long write holds up their renewal. */
export const runningHere = new Set<string>();

export function isAtWork({ id, holder }: JobEntry): boolean {
  return holder !== undefined && (runningHere.has(id) || isLive(holder));
}

export function statusOf(job: JobEntry): JobStatus {
  const { holder, ...status } = job;
  const isHeld = job.state === "running" || (job.state === "waiting" && holder !== undefined);
  return isHeld && !isAtWork(job) ? { ...status, state: "interrupted" } : status;
}
