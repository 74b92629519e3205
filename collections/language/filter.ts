/** MongoDB's filter language, parsed into a tree with few kinds of nodes. Parsing knows nothing of any collection. */
import type { RE2JS } from "re2js";
import { InvalidObject } from "../../schema/errors.ts";
import { parseInterval } from "../../schema/interval.ts";
import { isObject, type Json, type JsonObject, quote } from "../../schema/json.ts";
import { type Exact, readExact } from "../../schema/numbers.ts";
import { objectTypes } from "../../schema/object-types.ts";
import { SEQUENCE_OPERATORS, type SequenceOperator } from "../../schema/sequences.ts";
import { type Expression, parseExpression, pathsIn } from "./expression.ts";
import { type Path, parsePath } from "./paths.ts";
import { compileRegex } from "./regex.ts";
import { expectInteger, expectList, expectObject, invalidQuery, meantOperator, unknownOperator } from "./syntax.ts";
import type { Value } from "./values.ts";

export type Comparison = "$lt" | "$lte" | "$gt" | "$gte";

export type Filter =
  { kind: "and" | "or" | "nor"; of: Filter[] } | FieldFilter | { kind: "expr"; expression: Expression } | SearchFilter;

/** Directly inside `$elemMatch` the path may be empty, and then the test is on the element itself. */
export interface FieldFilter {
  kind: "field";
  path: Path;
  test: Test;
}

/** A question about the object as a whole, such as `$hasMinor`, which its type answers. */
export interface SearchFilter {
  kind: "search";
  operator: string;
  argument: Json;
}

export type Test =
  | { op: "$in"; values: Value[] }
  | { op: Comparison; value: Value }
  | { op: "$interval"; low: Exact; high: Exact; lowOpen: boolean; highOpen: boolean }
  | { op: "$exists" }
  | { op: "$type"; types: string[] }
  | { op: "$regex"; regex: RE2JS; prefix: string }
  | { op: "$mod"; divisor: bigint; remainder: bigint }
  | { op: "$size"; size: number }
  | { op: "sequence"; operator: SequenceOperator; wanted: boolean }
  | { op: "$elemMatch"; filter: Filter; onElement: boolean };

export const EVERYTHING: Filter = { kind: "and", of: [] };

export const LOGICAL = ["$and", "$or", "$nor"];
const SEARCHES = objectTypes.flatMap((type) => (type.searches ?? []).map((search) => search.operator));
const TYPE_CODES = { double: 1, string: 2, object: 3, array: 4, bool: 8, null: 10, int: 16, long: 18, number: 0 };

type Parser = (path: Path, operand: Json, siblings: JsonObject) => Filter;

const field = (path: Path, test: Test): Filter => ({ kind: "field", path, test });
const not = (filter: Filter): Filter => ({ kind: "nor", of: [filter] });
const isIn = (path: Path, values: Json[]): Filter => field(path, { op: "$in", values: values.map(literal) });
const compare =
  (op: Comparison): Parser =>
  (path, operand) =>
    field(path, { op, value: literal(operand) });
const sequence =
  (operator: SequenceOperator): Parser =>
  (path, operand) =>
    field(path, { op: "sequence", operator, wanted: trueOrFalse(operand, operator) });

const OPERATORS: Record<string, Parser> = {
  $eq: (path, operand) => isIn(path, [operand]),
  $ne: (path, operand) => not(isIn(path, [operand])),
  $gt: compare("$gt"),
  $gte: compare("$gte"),
  $lt: compare("$lt"),
  $lte: compare("$lte"),
  $in: (path, operand) => isIn(path, expectList(operand, "$in")),
  $nin: (path, operand) => not(isIn(path, expectList(operand, "$nin"))),
  $interval: (path, operand) => field(path, { op: "$interval", ...interval(operand) }),
  $not: (path, operand) => {
    if (!isOperators(operand)) throw invalidQuery(`$not needs operators, as in {"$not": {"$eq": ${quote(operand)}}}.`);
    return not(parseOperators(path, operand));
  },
  $exists: (path, operand) => {
    const exists = field(path, { op: "$exists" });
    return trueOrFalse(operand, "$exists") ? exists : not(exists);
  },
  $type: (path, operand) => field(path, { op: "$type", types: [operand].flat().map(typeName) }),
  $regex: (path, operand, { $options = "" }) => {
    if (typeof operand !== "string" || typeof $options !== "string")
      throw invalidQuery("$regex and $options need strings.");
    return field(path, { op: "$regex", ...compileRegex(operand, $options) });
  },
  $options: (_path, _operand, { $regex }) => {
    if ($regex === undefined) throw invalidQuery("$options needs a $regex beside it.");
    return EVERYTHING;
  },
  $mod: (path, operand) => {
    const [divisor, remainder, ...more] = expectList(operand, "$mod").map(readExact);
    if (!divisor?.isInteger || !remainder?.isInteger || more.length > 0 || divisor.numerator === 0n) {
      throw invalidQuery(
        `$mod needs [divisor, remainder], two integers with the first not 0, but has ${quote(operand)}.`,
      );
    }
    return field(path, { op: "$mod", divisor: divisor.numerator, remainder: remainder.numerator });
  },
  $size: (path, operand) => field(path, { op: "$size", size: expectInteger(operand, "$size", 0) }),
  $all: (path, operand) => {
    const items = expectList(operand, "$all");
    const of = items.map((item) =>
      isObject(item) && "$elemMatch" in item ? parseOperators(path, item) : isIn(path, [item]),
    );
    return items.length === 0 ? isIn(path, []) : { kind: "and", of };
  },
  $elemMatch: (path, operand) => {
    const inner = expectObject(operand, "$elemMatch");
    const onElement = isOperators(inner) && !Object.keys(inner).some((key) => LOGICAL.includes(key));
    const filter = onElement ? parseOperators([], inner) : parseClauses(inner, false);
    return field(path, { op: "$elemMatch", filter, onElement });
  },
  ...Object.fromEntries(SEQUENCE_OPERATORS.map((operator) => [operator, sequence(operator)])),
};
const OPERATOR_NAMES = Object.keys(OPERATORS);

export function parseFilter(query: Json | undefined): Filter {
  return query === undefined ? EVERYTHING : parseClauses(expectObject(query, "A filter"), true);
}

function parseClauses(query: JsonObject, topLevel: boolean): Filter {
  const of = Object.entries(query).map(([key, operand]): Filter => {
    if (LOGICAL.includes(key)) {
      const clauses = expectList(operand, key).map((clause) => expectObject(clause, `Each clause of ${key}`));
      if (clauses.length === 0) throw invalidQuery(`${key} needs at least one clause.`);
      return { kind: key.slice(1) as "and", of: clauses.map((clause) => parseClauses(clause, topLevel)) };
    }
    if (topLevel && key === "$expr") return { kind: "expr", expression: parseExpression(operand) };
    if (topLevel && SEARCHES.includes(key)) return { kind: "search", operator: key, argument: operand };
    if (key === "$comment") return EVERYTHING;
    if (/^[$&]/.test(key)) {
      throw unknownOperator(key, "in place of a property", topLevel ? [...LOGICAL, "$expr", ...SEARCHES] : LOGICAL);
    }
    return isOperators(operand) ? parseOperators(parsePath(key), operand) : isIn(parsePath(key), [operand]);
  });
  return of.length === 1 ? of[0] : { kind: "and", of };
}

/** Whether an operand holds operators. A misspelt one such as `&gt` counts, so that it is refused and not compared. */
function isOperators(operand: Json): operand is JsonObject {
  const meant = (key: string): boolean => /^\W/.test(key) && meantOperator(key, OPERATOR_NAMES) !== undefined;
  return isObject(operand) && Object.keys(operand).some((key) => key.startsWith("$") || meant(key));
}

function parseOperators(path: Path, operators: JsonObject): Filter {
  const of = Object.entries(operators).map(([name, operand]) => {
    if (!Object.hasOwn(OPERATORS, name)) throw unknownOperator(name, "on a property", OPERATOR_NAMES);
    return OPERATORS[name](path, operand, operators);
  });
  return of.length === 1 ? of[0] : { kind: "and", of };
}

/** No stored key starts with `$`, so such a key inside a value is a misplaced operator. */
function literal(value: Json): Value {
  if (typeof value === "string" && !value.isWellFormed()) throw invalidQuery(`${quote(value)} is not valid Unicode.`);
  if (Array.isArray(value)) value.forEach(literal);
  if (!isObject(value)) return value;
  for (const key in value) {
    if (/^\$|\0/.test(key))
      throw invalidQuery(`${quote(key)} cannot stand inside a value. Use a dotted path or $elemMatch.`);
    literal(value[key]);
  }
  return value;
}

function trueOrFalse(operand: Json, operator: string): boolean {
  if (operand === true || operand === 1 || operand === "true") return true;
  if (operand === false || operand === 0 || operand === "false") return false;
  throw invalidQuery(`${operator} needs true or false, but has ${quote(operand)}.`);
}

function typeName(type: Json): string {
  const found = Object.entries(TYPE_CODES).find(([name, code]) => type === name || (type === code && code > 0));
  if (!found) throw invalidQuery(`$type knows ${Object.keys(TYPE_CODES).join(", ")}, but not ${quote(type)}.`);
  return found[0];
}

function interval(operand: Json): ReturnType<typeof parseInterval> {
  if (typeof operand !== "string") throw invalidQuery(`$interval needs a string such as "(1/2, 3]".`);
  try {
    return parseInterval(operand);
  } catch (error) {
    throw error instanceof InvalidObject ? invalidQuery(`$interval: ${error.message}`) : error;
  }
}

/** The parts of a filter that must all hold. */
export function conjuncts(filter: Filter): Filter[] {
  return filter.kind === "and" ? filter.of.flatMap(conjuncts) : [filter];
}

/** The nodes of a filter other than `and`, `or` and `nor`. */
export function leaves(filter: Filter): Exclude<Filter, { of: Filter[] }>[] {
  return "of" in filter ? filter.of.flatMap(leaves) : [filter];
}

/** The paths that a filter reads. The empty path is the whole document. */
export function filterPaths(filter: Filter): Path[] {
  return leaves(filter).flatMap((leaf) =>
    leaf.kind === "expr" ? pathsIn(leaf.expression) : [leaf.kind === "field" ? leaf.path : []],
  );
}
