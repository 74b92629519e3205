/** The first half of the work for a Hilbert basis: the points that are irreducible within their own simplex. */
import { TooLarge } from "../../../errors.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { MAX_LISTED_POINTS } from "../points/enumeration.ts";
import { type Parallelepiped, parallelepipeds } from "../points/parallelepiped.ts";
import { forEachResidue } from "../points/residues.ts";
import { Reducers } from "./reducers.ts";

const MAX_CANDIDATES = 4 * MAX_LISTED_POINTS;

/** The sum of `weights[i] / index` times the ray `vertices[i]` of the cell. */
export interface Candidate {
  cell: Parallelepiped;
  weights: number[];
}

/**
 * The irreducible points of a parallelepiped whose weights sum to between `bottom` and `top`. A reducible point has a summand with
 * at most half its sum. So each pass takes the sums from s to below 2s, and needs only the points of earlier passes.
 */
function irreducibleInCell(cell: Parallelepiped, bottom: number, top: number): number[][] {
  const found: number[][] = [];
  const reducers = new Reducers(cell.dimension);
  const current = new Float64Array(cell.dimension);
  // From 0, the first pass takes nothing, and only finds the least sum.
  for (let low = bottom; low < Infinity; ) {
    let next = Infinity;
    forEachResidue(cell, (weights) => {
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i];
      if (sum < low || sum === 0 || sum > top) return;
      if (sum >= 2 * low) {
        next = Math.min(next, sum);
        return;
      }
      for (let i = 0; i < weights.length; i++) current[i] = weights[i];
      if (reducers.reduce(current)) return;
      const point: number[] = [];
      for (let i = 0; i < weights.length; i++) point.push(weights[i]);
      checkCount(found.push(point));
    });
    low = next;
    while (low < Infinity && reducers.size < found.length) reducers.add(found[reducers.size]);
  }
  return found;
}

function checkCount(count: number): void {
  if (count > MAX_CANDIDATES) throw new TooLarge(`The Hilbert basis needs more than ${MAX_CANDIDATES} candidates`);
}

/** Distinct points other than the rays, among which is the rest of the Hilbert basis. */
export function hilbertCandidates(polyhedron: Polyhedron): Candidate[] {
  // Over a lattice polytope of dimension d above 1, every point is reducible from height d.
  const [bottom, top] = polyhedron.isLatticePolytope ? [1, Math.max(1, polyhedron.dimension - 1)] : [0, Infinity];
  const candidates: Candidate[] = [];
  for (const cell of parallelepipeds(polyhedron)) {
    if (cell.index === 1) continue;
    for (const weights of irreducibleInCell(cell, bottom * cell.index, top * cell.index)) {
      // A point on a facet that the simplex has given up belongs to another simplex.
      if (!weights.some((weight, i) => weight === 0 && cell.open[i])) checkCount(candidates.push({ cell, weights }));
    }
  }
  return candidates;
}
