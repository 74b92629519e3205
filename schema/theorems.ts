/** Relations between properties that hold for every object of a type or of a census. */
import { InvalidObject } from "../math/errors.ts";
import { type Json, type JsonObject, quote } from "./json.ts";

export type Theorem = {
  /** Fits into a sentence: "Pick's formula". */
  name: string;
  /** Where it is proved, or `BY_DEFINITION`. */
  source: string;
  /** A filter for the objects of which it speaks, if not all. */
  given?: JsonObject;
  /**
   * Filters, and linear relations such as `2 * N_EDGES >= 3 * N_VERTICES`. A relation also says that its terms are
   * defined and finite. A term is an integer, a property, `F_VECTOR[0]`, `len(F_VECTOR)` or `sum(F_VECTOR)`.
   */
  states: (string | JsonObject)[];
};

/** The source of what only spells out the definitions. That also tells which questions are about another class of objects. */
export const BY_DEFINITION = "by definition";

/** `name` completes "the definition of". */
export function definition(name: string, given: JsonObject, ...states: Theorem["states"]): Theorem {
  return { name, source: BY_DEFINITION, given, states };
}

const COMPARISONS: Record<string, string> = { "=": "$eq", "<=": "$lte", ">=": "$gte", "<": "$lt", ">": "$gt" };
const TERM = /^(?:(\d{1,15})\*)?(?:(\d{1,15})|(len|sum)\(([A-Z][\w.]*)\)|([A-Z][\w.]*)(?:\[(\d{1,3})\])?)$/i;

function relationFilter(text: string): JsonObject {
  const malformed = (): InvalidObject =>
    new InvalidObject(`${quote(text)} is no linear relation such as "2 * N_EDGES >= 3 * N_VERTICES"`);
  const [left, comparison, right, ...more] = text.replace(/\s*(\W)\s*/g, "$1").split(/([<>]?=|[<>])/);
  if (right === undefined || more.length > 0) throw malformed();
  const defined: JsonObject[] = [];
  const termOf = (signed: string): Json => {
    const match = TERM.exec(signed.replace(/^[+-]/, "").trim());
    if (!match) throw malformed();
    const [, factor = "1", constant, measure, list, name, position] = match;
    const times = (value: Json): Json => ({ $multiply: [Number(factor) * (signed[0] === "-" ? -1 : 1), value] });
    if (constant) return times(Number(constant));
    if (measure) {
      defined.push({ [list]: { $exists: true } });
      return times({ [measure.toLowerCase() === "len" ? "$size" : "$sum"]: `$${list}` });
    }
    defined.push({ [position ? `${name}.${position}` : name]: { $interval: "(-inf, inf)" } });
    return times(position ? { $arrayElemAt: [`$${name}`, Number(position)] } : `$${name}`);
  };
  const sides = [left, right].map((side) => ({ $add: side.split(/(?=[+-])/).map(termOf) }));
  return { $and: [...defined, { $expr: { [COMPARISONS[comparison]]: sides } }] };
}

/** The filter that no object meets if the theorem is true. A malformed relation throws `InvalidObject`. */
export function counterexamplesTo({ given = {}, states }: Theorem): JsonObject {
  const conclusions = states.map((statement) =>
    typeof statement === "string" ? relationFilter(statement) : statement,
  );
  return { $and: [given, { $nor: [{ $and: conclusions }] }] };
}
