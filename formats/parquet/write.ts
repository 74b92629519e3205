/**
 * Streams a file, one row group at a time. A column's type is known only after its last value, but only the footer
 * says which chunks count. So where a later value needs a wider type or a new column, the earlier groups get new chunks
 * for that column at the end of the file.
 */
import type { ColumnMetaData, FileMetaData } from "hyparquet";
import { ByteWriter } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { stringifyJson } from "../../schema/json.ts";
import { objectTypes } from "../../schema/object-types.ts";
import { holdsExactNumbers, valueType } from "../../schema/value-types.ts";
import type { PackOptions } from "../format.ts";
import { countMatches } from "../input/meter.ts";
import { Spool } from "../input/spool.ts";
import { schemaOf } from "./chunk-writer.ts";
import { checksumOf } from "./footer.ts";
import { type ColumnChunk, encodeGroup, reviseGroup } from "./groups.ts";
import { CHECKSUM, type Column, CREATOR, newColumn, SPELLINGS, spellingOf, typeOf } from "./layout.ts";
import { MAGIC } from "./magic.ts";

/** A row group ends once its documents have this many bytes of JSON, or it has this many rows. */
const GROUP_BYTES = 16 * 1024 * 1024;
const GROUP_ROWS = 50_000;

/** Large values of the type Int are strings too. */
const DECLARED_EXACT = objectTypes.flatMap(({ properties }) =>
  properties.flatMap(({ name, type }) => (type === "Int" || holdsExactNumbers(valueType(type)) ? name : [])),
);

/** All that is handed to `run`. */
export const steps = { encodeGroup, reviseGroup, encodeFooter };

/** A chunk that has been written at `start`. */
type Placed = Omit<ColumnChunk, "bytes"> & { start: number };

interface WrittenGroup {
  rows: number;
  /** In the order of the columns. */
  chunks: Placed[];
}

async function* grouped(text: AsyncIterable<string>, maxRows: number): AsyncGenerator<Uint8Array[]> {
  let [lines, bytes, rows]: [Uint8Array[], number, number] = [[], 0, 0];
  for await (const piece of text) {
    lines.push(Buffer.from(piece));
    bytes += piece.length;
    rows += countMatches(piece, /\n/g);
    if (bytes < GROUP_BYTES && rows < maxRows) continue;
    yield lines;
    [lines, bytes, rows] = [[], 0, 0];
  }
  if (rows > 0) yield lines;
}

export async function* parquetBytes(
  text: AsyncIterable<string>,
  { exact: stated = [], run = async (step, input) => step(input) }: PackOptions,
  groupRows = GROUP_ROWS,
): AsyncGenerator<Uint8Array> {
  const exact = [...DECLARED_EXACT, ...stated];
  const [file, source] = [new Spool(), grouped(text, groupRows)];
  const groups: WrittenGroup[] = [];
  let columns: Column[] = [];
  const unsent: Uint8Array[] = [];
  const append = (bytes: Uint8Array): void => {
    file.append(bytes);
    unsent.push(bytes);
  };
  const place = ({ bytes, ...chunk }: ColumnChunk): Placed => {
    append(bytes);
    return { ...chunk, start: file.length - bytes.length };
  };
  try {
    append(Buffer.from(MAGIC));
    for (let next = await source.next(); !next.done; ) {
      // The next group is gathered while this one is encoded.
      const [{ rows, chunks }, following] = await Promise.all([
        run(encodeGroup, { lines: next.value, columns, exact }),
        source.next(),
      ]);
      next = following;
      columns = chunks.map(({ column }) => column);
      groups.push({ rows, chunks: chunks.map(place) });
      yield Buffer.concat(unsent.splice(0));
    }
    // Other programs refuse a file without columns.
    if (columns.length === 0) columns = [newColumn("_id", false)];
    for (const { rows, chunks } of groups) {
      const stale = columns.flatMap((column, i) => {
        const old = chunks.at(i);
        if (old && stringifyJson(typeOf(old.column)) === stringifyJson(typeOf(column))) return [];
        return { i, column, old: old && { ...old, bytes: copyOf(old, file) } };
      });
      if (stale.length === 0) continue;
      for (const [k, chunk] of (await run(reviseGroup, { rows, stale })).entries()) chunks[stale[k].i] = place(chunk);
      yield Buffer.concat(unsent.splice(0));
    }
    yield Buffer.concat([...unsent, await run(encodeFooter, { columns, groups })]);
  } finally {
    file.close();
    await source.return(undefined);
  }
}

/** A view would take its whole buffer along to another thread. */
const copyOf = ({ start, metadata }: Placed, file: Spool): Uint8Array =>
  new Uint8Array(file.read(start, Number(metadata.total_compressed_size)));

function metadataInFile({ start, metadata }: Placed): ColumnMetaData {
  return {
    ...metadata,
    data_page_offset: BigInt(start) + metadata.data_page_offset,
    dictionary_page_offset: metadata.dictionary_page_offset === undefined ? undefined : BigInt(start),
  };
}

function encodeFooter({ columns, groups }: { columns: Column[]; groups: WrittenGroup[] }): Uint8Array {
  const spellings = Object.fromEntries(columns.map((column) => [column.name, spellingOf(column)]));
  const metadata: Omit<FileMetaData, "metadata_length"> = {
    version: 1,
    created_by: CREATOR,
    schema: [
      { name: "schema", num_children: columns.length },
      ...columns.flatMap((column) => schemaOf(column.name, typeOf(column))),
    ],
    num_rows: BigInt(groups.reduce((sum, { rows }) => sum + rows, 0)),
    row_groups: groups.map(({ rows, chunks }) => ({
      num_rows: BigInt(rows),
      total_byte_size: chunks.reduce((sum, { metadata }) => sum + metadata.total_uncompressed_size, 0n),
      columns: chunks.map((chunk) => ({ file_offset: 0n, meta_data: metadataInFile(chunk) })),
    })),
    key_value_metadata: [{ key: SPELLINGS, value: JSON.stringify(spellings) }],
  };
  metadata.key_value_metadata?.push({ key: CHECKSUM, value: checksumOf(metadata) });
  const footer = new ByteWriter();
  writeMetadata(footer, metadata as FileMetaData);
  footer.appendBytes(Buffer.from(MAGIC));
  return footer.getBytes();
}
