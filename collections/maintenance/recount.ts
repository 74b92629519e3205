import { watchKeys } from "../catalogue/changes.ts";
import type { Collection } from "../catalogue/collection.ts";
import { FieldTally, forgetObjects, needsRecount } from "../catalogue/fields/fields.ts";
import type { WriteContext } from "../write/context.ts";
import { editCollection } from "../write/editor.ts";
import { newJob } from "./jobs/list.ts";
import { batchesOf } from "./jobs/passes.ts";
import { type RunningJob, runAsJob } from "./jobs/runner.ts";

export function recountIsDue({ fields, state }: Collection): boolean {
  return state.normalised === undefined || [...fields.values()].some(needsRecount);
}

/**
 * Counts the kinds and lengths of a collection's fields from its objects, where the writes could not keep them exact.
 * Until then the catalogue lists too much, and never too little. A write in between ends the attempt.
 * The same pass finds out whether exports must respell any object for polymake.
 */
export async function recountFields(context: WriteContext, name: string): Promise<void> {
  const collection = await context.catalogue.get(name);
  if (!collection || !recountIsDue(collection) || collection.state.job || collection.state.adopting) return;
  await runAsJob(context, newJob(context.caller, "recount", name, collection.count), (job) => recount(job, collection));
}

async function recount({ context, report }: RunningJob, collection: Collection): Promise<void> {
  const { name, revision } = collection.state;
  const fields = structuredClone(collection.fields);
  for (const field of fields.values()) forgetObjects(field);
  const tally = new FieldTally(fields);
  let normalised = true;
  let done = 0;
  for await (const objects of batchesOf(context, collection)) {
    await context.deadline.map(objects, (object) => {
      tally.add(object, () => ({ exact: false }));
      normalised &&= collection.typedFields.normalised(object.document) === object.document;
    });
    done += objects.length;
    report({ done });
    if ((await context.catalogue.get(name))?.state.revision !== revision) return;
  }
  tally.assignSlots();
  await editCollection(context, collection, undefined, async (editor) => {
    const { state } = editor;
    if (state.revision !== revision) return;
    const markStaleKeys = watchKeys(state);
    state.fields = structuredClone(fields);
    state.normalised = normalised;
    markStaleKeys();
    // An earlier version took fewer types from a collection's schema.
    await editor.redeclare();
  });
}
