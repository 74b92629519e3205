import * as math from "../../math/matroid/index.ts";
import { ISOMORPHISM, inCategory, type Listed } from "../categories.ts";
import { NO_EMPTY_FACE, TRAILING_ZEROS } from "../conventions.ts";
import type { Json } from "../json.ts";
import { type MatroidProperty, ofDual, writeInt } from "./declare.ts";
import { inputProperties, setProperties } from "./set-properties.ts";
import { structureProperties } from "./structure-properties.ts";

type Declared = Listed<math.Matroid>;

function count(name: string, help: string, value: (m: math.Matroid) => number | bigint): Declared {
  const compute = (m: math.Matroid): Json => {
    const number = value(m);
    return typeof number === "number" ? number : writeInt(number);
  };
  return { name, type: "Int", help, compute };
}

function flag(name: string, help: string, compute: (m: math.Matroid) => boolean): Declared {
  return { name, type: "Bool", help, compute };
}

const counts = inCategory<math.Matroid>("Counts", ISOMORPHISM, [
  count("N_ELEMENTS", "The size of the ground set.", (m) => m.size),
  count("RANK", "The size of a basis.", (m) => m.rank),
  count("N_BASES", "The number of bases.", math.countBases),
  { ...count("N_CIRCUITS", "The number of circuits.", math.countCircuits), title: "circuits" },
  count("N_LOOPS", "The number of loops.", (m) => math.loops(m).length),
  { ...count("N_FLATS", "The number of flats.", math.countFlats), title: "flats" },
  count(
    "N_CYCLIC_FLATS",
    "The number of flats that are unions of circuits.",
    (m) => math.cyclicFlats(m.lowSide).length,
  ),
  count("N_MATROID_HYPERPLANES", "The number of hyperplanes.", math.countHyperplanes),
  count("N_CONNECTED_COMPONENTS", "The number of connected components.", (m) => math.connectedComponents(m).length),
  {
    ...count(
      "N_AUTOMORPHISMS",
      "The number of permutations of the elements that keep the bases.",
      math.countAutomorphisms,
    ),
    title: "automorphisms",
  },
  {
    ...count("N_COCIRCUITS", "The number of circuits of the dual.", math.countHyperplanes),
    title: "cocircuits",
    storedAs: "method",
  },
  {
    ...count("N_COLOOPS", "The number of elements in every basis.", (m) => math.loops(m.dual).length),
    storedAs: "method",
  },
]);

const classes = inCategory<math.Matroid>("Classes", ISOMORPHISM, [
  flag("SIMPLE", "Whether there are no loops and no parallel elements.", math.isSimple),
  flag("CONNECTED", "Whether any two elements lie in a common circuit.", math.isConnected),
  flag("UNIFORM", "Whether every set whose size is the rank is a basis.", math.isUniform),
  flag("PAVING", "Whether no circuit has fewer elements than the rank.", math.isPaving),
  flag(
    "SPARSE_PAVING",
    "Whether the matroid and its dual are paving.",
    (m) => math.isPaving(m) && math.isPaving(m.dual),
  ),
  flag("BINARY", "Whether the matroid is representable over the field of two elements.", math.isBinary),
  flag("TERNARY", "Whether the matroid is representable over the field of three elements.", math.isTernary),
  flag("REGULAR", "Whether the matroid is representable over every field.", math.isRegular),
  flag("SERIES_PARALLEL", "Whether it is the cycle matroid of a series-parallel network.", math.isSeriesParallel),
  flag("TRANSVERSAL", "Whether the independent sets are the partial transversals of some sets.", math.isTransversal),
  flag("NESTED", "Whether the cyclic flats form a chain.", math.isNested),
  flag("LAMINAR", "Whether any two circuits that meet have nested closures.", math.isLaminar),
  flag("SELF_DUAL", "Whether the matroid is isomorphic to its dual.", math.isSelfDual),
  flag("IDENTICALLY_SELF_DUAL", "Whether the complement of each basis is a basis.", (m) => math.areEqual(m, m.dual)),
]);

/** polymake writes a pair of exponents sparsely when one of them is 0. */
function writeTutte(m: math.Matroid): Json {
  const terms: Json[] = [];
  for (const [i, row] of math.tuttePolynomial(m).entries()) {
    for (const [j, coefficient] of row.entries()) {
      if (coefficient === 0n) continue;
      const exponents: Json =
        i > 0 && j > 0 ? [i, j] : i > 0 ? { 0: i, _dim: 2 } : j > 0 ? { 1: j, _dim: 2 } : { _dim: 2 };
      terms.push([exponents, `${coefficient}`]);
    }
  }
  return [terms, 2];
}

const writeTerms = (terms: math.Term[]): Json => terms.map(({ key, count }) => [key, `${count}`]);

const invariants = inCategory<math.Matroid>("Invariants", ISOMORPHISM, [
  {
    name: "TUTTE_POLYNOMIAL",
    title: "Tutte polynomial",
    type: "Polynomial<Rational,Int>",
    meaning: "in x and y",
    help: "The Tutte polynomial in x and y, where a coloop has x and a loop has y.",
    compute: writeTutte,
  },
  {
    name: "BETA_INVARIANT",
    type: "Integer",
    help: "The coefficient of x in the Tutte polynomial.",
    compute: (m) => `${math.betaInvariant(m)}`,
  },
  {
    name: "F_VECTOR",
    title: "f-vector",
    indexedByEntry: true,
    convention: NO_EMPTY_FACE,
    type: "Vector<Integer>",
    help: "The numbers of independent sets with 1, …, RANK elements.",
    compute: (m) => math.fVector(m).map(String),
  },
  {
    name: "H_VECTOR",
    title: "h-vector",
    convention: TRAILING_ZEROS,
    type: "Vector<Integer>",
    help: "The h-vector of the complex of independent sets.",
    compute: (m) => math.hVector(m).map(String),
  },
  {
    name: "G_INVARIANT",
    type: "Map<Set<Int>,Integer>",
    help: "For each set of positions, the number of orders of the elements in which the rank rises just there.",
    compute: (m) => writeTerms(math.gInvariant(m)),
  },
  {
    name: "CATENARY_G_INVARIANT",
    type: "Map<Vector<Int>,Integer>",
    help: "For each sequence of sizes, the number of maximal chains of flats that grow by these steps.",
    compute: (m) => writeTerms(math.catenaryData(m)),
  },
]);

const computed = [...counts, ...classes, ...invariants, ...setProperties, ...structureProperties];

export const matroidProperties: MatroidProperty[] = [
  ...computed,
  ...inputProperties,
  ...computed.filter(({ storedAs }) => !storedAs).map(ofDual),
];
