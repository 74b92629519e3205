import { UnionFind } from "../common/union-find.ts";

/** A simple graph as the neighbours of each node, ascending. */
export type Neighbours = readonly (readonly number[])[];

export function connectedComponents(graph: Neighbours): number[][] {
  const classes = new UnionFind(graph.length);
  for (const [v, neighbours] of graph.entries()) for (const u of neighbours) classes.join(u, v);
  return classes.classes();
}

/** The distance to each node that can be reached, nearest first. */
function distancesFrom(graph: Neighbours, source: number): Map<number, number> {
  const distances = new Map([[source, 0]]);
  for (const [v, distance] of distances)
    for (const u of graph[v]) if (!distances.has(u)) distances.set(u, distance + 1);
  return distances;
}

/** Undefined unless the graph is connected and has a node. */
export function diameter(graph: Neighbours): number | undefined {
  if (connectedComponents(graph).length !== 1) return undefined;
  return graph.reduce((most, _, v) => Math.max(most, [...distancesFrom(graph, v).values()].at(-1) as number), 0);
}

/** The side, 1 or −1, of each node of a bipartite graph. The least node of each component is on side 1. */
export function bipartition(graph: Neighbours): number[] | undefined {
  const sides = graph.map(() => 0);
  for (const root of graph.keys()) {
    if (sides[root] === 0) for (const [v, distance] of distancesFrom(graph, root)) sides[v] = distance % 2 ? -1 : 1;
  }
  return graph.every((neighbours, v) => neighbours.every((u) => sides[u] !== sides[v])) ? sides : undefined;
}

/** By the algorithm of Bron and Kerbosch, with a pivot. Each clique is ascending. */
export function* maximalCliques(graph: Neighbours): Generator<number[]> {
  const adjacent = graph.map((neighbours) => new Set(neighbours));
  const near = (v: number, nodes: number[]): number[] => nodes.filter((u) => adjacent[v].has(u));
  function* extend(clique: number[], candidates: number[], excluded: number[]): Generator<number[]> {
    const nodes = [...excluded, ...candidates];
    if (nodes.length === 0) return yield clique.sort((a, b) => a - b);
    const scores = nodes.map((v) => near(v, candidates).length);
    const pivot = nodes[scores.indexOf(scores.reduce((a, b) => Math.max(a, b)))];
    for (const v of candidates.filter((u) => !adjacent[pivot].has(u))) {
      yield* extend([...clique, v], near(v, candidates), near(v, excluded));
      candidates.splice(candidates.indexOf(v), 1);
      excluded.push(v);
    }
  }
  for (const [v, neighbours] of graph.entries()) {
    const [later, earlier] = [neighbours.filter((u) => u > v), neighbours.filter((u) => u < v)];
    yield* extend([v], later, earlier);
  }
}

/**
 * The fewest nodes whose removal disconnects the graph, or one less than its order if it is complete. Some node among
 * any k + 1 survives a cut of size k, so only that many sources need a flow to the other nodes.
 */
export function nodeConnectivity(graph: Neighbours): number {
  if (connectedComponents(graph).length !== 1) return 0;
  let least = graph.reduce((degree, neighbours) => Math.min(degree, neighbours.length), graph.length);
  for (let source = 0; source <= least; source++) {
    const adjacent = new Set(graph[source]);
    for (let sink = source + 1; sink < graph.length && least > 1; sink++) {
      if (!adjacent.has(sink)) least = disjointPaths(graph, source, sink, least);
    }
  }
  return least;
}

/** Menger's paths, up to a limit, by augmentation. Node v is split into an entrance 2v and an exit 2v + 1. */
function disjointPaths(graph: Neighbours, source: number, sink: number, limit: number): number {
  // The node before each inner node on its path.
  const previous = new Map<number, number>();
  const steps = (state: number): number[] => {
    const v = state >> 1;
    if (state % 2 === 0) return [2 * (previous.get(v) ?? v) + 1];
    const onward = graph[v].map((u) => 2 * u);
    return previous.has(v) ? [...onward, 2 * v] : onward;
  };
  for (let paths = 0; paths < limit; paths++) {
    const cameFrom = new Map([[2 * source + 1, -1]]);
    for (const state of cameFrom.keys()) {
      if (cameFrom.has(2 * sink)) break;
      for (const next of steps(state)) if (!cameFrom.has(next)) cameFrom.set(next, state);
    }
    if (!cameFrom.has(2 * sink)) return paths;
    for (let entrance = 2 * sink; entrance >= 0; ) {
      const exit = cameFrom.get(entrance) as number;
      if (exit >> 1 === entrance >> 1) previous.delete(entrance >> 1);
      else previous.set(entrance >> 1, exit >> 1);
      entrance = cameFrom.get(exit) as number;
    }
  }
  return limit;
}
