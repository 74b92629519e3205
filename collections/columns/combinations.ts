/** Finds the distinct combinations of codes among some rows, so that the evaluator looks at each only once. */
import { listRows, type RowSet } from "./bits.ts";
import type { Column } from "./column.ts";

/** `rows` and `numbers` are overwritten by the next call in this thread. */
export interface Combinations {
  /** The rows, ascending, and the number of each one's combination. These are numbered as they first appear. */
  rows: Int32Array;
  numbers: Int32Array;
  /** For each combination, its first row and how many rows have it. */
  firsts: number[];
  counts: Int32Array;
}

/** Up to this many possible combinations are looked up in an array, and more in a map. */
const DENSE = 1 << 19;

/** Allocating these for each question would take longer than filling them. */
let scratch = { rows: new Int32Array(0), numbers: new Int32Array(0) };

export function combinationsOf(columns: Column[], selected: RowSet): Combinations {
  const size = 32 * selected.length;
  if (scratch.rows.length < size) scratch = { rows: new Int32Array(size), numbers: new Int32Array(size) };
  const rows = listRows(selected, scratch.rows);
  const numbers = scratch.numbers.subarray(0, rows.length).fill(0);
  let range = 1;
  for (const column of columns) {
    if (range * column.distinct > DENSE) range = renumber(rows, numbers, range).firsts.length;
    range = (range * column.distinct > DENSE ? extendSparsely : extend)(rows, numbers, range, column);
  }
  return renumber(rows, numbers, range);
}

/** These two make each row's number tell its code in one more column, and return a bound on the numbers. */
function extend(rows: Int32Array, numbers: Int32Array, range: number, { codes, distinct }: Column): number {
  for (let i = 0; i < rows.length; i++) numbers[i] = numbers[i] * distinct + codes[rows[i]];
  return range * distinct;
}

function extendSparsely(rows: Int32Array, numbers: Int32Array, _range: number, { codes, distinct }: Column): number {
  const seen = new Map<number, number>();
  for (let i = 0; i < rows.length; i++) {
    const key = numbers[i] * distinct + codes[rows[i]];
    numbers[i] = seen.get(key) ?? seen.set(key, seen.size).size - 1;
  }
  return seen.size;
}

function renumber(rows: Int32Array, numbers: Int32Array, range: number): Combinations {
  // One more than the new number, so that 0 means "not seen".
  const successors = new Int32Array(range);
  const counts = new Int32Array(Math.min(range, rows.length));
  const firsts: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    let successor = successors[numbers[i]];
    if (successor === 0) successor = successors[numbers[i]] = firsts.push(rows[i]);
    numbers[i] = successor - 1;
    counts[successor - 1]++;
  }
  return { rows, numbers, firsts, counts };
}
