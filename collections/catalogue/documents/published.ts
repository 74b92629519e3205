/** The schema of a collection for which nobody wrote one, and its place among the documents that polyDB's clients read. */
import { createHash } from "node:crypto";
import { isObject, type JsonObject } from "../../../schema/json.ts";
import { objectSchema } from "../../../schema/json-schema.ts";
import { infoId } from "../../common/names.ts";
import { VERSION } from "../../common/version.ts";
import { Kind } from "../../language/kinds.ts";
import { DERIVED } from "../../stores/completed-info.ts";
import type { Collection } from "../collection.ts";
import { INFO_DOCUMENT_ID, placeOf } from "./info.ts";
import { escapeDollars } from "./json-schema.ts";

/** The polymake types of properties that have no declared one, by the kinds of value at each depth of lists. */
function observedType(levels: number[]): string | undefined {
  const [kinds, ...inner] = levels;
  if (kinds === Kind.boolean) return "Bool";
  if (kinds && !(kinds & ~(Kind.text | Kind.longText | Kind.numeral))) return "String";
  const entry = kinds === Kind.array ? observedType(inner) : undefined;
  return entry && `Array<${entry}>`;
}

/** Everything that the derived schema follows from. */
function outline(collection: Collection): { type?: string; properties: [string, string | undefined, boolean][] } {
  const types = collection.typeNames();
  const names = collection.propertyNames().filter((name) => name[0] !== "_" && !name.includes("."));
  return {
    type: (types.length === 1 && types[0]) || undefined,
    properties: names.map((name) => {
      const { type, exact, levels, count } = collection.fields.get(name) ?? { levels: [], count: 0 };
      return [name, type ?? (exact ? undefined : observedType(levels)), count === collection.count];
    }),
  };
}

/** Describes the properties that the objects carry. It is no rule: an insert is not checked against it. */
export function derivedSchema(collection: Collection): JsonObject {
  const { type, properties } = outline(collection);
  const names = properties.map(([name]) => name);
  return {
    ...objectSchema(type, names, new Map(properties.map(([name, valueType]) => [name, valueType]))),
    required: properties.filter(([, , everywhere]) => everywhere).map(([name]) => name),
    additionalProperties: true,
  };
}

/** Changes whenever the derived schema may. */
export function publishedVersion(collection: Collection): string {
  const inputs = JSON.stringify([VERSION, collection.name, outline(collection)]);
  return createHash("sha256").update(inputs).digest("base64url").slice(0, 16);
}

/**
 * The written documents of a collection, and a schema in each place where a client looks for one: pypolydb under
 * `schema.2.1`, and the others under the id that the info document names.
 */
export function publishedDocuments(collection: Collection, written: JsonObject[]): JsonObject[] {
  const byId = (id: string): JsonObject | undefined => written.find(({ _id }) => _id === id);
  const named = byId(INFO_DOCUMENT_ID)?.schema;
  const ids = [...new Set([...(typeof named === "string" ? [named] : []), infoId("schema")])];
  const missing = ids.filter((id) => !byId(id));
  if (missing.length === 0) return written;
  const given = byId(ids[0])?.schema;
  const schema = isObject(given) ? given : escapeDollars(derivedSchema(collection));
  const place = placeOf(collection.name, "collection");
  return [...written, ...missing.map((_id) => ({ _id, ...place, schema, [DERIVED]: true }))];
}
