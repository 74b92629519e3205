/** Sets of rows, with one bit for each row. */
import { countBits, lowestBit } from "../../math/common/bits.ts";

export type RowSet = Int32Array;

export const noRows = (size: number): RowSet => new Int32Array(Math.ceil(size / 32));

export const allRows = (size: number): RowSet => rowsBetween(noRows(size).fill(-1), 0, size);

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
    if (bits === -1) for (let row = 32 * i; row < 32 * i + 32; row++) list[length++] = row;
    else for (; bits !== 0; bits &= bits - 1) list[length++] = 32 * i + lowestBit(bits);
  }
  return list.subarray(0, length);
}
