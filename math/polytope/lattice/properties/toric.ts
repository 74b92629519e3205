/** Properties of a lattice polytope that come from its toric variety. All refer to the lattice of its affine hull. */
import {
  abs,
  combine,
  determinant,
  greatest,
  type IntegerMatrix,
  solve,
  unitVector,
} from "../../../arithmetic/index.ts";
import { cached } from "../../../common/cached.ts";
import { vertexGraph } from "../../combinatorics/graph.ts";
import { Polyhedron } from "../../polyhedron.ts";
import { containsPoint } from "../../relations.ts";
import { checkLatticePolytope, facetDistances, latticeChart } from "../chart.ts";
import { countLatticePoints } from "../ehrhart/ehrhart.ts";
import { hilbertBasis, hilbertBasisSize } from "../hilbert/hilbert.ts";

function isUnimodular(square: IntegerMatrix): boolean {
  return abs(determinant(square)) === 1n;
}

/** Whether the edges at each vertex, or equally the facet normals, are a lattice basis. */
export const isSmooth = cached((polytope: Polyhedron): boolean => {
  const normals = latticeChart(checkLatticePolytope(polytope)).polyhedron.facets.map((facet) => facet.slice(1));
  const { isSimple, stars } = polytope.incidences;
  return isSimple && stars.every((star) => isUnimodular(star.map((f) => normals[f])));
});

/** The lattice point of the cone at distance 1 from every facet, in the chart, if there is one. */
export const gorensteinPoint = cached((polytope: Polyhedron): bigint[] | undefined => {
  const { facets } = latticeChart(checkLatticePolytope(polytope)).polyhedron;
  const solution = solve(facets, new Array<bigint>(facets.length).fill(1n));
  if (!solution || solution.numerators.some((entry) => entry % solution.denominator !== 0n)) return undefined;
  return solution.numerators.map((entry) => entry / solution.denominator);
});

/** The factor that makes the polytope reflexive, if there is one. */
export function gorensteinIndex(polytope: Polyhedron): bigint | undefined {
  return gorensteinPoint(polytope)?.[0];
}

/** As in polymake, the interior lattice point need not be the origin. */
export function isReflexive(polytope: Polyhedron): boolean {
  return gorensteinIndex(polytope) === 1n;
}

/** Whether the polytope is reflexive and its polar is smooth. */
export function isPolarSmooth(polytope: Polyhedron): boolean {
  const centre = gorensteinPoint(polytope);
  const { isSimplicial, facets } = polytope.incidences;
  if (centre?.[0] !== 1n || !isSimplicial) return false;
  const { vertices } = latticeChart(polytope).polyhedron;
  return facets.every((facet) => isUnimodular([centre, ...facet.map((v) => vertices[v])]));
}

export function facetWidths(polytope: Polyhedron): bigint[] {
  return facetDistances(checkLatticePolytope(polytope)).map(greatest);
}

/** Whether each lattice point of kP is a sum of k lattice points of P. Every lattice polygon is normal. */
export function isNormal(polytope: Polyhedron): boolean {
  return (
    checkLatticePolytope(polytope).dimension <= 2 ||
    BigInt(hilbertBasisSize(polytope)) === countLatticePoints(polytope).all
  );
}

/** Whether the polytope holds the Hilbert basis of its cone at every vertex. */
export function isVeryAmple(polytope: Polyhedron): boolean {
  if (isSmooth(polytope) || isNormal(polytope)) return true;
  const { vertices, width } = polytope;
  return vertexGraph(polytope.incidences).every((neighbours, v) => {
    const edges = neighbours.map((w) => combine(1n, vertices[w], -1n, vertices[v]));
    const generators = hilbertBasis(Polyhedron.fromPoints(width, [unitVector(width, 0), ...edges])) as IntegerMatrix;
    return generators.every((step) => step[0] === 1n || containsPoint(polytope, combine(1n, vertices[v], 1n, step)));
  });
}
