/** Counts of faces and of chains of faces, for a polytope that is not empty. */
import { binomial } from "../../arithmetic/index.ts";
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { type Face, faceLattice, isSimplex, properFaces } from "./face-lattice.ts";
import type { Incidences } from "./incidences.ts";

export const fVector = cached((incidences: Incidences): readonly bigint[] => {
  const { vertexCount, facets, dimension } = incidences;
  if (vertexCount === dimension + 1) return range(dimension).map((k) => binomial(vertexCount, k + 1));
  // Faces are lists of vertices, which are shorter on the side that has fewer.
  if (facets.length < vertexCount) return fVector(incidences.dual).toReversed();
  return properFaces(incidences).map((level) => BigInt(level.length));
});

/** The numbers of incident pairs of an i-face and a k-face, with the f-vector on the diagonal. */
export function f2Vector(incidences: Incidences): bigint[][] {
  const lattice = faceLattice(incidences);
  const levels = properFaces(incidences);
  const pairs = levels.map((level, k) => {
    const counts = [...new Array<number>(k).fill(0), level.length];
    for (const face of level) for (const [i, below] of lattice.below(face).entries()) counts[i] += below.length;
    return counts;
  });
  return levels.map((_, i) => levels.map((_, k) => BigInt(i < k ? pairs[k][i] : pairs[i][k])));
}

/** Evaluates a recursion in which a face's vector depends on the sum of those of its faces in each dimension. */
function overFaces(incidences: Incidences, rule: (sums: bigint[][]) => bigint[]): bigint[][] {
  const lattice = faceLattice(incidences);
  const values = new Map<Face | number, bigint[]>();
  const evaluate = (face: Face): bigint[] => {
    const key = isSimplex(face) ? face.dimension : face;
    if (!values.has(key)) values.set(key, rule(sumsBelow(face)));
    return values.get(key) as bigint[];
  };
  const sumsBelow = (face: Face): bigint[][] =>
    lattice.below(face).map((level) => level.map(evaluate).reduce((sum, next) => sum.map((x, i) => x + next[i])));
  return sumsBelow(lattice.top);
}

/**
 * The flag numbers of the sets of dimensions below d - 1 that hold no two neighbours, which determine all others
 * (Bayer and Billera), in the order 1, f0, f1, f2, f02, f3, f03, f13, …
 */
export function flagVector(incidences: Incidences): bigint[] {
  const flags = (sums: bigint[][]): bigint[] => [1n, ...sums.slice(0, -1).flat()];
  return incidences.dimension === 0 ? [] : flags(overFaces(incidences, flags));
}

/** Stanley's recursion: h(x) is the sum of g(F, x) (x - 1)^(d - 1 - dim F) over the proper faces F, the empty one too. */
function hFromFaces(sums: bigint[][]): bigint[] {
  let h = [1n];
  for (const g of sums) h = range(h.length + 1).map((i) => (h[i - 1] ?? 0n) - (h[i] ?? 0n) + (g[i] ?? 0n));
  return h;
}

function gFromH(h: readonly bigint[]): bigint[] {
  return range(Math.ceil(h.length / 2)).map((i) => h[i] - (h[i - 1] ?? 0n));
}

/** The toric h-vector, which is the usual one for a simplicial polytope. */
export const hVector = cached((incidences: Incidences): readonly bigint[] => {
  if (incidences.isSimplicial) return hFromFaces(fVector(incidences).map((count) => [count]));
  return hFromFaces(overFaces(incidences, (sums) => gFromH(hFromFaces(sums))));
});

export function gVector(incidences: Incidences): bigint[] {
  return gFromH(hVector(incidences));
}

function everySmallSetIsAFace(f: readonly bigint[]): boolean {
  return f.slice(0, f.length >> 1).every((count, k) => count === binomial(Number(f[0]), k + 1));
}

/** Whether any d/2 vertices, rounded down, span a face. */
export function isNeighborly(incidences: Incidences): boolean {
  return everySmallSetIsAFace(fVector(incidences));
}

/** Whether the dual is neighborly. */
export function isBalanced(incidences: Incidences): boolean {
  return everySmallSetIsAFace(fVector(incidences).toReversed());
}

/** The number of vertices of each face of dimension 2. A polygon is its own. */
export function twoFaceSizes(incidences: Incidences): number[] {
  if (incidences.dimension === 2) return [incidences.vertexCount];
  return (properFaces(incidences)[2] ?? []).map((face) => face.vertices.length);
}
