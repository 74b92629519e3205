/** Questions about subsets that a caller names. Each checks its arguments. */
import { compareIntegers, type Ratio } from "../arithmetic/index.ts";
import { range } from "../common/range.ts";
import { InvalidObject } from "../errors.ts";
import { greedyBasis, type Matroid } from "./matroid.ts";
import { ascending, checkSubset } from "./sets.ts";

export function rankOf(matroid: Matroid, set: Iterable<number>): number {
  return matroid.rankOf(checkSubset(matroid.size, set));
}

export function isIndependent(matroid: Matroid, set: Iterable<number>): boolean {
  const elements = checkSubset(matroid.size, set);
  return matroid.rankOf(elements) === elements.length;
}

/** The lexicographically first maximal independent subset. */
export function basisOf(matroid: Matroid, set: Iterable<number>): number[] {
  return greedyBasis(matroid, checkSubset(matroid.size, set));
}

export function closureOf(matroid: Matroid, set: Iterable<number>): number[] {
  const basis = basisOf(matroid, set);
  return range(matroid.size).filter((e) => basis.includes(e) || matroid.rankOf([...basis, e]) === basis.length);
}

/** By the greedy algorithm. Among bases of equal weight it gives the lexicographically first. */
export function maximumWeightBasis(matroid: Matroid, weights: readonly Ratio[]): number[] {
  if (weights.length !== matroid.size) {
    throw new InvalidObject(`There must be a weight for each of the ${matroid.size} elements, not ${weights.length}`);
  }
  if (weights.some(({ denominator }) => denominator <= 0n)) throw new InvalidObject("The weights must be finite");
  const heavierFirst = (a: number, b: number): number =>
    compareIntegers(weights[b].numerator * weights[a].denominator, weights[a].numerator * weights[b].denominator);
  return ascending(greedyBasis(matroid, range(matroid.size).sort(heavierFirst)));
}
