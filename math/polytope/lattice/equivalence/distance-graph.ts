import { compareIntegers, hermiteForm, transpose } from "../../../arithmetic/index.ts";
import type { ColouredGraph } from "../../../graph/index.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { facetDistances, latticeChart } from "../chart.ts";

const MAX_PAIRED_FACETS = 200;

function ranksOf<T>(values: readonly T[], compare?: (a: T, b: T) => number): Map<T, number> {
  return new Map([...new Set(values)].sort(compare).map((value, rank) => [value, rank]));
}

/**
 * A graph that lattice equivalence preserves, whose first nodes are the vertices. A facet has a path of nodes, one for
 * each binary digit of the rank of a distance among all distances. With `pairs`, each ordered pair of facets has a node
 * too, coloured by the lattice of the pairs of distances that lattice points have from them. That tells apart the
 * facets of a simplex, all of whose distances may be equal.
 */
export function distanceGraph(polytope: Polyhedron, pairs: boolean): ColouredGraph {
  const distances = facetDistances(polytope);
  const ranks = ranksOf(distances.flat(), compareIntegers);
  const digits = (ranks.size - 1).toString(2).length;
  const colours = polytope.vertices.map(() => 0);
  const edges: number[][] = [];
  const addNode = (colour: number, neighbours: number[]): number => {
    for (const neighbour of neighbours) edges.push([neighbour, colours.length]);
    return colours.push(colour) - 1;
  };

  const ends = distances.map((row) => {
    const rowRanks = row.map((distance) => ranks.get(distance) as number);
    let previous: number[] = [];
    for (let digit = 0; digit < digits; digit++) {
      const vertices = [...rowRanks.keys()].filter((vertex) => (rowRanks[vertex] >> digit) & 1);
      previous = [addNode(digit + 1, [...previous, ...vertices])];
    }
    return previous[0];
  });

  if (pairs && ends.length <= MAX_PAIRED_FACETS) {
    const { facets } = latticeChart(polytope).polyhedron;
    const lattices = facets.map((f) => facets.map((g) => hermiteForm(transpose([f, g])).join(";")));
    const kinds = ranksOf(lattices.flat());
    const heads = ends.map((end) => addNode(digits + 1, [end]));
    for (const [f, row] of lattices.entries()) {
      for (const [g, lattice] of row.entries())
        addNode(digits + 2 + (kinds.get(lattice) as number), [ends[f], heads[g]]);
    }
  }
  return { order: colours.length, edges, colours };
}
