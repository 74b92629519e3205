/**
 * Writes the values that one column has in one row group. hyparquet-writer's own pages have no checksum and leave the
 * shapes of lists uncompressed, so the pages are put together here from its encoders.
 */
import { crc32, gzipSync } from "node:zlib";
import type { ColumnMetaData, PageHeader, ParquetType, SchemaElement } from "hyparquet";
import { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeRleBitPackedHybrid } from "hyparquet-writer/src/encoding.js";
import { writePlain } from "hyparquet-writer/src/plain.js";
import type { Json } from "../../schema/json.ts";
import { bitWidth } from "./encodings.ts";
import type { ColumnType } from "./layout.ts";

/** The offsets in `metadata` count from the start of `bytes`. */
export interface Chunk {
  bytes: Uint8Array;
  metadata: ColumnMetaData;
}

interface Entry {
  element: Omit<SchemaElement, "name"> & { type: ParquetType };
  /** A value as hyparquet-writer takes it. */
  plain(value: never): unknown;
}

const ENTRIES: Record<ColumnType["entry"], Entry> = {
  boolean: { element: { type: "BOOLEAN" }, plain: Boolean },
  integer: { element: { type: "INT64" }, plain: BigInt },
  double: { element: { type: "DOUBLE" }, plain: Number },
  text: { element: { type: "BYTE_ARRAY", converted_type: "UTF8", logical_type: { type: "STRING" } }, plain: String },
  json: { element: { type: "BYTE_ARRAY", converted_type: "JSON", logical_type: { type: "JSON" } }, plain: String },
};

/** A column's part of the schema. The column may be null, and the entries of its lists may not. */
export function schemaOf(name: string, { entry, depth }: ColumnType, optional = true): SchemaElement[] {
  const repetition_type = optional ? "OPTIONAL" : "REQUIRED";
  if (depth === 0) return [{ name, repetition_type, ...ENTRIES[entry].element }];
  return [
    { name, repetition_type, num_children: 1, converted_type: "LIST", logical_type: { type: "LIST" } },
    { name: "list", repetition_type: "REPEATED", num_children: 1 },
    ...schemaOf("element", { entry, depth: depth - 1 }, false),
  ];
}

/** The scalars of all rows in one list, and the two levels by which Parquet tells where each belongs. */
function shredded(values: (Json | undefined)[]) {
  const [scalars, repetitions, definitions]: [Json[], number[], number[]] = [[], [], []];
  const add = (value: Json | undefined, repetition: number, depth: number): void => {
    if (Array.isArray(value) && value.length > 0) {
      for (let i = 0; i < value.length; i++) add(value[i], i === 0 ? repetition : depth + 1, depth + 1);
      return;
    }
    repetitions.push(repetition);
    definitions.push(value === undefined ? 0 : depth + 1);
    if (value !== undefined && !Array.isArray(value)) scalars.push(value);
  };
  for (const value of values) add(value, 0, 0);
  return { scalars, repetitions, definitions };
}

function writeLevels(page: ByteWriter, levels: number[], highest: number): void {
  const runs = new ByteWriter();
  page.appendUint32(writeRleBitPackedHybrid(runs, levels, bitWidth(highest)));
  page.appendBytes(runs.getBytes());
}

/** `values` has one entry for each row, which is undefined where the row has no value. JSON comes as text. */
export function encodeChunk(name: string, type: ColumnType, values: (Json | undefined)[]): Chunk {
  const { scalars, repetitions, definitions } = shredded(values);
  const { element, plain } = ENTRIES[type.entry];
  const chunk = new ByteWriter();
  let saved = 0;
  const writeScalars = (page: ByteWriter, list: Json[]): void =>
    writePlain(page, (list as never[]).map(plain), element.type, undefined);
  const writePage = (page: ByteWriter, header: Omit<PageHeader, `${string}_page_size`>): void => {
    const bytes = gzipSync(page.getBytes());
    const sizes = { uncompressed_page_size: page.offset, compressed_page_size: bytes.length };
    writePageHeader(chunk, { ...header, ...sizes, crc: crc32(bytes) | 0 });
    chunk.appendBytes(bytes);
    saved += page.offset - bytes.length;
  };

  const codes = new Map<Json, number>();
  const coded = scalars.map((scalar) => codes.get(scalar) ?? codes.set(scalar, codes.size).size - 1);
  const hasDictionary = type.entry !== "boolean" && 2 * codes.size < scalars.length;
  const page = new ByteWriter();
  if (type.depth > 0) writeLevels(page, repetitions, type.depth);
  writeLevels(page, definitions, type.depth + 1);
  if (hasDictionary) {
    const dictionary = new ByteWriter();
    writeScalars(dictionary, [...codes.keys()]);
    const dictionary_page_header = { num_values: codes.size, encoding: "PLAIN" as const };
    writePage(dictionary, { type: "DICTIONARY_PAGE", dictionary_page_header });
    // Codes that fill whole bytes compress better.
    const width = 8 * Math.ceil(bitWidth(codes.size) / 8);
    page.appendUint8(width);
    writeRleBitPackedHybrid(page, coded, width);
  } else writeScalars(page, scalars);
  const [start, encoding] = [chunk.offset, hasDictionary ? ("RLE_DICTIONARY" as const) : ("PLAIN" as const)];
  const levels = { definition_level_encoding: "RLE", repetition_level_encoding: "RLE" } as const;
  writePage(page, { type: "DATA_PAGE", data_page_header: { num_values: definitions.length, encoding, ...levels } });
  return {
    bytes: new Uint8Array(chunk.getBuffer()),
    metadata: {
      type: element.type,
      encodings: [...new Set(["PLAIN", "RLE", encoding] as const)],
      path_in_schema: schemaOf(name, type).map((part) => part.name),
      codec: "GZIP",
      num_values: BigInt(definitions.length),
      total_uncompressed_size: BigInt(chunk.offset + saved),
      total_compressed_size: BigInt(chunk.offset),
      data_page_offset: BigInt(start),
      dictionary_page_offset: hasDictionary ? 0n : undefined,
    },
  };
}
