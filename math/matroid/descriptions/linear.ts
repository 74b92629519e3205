import { type IntegerMatrix, transpose } from "../../arithmetic/index.ts";
import { InvalidObject, TooLarge } from "../../errors.ts";
import type { FlatLattice } from "../lattice.ts";
import { surveyOfFlats } from "../matrix/choice.ts";
import { eliminate, kernelRows, leading, normalise, reduceRows, type Vector } from "../matrix/rows.ts";
import { Source } from "../matrix/source.ts";
import { Matroid } from "../matroid.ts";
import { checkCount, checkSize, groupBy, type Subset } from "../sets.ts";

/**
 * The matroid of integer vectors, one for each element, over the rationals or, with a prime `characteristic`, over
 * the field of that many elements. Scale rational vectors to integers first.
 */
export function matroidFromVectors(vectors: IntegerMatrix, characteristic = 0): Matroid {
  checkSize(vectors.length);
  if (vectors.some((vector) => vector.length !== vectors[0].length)) {
    throw new InvalidObject("The vectors must have one length", { property: "VECTORS" });
  }
  if (characteristic !== 0) checkPrime(characteristic);
  return new LinearMatroid(vectors.length, transpose(vectors), BigInt(characteristic));
}

function checkPrime(p: number): void {
  if (p >= 2 ** 32) throw new TooLarge("The characteristic must be below 2^32");
  let prime = Number.isInteger(p) && p >= 2;
  for (let divisor = 2; prime && divisor * divisor <= p; divisor++) prime = p % divisor !== 0;
  if (!prime) throw new InvalidObject(`The characteristic must be a prime, not ${p}`, { property: "CHARACTERISTIC" });
}

/** The elements are the columns of a matrix. */
export class LinearMatroid extends Matroid {
  readonly #p: bigint;
  readonly #rows: Vector[];
  readonly #columns: Vector[];
  /** The columns after each step of the last contraction. The next one mostly starts with the same elements. */
  readonly #steps: { element: number; columns: Vector[] }[] = [];

  constructor(size: number, rows: readonly Vector[], p: bigint) {
    const reduced = reduceRows(rows, p);
    super(size, reduced.length);
    this.#p = p;
    this.#rows = reduced;
    this.source = new Source(size, p, () => reduced);
    this.#columns = transpose(reduced, size).map((column) => normalise(column, p));
  }

  rankOf(set: Subset): number {
    let rank = 0;
    let rest = set.map((element) => this.#columns[element]);
    for (let pivot = rest.pop(); pivot && rank < this.rank; pivot = rest.pop()) {
      if (leading(pivot) < 0) continue;
      rest = eliminate(rest, pivot, this.#p);
      rank++;
    }
    return rank;
  }

  override parallelClasses(basis: Subset, outside: Subset): number[][] {
    let columns = this.#columns;
    for (const [i, element] of basis.entries()) {
      if (this.#steps[i]?.element !== element) {
        this.#steps.length = i;
        this.#steps.push({ element, columns: eliminate(columns, columns[element], this.#p) });
      }
      columns = this.#steps[i].columns;
    }
    return groupBy(outside, (element) => columns[element].join());
  }

  /** The walk tells at once when the flats are too many to store. */
  override buildLattice(): FlatLattice {
    checkCount(surveyOfFlats(this)?.flats ?? 0, this.size, "flats");
    return super.buildLattice();
  }

  /** The kernel represents the dual. */
  protected override buildDual(): Matroid {
    return new LinearMatroid(this.size, kernelRows(this.#rows, this.size), this.#p);
  }
}
