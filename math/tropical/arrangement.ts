/**
 * The arrangement of a min-plus point configuration v, after Develin and Sturmfels, "Tropical convexity". The type
 * of a point x has in entry i the sectors j in which v[i][j] − x[j] is least.
 */
import { compareIntegers, type IntegerMatrix, type IntegerVector } from "../arithmetic/index.ts";
import { elementsOf } from "../common/bits.ts";
import { boundedEdges } from "./refinement.ts";
import { allSectors, checkCount, compareTypes, components, isVertex, keyOf, type Type } from "./types.ts";

export function typeAt(points: IntegerMatrix, x: IntegerVector): Type {
  return points.map((point) => {
    let least = point[0] - x[0];
    let entry = 0;
    for (let j = 0; j < x.length; j++) {
      const value = point[j] - x[j];
      if (value < least) [least, entry] = [value, 0];
      if (value === least) entry |= 1 << j;
    }
    return entry;
  });
}

/** The types of the arrangement's vertices, by a walk along its bounded edges, which connect them. */
export function verticesOfPoints(points: IntegerMatrix): Type[] {
  const rank = points[0].length;
  let start = points[0].map(() => 0n);
  let first = typeAt(points, start);
  while (!isVertex(first, rank)) {
    start = advance(points, start, first, allSectors(rank) ^ components(first)[0]);
    first = typeAt(points, start);
  }
  const found = new Map([[keyOf(first), { vertex: first, x: start }]]);
  for (const { vertex, x } of found.values()) {
    for (const edge of boundedEdges(vertex, rank)) {
      const narrowed = edge.find((entry, i) => entry !== vertex[i]) as number;
      const y = advance(points, x, edge, components(edge).find((part) => part & narrowed) as number);
      const next = typeAt(points, y);
      if (!found.has(keyOf(next))) found.set(keyOf(next), { vertex: next, x: y });
    }
    checkCount(found.size, points.length);
  }
  return [...found.values()].map(({ vertex }) => vertex).sort(compareTypes);
}

/** Raises some coordinates of x until an entry of the type that has none of them gains one. */
function advance(points: IntegerMatrix, x: IntegerVector, type: Type, raised: number): bigint[] {
  const sectors = elementsOf(raised);
  const gaps = points.flatMap((point, i) => {
    const [k] = elementsOf(type[i]);
    return type[i] & raised ? [] : sectors.map((j) => point[j] - x[j] - (point[k] - x[k]));
  });
  const [step] = gaps.sort(compareIntegers);
  return x.map((value, j) => ((raised >> j) & 1 ? value + step : value));
}
