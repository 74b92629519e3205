/** Reads the footer, at the end of a file. */
import { crc32 } from "node:zlib";
import { type FileMetaData, parquetMetadata } from "hyparquet";
import { isObject, type JsonObject, stringifyJson } from "../../schema/json.ts";
import { parseJson } from "../../schema/json-text.ts";
import { FileError } from "../file-error.ts";
import { COST, type Meter } from "../input/meter.ts";
import { estimateJson } from "../json/estimate.ts";
import type { File } from "./chunk-reader.ts";
import { countThriftValues, damaged, decoding, Input } from "./input.ts";
import { CHECKSUM, CREATOR, SPELLINGS } from "./layout.ts";
import { MAGIC } from "./magic.ts";
import { annotationOf } from "./values.ts";

/** The footer's length in four bytes, and the mark. */
const TAIL = 4 + MAGIC.length;

export function readFooter(file: File, meter: Meter): FileMetaData {
  const tail = file.read(Math.max(0, file.length - TAIL), Math.min(TAIL, file.length));
  const mark = tail.toString("latin1", 4);
  if (mark === "PARE") throw new FileError("it is an encrypted Parquet file");
  if (mark !== MAGIC) throw new FileError("it does not end as a Parquet file does, so it was cut short or is damaged");
  const length = tail.readUInt32LE(0) + TAIL;
  if (length + MAGIC.length > file.length) throw damaged("its footer is longer than the file");
  meter.keep(COST.character * length);
  const bytes = file.read(file.length - length, length);
  meter.keep(COST.member * countThriftValues(new Input(bytes)));
  const footer = decoding("its footer", () => parquetMetadata(bytes, { geoparquet: false }));
  if (footer.created_by === CREATOR && entryText(footer, CHECKSUM) !== checksumOf(footer))
    throw damaged("its footer fails its checksum");
  return footer;
}

type Described = Pick<FileMetaData, "schema" | "key_value_metadata">;

const entryText = (footer: Described, key: string): string | undefined =>
  footer.key_value_metadata?.find((entry) => entry.key === key)?.value;

/** Parquet has checksums only for pages. Ours covers the parts of the footer that say what the pages mean. */
export function checksumOf(footer: Described): string {
  const columns = footer.schema.map((node) => [node.name, node.repetition_type, annotationOf(node)]);
  return `${crc32(stringifyJson([columns, entryText(footer, SPELLINGS)]))}`;
}

/** The JSON object that a program has left in the footer under a key. */
export function footerEntry(footer: FileMetaData, key: string, meter: Meter): JsonObject | undefined {
  const text = entryText(footer, key);
  if (!text) return undefined;
  meter.keep(estimateJson(text).bytes);
  const entry = decoding(`the entry ${key} of its footer`, () => parseJson(text));
  return isObject(entry) ? entry : undefined;
}
