/** Finds the rows that meet a filter. The evaluator decides each condition, once for each combination of its values. */
import { Problem } from "../common/problem.ts";
import { type Filter, filterPaths } from "../language/filter.ts";
import { compileFilter } from "../language/match.ts";
import { addRows, allRows, countRows, keepRows, noRows, type RowSet, removeRows, rowsBetween } from "./bits.ts";
import { MISSING, MOST_SLICED, UNKNOWN } from "./column.ts";
import { combinationsOf } from "./combinations.ts";
import { isComputed, nameOfSearch } from "./names.ts";
import type { ColumnView } from "./view.ts";

export interface Selection {
  matches: RowSet;
  /** The rows that only their documents can decide: a value is not computed yet, or the evaluator has failed. */
  open: RowSet;
  /** The computed properties that were read for a row where they are not defined. */
  undefined: string[];
}

/** A match also has a value in each of the columns that the caller `reads`. */
export function select(view: ColumnView, filter: Filter, reads: string[]): Selection {
  const { size } = view.stretch;
  const selection: Selection = { matches: noRows(size), open: noRows(size), undefined: [] };

  const rowsWithText = (name: string, text: string): RowSet =>
    view.column(name).rowsWith(
      view
        .column(name)
        .values()
        .map((other) => other === text),
    );

  /** Those of the rows whose values in these columns are known. */
  function known(names: string[], given: RowSet): RowSet {
    const rows = removeRows(given.slice(), selection.open);
    for (const name of names.filter((name) => isComputed(view.collection, name))) {
      addRows(selection.open, keepRows(rowsWithText(name, UNKNOWN), rows));
      if (countRows(keepRows(rowsWithText(name, MISSING), rows)) > 0) selection.undefined.push(name);
    }
    return removeRows(rows, selection.open);
  }

  /** As in the evaluator, a condition is tested only for the rows that the conditions before it have left undecided. */
  function meeting(part: Filter, rows: RowSet): RowSet {
    if (part.kind === "search")
      return keepRows(known([nameOfSearch(part)], rows), rowsWithText(nameOfSearch(part), "true"));
    if (!("of" in part)) return passing(part, rows);
    if (part.kind === "and") return part.of.reduce((left, other) => meeting(other, left), rows);
    const none = part.of.reduce((left, other) => removeRows(left.slice(), meeting(other, left)), rows);
    return part.kind === "nor" ? none : removeRows(rows.slice(), none);
  }

  function passing(condition: Filter, given: RowSet): RowSet {
    const names = view.namesFor(filterPaths(condition));
    const rows = known(names, given);
    const [documentOf, holds] = [view.documents(names), compileFilter(condition)];
    const columns = names.map((name) => view.column(name));
    const [column] = columns;
    // For a test on few values it is cheaper to ask about all of them than to find those that occur.
    if (condition.kind === "field" && columns.length === 1 && column.serial > 0 && column.distinct <= MOST_SLICED) {
      const unknown = isComputed(view.collection, names[0]) ? column.values().indexOf(UNKNOWN) : -1;
      const verdicts = untilFailure(column.distinct, (code) => code !== unknown && holds(documentOf(() => code)));
      if (verdicts.length === column.distinct) return keepRows(rows, column.rowsWith(verdicts));
    }
    const combinations = combinationsOf(columns, rows);
    const { firsts } = combinations;
    const verdicts = untilFailure(firsts.length, (i) => holds(documentOf(({ codes }) => codes[firsts[i]])));
    if (verdicts.length < firsts.length) addRows(selection.open, rowsBetween(rows, firsts[verdicts.length], size));
    const table = Uint8Array.from(firsts, (_, i) => Number(verdicts[i] === true));
    return rowsPassing(combinations.rows, combinations.numbers, table, noRows(size));
  }

  selection.matches = known(reads, meeting(filter, allRows(size)));
  return selection;
}

function rowsPassing(rows: Int32Array, numbers: Int32Array, verdicts: Uint8Array, result: RowSet): RowSet {
  for (let i = 0; i < rows.length; i++) result[rows[i] >> 5] |= verdicts[numbers[i]] << (rows[i] & 31);
  return result;
}

/** The error is not lost: it is raised again from the object's document, if the answer needs that object. */
function untilFailure(count: number, verdict: (i: number) => boolean): boolean[] {
  const verdicts: boolean[] = [];
  try {
    while (verdicts.length < count) verdicts.push(verdict(verdicts.length));
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
  }
  return verdicts;
}
