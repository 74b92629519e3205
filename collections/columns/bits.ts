/** Sets of rows, with one bit for each row. */
import { countBits, lowestBit } from "../../math/common/bits.ts";

export type RowSet = Int32Array;

/** A small number for each row. */
export type Codes = Uint8Array | Uint16Array | Int32Array;

export function allRows(size: number): RowSet {
  const rows = new Int32Array(Math.ceil(size / 32)).fill(-1);
  rows[size >> 5] &= ~(-1 << (size & 31));
  return rows;
}

/** Those of the rows from `from` up to, but without, `to`. */
export function rowsBetween(rows: RowSet, from: number, to: number): RowSet {
  const result = rows
    .slice()
    .fill(0, 0, from >> 5)
    .fill(0, (to >> 5) + 1);
  result[from >> 5] &= -1 << (from & 31);
  result[to >> 5] &= ~(-1 << (to & 31));
  return result;
}

/** These three change their first argument, and return it. */
export function keepRows(rows: RowSet, others: RowSet): RowSet {
  for (let i = 0; i < rows.length; i++) rows[i] &= others[i];
  return rows;
}

export function addRows(rows: RowSet, others: RowSet): RowSet {
  for (let i = 0; i < rows.length; i++) rows[i] |= others[i];
  return rows;
}

export function removeRows(rows: RowSet, others: RowSet): RowSet {
  for (let i = 0; i < rows.length; i++) rows[i] &= ~others[i];
  return rows;
}

export function hasRows(rows: RowSet): boolean {
  for (let i = 0; i < rows.length; i++) if (rows[i] !== 0) return true;
  return false;
}

export function countRows(rows: RowSet): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) count += countBits(rows[i]);
  return count;
}

/** Fills `list` with the first rows from `from` on, and returns the part of it that they take. */
export function listRows(rows: RowSet, list: Int32Array, from = 0): Int32Array {
  let length = 0;
  for (let i = from >> 5; i < rows.length && length < list.length; i++) {
    let bits = i === from >> 5 ? rows[i] & (-1 << (from & 31)) : rows[i];
    for (; bits !== 0; bits &= bits - 1) list[length++] = 32 * i + lowestBit(bits);
  }
  return list.subarray(0, length);
}

/** Those of the rows whose code has a 1 in `wanted`. */
export function rowsWithCodes(rows: RowSet, codes: Codes, wanted: Uint8Array): RowSet {
  const result = new Int32Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] === 0) continue;
    let bits = 0;
    for (let row = Math.min(32 * i + 32, codes.length) - 1; row >= 32 * i; row--)
      bits = (bits << 1) | wanted[codes[row]];
    result[i] = bits & rows[i];
  }
  return result;
}
