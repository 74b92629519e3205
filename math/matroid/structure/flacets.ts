/** Properties that depend on which cyclic flats are connected. */
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import type { Matroid } from "../matroid.ts";
import { compareSets, hasElement, maskOf } from "../sets.ts";
import { connectedComponents } from "./connectivity.ts";
import { type CyclicFlat, contains, cyclicFlats } from "./cyclic-flats.ts";

const byMask = cached((matroid: Matroid) => new Map(cyclicFlats(matroid).map((flat) => [flat.mask, flat])));

/** Whether the minor between two cyclic flats is connected. A separator and its complement would be cyclic flats. */
function isConnectedBetween(matroid: Matroid, lower: CyclicFlat, upper: CyclicFlat): boolean {
  return !cyclicFlats(matroid).some((part) => {
    if (part.rank <= lower.rank || part.rank >= upper.rank || !contains(upper, part) || !contains(part, lower))
      return false;
    const other = byMask(matroid).get((upper.mask ^ part.mask) | lower.mask);
    return other !== undefined && part.rank + other.rank === lower.rank + upper.rank;
  });
}

/** The cyclic flats of positive rank that are connected but for the loops. */
const connectedFlats = cached((matroid: Matroid): CyclicFlat[] => {
  const [loops, ...others] = cyclicFlats(matroid);
  return others.filter((flat) => isConnectedBetween(matroid, loops, flat));
});

/**
 * Fife and Oxley: circuits that meet have nested closures. These closures are connected flats, and in a laminar
 * matroid every connected flat is one, so it is the same to ask that connected flats that meet are nested.
 */
export function isLaminar(matroid: Matroid): boolean {
  const loops = cyclicFlats(matroid)[0].mask;
  return connectedFlats(matroid).every((flat, j, flats) =>
    flats.every((earlier, i) => i >= j || (earlier.mask & flat.mask) === loops || contains(flat, earlier)),
  );
}

/**
 * By rank, the flats that give facets of the matroid polytope other than those of the cube. Within one component they
 * are the proper cyclic flats whose restriction and contraction are both connected. Loops are left out.
 */
export function splitFlacets(matroid: Matroid): number[][][] {
  const loops = cyclicFlats(matroid)[0].mask;
  const flacets = range(matroid.rank).map((): number[][] => []);
  for (const component of connectedComponents(matroid)) {
    const mask = maskOf(component) | loops;
    const top = cyclicFlats(matroid).find((flat) => flat.mask === mask);
    for (const flat of connectedFlats(matroid)) {
      if (!top || flat === top || !contains(top, flat) || !isConnectedBetween(matroid, flat, top)) continue;
      flacets[flat.rank].push(flat.elements.filter((element) => loops === 0n || !hasElement(loops, element)));
    }
  }
  return flacets.map((flats) => flats.sort(compareSets));
}
