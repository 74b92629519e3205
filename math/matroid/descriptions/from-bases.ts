import { bitMaskOf } from "../../common/bits.ts";
import { InvalidObject } from "../../errors.ts";
import { Matroid } from "../matroid.ts";
import {
  checkRank,
  checkSize,
  checkSubset,
  complement,
  keyOf,
  maskOf,
  revlexSubsets,
  type Subset,
  setOfKey,
  show,
  withElement,
  without,
} from "../sets.ts";
import { fitsTable, TableMatroid } from "../table.ts";

export function matroidFromBases(size: number, bases: readonly Subset[]): Matroid {
  checkSize(size);
  return fromCheckedBases(size, checkUniformFamily(size, bases, "BASES"), "BASES");
}

/** The non-bases are the dependent sets whose size is the rank. */
export function matroidFromNonBases(size: number, rank: number, nonBases: readonly Subset[]): Matroid {
  checkRank(size, rank);
  const excluded = checkUniformFamily(size, nonBases, "NON_BASES");
  if (excluded.length > 0 && excluded[0].length !== rank) {
    const details = { property: "NON_BASES", witness: { set: excluded[0], rank } };
    throw new InvalidObject(`A non-basis in rank ${rank} has ${rank} elements, unlike ${show(excluded[0])}`, details);
  }
  const keys = new Set(excluded.map(keyOf));
  const bases = revlexSubsets(size, rank).filter((set) => !keys.has(keyOf(set)));
  return fromCheckedBases(size, bases, "NON_BASES");
}

/** The sets, each ascending, once they are known to be distinct subsets of the ground set. */
export function checkFamily(size: number, family: readonly Subset[], property: string): number[][] {
  const seen = new Set<string>();
  return family.map((elements) => {
    const set = checkSubset(size, elements, property);
    if (seen.size < seen.add(keyOf(set)).size) return set;
    throw new InvalidObject(`${property} lists ${show(set)} twice`, { property, witness: { set } });
  });
}

function checkUniformFamily(size: number, family: readonly Subset[], property: string): number[][] {
  const sets = checkFamily(size, family, property);
  const other = sets.find((set) => set.length !== sets[0].length);
  if (!other) return sets;
  const details = { property, witness: { sets: [sets[0], other] } };
  throw new InvalidObject(`${property} must have one size, unlike ${show(sets[0])} and ${show(other)}`, details);
}

/** For distinct ascending sets of one size, of which only the exchange axiom remains to be checked. */
export function fromCheckedBases(size: number, bases: readonly Subset[], property: string): Matroid {
  if (bases.length === 0) {
    throw new InvalidObject(`A matroid has at least one basis, but ${property} gives none`, { property });
  }
  if (fitsTable(size, bases.length)) {
    const table = TableMatroid.fromBases(size, bases[0].length, bases.map(bitMaskOf));
    if (table.isMatroid()) return table;
  }
  checkExchange(size, bases, property);
  if (2 * bases[0].length <= size) return new BasisMatroid(size, bases);
  const cobases = bases.map((basis) => complement(size, basis));
  return new BasisMatroid(size, cobases).dual;
}

/**
 * Exchange holds exactly when, for each basis B and element x of it, every basis meets the set of all y for which
 * B − x + y is a basis. These sets are the cocircuits, and there are far fewer of them than pairs of bases.
 */
function checkExchange(size: number, bases: readonly Subset[], property: string): void {
  const completions = new Map<string, number[]>();
  for (const basis of bases) {
    for (const element of basis) {
      const key = keyOf(without(basis, element));
      if (!completions.get(key)?.push(element)) completions.set(key, [element]);
    }
  }
  const masks = bases.map(maskOf);
  const checked = new Set<string>();
  for (const [key, cocircuit] of completions) {
    const name = keyOf(cocircuit.sort((a, b) => a - b));
    if (size - cocircuit.length < bases[0].length || checked.has(name)) continue;
    checked.add(name);
    const mask = maskOf(cocircuit);
    const missed = bases[masks.findIndex((basis) => (basis & mask) === 0n)];
    if (!missed) continue;
    const element = cocircuit[0];
    const basis = withElement(setOfKey(key), element);
    throw new InvalidObject(
      `Basis exchange fails: no element of the basis ${show(missed)} can replace ${element} in the basis ${show(basis)}`,
      { property, witness: { bases: [basis, missed], element } },
    );
  }
}

class BasisMatroid extends Matroid {
  readonly #first: Subset;
  readonly #keys: Set<string>;

  constructor(size: number, bases: readonly Subset[]) {
    super(size, bases[0].length);
    this.#first = bases[0];
    this.#keys = new Set(bases.map(keyOf));
  }

  /** Exchanges as many elements of the set as possible into a basis. */
  rankOf(set: Subset): number {
    let basis = this.#first;
    let spare = basis.filter((element) => !set.includes(element));
    for (const element of set) {
      if (spare.length === 0) break;
      if (basis.includes(element)) continue;
      const larger = withElement(basis, element);
      const leaving = spare.find((other) => this.#keys.has(keyOf(without(larger, other))));
      if (leaving === undefined) continue;
      basis = without(larger, leaving);
      spare = without(spare, leaving);
    }
    return this.rank - spare.length;
  }
}
