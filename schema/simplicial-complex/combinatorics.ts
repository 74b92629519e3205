import { canonicalComplex } from "../../math/simplicial-complex/index.ts";
import { ISOMORPHISM, inCategory, type Listed, NO_EQUIVALENCE } from "../categories.ts";
import { NO_EMPTY_FACE, TRAILING_ZEROS } from "../conventions.ts";
import { readArray, readInt, readString } from "../forms.ts";
import { writeInt } from "../matroid/declare.ts";
import { jsonInteger } from "../numbers.ts";
import { type ComplexSubject, writeFaces } from "./build.ts";

const declarations: Listed<ComplexSubject>[] = [
  {
    name: "INPUT_FACES",
    invariantUnder: NO_EQUIVALENCE,
    type: "Array<Set<Int>>",
    meaning: "unordered",
    help: "Any faces that generate the complex, with any numbers from 0 up for the vertices.",
  },
  {
    name: "FACETS",
    invariantUnder: NO_EQUIVALENCE,
    type: "Array<Set<Int>>",
    meaning: "unordered",
    help: "The maximal faces, with the vertices numbered from 0 without gaps.",
    compute: ({ complex }) => writeFaces(complex.facets),
  },
  {
    name: "VERTEX_INDICES",
    invariantUnder: NO_EQUIVALENCE,
    type: "Array<Int>",
    help: "The number of each vertex in INPUT_FACES, or in the complex of which this one is a part.",
    compute: ({ inputIndices }) => inputIndices?.slice(),
    accepts(supplied, { complex, inputIndices }): boolean {
      const indices = readArray(supplied, "VERTEX_INDICES", readInt);
      if (inputIndices) return indices.join() === inputIndices.join();
      return indices.length === complex.vertexCount && new Set(indices).size === indices.length;
    },
  },
  {
    name: "VERTEX_LABELS",
    invariantUnder: NO_EQUIVALENCE,
    type: "Array<String>",
    help: "A name for each vertex, by default its number.",
    compute: ({ complex }) => complex.vertexIndices.map((_, vertex) => `${vertex}`),
    accepts: (supplied, { complex }) => readArray(supplied, "VERTEX_LABELS", readString).length === complex.vertexCount,
  },
  { name: "N_VERTICES", type: "Int", help: "The number of vertices.", compute: ({ complex }) => complex.vertexCount },
  { name: "N_FACETS", type: "Int", help: "The number of facets.", compute: ({ complex }) => complex.facets.length },
  {
    name: "DIM",
    type: "Int",
    help: "One less than the number of vertices of a largest face.",
    compute: ({ complex }) => complex.dimension,
  },
  {
    name: "PURE",
    type: "Bool",
    help: "Whether all facets have the same dimension.",
    compute: ({ complex }) => complex.isPure,
  },
  {
    name: "F_VECTOR",
    title: "f-vector",
    indexedByEntry: true,
    convention: NO_EMPTY_FACE,
    type: "Array<Int>",
    help: "The number of faces of each dimension from 0.",
    compute: ({ complex }) => complex.fVector,
  },
  {
    name: "N_AUTOMORPHISMS",
    title: "automorphisms",
    type: "Int",
    help: "The number of permutations of the vertices that keep the facets.",
    storedAs: "attachment",
    compute: ({ complex }) => writeInt(canonicalComplex(complex).automorphisms),
  },
  {
    name: "H_VECTOR",
    title: "h-vector",
    convention: TRAILING_ZEROS,
    type: "Array<Int>",
    help: "The h-vector, from h0 = 1.",
    compute: ({ complex }) => complex.hVector.map(jsonInteger),
  },
];

export const combinatorialProperties = inCategory("Combinatorics", ISOMORPHISM, declarations);
