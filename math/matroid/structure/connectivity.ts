import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { connect } from "../../common/union-find.ts";
import { greedyBasis, type Matroid } from "../matroid.ts";
import { complement, groupBy, type Subset } from "../sets.ts";

/** A basis, and for each other element the positions in the basis of the elements that it can replace. */
export const fundamentalCircuits = cached((matroid: Matroid): { basis: Subset; others: Subset; supports: Subset[] } => {
  const basis = greedyBasis(matroid, range(matroid.size));
  const others = complement(matroid.size, basis);
  const positions = range(matroid.rank);
  const supports = others.map((other) =>
    positions.filter((i) => matroid.rankOf(basis.with(i, other)) === basis.length),
  );
  return { basis, others, supports };
});

/** In the order of their least elements. The fundamental circuits of one basis already connect each component. */
export const connectedComponents = cached((matroid: Matroid): readonly Subset[] => {
  const { basis, others, supports } = fundamentalCircuits(matroid.lowSide);
  const pairs = supports.flatMap((support, j) => support.map((i) => [basis[i], others[j]]));
  const roots = connect(matroid.size, pairs);
  return groupBy(range(matroid.size), (element) => roots[element]);
});

export function isConnected(matroid: Matroid): boolean {
  return connectedComponents(matroid).length <= 1;
}

export function loops(matroid: Matroid): number[] {
  return range(matroid.size).filter((element) => matroid.rankOf([element]) === 0);
}
