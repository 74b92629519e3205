import { quote } from "../../schema/json.ts";
import type { Collection } from "../catalogue/collection.ts";
import type { CollectionState } from "../catalogue/state.ts";
import { Problem } from "../common/problem.ts";
import { idOf } from "../stores/documents.ts";
import { knownForm } from "../stores/forms.ts";
import type { Id } from "../stores/store.ts";
import type { WriteContext } from "../write/context.ts";
import { newJob } from "./jobs/list.ts";
import { batchesOf } from "./jobs/passes.ts";
import { type RunningJob, runAsJob } from "./jobs/runner.ts";

/**
 * Checks that no two stored objects are equivalent. Returns a guard for the transaction that records this, which
 * throws if the collection has changed since.
 */
export async function checkUnique(
  context: WriteContext,
  collection: Collection | undefined,
  equivalence: string,
): Promise<(state: CollectionState) => void> {
  const guard = ({ uid, revision, uniqueUpTo, count }: CollectionState): void => {
    if (
      uniqueUpTo === equivalence ||
      count === 0 ||
      (uid === collection?.uid && revision === collection.state.revision)
    )
      return;
    throw new Problem("conflict", "The collection changed while its objects were compared. Try again.");
  };
  if (!collection || collection.state.uniqueUpTo === equivalence) return guard;
  await runAsJob(context, newJob(context.caller, "unique", collection.name, collection.count), (job) =>
    compareAll(job, collection, equivalence),
  );
  return guard;
}

async function compareAll({ context, report }: RunningJob, collection: Collection, equivalence: string): Promise<void> {
  let done = 0;
  for await (const objects of batchesOf(context, collection)) {
    const holders = new Map<string, Id>();
    for (const object of objects) {
      const form = knownForm(object.forms, equivalence);
      if (form === undefined) {
        throw new Problem(
          "conflict",
          `${quote(idOf(object))} has no canonical form for ${equivalence} equivalence, so uniqueness cannot be established.`,
        );
      }
      holders.set(form, idOf(object));
    }
    const stored = await context.store.withForms(collection, [...holders.keys()], holders.size + 1);
    const twin = stored.find(({ id, form }) => holders.get(form) !== id);
    if (twin)
      throw new Problem(
        "equivalent_object",
        `${quote(twin.id)} and ${quote(holders.get(twin.form))} are equivalent (${equivalence}). Remove one of them first.`,
      );
    done += objects.length;
    report({ done });
  }
}
