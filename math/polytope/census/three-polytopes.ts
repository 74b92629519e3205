/**
 * The combinatorial types of 3-polytopes, which by Steinitz's theorem are the 3-connected planar graphs. A type is a
 * list of facets, each a bit mask of vertices. Flips connect all triangulations of the sphere on n vertices (Wagner),
 * and every other type is a triangulation with some edges removed.
 */
import { countBits, elementsOf } from "../../common/bits.ts";
import { range } from "../../common/range.ts";
import { smallCanonical } from "../../graph/small-set-system.ts";

/** Each pair of facets that share an edge, with the other facets. */
function* edgesOf(facets: readonly number[]): Generator<{ left: number; right: number; others: number[] }> {
  for (const left of facets) {
    for (const right of facets) {
      if (left >= right || countBits(left & right) !== 2) continue;
      yield { left, right, others: facets.filter((facet) => facet !== left && facet !== right) };
    }
  }
}

/** The types that the removal of an edge gives and, for a triangulation, those that a flip gives. */
function* neighbours(facets: readonly number[], isTriangulation: boolean): Generator<number[]> {
  for (const { left, right, others } of edgesOf(facets)) {
    // Two facets of a polytope meet in a face. So no other facet may touch both sides away from the edge.
    if (others.some((facet) => facet & left & ~right && facet & right & ~left)) continue;
    yield [...others, left | right];
    if (isTriangulation) yield [...others, ...elementsOf(left & right).map((end) => (left ^ right) | (1 << end))];
  }
}

/** The `smallCanonical` form of each type with n vertices. */
export function threePolytopeTypes(n: number): Set<string> {
  // The boundary of the cyclic polytope is a triangulation to start from.
  const ends = [1, 1 << (n - 1)];
  const cyclic = range(n - 2).flatMap((i) => [ends[0] | (0b110 << i), ends[1] | (0b11 << i)]);
  const forms = new Set([smallCanonical(n, cyclic).form]);
  for (const form of forms) {
    const facets = Array.from(form, (character) => character.charCodeAt(0));
    for (const next of neighbours(facets, facets.length === 2 * n - 4)) forms.add(smallCanonical(n, next).form);
  }
  return forms;
}
