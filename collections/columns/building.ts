/** The tasks that make columns. They take and give the compressed bodies of records. */
import { getPath, type JsonObject, stringifyJson } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import { Task } from "../pool/task.ts";
import { decodeKey } from "../stores/keys.ts";
import type { Excerpt } from "../stores/store.ts";
import { Column, MISSING } from "./column.ts";
import { compress, uncompress } from "./compression.ts";

export const encoding = new Task(import.meta.url, function encodeColumns([excerpt, names]: [Excerpt, string[]]) {
  const valuesIn = (text: string): string[] => {
    const document = parseOwnJson(text) as JsonObject;
    return names.map((name) => stringifyJson(getPath(document, name)) ?? MISSING);
  };
  const rows = "lines" in excerpt ? excerpt.lines.map((line) => line.split("\t")) : excerpt.documents.map(valuesIn);
  const columnAt = (i: number): Column => {
    const column = Column.of(rows.map((row) => row[i]));
    if (!("asKeys" in excerpt && excerpt.asKeys[i])) return column;
    const values = column
      .values()
      .map((key) => stringifyJson(decodeKey(JSON.parse(key), false) ?? undefined) ?? MISSING);
    return Column.of(Array.from(column.codes, (code) => values[code]));
  };
  return { size: rows.length, bodies: names.map((_, i) => compress(columnAt(i).bytes)) };
});

/** Undefined also if a record is damaged. Reading the segments one by one then builds it again. */
function merged(bodies: Uint8Array[], size: number, serial: number): Uint8Array | undefined {
  let isDamaged = false;
  function* parts(): Generator<Column> {
    for (const body of bodies) {
      const bytes = uncompress(body);
      if (bytes) yield new Column(bytes);
      else isDamaged = true;
    }
  }
  const column = Column.merge(parts(), size, serial);
  return isDamaged ? undefined : column?.bytes;
}

/** For each property, the bodies of its segments. The columns get consecutive serial numbers. */
export const merging = new Task(
  import.meta.url,
  function mergeColumns([all, size, serial]: [Uint8Array[][], number, number]) {
    return all.map((bodies, i) => merged(bodies, size, serial + i));
  },
);
