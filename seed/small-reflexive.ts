import { reflexivePolytopes } from "../math/polytope/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import { censusProperties } from "../schema/polytope/census.ts";
import type { Census } from "./census.ts";
import { polytopeWith, serial } from "./documents.ts";

export const smallReflexive: Census = {
  collection: "Polytopes.Lattice.SmallReflexive",
  documentation: {
    short_description: "The reflexive polygons and 3-polytopes, up to lattice equivalence.",
    description:
      "The classification of Kreuzer and Skarke, enumerated by polyvault through polars and reflexive subpolytopes. " +
      "The interior lattice point of each polytope is the origin. An id such as R.3D.0000 counts in ascending order " +
      "of the number of vertices, which is not the order of Kreuzer and Skarke's list: identify a polytope to find it here.",
    author: [{ name: "Maximilian Kreuzer" }, { name: "Harald Skarke" }],
    references: [
      {
        title: "Classification of reflexive polyhedra in three dimensions",
        authors: "Maximilian Kreuzer and Harald Skarke",
        bib: "arXiv:hep-th/9805190 (1998)",
        links: [{ type: "arxiv", link: "https://arxiv.org/abs/hep-th/9805190" }],
      },
    ],
  },
  completeness: () => "Every reflexive polytope of dimension 2 or 3, once up to lattice equivalence.",
  counts: censusClasses.reflexive,
  completeFor: () => [{ DIM: { $in: [2, 3] } }],
  size: { default: { objects: 4335, seconds: 11 } },
  uniqueUpTo: "lattice",
  properties: censusProperties,
  parts: () => ["2D", "3D"],
  generate: (part) =>
    reflexivePolytopes(Number.parseInt(part, 10)).map((vertices, i) =>
      polytopeWith(`R.${part}.${serial(i, 4)}`, vertices),
    ),
};
