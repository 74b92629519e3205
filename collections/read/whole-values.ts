/** Answers equality with a whole polynomial or a whole vector from search keys, so that an index can serve it. */

import type { Collection } from "../catalogue/collection.ts";
import { digestKeyAt, keyAt } from "../catalogue/fields/columns.ts";
import type { FieldFilter } from "../language/filter.ts";
import { readOperands, significant } from "../language/meaning.ts";
import { fieldName } from "../language/paths.ts";
import { isScalar, type Scalar, type Value } from "../language/values.ts";
import { digestOf } from "../stores/digests.ts";
import type { Key, KeyFilter } from "../stores/store.ts";
import { fitsKey } from "./native.ts";

/** A vector takes one condition for each entry. A filter that would need more than this is tested object by object. */
const MAX_CONDITIONS = 500;

/** The operands of an equality as the property's type reads them, if all are whole values of that one type. */
function wholeOperands({ path, test }: FieldFilter, collection: Collection): Value[] | undefined {
  const [codec, ...others] = collection.typedFields.get(fieldName(path))?.codecs ?? [];
  if (test.op !== "$in" || test.values.length === 0 || test.values.some(isScalar) || others.length > 0)
    return undefined;
  const read = codec ? readOperands(codec, test.values).map(significant) : test.values;
  return read.length === test.values.length ? read : undefined;
}

/** The operands as lists of scalars, with the key of the vector that they are compared with. */
function vectorOperands(filter: FieldFilter, collection: Collection): { key: Key; lists: Scalar[][] } | undefined {
  const key = keyAt(collection, filter.path);
  const lists = key?.column.vector && key.position === undefined ? wholeOperands(filter, collection) : undefined;
  // The keys of an empty list are those of a missing one.
  const fits = (list: Value): list is Scalar[] =>
    Array.isArray(list) && list.length > 0 && list.every((entry) => entry !== null && fitsKey(key as Key, entry));
  return key && lists?.every(fits) && lists.flat().length <= MAX_CONDITIONS ? { key, lists } : undefined;
}

const anyOf = (of: KeyFilter[]): KeyFilter => (of.length === 1 ? of[0] : { kind: "or", of });

/** The condition on keys that holds exactly for the matches, where there is one. */
export function wholeValueFilter(filter: FieldFilter, collection: Collection): KeyFilter | undefined {
  const digests = digestKeyAt(collection, filter.path);
  const polynomials = digests && wholeOperands(filter, collection);
  const codecs = collection.typedFields.get(fieldName(filter.path))?.codecs;
  if (digests && polynomials && codecs) return { kind: "in", key: digests, values: polynomials.map(digestOf) };
  const vectors = codecs?.some((codec) => codec.equalsLoosely) ? undefined : vectorOperands(filter, collection);
  if (!vectors) return undefined;
  const entryIsIn = (values: Scalar[], position: number): KeyFilter =>
    anyOf(values.map((value) => ({ kind: "in", key: { ...vectors.key, position }, values: [value] })));
  // After the coefficients of a polynomial, a stored list may have zeros.
  const longest = codecs?.some((codec) => codec.endsInZeros) ? (collection.fieldAt(filter.path)?.length ?? 0) : 0;
  if (longest * vectors.lists.length > MAX_CONDITIONS) return undefined;
  const allowed = (list: Scalar[]): Scalar[][] => [
    ...list.map((entry) => [entry]),
    ...Array.from({ length: longest - list.length }, () => [0, null]),
    ...(longest > list.length ? [] : [[null]]),
  ];
  return anyOf(vectors.lists.map((list) => ({ kind: "and", of: allowed(list).map(entryIsIn) })));
}

/** A set or an unordered list can only equal an operand if it has the operand's first and last entry. */
export function entriesNeeded(filter: FieldFilter, collection: Collection): KeyFilter[] {
  const vectors = vectorOperands(filter, collection);
  if (!vectors) return [];
  return [0, -1].map((end) => ({
    kind: "in",
    key: vectors.key,
    values: vectors.lists.map((list) => list.at(end) as Scalar),
  }));
}
