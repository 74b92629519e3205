/** Parquet files that no writer would make, put together from their parts. */
import { gzipSync } from "node:zlib";
import { ByteWriter } from "hyparquet-writer";
import { writePageHeader } from "hyparquet-writer/src/datapage.js";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";

const MARK = Buffer.from("PAR1");
export const TEXT = { type: "BYTE_ARRAY", repetition_type: "OPTIONAL" };
/** A list of structs whose one member may be null. */
export const LIST = [
  { name: "A", repetition_type: "REPEATED", num_children: 1 },
  { name: "B", ...TEXT },
];

function written(write) {
  const writer = new ByteWriter();
  write(writer);
  return Buffer.from(writer.getBytes());
}

export const varint = (number) => written((writer) => writer.appendVarBigInt(BigInt(number)));
const lengthOf = (bytes) => written((writer) => writer.appendUint32(bytes.length));
export const sized = (bytes) => Buffer.concat([lengthOf(bytes), bytes]);

/** Levels, from a count and a level for each run. */
export const runOf = (...numbers) => sized(Buffer.concat(numbers.map((n, i) => varint(i % 2 === 0 ? 2 * n : n))));

export const withFooter = (footer) => Buffer.concat([MARK, footer, lengthOf(footer), MARK]);

/** A file with one leaf and one page, which consists of `parts` and says that it has `num_values` and `length` bytes. */
export function parquetFile(rows, column, parts, num_values, length = Buffer.concat(parts).length) {
  const page = gzipSync(Buffer.concat(parts));
  const encodings = { encoding: "PLAIN", definition_level_encoding: "RLE", repetition_level_encoding: "RLE" };
  const header = written((writer) =>
    writePageHeader(writer, {
      type: "DATA_PAGE",
      uncompressed_page_size: length,
      compressed_page_size: page.length,
      data_page_header: { num_values, ...encodings },
    }),
  );
  const size = BigInt(header.length + page.length);
  const meta_data = {
    ...{ type: "BYTE_ARRAY", encodings: ["PLAIN"], path_in_schema: column.map(({ name }) => name), codec: "GZIP" },
    ...{ num_values: BigInt(num_values), total_uncompressed_size: size, total_compressed_size: size },
    data_page_offset: BigInt(MARK.length),
  };
  const footer = written((writer) =>
    writeMetadata(writer, {
      version: 1,
      schema: [{ name: "schema", num_children: 1 }, ...column],
      num_rows: BigInt(rows),
      row_groups: [{ columns: [{ file_offset: 0n, meta_data }], total_byte_size: size, num_rows: BigInt(rows) }],
    }),
  );
  return Buffer.concat([MARK, header, page, footer, MARK]);
}
