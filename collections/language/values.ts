/**
 * Values as queries see them, and MongoDB's order on them. Exact numbers stand among the numbers, and a value of a
 * declared type is compared by the key that its codec gives it.
 */
import {
  type Numeric,
  type Scalar,
  sourceOf,
  type Value,
  type ValueObject,
  Written,
} from "../../schema/codecs/codec.ts";
import { TooLarge } from "../../schema/errors.ts";
import { isObject, type Json, type JsonObject, mapValues } from "../../schema/json.ts";
import { Exact, jsonInteger, parseExact, toExact } from "../../schema/numbers.ts";
import { Problem } from "../common/problem.ts";

export type { Numeric, Scalar, Value, ValueObject };

/** The result of arithmetic on bare JSON numbers. It compares exactly, and an answer gives the nearest JSON number. */
export class Quotient extends Exact {}

export function readWritten(text: string): Written | undefined {
  const value = parseExact(text);
  return value && new Written(value, text);
}

/** MongoDB's classes of values, in its order. A comparison in a filter never crosses them. */
export const Class = { missing: 0, null: 1, number: 2, string: 3, object: 4, array: 5, boolean: 6 } as const;

export function classOf(value: Value | undefined): number {
  switch (typeof value) {
    case "undefined":
      return Class.missing;
    case "number":
    case "bigint":
      return Class.number;
    case "string":
      return Class.string;
    case "boolean":
      return Class.boolean;
    default:
      if (value === null) return Class.null;
      if (Array.isArray(value)) return Class.array;
      return value instanceof Exact ? Class.number : Class.object;
  }
}

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint" || value instanceof Exact;
}

export function isValueObject(value: unknown): value is ValueObject {
  return isObject(value);
}

export function isScalar(value: Value): value is Scalar {
  return !Array.isArray(value) && !isValueObject(value);
}

/** Runs a step of mathematics for a query, to which a value that is too large is a limit like any other. */
export function withinLimits<T>(step: () => T): T {
  try {
    return step();
  } catch (error) {
    throw error instanceof TooLarge ? new Problem("limit_exceeded", `${error.message}.`) : error;
  }
}

/** What a value is compared by: the key of its declared type, or else the value itself. */
export function keyOf<V extends Value | undefined>(value: V): V {
  const source = sourceOf(value);
  if (!source) return value;
  source.key ??= withinLimits(() => source.codec.key(value as Value));
  return source.key as V;
}

/** A copy of a list or an object with each entry changed. A scalar stays as it is. */
export function mapEntries(value: Value, change: (entry: Value, key: string | number) => Value): Value {
  if (Array.isArray(value)) return value.map(change);
  return isValueObject(value) ? mapValues(value, change) : value;
}

export function compareValues(a: Value | undefined, b: Value | undefined): number {
  if (typeof a === "number" && typeof b === "number") return a < b ? -1 : a > b ? 1 : 0;
  const kind = classOf(a);
  if (kind !== classOf(b)) return kind - classOf(b);
  switch (kind) {
    case Class.number:
      return toExact(a as Numeric).compare(toExact(b as Numeric));
    case Class.string:
      return compareStrings(a as string, b as string);
    case Class.boolean:
      return Number(a) - Number(b);
    case Class.array:
      return compareLists(keyOf(a as Value[]), keyOf(b as Value[]));
    case Class.object:
      return compareLists(comparisonOrder(a as ValueObject), comparisonOrder(b as ValueObject));
    default:
      return 0;
  }
}

function compareLists(a: Value[], b: Value[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareValues(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

/** MongoDB compares objects member by member: first the value's class, then the key, then the value. */
function comparisonOrder(object: ValueObject): Value[] {
  return Object.entries(keyOf(object)).flatMap(([key, value]) => [classOf(value), key, value]);
}

/** The order of UTF-8 bytes, as in both stores. JavaScript's own order puts surrogates too early. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  let i = 0;
  while (a.charCodeAt(i) === b.charCodeAt(i)) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

/** A string that two values share exactly when they compare equal. */
export function identityOf(value: Value | undefined): string {
  if (Number.isSafeInteger(value)) return `${value}`;
  if (isNumeric(value)) return toExact(value).toString();
  if (value === undefined || isScalar(value)) return JSON.stringify(value ?? null);
  const source = sourceOf(value);
  const identity =
    source?.identity ??
    (Array.isArray(value)
      ? `[${keyOf(value).map(identityOf).join()}]`
      : `{${Object.entries(keyOf(value)).flat().map(identityOf).join()}}`);
  if (source) source.identity = identity;
  return identity;
}

/** What was read from a stored object is given back as it is stored. */
export function toJson(value: Value): Json {
  if (value instanceof Written) return value.json;
  const source = sourceOf(value);
  if (source) return source.json ?? source.codec.write(value);
  if (value instanceof Quotient) return value.isInteger ? jsonInteger(value.numerator) : nearestDouble(value);
  if (value instanceof Exact) return value.toString();
  if (Array.isArray(value)) return value.map(toJson);
  if (!isValueObject(value)) return value;
  const object: JsonObject = {};
  for (const key in value) object[key] = toJson(value[key]);
  return object;
}

/** Computes forty digits of the quotient, which the runtime rounds. A value that no double holds is written as a fraction. */
function nearestDouble(value: Exact): number | string {
  const shift = 40 + `${value.denominator}`.length;
  const double = Number(`${(value.numerator * 10n ** BigInt(shift)) / value.denominator}e-${shift}`);
  return double !== 0 && Number.isFinite(double) ? double : value.toString();
}

const isShort = (integer: bigint): boolean => integer < 1_000_000n && integer > -1_000_000n;

/** A rough size in bytes, for the budget of what a query may hold. Counting stops once it passes `most`. */
export function weightOf(value: Value | undefined, most: number): number {
  if (typeof value === "string") return 8 + value.length;
  if (value instanceof Exact)
    return 24 + (isShort(value.numerator) && isShort(value.denominator) ? 8 : value.toString().length);
  if (typeof value !== "object" || value === null) return 8;
  let weight = 16;
  for (const item of Array.isArray(value) ? value : Object.values(value)) {
    weight += weightOf(item, most - weight);
    if (weight > most) break;
  }
  return weight;
}
