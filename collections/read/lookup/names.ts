/** Reads a text as the name of an object, a collection or a property. */

import type { Reading } from "../../../contract/lookup.ts";
import type { JsonObject } from "../../../schema/json.ts";
import type { Collection } from "../../catalogue/collection.ts";
import { listFields } from "../../catalogue/fields/field-list.ts";
import { NAMING_FIELDS, NameIndex } from "../../columns/name-index.ts";
import { someOf } from "../../common/spelling.ts";
import { Kind, STRINGS } from "../../language/kinds.ts";
import type { Id } from "../../stores/store.ts";
import type { ReadContext } from "../context.ts";
import { readingsOfId } from "../history.ts";
import { findHits } from "./hits.ts";

/** The most objects of a collection that are read to see whether their names fit. */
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

/** The ids that the text may be a spelling of. */
function spellingsOf(collection: Collection, text: string): Id[] {
  const spellings = new Set([...readingsOfId(text), text.toUpperCase(), text.toLowerCase()]);
  return [...spellings].filter((id) => holds(collection, "_id", typeof id === "string" ? STRINGS : Kind.number));
}

/** The conditions of which one holds for an object that has the text as a part of its id, or as words of its name. */
function partTests(collection: Collection, text: string): JsonObject[] {
  const pattern = loosePattern(bareName(text));
  const inWords = `(^|[^a-z0-9])(${pattern}|${literally(text)})`;
  return ["_id", ...NAMING_FIELDS]
    .filter((field) => holds(collection, field, STRINGS))
    .map((field) => ({ [field]: matching(field === "_id" ? pattern : inWords) }));
}

/** The objects with this id, and then those with it as a part of their names. */
export async function objectsNamed(context: ReadContext, all: Collection[], text: string): Promise<Reading[]> {
  const name = bareName(text);
  // Two characters are too few for a part, except in names such as F7.
  const isPart = name.length >= MIN_PART || /^\p{L}\d$/u.test(name);
  const [alike, containing] = [new Map<Collection, Id[] | undefined>(), new Map<Collection, Id[] | undefined>()];
  for (const collection of name === "" ? [] : all) {
    const index = await NameIndex.of(context, collection);
    const ids = await index?.idsLike(name, MAX_SCANNED);
    alike.set(collection, ids && [...spellingsOf(collection, text), ...ids]);
    if (isPart) containing.set(collection, await index?.containing([name, text], MAX_SCANNED));
  }
  const canSearch = (collection: Collection, candidates: typeof alike): boolean =>
    collection.count <= MAX_SCANNED || candidates.get(collection) !== undefined;
  const wholeIdTests = (collection: Collection): JsonObject[] => {
    const spellings = spellingsOf(collection, text);
    const isLoose = name !== "" && holds(collection, "_id", STRINGS) && canSearch(collection, alike);
    return [
      ...(spellings.length > 0 ? [{ _id: { $in: spellings } }] : []),
      ...(isLoose ? [{ _id: matching(`^${loosePattern(name)}$`) }] : []),
    ];
  };
  const withIds = all.filter((collection) => wholeIdTests(collection).length > 0);
  const whole = await findHits(context, withIds, (collection) => ({ $or: wholeIdTests(collection) }), alike);
  const byId: Reading = { kind: "id", description: "an id, an alias or a name", ...whole };
  if (!isPart) return [byId];

  const partQuery = (collection: Collection): JsonObject => {
    const $nor = wholeIdTests(collection);
    return { $or: partTests(collection, text), ...($nor.length > 0 && { $nor }) };
  };
  const named = all.filter((one) => partTests(one, text).length > 0 && containing.get(one)?.length !== 0);
  const { hits } = await findHits(
    context,
    named.filter((one) => canSearch(one, containing)),
    partQuery,
    containing,
  );
  const large = named.filter((one) => !canSearch(one, containing)).map((one) => one.name);
  const remarks =
    large.length > 0 ? [`Only whole ids were looked for in ${someOf(large)}, where too many names might fit.`] : [];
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
