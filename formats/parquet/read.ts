/** Reads the objects of a Parquet file, one a row. The footer comes last, so the bytes are first kept in a spool. */
import type { FileMetaData } from "hyparquet";
import { InvalidObject } from "../../schema/errors.ts";
import { isObject, type Json, type JsonObject, jsonEqual, own, quote } from "../../schema/json.ts";
import { MAX_NESTING } from "../../schema/json-text.ts";
import { findProperty, objectTypes } from "../../schema/object-types.ts";
import { FileError, type FileItem, type Source } from "../format.ts";
import { COST, type Meter } from "../input/meter.ts";
import { Spool } from "../input/spool.ts";
import { knownName, pathCost, typeOfColumns } from "../table-columns.ts";
import { loadZstd } from "./compression.ts";
import { footerEntry, readFooter } from "./footer.ts";
import { damaged, stated } from "./input.ts";
import { isName, type Path, REST, respelled, SPELLINGS, type Spelling } from "./layout.ts";
import { type Row, Rows } from "./rows.ts";
import { type Node, schemaTree } from "./schema.ts";

/** What the columns of a file mean. */
interface Table {
  /** Undefined for a column that is passed over. */
  paths: (Path | undefined)[];
  spellings: (Spelling | undefined)[];
  mayHoldJson: Set<Node>;
  /** True unless we wrote the file. */
  converted: boolean;
  /** What the object of a row has without a column for it. */
  implied(row: number): JsonObject;
}

export async function* parquetItems({ bytes, meter, notify }: Source): AsyncGenerator<FileItem> {
  const file = new Spool();
  try {
    for await (const chunk of bytes()) file.append(chunk);
    const footer = readFooter(file, meter);
    const root = schemaTree(footer.schema);
    const spellings = footerEntry(footer, SPELLINGS, meter);
    const table = spellings ? ownTable(root, spellings) : foreignTable(root, footer, { meter, notify });
    const sizes = footer.row_groups.map(({ num_rows }) => stated(num_rows, "a number of rows"));
    const total = sizes.reduce((sum, size) => sum + size, 0);
    if (total !== stated(footer.num_rows, "the number of rows") || (total > 0 && root.end === 0))
      throw damaged("its row groups do not have the rows that it states");
    let count = 0;
    for (const [i, { columns }] of footer.row_groups.entries()) {
      if (sizes[i] === 0) continue;
      if (columns.some(({ file_path, crypto_metadata }) => file_path || crypto_metadata))
        throw new FileError("some of its columns are encrypted, or lie in other files");
      const chunks = columns.map(({ meta_data }) => meta_data);
      if (chunks.some((chunk) => chunk?.codec === "ZSTD")) await loadZstd();
      const rows = new Rows(root, chunks, file, meter, table.mayHoldJson);
      for (let left = sizes[i]; left > 0; left--) yield itemOf(rows.next(), count++, table, meter);
      if (!rows.isAtEnd) throw damaged("its columns differ in their number of rows");
    }
  } finally {
    file.close();
  }
}

function pathOf(name: string): Path {
  const path = name.split(".", MAX_NESTING);
  return path.length < MAX_NESTING && path.every(isName) ? path : [name];
}

function ownTable({ children }: Node, spellings: JsonObject): Table {
  const names = children.map(({ element }) => element.name);
  return {
    paths: names.map(pathOf),
    spellings: names.map((name) => own(spellings, name) as Spelling | undefined),
    mayHoldJson: new Set(),
    converted: false,
    implied: () => ({}),
  };
}

const UNNAMED_INDEX = /^__index_level_\d+__$/;

/** Most programs have no type for JSON, and keep it as text. */
const isNeverText = (name: string): boolean =>
  name === REST ||
  /(^|\.)_(attrs|ns|polyDB)$/.test(name) ||
  objectTypes.some((type) => (findProperty(type, name)?.type ?? "String") !== "String");

/** As in a CSV table, the columns give the type if none is named `_type`, and may then be in any letter case. */
function foreignTable({ children }: Node, footer: FileMetaData, source: Pick<Source, "meter" | "notify">): Table {
  const given = children.map(({ element }) => element.name);
  const known = given.map((name) => knownName(name) ?? name);
  const type = given.includes("_type") ? undefined : typeOfColumns(known);
  const names = type && new Set(known).size === known.length ? known : given;
  if (names.some((name) => UNNAMED_INDEX.test(name)))
    source.notify("interpreted", "pandas' index has no name, and was passed over. Name it _id if it holds the ids.");
  // pandas writes no column for an index that counts in equal steps.
  const [index] = [footerEntry(footer, "pandas", source.meter)?.index_columns].flat();
  const { name, start, step } = isObject(index) && index.kind === "range" ? index : ({} as JsonObject);
  const counts = typeof name === "string" && Number.isSafeInteger(start) && Number.isSafeInteger(step);
  return {
    paths: names.map((column) => (UNNAMED_INDEX.test(column) ? undefined : pathOf(column))),
    spellings: [],
    mayHoldJson: new Set(children.filter((_, i) => isNeverText(names[i]))),
    converted: true,
    implied: (row) => ({
      ...(counts && !names.includes(name) && { [name]: Number(start) + row * Number(step) }),
      ...(type && !names.includes("_type") && { _type: type.name }),
    }),
  };
}

function itemOf({ cells, size, fault }: Row, row: number, table: Table, meter: Meter): FileItem {
  meter.take(COST.item);
  try {
    if (fault) throw new InvalidObject(fault);
    const document = table.implied(row);
    let [rest, length]: [Json, number] = [[], size];
    for (const [i, cell] of cells.entries()) {
      const path = table.paths[i];
      if (cell === undefined || !path) continue;
      meter.take(COST.member * path.length);
      length += path[0].length;
      if (path[0] === REST) rest = cell;
      else if (!place(document, path, respelled(cell, table.spellings[i])))
        throw new InvalidObject(`two columns give a value for ${quote(path.join("."))}`);
    }
    addRest(document, rest, meter);
    return { document, size: length, converted: table.converted, member: true };
  } catch (error) {
    if (!(error instanceof InvalidObject)) throw error;
    return { error: `row ${row + 1}: ${error.message}` };
  }
}

/** Sets a value, unless another one is in its place or on the way there. `replaces` may let it take that place. */
function place(document: JsonObject, path: Path, value: Json, replaces?: (old: Json) => boolean): boolean {
  const [key, ...below] = path;
  if (own(document, key) === undefined) document[key] = below.length > 0 ? {} : value;
  else if (below.length === 0 && replaces?.(document[key])) document[key] = value;
  else if (below.length === 0) return false;
  const inner = document[key];
  return below.length === 0 || (isObject(inner) && place(inner, below, value, replaces));
}

function addRest(document: JsonObject, rest: Json, meter: Meter): void {
  const isKey = (key: Json): boolean => typeof key === "string" && key !== "__proto__";
  const isPath = (path: Json): path is Path =>
    Array.isArray(path) && path.length > 0 && path.length < MAX_NESTING && path.every(isKey);
  for (const entry of Array.isArray(rest) ? rest : [rest]) {
    const [path, value] = Array.isArray(entry) && entry.length === 2 ? entry : [null, null];
    if (!isPath(path)) throw new InvalidObject(`the column ${REST} is no list of paths and values`);
    meter.take(pathCost(path));
    // It may respell the integers of a column's value. If another program has changed that value, the change counts.
    const meaning = (json: Json): Json => respelled(json, "numerals");
    place(document, path, value, (old) => jsonEqual(meaning(old), meaning(value)));
  }
}
