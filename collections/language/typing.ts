/** Types a parsed filter against a scope: checks its paths, and fits its values to them. */

import { Problem } from "../common/problem.ts";
import { typeCondition } from "./expression-typing.ts";
import { type FieldFilter, type Filter, leaves, type Test } from "./filter.ts";
import { type Field, Kind, STRINGS } from "./kinds.ts";
import { effectiveKinds, fitOperand, readings, wrongKind } from "./operands.ts";
import type { Path } from "./paths.ts";
import { parsePath } from "./paths.ts";
import { codecsAt, kindsAt, type Scope, type Target, type Use } from "./scope.ts";
import { fitEqual } from "./synonyms.ts";
import { isNumeric, isScalar, isValueObject, type Value, type ValueObject } from "./values.ts";

/** Where the paths of a filter start: at the document, or at the elements that `$elemMatch` offers. */
type Resolver = (path: Path, use: Use) => Target | undefined;

export function typeFilter(filter: Filter, scope: Scope, resolve: Resolver = scope.resolve): Filter {
  if ("of" in filter) return { kind: filter.kind, of: filter.of.map((part) => typeFilter(part, scope, resolve)) };
  if (filter.kind === "expr") return { kind: "expr", expression: typeCondition(filter.expression, scope) };
  if (filter.kind === "search") return filter;
  const members = resolve === scope.resolve ? byMembers(filter, scope) : undefined;
  if (members) return typeFilter(members, scope);
  const tests = typeTest(filter, scope, resolve).map((test): Filter => ({ ...filter, test }));
  return tests.length === 1 ? tests[0] : { kind: "or", of: tests };
}

/** `{"DUAL": {"SIMPLE": true}}` means `{"DUAL.SIMPLE": true}`, since a subobject stores any selection of its properties. */
function byMembers({ path, test }: FieldFilter, scope: Scope): Filter | undefined {
  const hasMembers = (value: Value): boolean => isValueObject(value) && Object.keys(value).length > 0;
  if (test.op !== "$in" || test.values.length === 0 || !test.values.every(hasMembers) || !scope.isSubobject(path))
    return undefined;
  const conditions = (members: Value): Filter[] =>
    Object.entries(members as ValueObject).map(([key, value]) => ({
      kind: "field",
      path: [...path, ...parsePath(key)],
      test: { op: "$in", values: [value] },
    }));
  return { kind: "or", of: test.values.map((members) => ({ kind: "and", of: conditions(members) })) };
}

/** Fits a test to its property. It becomes several alternatives where its operand has several readings. */
function typeTest({ path, test }: FieldFilter, scope: Scope, resolve: Resolver): Test[] {
  const asksForNull = test.op === "$in" && test.values.every((value) => value === null);
  const target = resolve(path, test.op === "$exists" ? "existence" : asksForNull ? "presence" : "value");
  const expand = path.length > 0 && target?.level === 0;
  const fitted = (value: Value): Value[] => (target ? fitOperand(scope, target, value, expand) : readings(value));
  const need = (wanted: number, withElements: boolean, asStored = false): void => {
    if (!target) return;
    const stored = kindsAt(target) | (withElements && expand ? kindsAt(target, 1) : 0);
    const kinds = asStored ? stored : effectiveKinds(target, stored);
    const nothingKnown =
      (kinds & ~Kind.null) === 0 || (withElements && expand && kinds & Kind.array && !kindsAt(target, 1));
    if (!(kinds & wanted) && !nothingKnown) throw wrongKind(target, kinds, test.op);
  };
  if (target && isMultivariate(target) && treatsAsList(test)) {
    throw new Problem(
      "wrong_value_kind",
      `${target.label} holds polynomials in several variables, which are no lists of numbers. Compare one as a whole, or ask about its terms, ${target.label}.0.`,
    );
  }
  switch (test.op) {
    case "$in":
      return [
        {
          op: "$in",
          values: test.values.flatMap((value) => (target ? fitEqual(scope, target, value, expand) : readings(value))),
        },
      ];
    case "$exists":
    case "$type":
      return [test];
    case "$regex":
      need(STRINGS, true, true);
      return [test];
    case "$mod":
    case "$interval":
      need(Kind.number, true);
      return [test];
    case "$size":
      need(Kind.array, false);
      return [test];
    case "sequence":
      need(Kind.array, false);
      if (target) needNumbersInside(target, test.operator);
      return [test];
    case "$elemMatch": {
      need(Kind.array, false);
      const inElement: Resolver = (inner, use) => resolve([...path, "0", ...inner], use);
      return [{ ...test, filter: typeFilter(test.filter, scope, inElement) }];
    }
    default:
      if (target) warnOfNumeralsAsText(target, scope);
      return fitted(test.value).map((value) => ({ op: test.op, value }));
  }
}

function isMultivariate(target: Target): boolean {
  return codecsAt(target).some(({ type }) => type.kind === "Polynomial");
}

/** Whether a test asks about the entries of a list of numbers, or counts them. */
function treatsAsList(test: Test): boolean {
  const asksForNumber = (inner: Test): boolean =>
    inner.op === "$in"
      ? inner.values.some(isNumeric)
      : "value" in inner
        ? inner.value !== null && isScalar(inner.value)
        : ["$mod", "$interval"].includes(inner.op);
  if (test.op === "$elemMatch")
    return test.onElement && leaves(test.filter).some((leaf) => leaf.kind === "field" && asksForNumber(leaf.test));
  return test.op === "$size" || test.op === "sequence" || (test.op !== "$in" && asksForNumber(test));
}

function needNumbersInside(target: Target, operator: string): void {
  const entries = effectiveKinds(target, kindsAt(target, 1));
  if (entries === 0 || entries & Kind.number) return;
  const advice =
    entries & Kind.numeral
      ? "Its type is not declared, so its numerals are text."
      : `Use $elemMatch for a list of lists.`;
  throw new Problem("wrong_value_kind", `${operator} needs a list of numbers, which ${target.label} is not. ${advice}`);
}

/** Whether a field holds strings such as "7/2" that no type makes numbers, or says are meant as text. */
export function hasNumeralsAsText(name: string, { exact, type, levels }: Field): boolean {
  return !exact && !type?.includes("String") && name[0] !== "_" && levels.some((kinds) => kinds & Kind.numeral);
}

export const numeralsAsText = (name: string): string =>
  `${name} has no declared type, so its numerals are ordered as text.`;

export function warnOfNumeralsAsText({ name, field }: Target, scope: Scope): void {
  const hasWords = field.levels.some((kinds) => kinds & STRINGS & ~Kind.numeral);
  if (hasNumeralsAsText(name, field) && !hasWords) scope.notices.add("numerals_as_text", numeralsAsText(name));
}
