/**
 * Search keys: strings whose byte order is MongoDB's order on scalars, with rationals of any size in their place among
 * the numbers. The first character is the value's class. They are stored, so this encoding never changes.
 *
 * A rational is its continued fraction. Continued fractions compare term by term with the direction alternating, so
 * every second term is negated. An integer is a letter for its sign and length, then its digits.
 */
import { Exact, jsonInteger, toExact } from "../../schema/numbers.ts";
import { Class, type Numeric, type Scalar } from "../language/values.ts";

export const NULL_KEY = `${Class.null}`;

const SHORT = 24;
const [FALSE_KEY, TRUE_KEY] = [`${Class.boolean}0`, `${Class.boolean}1`];
/** Most numbers in a census are small, so their keys are kept. */
const smallKeys = new Array<string>(4096).fill("");
const LOWER_A = 97;
const UPPER_Z = 90;

export function encodeKey(value: Scalar): string {
  if (value === null) return NULL_KEY;
  if (typeof value === "string") return `${Class.string}${value}`;
  if (typeof value === "boolean") return value ? TRUE_KEY : FALSE_KEY;
  if (typeof value !== "number" || !Number.isInteger(value) || value < 0 || value >= smallKeys.length)
    return `${Class.number}${encodeNumber(value)}`;
  smallKeys[value] ||= `${Class.number}${encodeInteger(value)}`;
  return smallKeys[value];
}

function encodeNumber(value: Numeric): string {
  if (Number.isSafeInteger(value)) return encodeInteger(value as number);
  let { numerator, denominator } = toExact(value);
  if (denominator === 0n) return numerator < 0n ? "!" : "~";
  let key = "";
  let odd = false;
  for (; denominator !== 0n; odd = !odd) {
    const rest = ((numerator % denominator) + denominator) % denominator;
    const term = (numerator - rest) / denominator;
    key += encodeInteger(odd ? -term : term);
    [numerator, denominator] = [denominator, rest];
  }
  // The end is an infinite term. Negated, it is the least, as the end of a string is.
  return odd ? key : `${key}~`;
}

function encodeInteger(value: number | bigint): string {
  const digits = `${value < 0 ? -value : value}`;
  const length = digits.length > SHORT ? `${digits.length}`.padStart(6, "0") : "";
  const letter = Math.min(digits.length, SHORT + 1);
  if (value >= 0) return String.fromCharCode(LOWER_A + letter) + length + digits;
  return String.fromCharCode(UPPER_Z - letter) + complement(length + digits);
}

function complement(digits: string): string {
  return digits.replace(/\d/g, (digit) => `${9 - Number(digit)}`);
}

/** The value of a key. Numbers come back as `Exact` if `exact`, and else as JSON numbers. */
export function decodeKey(key: string, exact: boolean): Scalar {
  const rest = key.slice(1);
  switch (Number(key[0])) {
    case Class.string:
      return rest;
    case Class.boolean:
      return rest === "1";
    case Class.number:
      return exact ? decodeNumber(rest) : bareNumber(decodeNumber(rest));
    default:
      return null;
  }
}

function decodeNumber(key: string): Exact {
  if (key === "!" || key === "~") return new Exact(key === "!" ? -1n : 1n, 0n);
  const terms = Array.from(key.matchAll(/([A-Za-z])(\d+)/g), ([, letter, text], i) => {
    const negative = letter <= "Z";
    const digits = letter === "A" || letter === "z" ? text.slice(6) : text;
    const term = negative ? -BigInt(complement(digits)) : BigInt(digits);
    return i % 2 === 1 ? -term : term;
  });
  let [numerator, denominator] = [1n, 0n];
  for (const term of terms.reverse()) [numerator, denominator] = [term * numerator + denominator, numerator];
  return new Exact(numerator, denominator);
}

/** A bare JSON number is a finite decimal, so enough digits give it back exactly. */
function bareNumber({ numerator, denominator }: Exact): number | bigint {
  if (denominator === 1n && BigInt.asIntN(64, numerator) === numerator) return jsonInteger(numerator);
  const shift = denominator.toString(2).length;
  return Number(`${(numerator * 10n ** BigInt(shift)) / denominator}e-${shift}`);
}
