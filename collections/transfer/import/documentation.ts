/** Imports polyDB's documentation, schemas and index lists. What a maintainer has written stays, unless replaced. */

import { OLDEST_VERSION } from "../../../migrations/index.ts";
import { isObject, type JsonObject, jsonEqual } from "../../../schema/json.ts";
import { blankDocumentation, INFO_DOCUMENT_ID, placeOf, readInfo, statedType } from "../../catalogue/documents/info.ts";
import { escapeDollars } from "../../catalogue/documents/json-schema.ts";
import { MAX_INDEXES } from "../../catalogue/fields/indexes.ts";
import {
  collectionOwner,
  infoId,
  isCollectionName,
  isSectionName,
  sectionOwner,
  sectionsAbove,
} from "../../common/names.ts";
import { fieldName } from "../../language/paths.ts";
import { pathUpgrade, upgradeMetadata } from "../../maintenance/upgrade/metadata.ts";
import { asWritten } from "../../stores/completed-info.ts";
import { checkStorable } from "../../stores/storable.ts";
import type { IndexDefinition } from "../../stores/store.ts";
import type { WriteContext } from "../../write/context.ts";
import { editCollection, ensureSection } from "../../write/editor.ts";

/** The section or collection that a JSON file describes. Undefined for an object, and empty for a bare schema. */
export function documentationTarget(document: JsonObject): { section: string } | { collection?: string } | undefined {
  const { _type, _ns, $schema, __schema, polydb_version, section, collection, schema } = document;
  if (_type !== undefined || _ns !== undefined) return undefined;
  if ($schema !== undefined || __schema !== undefined) return {};
  if (section === undefined || (polydb_version === undefined && !isObject(schema))) return undefined;
  const name = [section, collection ?? []].flat().join(".");
  if (collection === undefined) return isSectionName(name) ? { section: name } : undefined;
  return isCollectionName(name) ? { collection: name } : {};
}

export async function importSection(
  context: WriteContext,
  name: string,
  documents: JsonObject[],
  replace: boolean,
): Promise<void> {
  documents.forEach(checkStorable);
  await context.store.write(async (transaction) => {
    for (const section of [...sectionsAbove(name), name]) await ensureSection(transaction, section);
    const present = await transaction.info(sectionOwner(name));
    for (const document of asWritten(documents)) {
      const id = `${document._id ?? infoId(name)}`;
      const old = present.find(({ _id }) => _id === id);
      if (replace || !old || jsonEqual(old, blankDocumentation(name, "section")))
        await transaction.putInfo(sectionOwner(name), id, document);
    }
  });
}

export async function importCollectionInfo(
  context: WriteContext,
  name: string,
  given: JsonObject[],
  replace: boolean,
): Promise<void> {
  const isBareSchema = (document: JsonObject): boolean => "$schema" in document || "__schema" in document;
  const documents = asWritten(given).map((document) =>
    escapeDollars(
      isBareSchema(document) ? { _id: infoId("schema"), ...placeOf(name, "collection"), schema: document } : document,
    ),
  );
  documents.forEach(checkStorable);
  await editCollection(context, name, {}, async (editor) => {
    const present = await editor.transaction.info(collectionOwner(name));
    for (const document of documents) {
      const id = `${document._id ?? infoId(name)}`;
      const old = present.find(({ _id }) => _id === id);
      const blank =
        id === INFO_DOCUMENT_ID ? old?.creator === undefined : jsonEqual(old, blankDocumentation(name, "collection"));
      if (replace || !old || blank) await editor.putInfo(id, document);
    }
    const { infoDocument, schema, schemaId } = await readInfo(editor.transaction, name);
    if (schema && infoDocument.schema === undefined)
      await editor.putInfo(INFO_DOCUMENT_ID, { ...infoDocument, schema: schemaId });
    await upgradeMetadata(editor, context.upgrader);
  });
}

/** Returns the names of the indexes for which there was no room. */
export function importIndexes(context: WriteContext, name: string, indexes: IndexDefinition[]): Promise<string[]> {
  return editCollection(context, name, {}, async ({ state, transaction }) => {
    const [type = statedType((await readInfo(transaction, name)).infoDocument)] = state.types.keys();
    // An index list has no version, so its paths are upgraded, except those that the upgraded objects still carry.
    const upgrade = pathUpgrade(context.upgrader, type || undefined, { version: OLDEST_VERSION, siteVersions: {} });
    const move = (path: string): string | undefined =>
      state.fields.get(fieldName(path.split(".")))?.count ? path : upgrade(path);
    const left: string[] = [];
    for (const index of indexes) {
      const key = index.key.map(([path, direction]) => [move(path), direction]) as IndexDefinition["key"];
      if (
        key.some(([path]) => path === undefined) ||
        state.indexes.some((old) => old.name === index.name || `${old.key}` === `${key}`)
      )
        continue;
      if (state.indexes.length < MAX_INDEXES) state.indexes.push({ name: index.name, key });
      else left.push(index.name);
    }
    return left;
  });
}
