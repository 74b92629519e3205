/** The comparisons in `$expr` that are linear in the properties, as inequalities. */
import { clearDenominators } from "../../../math/arithmetic/index.ts";
import { allOf, anyOf, type Formula, inequality, TRUE } from "../../../math/lp/formula.ts";
import { Exact, toExact } from "../../../schema/numbers.ts";
import { add, divide, multiply } from "../arithmetic.ts";
import type { Expression } from "../expression.ts";
import { isNumeric, type Numeric, type Value } from "../values.ts";
import { isFiniteNumber, type Quantities, type Quantity } from "./quantities.ts";

/** A sum of terms. A term without a quantity is a constant. */
export type Sum = [factor: Numeric, quantity?: Quantity][];

const LARGEST = 10n ** 30n;

/** Longer numbers would make a linear program slow, and no census has a range that needs them. */
export function isModest(value: Value | undefined): value is Numeric {
  if (!isNumeric(value)) return false;
  const { numerator, denominator } = toExact(value);
  return -LARGEST < numerator && numerator < LARGEST && 0n < denominator && denominator < LARGEST;
}

const scaled = (sum: Sum, factor: Numeric): Sum => sum.map(([own, quantity]) => [multiply(own, factor), quantity]);

/** The sum is at least zero, or if `strict` more than zero. */
export function atLeastZero(sum: Sum, strict = false): Formula {
  const factors = clearDenominators(sum.map(([factor]) => toExact(factor)));
  const terms = new Map<string, [bigint, Quantity]>();
  let constant = 0n;
  for (const [i, [, quantity]] of sum.entries()) {
    if (quantity) terms.set(quantity.name, [factors[i] + (terms.get(quantity.name)?.[0] ?? 0n), quantity]);
    else constant += factors[i];
  }
  return inequality([...terms.values()], constant, strict);
}

export const isZero = (sum: Sum): Formula => allOf([atLeastZero(sum), atLeastZero(scaled(sum, -1))]);

function constantOf(sum: Sum | undefined): Numeric | undefined {
  const total = sum?.every(([, quantity]) => !quantity) ? sum.map(([factor]) => factor).reduce(add, 0) : undefined;
  return isModest(total) ? total : undefined;
}

function sumOf(expression: Expression, quantities: Quantities): Sum | undefined {
  const single = (quantity: Quantity | undefined): Sum | undefined => quantity && [[1, quantity]];
  if (expression.kind === "path") return single(quantities.at(expression.path));
  if (expression.kind === "literal") return isModest(expression.value) ? [[expression.value]] : undefined;
  if (expression.kind !== "call") return undefined;
  const { name, args } = expression;
  const list = args[0]?.kind === "path" ? args[0].path : undefined;
  if (list && name === "$size") return single(quantities.lengthOf(list));
  if (list && name === "$sum" && args.length === 1) return single(quantities.sumOf(list));
  if (list && name === "$arrayElemAt") {
    const position = constantOf(sumOf(args[1], quantities));
    return single(quantities.listAt(list) && quantities.at([...list, `${position}`]));
  }
  if (!["$add", "$subtract", "$multiply", "$divide"].includes(name)) return undefined;
  const sums = args.map((arg) => sumOf(arg, quantities));
  const sum = sums.reduce((a, b) => a && b && combined(name, a, b));
  return sum?.every(([factor]) => isModest(factor)) ? sum : undefined;
}

function combined(operator: string, a: Sum, b: Sum): Sum | undefined {
  if (operator === "$add" || operator === "$subtract") return [...a, ...scaled(b, operator === "$add" ? 1 : -1)];
  const [left, right] = [constantOf(a), constantOf(b)];
  if (operator === "$divide")
    return right !== undefined && toExact(right).numerator !== 0n ? scaled(a, divide(new Exact(1n), right)) : undefined;
  if (!a.every(([factor]) => isModest(factor))) return undefined;
  return right !== undefined ? scaled(a, right) : left !== undefined ? scaled(b, left) : undefined;
}

/** For each comparison, the signs of the difference of its sides at which it holds. */
const SIGNS: Record<string, number[]> = { $eq: [0], $ne: [-1, 1], $lt: [-1], $lte: [-1, 0], $gt: [1], $gte: [0, 1] };

/** What follows if the expression has the given truth. Of anything but a linear comparison, nothing does. */
export function conditionFormula(expression: Expression, truth: boolean, quantities: Quantities): Formula {
  if (expression.kind !== "call") return TRUE;
  const { name, args } = expression;
  if (name === "$not") return conditionFormula(args[0], !truth, quantities);
  if (name === "$and" || name === "$or")
    return ((name === "$and") === truth ? allOf : anyOf)(args.map((arg) => conditionFormula(arg, truth, quantities)));
  const [left, right] = Object.hasOwn(SIGNS, name) ? args.map((arg) => sumOf(arg, quantities)) : [];
  if (!left || !right) return TRUE;
  const difference = [...left, ...scaled(right, -1)];
  const [below, equal, above] = [-1, 0, 1].map((sign) => SIGNS[name].includes(sign) === truth);
  const sides = [...(below ? [scaled(difference, -1)] : []), ...(above ? [difference] : [])];
  return anyOf([
    sides.length === 0 ? isZero(difference) : anyOf(sides.map((side) => atLeastZero(side, !equal))),
    ...difference.flatMap(([, quantity]) => (quantity ? [isFiniteNumber(quantity, false)] : [])),
  ]);
}
