import fc from "fast-check";
import { identity } from "../../../math/arithmetic/index.ts";
import { range } from "../../../math/common/range.ts";
import { Polyhedron } from "../../../math/polytope/index.ts";

export const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns });
export const sorted = (rows) => rows.map(String).sort();
export const hullOf = (rows) => Polyhedron.fromPoints(rows[0].length, rows);
export const latticeHull = (points) => hullOf(points.map((point) => [1, ...point].map(BigInt)));

/** Homogeneous rows of one length, with a first entry from `lead` and the others at most `size`. */
export const rowsIn = (dimensions, lead, size, most = 9) =>
  fc.constantFrom(...dimensions).chain((d) =>
    fc.array(fc.tuple(fc.constantFrom(...lead), ...new Array(d).fill(fc.bigInt(-size, size))), {
      minLength: 1,
      maxLength: most,
      size: "max",
    }),
  );

export const shears = (size) =>
  fc.array(fc.tuple(fc.nat(), fc.nat(), fc.bigInt(-size, size)), { minLength: 6, maxLength: 12 });

/** The matrix of an affine unimodular map on homogeneous rows, from shears, translations and reflections. */
export function unimodular(width, steps) {
  const matrix = identity(width);
  for (const [from, to, factor] of steps) {
    const [i, j] = [from % width, 1 + (to % (width - 1))];
    for (const row of matrix) row[j] = i === j ? -row[j] : row[j] + factor * row[i];
  }
  return matrix;
}

/** Every integer vector with a given first entry and the others at most `size`. */
export function grid(width, size, lead = 1n) {
  const values = Array.from({ length: 2 * size + 1 }, (_, k) => BigInt(k - size));
  return width === 1 ? [[lead]] : grid(width - 1, size, lead).flatMap((start) => values.map((x) => [...start, x]));
}

/** The cube [0, side]^d, by its inequalities. */
export const cube = (d, side = 1n) =>
  Polyhedron.fromInequalities(
    d + 1,
    range(d).flatMap((i) => {
      const unit = range(d).map((j) => (i === j ? 1n : 0n));
      return [
        [0n, ...unit],
        [side, ...unit.map((entry) => -entry)],
      ];
    }),
  );

/** The hull of (t, …, t^d) for t from 0 to n - 1. */
export const cyclic = (d, n) => hullOf(range(n).map((t) => range(d + 1).map((power) => BigInt(t) ** BigInt(power))));

const permutations = (n) =>
  n ? permutations(n - 1).flatMap((p) => range(n).map((i) => p.toSpliced(i, 0, n - 1))) : [[]];
export const birkhoff = (n) =>
  latticeHull(permutations(n).map((p) => p.flatMap((x) => range(n).map((j) => +(j === x)))));

export function cutPolytope(n) {
  const edges = range(n).flatMap((i) => range(i).map((j) => [i, j]));
  return latticeHull(range(2 ** (n - 1)).map((side) => edges.map(([i, j]) => ((side >> i) ^ (side >> j)) & 1)));
}
