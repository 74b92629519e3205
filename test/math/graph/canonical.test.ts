import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../../math/common/range.ts";
import { InvalidObject, TooLarge } from "../../../math/errors.ts";
import { canonicalGraph, canonicalSetSystem, isomorphismBetween, orbitsOf } from "../../../math/graph/index.ts";

const factorial = (n) => range(n).reduce((product, i) => product * BigInt(i + 1), 1n);
const pairs = (n) => range(n).flatMap((j) => range(j).map((i) => [i, j]));
const graphOf = (order, adjacent) => ({ order, edges: pairs(order).filter(([i, j]) => adjacent(i, j)) });
const shuffles = (n, count) => fc.sample(fc.shuffledSubarray(range(n), { minLength: n }), { seed: n, numRuns: count });
const permutations = (n) =>
  n === 0 ? [[]] : permutations(n - 1).flatMap((p) => range(n).map((i) => p.toSpliced(i, 0, n - 1)));
const bits = (mask, n) => range(n).filter((i) => (mask >> i) & 1);
const relabel = ({ order, edges, colours }, p) => ({
  order,
  edges: edges.map(([i, j]) => [p[i], p[j]]),
  colours: colours && range(order).map((v) => colours[p.indexOf(v)]),
});
const spell = ({ edges, colours }) => `${edges.map((edge) => edge.toSorted()).sort()} ${colours}`;
const union = (...graphs) =>
  graphs.reduce((a, b) => ({
    order: a.order + b.order,
    edges: [...a.edges, ...b.edges.map((edge) => edge.map((v) => v + a.order))],
  }));
const cycle = (n) => graphOf(n, (i, j) => j - i === 1 || j - i === n - 1);
const rook = graphOf(16, (i, j) => i % 4 === j % 4 || i >> 2 === j >> 2);
const shrikhande = graphOf(16, (i, j) =>
  ["0,1", "0,3", "1,0", "3,0", "1,1", "3,3"].includes(`${(j - i) & 3},${((j >> 2) - (i >> 2)) & 3}`),
);

function groupSize(generators, n) {
  const group = new Map([[`${range(n)}`, range(n)]]);
  for (const p of group.values()) {
    for (const product of generators.map((g) => p.map((v) => g[v]))) group.set(`${product}`, product);
  }
  return group.size;
}

/** The projective plane of a perfect difference set. */
const plane = (points, differences) => ({
  points,
  blocks: range(points).map((shift) => differences.map((d) => (d + shift) % points)),
});

describe("graphs", () => {
  test("there are 1, 1, 2, 4, 11, 34, 156, 1044 graphs to 7 vertices, and their orbits hold all labelled ones", () => {
    let classes = [{ order: 0, edges: [] }];
    for (const [n, count] of [1, 2, 4, 11, 34, 156, 1044].entries()) {
      const found = new Map();
      for (const { edges } of classes) {
        for (const mask of range(2 ** n)) {
          const graph = { order: n + 1, edges: [...edges, ...bits(mask, n).map((v) => [v, n])] };
          found.set(canonicalGraph(graph).certificate, graph);
        }
      }
      classes = [...found.values()];
      const labelled = classes.reduce((sum, graph) => sum + factorial(n + 1) / canonicalGraph(graph).groupOrder, 0n);
      expect([classes.length, labelled]).toEqual([count, 2n ** BigInt((n * (n + 1)) / 2)]);
    }
  });

  test("the generators of a coloured graph give exactly the automorphisms that brute force finds", () => {
    const graphs = fc.integer({ min: 0, max: 6 }).chain((order) =>
      fc.record({
        order: fc.constant(order),
        edges: fc.subarray(pairs(order)),
        colours: fc.array(fc.constantFrom(7, 7, 7, -2), { minLength: order, maxLength: order }),
      }),
    );
    const agrees = (graph) => {
      const { generators, groupOrder } = canonicalGraph(graph);
      const fixes = (p) => spell(relabel(graph, p)) === spell(graph);
      const count = permutations(graph.order).filter(fixes).length;
      expect([generators.every(fixes), groupSize(generators, graph.order)]).toEqual([true, count]);
      expect(groupOrder).toBe(BigInt(count));
    };
    fc.assert(fc.property(graphs, agrees), { seed: 1, numRuns: 150 });
  });

  test.each([
    ["the empty graph", graphOf(200, () => false), factorial(200)],
    ["the complete graph", graphOf(60, () => true), factorial(60)],
    ["a perfect matching", graphOf(100, (i, j) => i >> 1 === j >> 1), factorial(50) * 2n ** 50n],
    ["the 7-cube", graphOf(128, (i, j) => bits(i ^ j, 7).length === 1), 128n * 5040n],
    ["the Paley graph of order 29", graphOf(29, (i, j) => range(29).some((x) => (x * x) % 29 === j - i)), 406n],
    ["the 4 × 4 rook's graph", rook, 1152n],
    ["Shrikhande's graph", shrikhande, 192n],
    ["two of each of these", union(rook, shrikhande, shrikhande, rook), 4n * (1152n * 192n) ** 2n],
    ["a union of cycles", union(...[3, 4, 3, 6, 5, 4, 3, 6].map(cycle)), 6n ** 4n * 128n * 10n * 288n],
  ])("%s has its known group order and one form under relabelling", (_, graph, order) => {
    const canonical = canonicalGraph(graph);
    for (const p of shuffles(graph.order, 8)) {
      const other = canonicalGraph(relabel(graph, p));
      expect([other.certificate, other.groupOrder]).toEqual([canonical.certificate, order]);
      const map = isomorphismBetween(canonical.labelling, other.labelling);
      expect(spell(relabel(graph, map))).toBe(spell(relabel(graph, p)));
    }
  });

  test("regular graphs, on which refinement alone does nothing, keep their form under relabelling", () => {
    for (const n of [8, 10, 12, 16, 24]) {
      const orders = shuffles(n, 400);
      for (let k = 0; k < 400; k += 4) {
        const matchings = orders.slice(k, k + 3).flatMap((p) => range(n / 2).map((i) => p.slice(2 * i, 2 * i + 2)));
        const graph = graphOf(n, (i, j) => matchings.some((edge) => edge.includes(i) && edge.includes(j)));
        const [a, b] = [graph, relabel(graph, orders[k + 3])].map(canonicalGraph);
        expect([a.certificate, a.groupOrder]).toEqual([b.certificate, b.groupOrder]);
      }
    }
  });

  test("strongly regular graphs with equal parameters, and equal graphs in other colours, differ", () => {
    const graphs = [rook, shrikhande, { ...rook, colours: range(16).fill(1) }];
    expect(new Set(graphs.map((graph) => canonicalGraph(graph).certificate)).size).toBe(3);
  });

  test("a path has its ends in one orbit", () => {
    const { generators } = canonicalGraph(graphOf(3, (i, j) => j === i + 1));
    expect(orbitsOf(3, generators)).toEqual([[0, 2], [1]]);
  });

  test("loops, repeated edges, strange vertices and absurd sizes are refused", () => {
    expect(() => canonicalGraph({ order: 2, edges: [[1, 1]] })).toThrow(/loop at 1/);
    expect(() => canonicalGraph({ order: 2, edges: [...pairs(2), [1, 0]] })).toThrow(/twice/);
    expect(() => canonicalGraph({ order: 2, edges: [[0, 2]] })).toThrow(InvalidObject);
    expect(() => canonicalGraph({ order: 2, edges: [], colours: [0] })).toThrow(/2 integers/);
    expect(() => canonicalGraph({ order: 1e9, edges: [] })).toThrow(TooLarge);
    expect(() => canonicalGraph({ order: 5000, edges: [] })).toThrow(TooLarge);
  });
});

describe("set systems", () => {
  const facets = range(12).map((f) => range(64).filter((v) => ((v >> (f >> 1)) & 1) === (f & 1)));
  const subsets = range(4096).map((mask) => bits(mask, 12));

  test.each([
    ["the 6-cube", { points: 64, blocks: facets }, 46080n],
    ["U(6,12)", { points: 12, blocks: subsets.filter((set) => set.length === 6) }, factorial(12)],
    ["PG(2,2)", plane(7, [0, 1, 3]), 168n],
    ["PG(2,4)", plane(21, [0, 1, 4, 14, 16]), 120960n],
    ["PG(2,7)", plane(57, [0, 1, 3, 13, 32, 36, 43, 52]), 5630688n],
    ["PG(2,8)", plane(73, [0, 1, 3, 7, 15, 31, 36, 54, 63]), 49448448n],
    ["PG(2,9)", plane(91, [0, 1, 3, 9, 27, 49, 56, 61, 77, 81]), 84913920n],
    ["PG(2,11)", plane(133, [0, 1, 3, 12, 20, 34, 38, 81, 88, 94, 104, 109]), 212427600n],
  ])("%s has its known group order and one form under relabelling", (_, { points, blocks }, order) => {
    const canonical = canonicalSetSystem({ points, blocks });
    for (const p of shuffles(points, 3)) {
      const moved = blocks.map((block) => block.map((v) => p[v])).reverse();
      const other = canonicalSetSystem({ points, blocks: moved });
      expect([other.certificate, other.groupOrder]).toEqual([canonical.certificate, order]);
      const map = isomorphismBetween(canonical.labelling, other.labelling);
      const blockMap = isomorphismBetween(canonical.blockLabelling, other.blockLabelling);
      expect(blocks.map((block) => block.map((v) => map[v]).sort())).toEqual(blockMap.map((b) => moved[b].toSorted()));
    }
  });

  test("points never change places with blocks, and colours count", () => {
    const systems = [
      { points: 1, blocks: [[], []] },
      { points: 2, blocks: [[]] },
      { points: 2, blocks: [[]], blockColours: [-1] },
      { points: 2, blocks: [[]], pointColours: [0, -1] },
    ].map(canonicalSetSystem);
    expect(new Set(systems.map((system) => system.certificate)).size).toBe(4);
    expect(systems.map((system) => system.groupOrder)).toEqual([2n, 2n, 2n, 1n]);
  });
});
