/** Geometric filters. The stored bounds are the ambient dimension and the range of each of the first coordinates. */

import { formatQuotient } from "../../../math/arithmetic/index.ts";
import { boundingBox, containsPoint, coordinateRange } from "../../../math/polytope/index.ts";
import { NO_EQUIVALENCE } from "../../categories.ts";
import { LEADING_ONE } from "../../conventions.ts";
import type { Search } from "../../declarations.ts";
import { readBox, readPoint } from "../coordinates.ts";
import type { Polytope } from "../subject.ts";

const INDEXED_COORDINATES = 3;

export function bounds({ polyhedron }: Polytope): Record<string, string> {
  if (!polyhedron) return {};
  const values: Record<string, string> = { ambient: String(polyhedron.width - 1) };
  for (let k = 1; k < polyhedron.width && k <= INDEXED_COORDINATES; k++) {
    const { low, high, isEmpty } = coordinateRange(polyhedron, k);
    // The infimum and supremum of the empty set put it in every box, and no point in it.
    values[`min${k}`] = isEmpty ? "inf" : (low?.toFraction() ?? "-inf");
    values[`max${k}`] = isEmpty ? "-inf" : (high?.toFraction() ?? "inf");
  }
  return values;
}

function inDimension(dimension: number): ReturnType<Search["narrow"]>[number] {
  return { bound: "ambient", min: String(dimension), max: String(dimension) };
}

export const searches: Search<Polytope>[] = [
  {
    operator: "$containsPoint",
    help: "The polyhedra that hold a point, which is given in homogeneous coordinates.",
    argument: "Vector<Rational>",
    example: "1, 0, 1/2",
    invariantUnder: NO_EQUIVALENCE,
    convention: LEADING_ONE,
    prepare(argument) {
      const point = readPoint(argument, "$containsPoint");
      return ({ polyhedron }) => polyhedron?.width === point.length && containsPoint(polyhedron, point);
    },
    narrow(argument) {
      const [denominator, ...numerators] = readPoint(argument, "$containsPoint");
      const ranges = numerators.slice(0, INDEXED_COORDINATES).flatMap((numerator, i) => [
        { bound: `min${i + 1}`, max: formatQuotient(numerator, denominator) },
        { bound: `max${i + 1}`, min: formatQuotient(numerator, denominator) },
      ]);
      return [inDimension(numerators.length), ...ranges];
    },
  },
  {
    operator: "$inBox",
    help: 'The polyhedra that lie in a box, which is given by an interval such as "(1/2, 3]" for each coordinate.',
    argument: "Array<String>",
    example: "[0, 1] × (-1, 1/2]",
    invariantUnder: NO_EQUIVALENCE,
    prepare(argument) {
      const box = readBox(argument, "$inBox");
      return ({ polyhedron }) =>
        polyhedron?.width === box.intervals.length + 1 && box.includes(boundingBox(polyhedron));
    },
    narrow(argument) {
      const { intervals } = readBox(argument, "$inBox");
      const ranges = intervals
        .slice(0, INDEXED_COORDINATES)
        .flatMap(({ low, high }, i) => [
          ...(low ? [{ bound: `min${i + 1}`, min: low.toFraction() }] : []),
          ...(high ? [{ bound: `max${i + 1}`, max: high.toFraction() }] : []),
        ]);
      return [inDimension(intervals.length), ...ranges];
    },
  },
];
