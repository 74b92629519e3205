import { compareIntegers, gcd } from "./integers.ts";

export type IntegerVector = readonly bigint[];
/** A list of rows. */
export type IntegerMatrix = readonly IntegerVector[];

export function dot(a: IntegerVector, b: IntegerVector): bigint {
  let sum = 0n;
  for (let i = 0; i < a.length; i++) if (a[i] !== 0n && b[i] !== 0n) sum += a[i] * b[i];
  return sum;
}

export function isZero(vector: IntegerVector): boolean {
  return vector.every((entry) => entry === 0n);
}

export function negate(vector: IntegerVector): bigint[] {
  return vector.map((entry) => -entry);
}

/** `s * a + t * b`. */
export function combine(s: bigint, a: IntegerVector, t: bigint, b: IntegerVector): bigint[] {
  return a.map((entry, i) => s * entry + t * b[i]);
}

/** The greatest common divisor of the entries. */
export function content(vector: IntegerVector): bigint {
  let divisor = 0n;
  for (let i = 0; i < vector.length && divisor !== 1n; i++) divisor = gcd(divisor, vector[i]);
  return divisor;
}

/** The shortest integer vector of the same direction. */
export function primitive(vector: IntegerVector): bigint[] {
  const divisor = content(vector);
  return divisor > 1n ? vector.map((entry) => entry / divisor) : [...vector];
}

/** The lexicographic order of vectors of one length. */
export function compareVectors(a: IntegerVector, b: IntegerVector): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return compareIntegers(a[i], b[i]);
  return 0;
}

export function unitVector(length: number, position: number): bigint[] {
  const vector = new Array<bigint>(length).fill(0n);
  vector[position] = 1n;
  return vector;
}

export function identity(size: number): bigint[][] {
  return Array.from({ length: size }, (_, i) => unitVector(size, i));
}

/** `columns` matters only for a matrix without rows. */
export function transpose<T>(matrix: readonly (readonly T[])[], columns = matrix[0]?.length ?? 0): T[][] {
  const transposed: T[][] = [];
  for (let j = 0; j < columns; j++) transposed.push(matrix.map((row) => row[j]));
  return transposed;
}

/** The matrix times a column vector. */
export function applyMatrix(matrix: IntegerMatrix, vector: IntegerVector): bigint[] {
  return matrix.map((row) => dot(row, vector));
}

export function multiply(a: IntegerMatrix, b: IntegerMatrix): bigint[][] {
  const columns = transpose(b);
  return a.map((row) => applyMatrix(columns, row));
}
