import { determinant } from "../../arithmetic/index.ts";
import { range } from "../../common/range.ts";
import { connect } from "../../common/union-find.ts";
import type { Subset } from "../sets.ts";

/** Its nodes are 0, …, nodes − 1. Loops and parallel edges are allowed. */
export interface Graph {
  nodes: number;
  edges: readonly Subset[];
}

/** Kirchhoff's theorem: the determinant of the Laplacian matrix without one node of each component. */
export function countSpanningForests({ nodes, edges }: Graph): bigint {
  const laplacian = range(nodes).map(() => range(nodes).fill(0));
  for (const [a, b] of edges) {
    laplacian[a][a]++;
    laplacian[b][b]++;
    laplacian[a][b]--;
    laplacian[b][a]--;
  }
  const kept = connect(nodes, edges).flatMap((root, node) => (root === node ? [] : [node]));
  return determinant(kept.map((a) => kept.map((b) => BigInt(laplacian[a][b]))));
}

/** The edges in an order in which few nodes at a time have both earlier and later edges: a breadth-first search. */
export function sweepOrder({ nodes, edges }: Graph): number[] {
  const neighbours = range(nodes).map((): number[] => []);
  for (const [a, b] of edges) {
    neighbours[a].push(b);
    neighbours[b].push(a);
  }
  const turns = new Map<number, number>();
  for (const start of range(nodes).sort((a, b) => neighbours[a].length - neighbours[b].length)) {
    if (turns.has(start)) continue;
    const reached = new Set([start]);
    for (const node of reached) {
      turns.set(node, turns.size);
      for (const next of neighbours[node]) reached.add(next);
    }
  }
  const keys = edges.map((edge) => edge.map((node) => turns.get(node) as number).sort((a, b) => a - b));
  return range(edges.length).sort((e, f) => keys[e][0] - keys[f][0] || keys[e][1] - keys[f][1]);
}
