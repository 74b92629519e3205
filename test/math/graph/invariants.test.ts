import fc from "fast-check";
import { expect, test } from "vitest";
import { range } from "../../../math/common/range.ts";
import {
  bipartition,
  connectedComponents,
  diameter,
  maximalCliques,
  nodeConnectivity,
} from "../../../math/graph/index.ts";

const subsets = (n) => range(2 ** n).map((mask) => range(n).filter((v) => (mask >> v) & 1));
const graphs = fc
  .sample(fc.tuple(fc.nat(8), fc.nat(6), fc.array(fc.noBias(fc.nat(9)), { minLength: 81, maxLength: 81 })), {
    seed: 2,
    numRuns: 400,
  })
  .map(([n, density, draws]) =>
    range(n + 1).map((v) =>
      range(n + 1).filter((u) => u !== v && draws[9 * Math.min(u, v) + Math.max(u, v)] < density + 2),
    ),
  );
const without = (graph, cut) =>
  graph.map((neighbours, v) => (cut.includes(v) ? [] : neighbours.filter((u) => !cut.includes(u))));

test("node connectivity is the size of the least cut that brute force finds", () => {
  for (const graph of graphs) {
    const cuts = subsets(graph.length).filter(
      (cut) => connectedComponents(without(graph, cut)).length > cut.length + 1,
    );
    expect(nodeConnectivity(graph)).toBe(Math.min(graph.length - 1, ...cuts.map((cut) => cut.length)));
  }
});

test("the maximal cliques and the bipartite graphs are those that brute force finds", () => {
  for (const graph of graphs) {
    const sees = (set, v) => set.every((u) => u === v || graph[v].includes(u));
    const cliques = subsets(graph.length).filter((set) => graph.every((_, v) => sees(set, v) === set.includes(v)));
    expect([...maximalCliques(graph)].sort()).toEqual(cliques.sort());
    const splits = (side) =>
      graph.every((neighbours, v) => neighbours.every((u) => side.includes(u) !== side.includes(v)));
    expect(bipartition(graph) !== undefined).toBe(subsets(graph.length).some(splits));
  }
});

test("the 5-cube has diameter and connectivity 5, and two lone nodes have no diameter", () => {
  const cube = range(32).map((v) => range(5).map((k) => v ^ (1 << k)));
  expect([diameter(cube), nodeConnectivity(cube), diameter([[], []])]).toEqual([5, 5, undefined]);
});
