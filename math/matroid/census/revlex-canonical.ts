/**
 * The census of Matsumoto, Moriyama, Imai and Bremner represents an isomorphism class by the relabelling whose revlex
 * encoding is greatest, with `0` above `*`. The subsets of the first k elements come first in that order, so a search
 * that chooses the new elements 0, 1, … in turn can compare one stretch of the encoding at each step.
 */
import { range } from "../../common/range.ts";
import { revlexBits } from "../descriptions/revlex.ts";

/** Finds greatest encodings for one size, at most 12, and one positive rank. It holds 1 for `0` and 0 for `*`. */
export class RevlexSearch {
  readonly #size: number;
  readonly #rank: number;
  readonly #subsets: readonly number[];
  /** `choose[k][s]` is the binomial coefficient. */
  readonly #choose: number[][];
  readonly #dependent: Uint8Array;
  readonly #best: Uint8Array;
  /** For each size below the rank, the subsets of the elements chosen so far, in the new revlex order. */
  readonly #images: Int32Array[];
  /** For each element, the earlier ones that can be swapped with it. Only one order of such clones is tried. */
  readonly #clones: Int32Array;

  constructor(size: number, rank: number) {
    this.#size = size;
    this.#rank = rank;
    this.#subsets = revlexBits(size, rank);
    this.#choose = range(size + 1).map((k) => range(rank + 1).map((s) => revlexBits(k, s).length));
    this.#dependent = new Uint8Array(1 << size);
    this.#best = new Uint8Array(this.#subsets.length);
    this.#images = range(rank).map((s) => new Int32Array(this.#choose[size][s]));
    this.#clones = new Int32Array(size);
  }

  isGreatest(marks: ArrayLike<number>): boolean {
    this.#load(marks);
    return this.#extend(0, 0, true);
  }

  greatest(marks: ArrayLike<number>): Uint8Array {
    this.#load(marks);
    this.#extend(0, 0, false);
    return this.#best.slice();
  }

  #load(marks: ArrayLike<number>): void {
    const [subsets, dependent] = [this.#subsets, this.#dependent];
    this.#best.set(marks);
    for (let i = 0; i < subsets.length; i++) dependent[subsets[i]] = marks[i];
    const nonBases = subsets.filter((set) => dependent[set] === 1);
    for (let element = 0; element < this.#size; element++) {
      this.#clones[element] = 0;
      for (let other = 0; other < element; other++) {
        const pair = (1 << element) | (1 << other);
        if (nonBases.every((set) => (set & pair) === 0 || (set & pair) === pair || dependent[set ^ pair] === 1)) {
          this.#clones[element] |= 1 << other;
        }
      }
    }
  }

  /** Tries each unused element at position `k`. With `stopEarly`, returns false at the first improvement. */
  #extend(k: number, used: number, stopEarly: boolean): boolean {
    const rank = this.#rank;
    const choose = this.#choose[k];
    const faces = this.#images[rank - 1];
    const dependent = this.#dependent;
    const best = this.#best;
    const start = choose[rank];
    const length = choose[rank - 1];
    for (let element = this.#size - 1; element >= 0; element--) {
      const bit = 1 << element;
      if ((used & bit) !== 0 || (this.#clones[element] & ~used) !== 0) continue;
      let i = 0;
      while (i < length && dependent[faces[i] | bit] === best[start + i]) i++;
      if (i < length) {
        if (best[start + i] === 1) continue;
        if (stopEarly) return false;
        for (; i < length; i++) best[start + i] = dependent[faces[i] | bit];
        best.fill(0, start + length);
      }
      if (k + 1 === this.#size) continue;
      for (let s = 1; s < rank; s++) {
        const larger = this.#images[s];
        const smaller = this.#images[s - 1];
        for (let j = 0; j < choose[s - 1]; j++) larger[choose[s] + j] = smaller[j] | bit;
      }
      if (!this.#extend(k + 1, used | bit, stopEarly)) return false;
    }
    return true;
  }
}
