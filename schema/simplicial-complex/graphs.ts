import {
  bipartition,
  connectedComponents,
  diameter,
  maximalCliques,
  type Neighbours,
  nodeConnectivity,
} from "../../math/graph/index.ts";
import { checkFaceCount } from "../../math/simplicial-complex/faces.ts";
import { ISOMORPHISM, type Listed, NO_EQUIVALENCE } from "../categories.ts";
import type { Property } from "../declarations.ts";
import { readIncidences, writeIncidences } from "../forms.ts";
import { sameValue } from "../values.ts";
import { type ComplexSubject, writeFaces } from "./build.ts";

/** `$` in the help stands for the graph. `methods` are polymake's short names for it on the graph and on the dual. */
type GraphProperty = Pick<Listed<Neighbours>, "name" | "type" | "meaning" | "help" | "accepts" | "invariantUnder"> &
  Required<Pick<Property<Neighbours>, "compute">> & { methods?: string[] };

function cliques(graph: Neighbours): number[][] {
  const found: number[][] = [];
  for (const clique of maximalCliques(graph)) checkFaceCount(found.push(clique), clique.length);
  return found;
}

function signature(graph: Neighbours): number {
  const sides = bipartition(graph);
  return sides ? Math.abs(sides.reduce((sum, side) => sum + side, 0)) : -1;
}

const declarations: GraphProperty[] = [
  {
    name: "ADJACENCY",
    invariantUnder: NO_EQUIVALENCE,
    type: "GraphAdjacency<Undirected>",
    help: "The neighbours of each node of $.",
    compute: writeFaces,
  },
  { name: "N_NODES", type: "Int", help: "The number of nodes of $.", compute: (graph) => graph.length },
  { name: "N_EDGES", type: "Int", help: "The number of edges of $.", compute: (graph) => graph.flat().length / 2 },
  {
    name: "NODE_DEGREES",
    type: "Array<Int>",
    meaning: "unordered",
    help: "The degree of each node of $.",
    methods: ["VERTEX_DEGREES"],
    compute: (graph) => graph.map((neighbours) => neighbours.length),
  },
  { name: "DIAMETER", type: "Int", help: "The greatest distance in $, if that is connected.", compute: diameter },
  {
    name: "CONNECTED",
    type: "Bool",
    help: "Whether $ is connected.",
    methods: ["CONNECTED", "DUAL_CONNECTED"],
    compute: (graph) => connectedComponents(graph).length <= 1,
  },
  {
    name: "CONNECTED_COMPONENTS",
    invariantUnder: NO_EQUIVALENCE,
    type: "IncidenceMatrix",
    meaning: "unordered",
    help: "The nodes of each component of $.",
    methods: ["CONNECTED_COMPONENTS", "DUAL_CONNECTED_COMPONENTS"],
    compute: (graph) => writeIncidences(connectedComponents(graph), graph.length),
    accepts: (supplied, graph) =>
      sameValue("Set<Set<Int>>", readIncidences(supplied, "CONNECTED_COMPONENTS").rows, connectedComponents(graph)),
  },
  {
    name: "N_CONNECTED_COMPONENTS",
    type: "Int",
    help: "The number of components of $.",
    methods: ["N_CONNECTED_COMPONENTS"],
    compute: (graph) => connectedComponents(graph).length,
  },
  {
    name: "CONNECTIVITY",
    type: "Int",
    help: "The fewest nodes whose removal disconnects $.",
    methods: ["CONNECTIVITY", "DUAL_CONNECTIVITY"],
    // polymake counts a lone node as 1-connected.
    compute: (graph) => (graph.length === 1 ? 1 : nodeConnectivity(graph)),
  },
  {
    name: "BIPARTITE",
    type: "Bool",
    help: "Whether $ is bipartite.",
    methods: ["BIPARTITE", "DUAL_BIPARTITE"],
    compute: (graph) => bipartition(graph) !== undefined,
  },
  {
    name: "SIGNATURE",
    // In a graph with several components, the numbering decides which sides are joined.
    invariantUnder: NO_EQUIVALENCE,
    type: "Int",
    help: "The difference in size between the two sides of $, or −1 if that is not bipartite.",
    methods: ["GRAPH_SIGNATURE", "DUAL_GRAPH_SIGNATURE"],
    compute: signature,
  },
  {
    name: "MAX_CLIQUES",
    invariantUnder: NO_EQUIVALENCE,
    type: "Set<Set<Int>>",
    help: "The maximal cliques of $.",
    methods: ["MAX_CLIQUES", "DUAL_MAX_CLIQUES"],
    compute: cliques,
  },
];

const graphs = [
  { prefix: "GRAPH", noun: "the graph of vertices and edges", field: "graph" },
  { prefix: "DUAL_GRAPH", noun: "the graph of facets that share a ridge", field: "dualGraph" },
] as const;

export const graphProperties = graphs.flatMap(({ prefix, noun, field }, g) =>
  declarations.flatMap(({ name, help, methods, compute, accepts, ...same }): Property<ComplexSubject>[] => {
    const property: Property<ComplexSubject> = {
      invariantUnder: ISOMORPHISM,
      ...same,
      name: `${prefix}.${name}`,
      category: "Graphs",
      help: help.replace("$", noun),
      compute: ({ complex }) => compute(complex[field]),
      accepts: accepts && ((supplied, { complex }) => accepts(supplied, complex[field])),
    };
    return methods?.[g] ? [property, { ...property, name: methods[g], storedAs: "method" }] : [property];
  }),
);
