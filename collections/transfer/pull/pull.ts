/** Copies a collection from a server, page by page. After each page, the store records how far the copy has come. */

import { type JsonObject, stringifyJson } from "../../../schema/json.ts";
import type { Collection } from "../../catalogue/collection.ts";
import { putMark, readMark } from "../../stores/marks.ts";
import type { Id } from "../../stores/store.ts";
import type { WriteContext } from "../../write/context.ts";
import { type BadItem, Loader } from "../loader.ts";
import { type Digests, documentationOf, fetchInfo, prepareCollection, storeInfo } from "./documentation.ts";
import { keepLocalEdits } from "./local-edits.ts";
import { type Batch, nextBatch, openSource, type Position, type Source, START } from "./source.ts";

export interface PullOptions {
  query: JsonObject;
  pageSize: number;
  /** Replace what was edited, removed or written here. The history keeps such objects. */
  overwrite: boolean;
  onResume(seen: number): void;
  onProgress(seen: number): void;
  onKept(id: Id): void;
  onBad(item: BadItem): void;
}

export interface PullCounts {
  stored: number;
  updated: number;
  kept: number;
  bad: number;
}

export interface PullSummary extends PullCounts {
  unchanged: number;
  /** Local objects that a pull of the whole collection did not meet on the server. */
  extra: number;
  complete: boolean;
  /** The info documents that stay as they were written here. */
  keptInfo: string[];
}

/** The mark that pulls of one collection leave in the store. */
export interface PullState {
  written: Digests;
  /** The server of which the collection was last found to be a whole copy. */
  copy_of?: string;
  /** The pass that has not ended. */
  pass?: { request: string; position: Position; counts: PullCounts };
}

const noCounts = (): PullCounts => ({ stored: 0, updated: 0, kept: 0, bad: 0 });

export async function pull(operator: WriteContext, source: Source, options: PullOptions): Promise<PullSummary> {
  const { name, url } = source;
  const { query, overwrite } = options;
  // The history names this caller, by which a later pull knows its own objects. No account can have such a name.
  const puller = `(pull from ${url})`;
  const context = { ...operator, caller: { ...operator.caller, name: puller } };
  const state = (await readMark<PullState>(context.store, `pull:${name}`)) ?? { written: {} };
  const save = (): Promise<void> => context.store.write((transaction) => putMark(transaction, `pull:${name}`, state));
  const describe = async (documents: JsonObject[]): Promise<string[]> => {
    const kept = await storeInfo(context, name, documents, state.written, overwrite);
    await save();
    return kept;
  };

  const request = stringifyJson([url, query, overwrite, ...(source.release ? [source.release.name] : [])]);
  if (state.pass?.request === request) options.onResume(state.pass.position.seen);
  else state.pass = { request, position: START, counts: noCounts() };
  const { pass } = state;
  const fetchFrom = (position: Position): Promise<Batch> => nextBatch(source, query, position, options.pageSize);
  // Nothing is written until the server has accepted the query.
  let batch = await fetchFrom(pass.position);
  const info = await fetchInfo(source);
  await prepareCollection(context, source);
  const origin = `${source.remoteName} at ${url}`;
  const keptInfo = await describe([documentationOf(source, `An unfinished copy of ${origin}.`), ...info]);

  const loader = new Loader(context, {
    replace: true,
    whenTaken: overwrite ? undefined : (...conflict) => keepLocalEdits(puller, ...conflict),
    onKept(id) {
      pass.counts.kept++;
      options.onKept(id);
    },
    onBad(item) {
      pass.counts.bad++;
      options.onBad(item);
    },
  });
  for (;;) {
    const next = batch.done ? undefined : fetchFrom(batch.position);
    next?.catch(() => undefined); // The error comes when it is awaited, after this batch is safe.
    // A pass that starts over meets the kept and the bad objects again, so they are counted anew.
    if (batch.position.seen === 0) [pass.counts.kept, pass.counts.bad] = [0, 0];
    const before = { ...loader.countsOf(name) };
    for (const document of batch.objects) await loader.add(name, { document, file: url });
    await loader.flush();
    pass.counts.stored += loader.countsOf(name).stored - before.stored;
    pass.counts.updated += loader.countsOf(name).replaced - before.replaced;
    options.onProgress(batch.position.seen);
    if (!next) break;
    pass.position = batch.position;
    await save();
    batch = await next;
  }
  await loader.finish();

  const { counts } = pass;
  const { count } = (await context.catalogue.get(name)) as Collection;
  const whole = Object.keys(query).length === 0;
  const sameSize = whole ? count === batch.position.seen : state.copy_of === url && count === source.description.count;
  const complete = sameSize && counts.kept + counts.bad === 0;
  const partial = whole
    ? `A copy of ${origin} that lacks, adds or changes some objects.`
    : `A partial copy of ${origin}. The last pull took the objects that match ${stringifyJson(query)}.`;
  [state.pass, state.copy_of] = [undefined, complete ? url : undefined];
  // The source may have lost an object while it was copied, and may have it back by now.
  const now =
    complete && source.description.complete_for ? await openSource(source.api, url, source.remoteName) : undefined;
  const keepsClaim = source.keepsClaim && (!now || (now.keepsClaim && now.description.count === count));
  await describe([documentationOf({ ...source, keepsClaim }, complete ? undefined : partial)]);
  const unchanged = Math.max(0, batch.position.seen - counts.stored - counts.updated - counts.kept - counts.bad);
  return { ...counts, unchanged, extra: whole ? Math.max(0, count - batch.position.seen) : 0, complete, keptInfo };
}
