import { type IntegerMatrix, unitVector } from "../../../math/arithmetic/index.ts";
import { centroid, containsPoint, type Polyhedron, volume } from "../../../math/polytope/index.ts";
import { isBasisOf, matchFacets, matchVertices } from "../checks/listings.ts";
import { readRows, writeAffineHull, writePoint, writeRows, writeVertices } from "../coordinates.ts";
import { BOUNDED, COMBINATORIAL, type Entry, fromCoordinates, type Polytope } from "../subject.ts";

/** Any order and scale is right. A wrong list throws, with a witness. */
function acceptsListing(
  name: string,
  match: (polyhedron: Polyhedron, rows: IntegerMatrix) => number[],
): Entry["accepts"] {
  return (value, { polyhedron }) => {
    if (polyhedron) match(polyhedron, readRows(value, name).rows);
    return true;
  };
}

function dimensionOf({ polyhedron, incidences }: Polytope): number {
  return (polyhedron ?? incidences()).dimension;
}

function holdsOrigin(polyhedron: Polyhedron): boolean {
  return containsPoint(polyhedron, unitVector(polyhedron.width, 0));
}

export const geometry: Entry[] = [
  {
    name: "VERTICES",
    type: "Matrix<Rational>",
    meaning: "points",
    help: "The vertices, with first coordinate 1, and the extreme rays, with 0, modulo the lineality space.",
    ...fromCoordinates(writeVertices),
    companions: ({ polyhedron }) => (polyhedron?.lineality.length ? ["LINEALITY_SPACE"] : []),
    accepts: acceptsListing("VERTICES", matchVertices),
  },
  {
    name: "FACETS",
    type: "Matrix<Rational>",
    meaning: "inequalities",
    help: "One inequality for each facet, including the facet at infinity where there is one.",
    ...fromCoordinates(({ facets, width }) => writeRows(facets, width)),
    companions: ({ polyhedron }) => (polyhedron?.equations.length ? ["AFFINE_HULL"] : []),
    accepts: acceptsListing("FACETS", matchFacets),
  },
  {
    name: "AFFINE_HULL",
    type: "Matrix<Rational>",
    meaning: "basis",
    help: "A basis of the equations that hold on the polyhedron.",
    ...fromCoordinates(writeAffineHull),
    accepts: (value, { polyhedron }) =>
      !polyhedron ||
      isBasisOf(value, "AFFINE_HULL", polyhedron.equations) ||
      (polyhedron.isEmpty && isBasisOf(value, "AFFINE_HULL", [])),
  },
  {
    name: "LINEALITY_SPACE",
    type: "Matrix<Rational>",
    meaning: "basis",
    help: "A basis of the directions of the lines in the polyhedron.",
    ...fromCoordinates(({ lineality, width }) => writeRows(lineality, width)),
    accepts: (value, { polyhedron }) => !polyhedron || isBasisOf(value, "LINEALITY_SPACE", polyhedron.lineality),
  },
  {
    name: "FAR_FACE",
    type: "Set<Int>",
    help: "The rows of VERTICES that are rays.",
    ...fromCoordinates(({ vertices }) => vertices.flatMap((vertex, v) => (vertex[0] === 0n ? [v] : []))),
  },
  {
    name: "DIM",
    invariantUnder: COMBINATORIAL,
    type: "Int",
    help: "The dimension of the affine hull, which is -1 for the empty polyhedron.",
    storedAs: "method",
    compute: dimensionOf,
  },
  {
    name: "CONE_DIM",
    invariantUnder: COMBINATORIAL,
    type: "Int",
    help: "The dimension plus one.",
    compute: (polytope) => dimensionOf(polytope) + 1,
  },
  {
    name: "CONE_AMBIENT_DIM",
    type: "Int",
    help: "The number of homogeneous coordinates.",
    ...fromCoordinates(({ width }) => width),
  },
  {
    name: "LINEALITY_DIM",
    invariantUnder: COMBINATORIAL,
    type: "Int",
    help: "The dimension of the lineality space.",
    ...fromCoordinates(({ lineality }) => lineality.length),
  },
  {
    name: "FULL_DIM",
    type: "Bool",
    help: "Whether the affine hull is the whole space.",
    ...fromCoordinates(({ equations }) => equations.length === 0),
  },
  {
    name: "FEASIBLE",
    invariantUnder: COMBINATORIAL,
    type: "Bool",
    help: "Whether the polyhedron has a point.",
    ...fromCoordinates(({ isEmpty }) => !isEmpty),
  },
  {
    name: "BOUNDED",
    invariantUnder: COMBINATORIAL,
    type: "Bool",
    help: "Whether the polyhedron holds no ray.",
    ...fromCoordinates(({ isBounded }) => isBounded),
  },
  {
    name: "POINTED",
    invariantUnder: COMBINATORIAL,
    type: "Bool",
    help: "Whether the polyhedron holds no line.",
    ...fromCoordinates(({ isPointed }) => isPointed),
  },
  {
    name: "CENTERED",
    type: "Bool",
    help: "Whether the origin lies in the relative interior.",
    ...fromCoordinates((polyhedron) =>
      polyhedron.isEmpty ? undefined : holdsOrigin(polyhedron) && polyhedron.facets.every((facet) => facet[0] > 0n),
    ),
  },
  {
    name: "WEAKLY_CENTERED",
    type: "Bool",
    help: "Whether the origin lies in the polyhedron.",
    ...fromCoordinates((polyhedron) => (polyhedron.isEmpty ? undefined : holdsOrigin(polyhedron))),
  },
  {
    name: "ZERO_ONE",
    type: "Bool",
    help: "Whether it is a polytope whose vertices have only the coordinates 0 and 1.",
    storedAs: "attachment",
    ...fromCoordinates(
      ({ isBounded, vertices }) =>
        isBounded && vertices.every((vertex) => vertex.every((entry) => entry === 0n || entry === 1n)),
    ),
  },
  {
    name: "VOLUME",
    type: "Rational",
    help: "The volume in the ambient space, which is 0 below full dimension.",
    ...fromCoordinates((polytope) => volume(polytope)?.toFraction(), BOUNDED),
  },
  {
    name: "CENTROID",
    type: "Vector<Rational>",
    meaning: "point",
    help: "The centre of gravity, in homogeneous coordinates.",
    ...fromCoordinates(
      (polytope) => (polytope.isEmpty ? undefined : writePoint(centroid(polytope) as bigint[])),
      BOUNDED,
    ),
  },
];
