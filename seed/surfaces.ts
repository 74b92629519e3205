import { closedSurfaces } from "../math/simplicial-complex/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import type { Census } from "./census.ts";
import { ENUMERATION_OF_MANIFOLDS, manifoldProperties, numberedComplexes } from "./manifolds.ts";

export const surfaceCensus: Census = {
  collection: "Manifolds.Surfaces",
  documentation: {
    short_description: "Triangulated closed surfaces with few vertices, up to isomorphism.",
    description:
      "One simplicial complex from each isomorphism class of triangulations of closed connected surfaces, orientable " +
      "or not, found by an exhaustive search. Frank Lutz's larger lists are polyDB's Manifolds.DIM2_3, whose " +
      "numbering these ids do not follow.",
    author: [{ name: "polyvault" }],
    references: [ENUMERATION_OF_MANIFOLDS],
  },
  completeness: (full) =>
    `Complete, up to isomorphism, for closed connected surfaces with at most ${full ? 10 : 8} vertices.`,
  counts: censusClasses.surfaces,
  completeFor: (full) => [{ N_VERTICES: { $lte: full ? 10 : 8 } }],
  size: { default: { objects: 57, seconds: 1 }, full: { objects: 43_138, seconds: 200 } },
  uniqueUpTo: "isomorphism",
  properties: manifoldProperties,
  parts: (full) => ["n4", "n5", "n6", "n7", "n8", ...(full ? ["n9", "n10"] : [])],
  generate: (part) => numberedComplexes(`surface.${part}`, closedSurfaces(Number(part.slice(1)))),
};
