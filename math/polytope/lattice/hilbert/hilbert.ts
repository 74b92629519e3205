/**
 * The Hilbert basis of the cone over a pointed polyhedron, by the primal algorithm of Bruns and Koch: the rays and the
 * points of the parallelepipeds generate the monoid, and a point is reducible exactly when another is nowhere further
 * from a facet. Most points are already reducible within their own simplex, where that test is far cheaper.
 */
import { compareVectors, type IntegerMatrix, multiply } from "../../../arithmetic/index.ts";
import { MAX_EXACT, toBigInt, toMachine } from "../../../arithmetic/machine.ts";
import { cached } from "../../../common/cached.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { triangulationSize } from "../../volume.ts";
import { type Candidate, hilbertCandidates } from "./hilbert-candidates.ts";
import { irreducible } from "./hilbert-reduction.ts";

/** The elements of the Hilbert basis other than the rays. */
const innerElements = cached((polyhedron: Polyhedron): readonly Candidate[] => {
  const { simplices, totalIndex } = triangulationSize(polyhedron);
  if (Number.isSafeInteger(simplices) && BigInt(simplices) === totalIndex) return [];
  return irreducible(polyhedron, hilbertCandidates(polyhedron));
});

/** For a pointed polyhedron. */
export function hilbertBasisSize(polyhedron: Polyhedron): number {
  return polyhedron.isEmpty ? 0 : polyhedron.vertices.length + innerElements(polyhedron).length;
}

/** In lexicographic order. Undefined with a lineality space, where no minimal generating set is unique. */
export const hilbertBasis = cached((polyhedron: Polyhedron): IntegerMatrix | undefined => {
  if (!polyhedron.isPointed) return undefined;
  if (polyhedron.isEmpty) return [];
  const { vertices, width } = polyhedron;
  const small = toMachine(vertices);
  const largest = small?.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0) ?? Infinity;
  const inner = innerElements(polyhedron).map(({ cell, weights }) => {
    if (!small || largest * cell.index * weights.length > MAX_EXACT) {
      const rays = cell.vertices.map((v) => vertices[v]);
      return multiply([weights.map(BigInt)], rays)[0].map((entry) => entry / BigInt(cell.index));
    }
    const point: bigint[] = [];
    for (let j = 0; j < width; j++) {
      let sum = 0;
      for (let i = 0; i < weights.length; i++) sum += weights[i] * small[cell.vertices[i] * width + j];
      point.push(toBigInt(sum / cell.index));
    }
    return point;
  });
  return [...vertices, ...inner].sort(compareVectors);
});
