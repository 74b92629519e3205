/** The actions that work on whole collections. */

import { setTimeout } from "node:timers/promises";
import { Audit, type JobReport, JobResult, JobStatus, MigrationStatus } from "../../contract/maintenance.ts";
import { editProperty, type PropertyEdit, RuleError } from "../../migrations/index.ts";
import { requireWrite } from "../access/rights.ts";
import { readableCollection } from "../access/visible.ts";
import { writableCollection } from "../access/writable.ts";
import type { Collection } from "../catalogue/collection.ts";
import { readInfo } from "../catalogue/documents/info.ts";
import { withAllowed } from "../catalogue/documents/json-schema.ts";
import { collectionScope } from "../catalogue/fields/scope.ts";
import type { PassPlan } from "../catalogue/state.ts";
import { splitRelease } from "../common/names.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import { requireRules } from "../compute/properties.ts";
import { parsePath } from "../language/paths.ts";
import { audit, auditAll } from "../maintenance/audit.ts";
import { newJob, putJob, readJob, statusOf } from "../maintenance/jobs/list.ts";
import { enlist, previewJob, runJobs } from "../maintenance/jobs/passes.ts";
import { JobCancelled, runAsJob } from "../maintenance/jobs/runner.ts";
import { emptyReport } from "../maintenance/jobs/transform.ts";
import { editMetadata } from "../maintenance/upgrade/metadata.ts";
import { migrate, migrationStatus, previewMigration, syncIndexes } from "../maintenance/upgrade/migrate.ts";
import { withLease } from "../stores/lease.ts";
import { type Editor, editCollection } from "../write/editor.ts";
import { action, common } from "./action.ts";
import type { Context } from "./context.ts";
import { choice, id, names, required, text } from "./parameters.ts";

const { collection, reason, dry_run } = common;

/** Starts background work and waits for it. After `query_time` it returns undefined, and the work goes on. */
export async function forAWhile<T>(
  context: Context,
  work: (background: Context) => Promise<T>,
): Promise<T | undefined> {
  const patience = new AbortController();
  const timer = setTimeout(Math.min(context.limits.query_time, 2 ** 31 - 1), undefined, {
    signal: patience.signal,
  }).catch(() => undefined);
  return Promise.race([context.inBackground(work), timer]).finally(() => patience.abort());
}

/** A dry run ends with its request. It is listed as a job, except in a store that cannot be written. */
async function previewTask(context: Context, found: Collection, task: PassPlan): Promise<JobResult> {
  if (context.store.readOnly) return { ...(await previewJob(context, found, task, () => undefined)), done: true };
  const job = newJob(context.caller, "preview", found.name, found.count);
  const preview = await runAsJob(context, job, ({ context, report }) =>
    previewJob(context, found, task, ({ examined, failed }) =>
      report({ done: examined, failures: failed.objects, failed: failed.count }),
    ),
  );
  return { ...preview, done: true, job: job.id };
}

/** Starts a pass over all objects, or joins it if it is under way. `prepare` updates the metadata as it starts. */
async function runTask(
  context: Context,
  found: Collection,
  task: PassPlan,
  args: { dry_run?: boolean; reason?: string },
  prepare: (editor: Editor) => Promise<void>,
): Promise<JobResult> {
  const { caller } = context;
  if (args.dry_run) return previewTask(context, found, task);
  const id = await editCollection(context, found, undefined, async (editor) => {
    const { job } = editor.state;
    if (
      job &&
      Object.entries(task).every(([key, value]) => JSON.stringify(Reflect.get(job, key)) === JSON.stringify(value))
    )
      return enlist(context, editor).then(() => job.id);
    if (job)
      throw new Problem(
        "conflict",
        `Another pass (${job.kind}) over ${found.name} is under way. Try again when it has ended, or cancel the job ${job.id}.`,
      );
    await prepare(editor);
    editor.state.job = { ...task, by: caller.name as string, reason: args.reason, report: emptyReport() };
    await enlist(context, editor);
    return editor.state.job.id;
  });
  await forAWhile(context, (background) =>
    withLease(background, "migration", () => runJobs(background, found.name)).then(() =>
      syncIndexes(background, found.name),
    ),
  );
  const entry = await readJob(context.store, id as string);
  if (entry?.state === "cancelled") throw new JobCancelled(entry);
  const { job, reports } = ((await context.catalogue.get(found.name)) as Collection).state;
  const running = job?.kind === task.kind;
  return { ...((running ? job.report : reports?.[task.kind]) as JobReport), done: !running, job: id };
}

/** New objects should carry the added properties too, so every entry lists them and the schema admits them. */
async function admitProperties(editor: Editor, properties: string[]): Promise<void> {
  const { entries, schema, schemaId } = await readInfo(editor.transaction, editor.state.name);
  for (const entry of entries)
    await editor.putEntry({ ...entry, properties: [...new Set([...entry.properties, ...properties])] });
  if (schema) await editor.replaceSchema(schemaId, withAllowed(schema, properties));
  await editor.redeclare();
}

export const maintainActions = {
  editProperty: action({
    help: "Renames, moves or deletes a property in every object of a collection, and in its schema, type information and indexes.",
    access: "account",
    long: true,
    parameters: {
      collection,
      action: required(choice("What to do.", ["rename", "move", "delete"])),
      property: required(text("The property's path.", 200)),
      to: text("Its new name or path.", 200),
      reason,
      dry_run,
    },
    result: JobResult,
    status: { code: 202, when: ({ done }) => !done },
    async run(context, args) {
      const found = await writableCollection(context, args.collection);
      const edit: PropertyEdit = {
        action: args.action,
        property: args.property,
        ...(args.to !== undefined && { to: args.to }),
      };
      try {
        editProperty({}, edit);
        if (!found.state.job) collectionScope(found, context.remarks).resolve(parsePath(args.property), "presence");
        return await runTask(context, found, { kind: "edit", edit }, args, (editor) => editMetadata(editor, edit));
      } catch (error) {
        throw error instanceof RuleError ? invalidParameter(error.message) : error;
      }
    },
  }),

  addProperties: action({
    help: "Computes properties for every object of a collection that lacks them. It resumes after an interruption.",
    access: "account",
    long: true,
    parameters: { collection, properties: required(names("The properties to add.")), reason, dry_run },
    result: JobResult,
    status: { code: 202, when: ({ done }) => !done },
    async run(context, args) {
      const found = await writableCollection(context, args.collection);
      const [type] = found.objectTypes();
      if (!type) throw invalidParameter(`${found.name} holds no objects of a type whose properties can be computed.`);
      const properties = requireRules(type, args.properties);
      return runTask(context, found, { kind: "compute", properties }, args, (editor) =>
        admitProperties(editor, properties),
      );
    },
  }),

  verify: action({
    help: "Audits the next stored objects as an insert would check them. Pass `next` as `after` to go on. At the end of a release, its digest is recomputed.",
    access: "account",
    long: true,
    parameters: { collection, after: id("Start after this id.") },
    result: Audit,
    run: async (context, args) => audit(context, await readableCollection(context, args.collection), args.after),
  }),

  verifyAll: action({
    help: "Audits a whole collection or release as a job, whose failures are the wrong objects. A long one goes on in the background.",
    access: "account",
    long: true,
    parameters: { collection },
    result: JobStatus,
    status: { code: 202, when: ({ ended }) => ended === undefined },
    async run(context, args) {
      const found = await readableCollection(context, args.collection);
      requireWrite(context.caller, splitRelease(found.name).live);
      const job = newJob(context.caller, "verify", found.name, found.count);
      await context.store.write((transaction) => putJob(transaction, job));
      // The job's entry tells of a problem that has ended it. Any other error is a bug, and must be logged.
      await forAWhile(context, (background) =>
        runAsJob(background, job, (running) => auditAll(running, found)).catch((error) => {
          if (!(error instanceof Problem)) throw error;
        }),
      );
      return statusOf((await readJob(context.store, job.id)) ?? job);
    },
  }),

  migrationStatus: action({
    help: "Which collections are current, and how far a migration has come.",
    access: "admin",
    parameters: {},
    result: MigrationStatus,
    run: migrationStatus,
  }),

  migrate: action({
    help: "Upgrades all outdated collections, and adopts those that another program wrote. A long migration goes on in the background.",
    access: "admin",
    long: true,
    parameters: { dry_run },
    result: MigrationStatus,
    status: { code: 202, when: ({ running }) => running },
    run: async (context, args) =>
      args.dry_run
        ? previewMigration(context)
        : ((await forAWhile(context, (background) => migrate(background, { adopt: true }))) ??
          migrationStatus(context)),
  }),
};
