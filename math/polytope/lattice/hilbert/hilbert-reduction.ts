/**
 * The second half of the work for a Hilbert basis: the candidates that are irreducible in the whole cone. Points are
 * compared by their distances from the facets, which do not depend on the coordinates, and are small where the volume is.
 */
import { independentRows, transpose } from "../../../arithmetic/index.ts";
import { MAX_EXACT } from "../../../arithmetic/machine.ts";
import { TooLarge } from "../../../errors.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { facetDistances, latticeChart } from "../chart.ts";
import { MAX_LISTED_POINTS } from "../points/enumeration.ts";
import type { Candidate } from "./hilbert-candidates.ts";
import { Reducers } from "./reducers.ts";
import { KnownSums } from "./sums.ts";

/** From so many facets it pays to look for two summands before measuring a point's distances from them all. */
const MANY_FACETS = 300;

/** For each ray its distances from the facets, and its height, after a check that the candidates' sums stay exact. */
function measureRays(polyhedron: Polyhedron, candidates: Candidate[]): { rays: Float64Array[]; heights: number[] } {
  const rays = transpose(facetDistances(polyhedron)).map((row) => new Float64Array(row.map(Number)));
  const heights = latticeChart(polyhedron).polyhedron.vertices.map((vertex) => Number(vertex[0]));
  const largest = rays.map((row, v) => row.reduce((a, b) => Math.max(a, b), heights[v]));
  for (const { vertices, index } of new Set(candidates.map(({ cell }) => cell))) {
    if (index * vertices.reduce((sum, v) => sum + largest[v], 0) > MAX_EXACT) {
      throw new TooLarge("The Hilbert basis needs lattice distances from facets beyond the limit of 2^53");
    }
  }
  return { rays, heights };
}

/** Writes a candidate's distances from the facets into `into`. */
function measure({ cell, weights }: Candidate, rays: Float64Array[], into: Float64Array): Float64Array {
  const { vertices, index } = cell;
  into.fill(0);
  for (let i = 0; i < weights.length; i++) {
    const weight = weights[i];
    const ray = rays[vertices[i]];
    if (weight !== 0) for (let f = 0; f < into.length; f++) into[f] += weight * ray[f];
  }
  for (let f = 0; f < into.length; f++) into[f] /= index;
  return into;
}

/** The test for sums, with the distances from a basis of the facets as coordinates. */
function sumTest(polyhedron: Polyhedron, rays: Float64Array[], candidates: Candidate[]): SumTest {
  const { facets } = latticeChart(polyhedron).polyhedron;
  const basis = independentRows(facets);
  const shortRays = rays.map((ray) => Float64Array.from(basis, (f) => ray[f]));
  const coordinates = (point: Candidate): Float64Array => measure(point, shortRays, new Float64Array(basis.length));
  const sums = new KnownSums();
  for (const point of [...shortRays, ...candidates.map(coordinates)]) sums.addPoint(point);
  for (const ray of shortRays) sums.addSummand(ray);
  return {
    addSummand: (point) => sums.addSummand(coordinates(point)),
    isSum: (point) => sums.isSum(coordinates(point), facets.length / 4),
  };
}

interface SumTest {
  addSummand(point: Candidate): void;
  isSum(point: Candidate): boolean;
}

/** A reducible point has an irreducible summand of at most half its height, so the candidates are taken by height. */
export function irreducible(polyhedron: Polyhedron, candidates: Candidate[]): Candidate[] {
  if (candidates.length === 0) return [];
  const { rays, heights } = measureRays(polyhedron, candidates);
  const heightOf = ({ cell, weights }: Candidate): number =>
    weights.reduce((sum, weight, i) => sum + weight * heights[cell.vertices[i]], 0) / cell.index;
  const sorted = candidates.map((point) => ({ point, height: heightOf(point) })).sort((a, b) => a.height - b.height);
  const current = new Float64Array(polyhedron.facets.length);
  const reducers = new Reducers(current.length);
  for (const ray of rays) reducers.add(ray);
  // The directions of an unbounded polyhedron all have height 0, so any of them may reduce another.
  for (const { point, height } of sorted) if (height === 0) reducers.add(measure(point, rays, current));
  const { isBounded } = polyhedron;
  const sums = current.length >= MANY_FACETS ? sumTest(polyhedron, rays, candidates) : undefined;
  const kept: typeof sorted = [];
  let added = 0;
  for (const entry of sorted) {
    for (; added < kept.length && 2 * kept[added].height <= entry.height; added++) {
      if (kept[added].height > 0) reducers.add(measure(kept[added].point, rays, current));
      sums?.addSummand(kept[added].point);
    }
    const isLowest = isBounded && entry.height === 1;
    if (!isLowest && (sums?.isSum(entry.point) || reducers.reduce(measure(entry.point, rays, current)))) continue;
    if (kept.push(entry) > MAX_LISTED_POINTS) {
      throw new TooLarge(`The Hilbert basis has more than ${MAX_LISTED_POINTS} elements`);
    }
  }
  return kept.map(({ point }) => point);
}
