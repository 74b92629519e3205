/**
 * A normal form under lattice equivalence for census searches. An ordered affine basis of vertices fixes coordinates,
 * in which its first vertex is the origin and the others are in Hermite form. Invariants choose the bases to try, and
 * the least list of vertices wins. The ids and coordinates of censuses rest on this form, so it must never change.
 */
import { machineGcd } from "../../arithmetic/machine.ts";
import { mix } from "../../graph/small-set-system.ts";
import { checkSmall, type Row, type SmallHull, valueAt } from "./small-hull.ts";
import { compareRows, compareVertexLists } from "./small-points.ts";

/** Entries grow on the way to a Hermite form. Up to this size a product of two is exact. */
const MAX_ENTRY = 2 ** 26;

/** For each ordered pair of vertices, a colour that lattice equivalence keeps. */
function pairColours(vertices: readonly Row[], hull: SmallHull): number[][] {
  const colours = vertices.map((u) =>
    vertices.map((v) => u.reduce((length, entry, k) => machineGcd(length, entry - v[k]), 0)),
  );
  for (const { inequality } of hull.facets) {
    const distances = vertices.map((vertex) => valueAt(inequality, vertex));
    const facetColour = distances.reduce((sum, distance) => (sum + mix(distance, 0)) | 0, 0);
    for (let u = 0; u < vertices.length; u++) {
      const own = mix(facetColour, distances[u]);
      for (let v = 0; v < vertices.length; v++) colours[u][v] = ((colours[u][v] + mix(own, distances[v])) << 2) >> 2;
    }
  }
  return colours;
}

/** Subtracts from coordinate i the multiple of coordinate k that leaves the pivot a remainder with the sign of its own k-th. */
function reduce(points: number[][], pivot: Row, i: number, k: number): void {
  // The quotient of two integers this small is never rounded across an integer.
  const quotient = Math.floor(pivot[i] / pivot[k]);
  if (quotient !== 0) for (const point of points) point[i] = checkSmall(point[i] - quotient * point[k], MAX_ENTRY);
}

/** New coordinates, in which one point is column k of a Hermite form. The earlier columns stay as they are. */
function withPivot(old: readonly Row[], chosen: number, k: number): Row[] {
  const points = old.map((point) => point.slice());
  const pivot = points[chosen];
  for (let i = k + 1; i < pivot.length; i++) {
    while (pivot[i] !== 0) {
      reduce(points, pivot, k, i);
      for (const point of points) {
        const entry = point[k];
        point[k] = point[i];
        point[i] = entry;
      }
    }
  }
  if (pivot[k] < 0) for (const point of points) point[k] = 0 - point[k];
  for (let i = 1; i < k; i++) reduce(points, pivot, i, k);
  return points;
}

/**
 * The vertices in normal form, in lexicographic order. With `keepOrigin` only linear maps count, and the origin must
 * be an interior point.
 */
export function smallNormalForm(hull: SmallHull, keepOrigin = false): Row[] {
  const { vertices } = hull;
  const pairs = pairColours(vertices, hull);
  let best: Row[] | undefined;
  const search = (points: Row[], colours: number[], k: number): void => {
    if (k === vertices[0].length) {
      points.sort(compareRows);
      if (!best || compareVertexLists(points, best) < 0) best = points;
      return;
    }
    const isIndependent = points.map((point) => point.findLastIndex((entry) => entry !== 0) >= k);
    const least = colours.reduce((found, colour, v) => (isIndependent[v] ? Math.min(found, colour) : found), Infinity);
    for (let v = 0; v < points.length; v++) {
      if (!isIndependent[v] || colours[v] !== least) continue;
      const moved =
        k === 0
          ? points.map((point) => point.map((entry, i) => (i === 0 ? 1 : entry - points[v][i])))
          : withPivot(points, v, k);
      search(
        moved,
        colours.map((colour, w) => mix(colour, pairs[v][w])),
        k + 1,
      );
    }
  };
  const colours = pairs.map((row) => row.reduce((sum, colour) => ((sum + mix(colour, 0)) << 2) >> 2, 0));
  search(vertices, colours, keepOrigin ? 1 : 0);
  return best as Row[];
}
