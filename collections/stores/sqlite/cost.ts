/** An upper bound on the work of a statement, in keys that it looks at. It decides beforehand where the statement runs. */
import { type KeyTest, keyConjuncts, testsIn } from "../key-filter.ts";
import type { KeyFilter, ScanRequest, Table } from "../store.ts";

/** About a millisecond or two. */
export const MOST_ON_EVENT_LOOP = 20_000;

/** What looking into the list of one object costs, beside looking at a scalar. */
const LIST = 10;

/** For a statement that may have to look at every object. */
export function costOfPass({ count = Number.POSITIVE_INFINITY }: Table, filter: KeyFilter): number {
  return count * testsIn(filter).reduce((sum, { key }) => sum + (key.column.vector ? LIST : 1), 1);
}

export function costOfScan(table: Table, { filter, order, skip, limit }: ScanRequest): number {
  const parts = keyConjuncts(filter);
  const [ids] = parts.flatMap((part) => (part.kind === "in" && part.key.column.slot === 0 ? [part.values.length] : []));
  if (ids !== undefined) return costOfPass({ ...table, count: ids }, filter);
  // One range of an index, in its order, ends with the last row that is asked for. A cursor's stretches are such ranges.
  const isEquality = (part: KeyFilter): part is KeyTest => part.kind === "in" && part.values.length === 1;
  const keys = [...parts.filter(isEquality).map(({ key }) => key), ...order.map(({ key }) => key)];
  const isBound = (part: KeyFilter): boolean =>
    (part.kind === "compare" || part.kind === "class") && part.key.column === order[0].key.column;
  const isOneRange =
    parts.every((part) => isEquality(part) || isBound(part)) &&
    order.every(({ descending }) => descending === order[0].descending) &&
    (keys.length === 1 || (keys.length === 2 && table.isIndexed?.(keys[0])));
  return isOneRange ? skip + limit : costOfPass(table, filter);
}
