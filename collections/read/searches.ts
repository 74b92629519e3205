/** Searches, such as `$hasMinor`, which the object's type answers in a worker thread. */

import type { Search } from "../../schema/declarations.ts";
import { InvalidObject, TooLarge } from "../../schema/errors.ts";
import { type Exact, parseExact } from "../../schema/numbers.ts";
import { findObjectType } from "../../schema/object-types.ts";
import type { Collection } from "../catalogue/collection.ts";
import type { SearchFilter } from "../language/filter.ts";
import { invalidQuery } from "../language/syntax.ts";
import type { Id, KeyFilter } from "../stores/store.ts";
import { ID_KEY } from "../stores/walk.ts";
import type { ReadContext } from "./context.ts";

/** The declaration of a search, if every object in the collection can answer it. */
export function searchDeclaration({ operator }: SearchFilter, collection: Collection): Search | undefined {
  const declarations = collection.typeNames().map((name) => {
    const declaration = findObjectType(name)?.searches?.find((search) => search.operator === operator);
    if (!declaration)
      throw invalidQuery(`${operator} does not apply to ${name || "untyped objects"}, which ${collection.name} holds.`);
    return declaration;
  });
  return declarations[0];
}

/** The ranges of stored bounds that a match must lie in. An object without a bound is tested in full. */
export function narrowing(search: SearchFilter, collection: Collection): KeyFilter[] {
  let ranges: ReturnType<Search["narrow"]>;
  try {
    ranges = searchDeclaration(search, collection)?.narrow(search.argument) ?? [];
  } catch (error) {
    const known = error instanceof InvalidObject || error instanceof TooLarge;
    throw known ? invalidQuery(`${search.operator}: ${error.message}`) : error;
  }
  return ranges.flatMap(({ bound, min, max }): KeyFilter[] => {
    const name = `_keys.${bound}`;
    const column = collection.columns.get(name);
    if (!column || column.stale) return [];
    const key = { column };
    const ends = [["$gte", min] as const, ["$lte", max] as const].filter(([, end]) => end !== undefined);
    const of = ends.map(
      ([comparison, end]): KeyFilter => ({
        kind: "compare",
        key,
        comparison,
        value: parseExact(end as string) as Exact,
      }),
    );
    const everywhere = collection.fields.get(name)?.count === collection.count;
    return everywhere
      ? of
      : [
          {
            kind: "or",
            of: [
              { kind: "and", of },
              { kind: "in", key, values: [null] },
            ],
          },
        ];
  });
}

/** Those of the objects that the stored bounds do not rule out. */
export async function withinBounds(
  { store, deadline }: ReadContext,
  collection: Collection,
  search: SearchFilter,
  ids: Id[],
): Promise<Id[]> {
  const ranges = narrowing(search, collection);
  if (ranges.length === 0) return ids;
  const filter: KeyFilter = { kind: "and", of: [{ kind: "in", key: ID_KEY, values: ids }, ...ranges] };
  return store.ids(collection, { filter, skip: 0, limit: ids.length + 1 }, deadline);
}
