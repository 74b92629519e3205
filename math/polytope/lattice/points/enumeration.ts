/** The lattice points of a polytope, coordinate by coordinate within its projections, with the thinnest direction first. */
import {
  abs,
  applyMatrix,
  ceilDivide,
  compareVectors,
  dot,
  floorDivide,
  greatest,
  type IntegerMatrix,
  inverse,
  least,
  multiply,
  transpose,
} from "../../../arithmetic/index.ts";
import { cached } from "../../../common/cached.ts";
import { InvalidObject, TooLarge } from "../../../errors.ts";
import type { Method } from "../../counting/race.ts";
import { Polyhedron } from "../../polyhedron.ts";
import { latticeChart } from "../chart.ts";
import { reduceBasis, varianceForm } from "../reduction.ts";

export const MAX_LISTED_POINTS = 500_000;

interface Frame {
  /** For each coordinate k from 1, the facets that bound it in the projection to the first k. */
  bounds: IntegerMatrix[];
  /** How far each coordinate from 1 varies, roughly. */
  widths: number[];
  /** Takes a column of these coordinates back. */
  lift: IntegerMatrix;
}

/** Integer functions that vary little over a full-dimensional polytope. Any basis is right: this one is fast. */
function thinDirections({ vertices }: Polyhedron): bigint[][] {
  const largest = greatest(vertices.flat().map(abs));
  // Rounding to a fine grid avoids a common denominator, and the diagonal keeps the rounded form definite.
  const grid = 16n * largest ** 2n;
  const form = varianceForm(vertices.map(([lead, ...rest]) => rest.map((entry) => (entry * grid) / lead)));
  return reduceBasis(form.map((row, i) => row.with(i, row[i] + 1n))).basis;
}

/** Undefined where the affine hull holds no lattice point. */
const frameOf = cached((polytope: Polyhedron): Frame | undefined => {
  if (!polytope.isBounded) throw new InvalidObject("Lattice points are counted in bounded polyhedra only");
  if (polytope.isEmpty) return undefined;
  const { polyhedron, basis } = latticeChart(polytope);
  if (basis[0][0] !== 1n) return undefined;
  const directions = thinDirections(polyhedron);
  const change = [[1n, ...directions.map(() => 0n)], ...directions.map((direction) => [0n, ...direction])];
  const back = inverse(change)?.numerators as bigint[][];
  let vertices: IntegerMatrix = polyhedron.vertices.map((vertex) => applyMatrix(change, vertex));
  let facets: IntegerMatrix = multiply(polyhedron.facets, back);
  const widths = directions.map((_, k) => {
    const values = vertices.map((vertex) => vertex[k + 1] / vertex[0]);
    return Number(greatest(values) - least(values));
  });
  const bounds: IntegerMatrix[] = [];
  for (let k = directions.length; k >= 1; k--) {
    bounds.unshift(facets.filter((facet) => facet[k] !== 0n));
    const shadow = vertices.map((vertex) => vertex.slice(0, k));
    ({ vertices, facets } = Polyhedron.fromPoints(k, shadow));
  }
  return { bounds, widths, lift: multiply(transpose(basis), back) };
});

/** The points `[...prefix, x]` for x from `low` to `high`. A prefix that leads to no point gives an empty line. */
interface Line {
  prefix: bigint[];
  low: bigint;
  high: bigint;
}

/** The lines that extend a prefix, with every facet at least `margin` away. */
function* linesFrom(bounds: IntegerMatrix[], prefix: bigint[], margin: bigint): Generator<Line> {
  const k = prefix.length;
  const lows: bigint[] = [];
  const highs: bigint[] = [];
  for (const facet of bounds[k - 1]) {
    const needed = margin - dot(prefix, facet);
    if (facet[k] > 0n) lows.push(ceilDivide(needed, facet[k]));
    else highs.push(floorDivide(needed, facet[k]));
  }
  const low = greatest(lows);
  const high = least(highs);
  if (k === bounds.length || low > high) yield { prefix, low, high };
  else for (let x = low; x <= high; x++) yield* linesFrom(bounds, [...prefix, x], margin);
}

function linesOf(frame: Frame, dilation: bigint, interior: boolean): Iterable<Line> {
  if (frame.bounds.length === 0) return [{ prefix: [], low: dilation, high: dilation }];
  return linesFrom(frame.bounds, [dilation], interior ? 1n : 0n);
}

/**
 * The numbers of lattice points in dilates of a full-dimensional polytope, where the factor -t stands for the interior
 * of the t-th.
 */
export function* countLineByLine(polytope: Polyhedron, factors: bigint[]): Method<bigint[]> {
  const { dimension, vertices, facets } = polytope;
  yield 3 * dimension * (vertices.length + facets.length);
  const frame = frameOf(polytope) as Frame;
  const costOfLine = 1 + ((frame.bounds.at(-1)?.length ?? 0) * dimension) / 40;
  // A simplex of these widths has about so many lines. Paying for a part of them now keeps a hopeless walk from starting.
  const largest = Number(greatest(factors.map(abs)));
  const lines = frame.widths
    .slice(0, -1)
    .reduce((product, width, k) => (product * largest * Math.max(1, width)) / (k + 1), 1);
  yield (lines * costOfLine) / 8;
  const counts: bigint[] = [];
  for (const factor of factors) {
    let count = 0n;
    for (const { low, high } of linesOf(frame, abs(factor), factor < 0n)) {
      if (low <= high) count += high - low + 1n;
      yield costOfLine;
    }
    counts.push(count);
  }
  return counts;
}

/** The lattice points of a polytope in homogeneous coordinates, or with `endsOnly` a part that holds every extreme one. */
export function* eachLatticePoint(polytope: Polyhedron, endsOnly = false): Generator<bigint[]> {
  const frame = frameOf(polytope);
  if (!frame) return;
  for (const { prefix, low, high } of linesOf(frame, 1n, false)) {
    const step = endsOnly && low < high ? high - low : 1n;
    for (let x = low; x <= high; x += step) yield applyMatrix(frame.lift, [...prefix, x]);
  }
}

/** In lexicographic order. Undefined for an unbounded polyhedron. */
export const latticePoints = cached((polyhedron: Polyhedron): IntegerMatrix | undefined => {
  if (!polyhedron.isBounded) return undefined;
  const points: bigint[][] = [];
  for (const point of eachLatticePoint(polyhedron)) {
    if (points.push(point) > MAX_LISTED_POINTS) {
      throw new TooLarge(`There are more than ${MAX_LISTED_POINTS} lattice points to list`);
    }
  }
  return points.sort(compareVectors);
});
