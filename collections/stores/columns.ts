import { isObject, type Json } from "../../schema/json.ts";
import { parseExact } from "../../schema/numbers.ts";
import { Class, type Scalar } from "../language/values.ts";
import { storedDigest } from "./digests.ts";
import { encodeKey } from "./keys.ts";

/** The catalogue lists an object's bounds as fields under this name. No document may have a key of this name. */
export const BOUNDS = "_keys";

/**
 * A path that holds one scalar in every object, or one flat list of numbers, so that search keys stand for it.
 * It is a column of the store's own index, and has nothing to do with those in `columns/`.
 */
export interface KeyColumn {
  name: string;
  path: string[];
  /** The column's number, by which the stores name it. `_id` has the number 0. */
  slot: number;
  vector: boolean;
  exact: boolean;
  /** The classes of the values in it, ascending, without null. */
  classes: number[];
  /** Whether a null is stored in it. Keys do not tell null from missing. */
  nullable: boolean;
  /** True while its keys are being rebuilt. Writes still fill the column, but queries must not use it. */
  stale: boolean;
  /** Set for a vector that is a set: its keys tell which entries it has, but not in which positions they count. */
  unordered?: boolean;
  /** Set for a column of polynomials, to their type. Each key is a digest, which serves equality and nothing else. */
  polynomial?: string;
}

export const ID_COLUMN: KeyColumn = {
  name: "_id",
  path: ["_id"],
  slot: 0,
  vector: false,
  exact: false,
  classes: [Class.number, Class.string],
  nullable: false,
  stale: false,
};

/** An object's search key in a column, a list of them for a vector, or undefined for null and missing. */
export function keyIn(
  column: KeyColumn,
  { document, bounds }: { document: Json; bounds?: Record<string, string> },
): string | string[] | undefined {
  let value: Json | undefined = column.path[0] === BOUNDS ? { [BOUNDS]: bounds ?? {} } : document;
  for (const key of column.path) value = isObject(value) && Object.hasOwn(value, key) ? value[key] : undefined;
  if (value === undefined || value === null) return undefined;
  if (column.polynomial) return encodeKey(storedDigest(column.polynomial, value));
  return Array.isArray(value) ? value.map((entry) => keyOf(entry, column.exact)) : keyOf(value, column.exact);
}

function keyOf(value: Json, exact: boolean): string {
  if (!exact || typeof value !== "string") return encodeKey(value as Scalar);
  return encodeKey(/^-?\d{1,15}$/.test(value) ? Number(value) : (parseExact(value) ?? value));
}
