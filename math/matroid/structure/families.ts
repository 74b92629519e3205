/** The sets of each kind, listed. Each list is in lexicographic order, unless it says otherwise. */
import { range } from "../../common/range.ts";
import { InvalidObject } from "../../errors.ts";
import { countCircuits } from "../invariants/counts.ts";
import { flatLattice, type Matroid } from "../matroid.ts";
import { checkCount, compareSets, complement, revlexSubsets, type Subset, without } from "../sets.ts";
import { cyclicFlats } from "./cyclic-flats.ts";

/** All independent sets, or those with `length` elements. */
export function independentSets(matroid: Matroid, length?: number): number[][] {
  if (length !== undefined && !(Number.isInteger(length) && length >= 0)) {
    throw new InvalidObject(`A set cannot have ${length} elements`);
  }
  const found: number[][] = [];
  // Each candidate can be added to the set, and comes after its elements.
  const grow = (set: number[], candidates: Subset): void => {
    if (length === undefined || set.length === length) checkCount(found.push(set), set.length, "independent sets");
    if (set.length === length) return;
    for (const [i, element] of candidates.entries()) {
      const larger = [...set, element];
      const later = larger.length === length || larger.length === matroid.rank ? [] : candidates.slice(i + 1);
      if (length !== undefined && larger.length < length && matroid.rankOf([...larger, ...later]) < length) return;
      grow(
        larger,
        later.filter((other) => matroid.rankOf([...larger, other]) > larger.length),
      );
    }
  };
  grow(
    [],
    range(matroid.size).filter((element) => matroid.rankOf([element]) === 1),
  );
  return found;
}

function complements(size: number, sets: readonly Subset[]): number[][] {
  checkCount(sets.length, size - (sets[0]?.length ?? 0), "sets");
  return sets.map((set) => complement(size, set)).sort(compareSets);
}

export function bases(matroid: Matroid): number[][] {
  if (matroid.lowSide !== matroid) return complements(matroid.size, bases(matroid.dual));
  return independentSets(matroid, matroid.rank);
}

export function nonBases(matroid: Matroid): number[][] {
  const { size, rank } = matroid;
  if (matroid.lowSide !== matroid) return complements(size, nonBases(matroid.dual));
  return revlexSubsets(size, rank)
    .filter((set) => matroid.rankOf(set) < rank)
    .sort(compareSets);
}

export function circuits(matroid: Matroid): number[][] {
  if (matroid.lowSide !== matroid) return complements(matroid.size, hyperplanes(matroid.dual));
  checkCount(countCircuits(matroid), matroid.rank + 1, "circuits");
  const found: number[][] = [];
  const grow = (set: number[], candidates: Subset): void => {
    const free: number[] = [];
    for (const element of candidates) {
      const larger = [...set, element];
      if (matroid.rankOf(larger) > set.length) free.push(element);
      else if (set.every((other) => matroid.rankOf(without(larger, other)) === set.length)) found.push(larger);
    }
    for (const [i, element] of free.entries()) grow([...set, element], free.slice(i + 1));
  };
  // The largest cyclic flat is the union of the circuits.
  grow([], cyclicFlats(matroid).at(-1)?.elements ?? []);
  return found.sort(compareSets);
}

export function hyperplanes(matroid: Matroid): number[][] {
  if (matroid.lowSide !== matroid) return complements(matroid.size, circuits(matroid.dual));
  return flatsOfRank(matroid, matroid.rank - 1);
}

export function flatsOfRank(matroid: Matroid, rank: number): number[][] {
  const lattice = flatLattice(matroid);
  return lattice.ranks.flatMap((other, flat) => (other === rank ? [lattice.elements(flat)] : [])).sort(compareSets);
}

/** By rank, and lexicographically within a rank. */
export function flats(matroid: Matroid): number[][] {
  return range(matroid.rank + 1).flatMap((rank) => flatsOfRank(matroid, rank));
}
