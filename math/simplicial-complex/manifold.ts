/** Recognition of manifolds, spheres and balls. Each answer is proved; `undefined` means that no proof was found. */
import { cached } from "../common/cached.ts";
import { connectedComponents } from "../graph/index.ts";
import { findsCollapse } from "./collapse.ts";
import { SimplicialComplex } from "./complex.ts";
import { append, type Face } from "./faces.ts";

/** Pure, with each ridge in at most two facets. As in polymake, it need not be connected. */
export function isPseudoManifold(complex: SimplicialComplex): boolean {
  return complex.isPure && complex.ridges.every((sides) => sides.length <= 2);
}

export function isClosedPseudoManifold(complex: SimplicialComplex): boolean {
  return complex.isPure && complex.ridges.every((sides) => sides.length === 2);
}

/** Signs for the facets of a pseudo-manifold under which the two sides of each ridge cancel, if there are any. */
export function orient(complex: SimplicialComplex): number[] | undefined {
  const relations = complex.facets.map((): [facet: number, factor: number][] => []);
  for (const [a, b] of complex.ridges) {
    if (!b) continue;
    relations[a.facet].push([b.facet, -a.sign * b.sign]);
    relations[b.facet].push([a.facet, -a.sign * b.sign]);
  }
  const signs = complex.facets.map(() => 0);
  for (const root of signs.keys()) {
    if (signs[root] !== 0) continue;
    signs[root] = 1;
    const reached = [root];
    for (const facet of reached) {
      for (const [other, factor] of relations[facet]) {
        if (signs[other] === -factor * signs[facet]) return undefined;
        if (signs[other] === 0) reached.push(other);
        signs[other] = factor * signs[facet];
      }
    }
  }
  return signs;
}

/** The orientation of a pseudo-manifold that has exactly one up to sign, with 1 for the first facet. */
export function fundamentalClass(complex: SimplicialComplex): number[] | undefined {
  // Homology is reduced, so in dimension 0 it takes two points.
  if (complex.dimension <= 0) return complex.vertexCount === 2 ? [1, -1] : undefined;
  return isPseudoManifold(complex) && connectedComponents(complex.dualGraph).length === 1 ? orient(complex) : undefined;
}

/** Whether the space is a manifold, with or without boundary. Always decided up to dimension 3. */
export const isManifold: (complex: SimplicialComplex) => boolean | undefined = cached(
  (complex) => isPseudoManifold(complex) && linksAreStandard(complex),
);

export function isSphere(complex: SimplicialComplex): boolean | undefined {
  if (complex.dimension <= 0) return complex.vertexCount === 2 * (complex.dimension + 1);
  return isClosedPseudoManifold(complex) && isSphereOrBall(complex);
}

export function isBall(complex: SimplicialComplex): boolean | undefined {
  if (complex.dimension <= 0) return complex.vertexCount === 1;
  return isPseudoManifold(complex) && !isClosedPseudoManifold(complex) && isSphereOrBall(complex);
}

/** A connected 2-manifold, with or without boundary. */
export function isSurface(complex: SimplicialComplex): boolean {
  return complex.dimension === 2 && connectedComponents(complex.graph).length === 1 && isManifold(complex) === true;
}

/** The number of handles of a closed surface, or of cross-caps if it is not orientable. */
export function genus(complex: SimplicialComplex): number | undefined {
  if (!isSurface(complex) || !isClosedPseudoManifold(complex)) return undefined;
  return (1 - complex.eulerCharacteristic) / (orient(complex) ? 2 : 1);
}

function isSphereOrBall(complex: SimplicialComplex): boolean | undefined {
  const standard = isStandard(complex);
  return standard === false ? false : isManifold(complex) && standard;
}

/**
 * Whether a pseudo-manifold is a sphere or a ball, given that all its links are. The wrong homology refutes it, as a
 * link in any topological manifold too. Up to dimension 2 the right homology proves it. Above, Whitehead's theorem
 * does: a combinatorial manifold that collapses is a ball.
 */
function isStandard(complex: SimplicialComplex): boolean | undefined {
  const closed = isClosedPseudoManifold(complex);
  const expected = (k: number): number => (closed && k === complex.dimension ? 1 : 0);
  if (complex.homology.some(({ betti, torsion }, k) => betti !== expected(k) || torsion.length > 0)) return false;
  return complex.dimension <= 2 || findsCollapse(complex.layers, closed) || undefined;
}

/** Goes down the faces from the ridges to the vertices. The link of a face is made from those of the faces above. */
function linksAreStandard(complex: SimplicialComplex): boolean | undefined {
  const { layers, facets, dimension } = complex;
  let verdict: boolean | undefined = true;
  let stars = new Map(facets.map((_, f) => [f, [f]]));
  for (let size = dimension; size > 0; size--) {
    const gathered = new Map<number, number[]>();
    for (const [face, star] of stars) {
      for (const side of layers[size + 1].boundaries[face]) for (const facet of star) append(gathered, side, facet);
    }
    stars = new Map([...gathered].map(([face, star]) => [face, [...new Set(star)]]));
    for (const [face, star] of stars) {
      // Of a pseudo-manifold's facets, one alone is a simplex, and two around a ridge give two points.
      if (star.length === 1 || size === dimension) continue;
      const without = (f: number): Face => facets[f].filter((vertex) => !layers[size].faces[face].includes(vertex));
      const standard = isStandard(SimplicialComplex.fromFaces(star.map(without)));
      if (standard === false) return false;
      verdict &&= standard;
    }
  }
  return verdict;
}
