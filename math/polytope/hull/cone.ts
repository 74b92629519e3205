import { compareVectors, type IntegerMatrix } from "../../arithmetic/index.ts";
import { range } from "../../common/range.ts";
import { isSubset, type SetList, transposeSets } from "../sets.ts";
import { doubleDescription } from "./double-description.ts";
import { reduceModulo, subspaceBasis } from "./subspace.ts";

/** Both irredundant descriptions of a cone. Rays are reduced modulo the lineality, and facets modulo the equations. */
export interface Cone {
  rays: IntegerMatrix;
  lineality: IntegerMatrix;
  facets: IntegerMatrix;
  equations: IntegerMatrix;
  raysInFacets: SetList;
}

/** The generators that are extreme: those on a maximal proper set of facets, and of several on one set the first. */
function extremeGenerators(stars: SetList, members: SetList, rank: number): number[] {
  return range(stars.length).filter((i) => {
    const star = stars[i];
    if (star.length === members.length || star.length < rank - 1) return false;
    let smallest = star[0];
    for (let k = 1; k < star.length; k++) if (members[star[k]].length < members[smallest].length) smallest = star[k];
    const beats = (j: number): boolean =>
      stars[j].length < members.length &&
      (stars[j].length > star.length || (stars[j].length === star.length && j < i)) &&
      isSubset(star, stars[j]);
    return !(star.length > 0 ? members[smallest] : range(stars.length)).some(beats);
  });
}

/** The cone that some vectors and lines generate. Its rays keep their order, and its facets are sorted. */
export function conicHull(width: number, generators: IntegerMatrix, lines: IntegerMatrix): Cone {
  const dual = doubleDescription(width, generators, lines);
  const equations = subspaceBasis(dual.lineality);
  const facets = equations.length > 0 ? dual.rays.map((facet) => reduceModulo(facet, equations)) : dual.rays;
  const stars = transposeSets(dual.zeros, generators.length);
  const lineality = subspaceBasis([...lines, ...generators.filter((_, i) => stars[i].length === facets.length)]);
  const extreme = extremeGenerators(stars, dual.zeros, width - equations.length - lineality.length);
  const raysInFacets = transposeSets(
    extreme.map((i) => stars[i]),
    facets.length,
  );
  const order = range(facets.length).sort((f, g) => compareVectors(facets[f], facets[g]));
  return {
    rays: extreme.map((i) => reduceModulo(generators[i], lineality)),
    lineality,
    facets: order.map((f) => facets[f]),
    equations,
    raysInFacets: order.map((f) => raysInFacets[f]),
  };
}

export function dualCone({ rays, lineality, facets, equations, raysInFacets }: Cone): Cone {
  return {
    rays: facets,
    lineality: equations,
    facets: rays,
    equations: lineality,
    raysInFacets: transposeSets(raysInFacets, rays.length),
  };
}
