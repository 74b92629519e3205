/** A table with one object a row, whose header names the properties. A list or a subobject is JSON in its cell. */

import { Readable } from "node:stream";
import { CsvError, parse } from "csv-parse";
import type { ObjectType } from "../schema/declarations.ts";
import { MAX_COLUMNS } from "../schema/forms.ts";
import { isObject, type Json, type JsonObject, quote, setPath, stringifyJson } from "../schema/json.ts";
import { JsonError, MAX_VALUES, parseJson } from "../schema/json-text.ts";
import { parseExact } from "../schema/numbers.ts";
import { findObjectType, findProperty } from "../schema/object-types.ts";
import { FileError, type FileItem, type Format, type Source, type Writer } from "./format.ts";
import { MAX_OBJECT_LENGTH } from "./input/lines.ts";
import { COST, type Meter, TOO_MANY_VALUES, ValueCount } from "./input/meter.ts";
import { estimateJson } from "./json/estimate.ts";
import { knownName, pathCost, typeOfColumns } from "./table-columns.ts";

const SEPARATOR = /[,;\t|]/;
/** `_id` alone, or two names without a space or a bracket in them at the start of the line. */
const HEADER = /^"?_id"?$|^[,;\t|]?"?[\p{L}_][\p{L}\d_.]*"? ?[,;\t|] ?"?[\p{L}_][\p{L}\d_.]*"? ?([,;\t|]|$)/iu;

const headerOf = (start: string): string[] =>
  start
    .trimStart()
    .split("\n", 1)[0]
    .split(SEPARATOR)
    .map((name) => name.trim().replace(/^"(.*)"$/, "$1"));

/** Our export has no `_type` column. */
function requiredType(columns: string[], line: number): ObjectType {
  const type = typeOfColumns(columns, line);
  if (type) return type;
  throw new FileError(
    `it is a CSV table, but no column of ${quote(columns.join(", "))} is a property such as VERTICES or BASES; if its rows are points, give --format points`,
    line,
  );
}

function cellValue(cell: string, name: string, type: ObjectType | undefined, values: ValueCount): Json {
  const declared = name === "_id" || name === "_type" ? "String" : type && findProperty(type, name)?.type;
  if (cell[0] === "'") return cell.slice(1);
  if (declared === "String") return cell;
  if (/^(true|false)$/i.test(cell)) return cell.toLowerCase() === "true";
  if (declared === "Integer" || declared === "Rational") return cell;
  if (!/^[-\d[{]/.test(cell)) return cell;
  const estimate = estimateJson(cell);
  values.add(estimate.values, estimate.bytes);
  try {
    // The key tells the parser where a decimal is an exact coordinate.
    const key = JSON.stringify(name.split(".").at(-1));
    return Object.values(parseJson(`{${key}:${cell}}`) as JsonObject)[0];
  } catch (error) {
    if (error instanceof JsonError) return cell;
    throw error;
  }
}

function rowItem(
  cells: string[],
  columns: string[],
  defaultType: ObjectType | undefined,
  line: number,
  meter: Meter,
): FileItem {
  if (cells.length !== columns.length)
    return { line, error: `the row has ${cells.length} cells, but the header has ${columns.length}` };
  const type = defaultType ?? findObjectType(cells[columns.indexOf("_type")]);
  const document: JsonObject = defaultType ? { _type: defaultType.name } : {};
  const values = new ValueCount(meter);
  meter.line = () => line;
  for (const [i, name] of columns.entries()) {
    if (cells[i] === "") continue;
    if (name === "") return { line, error: `the column of ${quote(cells[i])} has no name` };
    meter.take(COST.character * cells[i].length + (name.includes(".") ? pathCost(name.split(".")) : COST.member));
    setPath(document, name, cellValue(cells[i], name, type, values));
  }
  return { line, document, size: cells.join().length + columns.join().length, converted: true };
}

/** The parser makes all the rows of a part at once, so the parts are small. */
const PART = 1024;

/** Counts each row's cells on their way to the parser, whose own limit counts only the characters in them. */
async function* withCellsCounted(text: AsyncIterable<string>, delimiter: string, meter: Meter): AsyncGenerator<Buffer> {
  let [line, cells, quoted] = [1, 0, false];
  for await (const chunk of text) {
    for (let at = 0; at < chunk.length; at++) {
      if (chunk[at] === '"') quoted = !quoted;
      else if (chunk[at] === "\n") [line, cells] = [line + 1, quoted ? cells : 0];
      else if (chunk[at] === delimiter && !quoted && ++cells > MAX_VALUES) throw new FileError(TOO_MANY_VALUES, line);
    }
    meter.setScratch(COST.entry * cells);
    // Bytes can be cut anywhere, while a string must not be cut inside a pair of surrogates.
    const bytes = Buffer.from(chunk);
    for (let at = 0; at < bytes.length; at += PART) yield bytes.subarray(at, at + PART);
  }
}

async function* read({ start, text, meter }: Source): AsyncGenerator<FileItem> {
  const delimiter = SEPARATOR.exec(start.trimStart().split("\n", 1)[0])?.[0] ?? ",";
  const parser = parse({
    delimiter,
    record_delimiter: "\n",
    info: true,
    trim: true,
    relax_column_count: true,
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
    max_record_size: MAX_OBJECT_LENGTH,
  });
  const source = Readable.from(withCellsCounted(text(), delimiter, meter));
  source.on("error", (error) => parser.destroy(error)).pipe(parser);
  let header: { columns: string[]; type?: ObjectType } | undefined;
  try {
    for await (const { record, info } of parser as AsyncIterable<{ record: string[]; info: { lines: number } }>) {
      if (header) yield rowItem(record, header.columns, header.type, info.lines, meter);
      else {
        if (record.length > MAX_COLUMNS)
          throw new FileError(`the header passes the limit of ${MAX_COLUMNS} columns`, info.lines);
        const columns = record.map((name) => knownName(name) ?? name);
        const odd = columns.find((name, i) => name && (columns.indexOf(name) < i || /__proto__|(\..*){20}/.test(name)));
        if (odd) throw new FileError(`the column ${quote(odd)} appears twice, or its name is not allowed`, info.lines);
        header = { columns, type: columns.includes("_type") ? undefined : requiredType(columns, info.lines) };
      }
    }
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw new FileError(`the CSV is damaged or cut short: ${error.message.slice(0, 200)}`, Number(error.lines));
  } finally {
    source.destroy();
  }
}

/** A spreadsheet would run text that starts like a formula, so such text gets an apostrophe in front. */
function csvCell(value: Json | undefined): string {
  if (value === undefined || value === null) return "";
  const plain = Array.isArray(value) || isObject(value) ? stringifyJson(value) : `${value}`;
  const text = typeof value === "string" && /^[=+\-@\t\r']/.test(plain) && !parseExact(plain) ? `'${plain}` : plain;
  return /[",\r\n;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csvLine = (values: (Json | undefined)[]): string => `${values.map(csvCell).join(",")}\r\n`;

/** The header needs the properties of all the objects, so the rows wait until the last has come. */
function writer(): Writer {
  const columns = new Map([["_id", 0]]);
  const rows: string[][] = [];
  return {
    write({ document }) {
      const row: string[] = [];
      for (const [name, value] of Object.entries(document)) {
        if (name[0] === "_" && name !== "_id" && name !== "_type") continue;
        if (!columns.has(name)) columns.set(name, columns.size);
        row[columns.get(name) as number] = csvCell(value);
      }
      rows.push(row);
      return "";
    },
    *foot() {
      yield csvLine([...columns.keys()]);
      for (const row of rows) yield `${Array.from({ length: columns.size }, (_, i) => row[i] ?? "").join(",")}\r\n`;
    },
  };
}

export const csv: Format = {
  help: "A table with one object a row and the names of properties in its header, such as our own export.",
  endings: ["csv", "tsv"],
  firstLine: HEADER,
  keepsText: true,
  recognise(start) {
    const names = headerOf(start);
    if (!HEADER.test(start.trimStart().split("\n", 1)[0].trim())) return false;
    return names.some((name) => /^_(id|type)$/i.test(name)) || names.filter(knownName).length > 1
      ? "certain"
      : "possible";
  },
  read,
  writing: { ending: "csv", contentType: "text/csv", start: writer },
};
