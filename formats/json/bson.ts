import { BSON } from "bson";
import type { JsonObject } from "../../schema/json.ts";
import { FileError, type FileItem } from "../format.ts";
import { COST, Meter, TOO_MANY_VALUES } from "../input/meter.ts";
import { fromBsonValue } from "./bson-values.ts";
import { estimateBson } from "./estimate.ts";

const MAX_DOCUMENT = 17 * 1024 * 1024;

/** Reads mongodump's file of one collection: documents, each starting with its length. */
export async function* bsonItems(bytes: AsyncIterable<Uint8Array>, meter = new Meter()): AsyncGenerator<FileItem[]> {
  let chunks: Uint8Array[] = [];
  let [held, needed, offset] = [0, 4, 0];
  for await (const chunk of bytes) {
    chunks.push(chunk);
    held += chunk.length;
    if (held < needed) continue;
    let buffer = Buffer.concat(chunks);
    const items: FileItem[] = [];
    for (needed = 4; buffer.length >= 4; needed = 4) {
      needed = buffer.readInt32LE(0);
      if (needed < 5 || needed > MAX_DOCUMENT) {
        yield items;
        throw new FileError(`it is not BSON, or is damaged, at byte ${offset}`);
      }
      if (buffer.length < needed) break;
      items.push(decode(buffer.subarray(0, needed), offset, meter));
      buffer = buffer.subarray(needed);
      offset += needed;
    }
    [chunks, held] = [[buffer], buffer.length];
    meter.release();
    yield items;
  }
  if (held > 0) throw new FileError(`it is cut short in the document at byte ${offset}`);
}

function decode(bytes: Buffer, offset: number, meter: Meter): FileItem {
  const unreadable = (cause: string): FileItem => ({
    error: `the document at byte ${offset} cannot be read: ${cause}`,
  });
  const estimate = estimateBson(bytes);
  if (estimate.tooMany) return unreadable(TOO_MANY_VALUES);
  // The driver's values are copied into JSON.
  meter.take(COST.item + 2 * estimate.bytes);
  try {
    return { document: fromBsonValue(BSON.deserialize(bytes)) as JsonObject, size: bytes.length };
  } catch (error) {
    return unreadable((error as Error).message);
  }
}
