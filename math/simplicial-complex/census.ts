/**
 * The triangulated closed connected manifolds of dimension 2 and 3 on few vertices. Every one has a labelling in which
 * vertex 0 has the greatest degree. So the search starts from the cone over each sphere that can be the link of that
 * vertex, closes the least open ridge in every possible way, and names new vertices in order. The first triangulation
 * that it finds of a class stands for it, so neither the order nor the members depend on the canonical form.
 */
import { elementsOf } from "../common/bits.ts";
import { InvalidObject } from "../errors.ts";
import { smallCanonical } from "../graph/small-set-system.ts";
import { SimplicialComplex } from "./complex.ts";
import { PartialManifold } from "./partial-manifold.ts";

/** The triangulated closed connected surfaces on n vertices, one from each isomorphism class. */
export function* closedSurfaces(n: number): Generator<SimplicialComplex> {
  if (!Number.isInteger(n) || n < 4 || n > 12) throw new InvalidObject("Surfaces are enumerated on 4 to 12 vertices");
  for (const facets of manifolds(2, n)) yield SimplicialComplex.fromFacets(facets.map(elementsOf));
}

/** The triangulated closed connected 3-manifolds on n vertices, one from each isomorphism class. */
export function* closedThreeManifolds(n: number): Generator<SimplicialComplex> {
  if (!Number.isInteger(n) || n < 5 || n > 10)
    throw new InvalidObject("3-manifolds are enumerated on 5 to 10 vertices");
  for (const facets of manifolds(3, n)) yield SimplicialComplex.fromFacets(facets.map(elementsOf));
}

/** Each manifold is a list of facets, and each facet a bit mask. */
function* manifolds(dimension: 2 | 3, n: number): Generator<number[]> {
  const seen = new Set<string>();
  for (let degree = dimension + 1; degree < n; degree++) {
    for (const link of dimension === 2 ? [cycle(degree)] : twoSpheres(degree)) {
      const star = link.map((face) => (face << 1) | 1);
      for (const facets of new PartialManifold(n, star).completions(degree + 1)) {
        if (seen.size < seen.add(smallCanonical(n, facets).form).size) yield facets;
      }
    }
  }
}

/** The cycle as the search itself would label it, growing at its two ends in turn. */
function cycle(length: number): number[] {
  return [0b11, ...Array.from({ length: length - 2 }, (_, i) => 0b101 << i), 0b11 << (length - 2)];
}

/** By Euler's formula, the spheres are the surfaces with 2n - 4 triangles. */
function twoSpheres(n: number): number[][] {
  return [...manifolds(2, n)].filter((triangles) => triangles.length === 2 * n - 4);
}
