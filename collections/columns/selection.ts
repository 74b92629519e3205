/** Finds the rows that meet a filter. The evaluator decides each condition, once for each combination of its values. */
import { Problem } from "../common/problem.ts";
import { type Filter, filterPaths } from "../language/filter.ts";
import { compileFilter } from "../language/match.ts";
import { addRows, allRows, hasRows, type RowSet, removeRows, rowsBetween, rowsWithCodes } from "./bits.ts";
import { MISSING, MOST_SLICED, UNKNOWN } from "./column.ts";
import { isComputed, nameOfSearch } from "./names.ts";
import type { ColumnView } from "./view.ts";

export interface Selection {
  matches: RowSet;
  /** The rows that are not decided: a value is not computed yet, or the evaluator has failed. */
  open: RowSet | undefined;
  /** Those of them that wait for a value in one of these columns. */
  waiting: { names: string[]; rows: RowSet }[];
  /** The computed properties that were read for a row where they are not defined. */
  undefined: string[];
}

/**
 * Looks at the rows from `from` on. A match also has a value in each of the columns that the caller `reads`.
 * No step changes the rows that it is given.
 */
export function select(view: ColumnView, filter: Filter, reads: string[], from: number): Selection {
  const { size } = view.stretch;
  const undefinedNames: string[] = [];
  const waiting: Selection["waiting"] = [];
  let open: RowSet | undefined;

  function leaveOpen(rows: RowSet): void {
    if (hasRows(rows)) open = open ? addRows(open, rows) : rows.slice();
  }

  function rowsWithText(name: string, text: string, rows: RowSet): RowSet {
    const column = view.column(name);
    return column.rowsWith(
      Uint8Array.from(column.values(), (other) => Number(other === text)),
      rows,
    );
  }

  const decided = (rows: RowSet): RowSet => (open ? removeRows(rows.slice(), open) : rows);

  /** Those of the rows whose values in these columns are known. */
  function known(all: string[], given: RowSet): RowSet {
    const [names, rows] = [all.filter((name) => isComputed(view.collection, name)), decided(given)];
    if (names.length === 0) return rows;
    const unknown = names.map((name) => rowsWithText(name, UNKNOWN, rows)).reduce(addRows);
    if (hasRows(unknown)) waiting.push({ names, rows: unknown });
    leaveOpen(unknown);
    undefinedNames.push(...names.filter((name) => hasRows(rowsWithText(name, MISSING, rows))));
    return decided(rows);
  }

  /** As in the evaluator, a condition is tested only for the rows that the conditions before it have left undecided. */
  function meeting(part: Filter, rows: RowSet): RowSet {
    if (part.kind === "search") return rowsWithText(nameOfSearch(part), "true", known([nameOfSearch(part)], rows));
    if (!("of" in part)) return passing(part, rows);
    if (part.kind === "and") return part.of.reduce((left, other) => meeting(other, left), rows);
    const none = part.of.reduce((left, other) => removeRows(left.slice(), meeting(other, left)), rows);
    return part.kind === "nor" ? none : removeRows(rows.slice(), none);
  }

  function passing(condition: Filter, given: RowSet): RowSet {
    const names = view.namesFor(filterPaths(condition));
    const rows = known(names, given);
    const [documentOf, holds] = [view.documents(names), compileFilter(condition)];
    const column = names.length === 1 ? view.column(names[0]) : undefined;
    // For a test on few values it is cheaper to ask about all of them than to find those that occur.
    if (condition.kind === "field" && column?.serial && column.distinct <= MOST_SLICED) {
      const unknown = isComputed(view.collection, names[0]) ? column.values().indexOf(UNKNOWN) : -1;
      const verdicts = untilFailure(column.distinct, (code) => code !== unknown && holds(documentOf(() => code)));
      if (verdicts.length === column.distinct) return column.rowsWith(verdicts, rows);
    }
    const { codes, distinct, firsts } = view.combinations(names, rows);
    const verdicts = untilFailure(firsts.length, (i) => holds(documentOf((other) => other.codes[firsts[i]])));
    if (verdicts.length < firsts.length) leaveOpen(rowsBetween(rows, firsts[verdicts.length], size));
    const wanted = new Uint8Array(distinct);
    for (let i = 0; i < verdicts.length; i++) wanted[codes[firsts[i]]] = verdicts[i];
    return column ? column.rowsWith(wanted, rows) : rowsWithCodes(rows, codes, wanted);
  }

  const matches = known(reads, meeting(filter, from > 0 ? rowsBetween(allRows(size), from, size) : allRows(size)));
  return { matches, open, waiting, undefined: undefinedNames };
}

/** The verdicts before the first error, as 0 or 1. The error is not lost: it is raised again from the object's document, if the answer needs that object. */
function untilFailure(count: number, holds: (i: number) => boolean): Uint8Array {
  const verdicts = new Uint8Array(count);
  let i = 0;
  try {
    for (; i < count; i++) verdicts[i] = holds(i) ? 1 : 0;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
  }
  return verdicts.subarray(0, i);
}
