import { range } from "../math/common/range.ts";
import { threePolytopes } from "../math/polytope/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import type { Census } from "./census.ts";
import { polytopeWith, serial } from "./documents.ts";

const mostVertices = (full: boolean): number => (full ? 10 : 9);

export const threePolytopeCensus: Census = {
  collection: "Polytopes.Combinatorial.ThreePolytopes",
  documentation: {
    short_description: "The combinatorial types of 3-polytopes with few vertices, each with small integer coordinates.",
    description:
      "By Steinitz's theorem these are the 3-connected planar graphs, which polyvault enumerates by removing edges " +
      "from triangulations of the sphere. The coordinates are one realisation that a search found, so volumes and " +
      "lattice properties say nothing about the type, and are not stored. An id such as 3d.08v.06f.0000 gives the " +
      "numbers of vertices and facets.",
    author: [{ name: "polyvault" }],
    references: [
      {
        title: "Number of polyhedra (or 3-connected simple planar graphs) with n nodes",
        authors: "The On-Line Encyclopedia of Integer Sequences",
        bib: "Sequence A000944",
        links: [{ type: "website", link: "https://oeis.org/A000944" }],
      },
    ],
  },
  completeness: (full) =>
    `Every 3-polytope with at most ${mostVertices(full)} vertices, once up to combinatorial equivalence.`,
  counts: censusClasses.threePolytopes,
  completeFor: (full) => [{ N_VERTICES: { $lte: mostVertices(full) } }],
  size: { default: { objects: 2907, seconds: 7 }, full: { objects: 35_207, seconds: 120 } },
  uniqueUpTo: "combinatorial",
  properties: [
    ...["FACETS", "VERTICES_IN_FACETS", "CONE_AMBIENT_DIM", "CONE_DIM", "DIM", "COMBINATORIAL_DIM", "BOUNDED"],
    ...["N_VERTICES", "N_EDGES", "N_RIDGES", "N_FACETS", "F_VECTOR", "VERTEX_SIZES", "FACET_SIZES", "DIAMETER"],
    ...["SIMPLE", "SIMPLICIAL", "SELF_DUAL", "N_AUTOMORPHISMS", "ALTSHULER_DET", "GRAPH.ADJACENCY"],
  ],
  parts: (full) => range(mostVertices(full) - 3).map((i) => `${serial(i + 4, 2)}v`),
  *generate(part) {
    const counts: number[] = [];
    for (const { vertices, facetCount } of threePolytopes(Number.parseInt(part, 10))) {
      counts[facetCount] ??= 0;
      yield polytopeWith(`3d.${part}.${serial(facetCount, 2)}f.${serial(counts[facetCount]++, 4)}`, vertices);
    }
  },
};
