import type { ObjectType, Property } from "./declarations.ts";
import { type JsonObject, quote } from "./json.ts";
import { matroidType } from "./matroid/type.ts";
import { orientedMatroidType } from "./oriented-matroid/type.ts";
import { irrationalPolytopeType } from "./polytope/irrational.ts";
import { polytopeType } from "./polytope/type.ts";
import { simplicialComplexType } from "./simplicial-complex/type.ts";
import { findSubtype } from "./subtypes.ts";
import { tropicalType } from "./tropical/type.ts";

/** Every type of object that polyvault understands. */
export const objectTypes: readonly ObjectType[] = [
  polytopeType,
  matroidType,
  tropicalType,
  orientedMatroidType,
  simplicialComplexType,
] as ObjectType[];

export const equivalenceTitles = new Map(
  objectTypes.flatMap((type) => type.equivalences.map(({ name, title }) => [name, title] as const)),
);
export const equivalenceNames = [...equivalenceTitles.keys()];

/** The declarations of all types. Several may have one name. */
export const allProperties: readonly Property[] = objectTypes.flatMap((type) => type.properties);

const typesByName = new Map<unknown, ObjectType>(
  objectTypes.flatMap((type) => [type.name, ...(type.aliases ?? [])].map((name) => [name, type] as const)),
);
const propertiesByType = new Map<ObjectType, Map<string, Property>>(
  [...objectTypes, irrationalPolytopeType as ObjectType].map((type) => [
    type,
    new Map(type.properties.map((property) => [property.name, property])),
  ]),
);

/** The type that a document's `_type` names, or is derived from, if we know it. */
export function findObjectType(name: unknown): ObjectType | undefined {
  return typesByName.get(name) ?? findSubtype(name)?.type;
}

/** Why a document is stored without a check of its mathematics, if it is. */
export function whyUnchecked(document: JsonObject): string | undefined {
  const { _type: name } = document;
  if (typesByName.has(name)) return undefined;
  if (name === undefined) return "it has no _type";
  const subtype = findSubtype(name);
  if (!subtype) return `polyvault does not know the type ${quote(name, 200)}`;
  return subtype.isCheckable(document) ? undefined : `a ${name} is checked only if it ${subtype.requirement}`;
}

export function findProperty(type: ObjectType, name: string): Property | undefined {
  return propertiesByType.get(type)?.get(name);
}
