/** When properties are renamed or removed in the objects, this does the same in the schema, type information and indexes. */
import { compareVersions, editSchema, isVersion, type PropertyEdit, type Upgrader } from "../../../migrations/index.ts";
import { getPath, isObject, isWithin, type Json, type JsonObject, setPath } from "../../../schema/json.ts";
import { findObjectType } from "../../../schema/object-types.ts";
import { fieldList, INFO_DOCUMENT_ID, readInfo, statedType } from "../../catalogue/documents/info.ts";
import { indexName } from "../../catalogue/fields/indexes.ts";
import type { CollectionState } from "../../catalogue/state.ts";
import type { Editor } from "../../write/editor.ts";

/** Gives the new path of a property, or undefined if the property is removed. */
type Mover = (path: string) => string | undefined;

export async function upgradeMetadata(editor: Editor, upgrader: Upgrader): Promise<void> {
  const { state } = editor;
  const { infoDocument, entries } = await readInfo(editor.transaction, state.name);
  const type =
    [...state.types.keys()].find((name) => name !== "") ??
    entries.find((entry) => entry.type)?.type ??
    statedType(infoDocument);
  // The info document states its own version, since it may have come from a dump.
  const polymake = getPath(infoDocument, "packages.polymake");
  const stated = isObject(polymake) && isVersion(polymake.version) ? polymake.version : undefined;
  const moveField = pathUpgrade(upgrader, type, { ...state, version: stated ?? state.version });
  if (stated && findObjectType(type) && compareVersions(stated, upgrader.version) < 0) {
    setPath(infoDocument, "packages.polymake.version", upgrader.version);
    await editor.putInfo(INFO_DOCUMENT_ID, infoDocument);
  }
  await moveMetadata(
    editor,
    pathUpgrade(upgrader, type, state),
    (schema) => upgrader.upgradeSchema(schema, type),
    moveField,
  );
  Object.assign(state, { version: upgrader.version, siteVersions: upgrader.siteVersions });
}

export function pathUpgrade(
  upgrader: Upgrader,
  type: string | undefined,
  { version, siteVersions }: Pick<CollectionState, "version" | "siteVersions">,
): Mover {
  return (path) => (type === undefined ? path : upgrader.upgradePath(type, version, path, siteVersions));
}

export function editMetadata(editor: Editor, edit: PropertyEdit): Promise<void> {
  return moveMetadata(
    editor,
    (path) => editedPath(edit, path),
    (schema) => editSchema(schema, edit),
  );
}

export function editedPath({ action, property, to }: PropertyEdit, path: string): string | undefined {
  if (!isWithin(path, property)) return path;
  const parent = action === "rename" && !to?.includes(".") ? property.slice(0, property.lastIndexOf(".") + 1) : "";
  return to === undefined ? undefined : parent + to + path.slice(property.length);
}

async function moveMetadata(
  editor: Editor,
  move: Mover,
  moveSchema: (schema: JsonObject) => JsonObject,
  moveField = move,
): Promise<void> {
  const { state, transaction } = editor;
  const { infoDocument, schema, schemaId, entries } = await readInfo(transaction, state.name);
  const moveAll = (paths: string[], mover = move): string[] => [...new Set(paths.flatMap((path) => mover(path) ?? []))];
  if (schema) await editor.replaceSchema(schemaId, moveSchema(schema));
  const fields = fieldList(infoDocument.fields);
  const moved =
    fields && `${moveAll(fields, moveField)}` !== `${fields}` ? { fields: moveAll(fields, moveField) } : undefined;
  await editor.putInfo(INFO_DOCUMENT_ID, { ...infoDocument, ...moved });
  for (const entry of entries) {
    const filter = entry.applies_to && { applies_to: moveFilter(entry.applies_to, move) as JsonObject };
    await editor.putEntry({ ...entry, properties: moveAll(entry.properties), ...filter });
  }
  const indexes = state.indexes.flatMap(({ name, key }) => {
    const movedKey = key.map(([path, direction]) => [move(path), direction]) as typeof key;
    return movedKey.some(([path]) => path === undefined)
      ? []
      : [{ name: name === indexName(key) ? indexName(movedKey) : name, key: movedKey }];
  });
  state.indexes = [...new Map(indexes.map((index) => [index.name, index])).values()];
  state.unindexed = moveAll(state.unindexed);
  await editor.redeclare();
}

function moveFilter(filter: Json, move: Mover, keysArePaths = true): Json {
  if (typeof filter === "string")
    return !keysArePaths && /^\$[^$]/.test(filter) ? `$${move(filter.slice(1)) ?? filter.slice(1)}` : filter;
  if (Array.isArray(filter)) return filter.map((clause) => moveFilter(clause, move, keysArePaths));
  if (!isObject(filter)) return filter;
  const entries = Object.entries(filter).map(([key, operand]) =>
    keysArePaths && key[0] !== "$"
      ? [move(key) ?? key, operand]
      : [key, moveFilter(operand, move, keysArePaths && key !== "$expr")],
  );
  return Object.fromEntries(entries);
}
