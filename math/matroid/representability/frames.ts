/**
 * Prepares a matroid for the searches for a representation and for an orientation. Both ignore loops, copy parallel
 * elements and treat components separately, so they only need to run on the simplification of each component.
 */
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { restriction, simplification } from "../constructions/constructions.ts";
import { greedyBasis, type Matroid } from "../matroid.ts";
import { complement, type Subset } from "../sets.ts";
import { connectedComponents } from "../structure/connectivity.ts";
import { revlexPosition, subsetTable } from "../subset-table.ts";

/** A simple connected matroid, renumbered so that 0, …, rank − 1 is a basis and the dependencies come early. */
export interface Frame {
  size: number;
  rank: number;
  /** For each element of the frame, the parallel class of the matroid that it stands for. */
  classes: Subset[];
  /** 1 for a basis and 0 for a non-basis, for each subset of `subsetTable`. */
  isBasis: Uint8Array;
  /** The position of the first basis with element i exchanged for j, at `[j - rank][i]`. */
  exchanges: number[][];
  /** The positions of the first basis and of as many exchanges as scaling the elements can give the value 1. */
  normalised: Set<number>;
}

export const framesOf = cached((matroid: Matroid): Frame[] =>
  connectedComponents(matroid).flatMap((elements) => {
    const { matroid: simple, classes } = simplification(restriction(matroid, elements));
    if (simple.rank === 0) return [];
    const order = searchOrder(simple);
    return [
      frameOf(
        simple,
        order,
        order.map((i) => classes[i].map((k) => elements[k])),
      ),
    ];
  }),
);

/** Puts last the element that is in the fewest non-bases, and repeats that among the others. */
function searchOrder(matroid: Matroid): number[] {
  const { size, rank } = matroid;
  let nonBases = subsetTable(size, rank).filter((set) => matroid.rankOf(set) < rank);
  const [open, order] = [range(size), [] as number[]];
  while (open.length > 0) {
    const counts = new Int32Array(size);
    for (const set of nonBases) for (const element of set) counts[element]++;
    const last = open.reduce((best, element) => (counts[element] <= counts[best] ? element : best));
    order.unshift(...open.splice(open.indexOf(last), 1));
    nonBases = nonBases.filter((set) => !set.includes(last));
  }
  const basis = greedyBasis(matroid, order);
  return [...basis, ...order.filter((element) => !basis.includes(element))];
}

function frameOf(matroid: Matroid, order: Subset, classes: Subset[]): Frame {
  const { size, rank } = matroid;
  const subsets = subsetTable(size, rank);
  const isBasis = new Uint8Array(subsets.length);
  for (const [k, set] of subsets.entries()) isBasis[k] = Number(matroid.rankOf(set.map((e) => order[e])) === rank);
  const remainders = range(rank).map((i) => complement(rank, [i]));
  const exchanges = range(size - rank).map((j) => remainders.map((rest) => revlexPosition([...rest, rank + j])));
  // The exchanges that give bases are the edges of a bipartite graph, and those of a spanning tree can be scaled.
  const normalised = new Set([0]);
  let trees = range(size);
  for (const [j, positions] of exchanges.entries()) {
    for (const [i, position] of positions.entries()) {
      const [one, other] = [trees[i], trees[rank + j]];
      if (isBasis[position] === 0 || one === other) continue;
      trees = trees.map((tree) => (tree === one ? other : tree));
      normalised.add(position);
    }
  }
  return { size, rank, classes, isBasis, exchanges, normalised };
}
