import type { FieldInfo } from "../../../contract/catalogue.ts";
import { type Field, Kind, STRINGS } from "../../language/kinds.ts";
import type { Collection } from "../collection.ts";

export function listFields(collection: Collection, all: boolean): FieldInfo[] {
  const carried = collection.propertyNames();
  const names = all
    ? [...new Set([...carried, ...collection.declaredNames()])]
    : carried.filter((name) => !/(^|\.)_|\.cols$/.test(name));
  return names.sort().map((name) => {
    const field = collection.fields.get(name) ?? { count: 0, levels: [] };
    const declaration = collection.declaration(name);
    return {
      name,
      type: declaration?.type ?? field.type ?? collection.state.declared.get(name)?.type ?? observedType(field, 0),
      category: declaration?.category ?? (name[0] === "_" ? "Metadata" : "Other"),
      help: declaration?.help ?? null,
      count: field.count,
      coverage: collection.count === 0 ? 0 : field.count / collection.count,
      exact: field.exact === true,
      scalar: field.count > 0 && !(field.levels[0] & (Kind.array | Kind.object)),
      ...(field.length !== undefined && { length: field.length }),
      computable: declaration?.compute !== undefined,
    };
  });
}

function observedType(field: Field, level: number): string {
  const kinds = (field.levels[level] ?? 0) & ~Kind.null;
  if (kinds === Kind.array) return `Array<${observedType(field, level + 1)}>`;
  if (kinds === Kind.boolean) return "Bool";
  if (kinds === Kind.object) return "Object";
  if (kinds !== 0 && field.exact && !(kinds & ~(Kind.number | Kind.numeral))) return "Rational";
  return kinds === Kind.number ? "Number" : kinds !== 0 && !(kinds & ~STRINGS) ? "String" : "Any";
}
