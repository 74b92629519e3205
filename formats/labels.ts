/** polymake numbers vertices and elements from 0 without gaps. What a file calls them is kept as their labels. */

import { quote } from "../schema/json.ts";
import { FileError } from "./format.ts";
import { COST, type Meter } from "./input/meter.ts";
import type { Table } from "./input/tables.ts";
import { COMMENT } from "./input/title.ts";

/** A row of short names, such as `a b c` or `v1 v2`, which is no title. */
export const ROW_OF_NAMES = /^\p{L}\d*([\s,;]+\p{L}\d*)+[\s,;]*$/u;

export const isIndex = (entry: string): boolean => /^(0|[1-9]\d{0,8})$/.test(entry);

/** The distinct entries of a table in order. They are all whole numbers, or all names that start with a letter. */
export function labelsOf({ rows, line, bracketed, comments }: Table, meter: Meter): string[] {
  const distinct = new Set<string>();
  for (const row of rows)
    for (const entry of row) {
      if (!distinct.has(entry)) meter.take(COST.member);
      distinct.add(entry);
    }
  const labels = [...distinct];
  const named = labels.length > 0 && /^\p{L}/u.test(labels[0]);
  if (named && !bracketed && comments.some((above) => above !== "" && !COMMENT.test(above)))
    throw new FileError("rows of names cannot be told from a title; put each in brackets", line);
  const stray = labels.find((label) => (named ? !/^\p{L}[^\ufffd]*$/u.test(label) : !isIndex(label)));
  if (stray !== undefined)
    throw new FileError(`the entries must be all whole numbers or all names, but one is ${quote(stray)}`, line);
  return labels.sort(named ? new Intl.Collator("en", { numeric: true }).compare : (a, b) => Number(a) - Number(b));
}

/** The rows as ascending sets of positions among the labels. */
export function numberedSets({ rows, line }: Table, labels: string[]): number[][] {
  const positions = new Map(labels.map((label, position) => [label, position]));
  return rows.map((row) => {
    if (new Set(row).size < row.length) throw new FileError(`the set ${quote(row.join(" "))} has an entry twice`, line);
    return row.map((entry) => positions.get(entry) as number).sort((a, b) => a - b);
  });
}

export const countsFromZero = (labels: string[]): boolean => labels.every((label, i) => label === `${i}`);
