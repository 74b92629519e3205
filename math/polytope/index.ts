/**
 * Rational polyhedra, in polymake's homogeneous coordinates with `bigint` entries. A `Polyhedron` holds both
 * descriptions, and its `incidences` are all that the combinatorial functions need. A function that is defined only
 * for bounded polyhedra or for lattice polytopes throws `InvalidObject` for others, unless it may return undefined.
 */
export { threePolytopes } from "./census/realisations.ts";
export { reflexivePolytopes } from "./census/reflexive.ts";
export { polytopesOfSmallVolume } from "./census/small-volume.ts";
export { smoothFanoPolytopes } from "./census/smooth-fano.ts";
export { zeroOnePolytopes } from "./census/zero-one.ts";
export { dualType, faceType, prismType, productType, pyramidType } from "./combinatorics/constructions.ts";
export {
  f2Vector,
  flagVector,
  fVector,
  gVector,
  hVector,
  isBalanced,
  isNeighborly,
  twoFaceSizes,
} from "./combinatorics/face-numbers.ts";
export { diameter, edgeCount, vertexGraph } from "./combinatorics/graph.ts";
export type { Incidences } from "./combinatorics/incidences.ts";
export { altshulerDeterminant, canonicalIncidences, isSelfDual } from "./combinatorics/isomorphism.ts";
export { sphereFromFacets } from "./combinatorics/sphere.ts";
export {
  face,
  type Height,
  minkowskiSum,
  polar,
  prism,
  product,
  pyramid,
  type Traced,
  tracedImage,
  tracedInPlace,
  tracedProjection,
} from "./constructions.ts";
export { countLatticePoints, ehrhartPolynomial, hStarVector, latticeDegree } from "./lattice/ehrhart/ehrhart.ts";
export { isThin, localHStarVector } from "./lattice/ehrhart/local-h-star.ts";
export { ehrhartQuasiPolynomial } from "./lattice/ehrhart/quasi-polynomial.ts";
export { latticeMap, latticeNormalForm } from "./lattice/equivalence/normal-form.ts";
export { hilbertBasis, hilbertBasisSize } from "./lattice/hilbert/hilbert.ts";
export { latticePoints } from "./lattice/points/enumeration.ts";
export { type IntegerMaximum, integerHull, integerMaximum } from "./lattice/points/integer-hull.ts";
export { hodgeNumbers, isSelfPolar, reflexivePolar } from "./lattice/properties/reflexive.ts";
export { isLatticeProduct, isSpanning } from "./lattice/properties/sublattices.ts";
export {
  facetWidths,
  gorensteinIndex,
  isNormal,
  isPolarSmooth,
  isReflexive,
  isSmooth,
  isVeryAmple,
} from "./lattice/properties/toric.ts";
export { latticeWidth } from "./lattice/properties/width.ts";
export { boundingBox, coordinateRange, valueRange } from "./optimisation.ts";
export { Polyhedron } from "./polyhedron.ts";
export {
  boundedDifferenceShape,
  negativeCycle,
  polytrope,
  shortestPathClosure,
  type WeightedDigraph,
} from "./polytrope.ts";
export {
  affineImage,
  areDisjoint,
  contains,
  containsPoint,
  convexHull,
  equals,
  findOutside,
  intersection,
  projection,
} from "./relations.ts";
export { centroid, latticeVolume, volume } from "./volume.ts";
