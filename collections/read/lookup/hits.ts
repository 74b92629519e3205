/** Runs one filter on several collections for a look-up. */

import type { Hit, Reading } from "../../../contract/lookup.ts";
import type { JsonObject } from "../../../schema/json.ts";
import type { Collection } from "../../catalogue/collection.ts";
import { Problem, type ProblemCode } from "../../common/problem.ts";
import { Remarks } from "../../common/remarks.ts";
import { idOf } from "../../stores/documents.ts";
import type { Id } from "../../stores/store.ts";
import type { ReadContext } from "../context.ts";
import { readPage } from "../page.ts";
import { read } from "../pipeline.ts";
import { countMatches } from "../summaries.ts";

const LISTED_IDS = 8;

/** The errors which say that the text does not fit a reading. Any other error fails the whole look-up. */
const MISFITS: ProblemCode[] = ["invalid_query", "wrong_value_kind"];

export const isMisfit = (error: unknown): error is Problem => error instanceof Problem && MISFITS.includes(error.code);

/** A context whose notices and completeness belong to one reading, and stay out of the whole answer. */
export const apart = <C extends ReadContext>(context: C): C => ({ ...context, remarks: new Remarks() });

/**
 * A look-up claims completeness only for a hit, so it need not deny it for each census without one.
 * It tries the other conventions itself.
 */
export const remarksOf = ({ remarks }: ReadContext): string[] =>
  remarks.notices.filter(({ code }) => code !== "outside_census" && code !== "convention").map(({ detail }) => detail);

export const stores = (collection: Collection, name: string): boolean => Boolean(collection.fields.get(name)?.count);

function hitIn(context: ReadContext, collection: string, query: JsonObject, among?: Id[]): Promise<Hit> {
  const narrowed = among ? { $and: [{ _id: { $in: among } }, query] } : query;
  return read(context, { collection, query: narrowed, projection: { _id: 1 } }, async (request) => {
    const { items, more } = await readPage(context, request, { limit: LISTED_IDS });
    const count = more ? await countMatches(context, request) : items.length;
    return { collection, count, query, ids: items.map(idOf), complete: context.remarks.completeness === "complete" };
  });
}

/**
 * A filter that some collections refuse gives a remark for each. One that all of them refuse is an error.
 * `candidates` has, where they are known, the only objects that can match.
 */
export async function findHits(
  context: ReadContext,
  collections: Collection[],
  queryFor: (collection: Collection) => JsonObject,
  candidates?: Map<Collection, Id[] | undefined>,
): Promise<Pick<Reading, "hits" | "remarks">> {
  const hits: Hit[] = [];
  const remarks: string[] = [];
  let refused = 0;
  for (const collection of collections) {
    const own = apart(context);
    try {
      const hit = await hitIn(own, collection.name, queryFor(collection), candidates?.get(collection));
      if (hit.count > 0) hits.push(hit);
      remarks.push(...remarksOf(own).map((remark) => `${collection.name}: ${remark}`));
    } catch (error) {
      if (!isMisfit(error) || ++refused === collections.length) throw error;
      remarks.push(`${collection.name} was not searched: ${error.message}`);
    }
  }
  return { hits, remarks };
}
