import { FileError, type FileItem, type ReadOptions } from "../../formats/format.ts";
import { decompressed, isCompressed } from "../../formats/input/bytes.ts";
import { COST, Meter } from "../../formats/input/meter.ts";
import { decodedText } from "../../formats/input/text.ts";
import { Compactor } from "../../formats/json/compact.ts";
import { estimateJson } from "../../formats/json/estimate.ts";
import { isWrapper, membersOf } from "../../formats/json/wrapper.ts";
import { isOscar, oscarItems } from "../../formats/oscar.ts";
import { ObjectFile } from "../../formats/read.ts";
import { isObject, type JsonObject, stringifyJson } from "../../schema/json.ts";
import type { RequestContext } from "../common/context.ts";
import { limitExceeded } from "../common/limits.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import type { Incoming } from "../compute/checks/candidates.ts";
import { stamped, unreadable, withInsertIds } from "./files.ts";

/** One object, an array of them or a polymake file, parsed. Or the content of a file in any format. */
export type Batch = JsonObject | JsonObject[] | string | Uint8Array;

/** The most values in all the objects of a batch. */
export const MAX_BATCH_VALUES = 4_000_000;
/**
 * Bytes of memory that a request waits for, for each byte of its body. That covers a usual body as text, parsed, and
 * with its computed properties. No factor covers every body, so the request holds more once its meter passes that.
 */
const BODY_SIZE = 10;
/** The budget is asked for more in steps of this many bytes. */
const STEP = 64 * 1024;
/** A string of this length, with its quotes, has no room for JSON that takes much memory. */
const SHORT_STRING = 100;

/** A meter that has the request hold all that it counts, beyond what `unpacked` has reserved for these chunks. */
function budgetMeter({ memory, limits }: RequestContext, chunks: Uint8Array[], limit: SizeLimit): Meter {
  let held = BODY_SIZE * chunks.reduce((length, chunk) => length + chunk.length, 0);
  const onPeak = (bytes: number): void => {
    if (bytes <= held) return;
    memory.hold(bytes + STEP - held);
    held = bytes + STEP;
  };
  return new Meter(onPeak, (bytes) => {
    if (bytes > limits[limit]) throw limitExceeded(limits, limit, "The body, once its pages are decompressed,");
  });
}

type SizeLimit = "body_size" | "request_size";

export interface BatchOptions extends Omit<ReadOptions, "fileName"> {
  file_name?: string;
  /** Whether the objects that their file does not name get ids. */
  needsIds?: boolean;
}

interface ReadBatch {
  items: Incoming[];
  /** It was one object by itself, and not a list of one. */
  single: boolean;
}

/** `limit` bounds the batch's bytes after decompression. */
export async function readBatch(
  context: RequestContext,
  batch: Batch,
  limit: SizeLimit,
  options: BatchOptions = {},
): Promise<ReadBatch> {
  const raw = typeof batch === "string" || batch instanceof Uint8Array;
  // A list of points or sets is JSON too, and so may come parsed.
  const listsRows = Array.isArray(batch) && Array.isArray(batch[0]);
  const { items, single } =
    raw || listsRows
      ? await readContent(context, Buffer.from(raw ? batch : stringifyJson(batch)), limit, options)
      : readParsed(batch);
  if (items.length > context.limits.batch_size)
    throw limitExceeded(
      context.limits,
      "batch_size",
      "The number of objects",
      "Send them in several batches, as polyvault insert --batches does.",
    );
  if (items.length === 0) throw invalidParameter("The batch holds no object.");
  return { items, single };
}

function readParsed(batch: JsonObject | JsonObject[]): ReadBatch {
  if (isObject(batch) && isWrapper(batch))
    return { items: membersOf(batch).map((document) => ({ document })), single: false };
  const items = (Array.isArray(batch) ? batch : [batch]).flatMap((document): Incoming[] =>
    isObject(document) && isOscar(document) ? oscarItems(document) : [{ document }],
  );
  return { items, single: !Array.isArray(batch) && items.length === 1 };
}

/** Decompression stops at the limit. */
async function unpacked(
  { limits, memory }: RequestContext,
  bytes: Uint8Array,
  limit: SizeLimit,
): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of decompressed([bytes])) {
    length += chunk.length;
    if (length > limits[limit]) throw limitExceeded(limits, limit, "The body");
    await memory.reserve(chunk.length * BODY_SIZE);
    chunks.push(chunk);
  }
  // The reader would undo a second layer, past the limit.
  if (isCompressed(Buffer.concat(chunks, Math.min(length, 8)))) throw new FileError("it is compressed twice");
  return chunks;
}

/** The memory for parsing a body of parameters, as JSON or as a form. A parameter's text may be JSON in its turn. */
function parametersSize(text: string): number {
  let inner = 0;
  if (/^\w+=/.test(text)) for (const value of new URLSearchParams(text).values()) inner += estimateJson(value).bytes;
  const { bytes } = estimateJson(text, (literal) => {
    if (literal.length > SHORT_STRING) inner += estimateJson(unescaped(literal)).bytes;
  });
  return bytes + inner;
}

/** The content of a JSON string. The parser will name the damage of one that has none. */
function unescaped(literal: string): string {
  try {
    return JSON.parse(literal);
  } catch {
    return "";
  }
}

/** The text of a body, which may be compressed or UTF-16. The request then holds the memory for parsing it as JSON. */
export async function bodyChunks(
  context: RequestContext,
  bytes: Uint8Array,
  limit: SizeLimit,
  lenient = false,
): Promise<string[]> {
  const chunks: string[] = [];
  try {
    const content = await unpacked(context, bytes, limit);
    for await (const chunk of decodedText(content, lenient)) chunks.push(chunk);
    budgetMeter(context, content, limit).take(parametersSize(chunks.join("")));
    return chunks;
  } catch (error) {
    throw error instanceof FileError ? unreadable(error) : error;
  }
}

async function readContent(
  context: RequestContext,
  bytes: Uint8Array,
  limit: SizeLimit,
  { file_name: fileName, needsIds, ...options }: BatchOptions,
): Promise<ReadBatch> {
  try {
    const chunks = await unpacked(context, bytes, limit);
    const meter = budgetMeter(context, chunks, limit);
    const file = new ObjectFile(() => chunks, { ...options, fileName }, context.remarks.add, meter);
    const batches = kept(file.batches(), meter);
    const items = await collected(context, needsIds ? withInsertIds(batches, fileName ?? bytes) : batches);
    const [first] = items;
    const isJson = ["polymake", "ndjson", "oscar"].includes(`${file.format}`);
    if (items.length === 1 && "error" in first) {
      if (!isJson) throw new FileError(first.error, first.line);
      throw new Problem("invalid_json", `Line ${first.line ?? 1}: ${first.error}.`, {
        errors: [{ position: 0, line: first.line ?? 1, cause: first.error }],
      });
    }
    return {
      items: items.map((item) => ("document" in item && item.converted ? { ...item, document: stamped(item) } : item)),
      single: items.length === 1 && !(isJson && file.start.trimStart()[0] === "["),
    };
  } catch (error) {
    throw error instanceof FileError ? unreadable(error, fileName) : error;
  }
}

/** A reader counts an object only until it hands it over, and a request keeps them all. */
async function* kept(batches: AsyncIterable<FileItem[]>, meter: Meter): AsyncGenerator<FileItem[]> {
  const compactor = new Compactor();
  for await (const batch of batches) {
    for (const item of batch) {
      const bytes = "document" in item ? compactor.compact(item.document) : 0;
      if (compactor.values > MAX_BATCH_VALUES)
        throw new Problem("too_large", `The batch passes the limit of ${MAX_BATCH_VALUES} values. Send it in parts.`);
      meter.keep(COST.item + bytes);
    }
    yield batch;
  }
}

async function collected(
  { deadline, limits }: RequestContext,
  batches: AsyncIterable<FileItem[]>,
): Promise<FileItem[]> {
  const items: FileItem[] = [];
  for await (const batch of batches) {
    for (const item of batch) items.push(item);
    if (items.length > limits.batch_size) break;
    if (deadline.due) await deadline.pause();
  }
  return items;
}
