/** Girth and Tutte's connectivity. Either may be `Infinity`. */
import type { Matroid } from "../matroid.ts";
import { complement } from "../sets.ts";
import { isConnected, loops } from "./connectivity.ts";
import { cyclicFlats } from "./cyclic-flats.ts";

/** The size of a smallest circuit, which spans a nonempty cyclic flat of the least rank. */
export function girth(matroid: Matroid): number {
  if (loops(matroid).length > 0) return 1;
  return cyclicFlats(matroid).reduce((least, { rank }) => (rank > 0 ? Math.min(least, rank + 1) : least), Infinity);
}

/**
 * The least k for which there is a k-separation: two complementary sets of at least k elements each, whose ranks add
 * up to less than rank + k. If k is below the girth and the dual's girth, neither side can shrink to k elements. So
 * one side can take in its closure and give up its coloops, and is then a cyclic flat.
 */
export function connectivity(matroid: Matroid): number {
  if (!isConnected(matroid)) return 1;
  const { size, rank } = matroid;
  let least = Math.min(...[girth(matroid), girth(matroid.dual)].filter((k) => 2 * k <= size));
  for (const flat of cyclicFlats(matroid)) {
    const rest = complement(size, flat.elements);
    const k = flat.rank + matroid.rankOf(rest) - rank + 1;
    if (k <= Math.min(flat.elements.length, rest.length)) least = Math.min(least, k);
  }
  return least;
}
