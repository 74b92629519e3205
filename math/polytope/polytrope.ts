/** Polytropes, or bounded-difference shapes: the solutions of `x_i - x_j <= w[i][j]`, in the chart `x_0 = 0`. */
import { combine, type Fraction, fraction, toRatio, unitVector } from "../arithmetic/index.ts";
import { range } from "../common/range.ts";
import { InvalidObject, TooLarge } from "../errors.ts";
import { valueRange } from "./optimisation.ts";
import { Polyhedron } from "./polyhedron.ts";

const MAX_NODES = 200;

/** The weight of the arc from each node to each node. Undefined stands for infinity: there is no arc. */
export type WeightedDigraph = readonly (readonly (Fraction | undefined)[])[];

/** `x_i - x_j` as a homogeneous row. */
function difference(width: number, i: number, j: number): bigint[] {
  return combine(1n, unitVector(width, i), -1n, unitVector(width, j)).with(0, 0n);
}

function checkNodes(nodes: number): void {
  if (nodes > MAX_NODES) throw new TooLarge(`The weighted digraph has ${nodes} nodes; the limit is ${MAX_NODES}`);
}

export function polytrope(weights: WeightedDigraph): Polyhedron {
  const width = weights.length;
  checkNodes(width);
  if (width === 0 || weights.some((row) => row.length !== width)) {
    throw new InvalidObject("A weighted digraph is a square matrix with at least one row");
  }
  const inequalities = weights.flatMap((row, i) =>
    row.flatMap((weight, j) => {
      if (!weight) return [];
      const { numerator, denominator } = toRatio(weight);
      return [combine(numerator, unitVector(width, 0), -denominator, difference(width, i, j))];
    }),
  );
  return Polyhedron.fromInequalities(width, inequalities);
}

/** The nodes of a cycle of negative weight, by Bellman and Ford. There is one exactly when the polytrope is empty. */
export function negativeCycle(weights: WeightedDigraph): number[] | undefined {
  const distance = weights.map(() => fraction(0n));
  const next = range(weights.length);
  let changed = -1;
  for (let round = 0; round < weights.length; round++) {
    changed = -1;
    for (const [i, row] of weights.entries()) {
      for (const [j, weight] of row.entries()) {
        const through = weight?.add(distance[j]);
        if (through?.lt(distance[i])) [distance[i], next[i], changed] = [through, j, i];
      }
    }
    if (changed < 0) return undefined;
  }
  // The pointers from a node that changed in the last round lead into a negative cycle.
  const cycle = [weights.reduce((node) => next[node], changed)];
  for (let node = next[cycle[0]]; node !== cycle[0]; node = next[node]) cycle.push(node);
  return cycle;
}

export function isNegativeCycle(weights: WeightedDigraph, nodes: readonly number[]): boolean {
  const arcs = nodes.map((node, i) => weights[node]?.[nodes[(i + 1) % nodes.length]]);
  return arcs.every((arc) => arc !== undefined) && arcs.reduce((sum, arc) => sum.add(arc), fraction(0n)).lt(0);
}

/** The lengths of shortest paths, by Floyd and Warshall. Undefined when a cycle is negative. */
export function shortestPathClosure(weights: WeightedDigraph): WeightedDigraph | undefined {
  if (negativeCycle(weights)) return undefined;
  const lengths = weights.map((row, i) => row.with(i, fraction(0n)));
  for (const [k, onward] of lengths.entries()) {
    for (const row of lengths) {
      for (const [j, rest] of onward.entries()) {
        const through = rest && row[k]?.add(rest);
        if (through && !row[j]?.lte(through)) row[j] = through;
      }
    }
  }
  return lengths;
}

/** The weights of the smallest polytrope around a polyhedron. A negative loop at each node makes the empty one. */
export function boundedDifferenceShape(polyhedron: Polyhedron): WeightedDigraph {
  const { width, isEmpty } = polyhedron;
  checkNodes(width);
  const weight = (i: number, j: number): Fraction | undefined =>
    isEmpty ? fraction(i === j ? -1n : 0n) : valueRange(polyhedron, difference(width, i, j)).high;
  return range(width).map((i) => range(width).map((j) => weight(i, j)));
}
