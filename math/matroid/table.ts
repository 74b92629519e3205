/** Small matroids, as the rank of every subset. Subsets are bit masks here. */
import { bitMaskOf, countBits, elementsOf } from "../common/bits.ts";
import type { FlatLattice } from "./lattice.ts";
import { Matroid } from "./matroid.ts";
import { checkCount, type Subset } from "./sets.ts";

/** A table costs 2^size, which beyond a dozen elements pays only where the bases are a fair share of the subsets. */
export function fitsTable(size: number, bases: number): boolean {
  return size <= 12 || (size <= 22 && 2 ** size <= 256 * bases);
}

export class TableMatroid extends Matroid {
  readonly ranks: Uint8Array;

  constructor(size: number, ranks: Uint8Array) {
    super(size, ranks[ranks.length - 1]);
    this.ranks = ranks;
  }

  /** The rank of a set is the most that it shares with a basis. See `isMatroid`. */
  static fromBases(size: number, rank: number, bases: readonly number[]): TableMatroid {
    const ranks = new Uint8Array(1 << size);
    for (const basis of bases) ranks[basis] = rank;
    for (let set = ranks.length - 1; set > 0; set--) {
      const below = ranks[set] - 1;
      if (below > 0) for (let rest = set; rest !== 0; rest &= rest - 1) ranks[set ^ (rest & -rest)] = below;
    }
    for (let set = 1; set < ranks.length; set++) {
      if (ranks[set] > 0) continue;
      let most = 0;
      for (let rest = set; rest !== 0 && most < rank; rest &= rest - 1) {
        most = Math.max(most, ranks[set ^ (rest & -rest)]);
      }
      ranks[set] = most;
    }
    return new TableMatroid(size, ranks);
  }

  /** Augmentation fails exactly where the elements that cannot be added to a set together raise its rank. */
  isMatroid(): boolean {
    const { ranks, rank } = this;
    for (let set = 0; set < ranks.length; set++) {
      if (ranks[set] < rank && ranks[this.closure(set)] !== ranks[set]) return false;
    }
    return true;
  }

  rankOf(set: Subset): number {
    return this.ranks[bitMaskOf(set)];
  }

  closure(set: number): number {
    const { ranks } = this;
    let closure = set;
    for (let rest = (ranks.length - 1) ^ set; rest !== 0; rest &= rest - 1) {
      if (ranks[set | (rest & -rest)] === ranks[set]) closure |= rest & -rest;
    }
    return closure;
  }

  /** In the order of the lattice: by rank, and then the one that has the least element in which two differ. */
  cyclicFlats(): number[] {
    const { ranks, size } = this;
    const flats: number[] = [];
    for (let set = 0; set < ranks.length; set++) {
      // Adding any element raises the rank of a cyclic flat, and removing one does not lower it.
      let element = 0;
      while (element < size && ranks[set ^ (1 << element)] - ranks[set] === ((~set >> element) & 1)) element++;
      if (element === size) flats.push(set);
    }
    return flats.sort((a, b) => ranks[a] - ranks[b] || (a & (a ^ b) & -(a ^ b) ? -1 : 1));
  }

  protected override buildDual(): Matroid {
    const ranks = new Uint8Array(this.ranks.length);
    const all = ranks.length - 1;
    for (let set = 0; set <= all; set++) ranks[set] = countBits(set) + this.ranks[all ^ set] - this.rank;
    return new TableMatroid(this.size, ranks);
  }

  override buildLattice(): FlatLattice {
    const all = this.ranks.length - 1;
    const flats = [this.closure(0)];
    // The number of the flat that a set spans, or 0 while it is unknown: no cover has that number.
    const numbers = new Int32Array(all + 1);
    const covers: number[] = [];
    const firstCover = [0];
    for (let flat = 0; flat < flats.length; flat++) {
      for (let rest = all ^ flats[flat]; rest !== 0; ) {
        const set = flats[flat] | (rest & -rest);
        if (numbers[set] === 0) {
          const closure = this.closure(set);
          numbers[closure] ||= flats.push(closure) - 1;
          numbers[set] = numbers[closure];
        }
        covers.push(numbers[set]);
        rest &= ~flats[numbers[set]];
      }
      firstCover.push(covers.length);
      checkCount(flats.length, this.rank, "flats");
    }
    const ranks = flats.map((flat) => this.ranks[flat]);
    return { sizes: flats.map(countBits), ranks, covers, firstCover, elements: (flat) => elementsOf(flats[flat]) };
  }
}
