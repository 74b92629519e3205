/** The actions that say what a collection's objects must carry: its schema and its type information. */

import { TypeInformation, WrittenTypeInformation } from "../../contract/catalogue.ts";
import { jsonObject } from "../../contract/values.ts";
import { isObject, type Json, type JsonObject, quote, stringifyJson } from "../../schema/json.ts";
import { objectSchema } from "../../schema/json-schema.ts";
import { findObjectType, findProperty } from "../../schema/object-types.ts";
import { writableCollection } from "../access/writable.ts";
import { entryId, fieldList, INFO_DOCUMENT_ID, placeOf, readInfo, statedType } from "../catalogue/documents/info.ts";
import { compileSchema, escapeDollars, unescapeDollars } from "../catalogue/documents/json-schema.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import { didYouMean } from "../common/spelling.ts";
import { leaves, parseFilter } from "../language/filter.ts";
import { checkOperators } from "../language/syntax.ts";
import { findEntry } from "../write/conform.ts";
import { editCollection } from "../write/editor.ts";
import { action, common } from "./action.ts";
import type { Context } from "./context.ts";
import { editInfo, MAX_INFO_SIZE, replace, storable } from "./describe.ts";
import { object, required, text } from "./parameters.ts";

const { collection } = common;
const key = required(text("The entry's key, such as default.", 100));

/** Checks a type-information entry. polyDB's `template` and `fields` are accepted in place of `properties`. */
function readEntry(
  context: Context,
  given: JsonObject,
  entryKey: string,
  fallbackType: string | undefined,
): TypeInformation {
  const {
    properties,
    template,
    fields,
    applies_to,
    description,
    type = statedType(given) ?? fallbackType,
    key: _,
    _id,
    ...more
  } = given;
  if (!/^[\w-]+$/.test(entryKey))
    throw new Problem("invalid_name", `The key ${quote(entryKey)} may hold only letters, digits, - and _.`);
  const listed = properties ?? template ?? fields;
  const names =
    Array.isArray(listed) && listed.some((name) => typeof name !== "string")
      ? undefined
      : fieldList(listed)?.filter((name) => name[0] !== "_");
  if (!names?.length || names.some((name) => !/^\w+(\.[^_.]\w*)*$/.test(name)))
    throw invalidParameter(
      'Type information needs the names of properties, as in {"properties": ["RANK", "DUAL.RANK"]}.',
    );
  if ([type, description].some((value) => value !== undefined && typeof value !== "string"))
    throw invalidParameter("type and description must be strings.");
  if (applies_to !== undefined) {
    checkOperators(applies_to, context.limits);
    if (leaves(parseFilter(applies_to)).some(({ kind }) => kind === "search"))
      throw invalidParameter("applies_to can only test properties.");
  }
  const entry = { ...more, key: entryKey, type, description, properties: [...new Set(names)], applies_to };
  return Object.fromEntries(Object.entries(entry).filter(([, value]) => value !== undefined)) as TypeInformation;
}

function schemaFrom(given: JsonObject): JsonObject {
  // polyDB's stored form has the schema inside a document, with `__` for `$`.
  const schema = unescapeDollars(isObject(given.schema) && given.properties === undefined ? given.schema : given);
  if (stringifyJson(schema).length > MAX_INFO_SIZE)
    throw new Problem("invalid_schema", `The schema passes the limit of ${MAX_INFO_SIZE} bytes.`);
  return schema;
}

export const prescribeActions = {
  putSchema: action({
    help: "Sets the JSON Schema that inserts are checked against, or derives it from a type-information entry.",
    access: "account",
    parameters: {
      collection,
      schema: object("A JSON Schema of draft 7."),
      type_information_key: text("The entry to derive the schema from.", 100),
    },
    result: jsonObject,
    run: (context, { collection, schema: given, type_information_key: from }) =>
      editInfo(context, collection, {}, async (editor) => {
        const { name, types } = editor.state;
        if (
          (from === undefined) === (given === undefined) &&
          !(from !== undefined && Object.keys(given as JsonObject).length === 0)
        ) {
          throw invalidParameter("Give either a schema or type_information_key.");
        }
        const info = await readInfo(editor.transaction, name);
        const entry = from === undefined ? undefined : findEntry(info, from);
        const raw = entry ? objectSchema(entry.type, entry.properties) : schemaFrom(given as JsonObject);
        compileSchema(raw);
        const schema = entry
          ? raw
          : context.upgrader.upgradeSchema(raw, [...types.keys()][0] || statedType(info.infoDocument));
        compileSchema(schema)({});
        await editor.putInfo(
          info.schemaId,
          storable({ ...placeOf(name, "collection"), schema: escapeDollars(schema) }),
        );
        await editor.putInfo(INFO_DOCUMENT_ID, { ...info.infoDocument, schema: info.schemaId });
        await editor.redeclare();
        return schema;
      }),
  }),

  putTypeInformation: action({
    help: "Writes a type-information entry. Inserts then get the properties that it lists, and lose the others.",
    access: "account",
    parameters: {
      collection,
      key,
      entry: required(object("properties, and optionally type, description and the filter applies_to.")),
      replace,
    },
    result: WrittenTypeInformation,
    run: (context, args) =>
      editInfo(context, args.collection, { type: args.entry.type }, async (editor) => {
        const { entries, infoDocument } = await readInfo(editor.transaction, editor.state.name);
        const old = args.replace ? undefined : entries.find((entry) => entry.key === args.key);
        const renamed =
          args.entry.template !== undefined || args.entry.fields !== undefined ? { properties: null } : undefined;
        const merged = Object.fromEntries(
          Object.entries<Json | undefined>({ ...(old as JsonObject | undefined), ...renamed, ...args.entry }).filter(
            ([, value]) => value !== null,
          ),
        ) as JsonObject;
        const entry = readEntry(
          context,
          merged,
          args.key,
          [...editor.state.types.keys()][0] || statedType(infoDocument),
        );
        await editor.putInfo(entryId(args.key), storable(escapeDollars(entry)));
        await editor.redeclare();
        const type = findObjectType(entry.type);
        const known = type?.properties.map(({ name }) => name) ?? [];
        const ruleless = entry.properties.filter(
          (name) =>
            !(type && (findProperty(type, name)?.compute || known.some((other) => other.startsWith(`${name}.`)))),
        );
        for (const name of ruleless.filter((name) => type && !known.includes(name))) {
          context.remarks.add(
            "not_computed",
            `No rule computes ${name}, so every object must bring it.${didYouMean(name, known)}`,
          );
        }
        return { ...entry, without_rule: ruleless };
      }),
  }),

  removeTypeInformation: action({
    help: "Removes a type-information entry. Stored objects stay as they are.",
    access: "account",
    parameters: { collection, key },
    result: TypeInformation,
    run: async (context, args) =>
      editCollection(context, await writableCollection(context, args.collection), undefined, async (editor) => {
        const entry = findEntry(await readInfo(editor.transaction, editor.state.name), args.key);
        await editor.putInfo(entryId(args.key), undefined);
        await editor.redeclare();
        return entry;
      }),
  }),
};
