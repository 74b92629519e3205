import { cubeVertex } from "../math/polytope/census/zero-one.ts";
import { zeroOnePolytopes as classesOf, Polyhedron } from "../math/polytope/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import { censusProperties } from "../schema/polytope/census.ts";
import { POLYTOPE, writeIntegers } from "../schema/polytope/coordinates.ts";
import type { Census } from "./census.ts";

/** Up to dimension 3, the classes that polyDB does not number 0 among those with as many vertices and facets. */
const POLYDB_NUMBERS: Record<string, number> = { "0,1,2,4": 1, "0,3,5,6": 2, "0,1,2,7": 3, "0,1,2,5,6": 1 };

/** polyDB's numbers follow no rule that is known here, so in dimension 4 an id ends in the vertex set itself. */
function suffixOf(dimension: number, corners: number[]): string {
  if (dimension <= 3) return `G${POLYDB_NUMBERS[corners.join()] ?? 0}`;
  const mask = corners.reduce((bits, corner) => bits | (1 << corner), 0);
  return `x${mask.toString(16).padStart(4, "0")}`;
}

export const zeroOnePolytopes: Census = {
  collection: "Polytopes.Geometric.01Polytopes",
  documentation: {
    short_description: "The full-dimensional 0/1-polytopes of small dimension, up to the symmetries of the cube.",
    description:
      "One convex hull of vertices of the unit cube from each orbit under permutations and reflections of the " +
      "coordinates, enumerated by polyvault. An id gives the dimension and the numbers of vertices and facets. Up to " +
      "dimension 3 it is polyDB's, such as 3d.4v.4f.G2. In dimension 4 it ends in a hexadecimal number, as in " +
      "4d.5v.5f.x0117, whose bit k is set if the binary digits of k are the coordinates of a vertex. " +
      "polyDB's collection of this name is the classification of Oswin Aichholzer.",
    author: [{ name: "Oswin Aichholzer" }],
  },
  completeness: () => "Every full-dimensional 0/1-polytope of dimension 2 to 4, once up to the symmetries of the cube.",
  counts: censusClasses.zeroOnePolytopes,
  completeFor: () => [{ DIM: { $gte: 2, $lte: 4 } }],
  size: { default: { objects: 361, seconds: 1 } },
  properties: [...censusProperties, "ZERO_ONE"],
  parts: () => ["2d", "3d", "4d"],
  *generate(part) {
    const dimension = Number.parseInt(part, 10);
    for (const corners of classesOf(dimension)) {
      const vertices = corners.map((corner) => cubeVertex(corner, dimension));
      const { facets } = Polyhedron.fromPoints(dimension + 1, vertices);
      yield {
        _id: `${dimension}d.${corners.length}v.${facets.length}f.${suffixOf(dimension, corners)}`,
        _type: POLYTOPE,
        VERTICES: vertices.map(writeIntegers),
      };
    }
  },
};
