import * as math from "../../../math/polytope/index.ts";
import type { Relation } from "../../declarations.ts";
import type { JsonObject } from "../../json.ts";
import { writePolyhedron } from "../coordinates.ts";
import type { Polytope } from "../subject.ts";
import { writeCombinatorialType, writeTraced } from "./traced.ts";

/** Without a point to polarise about, a polytope still has the combinatorial type of its polar. */
function polarOf({ polyhedron, incidences }: Polytope): JsonObject[] {
  if (polyhedron && (polyhedron.isEmpty || !polyhedron.isBounded)) return [];
  const dual = math.dualType(incidences());
  if (polyhedron?.isLatticePolytope && math.isReflexive(polyhedron)) {
    return [writeTraced({ ...dual, result: math.reflexivePolar(polyhedron) })];
  }
  const isCentred = polyhedron?.equations.length === 0 && polyhedron.facets.every((facet) => facet[0] > 0n);
  return [writeTraced(isCentred ? math.polar(polyhedron) : dual)];
}

function facetsOf({ polyhedron, incidences }: Polytope): { document: JsonObject; index: number }[] {
  return incidences().facets.flatMap((vertices, index) => {
    // Neither the facet at infinity nor the empty facet of a point has a point.
    if (vertices.every((v) => polyhedron?.vertices[v][0] === 0n)) return [];
    const facet = polyhedron ? math.face(polyhedron, vertices) : math.faceType(incidences(), vertices);
    return [{ document: writeTraced(facet), index }];
  });
}

export const related: Relation<Polytope>[] = [
  {
    name: "polar",
    help: "The polar of a polytope: about its interior lattice point if it is reflexive, else about the origin if that is inside, else as a combinatorial type.",
    objects: (polytope) => polarOf(polytope).map((document) => ({ document })),
  },
  { name: "facet", help: "Each facet, as a polyhedron of its own.", objects: facetsOf },
  {
    name: "combinatorial_type",
    help: "The polytopes with the same face lattice.",
    equivalence: "combinatorial",
    objects: ({ polyhedron, incidences }) => [
      {
        document: polyhedron?.isBounded === false ? writePolyhedron(polyhedron) : writeCombinatorialType(incidences()),
      },
    ],
  },
];
