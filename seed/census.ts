import type { JsonObject } from "../schema/json.ts";

/** How large a seed is. The time is a rough one, in seconds of one core. */
export interface CensusSize {
  objects: number;
  seconds: number;
}

/** A collection that polyvault generates itself. */
export interface Census {
  /** The full name, such as `Matroids.Small`. */
  collection: string;
  /** polyDB's documentation fields: `short_description`, `description`, `author`, `references`. */
  documentation: JsonObject;
  /** What the collection is complete for, with and without `--full`. */
  completeness(full: boolean): string;
  /** The class of objects that it counts, from `censusClasses`. A mere selection has none. */
  counts?: JsonObject;
  /** `completeness` as filters, for `complete_for`: every object of its class that meets one of them is generated. */
  completeFor(full: boolean): object[];
  /** Texts of the documentation that an earlier release wrote, and that a seed replaces with today's. */
  superseded?: string[];
  /** `full` includes the default parts, and is left out if it adds nothing. */
  size: { default: CensusSize; full?: CensusSize };
  /** The equivalence under which no two objects agree. */
  uniqueUpTo?: string;
  /** The properties to compute for each object. */
  properties: string[];
  /** The other ids of its objects, by their ids here. It covers the full census, and generates nothing. */
  aliases?(): Map<string, string[]>;
  /** Names for independent pieces of the work, which run in parallel. The full list includes the default one. */
  parts(full: boolean): string[];
  /** One part's objects, each with `_id`, `_type` and its defining data. */
  generate(part: string): Iterable<JsonObject>;
}

export function sizeOf({ size }: Census, full: boolean): CensusSize {
  return (full && size.full) || size.default;
}
