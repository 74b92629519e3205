/** What can be asked of a collection, from its fields and its type. */
import type { ResultOf } from "../../client/index.ts";
import { findType, type TypeDescription } from "../types.ts";
import { splitType } from "../values/forms.ts";

export type Field = ResultOf<"fields">[number] & { onDemand?: true };

export interface Catalogue {
  collection: ResultOf<"collection">;
  /** In the order in which the type declares them. */
  fields: Field[];
  /** The properties that no object here stores, and that the server computes for a search. */
  onDemand: Field[];
  searches: TypeDescription["searches"];
  /** The fields that say most about an object at a glance come first. */
  prominent: Field[];
  /** The names of the properties that tend to be the same throughout a collection. */
  rarelyVarying: string[];
  polymakeHasTypes: boolean;
}

export type Kind = "number" | "truth" | "text" | "list" | "polynomial" | "other";

const ID: Field = {
  name: "_id",
  type: "String",
  category: "Entry",
  help: "The name of the entry in this collection.",
  count: 0,
  coverage: 1,
  exact: false,
  scalar: true,
  computable: false,
};

const MAX_PLOTTED_ENTRIES = 10;

const isNumberType = (type: string): boolean => /^(Int|Integer|Rational|Float|Number)$/.test(type);

export function kindOf({ type, scalar }: Field): Kind {
  if (scalar) return type === "Bool" ? "truth" : isNumberType(type) ? "number" : "text";
  const { head, parameters } = splitType(type);
  if (head.endsWith("Polynomial")) return "polynomial";
  return /^(Vector|Array|Set)$/.test(head) && isNumberType(parameters[0]) ? "list" : "other";
}

/** The properties of a subobject that must be given, such as a linear program, follow from no stored object. */
function onDemandFields(stored: Field[], { properties }: TypeDescription): Field[] {
  const inputs = properties.filter(({ computable }) => !computable).map(({ name }) => `${name}.`);
  return properties
    .filter(({ name, computable }) => computable && !inputs.some((input) => name.startsWith(input)))
    .filter(({ name }) => stored.every((field) => field.name !== name))
    .map(({ name, type, help, category }) => ({
      name,
      type,
      help: `${help} It is computed on demand, so narrow a large collection by stored properties first.`,
      category: `${category}, computed on demand`,
      count: 0,
      coverage: 0,
      exact: false,
      scalar: isNumberType(type) || type === "Bool" || type === "String",
      computable: true,
      onDemand: true,
    }));
}

/** polymake has a type for every kind of coordinates, so the parameters of `name` do not matter. */
function polymakeHas(types: TypeDescription[], name: string): boolean {
  return findType(types, name.split("<")[0])?.presentation.programs.includes("polymake") ?? false;
}

export function catalogueOf(collection: Catalogue["collection"], all: Field[], types: TypeDescription[]): Catalogue {
  const type = findType(types, collection.types[0]);
  // Objects of an unknown type still use polymake's names, so what any type shows first is a good guess for them.
  const presentations = (type ? [type] : types).map(({ presentation }) => presentation);
  const leading = presentations.flatMap(({ columns }) => columns);
  // A subobject stands for its properties. The parts of any other value are not properties of their own.
  const isSubobject = ({ name, type }: Field): boolean =>
    type === "Object" && all.some((other) => other.name.startsWith(`${name}.`));
  const isPart = ({ name }: Field): boolean =>
    all.some((other) => name.startsWith(`${other.name}.`) && !isSubobject(other));
  const place = (names: string[], { name }: Field): number => (names.includes(name) ? names.indexOf(name) : 1000);
  const declared = type?.properties.map(({ name }) => name) ?? [];
  const fields = all
    .filter((field) => !isSubobject(field) && !isPart(field))
    .sort((a, b) => place(declared, a) - place(declared, b));
  const weight = (field: Field): number =>
    (field.coverage < 0.5 ? 4000 : 0) + place(leading, field) + (field.name.startsWith("N_") ? 0 : 0.5);
  const prominent = fields
    .filter((field) => field.scalar || leading.includes(field.name))
    .sort((a, b) => weight(a) - weight(b));
  const onDemand = type ? onDemandFields(all, type) : [];
  const rarelyVarying = presentations.flatMap((presentation) => presentation.rarely_varying);
  const polymakeHasTypes = collection.types.every((name) => polymakeHas(types, name));
  return { collection, fields, onDemand, searches: type?.searches ?? [], prominent, rarelyVarying, polymakeHasTypes };
}

/** The properties that can be shown: the stored ones, and then those computed on demand. */
export const available = ({ fields, onDemand }: Catalogue): Field[] => [...fields, ...onDemand];

/** All that the form can ask about a matrix or a list of sets is whether it is stored. */
export const searchable = ({ fields, onDemand }: Catalogue): Field[] => [
  ...fields,
  ID,
  ...onDemand.filter((field) => kindOf(field) !== "other"),
];

/** The numbers that can be plotted. The first entries of a stored list, such as F_VECTOR.1, are among them. */
export function numberFields(catalogue: Catalogue): Field[] {
  return available(catalogue).flatMap((field) => {
    if (kindOf(field) === "number") return [field];
    const length = field.name.endsWith("_VECTOR") && kindOf(field) === "list" ? (field.length ?? 0) : 0;
    return Array.from({ length: Math.min(length, MAX_PLOTTED_ENTRIES) }, (_, i) => ({
      ...field,
      name: `${field.name}.${i}`,
    }));
  });
}

/** The field at a path. An entry of a list, such as F_VECTOR.1, is a number that the shorter lists lack. */
export function fieldAt(catalogue: Catalogue, path: string): Field | undefined {
  const named = (name: string): Field | undefined => [...available(catalogue), ID].find((field) => field.name === name);
  const whole = named(path);
  const list = whole ? undefined : named(path.replace(/\.\d+$/, ""));
  if (!list || kindOf(list) !== "list") return whole;
  return { ...list, type: splitType(list.type).parameters[0], scalar: true, coverage: 0 };
}
