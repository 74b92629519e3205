import { rank } from "../../arithmetic/index.ts";
import { range } from "../../common/range.ts";
import { InvalidObject } from "../../errors.ts";

/** The cube's vertex with this number, whose binary digits are its coordinates, the highest first. */
export function cubeVertex(vertex: number, dimension: number): bigint[] {
  return [1n, ...range(dimension).map((k) => BigInt((vertex >> (dimension - 1 - k)) & 1))];
}

/** Generators of the cube's symmetries: one reflection, and the exchanges of neighbouring coordinates. */
function symmetries(dimension: number): ((vertex: number) => number)[] {
  const exchange = (k: number) => (vertex: number) =>
    ((vertex >> k) ^ (vertex >> (k + 1))) & 1 ? vertex ^ (3 << k) : vertex;
  return [(vertex) => vertex ^ 1, ...range(dimension - 1).map(exchange)];
}

/**
 * The full-dimensional 0/1-polytopes up to the symmetries of the cube, each as the lexicographically least list of
 * `cubeVertex` numbers in its orbit, in ascending order. All subsets are visited, so the dimension is at most 4.
 */
export function zeroOnePolytopes(dimension: number): number[][] {
  if (![1, 2, 3, 4].includes(dimension)) throw new InvalidObject("0/1-polytopes are listed in dimensions 1 to 4");
  const corners = range(2 ** dimension);
  const generators = symmetries(dimension);
  // With vertex 0 as the highest bit, the greatest mask of an orbit is its least list.
  const bit = (vertex: number): number => 1 << (corners.length - 1 - vertex);
  const members = (mask: number): number[] => corners.filter((vertex) => mask & bit(vertex));
  const seen = new Uint8Array(2 ** corners.length);
  const classes: number[][] = [];
  for (let first = seen.length - 1; first > 0; first--) {
    if (seen[first]) continue;
    const orbit = new Set([first]);
    for (const mask of orbit) {
      seen[mask] = 1;
      const vertices = members(mask);
      for (const move of generators) orbit.add(vertices.reduce((image, vertex) => image | bit(move(vertex)), 0));
    }
    classes.push(members(first));
  }
  return classes.filter((vertices) => rank(vertices.map((v) => cubeVertex(v, dimension))) === dimension + 1);
}
