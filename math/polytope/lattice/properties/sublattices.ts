/** How a lattice polytope sits in the lattice of its affine hull. */
import {
  abs,
  determinant,
  hermiteForm,
  type IntegerMatrix,
  integerKernel,
  reducedEchelon,
  transpose,
} from "../../../arithmetic/index.ts";
import { UnionFind } from "../../../common/union-find.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { checkLatticePolytope, latticeChart } from "../chart.ts";
import { eachLatticePoint } from "../points/enumeration.ts";

/** Whether every lattice point of the affine hull is an integer affine combination of those in the polytope. */
export function isSpanning(polytope: Polyhedron): boolean {
  // Every lattice polygon has a unimodular triangulation.
  if (checkLatticePolytope(polytope).dimension <= 2) return true;
  const { polyhedron } = latticeChart(polytope);
  let basis = hermiteForm(polyhedron.vertices);
  const isWholeLattice = (): boolean => basis.every((row, i) => row[i] === 1n);
  if (isWholeLattice()) return true;
  for (const point of eachLatticePoint(polyhedron)) {
    basis = hermiteForm([...basis, point]);
    if (isWholeLattice()) return true;
  }
  return false;
}

/** The finest partition of vectors into parts with independent spans: the components of their matroid. */
function independentParts(vectors: IntegerMatrix): IntegerMatrix[] {
  const { rows, pivots } = reducedEchelon(transpose(vectors));
  const parts = new UnionFind(vectors.length);
  for (const [i, row] of rows.entries())
    for (const [j, entry] of row.entries()) if (entry !== 0n) parts.join(pivots[i], j);
  return parts.classes().map((part) => part.map((j) => vectors[j]));
}

/**
 * Whether the polytope is lattice equivalent to a product of two lattice polytopes of positive dimension. Then its
 * facet normals fall into two parts, and the lattice is the direct sum of the two sublattices on which they vanish.
 */
export function isLatticeProduct(polytope: Polyhedron): boolean {
  const { dimension, vertices } = checkLatticePolytope(polytope);
  // The product with the fewest vertices is the prism over a simplex.
  if (dimension < 2 || vertices.length < 2 * dimension) return false;
  const parts = independentParts(latticeChart(polytope).polyhedron.facets.map((facet) => facet.slice(1)));
  for (let chosen = 1; chosen < 2 ** (parts.length - 1); chosen++) {
    const sublattice = (side: number): IntegerMatrix =>
      integerKernel(parts.filter((_, i) => ((chosen >> i) & 1) === side).flat());
    if (abs(determinant([...sublattice(0), ...sublattice(1)])) === 1n) return true;
  }
  return false;
}
