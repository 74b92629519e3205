import { greatest } from "../../../math/arithmetic/index.ts";
import {
  countLatticePoints,
  ehrhartPolynomial,
  facetWidths,
  gorensteinIndex,
  hStarVector,
  isNormal,
  isPolarSmooth,
  isReflexive,
  isSmooth,
  isVeryAmple,
  latticeDegree,
  latticeVolume,
  latticeWidth,
  type Polyhedron,
} from "../../../math/polytope/index.ts";
import { writeIntegers, writePolynomial } from "../coordinates.ts";
import { type Domain, type Entry, fromCoordinates, LATTICE } from "../subject.ts";

const GORENSTEIN: Domain = {
  name: "Gorenstein polytopes",
  holds: (polyhedron) => polyhedron.isLatticePolytope && gorensteinIndex(polyhedron) !== undefined,
};

/** Whether the lattice points are the vertices and so many interior ones. */
function hasOnlyVertices(polytope: Polyhedron, inside: bigint): boolean {
  const { all, interior } = countLatticePoints(polytope);
  return all === BigInt(polytope.vertices.length) + inside && interior >= inside;
}

export const latticePolytopes: Entry[] = [
  {
    name: "LATTICE_VOLUME",
    title: "normalised volume",
    type: "Integer",
    help: "The volume in the lattice of the affine hull, where a unimodular simplex has volume 1.",
    ...fromCoordinates((polytope) => String(latticeVolume(polytope)), LATTICE),
  },
  {
    name: "EHRHART_POLYNOMIAL",
    title: "Ehrhart polynomial",
    type: "UniPolynomial<Rational,Int>",
    help: "The polynomial that counts the lattice points of each dilate.",
    ...fromCoordinates((polytope) => writePolynomial(ehrhartPolynomial(polytope)), LATTICE),
  },
  {
    name: "H_STAR_VECTOR",
    title: "h*-vector",
    meaning: "coefficients",
    type: "Vector<Integer>",
    help: "The numerator of the Ehrhart series, with one entry for each degree up to the dimension.",
    ...fromCoordinates((polytope) => writeIntegers(hStarVector(polytope)), LATTICE),
    // polymake also has it for rational polytopes, where it is not checked here.
    domain: undefined,
  },
  {
    name: "LATTICE_DEGREE",
    type: "Int",
    help: "The degree of the h*-polynomial.",
    ...fromCoordinates(latticeDegree, LATTICE),
  },
  {
    name: "LATTICE_CODEGREE",
    type: "Int",
    help: "The least factor for which the dilate has an interior lattice point.",
    ...fromCoordinates((polytope) => polytope.dimension + 1 - latticeDegree(polytope), LATTICE),
  },
  {
    name: "FACET_WIDTHS",
    type: "Vector<Integer>",
    meaning: "unordered",
    help: "For each facet, the greatest lattice distance of a vertex from it.",
    ...fromCoordinates((polytope) => writeIntegers(facetWidths(polytope)), LATTICE),
  },
  {
    name: "FACET_WIDTH",
    type: "Integer",
    help: "The greatest of the facet widths.",
    ...fromCoordinates((polytope) => String(greatest(facetWidths(polytope))), LATTICE),
  },
  {
    name: "COMPRESSED",
    type: "Bool",
    help: "Whether every facet has width 1.",
    ...fromCoordinates((polytope) => facetWidths(polytope).every((width) => width === 1n), LATTICE),
  },
  {
    name: "LATTICE_WIDTH",
    type: "Integer",
    help: "The least width in any direction of the dual lattice.",
    ...fromCoordinates((polytope) => String(latticeWidth(polytope)), LATTICE),
  },
  {
    name: "LATTICE_EMPTY",
    type: "Bool",
    help: "Whether the vertices are the only lattice points.",
    ...fromCoordinates((polytope) => hasOnlyVertices(polytope, 0n), LATTICE),
  },
  {
    name: "CANONICAL",
    type: "Bool",
    help: "Whether there is exactly one interior lattice point.",
    ...fromCoordinates((polytope) => countLatticePoints(polytope).interior === 1n, LATTICE),
  },
  {
    name: "TERMINAL",
    type: "Bool",
    help: "Whether the lattice points are the vertices and one interior point.",
    ...fromCoordinates((polytope) => hasOnlyVertices(polytope, 1n), LATTICE),
  },
  {
    name: "REFLEXIVE",
    type: "Bool",
    help: "Whether some lattice point has distance 1 from every facet.",
    ...fromCoordinates(isReflexive, LATTICE),
  },
  {
    name: "GORENSTEIN",
    type: "Bool",
    help: "Whether some dilate is reflexive.",
    ...fromCoordinates(GORENSTEIN.holds, LATTICE),
  },
  {
    name: "GORENSTEIN_INDEX",
    type: "Integer",
    help: "The factor for which the dilate is reflexive.",
    ...fromCoordinates((polytope) => String(gorensteinIndex(polytope)), GORENSTEIN),
  },
  {
    name: "SMOOTH",
    type: "Bool",
    help: "Whether the edge directions at each vertex are a lattice basis.",
    ...fromCoordinates(isSmooth, LATTICE),
  },
  {
    name: "POLAR_SMOOTH",
    type: "Bool",
    help: "Whether the polytope is reflexive and its polar is smooth.",
    ...fromCoordinates(isPolarSmooth, LATTICE),
  },
  {
    name: "NORMAL",
    type: "Bool",
    help: "Whether each lattice point of the k-th dilate is a sum of k lattice points of the polytope.",
    ...fromCoordinates(isNormal, LATTICE),
  },
  {
    name: "VERY_AMPLE",
    type: "Bool",
    help: "Whether the polytope holds the Hilbert basis of its cone at every vertex.",
    ...fromCoordinates(isVeryAmple, LATTICE),
  },
];
