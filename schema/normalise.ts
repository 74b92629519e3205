/**
 * polymake trusts the files that it loads. It does not sort a set or scale a vertex, and then computes wrong values or
 * crashes. This module respells the values that it would misread, and leaves all others as they are.
 */
import { InvalidObject, TooLarge } from "../math/errors.ts";
import type { Codec } from "./codecs/codec.ts";
import { codecOf } from "./codecs/index.ts";
import { isObject, type Json, type JsonObject, own } from "./json.ts";
import { findObjectType, findProperty } from "./object-types.ts";

export interface Normalised {
  document: JsonObject;
  /** The names of the properties that had to change. */
  normalised: string[];
  /** True if each declared property was seen to have the form of its type, which makes a second check needless. */
  isWellFormed: boolean;
}

/** A malformed value is left as it is, for the check of the object to report. */
function respelled(codec: Codec, json: Json): Json {
  try {
    return codec.write(codec.read(json, "", { zeros: 0 }));
  } catch (error) {
    if (error instanceof InvalidObject || error instanceof TooLarge) return json;
    throw error;
  }
}

function attributeCodec({ _attrs }: JsonObject, key: string): Codec | undefined {
  const attributes = isObject(_attrs) ? own(_attrs, key) : undefined;
  return isObject(attributes) && typeof attributes._type === "string"
    ? codecOf({ type: attributes._type.slice(0, 200) })
    : undefined;
}

/**
 * The document in polymake's form. No list is reordered unless it is a set or a map, so every numbering stays.
 * The document itself is returned if nothing changes, and is never modified.
 * A property's type comes from its declaration, else from `otherCodec`, else from `_attrs`.
 */
export function normalise(document: JsonObject, otherCodec?: (name: string) => Codec | undefined): Normalised {
  const objectType = findObjectType(document._type);
  const normalised = new Set<string>();
  let isWellFormed = true;
  const visitProperty = (parent: JsonObject, key: string, name: string): Json => {
    const json = parent[key];
    const declaration = objectType && findProperty(objectType, name);
    const codec = declaration ? codecOf(declaration) : (otherCodec?.(name) ?? attributeCodec(parent, key));
    if (codec && codec.type.kind !== "Opaque") {
      const isNormal = json === null || codec.isNormal(json);
      // An object that only its attributes give a type may hold declared properties, which are not visited.
      isWellFormed &&= isNormal && (declaration !== undefined || !isObject(json));
      const normal = isNormal ? json : respelled(codec, json);
      if (normal !== json) normalised.add(name);
      return normal;
    }
    if (!Array.isArray(json)) return isObject(json) ? visitObject(json, `${name}.`) : json;
    const items = json.map((item) => (isObject(item) ? visitObject(item, `${name}.`) : item));
    return items.some((item, i) => item !== json[i]) ? items : json;
  };
  const visitObject = (object: JsonObject, prefix: string): JsonObject => {
    let result = object;
    for (const key in object) {
      const normal = key[0] === "_" ? object[key] : visitProperty(object, key, prefix + key);
      if (normal === object[key]) continue;
      if (result === object) result = { ...object };
      result[key] = normal;
    }
    return result;
  };
  return { document: visitObject(document, ""), normalised: [...normalised], isWellFormed };
}
