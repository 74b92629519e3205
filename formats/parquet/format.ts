/**
 * Apache Parquet. A file is a series of row groups, each with one chunk of pages for each column, and a footer that
 * gives the schema and says where the chunks are. The reader and the writer are loaded when they are first needed.
 */
import type { Format } from "../format.ts";

export const parquet: Format = {
  help: "Apache Parquet: a compressed table with one object a row, for DuckDB, pandas and others.",
  endings: ["parquet"],
  recognise: () => false,
  async *read(source) {
    yield* (await import("./read.ts")).parquetItems(source);
  },
  writing: {
    ending: "parquet",
    contentType: "application/vnd.apache.parquet",
    start: () => ({ write: ({ text }) => `${text}\n` }),
    async *pack(lines, options) {
      yield* (await import("./write.ts")).parquetBytes(lines, options);
    },
  },
};
