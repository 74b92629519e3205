/** Leads from the rows of a collection, counted from 0 in the order of the ids, to the ids and back. */
import { compareValues } from "../language/values.ts";
import type { Id } from "../stores/store.ts";
import { type Column, parseValue } from "./column.ts";
import type { ColumnSource } from "./loading.ts";
import { countPassing, type Segment, segmentOfId, segmentOfRow } from "./segments.ts";

/** A write came in between, and the ids that a segment had can no longer be read. The read must go on in the store. */
class Overtaken extends Error {}

export function unlessOvertaken(error: unknown): undefined {
  if (!(error instanceof Overtaken)) throw error;
}

export async function idColumn(source: ColumnSource, segment: Segment): Promise<Column | undefined> {
  return (await source.ofSegment(segment, ["_id"]))?.get("_id");
}

/** No two objects have the same id, so the codes are the rows. */
export const idIn = (column: Column, row: number): Id => {
  const text = column.value(row);
  // A page reads a hundred ids, and a string needs no care for large integers.
  return (text[0] === '"' ? JSON.parse(text) : parseValue(text)) as Id;
};

async function requireIds(source: ColumnSource, segment: Segment): Promise<Column> {
  const column = await idColumn(source, segment);
  if (!column) throw new Overtaken();
  return column;
}

export async function idsOfRows(source: ColumnSource, rows: Iterable<number>): Promise<Id[]> {
  const columns = new Map<Segment, Column>();
  const ids: Id[] = [];
  for (const row of rows) {
    const segment = segmentOfRow(source.directory, row);
    if (!columns.has(segment)) columns.set(segment, await requireIds(source, segment));
    ids.push(idIn(columns.get(segment) as Column, row - segment.start));
  }
  return ids;
}

/** How many objects have a lesser id, or with `orEqual` also this one. */
export async function rowsBefore(source: ColumnSource, id: Id, orEqual: boolean): Promise<number> {
  const segment = segmentOfId(source.directory, id);
  if (segment.size === 0) return segment.start;
  const column = await requireIds(source, segment);
  return (
    segment.start +
    countPassing(column.size, (row) => Math.sign(compareValues(idIn(column, row), id)) < Number(orEqual))
  );
}
