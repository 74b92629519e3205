/** The heavy steps of writing a file. They take and give plain data, so that a server can run them in another thread. */
import { type Json, type JsonObject, jsonEqual, stringifyJson } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import { Meter } from "../input/meter.ts";
import { asBuffer } from "../input/spool.ts";
import { type Chunk, encodeChunk, schemaOf } from "./chunk-writer.ts";
import {
  type Column,
  canHaveColumn,
  forEachProperty,
  needsJson,
  newColumn,
  type Path,
  REST,
  respelled,
  spellingOf,
  typeOf,
  widen,
} from "./layout.ts";
import { Rows } from "./rows.ts";
import { schemaTree } from "./schema.ts";

/** Further properties go to the column `REST`. */
const MAX_COLUMNS = 1000;

/** A chunk, with what was known of its column when it was written. */
export type ColumnChunk = Chunk & { column: Column };

export interface Group {
  /** Documents as JSON, one a line. Each part ends with a line. */
  lines: Uint8Array[];
  /** The columns of the groups before. */
  columns: Column[];
  /** The properties whose strings of digits are numbers. */
  exact: string[];
}

/** The values of one column, by row. */
interface Cells {
  column: Column;
  values: (Json | undefined)[];
  /** In place of values that will be JSON, since text takes much less memory. */
  texts: string[];
}

/** Gives a chunk for each of the earlier columns, which it widens as far as needed, and for each new one. */
export function encodeGroup(group: Group): { rows: number; chunks: ColumnChunk[] } {
  const table = new Map<string, Cells>();
  const addColumn = (column: Column): Cells => {
    const cells = { column, values: [], texts: [] };
    table.set(column.name, cells);
    return cells;
  };
  for (const column of group.columns) addColumn({ ...column });
  const columnNamed = (name: string): Cells =>
    table.get(name) ?? addColumn(newColumn(name, group.exact.includes(name)));
  const addToRest = (row: number, path: Path, value: Json): void => {
    const { values } = columnNamed(REST);
    values[row] ??= [];
    (values[row] as Json[]).push([path, value]);
  };
  let rows = 0;
  const take = (path: Path, value: Json): void => {
    const name = path.join(".");
    const hasColumn = canHaveColumn(path[0]) && (table.has(name) || table.size < MAX_COLUMNS);
    const found = hasColumn ? columnNamed(name) : undefined;
    if (!found || value === null) addToRest(rows, path, value);
    else {
      widen(found.column, value);
      if (needsJson(found.column)) found.texts[rows] = stringifyJson(value);
      else found.values[rows] = value;
    }
  };
  for (const part of group.lines)
    for (const line of asBuffer(part).toString().split("\n").slice(0, -1)) {
      forEachProperty(parseOwnJson(line) as JsonObject, take);
      rows++;
    }
  for (const { column, values } of [...table.values()]) {
    const spelling = spellingOf(column);
    if (spelling)
      values.forEach((value, row) => {
        if (value !== undefined && !jsonEqual(respelled(value, spelling), value))
          addToRest(row, column.name.split("."), value);
      });
  }
  return { rows, chunks: Array.from(table.values(), (cells) => chunkOf(cells, rows)) };
}

function chunkOf({ column, values, texts }: Cells, rows: number): ColumnChunk {
  const type = typeOf(column);
  const cells: (Json | undefined)[] = [];
  for (let row = 0; row < rows; row++)
    cells.push(
      type.entry === "json" && values[row] !== undefined ? stringifyJson(values[row]) : (texts[row] ?? values[row]),
    );
  return { column, ...encodeChunk(column.name, type, cells) };
}

export interface Revision {
  rows: number;
  /** The columns that a group lacks, or has with too narrow a type. */
  stale: { column: Column; old?: ColumnChunk }[];
}

/** Writes chunks of an earlier group again, with the types that their columns have in the end. */
export function reviseGroup({ rows, stale }: Revision): ColumnChunk[] {
  return stale.map(({ column, old }) => chunkOf({ column, values: old ? valuesIn(old, rows) : [], texts: [] }, rows));
}

function valuesIn({ bytes, metadata, column }: ColumnChunk, rows: number): (Json | undefined)[] {
  const meter = new Meter();
  const root = schemaTree([{ name: "", num_children: 1 }, ...schemaOf(column.name, typeOf(column))]);
  const read = (start: number, length: number): Buffer => asBuffer(bytes).subarray(start, start + length);
  // The first page is at the start of the bytes, be it a dictionary or not.
  const reader = new Rows(root, [{ ...metadata, data_page_offset: 0n }], { length: bytes.length, read }, meter);
  return Array.from({ length: rows }, () => {
    meter.release();
    const [value] = reader.next().cells;
    return value === undefined ? undefined : respelled(value, spellingOf(column));
  });
}
