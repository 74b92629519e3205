/** A census stores one object for many equivalent ones, so it can answer only for what they all share. */

import type { EquivalenceNames, Property } from "../../schema/declarations.ts";
import { isWithin } from "../../schema/json.ts";
import { equivalenceTitles, findObjectType, findProperty } from "../../schema/object-types.ts";
import type { Claim } from "../catalogue/census/claim.ts";
import type { Collection } from "../catalogue/collection.ts";
import type { Notice } from "../common/notices.ts";
import { someOf } from "../common/spelling.ts";
import type { Dependency } from "../language/dependencies.ts";
import { type Filter, filterPaths, leaves } from "../language/filter.ts";
import { fieldName, type Path } from "../language/paths.ts";
import { hasNumeralsAsText, numeralsAsText } from "../language/typing.ts";
import { compareValues, type Value } from "../language/values.ts";

/** The declarations of the property in which a path lies, one for each type of the objects. */
function declarationsAt(collection: Collection, path: Path): (Property | undefined)[] {
  const names = path.map((_, i) => path.slice(0, i + 1).join("."));
  return collection.typeNames().map((typeName) => {
    const type = findObjectType(typeName);
    return type && names.map((name) => findProperty(type, name)).find((declaration) => declaration);
  });
}

/** A census that names no equivalence might be complete up to any, so all must keep what is asked. */
function isKept(collection: Collection, { equivalence }: Claim, invariantUnder: EquivalenceNames = []): boolean {
  if (equivalence !== undefined) return invariantUnder.includes(equivalence);
  const all = collection.objectTypes().flatMap((type) => type.equivalences);
  return invariantUnder.length > 0 && all.every(({ name }) => invariantUnder.includes(name));
}

function varies(collection: Collection, claim: Claim, { path, onOrder, filters }: Dependency): boolean {
  const name = fieldName(path);
  // An id names the whole class, but says nothing about the objects that the census lacks.
  if (name === "_type" || (name === "_id" && !filters)) return false;
  const isListed = claim.declaration.invariant_properties?.some((listed) => isWithin(name, listed));
  return declarationsAt(collection, path).some((declaration) => {
    // A range or a class that is given by a contributor's own property has a meaning only if that is invariant.
    if (!declaration) return !isListed && !filterPaths(claim.claimed).some((other) => fieldName(other) === name);
    const readsNumbering =
      declaration.meaning?.startsWith("unordered") && (onOrder || path.join(".") !== declaration.name);
    return readsNumbering || !(isListed || isKept(collection, claim, declaration.invariantUnder));
  });
}

/** The names of the properties and searches in a question that equivalent objects need not share. */
export function varyingIn(collection: Collection, claim: Claim, filter: Filter, dependencies: Dependency[]): string[] {
  const searches = leaves(filter).flatMap((leaf) => (leaf.kind === "search" ? [leaf.operator] : []));
  const isInvariant = (operator: string): boolean =>
    collection
      .objectTypes()
      .every(({ searches = [] }) =>
        isKept(collection, claim, searches.find((search) => search.operator === operator)?.invariantUnder),
      );
  const paths = dependencies
    .filter((one) => varies(collection, claim, one))
    .map(({ path }) => path.join(".") || "$$ROOT");
  return [...new Set([...paths, ...searches.filter((operator) => !isInvariant(operator))])];
}

export function variationNotice(collection: Collection, { equivalence }: Claim, varying: string[]): Notice {
  const isOwn = (name: string): boolean =>
    /^[^_$]/.test(name) && !declarationsAt(collection, name.split(".")).some(Boolean);
  const advice = [
    ...(equivalence === undefined ? ["name its equivalence in complete_up_to"] : []),
    ...(varying.some(isOwn) ? ["list its own invariants in invariant_properties"] : []),
  ];
  const detail =
    `${collection.name} stores one object for each class${equivalence ? ` up to ${equivalenceInWords(equivalence)}` : ""}, ` +
    `and ${someOf(varying)}, as read here, may differ within a class. So this answer is about the stored objects only.` +
    (advice.length > 0 ? ` Its documentation can ${advice.join(" and ")}.` : "");
  return { code: "varies_within_class", detail };
}

export const equivalenceInWords = (name: string): string => equivalenceTitles.get(name) ?? name;

/** A notice for each dependency on values that do not answer what is asked of them. */
export function unsoundValues(collection: Collection, dependencies: Dependency[]): Notice[] {
  return dependencies.flatMap(({ path, entries }): Notice[] => {
    const [name, field] = [fieldName(path), collection.typedFields.get(fieldName(path))];
    if (field && !field.codecs && hasNumeralsAsText(name, field))
      return [{ code: "numerals_as_text", detail: numeralsAsText(name) }];
    const decidedFor = collection.declaration(name)?.decidedFor;
    const isDecided = (entry: Value): boolean =>
      decidedFor?.some((known) => compareValues(known, entry) === 0) === true;
    if (!decidedFor || (name === path.join(".") && entries?.every(isDecided))) return [];
    return [
      {
        code: "convention",
        detail: `${name} answers only for ${decidedFor.join(", ")}, and says nothing of other numbers.`,
      },
    ];
  });
}
