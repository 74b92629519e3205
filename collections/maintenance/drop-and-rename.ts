/** Each takes effect in one transaction, which also marks what the store has left to do. See `catalogue/leftovers.ts`. */

import { setTimeout } from "node:timers/promises";
import { type JsonObject, jsonEqual } from "../../schema/json.ts";
import type { User } from "../access/accounts.ts";
import { dropGrants } from "../access/accounts.ts";
import { Collection } from "../catalogue/collection.ts";
import { blankDocumentation, infoDocuments, placeOf, putInfoDocument } from "../catalogue/documents/info.ts";
import { clearLeftovers, markLeftover } from "../catalogue/leftovers.ts";
import { type CollectionState, putState, readState } from "../catalogue/state.ts";
import { infoId, sectionOwner, sectionsAbove, splitRelease } from "../common/names.ts";
import { Problem } from "../common/problem.ts";
import { someOf } from "../common/spelling.ts";
import { putMark } from "../stores/marks.ts";
import { type Reader, type Transaction, tableGone } from "../stores/store.ts";
import type { WriteContext } from "../write/context.ts";
import { checkCreation, ensureSection } from "../write/editor.ts";
import { publish, publishingIsDue } from "../write/publish.ts";
import { allJobs, isAtWork, type JobEntry, putJob } from "./jobs/list.ts";
import { cancelJob } from "./jobs/runner.ts";
import { discardRelease, releaseStates } from "./releases/release.ts";

export async function dropCollection(
  context: WriteContext,
  collection: Collection,
  withReleases: boolean,
): Promise<CollectionState> {
  const { name } = collection;
  const refuseReleases = ({ releases = [] }: CollectionState): void => {
    if (withReleases || releases.length === 0) return;
    const names = someOf(releases.map((release) => release.name));
    throw new Problem(
      "conflict",
      `${name} has the releases ${names}, which papers may cite. To drop them too, ask for force.`,
    );
  };
  return whenIdle(context, collection, refuseReleases, async (transaction, state) => {
    for (const release of await releaseStates(transaction, name)) await discardRelease(transaction, release);
    for (const { _id } of await infoDocuments(transaction, name))
      await putInfoDocument(transaction, name, `${_id}`, undefined);
    await forgetName(transaction, state, undefined);
  });
}

/** Afterwards the objects still name the old collection in `_polyDB`, until a refresh has been through them. */
export async function renameCollection(context: WriteContext, collection: Collection, to: string): Promise<void> {
  const { store, upgrader } = context;
  const from = collection.name;
  const check = async (state: CollectionState, reader: Reader): Promise<void> => {
    if (await reader.record("collection", to)) throw new Problem("conflict", `There is a collection ${to} already.`);
    await checkCreation(store, reader, to, {});
    const releasing = (await jobsOn(reader, from)).find((job) => job.kind === "release" && isAtWork(job));
    const inTheWay =
      state.job && (state.job.kind !== "refresh" || state.rules !== upgrader.fingerprint) ? state.job : releasing;
    if (inTheWay)
      throw new Problem(
        "conflict",
        `The job ${inTheWay.id} (${inTheWay.kind}) is working on ${from}. Wait for it, or cancel it.`,
      );
  };
  await clearLeftovers(store);
  await whenIdle(context, collection, check, async (transaction, state) => {
    for (const release of await releaseStates(transaction, from)) {
      if (release.release) await moveRelease(transaction, release, `${to}@${release.release.name}`);
      else await discardRelease(transaction, release);
    }
    await moveInfo(transaction, from, to);
    for (const section of sectionsAbove(to)) await ensureSection(transaction, section);
    const changed = new Date().toISOString();
    const renamed: CollectionState = {
      ...state,
      name: to,
      revision: state.revision + 1,
      changed,
      job: undefined,
      moving: true,
      misplaced: true,
    };
    const moved = new Collection(renamed, upgrader);
    if (publishingIsDue(store, moved)) renamed.published = await publish(transaction, moved);
    await putState(transaction, renamed);
    await forgetName(transaction, state, to);
  });
}

async function jobsOn(reader: Reader, name: string): Promise<JobEntry[]> {
  return (await allJobs(reader)).filter(({ collection }) => splitRelease(collection).live === name);
}

/**
 * Runs the change in a transaction once no job is at work on the collection: in MongoDB, an index build would bring a
 * dropped collection back. Jobs are cancelled for it, but only if `check` has not thrown. Returns the state before.
 */
async function whenIdle(
  context: WriteContext,
  { name, uid }: Collection,
  check: (state: CollectionState, reader: Reader) => void | Promise<void>,
  change: (transaction: Transaction, state: CollectionState) => Promise<void>,
): Promise<CollectionState> {
  for (;;) {
    const { state, busy } = await context.store.write(async (transaction) => {
      const state = await readState(transaction, name);
      if (state?.uid !== uid) throw tableGone();
      await check(state, transaction);
      const busy = (await jobsOn(transaction, name)).filter(
        (job) => isAtWork(job) || (job.id === state.job?.id && job.state !== "cancelled"),
      );
      if (busy.length === 0) await change(transaction, state);
      return { state, busy };
    });
    if (busy.length === 0) {
      await clearLeftovers(context.store);
      return state;
    }
    for (const job of busy) if (job.state !== "cancelled") await cancelJob(context, job);
    await setTimeout(100);
    context.deadline.check();
  }
}

async function moveRelease(transaction: Transaction, release: CollectionState, name: string): Promise<void> {
  await moveInfo(transaction, release.name, name);
  await transaction.putRecord("release_info", release.name, undefined);
  await transaction.putRecord("release", release.name, undefined);
  await putState(transaction, { ...release, name, revision: release.revision + 1 });
}

/** polyDB's documents say which collection they belong to, in their members and the documentation also in its id. */
async function moveInfo(transaction: Transaction, from: string, to: string): Promise<void> {
  const documentationId = (name: string): string => infoId(splitRelease(name).live);
  const { section, collection } = placeOf(to, "collection");
  for (const document of await infoDocuments(transaction, from)) {
    const _id = document._id === documentationId(from) ? documentationId(to) : `${document._id}`;
    const moved: JsonObject = { ...document, _id, ...(document.collection !== undefined && { section, collection }) };
    await putInfoDocument(transaction, from, `${document._id}`, undefined);
    await putInfoDocument(transaction, to, _id, moved);
  }
}

/** Removes all that goes by a collection's old name, or passes it on to the new name. A later namesake inherits nothing. */
async function forgetName(
  transaction: Transaction,
  state: CollectionState,
  renamedTo: string | undefined,
): Promise<void> {
  const { name } = state;
  await transaction.putRecord("collection", name, undefined);
  await markLeftover(transaction, state, renamedTo);
  await putMark(transaction, `pull:${name}`);
  for (const job of await jobsOn(transaction, name)) {
    if (renamedTo) await putJob(transaction, { ...job, collection: renamedTo + job.collection.slice(name.length) });
    else await transaction.putRecord("job", job.id, undefined);
  }
  for (const [account, text] of await transaction.records("user")) {
    const user: User = JSON.parse(text);
    const grant = user.grants.find(({ target }) => target === name);
    if (!grant) continue;
    const others = user.grants.filter(({ target }) => target !== name && target !== renamedTo);
    const grants = renamedTo ? [...others, { ...grant, target: renamedTo }] : others;
    await transaction.putRecord("user", account, JSON.stringify({ ...user, grants }));
  }
  for (const section of sectionsAbove(name).reverse()) await removeIfUnused(transaction, section);
}

/** A section that holds nothing and has no documentation came with the collection, perhaps by a slip, and goes with it. */
async function removeIfUnused(transaction: Transaction, section: string): Promise<void> {
  const names = [...(await transaction.records("collection")), ...(await transaction.records("section"))];
  if (names.some(([name]) => name.startsWith(`${section}.`))) return;
  const documents = await transaction.info(sectionOwner(section));
  if (!documents.every((document) => jsonEqual(document, blankDocumentation(section, "section")))) return;
  await transaction.putRecord("section", section, undefined);
  await dropGrants(transaction, (target) => target === section);
  await transaction.putInfo(sectionOwner(section), infoId(section), undefined);
}
