/** Where the elements of a constructed object came from. */

import type { Origin } from "./declarations.ts";
import type { Json, JsonObject } from "./json.ts";

/** What an operation gives. `origins` has an entry for each element or vertex of a result that is an object. */
export type Outcome = { result: Json; origins?: Origin[] };

/** The result of a construction, together with the origin of each of its elements. `outcomeOf` separates them again. */
export function withOrigins(document: JsonObject, origins: Origin[]): JsonObject {
  return { ...document, _origins: origins };
}

/** The origins of elements that each continue one element of `input`, which is the object or an argument's name. */
export function originsIn(input: string, elements: readonly number[]): Origin[] {
  return elements.map((element) => ({ [input]: [element] }));
}
