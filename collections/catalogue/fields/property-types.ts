/** The type of a property comes from the property declarations, else from the collection's schema, else from `_attrs`. */

import type { Property } from "../../../schema/declarations.ts";
import { getPath, isObject, type Json, type JsonObject, own } from "../../../schema/json.ts";
import { findObjectType, findProperty, objectTypes } from "../../../schema/object-types.ts";
import { holdsExactNumbers, parseValueType, valueType } from "../../../schema/value-types.ts";
import type { CollectionState, Declared } from "../state.ts";
import type { TypeSource } from "./fields.ts";

export function typeSource(document: JsonObject, declared: Map<string, Declared>): TypeSource {
  return (path, hasNumerals) => {
    if (path[0] === "_") return { exact: path.startsWith("_keys.") };
    const ownType = findObjectType(document._type);
    const fromDeclaration = ({ type }: Property): ReturnType<TypeSource> => ({
      type,
      // Old objects write machine integers as strings too.
      exact: holdsExactNumbers(valueType(type)) || (hasNumerals && /\bInt\b/.test(type) && !/String|Bool/.test(type)),
    });
    const declaration = ownType && findProperty(ownType, path);
    if (declaration) return fromDeclaration(declaration);
    const fromSchema = declared.get(path);
    const attribute = attributeType(document, path);
    if (fromSchema?.type || fromSchema?.exact)
      return { type: fromSchema.type ?? attribute, exact: fromSchema.exact === true };
    if (attribute) return { type: attribute, exact: holdsExactNumbers(parseValueType(attribute)) };
    // In an object of an unknown type, such as a cone, a name like LATTICE_VOLUME still stands for a number.
    const namesake = ownType ? undefined : namesakeOf(path);
    return namesake && hasNumerals && fromDeclaration(namesake).exact ? { exact: true } : { exact: false };
  };
}

/** Whether the schema, the type of a stored object, or the attributes of one still give the path a type. */
export function hasTypeSource({ fields, types, declared }: CollectionState, path: string): boolean {
  const attributes = path.replace(/[^.]+$/, "_attrs");
  const attribute = `${attributes}.${path.slice(path.lastIndexOf(".") + 1)}`;
  const unlisted = [path.replace(/\.?[^.]+$/, ""), attributes, attribute].some((name) => fields.get(name)?.open);
  if (unlisted || fields.get(`${attribute}._type`)?.count) return true;
  return [...types.keys()].some((_type) => {
    const { type, exact } = typeSource({ _type }, declared)(path, true);
    return type !== undefined || exact;
  });
}

function namesakeOf(path: string): Property | undefined {
  return objectTypes.map((type) => findProperty(type, path)).find((declaration) => declaration);
}

function attributeType(document: JsonObject, path: string): string | undefined {
  const dot = path.lastIndexOf(".");
  const parent: Json | undefined = dot < 0 ? document : [getPath(document, path.slice(0, dot))].flat()[0];
  const attributes = isObject(parent) && isObject(parent._attrs) ? own(parent._attrs, path.slice(dot + 1)) : undefined;
  return isObject(attributes) && typeof attributes._type === "string" ? attributes._type.slice(0, 200) : undefined;
}
