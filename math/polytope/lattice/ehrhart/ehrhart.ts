import { binomial, type Fraction, factorial, fraction } from "../../../arithmetic/index.ts";
import { cached } from "../../../common/cached.ts";
import { range } from "../../../common/range.ts";
import { countDilates, countingMethods } from "../../counting/dilates.ts";
import { firstToFinish, followedBy, type Method } from "../../counting/race.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { latticeVolume, triangulationSize } from "../../volume.ts";
import { checkLatticePolytope, latticeChart } from "../chart.ts";
import { parallelepipeds } from "../points/parallelepiped.ts";
import { forEachResidue } from "../points/residues.ts";

/** The numbers of parallelepiped points at each height. The work is the normalised volume. */
export function* hStarByHeights(polytope: Polyhedron): Method<bigint[]> {
  const { simplices, totalIndex } = triangulationSize(polytope);
  const { dimension } = polytope;
  // This cost is certain while that of the other methods has no bound, so they get only an eighth of it.
  yield (simplices * (dimension + 1) ** 2 + (Number(totalIndex) * dimension) / 200) / 8;
  const counts = new Array<number>(dimension + 1).fill(0);
  for (const cell of parallelepipeds(polytope)) {
    const { index, open } = cell;
    forEachResidue(cell, (weights) => {
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] === 0 && open[i] ? index : weights[i];
      counts[sum / index]++;
    });
  }
  return counts.map(BigInt);
}

/** The low end from dilates, the high end from their interiors by reciprocity, and the middle from the volume. */
export function hStarByDilates(polytope: Polyhedron): Method<bigint[]>[] {
  const d = polytope.dimension;
  const numerator = (counts: bigint[]): bigint[] =>
    counts.map((_, k) =>
      range(k + 1).reduce((sum, i) => sum + (-1n) ** BigInt(i) * binomial(d + 1, i) * counts[k - i], 0n),
    );
  const closed = range((d - 1) >> 1).map((k) => BigInt(k + 1));
  const open = range(d >> 1).map((k) => BigInt(-k - 1));
  const fromCounts = (counts: bigint[]): bigint[] => {
    const low = numerator([1n, ...counts.slice(0, closed.length)]);
    const high = numerator(counts.slice(closed.length)).reverse();
    return [...low, [...low, ...high].reduce((rest, entry) => rest - entry, latticeVolume(polytope)), ...high];
  };
  const methods = countingMethods(latticeChart(polytope).polyhedron, [...closed, ...open]);
  return methods.map((method) => followedBy(method, fromCounts));
}

/** The numerator of the Ehrhart series of a lattice polytope, with one entry for each degree up to the dimension. */
export const hStarVector = cached((polytope: Polyhedron): readonly bigint[] => {
  const { dimension } = checkLatticePolytope(polytope);
  if (dimension <= 1) return [1n, latticeVolume(polytope) - 1n].slice(0, dimension + 1);
  return firstToFinish([hStarByHeights(polytope), ...hStarByDilates(polytope)]);
});

export function latticeDegree(polytope: Polyhedron): number {
  return hStarVector(polytope).findLastIndex((entry) => entry !== 0n);
}

/** The coefficients, from the constant one up, of the sum of h*_k times the binomial coefficient (t + d - k, d). */
export function ehrhartPolynomial(polytope: Polyhedron): Fraction[] {
  const d = polytope.dimension;
  const terms = hStarVector(polytope).map((entry, k) =>
    range(d).reduce(
      (product, i) => range(i + 2).map((j) => (product[j - 1] ?? 0n) + BigInt(d - k - i) * (product[j] ?? 0n)),
      [entry],
    ),
  );
  const coefficient = (j: number): bigint => terms.reduce((sum, term) => sum + term[j], 0n);
  return range(d + 1).map((j) => fraction(coefficient(j), factorial(d)));
}

/** The numbers of lattice points in a polytope and in its relative interior. */
export const countLatticePoints = cached((polytope: Polyhedron): { all: bigint; interior: bigint } => {
  const { dimension, vertices } = polytope;
  // With few vertices the triangulation is small, and the h*-vector, which holds both numbers, may be the faster way.
  const small = polytope.isLatticePolytope && vertices.length <= 4 * dimension ** 2 && dimension <= 6;
  const fromHStar = (hStar: readonly bigint[]): bigint[] => [hStar[1] + BigInt(dimension + 1), hStar[dimension]];
  const count = (): bigint[] => {
    if (!small) return countDilates(polytope, [1n, -1n]);
    if (latticeVolume(polytope) <= 100_000n) return fromHStar(hStarVector(polytope));
    const direct = countingMethods(latticeChart(polytope).polyhedron, [1n, -1n]);
    return firstToFinish([followedBy(hStarByHeights(polytope), fromHStar), ...direct]);
  };
  const [all, interior] = count();
  return { all, interior };
});
