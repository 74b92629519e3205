/** Runs a pass over a collection as a job: keeps its entry in the list up to date, and stops it when it is cancelled. */
import { setTimeout } from "node:timers/promises";
import type { JobStatus } from "../../../contract/maintenance.ts";
import { isProblem, messageOf, Problem } from "../../common/problem.ts";
import { RENEWAL_MS, thisHolder } from "../../stores/lease.ts";
import { stateKind } from "../../stores/store.ts";
import type { WriteContext } from "../../write/context.ts";
import { editCollection } from "../../write/editor.ts";
import { forgetOldJobs, type JobEntry, putJob, readJob, runningHere } from "./list.ts";

/** How often a running job writes its progress, and looks whether it has been cancelled. */
const REPORT_MS = 500;

export class JobCancelled extends Problem {
  constructor({ id }: JobEntry) {
    super("conflict", `The job ${id} was cancelled.`, { job: id });
  }
}

/** Background work may be cancelled, or lose its collection to a drop or a rename. Neither is a failure. */
export function wasCalledOff(error: unknown): boolean {
  return error instanceof JobCancelled || isProblem(error, "unknown_collection");
}

export interface RunningJob {
  /** The context for the work, whose deadline ends when the job is cancelled. */
  context: WriteContext;
  cancelled: AbortSignal;
  report(progress: Partial<Pick<JobStatus, "done" | "total" | "failures" | "failed">>): void;
}

/** If the list has an entry with the job's id, because the job was waiting or interrupted, that one goes on. */
export async function runAsJob<T>(
  context: WriteContext,
  given: JobEntry,
  work: (job: RunningJob) => Promise<T>,
): Promise<T> {
  const { store } = context;
  const job = await start(context, given);
  const [cancellation, ending] = [new AbortController(), new AbortController()];
  let unsaved = false;
  const save = (changes: Partial<JobEntry>): Promise<void> =>
    store.write(async (transaction) => {
      const stored = await readJob(transaction, job.id);
      const staysCancelled = stored?.state === "cancelled" && changes.state !== "done";
      if (stored)
        await putJob(transaction, {
          ...job,
          ...changes,
          ...(staysCancelled && { state: "cancelled", error: undefined }),
        });
    });
  const watch = async (): Promise<void> => {
    for (let savedAt = Date.now(); await setTimeout(REPORT_MS, true, { signal: ending.signal }).catch(() => false); ) {
      try {
        if (((await readJob(store, job.id))?.state ?? "cancelled") === "cancelled") cancellation.abort();
        if (!unsaved && Date.now() < savedAt + RENEWAL_MS) continue;
        [unsaved, savedAt] = [false, Date.now()];
        await save({ holder: thisHolder() });
      } catch {
        // If the store stays out of reach, the work itself fails, and reports that.
      }
    }
  };
  const watching = watch();
  const end = async (outcome: Partial<JobEntry>): Promise<void> => {
    ending.abort();
    await watching;
    const saved = save({ ...outcome, holder: undefined, ended: new Date().toISOString() });
    // An entry that cannot be written shows as interrupted.
    await saved.catch(() => undefined);
    runningHere.delete(job.id);
  };
  try {
    const deadline = context.deadline.orUntil(() => cancellation.signal.aborted);
    const report: RunningJob["report"] = (progress) => {
      Object.assign(job, progress);
      unsaved = true;
    };
    const run = (): Promise<T> => {
      unsaved ||= job.state === "waiting";
      job.state = "running";
      return work({ context: { ...context, deadline, jobSeats: undefined }, cancelled: cancellation.signal, report });
    };
    const result = await (context.jobSeats?.during(deadline, run) ?? run());
    await end({ state: "done", total: job.done });
    return result;
  } catch (error) {
    const wasStopped = isProblem(error, "cancelled");
    await end(wasStopped ? { state: "interrupted" } : { state: "failed", error: messageOf(error) });
    throw cancellation.signal.aborted ? new JobCancelled(job) : error;
  }
}

async function start({ store, jobSeats, deadline }: WriteContext, given: JobEntry): Promise<JobEntry> {
  const job = await store.write(async (transaction) => {
    const stored = await readJob(transaction, given.id);
    if (stored?.state === "cancelled") throw new JobCancelled(stored);
    const state = await transaction.record(stateKind(given.collection), given.collection);
    if (state === undefined) throw new Problem("unknown_collection", `There is no collection ${given.collection}.`);
    // Writing the state again makes this transaction conflict with a simultaneous drop or rename.
    await transaction.putRecord(stateKind(given.collection), given.collection, state);
    const started: JobEntry = {
      ...given,
      ...stored,
      state: jobSeats?.isFullFor(deadline.requester) ? "waiting" : "running",
      holder: thisHolder(),
      error: undefined,
      ended: undefined,
    };
    await putJob(transaction, started);
    await forgetOldJobs(transaction);
    return started;
  });
  runningHere.add(job.id);
  return job;
}

/** What the job has written stays. A job that is done or cancelled already is left as it is. */
export async function cancelJob(context: WriteContext, { id, collection }: JobEntry): Promise<void> {
  await editCollection(context, collection, undefined, async ({ transaction, state }) => {
    const job = await readJob(transaction, id);
    if (!job || job.state === "done" || job.state === "cancelled") return;
    await putJob(transaction, { ...job, state: "cancelled", ended: new Date().toISOString() });
    // An adoption has counted the objects up to its position, so the next migration must go on from there.
    if (state.job?.id === id) state.job = state.adopting ? { ...state.job, id: undefined } : undefined;
  });
}
