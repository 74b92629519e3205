/**
 * An exhaustive search for a representation over a finite field. The first basis gets the unit vectors, and the
 * coordinates of the other elements are chosen one at a time. A determinant is linear in the coordinate that
 * completes it, so it either fixes that coordinate, for a non-basis, or excludes one value, for a basis.
 */
import type { FiniteField } from "../../arithmetic/finite-field.ts";
import { lowestBit } from "../../common/bits.ts";
import { range } from "../../common/range.ts";
import { withElement } from "../sets.ts";
import { keptBySize, revlexPosition, subsetTable } from "../subset-table.ts";
import type { Frame } from "./frames.ts";

/** One term of a determinant: a coordinate of the set's last element, times the determinant of an earlier set. */
interface Term {
  coordinate: number;
  cofactor: number;
  negated: boolean;
}

/** A set whose determinant is known once a coordinate is. `last` is the term with that coordinate. */
interface Determinant {
  position: number;
  last: Term;
  earlier: Term[];
}

/** A nonzero coordinate. Coordinate i of element j has the number `(j - rank) * rank + i`. */
interface Step {
  coordinate: number;
  /** Whether scaling makes it 1. */
  normalised: boolean;
  nonBases: Determinant[];
  bases: Determinant[];
}

/** Laplace's expansion of each set's determinant along its last element. */
const expansions = keptBySize((size, rank): Term[][] =>
  subsetTable(size, rank).map((set, position) => {
    const [rest, last] = [set.slice(0, -1), set[rank - 1]];
    const missing = position === 0 ? [] : range(rank).filter((i) => !rest.includes(i));
    return missing.map((i) => ({
      coordinate: (last - rank) * rank + i,
      cofactor: revlexPosition(withElement(rest, i)),
      negated: rest.filter((element) => element > i).length % 2 === 1,
    }));
  }),
);

/** Leaves out the terms that the matroid makes zero, so that each determinant is tested as early as it can be. */
function stepsOf({ size, rank, isBasis, exchanges, normalised }: Frame): Step[] {
  const positions = exchanges.flat();
  const steps = positions.map(
    (position, coordinate): Step => ({ coordinate, normalised: normalised.has(position), nonBases: [], bases: [] }),
  );
  for (const [position, terms] of expansions(size, rank).entries()) {
    const earlier = terms.filter(({ coordinate, cofactor }) => isBasis[positions[coordinate]] & isBasis[cofactor]);
    const last = earlier.pop();
    if (last) steps[last.coordinate][isBasis[position] ? "bases" : "nonBases"].push({ position, last, earlier });
  }
  return steps.filter(({ coordinate }) => isBasis[positions[coordinate]]);
}

/** Returns a function that gives a vector for each element of the frame, if there is a representation over the field. */
export function representationSearch(frame: Frame): (field: FiniteField) => number[][] | undefined {
  const { size, rank } = frame;
  const steps = stepsOf(frame);
  return ({ order: q, sum, product, negative, inverse }) => {
    const coordinates = new Uint8Array((size - rank) * rank);
    const determinants = new Uint8Array(frame.isBasis.length).fill(1, 0, 1);
    /** For each determinant, the sum of its earlier terms. */
    const offsets = new Uint8Array(determinants.length);
    const factor = ({ cofactor, negated }: Term): number =>
      negated ? negative[determinants[cofactor]] : determinants[cofactor];

    /** The value of the last coordinate for which the determinant is zero, as a bit. */
    const rootOf = ({ position, last, earlier }: Determinant): number => {
      let offset = 0;
      for (const term of earlier) offset = sum[offset * q + product[coordinates[term.coordinate] * q + factor(term)]];
      offsets[position] = offset;
      return 1 << product[negative[offset] * q + inverse[factor(last)]];
    };

    const choose = (next: number): boolean => {
      if (next === steps.length) return true;
      const { coordinate, normalised, nonBases, bases } = steps[next];
      // The values that remain possible, as bits. Zero is never among them.
      let values = normalised ? 2 : (1 << q) - 2;
      for (let k = 0; k < nonBases.length && values !== 0; k++) values &= rootOf(nonBases[k]);
      for (let k = 0; k < bases.length && values !== 0; k++) values &= ~rootOf(bases[k]);
      for (; values !== 0; values &= values - 1) {
        const value = lowestBit(values);
        coordinates[coordinate] = value;
        for (const { position, last } of bases)
          determinants[position] = sum[offsets[position] * q + product[value * q + factor(last)]];
        if (choose(next + 1)) return true;
      }
      return false;
    };

    if (!choose(0)) return undefined;
    return range(size).map((j) =>
      range(rank).map((i) => (j < rank ? Number(i === j) : coordinates[(j - rank) * rank + i])),
    );
  };
}
