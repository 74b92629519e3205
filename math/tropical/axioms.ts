/** The four axioms of Ardila and Develin, "Tropical hyperplane arrangements and oriented matroids". */
import { elementsOf, lowestBit } from "../common/bits.ts";
import { edgeEnds, refinements } from "./refinement.ts";
import { keyOf, showType, type Type, writeType } from "./types.ts";

/** In the order in which they are tried. */
export const AXIOMS = ["comparability", "boundary", "surrounding", "elimination"] as const;
export type Axiom = (typeof AXIOMS)[number];

export interface Violation {
  message: string;
  /** Sectors, and the position of a pseudohyperplane, count from 1. */
  witness: { axiom: Axiom; types: number[][][]; cycle?: number[]; missing?: number[][]; position?: number };
}

/** For each sector j, (j, …, j) is a type. */
export function boundaryViolation(types: readonly Type[], rank: number): Violation | undefined {
  const keys = new Set(types.map(keyOf));
  for (let j = 0; j < rank; j++) {
    const corner = types[0].map(() => 1 << j);
    if (keys.has(keyOf(corner))) continue;
    return {
      message: `The boundary axiom fails: the type ${showType(corner)} is missing`,
      witness: { axiom: "boundary", types: [], missing: writeType(corner) },
    };
  }
  return undefined;
}

/** Every refinement of a type is a type. */
export function surroundingViolation(types: readonly Type[]): Violation | undefined {
  const keys = new Set(types.map(keyOf));
  for (const type of types) {
    for (const finer of refinements(type)) {
      if (keys.has(keyOf(finer))) continue;
      return {
        message: `The surrounding axiom fails: ${showType(type)} is a type, but not its refinement ${showType(finer)}`,
        witness: { axiom: "surrounding", types: [writeType(type)], missing: writeType(finer) },
      };
    }
  }
  return undefined;
}

/** For types A, B and a position j, some type C has Cj = Aj ∪ Bj, and Ak, Bk or Ak ∪ Bk at every other position. */
export function eliminationViolation(types: readonly Type[]): Violation | undefined {
  // For each position and entry, the set of the types that have it there.
  const holders = types[0].map(() => new Map<number, bigint>());
  const having = (k: number, entry: number): bigint => holders[k].get(entry) ?? 0n;
  for (const [t, type] of types.entries()) {
    for (const [k, entry] of type.entries()) holders[k].set(entry, having(k, entry) | (1n << BigInt(t)));
  }
  for (const [t, a] of types.entries()) {
    for (const b of types.slice(t + 1)) {
      const between = a.reduce((set, _, k) => set & (having(k, a[k]) | having(k, b[k]) | having(k, a[k] | b[k])), -1n);
      const position = 1 + a.findIndex((entry, j) => (between & having(j, entry | b[j])) === 0n);
      if (position === 0) continue;
      return {
        message: `The elimination axiom fails: no type eliminates ${showType(a)} and ${showType(b)} at position ${position}`,
        witness: { axiom: "elimination", types: [writeType(a), writeType(b)], position },
      };
    }
  }
  return undefined;
}

/** The comparability graph of any two types has no directed cycle. Refinements of comparable types are comparable. */
export function comparabilityViolation(types: readonly Type[], rank: number): Violation | undefined {
  const reach = new Int32Array(rank);
  for (let s = 0; s < types.length; s++) {
    for (let t = s + 1; t < types.length; t++) {
      const cycle = directedCycle(types[s], types[t], reach);
      if (!cycle) continue;
      const [a, b] = [types[s], types[t]];
      return {
        message: `The comparability axiom fails: the types ${showType(a)} and ${showType(b)} are not comparable`,
        witness: { axiom: "comparability", types: [writeType(a), writeType(b)], cycle: cycle.map((j) => j + 1) },
      };
    }
  }
  return undefined;
}

/** The graph has an arc from each sector of Ai to each of Bi, which is undirected if both lie in both. */
function directedCycle(a: Type, b: Type, reach: Int32Array): number[] | undefined {
  const rank = reach.length;
  reach.fill(0);
  for (let i = 0; i < a.length; i++) {
    for (let rest = a[i]; rest !== 0; rest &= rest - 1) reach[lowestBit(rest)] |= b[i];
  }
  for (let k = 0; k < rank; k++) for (let j = 0; j < rank; j++) if ((reach[j] >> k) & 1) reach[j] |= reach[k];
  for (let i = 0; i < a.length; i++) {
    for (let rest = b[i]; rest !== 0; rest &= rest - 1) {
      const head = lowestBit(rest);
      const tails = reach[head] & a[i] & ((a[i] >> head) & 1 ? ~b[i] : -1);
      if (tails !== 0) return shortestPath(a, b, head, elementsOf(tails)[0]);
    }
  }
  return undefined;
}

function shortestPath(a: Type, b: Type, from: number, to: number): number[] | undefined {
  const paths = new Map([[from, [from]]]);
  for (const [j, path] of paths) {
    const heads = b.filter((_, i) => (a[i] >> j) & 1).flatMap(elementsOf);
    for (const k of heads) if (!paths.has(k)) paths.set(k, [...path, k]);
  }
  return paths.get(to);
}

/**
 * Whether the cells of these vertices subdivide the product of simplices: they meet in common faces, which is what
 * comparability says, and each inner facet lies in two of them. By Horn's topological representation theorem, that
 * is so exactly when their refinements satisfy the four axioms, and it takes far fewer steps to check.
 */
export function isSubdivision(vertices: readonly Type[], rank: number): boolean {
  if (vertices.length === 0 || comparabilityViolation(vertices, rank)) return false;
  return edgeEnds(vertices, rank).every((ends) => ends.length === 2);
}
