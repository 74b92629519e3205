/** Operands that stand for other values too: the short name of a type, a sign vector, and a constant polynomial. */

import { quote } from "../../schema/json.ts";
import { findObjectType, objectTypes } from "../../schema/object-types.ts";
import { Problem } from "../common/problem.ts";
import { someOf } from "../common/spelling.ts";
import { fitOperand, spelledNumber } from "./operands.ts";
import { codecsAt, holdsTermMap, type Scope, type Target } from "./scope.ts";
import type { Value } from "./values.ts";
import { compareValues, isNumeric } from "./values.ts";

/** Like `fitOperand`, for a test of equality. */
export function fitEqual(scope: Scope, target: Target, value: Value, expand: boolean): Value[] {
  const constant = holdsTermMap(target) ? (isNumeric(value) ? value : spelledNumber(value)) : undefined;
  if (constant !== undefined && !expand) return fitOperand(scope, target, [constant], false);
  const fitted = fitOperand(scope, target, value, expand);
  // A number matches a coefficient, which finds every constant polynomial except zero: that has no coefficients.
  if (constant !== undefined && compareValues(constant, 0) === 0) return [...fitted, []];
  if (typeof value !== "string") return fitted;
  if (target.field.typeNames) return typesMeant(value, target.field.typeNames);
  const codecs = [...codecsAt(target), ...(expand ? codecsAt(target, 1) : [])];
  return [...fitted, ...codecs.flatMap((codec) => codec.opposite?.(value) ?? [])];
}

const loosely = (name: string): string => name.replace(/\s/g, "").toLowerCase();

/** `polytope::Polytope<Rational>` may be written without its application, without its parameters, and in any case. */
function isShortFor(given: string, name: string): boolean {
  const full = loosely(findObjectType(name)?.name ?? name);
  const withoutApplication = full.replace(/^\w+::/, "");
  return [full, withoutApplication].some((form) => [form, form.replace(/<.*/, "")].includes(loosely(given)));
}

/** The stored values of `_type` that a name stands for, itself first. A real type that no object has stands for itself. */
function typesMeant(given: string, stored: string[]): string[] {
  const meant = stored.filter((name) => name !== given && isShortFor(given, name));
  if (stored.includes(given)) return [given, ...meant];
  if (meant.length > 0) return meant;
  if (given.includes("::") || objectTypes.some(({ name }) => isShortFor(given, name))) return [given];
  throw new Problem(
    "wrong_value_kind",
    `${quote(given)} is not the name of a type. The objects have the _type ${someOf(stored)}.`,
  );
}
