/** How the parts of a request travel to a thread of the pool. */

import { RE2JS } from "re2js";
import { createUpgrader } from "../../migrations/index.ts";
import { Written } from "../../schema/codecs/codec.ts";
import { isObject, mapValues } from "../../schema/json.ts";
import { Exact } from "../../schema/numbers.ts";
import { Collection } from "../catalogue/collection.ts";
import { parseState, serialiseState } from "../catalogue/state.ts";
import { Quotient } from "../language/values.ts";

/** A filter or a value with its numbers and patterns as maps, since a copy for another thread loses their classes. */
export type Packed<T> = { packed: T };

export function pack<T>(value: T): Packed<T> {
  const packed = (part: unknown): unknown => {
    if (part instanceof Exact) return new Map([...Object.entries(part), ["isQuotient", part instanceof Quotient]]);
    if (part instanceof RE2JS) return new Map(Object.entries({ pattern: part.pattern(), flags: part.flags() }));
    return Array.isArray(part) ? part.map(packed) : isObject(part) ? mapValues(part, packed) : part;
  };
  return { packed: packed(value) as T };
}

export function unpack<T>({ packed }: Packed<T>): T {
  const unpacked = (part: unknown): unknown => {
    if (!(part instanceof Map))
      return Array.isArray(part) ? part.map(unpacked) : isObject(part) ? mapValues(part, unpacked) : part;
    if (part.has("pattern")) return RE2JS.compile(part.get("pattern"), part.get("flags"));
    const number = new (part.get("isQuotient") ? Quotient : Exact)(part.get("numerator"), part.get("denominator"));
    return part.has("json") ? new Written(number, part.get("json")) : number;
  };
  return unpacked(packed) as T;
}

const stateTexts = new WeakMap<Collection, string>();

/** A collection as a task gets it. The objects are upgraded before they are sent, so a thread needs no site's rules. */
export function packCollection(collection: Collection): string {
  const text =
    stateTexts.get(collection) ??
    `${JSON.stringify(collection.computed)}\n${serialiseState({ ...collection.state, journal: undefined })}`;
  stateTexts.set(collection, text);
  return text;
}

let lastUnpacked: [text: string, collection: Collection] | undefined;

export function unpackCollection(text: string): Collection {
  const unpacked = (): Collection => {
    const [computed, state] = text.split("\n");
    return new Collection(parseState(state), createUpgrader(), JSON.parse(computed));
  };
  if (lastUnpacked?.[0] !== text) lastUnpacked = [text, unpacked()];
  return lastUnpacked[1];
}
