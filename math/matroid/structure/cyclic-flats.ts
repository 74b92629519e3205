/** Cyclic flats are the flats that are unions of circuits. With their ranks they determine the matroid. */
import { elementsOf } from "../../common/bits.ts";
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { surveyOfFlats } from "../matrix/choice.ts";
import { flatLattice, type Matroid } from "../matroid.ts";
import { complement, maskOf, type Subset } from "../sets.ts";
import { TableMatroid } from "../table.ts";
import { loops } from "./connectivity.ts";

export interface CyclicFlat {
  elements: Subset;
  mask: bigint;
  rank: number;
}

/** Each comes after those that it contains: the first is the set of loops, and the last lacks just the coloops. */
export const cyclicFlats: (matroid: Matroid) => readonly CyclicFlat[] = cached((matroid) => {
  const { size, lowSide } = matroid;
  if (lowSide !== matroid) {
    const all = (1n << BigInt(size)) - 1n;
    return cyclicFlats(lowSide)
      .map(({ elements, mask, rank }) => ({
        elements: complement(size, elements),
        mask: all ^ mask,
        rank: size - elements.length + rank - lowSide.rank,
      }))
      .reverse();
  }
  const found = surveyOfFlats(matroid)?.cyclic;
  if (found) return found.map(({ elements, rank }) => ({ elements, mask: maskOf(elements), rank }));
  if (matroid instanceof TableMatroid)
    return matroid
      .cyclicFlats()
      .map((set) => ({ elements: elementsOf(set), mask: BigInt(set), rank: matroid.ranks[set] }));
  const lattice = flatLattice(matroid);
  const { sizes, ranks, covers, firstCover } = lattice;
  const hasColoop = sizes.map(() => false);
  const flats: CyclicFlat[] = [];
  for (let flat = 0; flat < sizes.length; flat++) {
    for (let i = firstCover[flat]; i < firstCover[flat + 1]; i++) {
      if (sizes[covers[i]] === sizes[flat] + 1) hasColoop[covers[i]] = true;
    }
    if (hasColoop[flat]) continue;
    const elements = lattice.elements(flat);
    flats.push({ elements, mask: maskOf(elements), rank: ranks[flat] });
  }
  return flats;
});

export function contains(outer: CyclicFlat, inner: CyclicFlat): boolean {
  return outer.elements.length >= inner.elements.length && (outer.mask & inner.mask) === inner.mask;
}

/** No circuit has fewer elements than the rank. */
export function isPaving(matroid: Matroid): boolean {
  return cyclicFlats(matroid).every(({ elements, rank }) => elements.length === 0 || rank >= matroid.rank - 1);
}

export function isSimple(matroid: Matroid): boolean {
  // Testing the pairs is slower while the flats are few, but needs no flats.
  if (matroid.lowSide.rank <= 4)
    return cyclicFlats(matroid).every((flat) => flat.elements.length === 0 || flat.rank >= 2);
  return loops(matroid).length === 0 && matroid.parallelClasses([], range(matroid.size)).length === matroid.size;
}

export function isUniform(matroid: Matroid): boolean {
  return cyclicFlats(matroid).every(({ elements, rank }) => elements.length === 0 || rank === matroid.rank);
}

/** The cyclic flats form a chain. */
export function isNested(matroid: Matroid): boolean {
  return cyclicFlats(matroid).every((flat, i, flats) => i === 0 || contains(flat, flats[i - 1]));
}
