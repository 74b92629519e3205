/** Finds the distinct combinations of codes among some rows, so that the evaluator looks at each only once. */
import { lowestBit } from "../../math/common/bits.ts";
import { allRows, type Codes, countRows, type RowSet } from "./bits.ts";
import type { Column } from "./column.ts";
import { charge, remembered } from "./thread-memory.ts";

/** A code for each row, which is less than `distinct`. */
interface Coding {
  codes: Codes;
  distinct: number;
}

export interface Combinations extends Coding {
  /** The first row of each combination that occurs, ascending, and by its code how many rows have it. */
  firsts: number[];
  counts: Int32Array;
}

/** Up to this many possible combinations are looked up in an array, and more in a map. */
const DENSE = 1 << 20;

/** Columns that are read together once are likely to be so again, so their joint codes are remembered. */
export function combinationsOf(columns: Column[], rows: RowSet, size: number, room: number): Combinations {
  const join = (): Coding => (columns.length > 0 ? (columns as Coding[]).reduce(joined) : constant(size));
  if (columns.length === 0 || columns.some(({ serial }) => serial === 0)) return occurring(join(), rows);
  const all = remembered(`${columns.map(({ serial }) => serial)} together`, room, () => {
    const coding = join();
    charge(coding.codes.byteLength + 12 * coding.distinct);
    return occurring(coding, allRows(size));
  });
  return countRows(rows) === size ? all : occurring(all, rows);
}

const constant = (size: number): Coding => ({ codes: new Uint8Array(size), distinct: 1 });

function joined(first: Coding, second: Coding): Coding {
  const codes = new Int32Array(first.codes.length);
  let distinct = 0;
  if (first.distinct * second.distinct <= DENSE) {
    // One more than the new code, so that 0 means "not seen".
    const successors = new Int32Array(first.distinct * second.distinct);
    for (let row = 0; row < codes.length; row++) {
      const pair = first.codes[row] * second.distinct + second.codes[row];
      if (successors[pair] === 0) successors[pair] = ++distinct;
      codes[row] = successors[pair] - 1;
    }
  } else {
    const seen = new Map<number, number>();
    for (let row = 0; row < codes.length; row++) {
      const pair = first.codes[row] * second.distinct + second.codes[row];
      if (!seen.has(pair)) seen.set(pair, distinct++);
      codes[row] = seen.get(pair) as number;
    }
  }
  return { codes: distinct <= 65_536 ? new Uint16Array(codes) : codes, distinct };
}

function occurring({ codes, distinct }: Coding, rows: RowSet): Combinations {
  const counts = new Int32Array(distinct);
  const firsts: number[] = [];
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] === -1) {
      for (let row = 32 * i; row < 32 * i + 32; row++) if (counts[codes[row]]++ === 0) firsts.push(row);
      continue;
    }
    for (let bits = rows[i]; bits !== 0; bits &= bits - 1) {
      const row = 32 * i + lowestBit(bits);
      if (counts[codes[row]]++ === 0) firsts.push(row);
    }
  }
  return { codes, distinct, firsts, counts };
}
