/**
 * What can be asked of incidences that come without coordinates. Up to dimension 3 the conditions hold exactly for
 * polytopes, by Steinitz's theorem. Above, they also hold for spheres that no polytope realises, which censuses of
 * spheres contain, and for other homology spheres.
 */
import { range } from "../../common/range.ts";
import { InvalidObject } from "../../errors.ts";
import { isSubset, type SetList, transposeSets } from "../sets.ts";
import { type Face, FaceLattice, isSimplex, maximalSubfaces } from "./face-lattice.ts";
import { type Boundaries, isAcyclic } from "./homology.ts";
import { Incidences } from "./incidences.ts";

function refusal(fault: string, witness: object): InvalidObject {
  return new InvalidObject(`The incidences are not those of a polytope or a sphere: ${fault}`, { witness });
}

/** Two positions whose sets are nested, if there are any. No set is empty. */
function findNested(sets: SetList, holders: SetList): [number, number] | undefined {
  for (const [i, set] of sets.entries()) {
    const other = holders[set[0]].find((j) => j !== i && isSubset(set, sets[j]));
    if (other !== undefined) return [i, other];
  }
  return undefined;
}

function checkSeparated(facets: SetList, stars: SetList): void {
  const vertex = stars.findIndex((star) => star.length === 0);
  if (vertex >= 0) throw refusal(`vertex ${vertex} is in no facet`, { vertex });
  const facet = facets.findIndex((set) => set.length === 0);
  if (facet >= 0) throw refusal(`facet ${facet} has no vertex`, { facet });
  const nested = findNested(facets, stars);
  if (nested) throw refusal(`facet ${nested[0]} lies in facet ${nested[1]}`, { facets: nested });
  const twins = findNested(stars, facets);
  if (twins) throw refusal(`every facet through vertex ${twins[0]} holds vertex ${twins[1]}`, { vertices: twins });
}

/** Signs for the facets of a face under which every ridge cancels. Finding them checks the face's boundary. */
function orient(face: Face, facets: Face[], boundaries: Boundaries, fail: (fault: string) => never): Map<Face, number> {
  const around = new Map<Face, Face[]>();
  for (const facet of facets) {
    for (const ridge of facet.facets ?? []) around.set(ridge, [...(around.get(ridge) ?? []), facet]);
  }
  for (const [ridge, { length }] of around) {
    if (length !== 2) fail(`has the ridge {${ridge.vertices}} in ${length} of its facets, not in 2`);
  }
  const signs = new Map([[facets[0], 1]]);
  for (const [facet, sign] of signs) {
    for (const [ridge, induced] of boundaries.get(facet) ?? []) {
      const other = around.get(ridge)?.find((next) => next !== facet) as Face;
      const needed = -sign * induced * (boundaries.get(other)?.get(ridge) as number);
      if (signs.get(other) === -needed) fail("has a boundary that cannot be oriented");
      signs.set(other, needed);
    }
  }
  if (face.dimension > 0 && signs.size < facets.length) fail("has a boundary that is not connected");
  return signs;
}

/** Checks from the vertices up that each face is bounded by a homology sphere. */
function checkFaces(incidences: Incidences, side: "face" | "dualFace"): void {
  const lattice = new FaceLattice(incidences, false);
  const boundaries = new Map<Face, Map<Face, number>>();
  const visit = (face: Face): void => {
    if (boundaries.has(face) || face.vertices.length === 0) return;
    const fail = (fault: string): never => {
      const name = side === "face" ? "the face with the vertices" : "in the dual, the face with the facets";
      throw refusal(`${name} {${face.vertices}} ${fault}`, { [side]: face.vertices });
    };
    const facets = lattice.facetsOf(face);
    const graded = (facet: Face): boolean =>
      facet.dimension === face.dimension - 1 && (facet.dimension === -1) === (facet.vertices.length === 0);
    if (!facets.every(graded)) fail("lies in maximal chains of different lengths");
    facets.forEach(visit);
    boundaries.set(face, orient(face, facets, boundaries, fail));
    if (face.dimension < 3 || isSimplex(face)) return;
    const levels = lattice.below(face);
    const punctured = [...lattice.facetsOf(levels[0][0]), ...levels.flat().slice(0, -1)];
    if (!isAcyclic(punctured, boundaries)) fail("has a boundary without the homology of a sphere");
  };
  visit(lattice.top);
}

/** The combinatorial type with these facets, each an ascending list of vertices. Throws `InvalidObject` with a witness. */
export function sphereFromFacets(vertexCount: number, facets: SetList): Incidences {
  const valid = (v: number, i: number, set: readonly number[]): boolean =>
    Number.isInteger(v) && v > (set[i - 1] ?? -1) && v < vertexCount;
  const facet = facets.findIndex((set) => !set.every(valid));
  if (facet >= 0) throw refusal(`facet ${facet} is not an ascending list of vertices below ${vertexCount}`, { facet });
  if (vertexCount <= 1 && facets.length === vertexCount && !facets[0]?.length) {
    return new Incidences(vertexCount, facets, vertexCount - 1);
  }
  const stars = transposeSets(facets, vertexCount);
  checkSeparated(facets, stars);
  if (facets.length === vertexCount && facets.every((set) => set.length === vertexCount - 1)) {
    return new Incidences(vertexCount, facets, vertexCount - 1);
  }
  if (facets.length === 1) throw refusal("facet 0 holds every vertex", { facet: 0 });
  let dimension = -1;
  for (let face = range(vertexCount); face.length > 0; face = maximalSubfaces(face, stars)[0]) dimension++;
  const incidences = new Incidences(vertexCount, facets, dimension);
  checkFaces(incidences, "face");
  checkFaces(incidences.dual, "dualFace");
  return incidences;
}
