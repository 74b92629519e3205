/** Reads objects from JSON text: one object, an array, NDJSON, mongoexport's output, or a polymake or OSCAR file. */

import { InvalidObject } from "../../schema/errors.ts";
import { isObject, type JsonObject, quote } from "../../schema/json.ts";
import { JsonError, parseJson } from "../../schema/json-text.ts";
import type { FileItem } from "../format.ts";
import { CHUNK } from "../input/bytes.ts";
import { MAX_OBJECT_LENGTH } from "../input/lines.ts";
import { COST, countMatches, Meter, TOO_MANY_VALUES } from "../input/meter.ts";
import { isOscar, oscarItems } from "../oscar.ts";
import { fromExtendedJson } from "./bson-values.ts";
import { estimateJson } from "./estimate.ts";
import { JsonSplitter, type Piece } from "./splitter.ts";
import { IdTally, isWrapper, memberOf } from "./wrapper.ts";

/** The text, from its start. It is read more than once only for a polymake file too large to hold. */
export type TextSource = () => AsyncIterable<string> | Iterable<string>;

async function* pieces(open: TextSource, splitter: JsonSplitter): AsyncGenerator<Piece[]> {
  for await (const chunk of open()) yield splitter.push(chunk);
  yield splitter.end();
}

export async function* jsonItems(open: TextSource, meter = new Meter()): AsyncGenerator<FileItem[]> {
  const startsOversize = yield* topLevelItems(open, true, meter);
  if (!startsOversize) return;
  const wrapper = await findWrapper(open, 1, meter);
  yield* wrapper ? memberItems(open, 1, wrapper, meter) : topLevelItems(open, false, meter);
}

/** With `stopIfOversize`, it gives up on a file whose first value is too large to hold, and returns true. */
async function* topLevelItems(
  open: TextSource,
  stopIfOversize: boolean,
  meter: Meter,
): AsyncGenerator<FileItem[], boolean> {
  let first = true;
  for await (const batch of pieces(open, new JsonSplitter(false))) {
    let items: FileItem[] = [];
    for (const piece of batch) {
      if (first && stopIfOversize && piece.kind === "oversize") return true;
      first = false;
      const [reopen, { taken }] = [() => chunksOf(piece.text), meter];
      for (const item of parsePiece(piece, meter)) {
        const document = "document" in item ? item.document : undefined;
        const wraps = document && isWrapper(document) && (await findWrapper(reopen, piece.line, meter));
        if (wraps) {
          // The members are parsed again one by one, and need not be held twice.
          document.data = null;
          meter.release(taken);
          yield items;
          items = [];
          yield* memberItems(reopen, piece.line, wraps, meter);
        } else if (document && isOscar(document)) {
          meter.take(COST.item * (Array.isArray(document.data) ? document.data.length : 1) + meter.taken - taken);
          items = items.concat(oscarItems(document, piece.line));
        } else items.push(item);
      }
    }
    yield items;
  }
  return false;
}

/** What surrounds the data of a polymake file. Its version may come after the data, so this takes a pass of its own. */
async function findWrapper(open: TextSource, line: number, meter: Meter): Promise<JsonObject | undefined> {
  for await (const batch of pieces(open, new JsonSplitter(true, line))) {
    const piece = batch.find(({ kind }) => kind === "head");
    if (!piece) continue;
    const [head] = parsePiece(piece, meter);
    const hadData = "document" in head && head.document.data === null;
    return hadData && isWrapper({ ...head.document, data: [] }) ? head.document : undefined;
  }
  return undefined;
}

async function* memberItems(
  open: TextSource,
  line: number,
  wrapper: JsonObject,
  meter: Meter,
): AsyncGenerator<FileItem[]> {
  const members = async function* (): AsyncGenerator<(FileItem & { key?: string })[]> {
    for await (const batch of pieces(open, new JsonSplitter(true, line))) {
      const end = batch.findIndex(({ kind }) => kind === "head");
      yield batch.slice(0, end < 0 ? undefined : end).flatMap((piece) => parsePiece(piece, meter));
      if (end >= 0) return;
    }
  };
  const ids = new IdTally(wrapper);
  if (ids.matters)
    for await (const batch of members()) {
      const known = ids.size;
      for (const item of batch) if ("document" in item) ids.count(item.document);
      meter.release();
      meter.keep(COST.member * (ids.size - known));
    }
  for await (const batch of members())
    yield batch.map(({ key, ...item }) =>
      "document" in item ? { ...item, document: memberOf(wrapper, item.document, ids, key), member: true } : item,
    );
  meter.keep(-COST.member * ids.size);
}

function* chunksOf(text: string): Generator<string> {
  for (let at = 0; at < text.length; at += CHUNK) yield text.slice(at, at + CHUNK);
}

function parsePiece({ kind, line, text }: Piece, meter: Meter): (FileItem & { key?: string })[] {
  meter.line = () => line;
  meter.take(COST.item);
  if (kind === "oversize")
    return [{ line, error: `the record is longer than the limit of ${MAX_OBJECT_LENGTH} characters` }];
  if (kind === "unclosed") return [{ line, error: "the file ends before its list does, so it was cut short" }];
  const { tooMany, bytes } = estimateJson(text);
  if (tooMany) return itemsOfLines(text, line, meter) ?? [{ line, error: TOO_MANY_VALUES }];
  // Resolving Extended JSON, and reading coordinates as doubles, each make a copy.
  meter.take(bytes * (1 + Number(text.includes('"$')) + Number(text.includes("<Float>"))));
  try {
    const entry = kind === "entry" ? Object.entries(parseJson(`{${text}}`) as JsonObject)[0] : undefined;
    const [key, parsed] = entry ?? [undefined, parseJson(text)];
    const value = text.includes('"$') ? fromExtendedJson(parsed) : parsed;
    if (!isObject(value)) return [{ line, error: `a record must be a JSON object, but this is ${quote(value)}` }];
    return [{ line, document: value, size: text.length, ...(key !== undefined && { key }) }];
  } catch (error) {
    if (error instanceof InvalidObject) return [{ line, error: error.message }];
    if (!(error instanceof JsonError)) throw error;
    const place = line + Math.min(error.line - 1, countMatches(text.trimEnd(), /\n/g));
    return itemsOfLines(text, line, meter) ?? [{ line: place, error: `invalid JSON: ${error.message}` }];
  }
}

/** A line of NDJSON that was cut short has taken in the next ones. Undefined if the text does not look like that. */
function itemsOfLines(whole: string, line: number, meter: Meter): FileItem[] | undefined {
  const text = whole.trimEnd();
  if (text[0] !== "{" || !text.includes("\n") || /\n(?!\{)[^\S\n]*\S/.test(text)) return undefined;
  meter.take(COST.piece * countMatches(text, /\n/g));
  return text
    .split("\n")
    .flatMap((other, i) => (other.trim() ? parsePiece({ kind: "value", line: line + i, text: other }, meter) : []));
}
