/** Walks a whole collection in the order of its ids, without reading the objects. */

import type { Deadline } from "../common/deadline.ts";
import type { Position } from "../language/sort.ts";
import { Class, classOf, type Scalar } from "../language/values.ts";
import { ID_COLUMN } from "./columns.ts";
import type { Id, Key, KeyFilter, KeyOrder, Store, Table } from "./store.ts";

export const ID_KEY: Key = { column: ID_COLUMN };
export const ID_ORDER: KeyOrder[] = [{ key: ID_KEY, descending: false }];

/** The next ids, at most `limit` of them. Only an empty result means that the walk has ended. */
export async function idsAfter(
  store: Store,
  table: Table,
  after: Id | undefined,
  limit: number,
  deadline: Deadline,
): Promise<Id[]> {
  for (const { filter } of after === undefined ? [{ filter: [] }] : stretchesAfter(ID_ORDER, [after])) {
    const ids = await store.ids(table, { filter: { kind: "and", of: filter }, skip: 0, limit }, deadline);
    if (ids.length > 0) return ids;
  }
  return [];
}

/**
 * What comes after a position, as consecutive stretches of the order. Each stretch is one range of an index, so the
 * last page costs what the first does; a single filter with `or` would make the store scan from the start.
 */
export function stretchesAfter(order: KeyOrder[], position: Position): { filter: KeyFilter[]; order: KeyOrder[] }[] {
  const values = position as Scalar[];
  return order.toReversed().flatMap(({ key, descending }, fromEnd) => {
    const i = order.length - 1 - fromEnd;
    const ties = order.slice(0, i).map(({ key }, j): KeyFilter => ({ kind: "in", key, values: [values[j]] }));
    const own = classOf(values[i]);
    const classes = key.column.slot === 0 ? key.column.classes : [Class.null, ...key.column.classes];
    const beyond = descending ? classes.filter((kind) => kind < own).reverse() : classes.filter((kind) => kind > own);
    const stretches = beyond.map(
      (kind): KeyFilter =>
        kind === Class.null ? { kind: "in", key, values: [null] } : { kind: "class", key, class: kind },
    );
    if (own !== Class.null)
      stretches.unshift({ kind: "compare", key, comparison: descending ? "$lt" : "$gt", value: values[i] });
    return stretches.map((stretch) => ({ filter: [...ties, stretch], order: order.slice(i) }));
  });
}
