/**
 * Matroids that a caller defines by a function on subsets. The constructors trust the function, since checking it
 * means calling it on every subset; `checkRankFunction` and `checkIndependence` do that.
 */
import { countBits, elementsOf } from "../../common/bits.ts";
import { range } from "../../common/range.ts";
import { InvalidObject, TooLarge } from "../../errors.ts";
import { type Matroid, OracleMatroid } from "../matroid.ts";
import { ascending, checkRank, checkSize, show } from "../sets.ts";

/** The function gets ascending lists of the numbers 0, …, size − 1. */
export function matroidFromRankFunction(size: number, rankOf: (set: number[]) => number): Matroid {
  checkSize(size);
  const rank = rankOf(range(size));
  checkRank(size, rank);
  return new OracleMatroid(size, rank, (set) => rankOf(ascending(set)));
}

export function matroidFromIndependence(size: number, isIndependent: (set: number[]) => boolean): Matroid {
  const grow = (basis: number[], element: number): number[] =>
    isIndependent([...basis, element]) ? [...basis, element] : basis;
  return matroidFromRankFunction(size, (set) => set.reduce(grow, []).length);
}

const MAX_CHECKED = 20;

/** The function's value on each subset, by bit mask. */
function tabulate<T>(size: number, value: (set: number[]) => T): T[] {
  checkSize(size);
  if (size > MAX_CHECKED) throw new TooLarge(`A function is checked on at most ${MAX_CHECKED} elements`);
  return range(1 << size).map((set) => value(elementsOf(set)));
}

const named = (set: number): string => show(elementsOf(set));
const broken = (message: string, ...sets: number[]): InvalidObject =>
  new InvalidObject(message, { witness: { sets: sets.map(elementsOf) } });

/** Throws `InvalidObject` unless the rank starts at 0, rises by 0 or 1 with each element, and is submodular. */
export function checkRankFunction(size: number, rankOf: (set: number[]) => number): void {
  const ranks = tabulate(size, rankOf);
  if (ranks[0] !== 0) throw broken(`The empty set has rank 0, not ${ranks[0]}`, 0);
  for (const [set, rank] of ranks.entries()) {
    const larger = elementsOf((ranks.length - 1) ^ set).map((element) => set | (1 << element));
    const jump = larger.find((other) => ranks[other] !== rank && ranks[other] !== rank + 1);
    if (jump)
      throw broken(`The rank goes from ${rank} on ${named(set)} to ${ranks[jump]} on ${named(jump)}`, set, jump);
    const level = larger.filter((other) => ranks[other] === rank);
    for (const a of level) {
      const b = level.find((other) => ranks[a | other] > rank);
      if (b) throw broken(`The rank is not submodular on ${named(a)} and ${named(b)}`, a, b);
    }
  }
}

/** Throws `InvalidObject` unless the empty set and the subsets of independent sets are independent, and these augment. */
export function checkIndependence(size: number, isIndependent: (set: number[]) => boolean): void {
  const independent = tabulate(size, isIndependent);
  if (!independent[0]) throw broken("The empty set must be independent", 0);
  // A largest independent subset of each set.
  const largest: number[] = [];
  for (let set = 0; set < independent.length; set++) {
    const smaller = elementsOf(set).map((element) => set ^ (1 << element));
    const gap = independent[set] ? smaller.find((other) => !independent[other]) : undefined;
    if (gap) throw broken(`${named(set)} is independent, but its subset ${named(gap)} is not`, set, gap);
    const best = (a: number, b: number): number => (countBits(largest[b]) > countBits(a) ? largest[b] : a);
    largest.push(independent[set] ? set : smaller.reduce(best, 0));
  }
  for (let set = 0; set < independent.length; set++) {
    if (!independent[set]) continue;
    const blocked = range(size).reduce((span, e) => (independent[set | (1 << e)] ? span : span | (1 << e)), set);
    const rival = largest[blocked];
    if (countBits(rival) > countBits(set))
      throw broken(`No element of ${named(rival)} can be added to ${named(set)}`, set, rival);
  }
}
