import { isomorphismBetween } from "../../math/graph/index.ts";
import { latticeMap, latticeNormalForm } from "../../math/polytope/index.ts";
import type { Equivalence } from "../declarations.ts";
import { writeIntegers } from "./coordinates.ts";
import { canonicalType, needCoordinates, type Polytope } from "./subject.ts";

export const equivalences: Equivalence<Polytope>[] = [
  {
    name: "combinatorial",
    title: "combinatorial equivalence",
    help: "Isomorphic face lattices. The map gives the image of each vertex and of each facet.",
    version: 1,
    form: (polytope) => `${polytope.polyhedron?.lineality.length ?? 0}/${canonicalType(polytope).certificate}`,
    map(from, to) {
      const [source, target] = [canonicalType(from), canonicalType(to)];
      return {
        vertices: isomorphismBetween(source.labelling, target.labelling),
        facets: isomorphismBetween(source.blockLabelling, target.blockLabelling),
      };
    },
  },
  {
    name: "lattice",
    title: "lattice equivalence",
    help: "Lattice polytopes that an affine unimodular map identifies. The map gives its matrix and the image of each vertex.",
    version: 1,
    form: ({ polyhedron }) => (polyhedron?.isLatticePolytope ? `[${latticeNormalForm(polyhedron).form}]` : undefined),
    map(from, to) {
      const { matrix, vertices } = latticeMap(needCoordinates(from), needCoordinates(to));
      return { matrix: matrix.map(writeIntegers), vertices };
    },
  },
];
