/**
 * The census represents a class by its greatest chirotope, where signs are read in revlex order and + > − > 0. The
 * subsets of the first k elements come first in that order, so a search that chooses the new elements 0, 1, … and
 * their orientations in turn can compare one stretch of the signs at each step.
 */
import { binomial } from "../arithmetic/index.ts";
import { countBits } from "../common/bits.ts";
import { range } from "../common/range.ts";
import { revlexBits } from "../matroid/descriptions/revlex.ts";

/** The place of a sign in the order, at `sign + 1`. */
const HEIGHT = [1, 0, 2];

/** Returns a test of whether signs in revlex order are the greatest of their class. The rank is at least 2. */
export function greatestTest(size: number, rank: number): (signs: Int8Array) => boolean {
  const subsets = revlexBits(size, rank);
  const choose = range(size + 1).map((k) => range(rank + 1).map((s) => (s > k ? 0 : Number(binomial(k, s)))));
  const byMask = new Int8Array(1 << size);
  // For each size below the rank, the subsets of the new elements so far, in revlex order: the old elements as a mask,
  // and the sign that sorting and reorienting them gives. The sign of the empty set negates the whole chirotope.
  const masks = range(rank).map((s) => new Int32Array(choose[size][s]));
  const factors = range(rank).map((s) => new Int8Array(choose[size][s]));
  const [faces, faceFactors] = [masks[rank - 1], factors[rank - 1]];
  // Sorting an element into a set passes the greater elements, so it has the sign `parities[set >> element]`.
  const parities = Int8Array.from(byMask, (_, mask) => 1 - 2 * (countBits(mask) & 1));

  /** Whether no choice of the elements from position k on gives greater signs. */
  const extend = (signs: Int8Array, k: number, used: number): boolean => {
    if (k === size) return true;
    const below = choose[k];
    const start = below[rank];
    const length = below[rank - 1];
    for (let element = size - 1; element >= 0; element--) {
      const bit = 1 << element;
      if ((used & bit) !== 0) continue;
      // Reversing every element keeps the chirotope or negates it, so the first one need not be reversed.
      for (let direction = 1; direction >= (k === 0 ? 1 : -1); direction -= 2) {
        let difference = 0;
        for (let i = 0; i < length && difference === 0; i++) {
          const sign = byMask[faces[i] | bit] * faceFactors[i] * parities[faces[i] >> element] * direction;
          difference = HEIGHT[sign + 1] - HEIGHT[signs[start + i] + 1];
        }
        if (difference > 0) return false;
        if (difference < 0) continue;
        for (let s = 1; s < rank; s++) {
          for (let j = 0; j < below[s - 1]; j++) {
            const smaller = masks[s - 1][j];
            masks[s][below[s] + j] = smaller | bit;
            factors[s][below[s] + j] = factors[s - 1][j] * parities[smaller >> element] * direction;
          }
        }
        if (!extend(signs, k + 1, used | bit)) return false;
      }
    }
    return true;
  };

  return (signs) => {
    for (const [i, mask] of subsets.entries()) byMask[mask] = signs[i];
    return [1, -1].every((overall) => {
      factors[0][0] = overall;
      return extend(signs, 0, 0);
    });
  };
}
