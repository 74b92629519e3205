/** Splits a typed filter into what the store answers from search keys, and the rest, which is tested object by object. */

import { Exact } from "../../schema/numbers.ts";
import type { Collection } from "../catalogue/collection.ts";
import { keyAt, scalarKeyAt } from "../catalogue/fields/columns.ts";
import type { Comparison } from "../language/filter.ts";
import {
  conjuncts,
  type FieldFilter,
  type Filter,
  filterPaths,
  leaves,
  type SearchFilter,
} from "../language/filter.ts";
import type { SortKey } from "../language/sort.ts";
import { Class, type Scalar, type Value } from "../language/values.ts";
import type { Key, KeyFilter, KeyOrder } from "../stores/store.ts";
import { fitsKey, isStorable, nativeFilter } from "./native.ts";
import { narrowing } from "./searches.ts";
import { entriesNeeded, wholeValueFilter } from "./whole-values.ts";

export interface Plan {
  pushed: KeyFilter;
  /** The whole filter, in the order of evaluation: first what the store could answer, then the `rest`. */
  whole: Filter;
  /** In the order of evaluation: the tests that cannot fail come first, and the dearest last. */
  rest: Filter[];
}

export function planFilter(filter: Filter, collection: Collection, storeEvaluates: boolean): Plan {
  const pushed: KeyFilter[] = [];
  const keyed: Filter[] = [];
  const rest: Filter[] = [];
  for (const part of conjuncts(filter)) {
    const isStored = collection.computedAmong(filterPaths(part)).length === 0;
    const exact = isStored
      ? (keyFilter(part, collection) ?? (storeEvaluates && asNative(part, collection)))
      : undefined;
    pushed.push(...(exact ? [exact] : isStored ? necessaryFor(part, collection) : []));
    (exact ? keyed : rest).push(part);
  }
  const cost = (part: Filter): number =>
    3 * Number(needsMathematics(part, collection)) +
    Math.max(0, ...leaves(part).map(({ kind }) => ["field", "expr", "search"].indexOf(kind)));
  rest.sort((a, b) => cost(a) - cost(b));
  return { pushed: { kind: "and", of: pushed }, whole: { kind: "and", of: [...keyed, ...rest] }, rest };
}

export const searchesIn = (filter: Filter): SearchFilter[] => leaves(filter).filter((leaf) => leaf.kind === "search");

export function needsMathematics(filter: Filter, collection: Collection): boolean {
  return collection.computedAmong(filterPaths(filter)).length + searchesIn(filter).length > 0;
}

function asNative(filter: Filter, collection: Collection): KeyFilter | undefined {
  const native = nativeFilter(filter, collection);
  return native && { kind: "native", filter: native };
}

function keyFilter(filter: Filter, collection: Collection): KeyFilter | undefined {
  if (filter.kind === "field") {
    const key = keyAt(collection, filter.path);
    return (key && keyTest(key, filter)) ?? wholeValueFilter(filter, collection);
  }
  if (!("of" in filter)) return undefined;
  const of = filter.of.map((part) => keyFilter(part, collection));
  return of.includes(undefined) ? undefined : { kind: filter.kind, of: of as KeyFilter[] };
}

function keyTest(key: Key, { test }: FieldFilter): KeyFilter | undefined {
  const { column } = key;
  const single = !column.vector || key.position !== undefined;
  // To MongoDB a position past the end of an array is not null, though a sort puts it there.
  const fits = (value: Value): value is Scalar => (value === null ? !column.vector : fitsKey(key, value));
  const compare = (comparison: Comparison, value: Value): KeyFilter | undefined =>
    value !== null && fits(value) ? { kind: "compare", key, comparison, value } : undefined;
  switch (test.op) {
    case "$in":
      return test.values.every(fits) ? { kind: "in", key, values: test.values } : undefined;
    case "$exists":
      return single && !column.nullable ? { kind: "nor", of: [{ kind: "in", key, values: [null] }] } : undefined;
    case "$interval": {
      const low = intervalEnd(key, test.lowOpen ? "$gt" : "$gte", test.low);
      const high = intervalEnd(key, test.highOpen ? "$lt" : "$lte", test.high);
      return single && low && high ? { kind: "and", of: [low, high] } : undefined;
    }
    default:
      return "value" in test ? compare(test.op, test.value) : undefined;
  }
}

function intervalEnd(key: Key, comparison: Comparison, end: Exact): KeyFilter | undefined {
  if (key.column.exact) return { kind: "compare", key, comparison, value: end };
  if (end.isInteger && isStorable(end.numerator)) return { kind: "compare", key, comparison, value: end.numerator };
  const unbounded = !end.isFinite && end.compare(new Exact(0n)) < 0 === comparison.startsWith("$g");
  return unbounded ? { kind: "class", key, class: Class.number } : undefined;
}

/** Conditions on keys that every match of a filter meets, although they do not decide it. */
function necessaryFor(filter: Filter, collection: Collection): KeyFilter[] {
  if (filter.kind === "search") return narrowing(filter, collection);
  if (filter.kind === "field" && filter.test.op === "$in") return entriesNeeded(filter, collection);
  if (filter.kind !== "field" || filter.test.op !== "$regex" || filter.test.prefix === "") return [];
  const key = scalarKeyAt(collection, filter.path);
  if (!key || key.column.exact) return [];
  const { prefix } = filter.test;
  const next = prefix.slice(0, -1) + String.fromCharCode(prefix.charCodeAt(prefix.length - 1) + 1);
  return [
    { kind: "compare", key, comparison: "$gte", value: prefix },
    { kind: "compare", key, comparison: "$lt", value: next },
  ];
}

/** The sort as the store can do it, if every key of it is a search key. */
export function planSort(sort: SortKey[], collection: Collection): KeyOrder[] | undefined {
  const order = sort.map(({ path, descending }) => ({ key: scalarKeyAt(collection, path), descending }));
  return order.every(({ key }) => key) ? (order as KeyOrder[]) : undefined;
}
