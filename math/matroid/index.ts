/**
 * Matroids on the elements 0, …, size − 1. Make one with a `matroidFrom…` function, which throws `InvalidObject` with
 * a witness unless the data is a matroid, and pass it to the others. `matroid.dual` is its dual. Sets are ascending
 * lists, and counts are `bigint`s. `LabelledMatroid` puts values of your own in place of the numbers.
 */

export { enumerateMatroids } from "./census/enumerate.ts";
export {
  areEqual,
  canonicalForm,
  countAutomorphisms,
  findDifference,
  findIsomorphism,
  isSelfDual,
} from "./comparison/isomorphism.ts";
export { findMinor, type MinorWitness } from "./comparison/minor-search.ts";
export { directSum, simplification, truncation } from "./constructions/constructions.ts";
export { minor } from "./constructions/minors.ts";
export { matroidFromBases, matroidFromNonBases } from "./descriptions/from-bases.ts";
export { matroidFromCircuits, matroidFromHyperplanes } from "./descriptions/from-circuits.ts";
export {
  checkIndependence,
  checkRankFunction,
  matroidFromIndependence,
  matroidFromRankFunction,
} from "./descriptions/from-functions.ts";
export { matroidFromGraph } from "./descriptions/graphic.ts";
export { matroidFromVectors } from "./descriptions/linear.ts";
export { matroidFromRevlex, revlexEncoding } from "./descriptions/revlex.ts";
export { isTransversal, matroidFromPresentation, maximalPresentation } from "./descriptions/transversal.ts";
export { characteristicPolynomial } from "./invariants/characteristic.ts";
export { countBases, countCircuits, countFlats, countHyperplanes } from "./invariants/counts.ts";
export {
  betaInvariant,
  catenaryData,
  fVector,
  gInvariant,
  hVector,
  isSeriesParallel,
  type Term,
  tuttePolynomial,
} from "./invariants/invariants.ts";
export { LabelledMatroid } from "./labelled.ts";
export type { Matroid } from "./matroid.ts";
export { basisOf, closureOf, isIndependent, maximumWeightBasis, rankOf } from "./queries.ts";
export { findRepresentation, representableOver } from "./representability/fields.ts";
export { findGraph, isCographic, isGraphic } from "./representability/graph-realisation.ts";
export { binaryVectors, isBinary, isRegular, isTernary, ternaryVectors } from "./representability/representation.ts";
export { connectedComponents, isConnected, loops } from "./structure/connectivity.ts";
export { type CyclicFlat, cyclicFlats, isNested, isPaving, isSimple, isUniform } from "./structure/cyclic-flats.ts";
export { bases, circuits, flats, hyperplanes, independentSets, nonBases } from "./structure/families.ts";
export { isLaminar, splitFlacets } from "./structure/flacets.ts";
export { connectivity, girth } from "./structure/separations.ts";
