/** The properties that no object of a collection stores, but that a query can have computed. */
import { holdsExactNumbers, valueType } from "../../../schema/value-types.ts";
import { type Field, Kind } from "../../language/kinds.ts";
import { fieldName, type Path } from "../../language/paths.ts";
import type { Collection } from "../collection.ts";
import type { Fields } from "./fields.ts";

/** The fields that computing the property at a path would add: the property last, and before it its subobjects. */
export function computableFields(collection: Collection, path: Path): Fields | undefined {
  const keys = fieldName(path).split(".");
  const names = keys.map((_, i) => keys.slice(0, i + 1).join("."));
  const name = names.find((prefix) => collection.declaration(prefix));
  const declaration = name === undefined ? undefined : collection.declaration(name);
  // A list of subobjects, such as LP, is only ever filled in where an object brings it.
  if (!declaration?.compute || declaration.multiple || collection.fields.get(declaration.name)?.count) return undefined;
  const { count } = collection;
  // The kinds of its values follow from the type, when the field is typed.
  const property: Field = { count, levels: [], type: declaration.type };
  if (holdsExactNumbers(valueType(declaration.type))) property.exact = true;
  const subobjects = names.slice(0, names.indexOf(declaration.name));
  return new Map([
    ...subobjects.map((subobject): [string, Field] => [subobject, { count, levels: [Kind.object] }]),
    [declaration.name, property],
  ]);
}
