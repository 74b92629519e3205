/**
 * Compares stored values with what a request supplies. A value of a declared type remembers its codec wherever a
 * pipeline takes it, so the other side of a comparison is read by the same codec when the two meet.
 */
import { type Codec, type Reading, sourceOf, Written } from "../../schema/codecs/codec.ts";
import { isPolynomial } from "../../schema/codecs/index.ts";
import { statedWidth } from "../../schema/codecs/matrices.ts";
import { MAX_EXPANSION } from "../../schema/codecs/polynomial-text.ts";
import { InvalidObject } from "../../schema/errors.ts";
import type { Json } from "../../schema/json.ts";
import { Exact } from "../../schema/numbers.ts";
import {
  compareValues,
  identityOf,
  isScalar,
  isValueObject,
  keyOf,
  mapEntries,
  type Value,
  withinLimits,
} from "./values.ts";

export const newReading = (): Reading => ({ informal: true, zeros: 0 });

function spelled(value: Value): Json {
  return value instanceof Exact ? value.toString() : (mapEntries(value, spelled) as Json);
}

/** The operand as a value of the codec's type, or the reason why it is none. */
export function readOperand(codec: Codec, operand: Value, at: string, reading: Reading): Value | InvalidObject {
  try {
    return withinLimits(() => codec.read(spelled(operand), at, reading));
  } catch (error) {
    if (error instanceof InvalidObject) return error;
    throw error;
  }
}

/** The operands that are values of the codec's type, as that. Only a polynomial can be spelled as a scalar. */
export function readOperands(codec: Codec, operands: Value[], reading = newReading()): Value[] {
  return operands
    .filter((operand) => !isScalar(operand) || (operand !== null && isPolynomial(codec)))
    .map((operand) => readOperand(codec, operand, "The operand", reading))
    .filter((read): read is Value => !(read instanceof InvalidObject));
}

/** Most operands are constants, which meet one stored value after another. */
const lastRead = new WeakMap<Codec, { operand: Value; read: Value }[]>();
const REMEMBERED = 8;
/** An expression may read text for every object, so it gets less room to expand it than a filter does. */
const EXPANSION_IN_EXPRESSIONS = 20_000;

function readAs(codec: Codec, operand: Value): Value {
  if (sourceOf(operand)?.codec === codec) return operand;
  const remembered = lastRead.get(codec) ?? [];
  const known = remembered.find((entry) => entry.operand === operand);
  if (known) return known.read;
  const reading = { ...newReading(), expansion: MAX_EXPANSION - EXPANSION_IN_EXPRESSIONS };
  const [read = operand] = readOperands(codec, [operand], reading);
  lastRead.set(codec, [{ operand, read }, ...remembered.slice(0, REMEMBERED - 1)]);
  return read;
}

export function holdsTypedValue(value: Value | undefined): boolean {
  if (value === undefined || isScalar(value)) return false;
  return sourceOf(value) !== undefined || Object.values(value).some(holdsTypedValue);
}

/** The operand, with each part read like the part of `value` that it will be compared with. */
export function readLike<V extends Value | undefined>(operand: V, value: Value | undefined): V | Value {
  if (operand === undefined || !holdsTypedValue(value)) return operand;
  const source = sourceOf(value);
  if (source) return readAs(source.codec, operand);
  return mapEntries(operand, (entry, key) =>
    readLike(entry, Object.hasOwn(value as object, key) ? (value as Value[])[key as number] : undefined),
  );
}

/** The coefficients of a polynomial without the zeros at their end. Any other value stays as it is. */
export function significant<V extends Value | undefined>(value: V): V {
  if (!Array.isArray(value) || !sourceOf(value)?.codec.endsInZeros) return value;
  return value.slice(0, value.findLastIndex((entry) => compareValues(entry, 0) !== 0) + 1) as V;
}

/** Two matrices without rows differ only if both state a width, and not the same one. */
function widthsAgree(a: Value | undefined, b: Value | undefined): boolean {
  if (!Array.isArray(a) || !Array.isArray(b) || a.length > 0) return true;
  const [first, second] = [statedWidth(a), statedWidth(b)];
  return first === undefined || second === undefined || first === second;
}

export function meansTheSame(a: Value | undefined, b: Value | undefined): boolean {
  const same = (x: Value | undefined, y: Value | undefined): boolean =>
    compareValues(significant(x), significant(y)) === 0 && widthsAgree(x, y);
  if (!holdsTypedValue(a)) return same(readLike(a, b), b);
  return same(a, readLike(b, a)) || (holdsTypedValue(b) && same(readLike(a, b), b));
}

export function compareByMeaning(a: Value | undefined, b: Value | undefined): number {
  if (!holdsTypedValue(a)) return compareValues(significant(readLike(a, b)), significant(b));
  if (!holdsTypedValue(b)) return compareValues(significant(a), significant(readLike(b, a)));
  return meansTheSame(a, b) ? 0 : compareValues(a, b);
}

function isAmongPlainly(operands: Value[]): (value: Value) => boolean {
  if (operands.length <= 4) return (value) => operands.some((operand) => compareValues(value, operand) === 0);
  const identities = new Set(operands.map(identityOf));
  return (value) => identities.has(identityOf(value));
}

/** The test whether a value means the same as one of the operands. They are read once for each type that they meet. */
export function isAmong(operands: Value[]): (value: Value) => boolean {
  const plainly = isAmongPlainly(operands);
  const composites = operands.filter((operand) => !isScalar(operand));
  const byCodec = new Map<Codec, (value: Value) => boolean>();
  const testFor = (codec: Codec): ((value: Value) => boolean) => {
    const read = readOperands(codec, operands);
    const among = isAmongPlainly(read.map(significant));
    if (codec.endsInZeros) return (value) => among(significant(value));
    const empty = read.filter((operand) => Array.isArray(operand) && operand.length === 0);
    return (value) =>
      Array.isArray(value) && value.length === 0 ? empty.some((operand) => widthsAgree(value, operand)) : among(value);
  };
  return (value) => {
    const codec = sourceOf(value)?.codec;
    if (!codec)
      return holdsTypedValue(value) ? composites.some((operand) => meansTheSame(value, operand)) : plainly(value);
    const test = byCodec.get(codec) ?? testFor(codec);
    byCodec.set(codec, test);
    return test(value);
  };
}

/** The value with keys in place of all its typed parts. It compares as the value does, and a cursor's token can hold it. */
export function withKeys(value: Value): Value {
  return sourceOf(value) ? keyOf(value) : mapEntries(value, withKeys);
}

/**
 * The one spelling in which a group or a list of distinct values shows a value, whichever object brought it first.
 * A whole object stays as it is, because its properties refer to each other's numberings.
 */
export function canonical(value: Value): Value {
  if (value instanceof Written) return new Exact(value.numerator, value.denominator);
  const codec = sourceOf(value)?.codec;
  if (codec) return withinLimits(() => codec.read(codec.write(value, true), "", newReading()));
  return isValueObject(value) && ("_id" in value || "_type" in value) ? value : mapEntries(value, canonical);
}
