/** The members of a collection's documentation that make it a census. */
import { InvalidObject } from "../../../schema/errors.ts";
import { isObject, type Json, type JsonObject, quote } from "../../../schema/json.ts";
import { equivalenceNames } from "../../../schema/object-types.ts";
import { counterexamplesTo, type Theorem } from "../../../schema/theorems.ts";
import { invalidParameter } from "../../common/problem.ts";
import { leaves, parseFilter } from "../../language/filter.ts";

/** What a census says of itself beside its range, which is `complete_for`. */
export type CensusDeclaration = {
  /** A filter for the class of objects that it counts, and that class as a plural noun. */
  restricted_to?: JsonObject;
  class_in_words?: string;
  /** The equivalence up to which it holds every object, if that is not its `unique_up_to`. */
  complete_up_to?: string;
  /** The properties that equivalent objects share, beside those of which their type says so. */
  invariant_properties?: string[];
  /** What holds for every object of the class, beside the theorems of their type. */
  class_theorems?: Theorem[];
};

const MOST = 100;

const isPlainFilter = (value: Json | undefined): boolean =>
  isObject(value) && leaves(parseFilter(value)).every(({ kind }) => kind === "field");
const isText = (value: Json | undefined): boolean => typeof value === "string" && value !== "" && value.length <= 200;
const isListOf = (value: Json | undefined, isEntry: (entry: Json) => boolean): boolean =>
  Array.isArray(value) && value.length <= MOST && value.every(isEntry);

function isTheorem(value: Json): boolean {
  const { name, source, given = {}, states, ...others } = isObject(value) ? value : ({} as JsonObject);
  const hasStatements = isListOf(states, (one) => isText(one) || isPlainFilter(one)) && `${states}` !== "";
  if (!isText(name) || !isText(source) || !isPlainFilter(given) || !hasStatements) return false;
  try {
    parseFilter(counterexamplesTo(value as Theorem));
  } catch (error) {
    throw error instanceof InvalidObject ? invalidParameter(`In ${quote(name)}, ${error.message}.`) : error;
  }
  return Object.keys(others).length === 0;
}

const MEMBERS: Record<keyof CensusDeclaration | "complete_for", [fits: (value: Json) => boolean, form: string]> = {
  complete_for: [
    (value) => isListOf(value, isPlainFilter),
    `a list of at most ${MOST} filters on properties, such as [{"DIM": {"$lte": 3}}]`,
  ],
  restricted_to: [isPlainFilter, 'a filter on properties, such as {"SIMPLE": true}'],
  class_in_words: [isText, 'a plural noun of at most 200 characters, such as "simple matroids"'],
  complete_up_to: [(value) => equivalenceNames.includes(value as string), `one of ${equivalenceNames.join(", ")}`],
  invariant_properties: [(value) => isListOf(value, isText), `a list of at most ${MOST} names of properties`],
  class_theorems: [
    (value) => isListOf(value, isTheorem),
    `a list of at most ${MOST} objects with a name, a source, a list \`states\`, and optionally a filter \`given\``,
  ],
};

export const CENSUS_MEMBERS = Object.keys(MEMBERS);

/** Returns the value of one of the `CENSUS_MEMBERS`, and throws unless it has that member's form. */
export function checkCensusMember<T extends Json>(key: string, value: T): T {
  const [fits, form] = MEMBERS[key as keyof typeof MEMBERS];
  if (fits(value)) return value;
  throw invalidParameter(`${key} must be ${form}, but is ${quote(value)}.`);
}

/** The declaration in some documentation, if it has one. Imported documentation is unchecked, and so is the result. */
export function declarationIn(documentation: JsonObject): CensusDeclaration | undefined {
  const members = Object.entries(documentation).filter(
    ([key]) => key !== "complete_for" && CENSUS_MEMBERS.includes(key),
  );
  return members.length > 0 ? Object.fromEntries(members) : undefined;
}
