/** What a reflexive polytope has through its polar. Its interior lattice point need not be the origin. */
import { combine, content, dot } from "../../../arithmetic/index.ts";
import { cached } from "../../../common/cached.ts";
import { InvalidObject } from "../../../errors.ts";
import { dualCone } from "../../hull/cone.ts";
import { Polyhedron } from "../../polyhedron.ts";
import { latticeChart } from "../chart.ts";
import { latticeNormalForm } from "../equivalence/normal-form.ts";
import { eachLatticePoint } from "../points/enumeration.ts";
import { gorensteinPoint, isReflexive } from "./toric.ts";

/** The polar about the interior lattice point, in the lattice dual to that of the affine hull. Vertex i comes from facet i. */
export const reflexivePolar = cached((polytope: Polyhedron): Polyhedron => {
  if (!isReflexive(polytope)) throw new InvalidObject("This needs a reflexive polytope");
  const { cone, width } = latticeChart(polytope).polyhedron;
  const centre = gorensteinPoint(polytope) as bigint[];
  const rays = cone.rays.map((vertex) => combine(1n, vertex, -1n, centre).with(0, 1n));
  const facets = cone.facets.map((facet) => facet.with(0, 1n));
  return new Polyhedron(width, () => dualCone({ ...cone, rays, facets }));
});

/** Whether a lattice polytope is reflexive and lattice equivalent to its polar. */
export function isSelfPolar(polytope: Polyhedron): boolean {
  if (polytope.vertices.length !== polytope.facets.length || !isReflexive(polytope)) return false;
  return latticeNormalForm(reflexivePolar(polytope)).form === latticeNormalForm(polytope).form;
}

/**
 * Batyrev's formula for h12, as a sum over lattice points. A point inside a facet counts 0, one inside a ridge counts
 * the lattice length of the dual edge, and one in a lower face counts 1. The sum exceeds h12 by 4.
 */
function countDeformations(polytope: Polyhedron): bigint {
  let count = -4n;
  for (const point of eachLatticePoint(polytope)) {
    const through = polytope.facets.filter((facet) => dot(facet, point) === 0n);
    if (through.length > 2) count++;
    else if (through.length === 2) count += content(combine(1n, through[0], -1n, through[1]));
  }
  return count;
}

/** The Hodge numbers of the Calabi-Yau threefold whose Newton polytope is a reflexive 4-polytope. */
export const hodgeNumbers = cached((polytope: Polyhedron): { h11: bigint; h12: bigint } => {
  if (polytope.dimension !== 4) throw new InvalidObject("Hodge numbers are those of reflexive 4-polytopes");
  const polar = reflexivePolar(polytope);
  const centred = new Polyhedron(polar.width, () => dualCone(polar.cone));
  return { h11: countDeformations(polar), h12: countDeformations(centred) };
});
