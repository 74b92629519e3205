/** Documentation as polyDB stores it, which is untidy, and as its REST specification shows it. */

import { isObject, type Json, type JsonObject, quote } from "../../../schema/json.ts";
import { invalidParameter, type Problem } from "../../common/problem.ts";
import { CENSUS_MEMBERS, checkCensusMember } from "../census/census.ts";
import { blankDocumentation } from "./info.ts";
import { escapeDollars, unescapeDollars } from "./json-schema.ts";

export interface Person extends JsonObject {
  name: string;
}

const ROLES = ["author", "contributor", "maintainer"];
const TEXTS = [
  "description",
  "short_description",
  "description_html",
  "license",
  "licence",
  "completeness",
  "title",
  "uri",
];
/** Members that polyvault derives itself. If a sender includes them, they are ignored. */
const DERIVED = [
  "_id",
  "section",
  "sectionDepth",
  "collection",
  "col",
  "polydb_version",
  "name",
  "count",
  "types",
  "subsections",
  "collections",
  "author_details",
  "private",
  "public",
  "unique_up_to",
  "frozen_as",
];

/** `Maintainer` and `maintainers` are `maintainer`. */
function plainKey(key: string): string {
  const singular = key.toLowerCase().replace(/s$/, "");
  return ROLES.includes(singular) ? singular : key;
}

function people(value: Json): Person[] {
  const listed = [value].flat().filter((person) => person !== null && person !== "");
  return listed.map((person) => (isObject(person) ? { name: "", ...person } : { name: `${person}` }) as Person);
}

export function presentDocumentation(stored: JsonObject): JsonObject & { description: string } {
  const shown: JsonObject & { description: string } = { description: "" };
  for (const [original, value] of Object.entries(stored)) {
    const key = plainKey(original);
    if (ROLES.includes(key)) shown[key] = [...((shown[key] ?? []) as Person[]), ...people(value)];
    else if (!DERIVED.includes(key)) shown[key] = value;
  }
  if (shown.author)
    [shown.author_details, shown.author] = [shown.author, (shown.author as Person[]).map(({ name }) => name)];
  for (const key of CENSUS_MEMBERS) if (shown[key]) shown[key] = unescapeDollars(shown[key]);
  if (shown.references) shown.references = [shown.references].flat().map(presentReference);
  return shown;
}

/** polyDB's data has `authors` in a reference, where its REST specification has `author`. */
function presentReference(reference: Json): JsonObject {
  if (!isObject(reference)) return { title: `${reference}`, author: "" };
  return { title: "", ...reference, author: [reference.author ?? reference.authors ?? []].flat().join(", ") };
}

/** Merges the given members into the stored ones, where null removes a member, or replaces them all. */
export function revisedDocumentation(
  stored: JsonObject,
  given: JsonObject,
  name: string,
  kind: "section" | "collection",
  replace: boolean,
): JsonObject {
  const kept = replace ? [] : Object.entries(stored).map(([key, value]) => [plainKey(key), value]);
  const revised: JsonObject = { ...blankDocumentation(name, kind), ...Object.fromEntries(kept) };
  for (const [original, value] of Object.entries(given)) {
    const key = plainKey(original);
    if (DERIVED.includes(key)) continue;
    if (value === null) delete revised[key];
    else revised[key] = checked(key, value, given);
  }
  // The HTML of the old description would contradict the new one.
  if (given.description !== undefined && given.description !== stored.description && !given.description_html)
    delete revised.description_html;
  return {
    ...revised,
    description: revised.description ?? "",
    short_description: revised.short_description || `${revised.description ?? ""}`.split("\n")[0],
  };
}

function checked(key: string, value: Json, given: JsonObject): Json {
  const refuse = (form: string): Problem => invalidParameter(`${key} must be ${form}, but is ${quote(value)}.`);
  if (TEXTS.includes(key) && typeof value !== "string") throw refuse("a string");
  if (ROLES.includes(key)) {
    if (![value].flat().every((person) => typeof (isObject(person) ? person.name : person) === "string")) {
      throw refuse("a list of names, or of objects with a name");
    }
    const details = key === "author" ? people(given.author_details ?? []) : [];
    return people(value).map((person) => ({ ...details.find(({ name }) => name === person.name), ...person }));
  }
  if (CENSUS_MEMBERS.includes(key)) return escapeDollars(checkCensusMember(key, value));
  if (key !== "references") return value;
  if (
    !Array.isArray(value) ||
    !value.every((reference) => typeof (isObject(reference) ? reference.title : reference) === "string")
  ) {
    throw refuse("a list of objects with a title");
  }
  return value.map((reference) =>
    isObject(reference) ? { authors: reference.author ?? "", bib: "", ...reference } : reference,
  );
}
