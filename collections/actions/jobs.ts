/** The actions that show and cancel jobs. */
import { JobStatus } from "../../contract/maintenance.ts";
import { quote } from "../../schema/json.ts";
import { hasGrantAt } from "../access/rights.ts";
import { findCollection } from "../access/visible.ts";
import { splitRelease } from "../common/names.ts";
import { Problem } from "../common/problem.ts";
import { allJobs, type JobEntry, readJob, statusOf } from "../maintenance/jobs/list.ts";
import { cancelJob } from "../maintenance/jobs/runner.ts";
import { action } from "./action.ts";
import type { Context } from "./context.ts";
import { required, text } from "./parameters.ts";

const id = required(text("The job's id.", 100));

/** A job is shown to those who may write to its collection. */
function maySee({ caller }: Context, { collection }: JobEntry): boolean {
  return hasGrantAt(caller, splitRelease(collection).live, "write");
}

async function findJob(context: Context, id: string): Promise<JobEntry> {
  const job = await readJob(context.store, id);
  if (job && maySee(context, job)) return job;
  throw new Problem("not_found", `There is no job ${quote(id)} on a collection that you may write to.`);
}

export const jobActions = {
  jobs: action({
    help: "The running and the recent jobs on the collections that the caller may write to, newest first.",
    access: "account",
    parameters: { collection: text("Only the jobs on this collection and its releases.", 200) },
    result: JobStatus.array(),
    async run(context, args) {
      const only = args.collection === undefined ? undefined : (await findCollection(context, args.collection)).name;
      const wanted = ({ collection }: JobEntry): boolean =>
        !only || [collection, splitRelease(collection).live].includes(only);
      return (await allJobs(context.store))
        .filter((job) => maySee(context, job) && wanted(job))
        .map(statusOf)
        .reverse();
    },
  }),

  job: action({
    help: "One job, with its progress and the objects that it has failed on.",
    access: "account",
    parameters: { id },
    result: JobStatus,
    run: async (context, args) => statusOf(await findJob(context, args.id)),
  }),

  cancelJob: action({
    help: "Stops a job. What it has written so far stays.",
    access: "account",
    parameters: { id },
    result: JobStatus,
    async run(context, args) {
      const job = await findJob(context, args.id);
      if (job.state === "done") throw new Problem("conflict", `The job ${job.id} is done already.`);
      await cancelJob(context, job);
      return statusOf(await findJob(context, args.id));
    },
  }),
};
