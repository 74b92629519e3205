/** The one way by which objects enter a collection. Insert, replace, patch, restore, import, pull and seed all run it. */

import type { Collection } from "../catalogue/collection.ts";
import { type CollectionInfo, readInfo } from "../catalogue/documents/info.ts";
import { admitItem, type Candidate, type Incoming, isSound, measure } from "../compute/checks/candidates.ts";
import { noteDoubts, refuseMisspeltType } from "../compute/checks/doubts.ts";
import { type ConflictPolicy, type Resolution, refuseFaults, resolveConflicts } from "./conflicts.ts";
import type { WriteContext } from "./context.ts";
import { type Draft, editCollection, rehearse } from "./editor.ts";
import { stamp } from "./stamp.ts";

/** The collection that a write goes to. */
export interface Destination {
  name: string;
  /** Absent if this write creates the collection. */
  collection?: Collection;
  info: CollectionInfo;
}

/** All that differs between the ways in. `policies.ts` has them. */
export interface WritePolicy extends ConflictPolicy {
  /** Finds the collection, and throws unless the caller may write to it. Undefined means that it will be created. */
  authorise(context: WriteContext, name: string): Promise<Collection | undefined>;
  /** Fills in what an object may leave out, such as its type. */
  complete?(item: Incoming, destination: Destination): Incoming;
  /** Checks the objects and computes their properties, as far as this way in asks for. */
  examine(context: WriteContext, candidates: Candidate[], destination: Destination): Promise<void>;
  /** In the transaction: throws unless what `examine` checked the objects against is still so. */
  confirm?(draft: Draft, destination: Destination): Promise<void>;
  dryRun?: boolean;
  /** The objects are stored only once this has resolved, so that overlapping batches keep their order. */
  after?: Promise<unknown>;
}

export async function write(
  context: WriteContext,
  given: string,
  decode: (destination: Destination) => Promise<Incoming[]>,
  policy: WritePolicy,
): Promise<Resolution> {
  const collection = await policy.authorise(context, given);
  const name = collection?.name ?? given;
  const destination = { name, collection, info: await readInfo(context.store, name) };

  const items = await decode(destination);
  const candidates = await context.deadline.map(items, (item, position) => {
    // Admitting an object upgrades and normalises it, and checks its form.
    const candidate = admitItem(context.upgrader, policy.complete?.(item, destination) ?? item, position, true);
    refuseMisspeltType(candidate);
    if (isSound(candidate)) stamp(candidate, item, name, policy);
    return candidate;
  });
  await policy.examine(context, candidates, destination);
  await context.deadline.map(candidates, (candidate, i) => {
    // Computed properties can take an object past the size that a store holds.
    if (candidate.findings?.completed) measure(candidate);
    noteDoubts(context.remarks, "document" in items[i] ? items[i].document : null, candidate);
  });
  refuseFaults("invalid_object", candidates, policy);

  await policy.after;
  const sound = candidates.find(isSound);
  if (!sound) return { candidates, outcomes: candidates.map(() => "refused") };
  const creation = collection ? undefined : { type: sound.document._type };
  const edit = policy.dryRun ? rehearse : editCollection;
  const resolution = await edit(context, collection ?? name, creation, async (draft) => {
    await policy.confirm?.(draft, destination);
    return resolveConflicts(draft, candidates, policy);
  });
  if (!policy.dryRun) context.tidyLater(name);
  return resolution;
}
