/** What the names of a table's columns say about its objects, in CSV and in Parquet. */
import type { ObjectType, Property } from "../schema/declarations.ts";
import { findProperty, objectTypes } from "../schema/object-types.ts";
import { ORIENTED_MATROID } from "../schema/oriented-matroid/build.ts";
import { FileError } from "./file-error.ts";
import { EMPTY_OBJECT, Estimate } from "./json/estimate.ts";

/** A header cell in any letter case, as the property that it names for some type. */
export function knownName(name: string): string | undefined {
  if (/^_(id|type)$/i.test(name)) return name.toLowerCase();
  return objectTypes.some((type) => findProperty(type, name.toUpperCase())) ? name.toUpperCase() : undefined;
}

/** A number or a truth value defines no object, and an oriented matroid is more than its underlying matroid. */
function mayDefine(type: ObjectType, property: Property): boolean {
  if (type.name === ORIENTED_MATROID && property.name === "REVLEX_BASIS_ENCODING") return false;
  return !["Int", "Integer", "Rational", "Bool"].includes(property.type);
}

/** For a table without a `_type` column: the type that declares the most of its columns, if they can define an object. */
export function typeOfColumns(columns: string[], line?: number): ObjectType | undefined {
  const scores = objectTypes.map((type) => {
    const declared = columns.flatMap((name) => findProperty(type, name) ?? []);
    return declared.some((property) => mayDefine(type, property)) ? declared.length : 0;
  });
  const best = objectTypes.filter((_, i) => scores[i] > 0 && scores[i] === Math.max(...scores));
  if (best.length <= 1) return best[0];
  const names = best.map(({ name }) => name).join(" and ");
  throw new FileError(`the columns of this table fit ${names}; add a column _type`, line);
}

/** The memory for the objects on the way to a value. A key that is a number makes a sparse one. */
export function pathCost(path: string[]): number {
  const estimate = new Estimate();
  for (const key of path) {
    estimate.open(EMPTY_OBJECT);
    estimate.key(key);
  }
  return estimate.bytes;
}
