/** Reads a text as the value of a property: a vector, a polynomial, or `PROPERTY = value`. */

import type { Lookup, Reading } from "../../../contract/lookup.ts";
import { NO_EMPTY_FACE } from "../../../schema/conventions.ts";
import type { Json } from "../../../schema/json.ts";
import { allProperties, objectTypes } from "../../../schema/object-types.ts";
import type { Collection } from "../../catalogue/collection.ts";
import { someOf } from "../../common/spelling.ts";
import type { ReadContext } from "../context.ts";
import { findHits, isMisfit, stores } from "./hits.ts";
import { folded, foldedProperty } from "./names.ts";

const VECTORS = [...new Set(objectTypes.flatMap((type) => type.presentation.vectors))];
const POLYNOMIAL = /^(Uni)?Polynomial/;
/** "the f-vector (4, 4)" reads well, but "the flats 5" would not. */
const TITLES = new Map(
  allProperties
    .filter(({ name, type, title }) => title && (VECTORS.includes(name) || POLYNOMIAL.test(type)))
    .map(({ name, title }) => [name, title]),
);
const TRUTHS = new Map(Object.entries({ true: true, yes: true, false: false, no: false }));
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

interface Guess {
  property: string;
  value: Json;
}

/** One row of numbers, in any brackets or none. */
export function readVector(text: string): string[] | undefined {
  const words = text
    .replace(/^[([{<](.*)[)\]}>]$/, "$1")
    .trim()
    .split(/ *, *|[ \t]+/);
  return words.length > 1 && words.every((word) => /^-?(0|[1-9]\d*)(\/\d+)?$/.test(word)) ? words : undefined;
}

/** Every variable is one letter, and a letter without an operator is more likely a name, as K4 is. */
export const looksLikePolynomial = (text: string): boolean =>
  /^[\da-z_ ^*+\-/().]+$/i.test(text) && /[a-z]/i.test(text) && /[+^*-]/.test(text) && !/[a-z]{4}/i.test(text);

/** Text that was copied from a paper has typeset signs and exponents. */
export function plainMathematics(text: string): string {
  return text
    .replace(/[−–]/g, "-")
    .replace(/[·⋅]/g, "*")
    .replace(/\^\{(\d+)\}/g, "^$1")
    .replace(/[⁰¹²³⁴⁵⁶⁷⁸⁹]+/g, (digits) => `^${[...digits].map((digit) => SUPERSCRIPTS.indexOf(digit)).join("")}`);
}

/** Many authors count the empty face, and some the whole polytope too. The stored f-vector has neither. */
function vectorGuesses(property: string, vector: string[]): Guess[] {
  const omitsEmptyFace = allProperties.some(
    ({ name, convention }) => name === property && convention === NO_EMPTY_FACE,
  );
  const shorter = omitsEmptyFace && vector.length > 2 ? NO_EMPTY_FACE.reread(vector) : [];
  return [vector, ...shorter].map((value) => ({ property, value }));
}

function guessesOf(all: Collection[], text: string): Guess[] {
  const stored = [...new Set(all.flatMap((found) => found.propertyNames()))].filter((name) => name[0] !== "_");
  const [, label, rest = text] = /^([a-z][\w .*-]*?) *(?:[=:]|(?<=vector|polynomial) ) *(\S.*)$/i.exec(text) ?? [];
  const vector = readVector(rest);
  const endings = ["", "vector", "polynomial"];
  const named = stored.filter((name) => label && endings.some((end) => folded(name) === foldedProperty(label) + end));
  if (vector) return (label ? named : VECTORS).flatMap((property) => vectorGuesses(property, vector));
  if (label) return named.map((property) => ({ property, value: TRUTHS.get(rest.toLowerCase()) ?? rest }));
  if (!looksLikePolynomial(text)) return [];
  const declared = new Set(all.flatMap((found) => found.objectTypes().flatMap((type) => type.properties)));
  const polynomials = [...declared].filter(({ name, type }) => POLYNOMIAL.test(type) && !name.includes("."));
  return [...new Set(polynomials.map(({ name }) => name))].map((property) => ({ property, value: text }));
}

/** Computing a property for every object of a collection is too slow for a look-up, so only stored values count. */
async function readingOf(context: ReadContext, all: Collection[], { property, value }: Guess): Promise<Reading> {
  const searched = all.filter((found) => stores(found, property));
  const { hits, remarks } = await findHits(context, searched, () => ({ [property]: value }));
  const lacking = all.filter((found) => !stores(found, property) && found.declaration(property)?.compute);
  if (lacking.length > 0)
    remarks.push(`Not searched, since ${property} is not stored there: ${someOf(lacking.map(({ name }) => name))}.`);
  const shown = Array.isArray(value) ? `(${value.join(", ")})` : `${value}`;
  const description = TITLES.has(property) ? `the ${TITLES.get(property)} ${shown}` : `${property} = ${shown}`;
  return { kind: "value", description, property, hits, remarks };
}

export async function valuesRead(context: ReadContext, all: Collection[], text: string): Promise<Lookup> {
  const { readings, refusals }: Lookup = { readings: [], refusals: [] };
  for (const guess of guessesOf(all, text)) {
    if (!all.some((found) => stores(found, guess.property))) continue;
    try {
      readings.push(await readingOf(context, all, guess));
    } catch (error) {
      if (!isMisfit(error)) throw error;
      refusals.push(`As a value of ${guess.property}: ${error.message}`);
    }
  }
  return { readings, refusals };
}
