/** Streams the matches of a query as a file, one batch at a time. */

import type { Export } from "../../contract/objects.ts";
import { csvLine } from "../../formats/csv.ts";
import type { Outgoing, Writer } from "../../formats/format.ts";
import type { WritableFormat } from "../../formats/index.ts";
import { warnOfType } from "../../formats/json/formats.ts";
import { missingProperties, outgoing, warnOfSeveral, writingOf } from "../../formats/write.ts";
import { InvalidObject, TooLarge } from "../../schema/errors.ts";
import { getPath, type Json, type JsonObject, quote } from "../../schema/json.ts";
import { requireStillReadable } from "../access/visible.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import { CURRENT_NAMESPACE } from "../compute/checks/candidates.ts";
import { Kind } from "../language/kinds.ts";
import { expressionValue } from "../language/paths.ts";
import type { ReadContext } from "../read/context.ts";
import { noteEmptiness } from "../read/page.ts";
import type { Request } from "../read/request.ts";
import { scan } from "../read/scan.ts";
import { AT_ONCE_MS, type Scan } from "../read/store-scan.ts";
import { Row } from "../stores/row.ts";
import { packed } from "./packing.ts";

/** The text goes out in pieces of about this length. A longer string takes long to send, and stays long in the heap. */
const PIECE_LENGTH = 256 * 1024;

/** The first batch is written before this returns, so that a failing export is an error and not a broken stream. */
export async function exportStream(
  context: ReadContext,
  request: Request,
  range: Pick<Scan, "after" | "skip" | "limit">,
  format: WritableFormat,
): Promise<Export> {
  const { collection } = request;
  const { ending, contentType = "text/plain", start, pack } = writingOf(format);
  const notify = context.remarks.add;
  const writer = format === "csv" ? csvWriter(request) : start(notify, CURRENT_NAMESPACE);
  const prepared = async (rows: Row[]): Promise<Outgoing[]> =>
    completed(context, await context.deadline.map(rows, (row) => exported(request, row, format)), format);
  async function* piecesOf(objects: Outgoing[]): AsyncGenerator<string> {
    let piece = "";
    for (const object of objects) {
      piece += naming(object, () => writer.write(object));
      if (piece.length >= PIECE_LENGTH) {
        yield piece;
        piece = "";
      }
      if (context.deadline.due) await context.deadline.pause();
    }
    yield piece;
  }
  const batches = scan(context, collection, { ...request, ...range });
  const first: Row[] = (await batches.next()).value ?? [];
  noteEmptiness(context, request, range, first.length);
  // The remarks go out before the later batches are read, and a property may be undefined for an object in those.
  let second =
    collection.computed.length > 0 && context.remarks.completeness === "complete" ? await batches.next() : undefined;
  if (second && !second.done) context.remarks.weaken();
  const opening = [writer.head?.(first[0]) ?? ""];
  for await (const piece of piecesOf(await prepared(first))) opening.push(piece);
  if (first.length > 1) warnOfSeveral(format, notify);
  if (format === "polymake") for (const type of collection.typeNames()) warnOfType(type, notify);
  async function* text(): AsyncGenerator<string> {
    context.deadline.renew();
    // A stream that has begun cannot be asked again, so work that is kept counts as a step even without a match.
    context.remarks.onProgress = () => context.deadline.renew();
    for (let pieces: AsyncIterable<string> | string[] = opening; ; ) {
      // The store reads the next batch while this one is written and sent.
      const next = second ? Promise.resolve(second) : batches.next();
      second = undefined;
      next.catch(() => undefined);
      for await (const piece of pieces) {
        const offered = performance.now();
        yield piece;
        context.deadline.renew();
        // What was read ahead is not handed on to a slow reader who has lost the right to it meanwhile.
        if (performance.now() > offered + AT_ONCE_MS) await requireStillReadable(context, collection);
      }
      const batch = await next;
      if (batch.done) break;
      pieces = piecesOf(await prepared(batch.value));
    }
    yield* writer.foot?.() ?? [];
  }
  const fileName = `${collection.name}.${ending}`;
  if (pack) return { contentType, fileName, text: noText(format), bytes: packed(context, collection, pack, text()) };
  const pieces = text();
  return { contentType: `${contentType}; charset=utf-8`, fileName, text: pieces, bytes: encoded(pieces) };
}

async function* encoded(text: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  for await (const piece of text) yield Buffer.from(piece);
}

const noText = (format: WritableFormat): AsyncIterable<string> => ({
  [Symbol.asyncIterator]() {
    throw invalidParameter(`The format ${format} is not text. Read the export's bytes.`);
  },
});

/** An earlier version stored objects as they were sent, so these are respelled as polymake needs them. */
function exported({ collection, present }: Request, stored: Row, format: WritableFormat): Row {
  const row = present(stored);
  // A write knows no types that only the schema gives, so a file for polymake is always looked through.
  if (collection.state.normalised && format !== "polymake") return row;
  const document = collection.typedFields.normalised(row.document, stored.document);
  return document === row.document ? row : new Row(document);
}

/** Turns what a format says about an object into a problem that names the object. */
function naming<T>(object: Outgoing, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InvalidObject || error instanceof TooLarge)) throw error;
    throw new Problem("invalid_object", `${quote(object.document._id)} cannot be exported: ${error.message}.`);
  }
}

/** The objects with the properties that the format needs, such as the BASES of a matroid that is stored without. */
async function completed(context: ReadContext, objects: Outgoing[], format: WritableFormat): Promise<Outgoing[]> {
  if (!writingOf(format).needs) return objects;
  const examinations = objects.map((object) => ({
    document: object.document,
    compute: naming(object, () => missingProperties(format, object.document)),
  }));
  const incomplete = examinations.filter(({ compute }) => compute.length > 0);
  const findings = await context.workers.examine(incomplete, context.deadline);
  for (const [i, { completed, faults, unfinished }] of findings.entries()) {
    const { document } = incomplete[i];
    const cause = faults[0]?.cause ?? Object.values(unfinished)[0];
    if (cause) throw new Problem("invalid_object", `${quote(document._id)} cannot be exported: ${cause}.`);
    incomplete[i].document = completed ?? document;
  }
  return examinations.map(({ document }) => outgoing(document));
}

/** The columns are the projection's paths, or else every property, with those of a subobject each in its own. */
function csvWriter({ collection, projection }: Request): Writer {
  const names = collection.propertyNames().filter((name) => !collection.computed.includes(name));
  const named = (projection?.named ?? []).map((path) => path.join("."));
  const isSubobject = (name: string): boolean =>
    collection.fields.get(name)?.levels[0] === Kind.object && names.some((other) => other.startsWith(`${name}.`));
  const leaves = (prefix: string): string[] =>
    names
      .filter((name) => name.startsWith(prefix) && !/^_|\./.test(name.slice(prefix.length)) && !named.includes(name))
      .sort()
      .flatMap((name) => (isSubobject(name) ? leaves(`${name}.`) : [name]));
  const selected = [...named, ...(projection?.computed ?? []).map((path) => path.join("."))];
  const hasId = projection?.selects ? selected.includes("_id") : !named.includes("_id");
  const columns = [
    ...(hasId ? ["_id"] : []),
    ...(projection?.selects ? selected.filter((name) => name !== "_id") : leaves("")),
  ];
  const valueAt = (document: JsonObject, name: string): Json | undefined =>
    getPath(document, name) ?? (expressionValue(document, name.split(".")) as Json);
  return {
    head: () => csvLine(columns),
    write: ({ document }) => csvLine(columns.map((name) => valueAt(document, name))),
  };
}
