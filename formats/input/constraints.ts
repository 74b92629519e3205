/** Linear constraints as PORTA and Normaliz spell them: `2x1 - 1/2x3 <= 4`, or `2x[1] >= x[2] + 1`. */

import { Exact } from "../../schema/numbers.ts";
import type { Lines } from "./lines.ts";
import { COST } from "./meter.ts";
import type { Numbers } from "./numbers.ts";

export interface Constraint {
  /** `[b, a1, …]` for b + a1 x1 + … ≥ 0, or = 0. */
  row: string[];
  isEquation: boolean;
}

/** For each relation, the factor by which its left side minus its right side is at least 0. An equation has 0. */
export const RELATIONS = new Map([
  ...[">=", "=>", "≥"].map((sign) => [sign, 1] as const),
  ...["<=", "=<", "≤"].map((sign) => [sign, -1] as const),
  ...["==", "="].map((sign) => [sign, 0] as const),
]);

const TERM = /^([+-]?)([\d./]*)(?:\*?x(?:(\d+)|\[(\d+)\]))?$/i;
const MAX_TERMS_OF_VARIABLE = 10;

export function readConstraint(text: string, dimension: number, numbers: Numbers, lines: Lines): Constraint {
  lines.willCut(text, /[\s<>=≤≥~+-]/g);
  const [left, sign, right, ...more] = text.replace(/\s/g, "").split(/([<>=≤≥~]+)/);
  const direction = RELATIONS.get(sign);
  if (direction === undefined || !left || !right || more.length > 0)
    throw lines.unexpected("a constraint with one of <=, >= and =", text);
  const terms = new Map<number, Exact[]>();
  const { meter } = lines;
  let bytesOfTerms = 0;
  for (const [side, factor] of [
    [left, direction || 1],
    [right, -(direction || 1)],
  ] as const) {
    for (const term of side.split(/(?=[+-])/)) {
      const [, minus, coefficient, plain, bracketed] = TERM.exec(term) ?? [];
      const variable = plain ?? bracketed;
      if (!coefficient && !variable) throw lines.unexpected("a term such as 2x1", term);
      const column = Number(variable ?? 0);
      if (variable && (column < 1 || column > dimension))
        throw lines.unexpected(`a variable from x1 to x${dimension}`, term);
      const { numerator, denominator } = numbers.exact(coefficient || "1");
      const others = terms.get(column) ?? [];
      if (others.length === MAX_TERMS_OF_VARIABLE)
        throw lines.error(`a constraint has more than ${MAX_TERMS_OF_VARIABLE} terms in one variable`);
      meter.take(COST.row);
      bytesOfTerms += COST.row;
      terms.set(column, [...others, new Exact(numerator * BigInt(minus === "-" ? -factor : factor), denominator)]);
    }
  }
  const row = numbers.zeros(dimension + 1);
  for (const [column, summands] of terms) row[column] = numbers.written(summands.reduce(sum));
  meter.release(meter.taken - bytesOfTerms);
  return { row, isEquation: direction === 0 };
}

function sum(a: Exact, b: Exact): Exact {
  return new Exact(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}
