/** Resolves the paths in a request against what a collection holds, so that a mistake is never an empty answer. */

import { quote } from "../../../schema/json.ts";
import { METADATA_KEYS } from "../../../schema/json-schema.ts";
import type { Notices } from "../../common/notices.ts";
import { Problem } from "../../common/problem.ts";
import { didYouMean, someOf } from "../../common/spelling.ts";
import { Kind } from "../../language/kinds.ts";
import { fieldName, isPosition, type Path } from "../../language/paths.ts";
import { holdsTermMap, type Scope, type Target, type TypedField, type Use } from "../../language/scope.ts";
import type { Collection } from "../collection.ts";
import { computableFields } from "./computable.ts";
import { type Fields, ROOT } from "./fields.ts";

/** With `computed`, a property that no object stores is added to it, to be computed on demand, and is not refused. */
export function collectionScope(collection: Collection, notices: Notices, computed?: Fields): Scope {
  let view = collection;
  const demand = (path: Path): void => {
    const fields = computed && collection.count > 0 ? computableFields(collection, path) : undefined;
    for (const [name, field] of fields ?? []) {
      computed?.set(name, field);
      if (field.type) notices.add("computed_on_demand", `${name} is not stored, so it is computed on demand.`);
    }
    if (computed && fields) view = collection.withComputed(computed);
  };
  const field = (name: string): TypedField | undefined => {
    const found = name.startsWith("_keys") && /^_keys(\.|$)/.test(name) ? undefined : view.typedFields.get(name);
    return found?.count ? found : undefined;
  };
  const resolve = (path: Path, use: Use): Target | undefined => {
    const label = path.join(".");
    if ((use === "value" || use === "selection") && !field(fieldName(path))) demand(path);
    let target: Target | undefined;
    for (const [i, key] of path.entries()) {
      // In EHRHART_POLYNOMIAL.0.2, the 0 leads to the map of terms, and only the 2 counts coefficients.
      if (target && key === "0" && i + 1 < path.length && path[i - 1] !== "0" && holdsTermMap(target)) continue;
      if (target && isPosition(key)) {
        const kinds = target.field.levels[target.level];
        const sparse = target.field.levels.some((level) => level & Kind.sparse);
        if (kinds && !sparse && !(kinds & Kind.array)) throw noPositions(target, path);
        if (sparse && use === "value")
          notices.add(
            "sparse_values",
            `Some objects store ${target.name} sparsely; an entry that is left out counts as missing, not as 0.`,
          );
        target = { ...target, level: target.level + 1 };
        continue;
      }
      const name = target ? `${target.name}.${key}` : key;
      const found = field(name);
      if (!found) {
        if (!collection.fields.get(target?.name ?? ROOT)?.open) refuseAbsent(collection, path, use, notices);
        return undefined;
      }
      target = { label, name, field: found, level: 0 };
    }
    if (target && use === "value" && target.field.count < collection.count) {
      notices.add(
        "partial_coverage",
        `Only ${target.field.count} of the ${collection.count} objects carry ${target.name}.`,
      );
    }
    return target;
  };
  const isSubobject = (path: Path): boolean => {
    const name = path.join(".");
    const isInside = (property: { name: string }): boolean => property.name.startsWith(`${name}.`);
    return (
      !collection.declaration(name) && collection.objectTypes().some(({ properties }) => properties.some(isInside))
    );
  };
  return { resolve, field, isSubobject, notices };
}

function noPositions(target: Target, path: Path): Problem {
  const depth = target.level === 0 ? "is not a list" : `is only ${target.level} deep`;
  return new Problem("unknown_property", `${path.join(".")} names a position, but ${target.name} ${depth}.`);
}

function refuseAbsent(collection: Collection, path: Path, use: Use, notices: Notices): void {
  const name = fieldName(path);
  const declared = collection.declaredNames();
  // polymake's client adds all of these to each projection, whether or not an object has them.
  if (use !== "value" && METADATA_KEYS.includes(name)) return;
  if (name === "_id" || declared.has(name)) {
    if (collection.count === 0) return;
    const absent = `No object in ${collection.name} carries ${name}`;
    if (use !== "value" || collection.outdated) {
      notices.add("partial_coverage", `${absent}.`);
      return;
    }
    throw new Problem("property_not_stored", `${absent}, so it cannot be searched. /fields lists what they carry.`);
  }
  // In an empty collection without a schema, no name can be called a mistake.
  if (collection.count === 0 && declared.size === 0) return;
  const names = collection.count === 0 ? [...declared] : collection.propertyNames();
  const bracket = name.includes("[") ? " Write a position after a dot, as in F_VECTOR.1." : "";
  if (use === "existence" && !bracket) {
    const detail = `No object in ${collection.name} carries ${quote(name)}.${didYouMean(name, names)}`;
    notices.add("partial_coverage", detail);
    return;
  }
  const hint = bracket || didYouMean(name, names) || ` It has ${someOf(names.filter((known) => known[0] !== "_"))}.`;
  throw new Problem("unknown_property", `${collection.name} has no property ${quote(name)}.${hint}`);
}
