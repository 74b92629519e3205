import { FileError, type FileItem, type ReadOptions } from "../../formats/format.ts";
import { decompressed, isCompressed } from "../../formats/input/bytes.ts";
import { decodedText } from "../../formats/input/text.ts";
import { isWrapper, membersOf } from "../../formats/json/wrapper.ts";
import { isOscar, oscarItems } from "../../formats/oscar.ts";
import { ObjectFile } from "../../formats/read.ts";
import { isObject, type Json, type JsonObject, stringifyJson } from "../../schema/json.ts";
import type { RequestContext } from "../common/context.ts";
import { limitExceeded } from "../common/limits.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import type { Incoming } from "../compute/candidates.ts";
import { stamped, unreadable, withInsertIds } from "./files.ts";

/** One object, an array of them or a polymake file, parsed. Or the content of a file in any format. */
export type Batch = JsonObject | JsonObject[] | string | Uint8Array;

/** A parsed value takes up to twenty times the memory of its text, so the number of values is bounded too. */
export const MAX_BATCH_VALUES = 4_000_000;
/** Bytes of memory for each byte of a body, which is held as text, parsed, and again with its computed properties. */
const BODY_SIZE = 10;

function countValues(value: Json): number {
  if (typeof value !== "object" || value === null) return 1;
  return (Array.isArray(value) ? value : Object.values(value)).reduce<number>(
    (sum, item) => sum + countValues(item),
    1,
  );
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

/** The text of a body, which may be compressed or UTF-16. */
export async function bodyChunks(
  context: RequestContext,
  bytes: Uint8Array,
  limit: SizeLimit,
  lenient = false,
): Promise<string[]> {
  const chunks: string[] = [];
  try {
    for await (const chunk of decodedText(await unpacked(context, bytes, limit), lenient)) chunks.push(chunk);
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
    const file = new ObjectFile(() => chunks, { ...options, fileName }, context.remarks.add);
    const items = await collected(
      context,
      needsIds ? withInsertIds(file.batches(), fileName ?? bytes) : file.batches(),
    );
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

async function collected(
  { deadline, limits }: RequestContext,
  batches: AsyncIterable<FileItem[]>,
): Promise<FileItem[]> {
  const items: FileItem[] = [];
  let values = 0;
  for await (const batch of batches) {
    for (const item of batch) {
      items.push(item);
      if ("document" in item) values += countValues(item.document);
    }
    if (values > MAX_BATCH_VALUES)
      throw new Problem("too_large", `The batch passes the limit of ${MAX_BATCH_VALUES} values. Send it in parts.`);
    if (items.length > limits.batch_size) break;
    if (deadline.due) await deadline.pause();
  }
  return items;
}
