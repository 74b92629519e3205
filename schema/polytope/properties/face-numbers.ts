import {
  f2Vector,
  flagVector,
  fVector,
  gVector,
  hVector,
  type Incidences,
  isBalanced,
  isNeighborly,
  twoFaceSizes,
} from "../../../math/polytope/index.ts";
import { NO_EMPTY_FACE } from "../../conventions.ts";
import type { Json } from "../../json.ts";
import { writeIntegers, writeRows } from "../coordinates.ts";
import type { Entry } from "../subject.ts";

function unlessEmpty(rule: (incidences: Incidences) => Json | undefined): Entry["compute"] {
  return ({ incidences }) => (incidences().vertexCount > 0 ? rule(incidences()) : undefined);
}

function histogram(sizes: number[]): Json {
  const counts: Record<number, number> = {};
  for (const size of sizes) counts[size] = (counts[size] ?? 0) + 1;
  return counts;
}

export const faceNumbers: Entry[] = [
  {
    name: "F_VECTOR",
    title: "f-vector",
    indexedByEntry: true,
    convention: NO_EMPTY_FACE,
    type: "Vector<Integer>",
    help: "The number of faces of each dimension, from the vertices to the facets.",
    compute: unlessEmpty((faces) => writeIntegers(fVector(faces))),
  },
  {
    name: "F2_VECTOR",
    type: "Matrix<Integer>",
    help: "The number of incident pairs of an i-face and a k-face, with the f-vector on the diagonal.",
    compute: unlessEmpty((faces) => writeRows(f2Vector(faces), faces.dimension)),
  },
  {
    name: "FLAG_VECTOR",
    type: "Vector<Integer>",
    help: "The flag numbers 1, f0, f1, f2, f02, f3, f03, f13, … that determine all others.",
    compute: unlessEmpty((faces) => writeIntegers(flagVector(faces))),
  },
  {
    name: "H_VECTOR",
    title: "h-vector",
    type: "Vector<Integer>",
    help: "The toric h-vector, which is the usual one for a simplicial polytope.",
    compute: unlessEmpty((faces) => writeIntegers(hVector(faces))),
  },
  {
    name: "DUAL_H_VECTOR",
    type: "Vector<Integer>",
    help: "For a simple polytope, the h-vector of its dual.",
    compute: unlessEmpty((faces) => (faces.isSimple ? writeIntegers(hVector(faces.dual)) : undefined)),
  },
  {
    name: "G_VECTOR",
    type: "Vector<Integer>",
    help: "The differences of the h-vector, up to its middle.",
    compute: unlessEmpty((faces) => writeIntegers(gVector(faces))),
  },
  {
    name: "NEIGHBORLY",
    type: "Bool",
    help: "Whether any d/2 vertices, rounded down, span a face.",
    compute: unlessEmpty(isNeighborly),
  },
  {
    name: "BALANCED",
    type: "Bool",
    help: "Whether the dual is neighborly.",
    compute: unlessEmpty(isBalanced),
  },
  {
    name: "TWO_FACE_SIZES",
    type: "Map<Int,Int>",
    help: "For each number of vertices, how many faces of dimension 2 have it.",
    compute: unlessEmpty((faces) => (faces.dimension < 2 ? undefined : histogram(twoFaceSizes(faces)))),
  },
  {
    name: "FACET_SIZES_HISTOGRAM",
    type: "Map<Int,Int>",
    help: "For each number of vertices, how many facets have it.",
    storedAs: "attachment",
    compute: unlessEmpty(({ facets }) => histogram(facets.map((facet) => facet.length))),
  },
];
