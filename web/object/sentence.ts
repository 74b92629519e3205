/** Says in one sentence what an object is. It uses stored values only, and is silent about what is not stored. */
import type { JsonObject } from "../../client/index.ts";
import type { Phrase } from "../../schema/phrases.ts";
import type { TypeDescription } from "../types.ts";
import { plainText, truthOf, valueAt } from "../values/forms.ts";

const PLACEHOLDER = /\{([\w.]+)\}/g;

/** Empty where the phrase is silent. */
function textOf(phrase: Phrase, document: JsonObject): string {
  const stored = (property: string): string => plainText(valueAt(document, property) ?? "");
  const holds = ([property, value]: [string, boolean | number]): boolean =>
    typeof value === "boolean" ? truthOf(valueAt(document, property)) === value : stored(property) === `${value}`;
  const spoken = (phrases: Phrase[]): string[] => phrases.map((part) => textOf(part, document)).filter(Boolean);
  if (typeof phrase === "string") {
    const isKnown = [...phrase.matchAll(PLACEHOLDER)].every(([, property]) => stored(property));
    return isKnown ? phrase.replace(PLACEHOLDER, (_, property) => stored(property)) : "";
  }
  if ("when" in phrase) return Object.entries(phrase.when).every(holds) ? textOf(phrase.say, document) : "";
  if ("firstOf" in phrase) return spoken(phrase.firstOf)[0] ?? "";
  const text = spoken(phrase.allOf).join(phrase.separator);
  return text && `${phrase.prefix ?? ""}${text}`;
}

export function sentenceOn(document: JsonObject, { presentation }: TypeDescription): string {
  const text = textOf(presentation.sentence as Phrase, document);
  return `${/^(?!uni)[aeiou]/.test(text) ? "An" : "A"} ${text}.`;
}
