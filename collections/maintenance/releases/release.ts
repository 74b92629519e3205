/**
 * A release is a copy of a collection in a table of its own, with its own search keys and indexes, so it is read like any
 * collection. It is listed, and can be read, only once the copy is whole.
 */
import type { Release } from "../../../contract/maintenance.ts";
import { quote } from "../../../schema/json.ts";
import { Collection } from "../../catalogue/collection.ts";
import { infoDocuments } from "../../catalogue/documents/info.ts";
import { clearLeftovers, markLeftover } from "../../catalogue/leftovers.ts";
import { type CollectionState, parseState, putState, readState } from "../../catalogue/state.ts";
import { RELEASE_NAME } from "../../common/names.ts";
import { Problem } from "../../common/problem.ts";
import { withLease } from "../../stores/lease.ts";
import { type Reader, type Snapshot, type StoredObject, type Transaction, tableGone } from "../../stores/store.ts";
import type { WriteContext } from "../../write/context.ts";
import { type Editor, editCollection, takeOver } from "../../write/editor.ts";
import { changeOf } from "../../write/stamp.ts";
import { type JobEntry, readJob } from "../jobs/list.ts";
import { JobCancelled, type RunningJob, runAsJob } from "../jobs/runner.ts";
import { syncIndexes } from "../upgrade/migrate.ts";
import { Digest } from "./digest.ts";

const BATCH = 1000;

/** What fills a release calls `start` once, and then `add` with the objects in the order of their ids. */
export interface ReleaseWriter {
  context: WriteContext;
  start(setUp: (editor: Editor) => Promise<void>): Promise<void>;
  add(objects: StoredObject[], largest: number): Promise<void>;
}

/** A copy of a release that exists elsewhere gives its date, and the digest that the copy must have. */
export type PlannedRelease = Pick<Release, "name"> & Partial<Release>;

export function checkNewRelease({ name: collection, releases = [] }: CollectionState, name: string): void {
  if (!RELEASE_NAME.test(name)) {
    const rule = "at most 40 letters, digits, dots, - and _, and starts with a letter or a digit";
    throw new Problem("invalid_name", `${quote(name)} cannot name a release. A name such as 2026.1 has ${rule}.`);
  }
  if (releases.some((release) => release.name === name))
    throw new Problem(
      "conflict",
      `${collection} has a release ${name} already, which never changes. Choose another name.`,
    );
}

/** Refuses to freeze a collection in which some objects have been through a change and others have not. */
export function checkSettled({ name, outdated, state }: Collection): void {
  if (outdated || state.adopting)
    throw new Problem("migration_pending", `Run polyvault migrate before releasing ${name}.`);
  if (state.job && state.job.kind !== "refresh")
    throw new Problem(
      "conflict",
      `A pass (${state.job.kind}) over ${name} is under way. Release it when that has ended.`,
    );
}

/** Freezes the job's collection as it is now. Writes to it go on meanwhile. */
export function freeze(context: WriteContext, job: JobEntry, planned: PlannedRelease): Promise<Release> {
  const copy = async (writer: ReleaseWriter, snapshot: Snapshot): Promise<void> => {
    const state = await readState(snapshot, job.collection);
    if (!state) throw tableGone();
    const source = new Collection(state, context.upgrader);
    checkSettled(source);
    const { job: _, reports, releases, misplaced, ...settings } = source.state;
    const info = await infoDocuments(snapshot, source.name);
    await writer.start((editor) => takeOver(editor, { ...settings, hasRemovals: false }, info));
    const size = source.batchSize(BATCH);
    const batch: StoredObject[] = [];
    for await (const object of snapshot.allObjects(source)) {
      if (batch.push({ ...object, change: changeOf(object) }) >= size)
        await writer.add(batch.splice(0), source.largestObject);
      if (writer.context.deadline.due) await writer.context.deadline.pause();
    }
    await writer.add(batch, source.largestObject);
  };
  return makeRelease(context, job, planned, (writer) => context.store.snapshot((snapshot) => copy(writer, snapshot)));
}

export function makeRelease(
  context: WriteContext,
  job: JobEntry,
  planned: PlannedRelease,
  fill: (writer: ReleaseWriter) => Promise<void>,
): Promise<Release> {
  return runAsJob(context, job, (running) =>
    withLease(running.context, `release:${job.collection}`, async () => {
      // With the lease, any unfinished release of this collection is one that a killed process has left.
      await discardUnfinished(context, job.collection);
      try {
        return await build(running, job, planned, fill);
      } catch (error) {
        await discardUnfinished(context, job.collection).catch(() => undefined);
        throw error;
      }
    }),
  );
}

async function build(
  { context, report }: RunningJob,
  job: JobEntry,
  { name, date = new Date().toISOString(), doi, digest: expected }: PlannedRelease,
  fill: (writer: ReleaseWriter) => Promise<void>,
): Promise<Release> {
  const fullName = `${job.collection}@${name}`;
  const digest = new Digest();
  let count = 0;
  checkNewRelease(((await context.catalogue.get(job.collection)) as Collection).state, name);
  await fill({
    context,
    start: (setUp) => editCollection(context, fullName, {}, setUp),
    async add(added, largest) {
      await context.deadline.map(added, ({ document }) => digest.add(document));
      await editCollection(context, fullName, undefined, (editor) => editor.apply({ added, largest, copied: true }));
      count += added.length;
      report({ done: count });
    },
  });
  const release: Release = { name, count, digest: digest.finish(), date, ...(doi !== undefined && { doi }) };
  if (expected !== undefined && expected !== release.digest)
    throw new Problem(
      "conflict",
      `The objects of ${fullName} have the digest ${release.digest}, and not ${expected}. The release was not stored.`,
      { digest: release.digest },
    );
  await syncIndexes(context, fullName);
  await editCollection(context, job.collection, undefined, async ({ transaction, state }) => {
    const copy = await readState(transaction, fullName);
    if (!copy || (await readJob(transaction, job.id))?.state === "cancelled") throw new JobCancelled(job);
    checkNewRelease(state, name);
    state.releases = [...(state.releases ?? []), release];
    await putState(transaction, { ...copy, release });
  });
  return release;
}

/** The states of a collection's releases, the unfinished ones among them. */
export async function releaseStates(reader: Reader, collection: string): Promise<CollectionState[]> {
  const own = (await reader.records("release")).filter(([name]) => name.startsWith(`${collection}@`));
  return own.map(([, text]) => parseState(text));
}

/** Call `clearLeftovers` after the transaction. */
export async function discardRelease(transaction: Transaction, release: CollectionState): Promise<void> {
  await transaction.putRecord("release", release.name, undefined);
  await transaction.putRecord("release_info", release.name, undefined);
  await markLeftover(transaction, release);
}

async function discardUnfinished({ store }: WriteContext, collection: string): Promise<void> {
  await store.write(async (transaction) => {
    for (const state of await releaseStates(transaction, collection))
      if (!state.release) await discardRelease(transaction, state);
  });
  await clearLeftovers(store);
}
