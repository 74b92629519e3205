/** Copies a collection's documentation, credit, schema, type information and indexes. */

import { createHash } from "node:crypto";
import { isObject, type JsonObject, jsonEqual, stringifyJson } from "../../../schema/json.ts";
import { presentDocumentation } from "../../catalogue/documents/documentation.ts";
import {
  blankDocumentation,
  blankInfoDocument,
  entryId,
  INFO_DOCUMENT_ID,
  placeOf,
} from "../../catalogue/documents/info.ts";
import { escapeDollars } from "../../catalogue/documents/json-schema.ts";
import { collectionOwner, infoId, sectionsAbove } from "../../common/names.ts";
import type { IndexDefinition } from "../../stores/store.ts";
import type { WriteContext } from "../../write/context.ts";
import { editCollection } from "../../write/editor.ts";
import { importCollectionInfo, importIndexes, importSection } from "../import/documentation.ts";
import { ifPresent, type Source } from "./source.ts";

/** For each info document that a pull wrote, the digest of what it left there. */
export type Digests = Record<string, string>;

/** Turns documentation as REST shows it back into the form in which it is stored. */
function stored(shown: JsonObject, name: string, kind: "section" | "collection"): JsonObject {
  const author = shown.author_details ?? shown.author;
  const { author_details, ...members } = presentDocumentation({ ...shown, ...(author && { author }) });
  return { ...blankDocumentation(name, kind), ...members, ...(author_details && { author: author_details }) };
}

/** `partial` says what the copy lacks, and replaces the source's claims to be complete. */
export function documentationOf(
  { description, name, url, remoteName, keepsClaim }: Source,
  partial?: string,
): JsonObject {
  const suspended = `A copy of ${remoteName} at ${url}, whose claim to be complete was suspended.`;
  const completeness = partial ?? (keepsClaim ? undefined : suspended);
  // The copy does not refuse equivalent objects as its source does, but is complete up to the same equivalence.
  const { complete_for, unique_up_to } = description;
  return {
    ...(complete_for && unique_up_to ? { complete_up_to: unique_up_to } : {}),
    ...stored(description, name, "collection"),
    pulled_from: url,
    ...(completeness && { completeness, complete_for: [] }),
  };
}

/** The info documents other than the documentation itself. */
export async function fetchInfo({ api, remoteName: collection, isPolyvault }: Source): Promise<JsonObject[]> {
  const infoDocument = isPolyvault ? await api.collectionInfo({ collection }) : undefined;
  // A schema that the server only derived from its objects is not copied, since it would become a rule here.
  const given =
    infoDocument && infoDocument.schema === undefined ? undefined : await ifPresent(api.schema({ collection }));
  const { _id, ...schema } = (isObject(given?.schema) && !given.properties ? given.schema : given) ?? {};
  const entries = isPolyvault ? await api.typeInformationEntries({ collection }) : [];
  return [
    ...(given ? [{ _id: infoId("schema"), ...placeOf(collection, "collection"), schema }] : []),
    ...(infoDocument ? [{ ...infoDocument, _id: INFO_DOCUMENT_ID, ...(given && { schema: infoId("schema") }) }] : []),
    ...entries.map((entry) => ({ ...(entry as unknown as JsonObject), _id: entryId(entry.key) })),
  ];
}

/** The indexes that somebody has asked for. The automatic ones come by themselves. */
export async function fetchIndexes({ api, remoteName, isPolyvault }: Source): Promise<IndexDefinition[]> {
  const indexes = isPolyvault ? await api.indexes({ collection: remoteName }) : [];
  return indexes.filter(({ automatic }) => !automatic).map(({ name, key }) => ({ name, key: Object.entries(key) }));
}

/** Makes the collection, as private as its source is, with the sections above it and its indexes. */
export async function prepareCollection(context: WriteContext, source: Source): Promise<void> {
  const { api, name, description } = source;
  for (const section of sectionsAbove(name)) {
    const shown = await ifPresent(api.section({ section }));
    if (shown) await importSection(context, section, [stored(shown, section, "section")], false);
  }
  await editCollection(context, name, {}, async ({ state }) => {
    state.private ||= description.private === true;
  });
  await importIndexes(context, name, await fetchIndexes(source));
}

const digestOf = (document: JsonObject): string =>
  createHash("sha256").update(stringifyJson(document)).digest("base64");

async function infoById(context: WriteContext, name: string): Promise<Map<string, JsonObject>> {
  return new Map((await context.store.info(collectionOwner(name))).map((found) => [found._id as string, found]));
}

/** Whether a document is still as a new collection has it. */
function isBlank(document: JsonObject, name: string): boolean {
  const { packages, schema, ...infoDocument } = document;
  return (
    jsonEqual(infoDocument, blankInfoDocument(name)) || jsonEqual(document, blankDocumentation(name, "collection"))
  );
}

/**
 * Writes the documents whose places are blank or hold what a pull left there, and brings `written` up to date.
 * Returns the ids of the others, which somebody has written here.
 */
export async function storeInfo(
  context: WriteContext,
  name: string,
  documents: JsonObject[],
  written: Digests,
  overwrite: boolean,
): Promise<string[]> {
  const before = await infoById(context, name);
  const untouched = [...before].filter(([id, local]) => written[id] === digestOf(local)).map(([id]) => id);
  const taken = documents.filter((document) => {
    const id = document._id as string;
    const local = before.get(id);
    if (overwrite || untouched.includes(id)) return true;
    return local ? isBlank(local, name) || jsonEqual(local, escapeDollars(document)) : !Object.hasOwn(written, id);
  });
  await importCollectionInfo(context, name, taken, true);
  // Storing one document can change another, as a schema does the info document.
  for (const [id, local] of await infoById(context, name))
    if (untouched.includes(id) || taken.some(({ _id }) => _id === id)) written[id] = digestOf(local);
  return documents.filter((document) => !taken.includes(document)).map(({ _id }) => _id as string);
}
