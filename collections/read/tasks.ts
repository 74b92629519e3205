/** Runs the parts of a read that parse objects in the pool. The event loop only fetches their text. */
import { RE2JS } from "re2js";
import { createUpgrader } from "../../migrations/index.ts";
import { Written } from "../../schema/codecs/codec.ts";
import { isObject, mapValues } from "../../schema/json.ts";
import { Exact } from "../../schema/numbers.ts";
import { Collection } from "../catalogue/collection.ts";
import { parseState, serialiseState } from "../catalogue/state.ts";
import type { Path } from "../language/paths.ts";
import type { ValueObject } from "../language/values.ts";
import type { Task } from "../pool/task.ts";
import { Row } from "../stores/row.ts";
import type { ReadContext } from "./context.ts";

/** A filter or a value with its numbers and patterns as maps, since a copy for another thread loses their classes. */
export type Packed<T> = { packed: T };

export function pack<T>(value: T): Packed<T> {
  const packed = (part: unknown): unknown => {
    if (part instanceof Exact) return new Map(Object.entries(part));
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
    const number = new Exact(part.get("numerator"), part.get("denominator"));
    return part.has("json") ? new Written(number, part.get("json")) : number;
  };
  return unpacked(packed) as T;
}

const stateTexts = new WeakMap<Collection, string>();

/** A collection as a task gets it. The objects are upgraded before they are sent, so a thread needs no site's rules. */
export function packCollection(collection: Collection): string {
  const text = stateTexts.get(collection) ?? serialiseState(collection.state);
  stateTexts.set(collection, text);
  return text;
}

let lastUnpacked: [text: string, collection: Collection] | undefined;

export function unpackCollection(text: string): Collection {
  if (lastUnpacked?.[0] !== text) lastUnpacked = [text, new Collection(parseState(text), createUpgrader())];
  return lastUnpacked[1];
}

/** A task that is fed the text of all matches of a read, a batch at a time. */
export type Pass<Input, Output> = Task<[collection: string, input: Input], Output, string[]>;

export function runPass<Input, Output>(
  { workers, deadline }: ReadContext,
  pass: Pass<Input, Output>,
  collection: Collection,
  input: Input,
  matches: AsyncIterable<Row[]>,
): Promise<Output> {
  async function* batches(): AsyncGenerator<string[]> {
    for await (const rows of matches) yield await deadline.map(rows, (row) => collection.current(row).text);
  }
  return workers.pool.run(pass, [packCollection(collection), input], deadline, { lane: "pass", batches: batches() });
}

/** In a task: the documents of a batch, with their values at the paths read by their types. */
export function typedDocuments(collection: Collection, texts: string[], paths?: Path[]): ValueObject[] {
  return texts.map((text) => collection.typed(new Row(text).document, paths));
}
