import { dot, type IntegerMatrix } from "../../../math/arithmetic/index.ts";
import {
  countLatticePoints,
  hilbertBasis,
  hilbertBasisSize,
  type Polyhedron,
  latticePoints as pointsOf,
} from "../../../math/polytope/index.ts";
import { NO_EQUIVALENCE } from "../../categories.ts";
import { readArray, readInteger, readMatrix } from "../../forms.ts";
import type { Json } from "../../json.ts";
import { writeRows } from "../coordinates.ts";
import { BOUNDED, type Entry, fromCoordinates, POINTED } from "../subject.ts";

type Rows = (polyhedron: Polyhedron) => IntegerMatrix | undefined;

/** A list of rows in any order. With `blanks` it is the first of several matrices, and the others have no rows. */
function rowSet(
  name: string,
  rowsOf: Rows,
  blanks = 0,
): Pick<Entry, "name" | "type" | "meaning" | "invariantUnder" | "compute" | "accepts"> {
  const matricesOf = (polyhedron: Polyhedron | undefined): IntegerMatrix[] | undefined => {
    const rows = polyhedron && rowsOf(polyhedron);
    return rows && [rows, ...new Array(blanks).fill([])];
  };
  const key = (rows: readonly (readonly unknown[])[]): string => rows.map(String).sort().join(";");
  const readKey = (value: Json, at: string): string => key(readMatrix(value, at, readInteger).rows);
  return {
    name,
    type: blanks > 0 ? "Array<Matrix<Integer>>" : "Matrix<Integer>",
    meaning: blanks > 0 ? "unordered inside" : name.endsWith("POINTS") ? "points" : "unordered",
    invariantUnder: NO_EQUIVALENCE,
    compute({ polyhedron }) {
      const written = matricesOf(polyhedron)?.map((rows) => writeRows(rows, polyhedron?.width ?? 0));
      return blanks > 0 ? written : written?.[0];
    },
    accepts(value, { polyhedron }) {
      const keys = blanks > 0 ? readArray(value, name, readKey) : [readKey(value, name)];
      const matrices = matricesOf(polyhedron);
      return !matrices || keys.join("|") === matrices.map(key).join("|");
    },
  };
}

function pointsOnBoundary(wanted: boolean): Rows {
  return (polytope) =>
    pointsOf(polytope)?.filter((point) => polytope.facets.some((facet) => dot(facet, point) === 0n) === wanted);
}

function boundaryCount(polytope: Polyhedron): string {
  const { all, interior } = countLatticePoints(polytope);
  return String(all - interior);
}

export const latticePoints: Entry[] = [
  {
    name: "LATTICE",
    type: "Bool",
    help: "Whether every vertex has integer coordinates.",
    ...fromCoordinates(({ isPointed, vertices }) =>
      isPointed ? vertices.every((vertex) => vertex[0] <= 1n) : undefined,
    ),
  },
  {
    name: "N_LATTICE_POINTS",
    title: "lattice points",
    type: "Integer",
    help: "The number of lattice points.",
    ...fromCoordinates((polytope) => String(countLatticePoints(polytope).all), BOUNDED),
  },
  {
    name: "N_INTERIOR_LATTICE_POINTS",
    type: "Integer",
    help: "The number of lattice points in the relative interior.",
    ...fromCoordinates((polytope) => String(countLatticePoints(polytope).interior), BOUNDED),
  },
  {
    name: "N_BOUNDARY_LATTICE_POINTS",
    type: "Integer",
    help: "The number of lattice points on the relative boundary.",
    ...fromCoordinates(boundaryCount, BOUNDED),
  },
  {
    name: "LATTICE_HOLLOW",
    type: "Bool",
    help: "Whether no lattice point lies in the relative interior.",
    storedAs: "method",
    ...fromCoordinates((polytope) => countLatticePoints(polytope).interior === 0n, BOUNDED),
  },
  {
    name: "N_HILBERT_BASIS",
    type: "Int",
    help: "The number of elements of the Hilbert basis.",
    ...fromCoordinates(hilbertBasisSize, POINTED),
  },

  {
    ...rowSet("LATTICE_POINTS", pointsOf),
    help: "The lattice points, in homogeneous coordinates.",
    storedAs: "method",
    domain: BOUNDED,
  },
  {
    ...rowSet("INTERIOR_LATTICE_POINTS", pointsOnBoundary(false)),
    help: "The lattice points in the relative interior.",
    domain: BOUNDED,
  },
  {
    ...rowSet("BOUNDARY_LATTICE_POINTS", pointsOnBoundary(true)),
    help: "The lattice points on the relative boundary.",
    domain: BOUNDED,
  },
  {
    ...rowSet("LATTICE_POINTS_GENERATORS", pointsOf, 2),
    help: "For a polytope, its lattice points and two matrices without rows.",
  },
  {
    ...rowSet("HILBERT_BASIS", hilbertBasis),
    help: "The minimal generators of the monoid of lattice points in the cone over the polyhedron.",
    storedAs: "method",
  },
  {
    ...rowSet("HILBERT_BASIS_GENERATORS", hilbertBasis, 1),
    help: "For a pointed polyhedron, its Hilbert basis and a matrix without rows.",
  },
];
