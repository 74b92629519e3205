/**
 * Exact arithmetic for expressions. A result is written as polymake writes numbers if some operand was, and is a
 * bare JSON number otherwise.
 */
import { sourceOf } from "../../schema/codecs/codec.ts";
import { Exact, jsonInteger, MAX_DIGITS, toExact } from "../../schema/numbers.ts";
import { type SequenceOperator, sequenceTests } from "../../schema/sequences.ts";
import { Problem } from "../common/problem.ts";
import { isNumeric, type Numeric, Quotient, type Value, withinLimits } from "./values.ts";

const MAX_BITS = Math.ceil(MAX_DIGITS * Math.log2(10));
const BOUND = 1n << BigInt(MAX_BITS);

export function evaluationFailed(detail: string): Problem {
  return new Problem("evaluation_failed", detail);
}

function tooManyDigits(): Problem {
  return new Problem("limit_exceeded", `A number in an expression passes the limit of ${MAX_DIGITS} digits.`);
}

function finite(value: Numeric): Exact {
  const exact = toExact(value);
  if (!exact.isFinite) throw evaluationFailed(`Arithmetic met ${exact}. Filter out infinite values first.`);
  return exact;
}

/** Whether a list of numbers is unimodal, real-rooted and so on. Undefined for any other value. */
export function testSequence(operator: SequenceOperator, list: Value | undefined): boolean | undefined {
  if (!Array.isArray(list) || !list.every(isNumeric)) return undefined;
  const skipsZeros = operator === "$palindromic" && sourceOf(list)?.codec.startsWithZero;
  const entries = skipsZeros
    ? list.slice(
        Math.max(
          0,
          list.findIndex((entry) => finite(entry).numerator !== 0n),
        ),
      )
    : list;
  return withinLimits(() => sequenceTests[operator].holds(entries.map(finite)));
}

function result(numerator: bigint, denominator: bigint, ...operands: Numeric[]): Numeric {
  if ([numerator, -numerator, denominator, -denominator].some((part) => part > BOUND)) throw tooManyDigits();
  if (operands.some((operand) => operand instanceof Exact && !(operand instanceof Quotient))) {
    return new Exact(numerator, denominator);
  }
  const quotient = new Quotient(numerator, denominator);
  return quotient.isInteger ? jsonInteger(quotient.numerator) : quotient;
}

function safeIntegers(a: Numeric, b: Numeric): boolean {
  return Number.isSafeInteger(a) && Number.isSafeInteger(b);
}

export function add(a: Numeric, b: Numeric): Numeric {
  if (safeIntegers(a, b) && Number.isSafeInteger((a as number) + (b as number))) return (a as number) + (b as number);
  const [x, y] = [finite(a), finite(b)];
  return result(x.numerator * y.denominator + y.numerator * x.denominator, x.denominator * y.denominator, a, b);
}

export function multiply(a: Numeric, b: Numeric): Numeric {
  if (safeIntegers(a, b) && Number.isSafeInteger((a as number) * (b as number)))
    return (a as number) * (b as number) + 0;
  const [x, y] = [finite(a), finite(b)];
  return result(x.numerator * y.numerator, x.denominator * y.denominator, a, b);
}

export function subtract(a: Numeric, b: Numeric): Numeric {
  return add(a, multiply(-1, b));
}

export function divide(a: Numeric, b: Numeric): Numeric {
  if (safeIntegers(a, b) && b !== 0)
    return (a as number) % (b as number) === 0
      ? (a as number) / (b as number) + 0
      : new Quotient(BigInt(a as number), BigInt(b as number));
  const [x, y] = [finite(a), finite(b)];
  if (y.numerator === 0n) throw evaluationFailed("An expression divides by zero for some object.");
  return result(x.numerator * y.denominator, x.denominator * y.numerator, a, b);
}

/** The remainder has the sign of the dividend, as in MongoDB. */
export function remainder(a: Numeric, b: Numeric): Numeric {
  const quotient = toExact(divide(a, b));
  return subtract(a, multiply(quotient.numerator / quotient.denominator, b));
}

export function floor(a: Numeric): Numeric {
  const { numerator, denominator } = finite(a);
  return result((numerator - (((numerator % denominator) + denominator) % denominator)) / denominator, 1n, a);
}

export function absolute(a: Numeric): Numeric {
  return multiply(finite(a).numerator < 0n ? -1 : 1, a);
}

export function power(base: Numeric, exponent: Numeric): Numeric {
  const [x, n] = [finite(base), finite(exponent)];
  if (!n.isInteger) throw evaluationFailed("$pow needs a whole exponent, because other powers are not rational.");
  if (n.numerator < 0n) return divide(1, power(base, multiply(-1, exponent)));
  const magnitude = x.numerator < 0n ? -x.numerator : x.numerator;
  const bits = Math.max(magnitude.toString(2).length, x.denominator.toString(2).length) - 1;
  if (BigInt(bits) * n.numerator > BigInt(MAX_BITS)) throw tooManyDigits();
  // Only the parity of the exponent matters to -1, 0 and 1.
  const times = bits === 0 && n.numerator > 2n ? 2n - (n.numerator % 2n) : n.numerator;
  return result(x.numerator ** times, x.denominator ** times, base, exponent);
}
