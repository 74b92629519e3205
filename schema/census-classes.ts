/**
 * The class of objects that each bundled census counts, as members of its documentation. A seed writes them, and a
 * migration gives them to a store that was seeded without.
 */
import type { JsonObject } from "./json.ts";
import { LATTICE_POLYTOPES, POLYTOPES } from "./polytope/theorems.ts";
import { closedManifolds } from "./simplicial-complex/theorems.ts";

function counts(class_in_words: string, restricted_to: JsonObject, complete_up_to: string): JsonObject {
  return { restricted_to, class_in_words, complete_up_to };
}

const GENERIC = { IS_TOM: true, GENERAL_POSITION: true };

export const censusClasses = {
  matroids: counts("non-empty matroids", { N_ELEMENTS: { $gte: 1 } }, "isomorphism"),
  orientedMatroids: counts("oriented matroids", {}, "isomorphism"),
  smoothReflexive: counts(
    "smooth reflexive polytopes of positive dimension",
    { SMOOTH: true, REFLEXIVE: true, DIM: { $gte: 1 } },
    "lattice",
  ),
  reflexive: counts("reflexive polytopes", { REFLEXIVE: true }, "lattice"),
  latticePolytopes: counts("lattice polytopes", LATTICE_POLYTOPES, "lattice"),
  // The symmetries of the cube, up to which these are listed, are lattice equivalences that also keep the ambient space.
  zeroOnePolytopes: {
    ...counts(
      "full-dimensional 0/1-polytopes, up to the symmetries of the cube",
      { ZERO_ONE: true, FULL_DIM: true },
      "lattice",
    ),
    invariant_properties: ["ZERO_ONE", "FULL_DIM", "CONE_AMBIENT_DIM", "VOLUME"],
  },
  threePolytopes: counts("3-polytopes", { DIM: 3, ...POLYTOPES }, "combinatorial"),
  genericTropical: counts("tropical oriented matroids in general position", GENERIC, "relabelling"),
  nonRealisableTropical: counts(
    "non-realisable tropical oriented matroids in general position",
    { ...GENERIC, REALIZABLE: false },
    "relabelling",
  ),
  surfaces: counts("triangulated closed connected surfaces", closedManifolds(2), "isomorphism"),
  threeManifolds: counts("triangulated closed connected 3-manifolds", closedManifolds(3), "isomorphism"),
} satisfies Record<string, JsonObject>;
