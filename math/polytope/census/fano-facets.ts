/** Facets of a smooth Fano polytope, each of which is a lattice basis. */
import { range } from "../../common/range.ts";
import type { Point } from "./fano-order.ts";

export interface Facet {
  /** Positions in the list of vertices, in which the standard basis comes first. */
  vertices: number[];
  /** The same as a bit set. */
  key: number;
  /** The basis dual to the vertices. */
  dual: Point[];
  /** The sum of the dual basis, which is 1 on the facet. */
  normal: Point;
}

export function product(a: Point, b: Point): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function standardFacet(dimension: number): Facet {
  const vertices = range(dimension);
  const dual = vertices.map((i) => vertices.map((j) => Number(i === j)));
  return { vertices, key: 2 ** dimension - 1, dual, normal: vertices.map(() => 1) };
}

/** The key of the facet in which vertex number `entering` takes the place of the facet's i-th. */
export function keyAcross(facet: Facet, i: number, entering: number): number {
  return (facet.key & ~(1 << facet.vertices[i])) | (1 << entering);
}

/** That facet, where the entering vertex has the coefficient -1 at the leaving one. */
export function facetAcross(facet: Facet, i: number, entering: number, point: Point): Facet {
  const leaving = facet.dual[i];
  const shifted = (row: Point, factor: number): Point =>
    factor === 0 ? row : row.map((entry, k) => entry + factor * leaving[k]);
  return {
    vertices: facet.vertices.with(i, entering),
    key: keyAcross(facet, i, entering),
    dual: facet.dual.map((row, j) => shifted(row, j === i ? -2 : product(row, point))),
    normal: shifted(facet.normal, product(facet.normal, point) - 1),
  };
}

/** Whether a point may be a vertex outside a facet: it lies below, and no coefficient is under its height, or -1. */
export function admits(facet: Facet, point: Point): boolean {
  const height = product(facet.normal, point);
  if (height > 0) return false;
  const least = Math.min(height, -1);
  for (const row of facet.dual) if (product(row, point) < least) return false;
  return true;
}

export function admitsAll(facet: Facet, vertices: readonly Point[]): boolean {
  for (let v = 0; v < vertices.length; v++) if (!((facet.key >> v) & 1) && !admits(facet, vertices[v])) return false;
  return true;
}

/** The position of the highest vertex with a negative coefficient at the facet's i-th, or -1. */
export function highestAcross(facet: Facet, i: number, vertices: readonly Point[]): number {
  let best = -1;
  let bestHeight = -Infinity;
  for (let v = 0; v < vertices.length; v++) {
    if ((facet.key >> v) & 1 || product(facet.dual[i], vertices[v]) >= 0) continue;
    const height = product(facet.normal, vertices[v]);
    if (height > bestHeight) [best, bestHeight] = [v, height];
  }
  return best;
}

/** All facets, from some known ones, if the points are the vertices of a smooth Fano polytope. */
export function allFacets(known: readonly Facet[], vertices: readonly Point[]): Facet[] | undefined {
  const facets = new Map(known.map((facet) => [facet.key, facet]));
  for (const facet of facets.values()) {
    for (let i = 0; i < facet.dual.length; i++) {
      const entering = highestAcross(facet, i, vertices);
      if (entering < 0 || product(facet.dual[i], vertices[entering]) !== -1) return undefined;
      if (facets.has(keyAcross(facet, i, entering))) continue;
      const next = facetAcross(facet, i, entering, vertices[entering]);
      if (!admitsAll(next, vertices)) return undefined;
      facets.set(next.key, next);
    }
  }
  return [...facets.values()];
}
