import { acceptsPrograms, solvedPrograms } from "../checks/linear-program.ts";
import type { Entry } from "../subject.ts";

const optima = [
  ["MAXIMAL", "greatest", "inf"],
  ["MINIMAL", "least", "-inf"],
].flatMap(([sense, word, infinity]): Entry[] => [
  {
    name: `LP.${sense}_VALUE`,
    type: "Rational",
    help: `The ${word} value of the objective, or ${infinity} if there is none.`,
  },
  {
    name: `LP.${sense}_VERTEX`,
    type: "Vector<Rational>",
    meaning: "point",
    help: `One vertex at which the objective is ${word}.`,
  },
  {
    name: `LP.${sense}_FACE`,
    type: "Set<Int>",
    help: `The vertices at which the objective is ${word}, or the rays along which it tends to ${infinity}.`,
  },
]);

export const linearPrograms: Entry[] = [
  {
    name: "LP",
    type: "LinearProgram<Rational>",
    help: "Linear programs over the polyhedron, each given by its objective.",
    multiple: true,
    compute: solvedPrograms,
    accepts: acceptsPrograms,
  },
  {
    name: "LP.LINEAR_OBJECTIVE",
    type: "Vector<Rational>",
    help: "The row (c0, c1, …) for the objective c0 + c1 x1 + ….",
  },
  {
    name: "LP.ABSTRACT_OBJECTIVE",
    type: "Vector<Rational>",
    help: "A value for each vertex of a polytope, under which every local optimum of a face is optimal in it.",
  },
  ...optima,
  {
    name: "LP.DIRECTED_GRAPH.ADJACENCY",
    type: "GraphAdjacency<Directed>",
    help: "For each vertex, the neighbours towards which the objective grows.",
  },
  {
    name: "LP.DIRECTED_GRAPH.NODE_IN_DEGREES",
    type: "Array<Int>",
    meaning: "unordered",
    help: "For each vertex, the number of edges along which the objective falls.",
  },
  {
    name: "LP.DIRECTED_GRAPH.NODE_OUT_DEGREES",
    type: "Array<Int>",
    meaning: "unordered",
    help: "For each vertex, the number of edges along which the objective grows.",
  },
  {
    name: "LP.RANDOM_EDGE_EPL",
    type: "Vector<Rational>",
    help: "For each vertex of a polytope, the expected number of random improving steps to a maximum.",
  },
];
