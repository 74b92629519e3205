import type { ObjectType } from "../declarations.ts";
import { buildPolytope } from "./checks/build.ts";
import { lacksLeadingOne } from "./checks/leading-one.ts";
import { POLYTOPE } from "./coordinates.ts";
import { equivalences } from "./equivalences.ts";
import { inputForms } from "./input-forms.ts";
import { constructions } from "./operations/constructions.ts";
import { operations } from "./operations/operations.ts";
import { related } from "./operations/related.ts";
import { bounds, searches } from "./operations/searches.ts";
import { presentation } from "./presentation.ts";
import { properties } from "./properties/index.ts";
import type { Polytope } from "./subject.ts";
import { polytopeTheorems } from "./theorems.ts";

export const polytopeType: ObjectType<Polytope> = {
  name: POLYTOPE,
  aliases: ["polytope::Polytope"],
  help: "A rational polyhedron, which may be empty or unbounded, or the face lattice of a polytope or sphere.",
  build: buildPolytope,
  coordinates: [
    ...["POINTS", "VERTICES", "INPUT_LINEALITY", "LINEALITY_SPACE", "WEIGHTED_DIGRAPH"],
    ...["INEQUALITIES", "EQUATIONS", "FACETS", "AFFINE_HULL", "LINEAR_OBJECTIVE"],
  ],
  labels: "VERTEX_LABELS",
  lacksLeadingOne,
  properties,
  defaults: [
    ...["VERTICES", "LINEALITY_SPACE", "FACETS", "AFFINE_HULL", "VERTICES_IN_FACETS"],
    ...["CONE_AMBIENT_DIM", "CONE_DIM", "DIM", "COMBINATORIAL_DIM", "FEASIBLE", "BOUNDED", "POINTED", "FULL_DIM"],
    ...["N_VERTICES", "N_EDGES", "N_RIDGES", "N_FACETS", "F_VECTOR", "VERTEX_SIZES", "FACET_SIZES", "DIAMETER"],
    ...["SIMPLE", "SIMPLICIAL", "SELF_DUAL", "VOLUME", "CENTROID"],
    ...["LATTICE", "N_LATTICE_POINTS", "N_INTERIOR_LATTICE_POINTS", "N_BOUNDARY_LATTICE_POINTS"],
    ...["LATTICE_VOLUME", "EHRHART_POLYNOMIAL", "H_STAR_VECTOR", "LATTICE_DEGREE", "LATTICE_CODEGREE", "FACET_WIDTHS"],
    ...["SMOOTH", "REFLEXIVE", "GORENSTEIN", "GORENSTEIN_INDEX", "TERMINAL"],
    ...["LP", "SHORTEST_PATH_CLOSURE", "NEGATIVE_CYCLE"],
  ],
  equivalences,
  theorems: polytopeTheorems,
  operations: [...operations, ...constructions],
  related,
  searches,
  bounds,
  presentation,
  inputForms,
};
