import { InvalidObject } from "../math/errors.ts";
import { quote } from "./json.ts";
import { type Exact, parseDecimal, parseExact } from "./numbers.ts";

/** An interval of rationals. An infinite end is always open. */
export interface ExactInterval {
  low: Exact;
  high: Exact;
  lowOpen: boolean;
  highOpen: boolean;
}

function parseEnd(end: string, text: string): Exact {
  const plain = end.trim().replace(/^\+(?=[\di])/, "");
  const number = parseExact(plain) ?? parseDecimal(plain);
  if (number) return number;
  throw new InvalidObject(`${quote(plain)} in the interval ${quote(text)} is not a number such as 7/2, 0.1 or -inf`);
}

/**
 * Reads `(1/2, 3]`, `[0.1, inf)` and their like. Equal ends are allowed, and `[1, 1)` is empty. Ends in the wrong
 * order are refused, because they are more often a slip than a way to ask for nothing.
 */
export function parseInterval(text: unknown): ExactInterval {
  const match = typeof text === "string" ? /^([[(])([^,]*),([^,]*)([\])])$/.exec(text.trim()) : null;
  if (!match)
    throw new InvalidObject(`An interval is a string such as "(1/2, 3]" or "[0, inf)", but got ${quote(text)}`);
  const low = parseEnd(match[2], match[0]);
  const high = parseEnd(match[3], match[0]);
  if (low.compare(high) > 0)
    throw new InvalidObject(`The interval ${quote(text)} has its lower end above its upper end`);
  return { low, high, lowOpen: match[1] === "(" || !low.isFinite, highOpen: match[4] === ")" || !high.isFinite };
}
