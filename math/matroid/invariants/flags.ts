/**
 * Flags are the chains of flats that start at the loops and skip no rank. Their numbers, by the sizes of their flats,
 * are the catenary data of Bonin and Kung, "The G-invariant and catenary data of a matroid". The tree of these
 * numbers is tiny beside the lattice, and determines every count that we give, for the dual too.
 */
import { cached } from "../../common/cached.ts";
import { TooLarge } from "../../errors.ts";
import { flatLattice, type Matroid } from "../matroid.ts";
import { checkCount } from "../sets.ts";

/** The flags whose flats have one sequence of sizes. `rank` and `size` are those of the last flat. */
export interface FlagType {
  /** The position in `flagTypes` of the type without the last flat, or -1. */
  parent: number;
  rank: number;
  size: number;
  count: number;
}

const MAX_ENTRIES = 4_000_000;

/** Each type comes after its parent. */
export const flagTypes = cached((matroid: Matroid): FlagType[] => {
  const { sizes, covers, firstCover } = flatLattice(matroid);
  const types: FlagType[] = [{ parent: -1, rank: 0, size: sizes[0], count: 0 }];
  const children: number[][] = [[]];
  // For each flat, a linked list of the types of the flags that end in it, with their numbers.
  const head: number[] = sizes.map((_, flat) => (flat === 0 ? 0 : -1));
  const [next, typeOf, countOf] = [[-1], [0], [1]];
  for (let flat = 0; flat < sizes.length; flat++) {
    for (let entry = head[flat]; entry >= 0; entry = next[entry]) {
      const parent = typeOf[entry];
      types[parent].count += countOf[entry];
      for (let i = firstCover[flat]; i < firstCover[flat + 1]; i++) {
        const cover = covers[i];
        let type = children[parent][sizes[cover]];
        if (type === undefined) {
          type = types.push({ parent, rank: types[parent].rank + 1, size: sizes[cover], count: 0 }) - 1;
          children[parent][sizes[cover]] = type;
          children.push([]);
          checkCount(types.length, 4 * matroid.size, "types of flags");
        }
        let found = head[cover];
        while (found >= 0 && typeOf[found] !== type) found = next[found];
        if (found >= 0) countOf[found] += countOf[entry];
        else {
          next.push(head[cover]);
          typeOf.push(type);
          head[cover] = countOf.push(countOf[entry]) - 1;
        }
      }
    }
    if (next.length > MAX_ENTRIES) throw new TooLarge(`Counting flags needs more than ${MAX_ENTRIES} entries`);
  }
  // Counts only grow, so a sum that was ever rounded leaves a total beyond the safe integers.
  if (types.some(({ count }) => !Number.isSafeInteger(count))) throw new TooLarge("There are 2^53 flags or more");
  return types;
});
