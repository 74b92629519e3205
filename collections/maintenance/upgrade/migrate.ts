/** Brings every collection up to date, and adopts those that another program put into MongoDB. */

import type { CollectionStatus, JobReport, MigrationStatus } from "../../../contract/maintenance.ts";
import { CURRENT_VERSION, OLDEST_VERSION } from "../../../migrations/index.ts";
import { InvalidObject } from "../../../schema/errors.ts";
import { UNKNOWN_GAP } from "../../catalogue/census/gaps.ts";
import { Collection } from "../../catalogue/collection.ts";
import { indexPlans, MAX_INDEXES, planSummaries } from "../../catalogue/fields/indexes.ts";
import type { CollectionState } from "../../catalogue/state.ts";
import { liveLease, withLease } from "../../stores/lease.ts";
import type { ForeignCollection, KeyFilter } from "../../stores/store.ts";
import type { WriteContext } from "../../write/context.ts";
import { blankState, editCollection, ensureSection } from "../../write/editor.ts";
import { publishingIsDue } from "../../write/publish.ts";
import { dropDanglingGrants } from "../earlier-stores/grants.ts";
import { declareEarlierSeeds } from "../earlier-stores/seeds.ts";
import { newJob } from "../jobs/list.ts";
import { needsRefresh, type OnProgress, previewJob, refreshTask, runJobs } from "../jobs/passes.ts";
import { runAsJob, wasCalledOff } from "../jobs/runner.ts";
import { recountFields, recountIsDue } from "../recount.ts";

export interface MigrateOptions {
  /** Whether to take over what other programs wrote. If false, that is left alone. */
  adopt: boolean;
  onProgress?: OnProgress;
  onWait?: () => void;
}

export function collectionStatus(context: WriteContext, { name, count, state }: Collection): CollectionStatus {
  const status = state.job ? "migrating" : needsRefresh(context, state) ? "outdated" : "current";
  return { collection: name, status, count, job: state.job?.kind, report: state.job?.report ?? state.reports?.refresh };
}

export async function migrationStatus(context: WriteContext): Promise<MigrationStatus> {
  const { store, catalogue } = context;
  const own = (await catalogue.all()).map((collection) => collectionStatus(context, collection));
  const foreign = (await store.foreign()).collections.map(
    ({ name, obstacle }): CollectionStatus => ({
      collection: name,
      status: obstacle ? "unusable" : "foreign",
      obstacle,
    }),
  );
  return {
    version: CURRENT_VERSION,
    running: (await liveLease(store, "migration")) !== undefined,
    collections: [...own, ...foreign],
  };
}

/** This is no job, since it must leave the store untouched: an earlier version may still be serving it. */
export async function previewMigration(context: WriteContext, onProgress?: OnProgress): Promise<MigrationStatus> {
  const status = await migrationStatus(context);
  for (const entry of status.collections) {
    const collection =
      (await context.catalogue.get(entry.collection)) ??
      new Collection({ ...blankState(entry.collection, context.upgrader), uid: "" }, context.upgrader);
    if (entry.status === "current" && (await wasChangedByOthers(context, collection))) entry.status = "foreign";
    const due = entry.status !== "unusable" && (entry.status !== "current" || entry.report?.failed.count);
    const show = ({ examined }: JobReport): void => onProgress?.(collection.name, examined, collection.count);
    entry.report = due
      ? await previewJob(context, collection, refreshTask(context, collection.state), show)
      : undefined;
  }
  return status;
}

/** Migrates every collection that needs it. The reports in the result cover only what this call did. */
export async function migrate(
  context: WriteContext,
  { adopt, onProgress, onWait }: MigrateOptions,
): Promise<MigrationStatus> {
  const reports = new Map<string, JobReport | undefined>();
  const obstacles = new Map<string, string>();
  const work = async (): Promise<void> => {
    if (adopt) await adoptForeign(context);
    for (const { name, state } of await context.catalogue.allWithReleases()) {
      try {
        reports.set(
          name,
          (await runJobs(context, name, onProgress, adopt && (state.reports?.refresh?.failed.count ?? 0) > 0)).refresh,
        );
        await recountFields(context, name);
        await runJobs(context, name, onProgress);
        await syncIndexes(context, name);
        await publishIfDue(context, name);
      } catch (error) {
        if (wasCalledOff(error)) continue;
        if (!(error instanceof InvalidObject)) throw error;
        obstacles.set(name, `an object cannot be read: ${error.message}`);
      }
    }
  };
  const due =
    adopt ||
    (await context.catalogue.allWithReleases()).some(
      (collection) =>
        collectionStatus(context, collection).status !== "current" ||
        indexesAreDue(collection) ||
        recountIsDue(collection) ||
        publishingIsDue(context.store, collection),
    );
  await dropDanglingGrants(context.store);
  if (due) await withLease(context, "migration", work, onWait);
  await declareEarlierSeeds(context);
  const status = await migrationStatus(context);
  for (const entry of status.collections) {
    entry.report = reports.get(entry.collection);
    if (obstacles.has(entry.collection))
      Object.assign(entry, { status: "unusable", obstacle: obstacles.get(entry.collection) });
  }
  return status;
}

async function adoptForeign(context: WriteContext): Promise<void> {
  const startAdoption = (state: CollectionState, indexes: ForeignCollection["indexes"]): void => {
    const blank = blankState(state.name, context.upgrader);
    Object.assign(state, {
      count: 0,
      types: blank.types,
      fields: blank.fields,
      rules: "",
      adopting: true,
      normalised: undefined,
      job: undefined,
      indexes,
    });
  };
  for (const collection of await context.catalogue.all()) {
    if (await wasChangedByOthers(context, collection))
      await editCollection(context, collection.name, undefined, async ({ state }) => {
        startAdoption(state, state.indexes);
        if (state.completeFor) state.gaps = [UNKNOWN_GAP];
      });
  }
  const { collections, sections } = await context.store.foreign();
  for (const section of sections) await context.store.write((transaction) => ensureSection(transaction, section));
  for (const { name, indexes } of collections.filter(({ obstacle }) => !obstacle)) {
    await editCollection(context, name, { adopt: true }, async ({ state }) => {
      startAdoption(state, indexes.slice(0, MAX_INDEXES));
      Object.assign(state, { version: OLDEST_VERSION, siteVersions: {} });
    });
  }
}

/** Whether another program has added objects to one of our collections, or has taken some away. */
async function wasChangedByOthers(
  { store, catalogue, deadline }: WriteContext,
  collection: Collection,
): Promise<boolean> {
  if (collection.state.adopting || !store.evaluatesFilters) return false;
  const count = (filter: KeyFilter): Promise<number> => store.count(collection, filter, deadline);
  const differs =
    (await count({ kind: "and", of: [] })) !== collection.count ||
    (await count({ kind: "native", filter: { _keys: { $exists: false } } })) > 0;
  return differs && (await catalogue.get(collection.name))?.state.revision === collection.state.revision;
}

/** Every edit publishes, so this matters only for a collection that an earlier version wrote last. */
async function publishIfDue(context: WriteContext, name: string): Promise<void> {
  const collection = await context.catalogue.get(name);
  if (collection && publishingIsDue(context.store, collection))
    await editCollection(context, name, undefined, async () => undefined);
}

export function indexesAreDue(collection: Collection): boolean {
  return JSON.stringify(planSummaries(collection)) !== JSON.stringify(collection.state.built);
}

export async function syncIndexes(context: WriteContext, name: string): Promise<void> {
  const collection = await context.catalogue.get(name);
  if (!collection || !indexesAreDue(collection)) return;
  const built = planSummaries(collection);
  const obsolete = Object.keys(collection.state.built).filter((index) => !Object.hasOwn(built, index));
  await runAsJob(context, newJob(context.caller, "index", name, collection.count), async ({ cancelled, report }) => {
    await context.store.syncIndexes(collection, indexPlans(collection), obsolete, cancelled);
    await editCollection(context, collection, undefined, async ({ state }) => Object.assign(state, { built }));
    report({ done: collection.count });
  });
}

/** Does the work that a write puts off: rebuilds the search keys of properties whose type changed, and builds indexes. */
export async function tidy(context: WriteContext, name: string): Promise<void> {
  await recountFields(context, name);
  const collection = await context.catalogue.get(name);
  if (
    collection &&
    !collection.outdated &&
    !collection.state.job &&
    (collection.state.misplaced || refreshTask(context, collection.state).stale.length > 0)
  ) {
    await withLease(context, "migration", () => runJobs(context, name));
  }
  await syncIndexes(context, name);
}
