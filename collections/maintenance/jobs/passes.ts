/**
 * Passes over a whole collection. Each batch is written in one transaction with the position that it reached, so a
 * pass resumes after a kill and treats no object twice.
 */

import type { Example, JobReport } from "../../../contract/maintenance.ts";
import { jsonEqual } from "../../../schema/json.ts";
import { requireStillReadable } from "../../access/visible.ts";
import { addColumns, lacksDigests } from "../../catalogue/changes.ts";
import type { Collection } from "../../catalogue/collection.ts";
import type { Checkpoint, CollectionState, PassPlan } from "../../catalogue/state.ts";
import { FORMS_VERSION } from "../../catalogue/state.ts";
import { PARSED_SIZE } from "../../common/memory.ts";
import { isReleaseName } from "../../common/names.ts";
import { idOf, objectsById, revisionOf } from "../../stores/documents.ts";
import type { Id, StoredObject } from "../../stores/store.ts";
import { idsAfter } from "../../stores/walk.ts";
import type { WriteContext } from "../../write/context.ts";
import { type Editor, editCollection } from "../../write/editor.ts";
import { upgradeMetadata } from "../upgrade/metadata.ts";
import { type JobEntry, newJob, putJob } from "./list.ts";
import { JobCancelled, type RunningJob, runAsJob } from "./runner.ts";
import { addToReport, emptyReport, type Transformed, transform } from "./transform.ts";

export type OnProgress = (collection: string, done: number, total: number) => void;

const BATCH = 500;

export function refreshTask(
  context: WriteContext,
  { fields }: CollectionState,
): Extract<PassPlan, { kind: "refresh" }> {
  const stale = [...fields].filter(([, field]) => field.stale).map(([name]) => name);
  return { kind: "refresh", rules: context.upgrader.fingerprint, forms: FORMS_VERSION, stale };
}

export function needsRefresh(context: WriteContext, state: CollectionState): boolean {
  const { forms, stale } = refreshTask(context, state);
  return (
    state.adopting === true ||
    state.misplaced === true ||
    needsUpgrade(context, state) ||
    state.forms !== forms ||
    stale.length > 0 ||
    lacksDigests(state)
  );
}

/** A release is never upgraded. Only its search keys and canonical forms are renewed. */
function needsUpgrade({ upgrader }: WriteContext, { name, rules }: CollectionState): boolean {
  return rules !== upgrader.fingerprint && !isReleaseName(name);
}

export async function nextObjects(
  context: WriteContext,
  collection: Collection,
  after: Id | undefined,
  most = BATCH,
): Promise<{ objects: StoredObject[]; last: Id | undefined }> {
  const { store, deadline, memory, caller } = context;
  await memory.reserveBatch(collection.batchSize(most) * collection.largestObject * PARSED_SIZE);
  const ids = await idsAfter(store, collection, after, collection.batchSize(most), deadline);
  const found = await objectsById(store, collection, ids);
  // A collection that awaits adoption has no uid, and only an administrator's dry run reads it.
  if (caller.token && collection.uid) await requireStillReadable(context, collection);
  return { objects: ids.flatMap((id) => found.get(id) ?? []), last: ids.at(-1) };
}

/** All objects of a collection in the order of their ids, a batch at a time. Writes in between may show. */
export async function* batchesOf(context: WriteContext, collection: Collection): AsyncGenerator<StoredObject[]> {
  let batch = await nextObjects(context, collection, undefined);
  for (; batch.last !== undefined; batch = await nextObjects(context, collection, batch.last)) yield batch.objects;
}

/** Finishes the pass that a collection has begun, and then refreshes it if it needs that, or if asked to `retry`. */
export async function runJobs(
  context: WriteContext,
  name: string,
  onProgress?: OnProgress,
  retry = false,
): Promise<Partial<Record<PassPlan["kind"], JobReport>>> {
  const reports: Partial<Record<PassPlan["kind"], JobReport>> = {};
  for (;;) {
    const collection = await context.catalogue.get(name);
    if (!collection) return reports;
    const { state } = collection;
    const { job } = state;
    if (!job && !needsRefresh(context, state) && !(retry && !reports.refresh)) return reports;
    const startedUnderOtherRules =
      job?.kind === "refresh" && (job.rules !== context.upgrader.fingerprint || job.forms !== FORMS_VERSION);
    if (!job || (startedUnderOtherRules && !state.adopting)) {
      await editCollection(context, name, undefined, (editor) => startRefresh(context, editor, job));
    } else if (job.id === undefined) {
      await editCollection(context, name, undefined, (editor) => enlist(context, editor));
    } else {
      const entry = { ...newJob(context.caller, job.kind, name, state.count), id: job.id };
      const report = await runAsJob(context, entry, (running) => finishPass(running, entry, onProgress));
      if (!(job.kind === "refresh" && reports.refresh)) reports[job.kind] = report;
    }
  }
}

/** Enters the collection's pass in the list of jobs, unless it is there. */
export async function enlist({ caller }: WriteContext, { transaction, state }: Editor): Promise<void> {
  if (!state.job || state.job.id !== undefined) return;
  const entry = newJob(caller, state.job.kind, state.name, state.count);
  await putJob(transaction, entry);
  state.job.id = entry.id;
}

async function finishPass(running: RunningJob, entry: JobEntry, onProgress?: OnProgress): Promise<JobReport> {
  const { context } = running;
  const name = entry.collection;
  for (;;) {
    await context.deadline.pause();
    const collection = await context.catalogue.get(name);
    const job = collection?.state.job;
    if (!collection || job?.id !== entry.id) throw new JobCancelled(entry);
    const { state } = collection;
    const { objects, last } = await nextObjects(context, collection, job.after);
    const outcomes = await transform(context, collection, job, objects);
    const [finished, { examined, failed }] = await editCollection(context, collection, undefined, async (editor) => {
      const finished = await writeBatch(editor, state, outcomes, last);
      return [
        finished,
        finished ?? (editor.state.job?.id === job.id ? editor.state.job : job)?.report ?? job.report,
      ] as const;
    });
    running.report({
      done: examined,
      total: Math.max(examined, state.count),
      failures: failed.objects,
      failed: failed.count,
    });
    onProgress?.(name, examined, state.adopting ? 0 : state.count);
    if (finished) return finished;
  }
}

async function startRefresh(context: WriteContext, editor: Editor, seen: Checkpoint | undefined): Promise<void> {
  const { state } = editor;
  if (!sameJob(state.job, seen)) return;
  if (needsUpgrade(context, state)) await upgradeMetadata(editor, context.upgrader);
  addColumns(state);
  state.job = {
    ...refreshTask(context, state),
    id: seen?.id,
    by: context.caller.name as string,
    report: emptyReport(),
  };
  await enlist(context, editor);
}

function sameJob(a: Checkpoint | undefined, b: Checkpoint | undefined): boolean {
  return jsonEqual(a as never, b as never);
}

/**
 * Writes one batch and moves the job's position past it. Returns the report when the job has ended. Nothing is written
 * if another process has written the batch already. An object that was changed meanwhile is left for the next batch.
 */
async function writeBatch(
  editor: Editor,
  seen: CollectionState,
  outcomes: Transformed[],
  last: Id | undefined,
): Promise<JobReport | undefined> {
  const { state } = editor;
  const job = state.job as Checkpoint;
  if (!sameJob(job, seen.job)) return undefined;
  if (last === undefined) return finish(state, job);
  let written = outcomes;
  if (state.revision !== seen.revision) {
    const ids = outcomes.map(({ before }) => idOf(before));
    const now = await editor.transaction.objects(editor.table, ids);
    const revisions = new Map(now.map((object) => [idOf(object), revisionOf(object.document)]));
    // The batch ends before the first changed object, so that a busy collection cannot hold it up for ever.
    const end = outcomes.findIndex(({ before }) => revisions.get(idOf(before)) !== revisionOf(before.document));
    if (end === 0) return undefined;
    if (end > 0) written = outcomes.slice(0, end);
  }
  const replaced = written.flatMap(({ before, after }): [StoredObject, StoredObject][] =>
    after ? [[before, after]] : [],
  );
  await editor.apply({ replaced, largest: Math.max(0, ...written.map(({ size }) => size)) });
  addToReport(job.report, written);
  job.after = written === outcomes ? last : idOf((written.at(-1) as Transformed).before);
  return undefined;
}

function finish(state: CollectionState, job: Checkpoint): JobReport {
  if (job.kind === "refresh") {
    for (const name of job.stale) delete state.fields.get(name)?.stale;
    Object.assign(state, { rules: job.rules, forms: job.forms, adopting: undefined, misplaced: undefined });
  }
  state.reports = { ...state.reports, [job.kind]: job.report };
  state.job = undefined;
  return job.report;
}

/** What a pass would do, with the first objects that it would change. */
export async function previewJob(
  context: WriteContext,
  collection: Collection,
  task: PassPlan,
  afterBatch: (report: JobReport) => void,
): Promise<JobReport & { examples: Example[] }> {
  const job: Checkpoint = { ...task, by: `${context.caller.name}`, report: emptyReport() };
  const examples: Example[] = [];
  for await (const objects of batchesOf(context, collection)) {
    const outcomes = await transform(context, collection, job, objects, true);
    addToReport(job.report, outcomes);
    examples.push(
      ...outcomes
        .filter(({ changed }) => changed)
        .slice(0, 5 - examples.length)
        .map(example),
    );
    afterBatch(job.report);
  }
  return { ...job.report, examples };
}

function example({ before: { document: old }, after }: Transformed): Example {
  const { _polyDB, _attrs, ...document } = (after as StoredObject).document;
  const keys = Object.keys(document);
  return {
    id: old._id as Id,
    added: keys.filter((key) => !(key in old)),
    removed: Object.keys(old).filter((key) => !(key in document) && key !== "_polyDB" && key !== "_attrs"),
    changed: keys.filter((key) => key in old && !jsonEqual(old[key], document[key])),
  };
}
