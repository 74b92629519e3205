import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { type Matroid, OracleMatroid } from "../matroid.ts";
import { checkCount, checkSize, checkSubset, compareSets, complement, hasElement, type Subset } from "../sets.ts";
import { type CyclicFlat, contains, cyclicFlats } from "../structure/cyclic-flats.ts";
import { bases } from "../structure/families.ts";

/** A set is independent when its elements can be matched to distinct sets of the presentation that hold them. */
export function matroidFromPresentation(size: number, presentation: readonly Subset[]): Matroid {
  checkSize(size);
  checkCount(presentation.length, size, "sets");
  const setsOf = range(size).map((): number[] => []);
  for (const [i, set] of presentation.entries()) {
    for (const element of checkSubset(size, set, "TRANSVERSAL_PRESENTATION")) setsOf[element].push(i);
  }
  const rankOf = (set: Subset): number => {
    const matched = new Map<number, number>();
    const augment = (element: number, visited: Set<number>): boolean => {
      const found =
        setsOf[element].find((i) => !matched.has(i)) ??
        setsOf[element].find((i) => !visited.has(i) && augment(matched.get(i) as number, visited.add(i)));
      if (found !== undefined) matched.set(found, element);
      return found !== undefined;
    };
    return set.filter((element) => augment(element, new Set())).length;
  };
  return new OracleMatroid(size, rankOf(range(size)), rankOf);
}

interface Weighted {
  flat: CyclicFlat;
  weight: number;
}

/**
 * The sets of a maximal presentation are complements of cyclic flats, and a cyclic flat of rank k meets exactly k of
 * them. That fixes their multiplicities from the top down. The matroid is transversal when none is negative and every
 * set meets as many as its rank: the criterion of Mason and Ingleton. Otherwise the result is false.
 */
const multiplicities = cached((matroid: Matroid): Weighted[] | false => {
  const weighted: Weighted[] = [];
  for (const flat of cyclicFlats(matroid).toReversed()) {
    let weight = matroid.rank - flat.rank;
    for (const above of weighted) if (contains(above.flat, flat)) weight -= above.weight;
    if (weight < 0) return false;
    if (weight > 0) weighted.push({ flat, weight });
  }
  if (weighted.length > 16) {
    // There are then more intersections than there are likely to be bases.
    const candidate = matroidFromPresentation(matroid.size, presentationOf(matroid, weighted));
    return bases(matroid).every((basis) => candidate.rankOf(basis) === matroid.rank) && weighted;
  }
  const intersectionsFit = (set: Subset, missed: number, from: number): boolean =>
    matroid.rankOf(set) + missed <= matroid.rank &&
    (set.length === 0 ||
      weighted.every(({ flat, weight }, i) => {
        if (i < from) return true;
        return intersectionsFit(
          set.filter((element) => hasElement(flat.mask, element)),
          missed + weight,
          i + 1,
        );
      }));
  return weighted.every(({ flat, weight }, i) => intersectionsFit(flat.elements, weight, i + 1)) && weighted;
});

function presentationOf(matroid: Matroid, weighted: Weighted[]): number[][] {
  return weighted.flatMap(({ flat, weight }) => range(weight).map(() => complement(matroid.size, flat.elements)));
}

export function isTransversal(matroid: Matroid): boolean {
  return multiplicities(matroid) !== false;
}

/** The one presentation by `rank` sets in which no set can grow, if the matroid is transversal. */
export function maximalPresentation(matroid: Matroid): number[][] | undefined {
  const weighted = multiplicities(matroid);
  return weighted ? presentationOf(matroid, weighted).sort(compareSets) : undefined;
}
