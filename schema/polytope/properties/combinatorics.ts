import { InvalidObject } from "../../../math/errors.ts";
import {
  altshulerDeterminant,
  diameter,
  edgeCount,
  type Incidences,
  isSelfDual,
  vertexGraph,
} from "../../../math/polytope/index.ts";
import type { SetList } from "../../../math/polytope/sets.ts";
import { NO_EQUIVALENCE } from "../../categories.ts";
import { readArray, readIncidences, readInt, readString, writeIncidences } from "../../forms.ts";
import { type Json, jsonEqual } from "../../json.ts";
import { writeInt } from "../../matroid/declare.ts";
import { canonicalType, type Entry, type Polytope } from "../subject.ts";

function copy(sets: SetList): number[][] {
  return sets.map((set) => [...set]);
}

/** The matrix with a row for each facet of one side. Its width counts too, unless it has no entry. */
function incidenceMatrix(name: string, side: (polytope: Polytope) => Incidences): Pick<Entry, "compute" | "accepts"> {
  return {
    compute: (polytope) => writeIncidences(copy(side(polytope).facets), side(polytope).vertexCount),
    accepts(value, polytope) {
      const { rows, columns } = readIncidences(value, name);
      return jsonEqual(rows, copy(side(polytope).facets)) && [0, side(polytope).vertexCount].includes(columns);
    },
  };
}

/** polymake 4 does not count the empty face of a segment as a ridge. */
function ridgeCount(incidences: Incidences): number {
  return incidences.dimension < 2 ? 0 : edgeCount(incidences.dual);
}

/** Any labels are right, if there is one for each vertex. */
function acceptsLabels(value: Json, { incidences }: Polytope): boolean {
  const { length } = readArray(value, "VERTEX_LABELS", readString);
  const { vertexCount } = incidences();
  if (length === vertexCount) return true;
  throw new InvalidObject(`VERTEX_LABELS has ${length} labels, but the polytope has ${vertexCount} vertices`, {
    property: "VERTEX_LABELS",
  });
}

export const combinatorics: Entry[] = [
  {
    name: "VERTICES_IN_FACETS",
    invariantUnder: NO_EQUIVALENCE,
    type: "IncidenceMatrix<NonSymmetric>",
    meaning: "unordered",
    help: "For each facet, the vertices on it.",
    ...incidenceMatrix("VERTICES_IN_FACETS", ({ incidences }) => incidences()),
  },
  {
    name: "FACETS_THRU_VERTICES",
    invariantUnder: NO_EQUIVALENCE,
    type: "IncidenceMatrix<NonSymmetric>",
    meaning: "unordered",
    help: "For each vertex, the facets through it.",
    ...incidenceMatrix("FACETS_THRU_VERTICES", ({ incidences }) => incidences().dual),
  },
  {
    name: "COMBINATORIAL_DIM",
    type: "Int",
    help: "The dimension that the face lattice shows: DIM less that of the lineality space.",
    compute: ({ incidences }) => incidences().dimension,
  },
  {
    name: "N_VERTICES",
    type: "Int",
    help: "The number of vertices, with the rays.",
    compute: ({ incidences }) => incidences().vertexCount,
  },
  {
    name: "N_FACETS",
    type: "Int",
    help: "The number of facets.",
    compute: ({ incidences }) => incidences().facets.length,
  },
  {
    name: "N_EDGES",
    type: "Int",
    help: "The number of edges.",
    compute: ({ incidences }) => edgeCount(incidences()),
  },
  {
    name: "N_RIDGES",
    type: "Int",
    help: "The number of faces of codimension 2 that are not empty.",
    compute: ({ incidences }) => ridgeCount(incidences()),
    // polymake 3, and so polyDB, gives a point and a segment one ridge.
    accepts: (value, { incidences }) =>
      [ridgeCount(incidences()), ...(incidences().dimension === 0 || incidences().dimension === 1 ? [1] : [])].includes(
        readInt(value, "N_RIDGES"),
      ),
  },
  {
    name: "N_VERTEX_FACET_INC",
    type: "Int",
    help: "The number of pairs of a facet and a vertex on it.",
    compute: ({ incidences }) => incidences().facets.reduce((sum, facet) => sum + facet.length, 0),
  },
  {
    name: "FACET_SIZES",
    type: "Array<Int>",
    meaning: "unordered",
    help: "The number of vertices on each facet.",
    compute: ({ incidences }) => incidences().facets.map((facet) => facet.length),
  },
  {
    name: "VERTEX_SIZES",
    type: "Array<Int>",
    meaning: "unordered",
    help: "The number of facets through each vertex.",
    compute: ({ incidences }) => incidences().stars.map((star) => star.length),
  },
  {
    name: "SIMPLE",
    type: "Bool",
    help: "Whether each vertex lies on as many facets as the dimension.",
    compute: ({ incidences }) => incidences().isSimple,
  },
  {
    name: "SIMPLICIAL",
    type: "Bool",
    help: "Whether each facet is a simplex.",
    compute: ({ incidences }) => incidences().isSimplicial,
  },
  {
    name: "SELF_DUAL",
    type: "Bool",
    help: "Whether the face lattice is isomorphic to its opposite.",
    compute: ({ incidences }) => isSelfDual(incidences()),
  },
  {
    name: "N_AUTOMORPHISMS",
    title: "automorphisms",
    type: "Int",
    help: "The number of permutations of the vertices that keep the facets, and take rays to rays.",
    storedAs: "attachment",
    compute: (polytope) => writeInt(canonicalType(polytope).groupOrder),
  },
  {
    name: "VERTEX_LABELS",
    invariantUnder: NO_EQUIVALENCE,
    type: "Array<String>",
    help: "A name for each vertex, by default its number.",
    compute: ({ incidences }) => incidences().stars.map((_, vertex) => `${vertex}`),
    accepts: acceptsLabels,
  },
  {
    name: "GRAPH.ADJACENCY",
    invariantUnder: NO_EQUIVALENCE,
    type: "GraphAdjacency<Undirected>",
    help: "For each vertex, the vertices that an edge joins to it.",
    compute: ({ incidences }) => copy(vertexGraph(incidences())),
  },
  {
    name: "DUAL_GRAPH.ADJACENCY",
    invariantUnder: NO_EQUIVALENCE,
    type: "GraphAdjacency<Undirected>",
    help: "For each facet, the facets that share a ridge with it.",
    compute: ({ incidences }) => copy(vertexGraph(incidences().dual)),
  },
  {
    name: "DIAMETER",
    type: "Int",
    help: "The greatest distance between two vertices in the graph.",
    storedAs: "method",
    compute: ({ incidences }) => diameter(incidences()),
  },
  {
    name: "ALTSHULER_DET",
    type: "Integer",
    help: "The greater of det(M Mᵀ) and det(Mᵀ M), where M is the incidence matrix.",
    compute: ({ incidences }) => String(altshulerDeterminant(incidences())),
  },
];
