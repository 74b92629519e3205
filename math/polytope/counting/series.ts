/**
 * The generating function of the lattice points of a cone has a pole where all its variables are 1. The poles cancel
 * in the sum over the cones of a polytope, so the count is the sum of the constant terms of Laurent series along one
 * line through that point. The terms are fractions with unrelated denominators, and their sum is an integer of known
 * size, so they are added modulo a larger number.
 */
import { extendedGcd, factorial, type IntegerVector, modulo } from "../../arithmetic/index.ts";
import { range } from "../../common/range.ts";

const PRIME = 2n ** 61n - 1n;

/** A power series in s up to the degree d, over one denominator. It stands for the Laurent series that is s^-d times it. */
export interface Series {
  numerators: bigint[];
  denominator: bigint;
}

export class SeriesRing {
  readonly modulus: bigint;
  readonly #degree: number;
  readonly #inverseFactorials: bigint[];
  /** 1 / k, from k = 1. */
  readonly #reciprocals: bigint[];
  /** k times the coefficient of x^2k in log(x / sinh x). */
  readonly #logarithm: bigint[] = [0n];

  /** The modulus is above `bound`. */
  constructor(degree: number, bound: bigint) {
    this.modulus = PRIME;
    while (this.modulus <= bound) this.modulus *= PRIME;
    this.#degree = degree;
    this.#inverseFactorials = range(degree + 2).map((k) => this.#invert(factorial(k)));
    this.#reciprocals = range(degree + 1).map((k) => (k === 0 ? 0n : this.#invert(BigInt(k))));
    // Newton's identities, for sinh x / x, which is the sum of x^2k / (2k + 1)!.
    for (let n = 1; 2 * n <= degree; n++) {
      let sum = BigInt(n) * this.#inverseFactorials[2 * n + 1];
      for (let k = 1; k < n; k++) sum += this.#logarithm[k] * this.#inverseFactorials[2 * (n - k) + 1];
      this.#logarithm.push(-sum % this.modulus);
    }
  }

  static isInvertible(value: bigint): boolean {
    return value % PRIME !== 0n;
  }

  #invert(value: bigint): bigint {
    return extendedGcd(modulo(value, this.modulus), this.modulus).x;
  }

  zero(): Series {
    return { numerators: new Array<bigint>(this.#degree + 1).fill(0n), denominator: 1n };
  }

  /** The product over the values b of bs / sinh(bs), as the coefficients of the even powers of s. */
  #toddSeries(values: IntegerVector): bigint[] {
    const squares = values.map((value) => value * value);
    const terms = [0n];
    const series = [1n];
    for (let n = 1, powers = squares; n < this.#logarithm.length; n++) {
      if (n > 1) powers = powers.map((power, j) => power * squares[j]);
      terms.push((this.#logarithm[n] * powers.reduce((sum, power) => sum + power)) % this.modulus);
      let sum = 0n;
      for (let k = 1; k <= n; k++) sum += terms[k] * series[n - k];
      series.push((sum * this.#reciprocals[n]) % this.modulus);
    }
    return series;
  }

  /**
   * Adds `sign` times the sum of e^(us) over some numbers u, over the product of -2 sinh(bs) over the `values` b.
   * `powerSums` has the sums of the powers of the numbers u.
   */
  addCone(total: Series, sign: bigint, powerSums: bigint[], values: IntegerVector): void {
    const { modulus } = this;
    const todd = this.#toddSeries(values);
    const exponentials = powerSums.map((sum, k) => (sum * this.#inverseFactorials[k]) % modulus);
    const denominator = values.reduce((product, value) => product * -2n * value, sign) % modulus;
    for (let k = 0; k <= this.#degree; k++) {
      let numerator = exponentials[k];
      for (let n = 1; 2 * n <= k; n++) numerator += todd[n] * exponentials[k - 2 * n];
      total.numerators[k] = (total.numerators[k] * denominator + numerator * total.denominator) % modulus;
    }
    total.denominator = (total.denominator * denominator) % modulus;
  }

  /** For each shift u, the constant term of e^(us) times the series. */
  constantTerms({ numerators, denominator }: Series, shifts: bigint[]): bigint[] {
    const scale = this.#invert(denominator);
    const coefficients = numerators.map((numerator, k) => numerator * this.#inverseFactorials[this.#degree - k]);
    return shifts.map((shift) => (scale * coefficients.reduce((sum, term) => sum * shift + term)) % this.modulus);
  }
}
