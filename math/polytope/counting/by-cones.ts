/**
 * Barvinok's count of the lattice points of a full-dimensional polytope, in the primal form of Köppe and Verdoolaege
 * ("Computing parametric rational generating functions with a primal Barvinok algorithm"). A cone keeps a facet just
 * when one generic point of the polytope is on its inner side, so that cones of lower dimension never matter. The
 * decomposition stops at a small index, where listing the fundamental parallelepiped is less work.
 */
import {
  abs,
  ceilDivide,
  combine,
  dot,
  floorDivide,
  greatest,
  type IntegerVector,
  modulo,
  multiply,
} from "../../arithmetic/index.ts";
import { MAX_EXACT } from "../../arithmetic/machine.ts";
import { forEachResidue, residueGroup } from "../lattice/points/residues.ts";
import type { Polyhedron } from "../polyhedron.ts";
import type { Method } from "./race.ts";
import { SeriesRing } from "./series.ts";
import { type SignedCone, simplicialCone, split } from "./signed-cones.ts";
import type { VertexCone } from "./vertex-cones.ts";

/** Positive numbers of about so many bits, without a pattern that a polytope is likely to share. */
function genericNumbers(count: number, bits: number): bigint[] {
  const modulus = 2n ** BigInt(bits + 64);
  let state = BigInt(bits);
  return Array.from({ length: count }, () => {
    state = (state * (modulus / 7n) * 8n + state * 5n + 1n) % modulus;
    state = (state * state * 2n + state) % modulus;
    return 1n + (state >> 64n);
  });
}

/**
 * The sums of the powers of 2 f(x) - f(sum of the rays), over the lattice points x of the fundamental parallelepiped,
 * where f is the linear function. The apex is `factor / height` times the cone's first vector.
 */
function powerSums({ index, lattice, vectors, values }: SignedCone, factor: bigint, height: bigint): bigint[] {
  const [apex, inward] = vectors;
  const lows = apex.map((entry, j) =>
    inward[j] > 0n ? ceilDivide(factor * entry, height) : floorDivide(factor * entry, height) + 1n,
  );
  const base = 2n * dot(lows, values) - index * values.reduce((sum, value) => sum + value);
  const order = Number(index);
  const offsets = lows.map((low) => Number(modulo(-low, index)));
  const doubled = values.map((value) => 2n * value);
  const small = doubled.map(Number);
  const isExact = order * small.reduce((sum, value) => sum + Math.abs(value), 0) <= MAX_EXACT;
  const sums = [index, ...values.map(() => 0n)];
  forEachResidue(residueGroup(lattice, order), (residues) => {
    let smallSum = 0;
    let sum = base;
    for (let j = 0; j < residues.length; j++) {
      const weight = residues[j] + offsets[j] - (residues[j] + offsets[j] < order ? 0 : order);
      if (isExact) smallSum += weight * small[j];
      else sum += BigInt(weight) * doubled[j];
    }
    const value = (sum + BigInt(smallSum)) / index;
    sums[1] += value;
    for (let k = 2, power = value; k < sums.length; k++) {
      power *= value;
      sums[k] += power;
    }
  });
  return sums;
}

/**
 * For each factor t, one cone's share of the Ehrhart quasi-polynomial at t. Undefined if the linear function or the
 * inner point is not generic after all.
 */
function* sharesOfCone(
  ring: SeriesRing,
  cone: SignedCone,
  apex: { height: bigint; value: bigint },
  factors: bigint[],
): Method<bigint[] | undefined> {
  const d = cone.values.length;
  // Two factors that differ by the height of the vertex move the cone by a lattice vector.
  const totals = new Map(factors.map((factor) => [modulo(factor, apex.height), ring.zero()]));
  for (const waiting = [cone]; waiting.length > 0; ) {
    const next = waiting.pop() as SignedCone;
    if (next.index > 4 * d * d) {
      yield 5 + d ** 3;
      waiting.push(...split(next));
      continue;
    }
    if (!next.values.every(SeriesRing.isInvertible) || next.vectors[1].includes(0n)) return undefined;
    yield totals.size * d * (d + Number(next.index) / 10);
    for (const [rest, total] of totals) ring.addCone(total, next.sign, powerSums(next, rest, apex.height), next.values);
  }
  const shifts = factors.map((factor) => 2n * floorDivide(factor, apex.height) * apex.value);
  const terms = new Map([...totals].map(([rest, total]) => [rest, ring.constantTerms(total, shifts)]));
  return factors.map((factor, i) => (terms.get(modulo(factor, apex.height)) as bigint[])[i]);
}

/** The numbers of lattice points in dilates, where the factor -t stands for the interior of the t-th. */
export function* countByCones(
  polytope: Polyhedron,
  factors: bigint[],
  conesOf: (polytope: Polyhedron) => Iterable<VertexCone>,
): Method<bigint[]> {
  const { vertices, dimension } = polytope;
  yield 500 + vertices.length * dimension;
  const radius = greatest(vertices.map((vertex) => ceilDivide(greatest(vertex.map(abs)), vertex[0])));
  const ring = new SeriesRing(dimension, (2n * radius * greatest(factors.map(abs)) + 1n) ** BigInt(dimension));
  // Small numbers are faster. In the rare case that they are not generic, the count starts again with larger ones.
  attempts: for (let bits = 22; ; bits += 16) {
    const generic = genericNumbers(dimension + vertices.length, bits);
    const linearFunction: IntegerVector = generic.slice(0, dimension);
    const [inner] = multiply([generic.slice(dimension)], vertices);
    let sums = factors.map(() => 0n);
    for (const { vertex, rays } of conesOf(polytope)) {
      yield 30 + dimension ** 3 / 10;
      const [height, ...apex] = vertices[vertex];
      const inward = combine(height, inner.slice(1), -inner[0], apex);
      const cone = simplicialCone(rays, [apex, inward], linearFunction);
      const shares = yield* sharesOfCone(ring, cone, { height, value: dot(linearFunction, apex) }, factors);
      if (!shares) continue attempts;
      sums = combine(1n, sums, 1n, shares);
    }
    // The reciprocity of Ehrhart and Macdonald.
    return sums.map((sum, i) => modulo(factors[i] < 0n && dimension % 2 === 1 ? -sum : sum, ring.modulus));
  }
}
