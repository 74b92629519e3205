import { range } from "../common/range.ts";
import { TooLarge } from "../errors.ts";

const MAX_UNIVERSE = 2_000_000;

/** Sets of small integers, as ascending lists. */
export type SetList = readonly (readonly number[])[];

/** For each element below `universe`, the positions of the sets that hold it. */
export function transposeSets(sets: SetList, universe: number): number[][] {
  if (universe > MAX_UNIVERSE)
    throw new TooLarge(`The incidences have ${universe} columns; the limit is ${MAX_UNIVERSE}`);
  const holders = range(universe).map((): number[] => []);
  for (let i = 0; i < sets.length; i++) for (const element of sets[i]) holders[element].push(i);
  return holders;
}

export function isSubset(small: readonly number[], large: readonly number[]): boolean {
  let j = 0;
  for (const element of small) {
    while (j < large.length && large[j] < element) j++;
    if (large[j] !== element) return false;
  }
  return true;
}

/** The set in the numbering that gives element `e` the number `position[e]`, without the elements that have none. */
export function renumberSet(set: readonly number[], position: readonly (number | undefined)[]): number[] {
  const image: number[] = [];
  for (const element of set) if (position[element] !== undefined) image.push(position[element]);
  return image.sort((a, b) => a - b);
}

/** The position of each element in a list without repetitions. For a permutation this is its inverse. */
export function positionsIn(list: readonly number[]): number[] {
  const position: number[] = [];
  for (const [i, element] of list.entries()) position[element] = i;
  return position;
}
