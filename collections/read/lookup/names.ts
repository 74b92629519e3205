/** Reads a text as the name of an object, a collection or a property. */
import type { Reading } from "../../../contract/lookup.ts";
import type { JsonObject } from "../../../schema/json.ts";
import type { Collection } from "../../catalogue/collection.ts";
import { listFields } from "../../catalogue/fields/field-list.ts";
import { someOf } from "../../common/spelling.ts";
import { Kind, STRINGS } from "../../language/kinds.ts";
import type { ReadContext } from "../context.ts";
import { readingsOfId } from "../history.ts";
import { findHits } from "./hits.ts";

/** No index serves a search for part of a name, so larger collections are asked only for whole ids. */
const MAX_SCANNED = 20_000;
const MAX_PROPERTIES = 8;
/** A shorter text would be part of too many names. */
const MIN_PART = 3;

/** Only the letters and digits, in lower case and without accents: “Non-Vámos” is `nonvamos`. */
export function folded(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** “The Fano matroid” is filed under Fano. A text without a letter is no name, and gives the empty one. */
function bareName(text: string): string {
  return /\p{L}/u.test(text) ? folded(text.replace(/^the\s+|\s+(matroid|polytope|complex)$/gi, "")) : "";
}

/** Matches the letters of a folded name with any punctuation between them. */
const loosePattern = (name: string): string => [...name].join("[^a-z0-9]*");

const literally = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

const matching = ($regex: string): JsonObject => ({ $regex, $options: "i" });

/** A filter that compares a field with a kind of value that it never holds would be refused. */
const holds = (collection: Collection, field: string, kinds: number): boolean =>
  Boolean((collection.fields.get(field)?.levels[0] ?? 0) & kinds);

/** The conditions of which one holds for an object whose whole id or alias is the text. */
function wholeIdTests(collection: Collection, text: string): JsonObject[] {
  const name = bareName(text);
  const hasTextIds = holds(collection, "_id", STRINGS);
  const spellings = [...new Set([...readingsOfId(text), text.toUpperCase(), text.toLowerCase()])].filter((id) =>
    typeof id === "string" ? hasTextIds : holds(collection, "_id", Kind.number),
  );
  const isLoose = hasTextIds && name !== "" && collection.count <= MAX_SCANNED;
  return [
    ...(spellings.length > 0 ? [{ _id: { $in: spellings } }] : []),
    ...(isLoose ? [{ _id: matching(`^${loosePattern(name)}$`) }] : []),
  ];
}

/** Likewise for an object that has the text as a part of its id, or as words of its name or description. */
function partTests(collection: Collection, text: string): JsonObject[] {
  const pattern = loosePattern(bareName(text));
  const inWords = `(^|[^a-z0-9])(${pattern}|${literally(text)})`;
  return Object.entries({ _id: pattern, name: inWords, "_info.description": inWords })
    .filter(([field]) => holds(collection, field, STRINGS))
    .map(([field, regex]) => ({ [field]: matching(regex) }));
}

/** The objects with this id, and then those with it as a part of their names. */
export async function objectsNamed(context: ReadContext, all: Collection[], text: string): Promise<Reading[]> {
  const search = (collections: Collection[], tests: typeof partTests, excluded?: typeof partTests) =>
    findHits(
      context,
      collections.filter((found) => tests(found, text).length > 0),
      (found) => {
        const $nor = excluded?.(found, text) ?? [];
        return { $or: tests(found, text), ...($nor.length > 0 && { $nor }) };
      },
    );
  const byId: Reading = { kind: "id", description: "an id, an alias or a name", ...(await search(all, wholeIdTests)) };
  const name = bareName(text);
  // Two characters are too few, except in names such as F7.
  if (name.length < MIN_PART && !/^\p{L}\d$/u.test(name)) return [byId];
  const small = all.filter(({ count }) => count <= MAX_SCANNED);
  const { hits } = await search(small, partTests, wholeIdTests);
  const large = all.filter((found) => !small.includes(found)).map((found) => found.name);
  const remarks = large.length > 0 ? [`Only whole ids were looked for in the large collections ${someOf(large)}.`] : [];
  return [byId, { kind: "name", description: "part of an id, a name or a description", hits, remarks }];
}

export function collectionsNamed(all: Collection[], text: string): Reading[] {
  const words = text.split(/[\s./]+/).map(folded);
  if (words.join("").length < MIN_PART) return [];
  const hits = all
    .filter(({ name }) => words.every((word) => folded(name).includes(word)))
    .map(({ name, count }) => ({ collection: name, count }));
  return [{ kind: "collection", description: "the name of a collection", hits, remarks: [] }];
}

/** A property's name in words: “number of vertices” is N_VERTICES, and “h*-vector” is H_STAR_VECTOR. */
export const foldedProperty = (text: string): string =>
  folded(text.replace(/^(number of|#)\s*/i, "n").replace(/h\^?\*/i, "hstar"));

/** The property with that name, or else those whose names contain the text. */
export function propertiesNamed(all: Collection[], text: string): Reading[] {
  const wanted = foldedProperty(text);
  const fields = all.flatMap((found) =>
    listFields(found, true)
      .filter(({ name, count, computable }) => !/(^|\.)_|\.cols$/.test(name) && (count > 0 || computable))
      .map((field) => ({ ...field, collection: found.name })),
  );
  const names = [...new Set(fields.map(({ name }) => name))].sort((a, b) => a.length - b.length);
  const exact = names.filter((name) => folded(name) === wanted);
  const partial = wanted.length < MIN_PART ? [] : names.filter((name) => folded(name).includes(wanted));
  return (exact.length > 0 ? exact : partial.slice(0, MAX_PROPERTIES)).map((property) => {
    const own = fields.filter(({ name }) => name === property);
    const help = [...new Set(own.flatMap((field) => field.help ?? []))].join(" Or: ");
    const hits = own.map(({ collection, count }) => ({ collection, count }));
    return { kind: "property", description: `the property ${property}`, property, help, hits, remarks: [] };
  });
}
