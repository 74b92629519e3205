/**
 * Orderly generation of oriented matroids, up to relabelling and reorientation. Each class is represented by its
 * greatest chirotope, in the order of `greatest.ts`, and each list descends. Deleting the last element of a greatest
 * chirotope leaves a greatest one, so each class arises once: as a single-element extension that is itself greatest.
 */
import { range } from "../common/range.ts";
import { InvalidObject, TooLarge } from "../errors.ts";
import { revlexPosition, subsetTable } from "../matroid/subset-table.ts";
import { canCancel } from "./axioms.ts";
import { OrientedMatroid } from "./chirotope.ts";
import { greatestTest } from "./greatest.ts";
import { type Relation, relationsBySet } from "./relations.ts";

/** The uniform oriented matroids of rank 3, which are the simple arrangements of pseudolines. */
export function enumerateUniformRank3(size: number): OrientedMatroid[] {
  return enumerate(size, 3, 9, [1, -1]);
}

export function enumerateUniformRank4(size: number): OrientedMatroid[] {
  return enumerate(size, 4, 8, [1, -1]);
}

/** The oriented matroids of rank 3 without loops and parallel elements, which are all arrangements of pseudolines. */
export function enumerateSimpleRank3(size: number): OrientedMatroid[] {
  return enumerate(size, 3, 8, [1, -1, 0]);
}

/** `values` are the signs that may occur, from the greatest. */
function enumerate(size: number, rank: number, largest: number, values: number[]): OrientedMatroid[] {
  if (!Number.isInteger(size) || size < rank)
    throw new InvalidObject(`Rank ${rank} needs at least ${rank} elements, not ${size}`);
  if (size > largest) throw new TooLarge(`These oriented matroids are enumerated on at most ${largest} elements`);
  let level: Int8Array[] = [Int8Array.of(1)];
  for (let n = rank + 1; n <= size; n++) level = greatestExtensions(level, n, rank, values);
  return level.map((signs) => new OrientedMatroid(size, rank, (set) => signs[revlexPosition(set)]));
}

/**
 * Chooses the signs of the sets with the new element in turn, and tests each three-term relation once its signs are
 * known. For a uniform parent, and for a simple one of rank 3, these relations alone make the extension a chirotope.
 */
function greatestExtensions(parents: Int8Array[], size: number, rank: number, values: number[]): Int8Array[] {
  const subsets = subsetTable(size, rank);
  const completedBy = relationsBySet(size, rank).map((relations, position) =>
    relations.filter((relation) => Math.max(...relation) === position),
  );
  const signs = new Int8Array(subsets.length);
  const term = (relation: Relation, k: number): number => signs[relation[2 * k]] * signs[relation[2 * k + 1]];
  const holds = (relation: Relation): boolean => canCancel(term(relation, 0), -term(relation, 1), term(relation, 2));
  const first = parents[0].length;
  const isSimple = (): boolean =>
    range(size - 1).every((old) => subsets.some((set, k) => k >= first && signs[k] !== 0 && set.includes(old)));
  const isGreatest = greatestTest(size, rank);
  const found: Int8Array[] = [];
  const choose = (next: number, allZero: boolean): void => {
    if (next === signs.length) {
      if (isSimple() && isGreatest(signs)) found.push(signs.slice());
      return;
    }
    for (const value of values) {
      // Reorienting the new element makes its first nonzero sign positive.
      if (allZero && value < 0) continue;
      signs[next] = value;
      if (completedBy[next].every(holds)) choose(next + 1, allZero && value === 0);
    }
  };
  for (const parent of parents) {
    signs.set(parent);
    choose(first, true);
  }
  return found;
}
