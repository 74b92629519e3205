import { cached } from "../common/cached.ts";
import { type FlatLattice, latticeFromCovers } from "./lattice.ts";
import type { Source } from "./matrix/source.ts";
import { complement, type Subset } from "./sets.ts";

/**
 * A matroid on the elements 0, …, size − 1. A rank function makes a whole matroid; a subclass overrides the other
 * methods only to be faster. The methods trust their arguments: `queries.ts` has the ones that check them.
 */
export abstract class Matroid {
  readonly size: number;
  readonly rank: number;
  /** What the functions made by `cached` have computed. */
  readonly cache: unknown[] = [];
  /** The matrix or the graph that the matroid or its dual came from. */
  source: Source | undefined;
  #dual: Matroid | undefined;

  constructor(size: number, rank: number) {
    this.size = size;
    this.rank = rank;
  }

  /** The elements are distinct, and in any order. */
  abstract rankOf(set: Subset): number;

  get dual(): Matroid {
    if (!this.#dual) {
      const dual = this.buildDual();
      dual.#dual = this;
      dual.source = this.source?.dual();
      this.#dual = dual;
    }
    return this.#dual;
  }

  /** This matroid or its dual, whichever has the lower rank and so, as a rule, the fewer flats. */
  get lowSide(): Matroid {
    return 2 * this.rank <= this.size ? this : this.dual;
  }

  protected buildDual(): Matroid {
    const corank = (set: Subset): number => set.length + this.rankOf(complement(this.size, set)) - this.rank;
    return new OracleMatroid(this.size, this.size - this.rank, corank);
  }

  /** The parallel classes that `outside`, the complement of the flat that `basis` spans, has in the contraction. */
  parallelClasses(basis: Subset, outside: Subset): number[][] {
    const classes: number[][] = [];
    for (const element of outside) {
      const found = classes.find(([first]) => this.rankOf([...basis, first, element]) === basis.length + 1);
      if (found) found.push(element);
      else classes.push([element]);
    }
    return classes;
  }

  buildLattice(): FlatLattice {
    return latticeFromCovers(this);
  }
}

export class OracleMatroid extends Matroid {
  readonly #rankOf: (set: Subset) => number;

  constructor(size: number, rank: number, rankOf: (set: Subset) => number) {
    super(size, rank);
    this.#rankOf = rankOf;
  }

  rankOf(set: Subset): number {
    return this.#rankOf(set);
  }
}

export const flatLattice = cached((matroid: Matroid) => matroid.buildLattice());

/** The greedy algorithm: the first basis of the elements, in the order in which they are given. */
export function greedyBasis(matroid: Matroid, elements: Subset): number[] {
  const basis: number[] = [];
  for (const element of elements) {
    if (basis.length === matroid.rank) break;
    basis.push(element);
    if (matroid.rankOf(basis) < basis.length) basis.pop();
  }
  return basis;
}
