import fc from "fast-check";
import { range } from "../../../math/common/range.ts";
import { bases, enumerateMatroids, matroidFromBases, matroidFromRevlex } from "../../../math/matroid/index.ts";

export { range };
export const subsets = (n) => range(2 ** n).map((bits) => range(n).filter((i) => (bits >> i) & 1));
export const choose = (n, k) =>
  k === 0 ? [[]] : range(n).flatMap((last) => choose(last, k - 1).map((set) => [...set, last]));
export const permutations = (n) =>
  n === 0 ? [[]] : permutations(n - 1).flatMap((p) => range(n).map((i) => p.toSpliced(i, 0, n - 1)));
export const asSets = (sets) => sets.map((set) => set.toSorted((a, b) => a - b).join()).sort();
export const uniform = (rank, n) => matroidFromBases(n, choose(n, rank));
export const big = (rows) => rows.map((row) => row.map(BigInt));

/** Every matroid on 0 to `largest` elements. */
export const allMatroids = (largest) =>
  range(largest + 1).flatMap((n) =>
    range(n + 1).flatMap((r) => [...enumerateMatroids(n, r)].map((code) => matroidFromRevlex(n, r, code))),
  );

export const relabelledBases = (matroid, images) =>
  bases(matroid).map((basis) => basis.map((element) => images[element]));
export const relabel = (matroid, images) => matroidFromBases(matroid.size, relabelledBases(matroid, images));
export const shuffled = (n, seed) =>
  fc.sample(fc.shuffledSubarray(range(n), { minLength: n }), { seed, numRuns: 1 })[0];

export const vectorLists = (count, length, bound) =>
  fc.array(fc.array(fc.integer({ min: -bound, max: bound }), { minLength: length, maxLength: length }), {
    minLength: count,
    maxLength: count,
  });

export function thrown(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

/** The edges of the grid graph on n by n nodes. */
export const grid = (n) =>
  range(n * n).flatMap((v) => [...(v % n < n - 1 ? [[v, v + 1]] : []), ...(v + n < n * n ? [[v, v + n]] : [])]);
