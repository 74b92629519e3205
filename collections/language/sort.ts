import { type Json, quote } from "../../schema/json.ts";
import { withKeys } from "./meaning.ts";
import { isPosition, type Path, parsePath, sortCandidates } from "./paths.ts";
import type { Scope } from "./scope.ts";
import { expectObject, invalidQuery } from "./syntax.ts";
import { warnOfNumeralsAsText } from "./typing.ts";
import { compareValues, type Value } from "./values.ts";

export interface SortKey {
  path: Path;
  descending: boolean;
}

/** Where a document stands in a sort: one value for each key. */
export type Position = (Value | undefined)[];

const MAX_SORT_KEYS = 16;
const DIRECTIONS = new Map<Json, boolean>([
  ...[1, "1", true, "asc"].map((word) => [word, false] as const),
  ...[-1, "-1", "desc"].map((word) => [word, true] as const),
]);

export function parseSort(json: Json | undefined, scope: Scope): SortKey[] {
  const entries = Object.entries(json === undefined ? {} : expectObject(json, 'A sort, such as {"N_VERTICES": -1},'));
  if (entries.length > MAX_SORT_KEYS) throw invalidQuery(`A sort has at most ${MAX_SORT_KEYS} keys.`);
  return entries.map(([name, direction]) => {
    const descending = DIRECTIONS.get(direction);
    if (descending === undefined)
      throw invalidQuery(`The direction of ${name} must be 1 or -1, but is ${quote(direction)}.`);
    // JavaScript moves such a key to the front of its object, which would change the sort.
    if (isPosition(name) && entries.length > 1) throw invalidQuery(`The property ${name} can only be sorted by alone.`);
    const path = parsePath(name);
    const target = scope.resolve(path, "value");
    if (target) warnOfNumeralsAsText(target, scope);
    return { path, descending };
  });
}

/** Ends a sort with `_id`, so that it is total. Ties follow the last key's direction, as its index does. */
export function totalSort(sort: SortKey[]): SortKey[] {
  const id = sort.findIndex(({ path }) => path.length === 1 && path[0] === "_id");
  return id >= 0 ? sort.slice(0, id + 1) : [...sort, { path: ["_id"], descending: sort.at(-1)?.descending ?? false }];
}

/** As in MongoDB, an array is sorted by its least element, or by its greatest in a descending sort. */
export function positionOf(document: Value, sort: SortKey[]): Position {
  return sort.map(({ path, descending }) => {
    const extreme = sortCandidates(document, path).reduce((best, value) =>
      compareValues(value, best) > 0 === descending ? value : best,
    );
    return extreme === undefined ? extreme : withKeys(extreme);
  });
}

export function comparePositions(a: Position, b: Position, sort: SortKey[]): number {
  for (let i = 0; i < sort.length; i++) {
    const order = compareValues(a[i], b[i]);
    if (order !== 0) return sort[i].descending ? -order : order;
  }
  return 0;
}

/** Keeps the least `size` of the items that it is given, in memory proportional to `size`. */
export class Least<T> {
  private items: T[] = [];
  private bound: T | undefined;

  constructor(
    private readonly size: number,
    private readonly compare: (a: T, b: T) => number,
  ) {}

  add(items: T[]): void {
    for (const item of items) if (this.bound === undefined || this.compare(item, this.bound) < 0) this.items.push(item);
    if (this.items.length >= 2 * this.size) this.bound = this.sorted().at(-1);
  }

  sorted(): T[] {
    this.items = this.items.sort(this.compare).slice(0, this.size);
    return this.items;
  }
}
