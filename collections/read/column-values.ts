/** Computes what a column lacks. The event loop passes the objects on as text. */
import type { Collection } from "../catalogue/collection.ts";
import { KeptValues } from "../columns/kept-values.ts";
import { nameOfSearch } from "../columns/names.ts";
import { isUnchanged, type Segment } from "../columns/segments.ts";
import type { Id } from "../stores/store.ts";
import type { ColumnPlan } from "./column-plan.ts";
import type { ReadContext } from "./context.ts";
import { valuesOf, verdictsOf } from "./on-demand.ts";
import { searchesIn } from "./plan.ts";
import { withinBounds } from "./searches.ts";
import { rowsOfIds } from "./store-scan.ts";

/**
 * For each of some properties, or for one search, the text of its value for each of these ascending ids.
 * Undefined if the segment has been written meanwhile.
 */
export async function valuesInSegment(
  context: ReadContext,
  collection: Collection,
  { plan, source }: ColumnPlan,
  segment: Segment,
  ids: Id[],
  names: string[],
): Promise<string[][] | undefined> {
  const search = searchesIn(plan.whole).find((one) => nameOfSearch(one) === names[0]);
  const possible = search ? await withinBounds(context, collection, search, ids) : ids;
  const rows = await rowsOfIds(context, collection, possible);
  if (rows.length < possible.length || !(await isUnchanged(context.shelf, collection, source.directory, segment)))
    return undefined;
  const kept = KeptValues.inSegment(context, collection, rows, segment);
  if (!search) return valuesOf(context, kept, names);
  const verdicts = await verdictsOf(context, kept, search);
  const matching = new Set(possible.filter((_, i) => verdicts[i]));
  return [ids.map((id) => `${matching.has(id)}`)];
}
