/** A collection's documents in `_collectionInfo`: its documentation, its info document, its schema and its type information. */

import type { TypeInformation } from "../../../contract/catalogue.ts";
import { CURRENT_VERSION } from "../../../migrations/index.ts";
import { isObject, type Json, type JsonObject, stringifyJson } from "../../../schema/json.ts";
import { parseOwnJson } from "../../../schema/json-text.ts";
import { collectionOwner, infoId, isReleaseName, POLYDB_VERSION, splitName, splitRelease } from "../../common/names.ts";
import type { Reader, Transaction } from "../../stores/store.ts";
import { unescapeDollars } from "./json-schema.ts";

export type { TypeInformation };

export interface CollectionInfo {
  documentation: JsonObject;
  infoDocument: JsonObject;
  schemaId: string;
  schema: JsonObject | undefined;
  entries: TypeInformation[];
}

export const INFO_DOCUMENT_ID = infoId("info");
export const entryId = (key: string): string => infoId(`type_information.${key}`);

/** A release keeps its copy of the documents in one record, where polyDB's clients do not take it for a collection. */
export async function infoDocuments(reader: Reader, name: string): Promise<JsonObject[]> {
  if (!isReleaseName(name)) return reader.info(collectionOwner(name));
  return parseOwnJson((await reader.record("release_info", name)) ?? "[]") as JsonObject[];
}

/** Without a document, the one with this id is removed. */
export async function putInfoDocument(
  transaction: Transaction,
  name: string,
  id: string,
  document: JsonObject | undefined,
): Promise<void> {
  if (!isReleaseName(name)) return transaction.putInfo(collectionOwner(name), id, document);
  const others = (await infoDocuments(transaction, name)).filter(({ _id }) => _id !== id);
  await transaction.putRecord(
    "release_info",
    name,
    stringifyJson(document ? [...others, { _id: id, ...document }] : others),
  );
}

export async function readInfo(reader: Reader, given: string): Promise<CollectionInfo> {
  const documents = await infoDocuments(reader, given);
  const name = splitRelease(given).live;
  const byId = (id: string): JsonObject | undefined => documents.find(({ _id }) => _id === id);
  const infoDocument = byId(INFO_DOCUMENT_ID) ?? blankInfoDocument(name);
  const schemaId = typeof infoDocument.schema === "string" ? infoDocument.schema : infoId("schema");
  const schema = byId(schemaId)?.schema;
  const entries = documents.filter(
    ({ _id, key, properties }) => _id === entryId(`${key}`) && Array.isArray(properties),
  );
  return {
    documentation: byId(infoId(name)) ?? blankDocumentation(name, "collection"),
    infoDocument,
    schemaId,
    schema: isObject(schema) ? unescapeDollars(schema) : undefined,
    entries: entries.map(({ _id, ...entry }) => unescapeDollars(entry) as unknown as TypeInformation),
  };
}

/** The members by which a document of polyDB says which section or collection it describes. */
export function placeOf(name: string, kind: "section" | "collection"): JsonObject {
  const { section, collection } = splitName(splitRelease(name).live);
  const place: JsonObject =
    kind === "section"
      ? { section: name.split("."), sectionDepth: name.split(".").length }
      : { section: section.split("."), collection };
  return { ...place, polydb_version: POLYDB_VERSION };
}

/** polymake's client lists only what has documentation, so everything gets at least this. */
export function blankDocumentation(name: string, kind: "section" | "collection"): JsonObject {
  return { _id: infoId(name), ...placeOf(name, kind), description: "", short_description: "" };
}

export function blankInfoDocument(name: string, type?: Json): JsonObject {
  const packages =
    typeof type === "string" ? { packages: { polymake: { type, version: CURRENT_VERSION } } } : undefined;
  return { _id: INFO_DOCUMENT_ID, ...placeOf(name, "collection"), uri: "https://polymake.org", ...packages };
}

export function statedType({ packages }: JsonObject): string | undefined {
  const type = isObject(packages) && isObject(packages.polymake) ? packages.polymake.type : undefined;
  return typeof type === "string" ? type : undefined;
}

/** polyDB lists fields as an array, or as the keys of an object. */
export function fieldList(fields: Json | undefined): string[] | undefined {
  if (Array.isArray(fields)) return fields.map(String);
  if (!isObject(fields)) return undefined;
  return Object.entries(fields).flatMap(([key, value]) => {
    const inner = isObject(value) && /^[A-Z]/.test(Object.keys(value)[0] ?? "") ? fieldList(value) : undefined;
    return inner ? inner.map((name) => `${key}.${name}`) : value === 0 || value === false ? [] : [key];
  });
}
