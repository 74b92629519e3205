import { closedThreeManifolds } from "../math/simplicial-complex/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import type { Census } from "./census.ts";
import { ENUMERATION_OF_MANIFOLDS, manifoldProperties, numberedComplexes } from "./manifolds.ts";

export const threeManifoldCensus: Census = {
  collection: "Manifolds.ThreeManifolds",
  documentation: {
    short_description: "Triangulated closed 3-manifolds with few vertices, up to isomorphism.",
    description:
      "One simplicial complex from each isomorphism class of triangulations of closed connected 3-manifolds, found by " +
      "an exhaustive search. All are spheres, except for one non-orientable sphere bundle over the circle on 9 " +
      "vertices. The ids do not follow the numbering of Frank Lutz's lists, which are polyDB's Manifolds.DIM2_3.",
    author: [{ name: "polyvault" }],
    references: [ENUMERATION_OF_MANIFOLDS],
  },
  completeness: (full) =>
    `Complete, up to isomorphism, for closed connected 3-manifolds with at most ${full ? 9 : 8} vertices.`,
  counts: censusClasses.threeManifolds,
  completeFor: (full) => [{ N_VERTICES: { $lte: full ? 9 : 8 } }],
  size: { default: { objects: 47, seconds: 1 }, full: { objects: 1344, seconds: 20 } },
  uniqueUpTo: "isomorphism",
  properties: manifoldProperties.filter((name) => name !== "GENUS"),
  parts: (full) => ["n5", "n6", "n7", "n8", ...(full ? ["n9"] : [])],
  generate: (part) => numberedComplexes(`manifold.${part}`, closedThreeManifolds(Number(part.slice(1)))),
};
