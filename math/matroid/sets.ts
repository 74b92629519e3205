/** Subsets of a ground set 0, …, size − 1: ascending lists, and masks where many are compared. */
import { binomial } from "../arithmetic/index.ts";
import { range } from "../common/range.ts";
import { InvalidObject, TooLarge } from "../errors.ts";

export type Subset = readonly number[];

export const MAX_ELEMENTS = 1000;
/** The most sets in one list, be it of bases, circuits or flats. */
export const MAX_SETS = 1_000_000;
const MAX_ENTRIES = 12_000_000;

export function checkSize(size: number): void {
  if (!Number.isSafeInteger(size) || size < 0) {
    throw new InvalidObject(`The number of elements cannot be ${size}`, { property: "N_ELEMENTS" });
  }
  if (size > MAX_ELEMENTS) throw new TooLarge(`The ground set has ${size} elements; the limit is ${MAX_ELEMENTS}`);
}

export function checkRank(size: number, rank: number): void {
  checkSize(size);
  if (Number.isInteger(rank) && rank >= 0 && rank <= size) return;
  throw new InvalidObject(`The rank on ${size} elements is from 0 to ${size}, not ${rank}`, { property: "RANK" });
}

/** The most sets with `length` elements each that a list may hold. */
export function listLimit(length: number): number {
  return Math.min(MAX_SETS, Math.floor(MAX_ENTRIES / (length + 1)));
}

/** Guards a list of `count` sets with `length` elements each. */
export function checkCount(count: number | bigint, length: number, what: string): void {
  const limit = listLimit(length);
  if (count > limit) throw new TooLarge(`This needs more than ${limit} ${what}, which is the limit`);
}

/** The elements in ascending order, once they are known to be distinct and in the ground set. */
export function checkSubset(size: number, elements: Iterable<number>, property?: string): number[] {
  const set = ascending(elements);
  for (const [i, element] of set.entries()) {
    const outside = !Number.isInteger(element) || element < 0 || element >= size;
    if (!outside && element !== set[i + 1]) continue;
    const fault = outside ? `, but the ${size} elements are numbered from 0` : " twice";
    throw new InvalidObject(`The set ${show(set)} holds ${element}${fault}`, { property, witness: { set, element } });
  }
  return set;
}

export function ascending(elements: Iterable<number>): number[] {
  return [...elements].sort((a, b) => a - b);
}

/** The set may be in any order. */
export function complement(size: number, set: Subset): number[] {
  const elements = range(size);
  for (const element of set) elements[element] = -1;
  return elements.filter((element) => element >= 0);
}

export function without(set: Subset, element: number): number[] {
  return set.filter((other) => other !== element);
}

export function withElement(set: Subset, element: number): number[] {
  const at = set.findIndex((other) => other > element);
  return set.toSpliced(at < 0 ? set.length : at, 0, element);
}

export function compareSets(a: Subset, b: Subset): number {
  for (let i = 0; i < a.length && i < b.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return a.length - b.length;
}

/** A key for hash tables. */
export function keyOf(set: Subset): string {
  return String.fromCharCode(...set);
}

export function setOfKey(key: string): number[] {
  return range(key.length).map((i) => key.charCodeAt(i));
}

const BITS = range(MAX_ELEMENTS).map((element) => 1n << BigInt(element));

export function maskOf(set: Subset): bigint {
  let mask = 0n;
  for (const element of set) mask |= BITS[element];
  return mask;
}

export function hasElement(mask: bigint, element: number): boolean {
  return (mask & BITS[element]) !== 0n;
}

export function show(set: Subset): string {
  return `{${set.join(", ")}}`;
}

/** All subsets of one size, ordered by their largest element, then their second largest: 01, 02, 12, 03, … */
export function revlexSubsets(size: number, length: number): number[][] {
  if (length < 0 || length > size) return [];
  checkCount(binomial(size, length), length, `subsets of size ${length}`);
  const subsets: number[][] = [];
  for (const set = range(length); ; ) {
    subsets.push([...set]);
    let i = 0;
    for (; i < length - 1 && set[i] + 1 === set[i + 1]; i++) set[i] = i;
    if (length === 0 || ++set[i] === size) return subsets;
  }
}

/** The classes of elements with equal keys, in the order of their first elements. */
export function groupBy(elements: Subset, key: (element: number) => string | number): number[][] {
  const classes = new Map<string | number, number[]>();
  for (const element of elements) {
    const name = key(element);
    if (!classes.get(name)?.push(element)) classes.set(name, [element]);
  }
  return [...classes.values()];
}
