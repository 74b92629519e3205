/** Matroids made from others. Minors are in `minors.ts`. */
import { range } from "../../common/range.ts";
import { InvalidObject } from "../../errors.ts";
import { type Matroid, OracleMatroid } from "../matroid.ts";
import { checkSize, complement, type Subset } from "../sets.ts";
import { minor } from "./minors.ts";

/** The elements of `second` come after those of `first`. */
export function directSum(first: Matroid, second: Matroid): Matroid {
  const size = first.size + second.size;
  checkSize(size);
  const rankOf = (set: Subset): number =>
    first.rankOf(set.filter((element) => element < first.size)) +
    second.rankOf(set.map((element) => element - first.size).filter((element) => element >= 0));
  return new OracleMatroid(size, first.rank + second.rank, rankOf);
}

/** Its independent sets are those with at most `rank` elements. */
export function truncation(matroid: Matroid, rank = matroid.rank - 1): Matroid {
  if (!Number.isInteger(rank) || rank < 0 || rank > matroid.rank) {
    throw new InvalidObject(`A matroid of rank ${matroid.rank} has no truncation to rank ${rank}`);
  }
  return new OracleMatroid(matroid.size, rank, (set) => Math.min(rank, matroid.rankOf(set)));
}

/** Deletes the loops, and all but the first element of each parallel class. Element i stands for `classes[i]`. */
export function simplification(matroid: Matroid): { matroid: Matroid; classes: number[][] } {
  const nonLoops = range(matroid.size).filter((element) => matroid.rankOf([element]) === 1);
  const classes = matroid.parallelClasses([], nonLoops).sort((a, b) => a[0] - b[0]);
  const kept = classes.map(([first]) => first);
  return { matroid: restriction(matroid, kept), classes };
}

/** The elements keep their order. */
export function restriction(matroid: Matroid, elements: Subset): Matroid {
  return elements.length === matroid.size ? matroid : minor(matroid, complement(matroid.size, elements), []);
}
