/** How MongoDB follows a dotted path through objects and arrays. The rules differ for filters, sorts, `distinct` and expressions. */
import { sourceOf } from "../../schema/codecs/codec.ts";
import { isPolynomial } from "../../schema/codecs/index.ts";
import { own, quote } from "../../schema/json.ts";
import { Problem } from "../common/problem.ts";
import { isValueObject, type Value, type ValueObject } from "./values.ts";

export type Path = string[];

const MAX_PATH_LENGTH = 32;

export function parsePath(text: string): Path {
  const path = text.split(".", MAX_PATH_LENGTH + 1);
  if (path.length > MAX_PATH_LENGTH || path.some((key) => /^$|^\$|\0|^__proto__$/.test(key))) {
    throw new Problem("invalid_query", `${quote(text)} is not a path such as "DUAL.RANK" or "F_VECTOR.1".`);
  }
  return path;
}

export function isPosition(key: string): boolean {
  const first = key.charCodeAt(0);
  return first >= 48 && first <= 57 && (key.length === 1 || /^[1-9]\d*$/.test(key));
}

/** The path without its positions, as the catalogue of fields knows it. */
export function fieldName(path: Path): string {
  return path.filter((key, i) => i === 0 || !isPosition(key)).join(".");
}

export function member(container: Value | undefined, key: string): Value | undefined {
  if (Array.isArray(container)) return isPosition(key) ? container[Number(key)] : undefined;
  return isValueObject(container) ? own(container, key) : undefined;
}

const kindOfType = (value: Value | undefined): string | undefined => sourceOf(value)?.codec.type.kind;

/** A value of a declared type in the shape of polymake's JSON, with its `cols`, its `_dim` or its map of terms. */
export function inStoredShape<V extends Value | undefined>(value: V): V | Value {
  const isCoefficients = kindOfType(value) === "UniPolynomial" && !Array.isArray((value as Value[])[0]);
  return isCoefficients ? [Object.fromEntries((value as Value[]).entries())] : (sourceOf(value)?.json ?? value);
}

/**
 * The value in which to follow the rest of a path. Positions count the entries of a value as its type reads it. Any other
 * path names a part of the stored JSON, as `VERTICES_IN_FACETS.cols` and `EHRHART_POLYNOMIAL.0.2` do.
 */
export function shapeFor(value: Value | undefined, path: Path, from: number): Value | undefined {
  if (from === path.length || !sourceOf(value)) return value;
  const namesTerm = kindOfType(value) === "UniPolynomial" && path.length - from > 1;
  return namesTerm || !path.slice(from).every(isPosition) ? inStoredShape(value) : value;
}

/** Sorts and `distinct` take the entries of a list, but a polynomial as a whole. */
function hasEntries(value: Value | undefined): value is Value[] {
  return Array.isArray(value) && !isPolynomial(sourceOf(value)?.codec);
}

/**
 * Whether `test` holds for some value that a filter finds at the path; it gets `undefined` for a missing one.
 * With `expand`, an array at the end of the path also offers its elements, unless a position led to it.
 */
export function someAt(
  root: Value,
  path: Path,
  expand: boolean,
  test: (value: Value | undefined) => boolean,
  from = 0,
): boolean {
  let next = from + 1;
  let value = shapeFor(member(root, path[from]), path, next);
  while (next < path.length && !Array.isArray(value)) value = shapeFor(member(value, path[next]), path, ++next);
  if (!Array.isArray(value)) return test(value);
  if (next < path.length) return someInArray(value, path, expand, test, next);
  // The terms and the number of variables are no elements of a polynomial in several variables.
  return test(value) || (expand && kindOfType(value) !== "Polynomial" && value.some((element) => test(element)));
}

function someInArray(
  array: Value[],
  path: Path,
  expand: boolean,
  test: (value: Value | undefined) => boolean,
  from: number,
): boolean {
  if (array.some((element) => isValueObject(element) && someAt(element, path, expand, test, from))) return true;
  const element = member(array, path[from]);
  if (element === undefined) return false;
  if (from + 1 === path.length) return test(element);
  if (Array.isArray(element)) return someInArray(element, path, expand, test, from + 1);
  return isValueObject(element) && someAt(element, path, expand, test, from + 1);
}

/** The values among which a sort takes the least or the greatest. An empty array gives `undefined`, which sorts before null. */
export function sortCandidates(value: Value | undefined, path: Path, from = 0): (Value | undefined)[] {
  if (from === path.length) {
    if (!hasEntries(value)) return [value ?? null];
    return value.length > 0 ? value : [undefined];
  }
  const next = shapeFor(member(value, path[from]), path, from + 1);
  if (!Array.isArray(value)) return sortCandidates(next, path, from + 1);
  if (next !== undefined) return from + 1 === path.length ? [next] : sortCandidates(next, path, from + 1);
  const found = value.flatMap((element) => (isValueObject(element) ? sortCandidates(element, path, from) : [null]));
  return found.length > 0 ? found : [null];
}

/** The values that `distinct` and histograms see at a path: an array at its end counts as its elements. */
export function distinctValues(value: Value | undefined, path: Path, from = 0): Value[] {
  if (value === undefined) return [];
  if (from === path.length) return hasEntries(value) ? value : [value];
  if (!Array.isArray(value) || isPosition(path[from]))
    return distinctValues(shapeFor(member(value, path[from]), path, from + 1), path, from + 1);
  return value.flatMap((element) => distinctValues(element, path, from));
}

/** The value of `"$A.B"` in an expression, where a path through an array yields an array. */
export function expressionValue(value: Value | undefined, path: Path, from = 0): Value | undefined {
  if (from === path.length || value === undefined) return value;
  const shaped = Array.isArray(value) ? inStoredShape(value) : shapeFor(value, path, from);
  if (!Array.isArray(shaped)) return expressionValue(member(shaped, path[from]), path, from + 1);
  const found = shaped.map((element) => (isValueObject(element) ? expressionValue(element, path, from) : undefined));
  return found.filter((element) => element !== undefined);
}

/** A copy of the object with the value set, or removed if undefined, at a path through subobjects. */
export function withValue(object: ValueObject, path: Path, value: Value | undefined): ValueObject {
  const [key, ...rest] = path;
  const inner = own(object, key);
  const next = rest.length === 0 ? value : withValue(isValueObject(inner) ? inner : {}, rest, value);
  const copy = { ...object };
  if (next === undefined) delete copy[key];
  else copy[key] = next;
  return copy;
}
