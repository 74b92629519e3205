/** The properties that list sets of elements, or vectors. Most of them can also define a matroid. */

import * as math from "../../math/matroid/index.ts";
import { inCategory, type Listed, NO_EQUIVALENCE } from "../categories.ts";
import { readIncidences, writeIncidences, writeMatrix } from "../forms.ts";
import { type Json, jsonEqual } from "../json.ts";
import { sameValue } from "../values.ts";
import { defines, isOrigin } from "./build.ts";
import type { MatroidProperty } from "./declare.ts";

/** A list of sets that is right in any order. */
function family(
  name: string,
  help: string,
  list: (m: math.Matroid) => readonly (readonly number[])[],
): Listed<math.Matroid> {
  const compute = (m: math.Matroid): Json => list(m).map((set) => [...set]);
  const accepts = (supplied: Json, m: math.Matroid): boolean =>
    isOrigin(m, name, supplied) || sameValue("Set<Set<Int>>", supplied, compute(m));
  return { name, type: "Array<Set<Int>>", meaning: "unordered", help, compute, accepts };
}

/** A matrix without columns would lose its rows in polymake, so rank 0 has a column of zeros. */
function writeVectors(vectors: number[][] | undefined, write: (entry: number) => Json): Json | undefined {
  return (
    vectors &&
    writeMatrix(
      vectors.map((vector) => (vector.length > 0 ? vector : [0]).map(write)),
      0,
    )
  );
}

const sets = inCategory<math.Matroid>("Sets", NO_EQUIVALENCE, [
  family("BASES", "The maximal independent sets.", math.bases),
  family("NON_BASES", "The dependent sets whose size is the rank.", math.nonBases),
  family("CIRCUITS", "The minimal dependent sets.", math.circuits),
  family("MATROID_HYPERPLANES", "The flats whose rank is one below that of the matroid.", math.hyperplanes),
  family("CONNECTED_COMPONENTS", "The classes of elements that lie in common circuits.", math.connectedComponents),
  { ...family("COCIRCUITS", "The circuits of the dual.", (m) => math.circuits(m.dual)), storedAs: "method" },
  { ...family("FLATS", "The closed sets, by ascending rank.", math.flats), storedAs: "attachment" },
  {
    ...family("CYCLIC_FLATS", "The flats that are unions of circuits.", (m) =>
      math.cyclicFlats(m).map((flat) => flat.elements),
    ),
    storedAs: "attachment",
  },
  { name: "LOOPS", type: "Set<Int>", help: "The elements in no basis.", compute: math.loops },
  {
    name: "COLOOPS",
    type: "Set<Int>",
    storedAs: "method",
    help: "The elements in every basis.",
    compute: (m) => math.loops(m.dual),
  },
  {
    name: "REVLEX_BASIS_ENCODING",
    type: "String",
    help: "For each subset whose size is the rank, in the order 01, 02, 12, 03, …: * for a basis, else 0.",
    compute: math.revlexEncoding,
  },
  {
    name: "SPLIT_FLACETS",
    type: "Array<Array<Set<Int>>>",
    meaning: "unordered inside",
    help: "By rank, the flats that give the facets of the matroid polytope which cut through the hypersimplex.",
    compute: math.splitFlacets,
    accepts: (supplied, m) => sameValue("Array<Set<Set<Int>>>", supplied, math.splitFlacets(m)),
  },
]);

const representations = inCategory<math.Matroid>("Representations", NO_EQUIVALENCE, [
  {
    name: "VECTORS",
    type: "Matrix<Rational>",
    help: "Rational vectors that represent the matroid, one row an element; computed only for a regular matroid.",
    compute: (m) => (math.isRegular(m) ? writeVectors(math.ternaryVectors(m), String) : undefined),
    accepts: defines("VECTORS"),
  },
  {
    name: "BINARY_VECTORS",
    type: "Matrix<Int>",
    help: "Vectors that represent the matroid over the field of two elements, one row an element.",
    compute: (m) => writeVectors(math.binaryVectors(m), Number),
    accepts: defines("BINARY_VECTORS"),
  },
  {
    name: "TERNARY_VECTORS",
    type: "Matrix<Int>",
    help: "Vectors that represent the matroid over the field of three elements, one row an element.",
    compute: (m) => writeVectors(math.ternaryVectors(m), Number),
    accepts: defines("TERNARY_VECTORS"),
  },
  {
    name: "TRANSVERSAL_PRESENTATION",
    type: "Array<Set<Int>>",
    meaning: "unordered",
    help: "Sets whose partial transversals are the independent sets.",
    compute: math.maximalPresentation,
    // polymake writes an empty list for a matroid that has no presentation.
    accepts: (supplied, m) =>
      (jsonEqual(supplied, []) && !math.isTransversal(m)) || defines("TRANSVERSAL_PRESENTATION")(supplied, m),
  },
  {
    name: "MAXIMAL_TRANSVERSAL_PRESENTATION",
    type: "IncidenceMatrix",
    meaning: "unordered",
    help: "The transversal presentation with as many sets as the rank, none of which can grow.",
    compute(m) {
      const sets = math.maximalPresentation(m);
      return sets && writeIncidences(sets, m.size);
    },
    accepts(supplied, m) {
      const { rows } = readIncidences(supplied, "MAXIMAL_TRANSVERSAL_PRESENTATION");
      return sameValue("Set<Set<Int>>", rows, math.maximalPresentation(m) ?? null);
    },
  },
]);

export const setProperties: MatroidProperty[] = [...sets, ...representations];

export const inputProperties: MatroidProperty[] = inCategory<math.Matroid>("Input", NO_EQUIVALENCE, [
  {
    name: "PRIME_FIELD_VECTORS",
    type: "Matrix<Int>",
    storedAs: "attachment",
    help: "Vectors that represent the matroid modulo the prime CHARACTERISTIC, one row an element.",
  },
  {
    name: "CHARACTERISTIC",
    type: "Int",
    storedAs: "attachment",
    help: "The prime that goes with PRIME_FIELD_VECTORS.",
  },
  {
    name: "EDGES",
    type: "Array<Array<Int>>",
    meaning: "unordered inside",
    storedAs: "attachment",
    help: "A graph whose cycles are the circuits: for each element, the two ends of its edge.",
  },
  { name: "LABELS", type: "Array<String>", help: "A name for each element." },
]);
