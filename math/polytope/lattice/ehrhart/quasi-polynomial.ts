import { type Fraction, factorial, fraction, lcm } from "../../../arithmetic/index.ts";
import { range } from "../../../common/range.ts";
import { InvalidObject, TooLarge } from "../../../errors.ts";
import { countDilates } from "../../counting/dilates.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { triangulationSize } from "../../volume.ts";
import { parallelepipeds } from "../points/parallelepiped.ts";
import { forEachResidue, MAX_INDEX } from "../points/residues.ts";
import { ehrhartPolynomial } from "./ehrhart.ts";

const MAX_DENOMINATOR = 100_000n;

/**
 * The numbers of lattice points in the dilates by 0, 1, …, `length - 1`. In the Ehrhart series each simplex of the
 * cone has the heights of its parallelepiped in the numerator, and a factor 1 - t^height for each ray in the denominator.
 */
function countByHeights(polytope: Polyhedron, length: number): bigint[] {
  const numerators = new Map<string, Map<number, number>>();
  for (const cell of parallelepipeds(polytope)) {
    const heights = cell.vertices.map((v) => Number(polytope.vertices[v][0]));
    const denominator = heights.toSorted().join();
    const numerator = numerators.get(denominator) ?? new Map<number, number>();
    numerators.set(denominator, numerator);
    forEachResidue(cell, (weights) => {
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += (weights[i] || (cell.open[i] ? cell.index : 0)) * heights[i];
      numerator.set(sum / cell.index, (numerator.get(sum / cell.index) ?? 0) + 1);
    });
  }
  const counts = new Array<bigint>(length).fill(0n);
  for (const [denominator, numerator] of numerators) {
    const series = counts.map((_, k) => BigInt(numerator.get(k) ?? 0));
    for (const height of denominator.split(",").map(Number)) {
      for (let k = height; k < length; k++) series[k] += series[k - height];
    }
    for (let k = 0; k < length; k++) counts[k] += series[k];
  }
  return counts;
}

/** The polynomial with the given values at `start`, `start + step`, …, times d! step^d for its degree bound d. */
function interpolate(values: bigint[], start: number, step: number): bigint[] {
  const degree = values.length - 1;
  const differences = [...values];
  for (let k = 1; k <= degree; k++) for (let i = degree; i >= k; i--) differences[i] -= differences[i - 1];
  // Newton's formula, evaluated by Horner's rule.
  let polynomial = [differences[degree]];
  let scale = 1n;
  for (let k = degree - 1; k >= 0; k--) {
    const [inner, node] = [polynomial, BigInt(start + k * step)];
    scale *= BigInt((k + 1) * step);
    polynomial = [...inner, 0n].map((coefficient, i) => (inner[i - 1] ?? scale * differences[k]) - node * coefficient);
  }
  return polynomial;
}

/**
 * The polynomials that count the lattice points in the dilates of a rational polytope, as many as the least period.
 * Number i holds for the factors that leave the remainder i. Each lists its coefficients from the constant one up.
 */
export function ehrhartQuasiPolynomial(polytope: Polyhedron): Fraction[][] {
  if (!polytope.isBounded || polytope.isEmpty) throw new InvalidObject("This needs a polytope that is not empty");
  if (polytope.isLatticePolytope) return [ehrhartPolynomial(polytope)];
  const denominator = polytope.vertices.reduce((multiple, vertex) => lcm(multiple, vertex[0]), 1n);
  if (denominator > MAX_DENOMINATOR) {
    throw new TooLarge(`The vertices have the common denominator ${denominator}; the limit is ${MAX_DENOMINATOR}`);
  }
  const [step, degree] = [Number(denominator), polytope.dimension];
  const length = step * (degree + 1);
  const counts =
    triangulationSize(polytope).totalIndex <= MAX_INDEX
      ? countByHeights(polytope, length)
      : [1n, ...countDilates(polytope, range(length).slice(1).map(BigInt))];
  const polynomials = range(step).map((start) =>
    interpolate(
      range(degree + 1).map((k) => counts[start + k * step]),
      start,
      step,
    ),
  );
  const keys = polynomials.map(String);
  const isPeriod = (period: number): boolean => step % period === 0 && keys.every((key, i) => key === keys[i % period]);
  const scale = factorial(degree) * denominator ** BigInt(degree);
  return polynomials
    .slice(0, range(step + 1).find(isPeriod))
    .map((polynomial) => polynomial.map((coefficient) => fraction(coefficient, scale)));
}
