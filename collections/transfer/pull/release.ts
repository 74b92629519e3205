/** Copies a release from a server. The copy is kept only if it has the server's digest. */
import type { Release } from "../../../contract/maintenance.ts";
import { isObject, type Json } from "../../../schema/json.ts";
import type { Collection } from "../../catalogue/collection.ts";
import { escapeDollars } from "../../catalogue/documents/json-schema.ts";
import { Problem } from "../../common/problem.ts";
import { admit, examineAll } from "../../compute/checks/candidates.ts";
import { newJob } from "../../maintenance/jobs/list.ts";
import { checkNewRelease, freeze, makeRelease, type ReleaseWriter } from "../../maintenance/releases/release.ts";
import { readMark } from "../../stores/marks.ts";
import { checkId, checkStorable } from "../../stores/storable.ts";
import type { WriteContext } from "../../write/context.ts";
import { changeOf } from "../../write/stamp.ts";
import { documentationOf, fetchIndexes, fetchInfo } from "./documentation.ts";
import { type PullOptions, type PullState, type PullSummary, pull } from "./pull.ts";
import { nextBatch, type Source, START } from "./source.ts";

/**
 * A store that lacks the collection gets it too, with the release's objects, and that is then returned. In a store that has
 * the collection, it stays as it is.
 */
export async function pullRelease(
  context: WriteContext,
  source: Source,
  release: Release,
  options: PullOptions,
): Promise<PullSummary | undefined> {
  const { name } = source;
  const before = await context.catalogue.get(name);
  if (before?.state.releases?.some((own) => own.name === release.name && own.digest === release.digest))
    return undefined;
  const interrupted = (await readMark<PullState>(context.store, `pull:${name}`))?.pass?.request.includes(
    `"${release.name}"]`,
  );
  const summary = !before || interrupted ? await pull(context, source, options) : undefined;
  checkNewRelease(((await context.catalogue.get(name)) as Collection).state, release.name);
  const job = () => newJob(context.caller, "release", name, release.count);
  const { name: releaseName, date, doi, digest } = release;
  const planned = { name: releaseName, date, doi, digest };
  if (summary?.complete) {
    try {
      await freeze(context, job(), planned);
      return summary;
    } catch (error) {
      // Storing the objects has upgraded or normalised some, so the release must be fetched as it is.
      if (!(error instanceof Problem && error.details.digest)) throw error;
    }
  }
  await makeRelease(context, job(), planned, (writer) => download(writer, source, options));
  return summary;
}

async function download(writer: ReleaseWriter, source: Source, { pageSize, onProgress }: PullOptions): Promise<void> {
  const info = [documentationOf(source), ...(await fetchInfo(source))].map((document) => escapeDollars(document));
  const indexes = await fetchIndexes(source);
  await writer.start(async (editor) => {
    for (const document of info) await editor.putInfo(`${document._id}`, document);
    editor.state.indexes = indexes;
    await editor.redeclare();
  });
  for (let [position, done] = [START, false]; !done; ) {
    const batch = await nextBatch(source, {}, position, pageSize);
    await addUnchanged(writer, batch.objects);
    ({ position, done } = batch);
    onProgress(position.seen);
  }
}

/** The canonical forms come from today's form of each object, and what is stored is the object as it came. */
async function addUnchanged({ context, add }: ReleaseWriter, objects: Json[]): Promise<void> {
  const documents = objects.filter(isObject);
  for (const { _id } of documents) checkId(_id);
  const largest = documents.reduce((most, document) => Math.max(most, checkStorable(document)), 0);
  const candidates = documents.map((document, i) => admit(context.upgrader, structuredClone(document), i, true));
  await examineAll(context, candidates, () => ({ compute: [], derive: true }));
  const stored = documents.map((document, i) => {
    const { forms = [], bounds } = candidates[i].findings ?? {};
    return { document, forms, ...(bounds && { bounds }), change: changeOf({ document, forms }) };
  });
  await add(stored, largest);
}
