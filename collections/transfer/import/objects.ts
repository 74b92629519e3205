/** The objects of one file that is imported, each with its id and with what the write pipeline is to do for it. */
import { basename } from "node:path";
import { censusIds } from "../../../formats/census-ids.ts";
import type { FileItem, FileObject, Notify, ReadOptions } from "../../../formats/format.ts";
import { lacksId, withIds } from "../../../formats/ids.ts";
import { type Bytes, decompressed } from "../../../formats/input/bytes.ts";
import { bsonItems } from "../../../formats/json/bson.ts";
import { shapeInName } from "../../../formats/matroid-shape.ts";
import { ObjectFile } from "../../../formats/read.ts";
import { isObject, type JsonObject } from "../../../schema/json.ts";
import { documentationTarget } from "./documentation.ts";
import type { Source } from "./sources.ts";

export function itemsOf(
  source: Source,
  open: () => Bytes,
  options: ReadOptions,
  notify: Notify,
): AsyncIterable<FileItem[]> {
  if (source.format === "bson") return bsonItems(decompressed(open()));
  return new ObjectFile(open, { ...options, fileName: basename(source.path) }, notify).batches();
}

/** In a file that is named like one of the census, a matroid of the census gets its id. The rest are named after the file. */
export async function* withImportIds(
  batches: AsyncIterable<FileItem[]>,
  source: Source,
  open: () => Bytes,
): AsyncGenerator<FileItem[]> {
  const shape = shapeInName(basename(source.path));
  const idOf = shape && (await censusIds(open, shape, source.rereadable));
  const withCensusId = (item: FileItem): FileItem => {
    if ("error" in item || !item.converted || item.document._id !== undefined) return item;
    const _id = idOf?.(item.document);
    return _id === undefined ? item : { ...item, document: { _id, ...item.document }, inCensus: true };
  };
  const identified = async function* (): AsyncGenerator<FileItem[]> {
    for await (const batch of batches) yield idOf ? batch.map(withCensusId) : batch;
  };
  // polymake names a lone object after its file.
  const needsId = (object: FileObject, alone: boolean): boolean =>
    lacksId(object) || (alone && object.document._id === undefined && !documentationTarget(object.document));
  yield* withIds(identified(), source.stem, needsId);
}

/** A dump of a MongoDB that polyvault filled has its search keys in it. They are made anew. */
export function withoutSearchKeys(document: JsonObject): JsonObject {
  if (!isObject(document._keys) || !Array.isArray(document._keys.forms)) return document;
  const { _keys, ...rest } = document;
  return rest;
}
