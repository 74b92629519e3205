/** Frees the room for growing that parsing leaves in documents, and tells what it then takes to keep them. */
import type { Json, JsonObject } from "../../schema/json.ts";
import { COST } from "../input/meter.ts";
import { BOXED_NUMBER, EMPTY_LIST, EMPTY_OBJECT, Estimate, INDEXED_MEMBER } from "./estimate.ts";

const POINTER = 8;
const MAX_SHAPES = 1000;
const FAR_POSITION = 2 ** 30;

/** Once an object has had a very large position, V8 keeps its numbered members in a hash table and not in an array. */
export function madeSparse(object: JsonObject): JsonObject {
  if (FAR_POSITION in object) return object;
  object[FAR_POSITION] = null;
  delete object[FAR_POSITION];
  return object;
}

export class Compactor {
  /** The values of all the documents so far. */
  values = 0;
  /** The lists of keys that have been met. Objects with the same keys share their description. */
  private readonly shapes = new Set<string>();

  /** Changes only how the value is laid out in memory. Returns its bytes. */
  compact(value: Json): number {
    this.values++;
    if (typeof value === "string") return value.length > 1 ? COST.string + value.length : 0;
    if (typeof value === "number") return (value | 0) === value ? 0 : BOXED_NUMBER;
    if (typeof value === "bigint") return BOXED_NUMBER + COST.character * value.toString(16).length;
    if (typeof value !== "object" || value === null) return 0;
    if (Array.isArray(value)) {
      let bytes = EMPTY_LIST + 2 * POINTER;
      for (let i = 0; i < value.length; i++) bytes += this.member(value as unknown as JsonObject, i);
      return bytes;
    }
    const keys = Object.keys(value);
    return keys.reduce((bytes, key) => bytes + this.member(value, key), EMPTY_OBJECT + this.keyBytes(value, keys));
  }

  private member(parent: JsonObject, key: string | number): number {
    const value = parent[key];
    // A copy has exactly the room that its entries need.
    if (Array.isArray(value)) parent[key] = value.slice();
    return POINTER + this.compact(parent[key]);
  }

  private keyBytes(object: JsonObject, keys: string[]): number {
    if (keys.length === 0) return 0;
    // Positions come first among the keys.
    if (/^\d+$/.test(keys[0])) {
      madeSparse(object);
      // Upgrading and checking an object copy its rows, and a copy is an array again.
      const copy = new Estimate();
      copy.open(INDEXED_MEMBER);
      for (const key of keys) copy.key(key);
      return copy.bytes;
    }
    const shape = keys.join();
    if (this.shapes.has(shape)) return keys.length > 16 ? INDEXED_MEMBER * keys.length : COST.slot * keys.length;
    if (this.shapes.size < MAX_SHAPES) this.shapes.add(shape);
    return COST.member * keys.length + shape.length;
  }
}
