/** The operators of expressions, each with its least and greatest number of arguments. */
import { sourceOf } from "../../schema/codecs/codec.ts";
import { quote } from "../../schema/json.ts";
import { toExact } from "../../schema/numbers.ts";
import { SEQUENCE_OPERATORS, type SequenceOperator } from "../../schema/sequences.ts";
import { Problem } from "../common/problem.ts";
import { accumulators } from "./accumulators.ts";
import {
  absolute,
  add,
  divide,
  evaluationFailed,
  floor,
  multiply,
  power,
  remainder,
  subtract,
  testSequence,
} from "./arithmetic.ts";
import { compareByMeaning, isAmong, meansTheSame } from "./meaning.ts";
import { compareValues, isNumeric, isScalar, type Numeric, toJson, type Value } from "./values.ts";

export type Argument = Value | undefined;

export interface Operator {
  arity: [least: number, most: number];
  /** Tells `typeExpression` how to read constant arguments: as numbers, or like the property they are compared with. */
  role?: "arithmetic" | "comparison" | "summary";
  /** Set if its time does not grow with the length of its arguments. */
  constantTime?: true;
  apply(args: Argument[], name: string): Argument;
}

export const MANY = Number.POSITIVE_INFINITY;
const MAX_CONCATENATION = 1_000_000;
const MAX_RANGE = 100_000;

export function isTruthy(value: Argument): boolean {
  return isNumeric(value) ? compareValues(value, 0) !== 0 : value !== false && value !== null && value !== undefined;
}

export const isNothing = (value: Argument): value is null | undefined => value === undefined || value === null;

function wrongArgument(name: string, wanted: string, value: Argument): Problem {
  return evaluationFailed(
    `${name} needs ${wanted}, but met ${value === undefined ? "a missing value" : quote(toJson(value))}.`,
  );
}

function arithmetic(arity: Operator["arity"], compute: (...args: Numeric[]) => Numeric): Operator {
  const apply = (args: Argument[], name: string): Argument => {
    if (args.some(isNothing)) return null;
    const bad = args.find((argument) => !isNumeric(argument));
    if (bad !== undefined) throw wrongArgument(name, "numbers", bad);
    return compute(...(args as Numeric[]));
  };
  return { arity, role: "arithmetic", apply };
}

function comparison(verdict: (order: number) => Value): Operator {
  return { arity: [2, 2], role: "comparison", apply: ([a, b]) => verdict(compareByMeaning(a, b)) };
}

function equality(wanted: boolean): Operator {
  return { arity: [2, 2], role: "comparison", apply: ([a, b]) => meansTheSame(a, b) === wanted };
}

/** A constant list is the same array for every object, so its entries are read only once. */
const membershipTests = new WeakMap<Value[], (value: Value) => boolean>();

function isIn([value, array]: Argument[], name: string): boolean {
  const list = asArray(array, name);
  if (value === undefined || !sourceOf(value) || list.some(sourceOf))
    return list.some((item) => meansTheSame(value, item));
  const test = membershipTests.get(list) ?? isAmong(list);
  membershipTests.set(list, test);
  return test(value);
}

/** An accumulator such as `$sum` as an expression: over the entries of its one argument, or over all its arguments. */
function summary(name: string): Operator {
  const apply = (args: Argument[]): Value => {
    const accumulator = accumulators[name]();
    for (const value of args.length === 1 && Array.isArray(args[0]) ? args[0] : args) accumulator.add(value, 1);
    return accumulator.result();
  };
  return { arity: [1, MANY], role: "summary", apply };
}

export function asArray(value: Argument, name: string): Value[] {
  if (!Array.isArray(value)) throw wrongArgument(name, "an array", value);
  return value;
}

export function asInteger(value: Argument, name: string): number {
  if (!isNumeric(value) || !toExact(value).isInteger) throw wrongArgument(name, "a whole number", value);
  return Number(toExact(value).numerator);
}

function onArray(arity: Operator["arity"], pick: (array: Value[], ...numbers: number[]) => Argument): Operator {
  const apply = (args: Argument[], name: string): Argument =>
    args.some(isNothing) ? null : pick(asArray(args[0], name), ...args.slice(1).map((n) => asInteger(n, name)));
  return { arity, apply };
}

/** MongoDB's `$slice`. `first` alone takes that many from the start, or from the end if negative. With `count` it is a position. */
export function slice(array: Value[], first: number, count?: number): Value[] {
  if (count === undefined) return first < 0 ? array.slice(first) : array.slice(0, first);
  if (count <= 0) throw evaluationFailed("$slice needs a positive count after a position.");
  return array.slice(first).slice(0, count);
}

function concatenate(args: Argument[], name: string): Argument {
  if (args.some(isNothing)) return null;
  const parts = args.map((argument) => toJson(argument as Value));
  const bad = parts.findIndex((part) => typeof part !== "string");
  if (bad >= 0) throw wrongArgument(name, "strings", args[bad]);
  if ((parts as string[]).reduce((length, part) => length + part.length, 0) > MAX_CONCATENATION) {
    throw new Problem("limit_exceeded", `$concat passes the limit of ${MAX_CONCATENATION} characters.`);
  }
  return parts.join("");
}

function range(args: Argument[], name: string): Value[] {
  const [start, end, step = 1] = args.map((argument) => asInteger(argument, name));
  if (step === 0 || ![start, end, step].every((number) => Math.abs(number) <= 2 ** 31))
    throw evaluationFailed("$range needs integers of at most 32 bits, and a step other than 0.");
  const length = Math.max(0, Math.ceil((end - start) / step));
  if (length > MAX_RANGE) throw new Problem("limit_exceeded", `$range passes the limit of ${MAX_RANGE} numbers.`);
  return Array.from({ length }, (_, i) => start + i * step);
}

/** A value of a declared type is written as its codec says, such as `x^2 + 2*x + 1` or `{0, 1, 2}`. */
function toText([value]: Argument[], name: string): Argument {
  if (isNothing(value)) return null;
  const codec = sourceOf(value)?.codec;
  if (codec) return codec.text(value);
  if (!isScalar(value)) throw wrongArgument(name, "a number, a string, a boolean or a value of a declared type", value);
  return `${value}`;
}

function sequence(operator: SequenceOperator): Operator {
  const apply = ([list]: Argument[]): Argument => {
    const verdict = isNothing(list) ? null : testSequence(operator, list);
    if (verdict === undefined) throw wrongArgument(operator, "a list of numbers", list);
    return verdict;
  };
  return { arity: [1, 1], apply };
}

export const operators: Record<string, Operator> = {
  $eq: equality(true),
  $ne: equality(false),
  $gt: comparison((order) => order > 0),
  $gte: comparison((order) => order >= 0),
  $lt: comparison((order) => order < 0),
  $lte: comparison((order) => order <= 0),
  $cmp: comparison(Math.sign),
  $in: { arity: [2, 2], role: "comparison", apply: isIn },
  $add: arithmetic([1, MANY], (...args) => args.reduce(add)),
  $subtract: arithmetic([2, 2], subtract),
  $multiply: arithmetic([1, MANY], (...args) => args.reduce(multiply)),
  $divide: arithmetic([2, 2], divide),
  $mod: arithmetic([2, 2], remainder),
  $pow: arithmetic([2, 2], power),
  $abs: arithmetic([1, 1], absolute),
  $floor: arithmetic([1, 1], floor),
  $ceil: arithmetic([1, 1], (a) => multiply(-1, floor(multiply(-1, a)))),
  $sum: summary("$sum"),
  $avg: summary("$avg"),
  $min: summary("$min"),
  $max: summary("$max"),
  $size: { arity: [1, 1], constantTime: true, apply: ([array], name) => asArray(array, name).length },
  $isArray: { arity: [1, 1], constantTime: true, apply: ([value]) => Array.isArray(value) },
  $arrayElemAt: { ...onArray([2, 2], (array, position) => array.at(position)), constantTime: true },
  $first: { ...onArray([1, 1], (array) => array.at(0)), constantTime: true },
  $last: { ...onArray([1, 1], (array) => array.at(-1)), constantTime: true },
  $slice: onArray([2, 3], slice),
  $reverseArray: onArray([1, 1], (array) => array.toReversed()),
  $range: { arity: [2, 3], role: "arithmetic", apply: range },
  $allElementsTrue: { arity: [1, 1], apply: ([array], name) => asArray(array, name).every(isTruthy) },
  $anyElementTrue: { arity: [1, 1], apply: ([array], name) => asArray(array, name).some(isTruthy) },
  ...Object.fromEntries(SEQUENCE_OPERATORS.map((operator) => [operator, sequence(operator)])),
  $concat: { arity: [1, MANY], apply: concatenate },
  $toString: { arity: [1, 1], apply: toText },
};
