/** The labels that the elements of a constructed object inherit from their origins. */

import type { Origin } from "./declarations.ts";
import { isObject, type Json, type JsonObject } from "./json.ts";
import { findObjectType, objectTypes } from "./object-types.ts";
import type { Outcome } from "./origins.ts";

/** Those of all types, since an argument may leave out its `_type`. */
const LABEL_PROPERTIES = objectTypes.flatMap((type) => type.labels ?? []);

/** Takes the origins out of a result, and labels its elements if the object or one of the arguments has labels. */
export function outcomeOf(value: Json, object: JsonObject, args: JsonObject = {}): Outcome {
  if (!isObject(value) || value._origins === undefined) return { result: value };
  const { _origins, ...result } = value;
  const origins = _origins as Origin[];
  const inputs = { ...args, object };
  const property = findObjectType(result._type)?.labels;
  if (!property || !Object.values(inputs).some(labelsOf)) return { result, origins };
  const labels = madeDistinct(origins.map((origin) => inheritedLabel(origin, inputs)));
  return { result: { ...result, [property]: labels }, origins };
}

function labelsOf(input: Json): string[] | undefined {
  return isObject(input) ? (LABEL_PROPERTIES.map((name) => input[name]).find(Array.isArray) as string[]) : undefined;
}

/** `a` for one element, `{a b}` for a set, `a*x` for one from each of two inputs, and `new` for none. */
function inheritedLabel(origin: Origin, inputs: JsonObject): string {
  const parts = Object.entries(origin).map(([input, elements]) => {
    const names = elements.map((element) => labelsOf(inputs[input])?.[element] ?? `${element}`);
    return names.length === 1 ? names[0] : `{${names.join(" ")}}`;
  });
  return parts.length === 0 ? "new" : parts.join("*");
}

/** A label that several elements would share gets the endings `_1`, `_2`, …, in their order. */
function madeDistinct(labels: string[]): string[] {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  const lastEnding = new Map<string, number>();
  return labels.map((label) => {
    if (counts.get(label) === 1) return label;
    let ending = (lastEnding.get(label) ?? 0) + 1;
    while (counts.has(`${label}_${ending}`)) ending++;
    lastEnding.set(label, ending);
    return `${label}_${ending}`;
  });
}
