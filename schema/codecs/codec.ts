/**
 * A codec is the one declaration of a value type: how its JSON is read, compared, written for polymake and written as
 * text. The write pipeline and the query language both ask it, so they cannot disagree.
 */
import type { Json } from "../json.ts";
import { Exact, toExact } from "../numbers.ts";
import type { ValueType } from "../value-types.ts";

export type Numeric = number | bigint | Exact;
export type Scalar = null | boolean | string | Numeric;
/** What JSON means once it is read: numerals are numbers, vectors have their zeros, and sets are ascending. */
export type Value = Scalar | Value[] | ValueObject;
export interface ValueObject {
  [key: string]: Value;
}

/** The state of reading one stored value, or the operands of one request. */
export interface Reading {
  /** Set for the operand of a query, which may also be spelled as people write it: `0.5`, `"x^2 + 1"`. */
  informal?: boolean;
  /** How many zeros were filled in so far. A few bytes of sparse vectors can declare millions of them. */
  zeros: number;
  /** The work that was spent so far on expanding polynomials from text. */
  expansion?: number;
}

export interface Codec<V extends Value = Value> {
  type: ValueType;
  /** The codecs of the entries of a value as it is read. A scalar has none. */
  entries: Codec[];
  /**
   * Reads any valid spelling, and throws `InvalidObject` with the place `at` of anything else. A list keeps its
   * numbering. `width` is given for a row of a matrix, which need not state its length.
   */
  read(json: Json, at: string, reading: Reading, width?: number): V;
  /** Whether the JSON is valid, and spelled so that polymake reads it rightly. It is fast, since every write asks. */
  isNormal(json: Json, width?: number): boolean;
  /** A plain value that is the same for two values exactly when they mean the same. It also orders them. */
  key(value: V): Value;
  /** polymake's JSON. With `canonical`, equal values give equal JSON, at the price of their numbering. */
  write(value: V, canonical?: boolean): Json;
  text(value: V): string;
  /** Set where `read` moves entries or changes their scale, so that a position in the JSON may hold another value. */
  changesEntries?: "order" | "scale";
  /** Set where two lists with different entries at some position may be equal. */
  equalsLoosely?: true;
  /** Set for the coefficients of a polynomial, which equal the same list without the zeros at its end. */
  endsInZeros?: true;
  /** Set where the first entry is always 0. The zeros at the start then take no part in a symmetry. */
  startsWithZero?: true;
  /** The other scalar that means the same, where there is one. */
  opposite?(value: V): V;
}

/** An exact number that was read from JSON. It keeps its spelling, so that an answer gives it as it is stored. */
export class Written extends Exact {
  constructor(
    value: Exact,
    readonly json: string | number | bigint,
  ) {
    super(value.numerator, value.denominator);
  }
}

/** Where a list or a map came from. */
export interface Source {
  codec: Codec;
  /** Undefined for a sparse row, whose JSON is incomplete outside its matrix. */
  json: Json | undefined;
  /** The result of `codec.key`, and that key as text, once they were needed. */
  key?: Value;
  identity?: string;
}

const SOURCE = Symbol("source");
type Sourced = { [SOURCE]?: Source };

/** The source of a value that a codec has read. Scalars have none, and neither have the lists that a query computes. */
export function sourceOf(value: Value | undefined): Source | undefined {
  return typeof value === "object" && value !== null ? (value as Sourced)[SOURCE] : undefined;
}

/** Completes the codec of a list or a map: the values that it reads remember their source, wherever a query takes them. */
export function composite<V extends Value[] | ValueObject>(parts: Codec<V>): Codec<V> {
  const codec: Codec<V> = {
    ...parts,
    read(json, at, reading, width) {
      const value = parts.read(json, at, reading, width);
      const source: Source = { codec, json: width === undefined || Array.isArray(json) ? json : undefined };
      if (Array.isArray(value)) (value as Sourced)[SOURCE] = source;
      // A copy of the map that a query changes must not inherit the source, so it is hidden from `{ ...map }`.
      else Object.defineProperty(value, SOURCE, { value: source });
      return value;
    },
  };
  return codec;
}

/** Orders two values of one type as polymake does: lists and maps lexicographically. */
export function compareAlike(a: Value, b: Value): number {
  if (a instanceof Exact || b instanceof Exact) return toExact(a as Numeric).compare(toExact(b as Numeric));
  if (typeof a !== "object" || a === null) return (a as number) < (b as number) ? -1 : a === b ? 0 : 1;
  const [left, right] = Array.isArray(a) ? [a, b as Value[]] : [Object.entries(a), Object.entries(b as ValueObject)];
  for (let i = 0; i < left.length && i < right.length; i++) {
    const order = compareAlike(left[i], right[i]);
    if (order !== 0) return order;
  }
  return left.length - right.length;
}
