/** Compiles filters on search keys to SQL. Users' text reaches SQLite only as parameters. */
import { classOf } from "../../language/values.ts";
import { encodeKey, NULL_KEY } from "../keys.ts";
import type { Key, KeyFilter, KeyOrder, ScanRequest, Table } from "../store.ts";
import { GUARD, OPAQUE, type Parameter, type Query } from "./connection.ts";

const SIGNS = { $lt: "<", $lte: "<=", $gt: ">", $gte: ">=" };

/** A vector's column holds a JSON list of keys. */
function keySql({ column, position }: Key): string {
  const name = column.slot === 0 ? "id" : `k${column.slot}`;
  return position === undefined ? name : `ifnull(${name} ->> ${position}, '${NULL_KEY}')`;
}

export function orderSql(order: KeyOrder[]): string {
  return order.map(({ key, descending }) => `${keySql(key)}${descending ? " DESC" : ""}`).join(", ");
}

function filterSql(filter: KeyFilter, parameters: Parameter[]): string {
  if (filter.kind === "native") throw new Error("SQLite does not evaluate MongoDB's filters.");
  if ("of" in filter) {
    const parts = filter.of.map((part) => filterSql(part, parameters));
    if (filter.kind === "and") return joined(parts, "AND") ?? "1";
    return `${filter.kind === "nor" ? "NOT " : ""}(${joined(parts, "OR") ?? "0"})`;
  }
  const anyEntry = filter.key.column.vector && filter.key.position === undefined;
  const test = testSql(filter, anyEntry ? "value" : keySql(filter.key), parameters);
  return anyEntry ? `EXISTS (SELECT 1 FROM json_each(${keySql(filter.key)}) WHERE ${test})` : test;
}

/** Joins conditions as a balanced tree, since SQLite limits the depth of an expression. */
function joined(parts: string[], word: string): string | undefined {
  if (parts.length <= 1) return parts[0];
  const half = parts.length >> 1;
  return `(${joined(parts.slice(0, half), word)} ${word} ${joined(parts.slice(half), word)})`;
}

function testSql(filter: Extract<KeyFilter, { key: Key }>, key: string, parameters: Parameter[]): string {
  if (filter.kind === "class") return `(${key} >= '${filter.class}' AND ${key} < '${filter.class + 1}')`;
  if (filter.kind === "compare") {
    parameters.push(encodeKey(filter.value));
    const kind = classOf(filter.value);
    // A comparison matches only values of its own class, so it needs a second bound if the column has other classes beyond it.
    const { classes, slot } = filter.key.column;
    const upward = filter.comparison.startsWith("$g");
    const needed = upward ? classes.some((other) => other > kind) : slot > 0 || classes.some((other) => other < kind);
    const end = upward ? ` AND ${key} < '${kind + 1}'` : ` AND ${key} >= '${kind}'`;
    return `(${key} ${SIGNS[filter.comparison]} ?${needed ? end : ""})`;
  }
  const keys = filter.values.map(encodeKey);
  parameters.push(keys.length === 1 ? keys[0] : JSON.stringify(keys));
  return keys.length === 1 ? `${key} = ?` : `${key} IN (SELECT value FROM json_each(?))`;
}

function matching(table: Table, filter: KeyFilter, parameters: Parameter[]): string {
  return `FROM keys_${table.uid} WHERE ${GUARD} AND ${filterSql(filter, parameters)}`;
}

export function scanQuery(table: Table, { filter, order, skip, limit }: ScanRequest): Query {
  const parameters: Parameter[] = [];
  // The plan for a list of ids does not depend on the limit, so hide the limit and save compiling the statement again.
  const bound = filter.kind === "in" && filter.key.column.slot === 0 ? OPAQUE : "?";
  const page = `SELECT n ${matching(table, filter, parameters)} ORDER BY ${orderSql(order)} LIMIT ${bound} OFFSET ${bound}`;
  const sql = `SELECT (SELECT body FROM documents_${table.uid} WHERE n = page.n) FROM (${page}) AS page`;
  return { sql, parameters: [...parameters, limit, skip], pluck: true };
}

export function idsQuery(table: Table, { filter, skip, limit }: Omit<ScanRequest, "order">): Query {
  const parameters: Parameter[] = [];
  const sql = `SELECT id ${matching(table, filter, parameters)} ORDER BY id LIMIT ? OFFSET ?`;
  return { sql, parameters: [...parameters, limit, skip], pluck: true };
}

/** The search keys of a path, if they tell how each value is spelled. */
export function faithfulKey({ columns }: Table, path: string): Key | undefined {
  const column = columns.get(path);
  return column && !(column.vector || column.exact || column.nullable || column.stale) ? { column } : undefined;
}

/** A key needs no document. Otherwise SQLite finds a value in the text several times faster than JavaScript parses it. */
export function excerptQuery(table: Table, filter: KeyFilter, paths: string[], limit: number): Query {
  const keys = paths.map((path) => faithfulKey(table, path));
  const parameters: Parameter[] = paths.flatMap((path, i) => (keys[i] ? [] : `$.${path}`));
  const values = keys.map((key) => (key ? `json_quote(page.${keySql(key)})` : "ifnull(body -> ?, '')"));
  const line = joined(values, "|| char(9) ||");
  const row = keys.includes(undefined) ? `(SELECT ${line} FROM documents_${table.uid} WHERE n = page.n)` : line;
  const selected = ["n", ...keys.flatMap((key) => (key ? keySql(key) : []))];
  const page = `SELECT ${selected} ${matching(table, filter, parameters)} ORDER BY id LIMIT ?`;
  return { sql: `SELECT ${row} FROM (${page}) AS page`, parameters: [...parameters, limit], pluck: true };
}

export function countQuery(table: Table, filter: KeyFilter, most?: number): Query {
  const parameters: Parameter[] = [];
  const rows = matching(table, filter, parameters);
  if (most === undefined) return { sql: `SELECT count(*) ${rows}`, parameters, pluck: true };
  return { sql: `SELECT count(*) FROM (SELECT 1 ${rows} LIMIT ?)`, parameters: [...parameters, most], pluck: true };
}

export function groupQuery(table: Table, filter: KeyFilter, key: Key, limit: number): Query {
  const parameters: Parameter[] = [];
  const sql = `SELECT ${keySql(key)}, count(*) ${matching(table, filter, parameters)} GROUP BY 1 ORDER BY 1 LIMIT ?`;
  return { sql, parameters: [...parameters, limit] };
}
