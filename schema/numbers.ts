/** A rational in lowest terms with a positive denominator, or `1/0` and `-1/0` for polymake's `inf` and `-inf`. */
export class Exact {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    const divisor = denominator === 1n ? 1n : gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
    this.numerator = numerator / divisor;
    this.denominator = denominator / divisor;
  }

  get isInteger(): boolean {
    return this.denominator === 1n;
  }

  get isFinite(): boolean {
    return this.denominator !== 0n;
  }

  compare(other: Exact): number {
    const difference =
      this.denominator === other.denominator
        ? this.numerator - other.numerator
        : this.numerator * other.denominator - other.numerator * this.denominator;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  toString(): string {
    if (!this.isFinite) return this.numerator < 0n ? "-inf" : "inf";
    return this.isInteger ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }
}

/**
 * The `gcd` of `math/arithmetic` converts to machine numbers, which takes up to three times as long as this loop on
 * the numbers of at most 15 digits that most queries hold.
 */
function gcd(first: bigint, second: bigint): bigint {
  let a = first < 0n ? -first : first;
  let b = second < 0n ? -second : second;
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

/** The most digits in one number. Euclid's algorithm is quadratic in them. */
export const MAX_DIGITS = 10_000;

const POLYMAKE_NUMBER = /^(-?\d+)(?:\/(\d+))?$/;
const DECIMAL = /^([+-]?)(\d+)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

/** Reads polymake's form of an `Integer` or a `Rational`: `-3`, `7/2`, `inf`. */
export function parseExact(text: string): Exact | undefined {
  if (text.length > MAX_DIGITS) return undefined;
  if (text === "inf" || text === "-inf") return new Exact(text === "inf" ? 1n : -1n, 0n);
  const match = POLYMAKE_NUMBER.exec(text);
  if (!match) return undefined;
  const denominator = match[2] === undefined ? 1n : BigInt(match[2]);
  return denominator === 0n ? undefined : new Exact(BigInt(match[1]), denominator);
}

/** Reads a decimal such as `0.1` or `1e30` as the rational that it spells. */
export function parseDecimal(text: string): Exact | undefined {
  const match = DECIMAL.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  const shift = Number(exponent) - fraction.length;
  if (whole.length + fraction.length + Math.abs(shift) > MAX_DIGITS) return undefined;
  const digits = BigInt(`${sign === "-" ? "-" : ""}${whole}${fraction}`);
  return shift >= 0 ? new Exact(digits * 10n ** BigInt(shift)) : new Exact(digits, 10n ** BigInt(-shift));
}

/** A JSON number means the decimal that is written for it: 0.1 is 1/10. */
export function toExact(value: number | bigint | Exact): Exact {
  if (value instanceof Exact) return value;
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return new Exact(BigInt(value));
  return parseDecimal(String(value)) as Exact;
}

/** The number that a JSON value stands for in polymake's formats, where it is a string or a bare number. */
export function readExact(value: unknown): Exact | undefined {
  if (typeof value === "string") return parseExact(value);
  return typeof value === "bigint" || Number.isFinite(value) ? toExact(value as number | bigint) : undefined;
}

/** Like `readExact`, for a request, in which a string may also be a decimal. */
export function readInformal(value: unknown): Exact | undefined {
  return readExact(value) ?? (typeof value === "string" ? parseDecimal(value) : undefined);
}

/** An integer as JSON holds it: a `number` where that is exact, else a `bigint`. */
export function jsonInteger(value: bigint): number | bigint {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}
