/** Statements about unknowns: linear inequalities and choices of a state, joined by "and" and "or". */
import { content, floorDivide } from "../arithmetic/index.ts";

/** A number that is not known. Two with the same name are the same. */
export interface Unknown {
  name: string;
  isInteger: boolean;
}

/** The constant plus the terms is at least zero, or if `strict` more than zero. */
export interface Inequality {
  kind: "inequality";
  terms: [factor: bigint, unknown: Unknown][];
  constant: bigint;
  strict: boolean;
}

/** Each subject is in one of infinitely many states. This says that it is in one of `states`, or with `except` in none. */
export interface Choice {
  kind: "choice";
  subject: string;
  states: string[];
  except: boolean;
}

export interface Junction {
  kind: "and" | "or";
  of: Formula[];
}

export type Formula = Inequality | Choice | Junction;

export const TRUE: Formula = { kind: "and", of: [] };
export const FALSE: Formula = { kind: "or", of: [] };

function join(kind: Junction["kind"], parts: Formula[]): Formula {
  const of = parts.flatMap((part) => (part.kind === kind ? part.of : [part]));
  const deciding = of.find((part) => "of" in part && part.of.length === 0);
  return deciding ?? (of.length === 1 ? of[0] : { kind, of });
}

export const allOf = (parts: Formula[]): Formula => join("and", parts);
export const anyOf = (parts: Formula[]): Formula => join("or", parts);

export function choice(subject: string, states: string[], except = false): Formula {
  return states.length > 0 ? { kind: "choice", subject, states, except } : except ? TRUE : FALSE;
}

/** In integers, an inequality is rounded to the strongest one with the same solutions. */
export function inequality(given: Inequality["terms"], constant: bigint, strict = false): Formula {
  const terms = given.filter(([factor]) => factor !== 0n);
  if (terms.length === 0) return constant > 0n || (constant === 0n && !strict) ? TRUE : FALSE;
  if (!terms.every(([, { isInteger }]) => isInteger)) return { kind: "inequality", terms, constant, strict };
  const divisor = content(terms.map(([factor]) => factor));
  return {
    kind: "inequality",
    terms: terms.map(([factor, unknown]) => [factor / divisor, unknown]),
    constant: floorDivide(strict ? constant - 1n : constant, divisor),
    strict: false,
  };
}
