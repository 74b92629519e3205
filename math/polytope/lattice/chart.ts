import {
  applyMatrix,
  combine,
  type IntegerMatrix,
  type IntegerVector,
  identity,
  integerKernel,
  primitive,
} from "../../arithmetic/index.ts";
import { cached } from "../../common/cached.ts";
import { InvalidObject } from "../../errors.ts";
import { Polyhedron } from "../polyhedron.ts";

/** A pointed polyhedron in coordinates for the integer vectors of its own span, where it is full-dimensional. */
export interface Chart {
  /** With the same numbering of vertices and facets. */
  polyhedron: Polyhedron;
  /**
   * Takes a row of chart coordinates back. Only its first row has a first coordinate, and that is 1 exactly when the
   * affine hull holds a lattice point.
   */
  basis: IntegerMatrix;
}

/** Back substitution, for a lattice vector and a basis in echelon form. */
function coordinates(vector: IntegerVector, basis: IntegerMatrix): bigint[] {
  let rest = vector;
  return basis.map((row) => {
    const pivot = row.findIndex((entry) => entry !== 0n);
    const coordinate = rest[pivot] / row[pivot];
    rest = combine(1n, rest, -coordinate, row);
    return coordinate;
  });
}

export function checkLatticePolytope(polyhedron: Polyhedron): Polyhedron {
  if (polyhedron.isLatticePolytope) return polyhedron;
  throw new InvalidObject("This needs a lattice polytope: bounded, not empty, and with integer vertices");
}

export const latticeChart = cached((polyhedron: Polyhedron): Chart => {
  if (polyhedron.isEmpty || !polyhedron.isPointed) {
    throw new InvalidObject("This needs a polyhedron that is pointed and not empty");
  }
  if (polyhedron.equations.length === 0) return { polyhedron, basis: identity(polyhedron.width) };
  const basis = integerKernel(polyhedron.equations);
  const cone = {
    ...polyhedron.cone,
    rays: polyhedron.vertices.map((vertex) => coordinates(vertex, basis)),
    facets: polyhedron.facets.map((facet) => primitive(applyMatrix(basis, facet))),
    equations: [],
  };
  return { polyhedron: new Polyhedron(basis.length, () => cone), basis };
});

/** The lattice distance of each vertex from each facet, with one row a facet. */
export const facetDistances = cached((polyhedron: Polyhedron): IntegerMatrix => {
  const { vertices, facets } = latticeChart(polyhedron).polyhedron;
  return facets.map((facet) => applyMatrix(vertices, facet));
});
