import { range } from "../common/range.ts";
import { ascending, checkCount, complement, keyOf, type Subset, setOfKey } from "./sets.ts";

/** The flats, numbered by ascending rank from the set of loops to the ground set, and their covering relation. */
export interface FlatLattice {
  sizes: number[];
  ranks: number[];
  /** The flats that cover flat `f` are `covers[firstCover[f]]` up to, but without, `covers[firstCover[f + 1]]`. */
  covers: number[];
  firstCover: number[];
  elements(flat: number): number[];
}

/** The part of a matroid from which its flats are found. */
interface RankOracle {
  size: number;
  rank: number;
  rankOf(set: Subset): number;
  parallelClasses(basis: Subset, outside: Subset): number[][];
}

/** Climbs from the loops: the flats that cover a flat are its unions with the parallel classes of its contraction. */
export function latticeFromCovers(matroid: RankOracle): FlatLattice {
  const { size, rank } = matroid;
  // The subsets of one basis already span this many.
  checkCount(2 ** rank, size, "flats");
  const loops = range(size).filter((element) => matroid.rankOf([element]) === 0);
  const keys = [keyOf(loops)];
  const bases = [""];
  const numbers = new Map<string, number>();
  const covers: number[] = [];
  const firstCover = [0];
  for (let flat = 0; flat < keys.length; flat++) {
    const [elements, basis] = [setOfKey(keys[flat]), setOfKey(bases[flat])];
    const outside = complement(size, elements);
    const classes =
      basis.length === rank ? [] : basis.length === rank - 1 ? [outside] : matroid.parallelClasses(basis, outside);
    for (const added of classes) {
      const key = keyOf(ascending([...elements, ...added]));
      if (!numbers.has(key)) {
        checkCount(keys.length + 1, size, "flats");
        numbers.set(key, keys.length);
        keys.push(key);
        bases.push(keyOf([...basis, added[0]]));
      }
      covers.push(numbers.get(key) as number);
    }
    firstCover.push(covers.length);
  }
  const lengths = (list: string[]): number[] => list.map((key) => key.length);
  return { sizes: lengths(keys), ranks: lengths(bases), covers, firstCover, elements: (flat) => setOfKey(keys[flat]) };
}
