import { elementsOf } from "../common/bits.ts";
import {
  allSectors,
  checkCount,
  compareTypes,
  components,
  isForest,
  isSingleton,
  keyOf,
  support,
  type Type,
  transposeType,
} from "./types.ts";

/** The type after a small step that favours some sectors: each entry keeps those, if it has any. */
export function refine(type: Type, favoured: number): Type {
  return type.map((entry) => entry & favoured || entry);
}

/** Proper refinements from which all the others follow by refining again. They include those one dimension up. */
export function* refinements(type: Type): Generator<Type> {
  if (isForest(type)) {
    for (const [i, entry] of type.entries()) {
      if (!isSingleton(entry)) for (const j of elementsOf(entry)) yield type.with(i, entry ^ (1 << j));
    }
    return;
  }
  for (const part of components(type)) {
    for (let favoured = (part - 1) & part; favoured > 0; favoured = (favoured - 1) & part) yield refine(type, favoured);
  }
}

/** The given types and all their refinements, in ascending order. */
export function closure(types: readonly Type[]): Type[] {
  const found = new Map(types.map((type) => [keyOf(type), type]));
  for (const type of found.values()) {
    for (const finer of refinements(type)) checkCount(found.set(keyOf(finer), finer).size, type.length);
  }
  return [...found.values()].sort(compareTypes);
}

/** The bounded edges at a vertex: the facets of its cell that do not lie in the boundary of the product. */
export function boundedEdges(vertex: Type, rank: number): Type[] {
  const size = vertex.length;
  // The search runs over sets of sectors, and duality keeps bounded edges, so it takes the smaller side.
  if (size < rank) return boundedEdges(transposeType(vertex, rank), size).map((edge) => transposeType(edge, size));
  const edges: Type[] = [];
  for (const finer of refinements(vertex)) {
    if (support(finer) === allSectors(rank) && components(finer).length === 2) edges.push(finer);
  }
  return edges;
}

/** For each bounded edge, the vertices at which it ends. */
export function edgeEnds(vertices: readonly Type[], rank: number): Type[][] {
  const ends = new Map<string, Type[]>();
  for (const vertex of vertices) {
    for (const key of boundedEdges(vertex, rank).map(keyOf)) ends.set(key, [...(ends.get(key) ?? []), vertex]);
  }
  return [...ends.values()];
}
