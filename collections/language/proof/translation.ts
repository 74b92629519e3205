/**
 * Turns a filter into a formula that holds for every object which meets it. A condition that has no such formula is left
 * out. That only weakens what a proof may assume, so it can lose a proof but never give a false one.
 */
import { allOf, anyOf, choice, type Formula, TRUE } from "../../../math/lp/formula.ts";
import { ABSENT } from "../../../math/lp/satisfiability.ts";
import { Exact, toExact } from "../../../schema/numbers.ts";
import { add, divide, multiply } from "../arithmetic.ts";
import type { FieldFilter, Filter, Test } from "../filter.ts";
import { compileFilter } from "../match.ts";
import { readOperands, significant } from "../meaning.ts";
import type { Path } from "../paths.ts";
import { compareValues, identityOf, isNumeric, isScalar, type Numeric, type Value } from "../values.ts";
import { atLeastZero, conditionFormula, isModest, isZero } from "./linear.ts";
import { type Domain, FINITE, isFiniteNumber, type Quantities, type Quantity } from "./quantities.ts";

const MOST_CONSTANTS = 200;

const INFINITIES = [new Exact(1n, 0n), new Exact(-1n, 0n)];
/** The values of each domain that are neither finite numbers nor strings. Each is a state of its own. */
const SPECIAL_VALUES: Record<Domain, Value[]> = {
  Int: [],
  Integer: INFINITIES,
  Rational: INFINITIES,
  Bool: [true, false],
  any: [...INFINITIES, true, false],
};

/** What follows if the filter has the given truth. */
export function formulaOf(filter: Filter, truth: boolean, quantities: Quantities): Formula {
  if (filter.kind === "search") return TRUE;
  if (filter.kind === "expr") return conditionFormula(filter.expression, truth, quantities);
  if (filter.kind === "field") return testFormula(filter, truth, quantities);
  const partsAre = (filter.kind === "nor") !== truth;
  const parts = filter.of.map((part) => formulaOf(part, partsAre, quantities));
  return (filter.kind === "and") === partsAre ? allOf(parts) : anyOf(parts);
}

function testFormula({ path, test }: FieldFilter, truth: boolean, quantities: Quantities): Formula {
  const scalar = quantities.at(path);
  if (scalar) return scalarFormula(scalar, test, truth, quantities);
  const length = quantities.lengthOf(path);
  if (!length) return TRUE;
  if (test.op === "$exists") return isFiniteNumber(length, truth);
  if (test.op === "$size") return scalarFormula(length, { op: "$in", values: [test.size] }, truth, quantities);
  return test.op === "$in" && truth ? listFormula(path, test.values, quantities) : TRUE;
}

/** The constants of an equality with scalars, or of a bound by numbers. Undefined for any other test. */
function constantsOf(test: Test): Value[] | undefined {
  if (test.op === "$exists") return [];
  if (test.op === "$interval") return [test.low, test.high];
  if (test.op === "$in")
    return test.values.length <= MOST_CONSTANTS && test.values.every(isScalar) ? test.values : undefined;
  return "value" in test && isNumeric(test.value) ? [test.value] : undefined;
}

/**
 * The constants of a test cut the values into finitely many ranges, in each of which it has one truth. So the evaluator
 * of queries is asked about one value from each range, and the prover needs no meaning of its own for a test.
 */
function scalarFormula(quantity: Quantity, test: Test, truth: boolean, quantities: Quantities): Formula {
  const constants = constantsOf(test);
  const numbers = constants?.filter((value) => isNumeric(value) && toExact(value).isFinite) ?? [];
  // A position past the end of a list is absent, and yet not null.
  if (!constants || !numbers.every(isModest) || (quantity.within && constants.includes(null))) return TRUE;
  const matches = compileFilter({ kind: "field", path: ["value"], test });
  const fits = (value: Value | undefined): boolean => matches(value === undefined ? {} : { value }) === truth;

  const strings = quantity.domain === "any" ? constants.filter((value) => typeof value === "string") : [];
  const otherStringsFit = quantity.domain === "any" && fits(`${strings.join("")} and no other`);
  const listed = [undefined, ...SPECIAL_VALUES[quantity.domain], ...strings]
    .filter((value) => fits(value) !== otherStringsFit)
    .map((value) => (value === undefined ? ABSENT : identityOf(value)));
  const notFinite = otherStringsFit
    ? choice(quantity.subject, [...listed, FINITE], true)
    : choice(quantity.subject, listed);
  if (quantity.domain === "Bool") return notFinite;
  return anyOf([notFinite, allOf([isDefined(quantity, quantities), ranges(quantity, numbers, fits)])]);
}

/** An entry is defined only in a list that is long enough. */
function isDefined(quantity: Quantity, quantities: Quantities): Formula {
  if (!quantity.within) return isFiniteNumber(quantity);
  const [list, position] = quantity.within;
  const length = quantities.lengthOf(list) as Quantity;
  return allOf([isFiniteNumber(quantity), isFiniteNumber(length), atLeastZero([[1, length], [-position]], true)]);
}

/** The quantity lies in one of the ranges of finite numbers that fit. `cuts` are the numbers at which that may change. */
function ranges(quantity: Quantity, cuts: Numeric[], fits: (value: Numeric) => boolean): Formula {
  const points = [...new Map(cuts.map((cut) => [identityOf(cut), toExact(cut)])).values()].sort(compareValues);
  // The pieces are, in turn, the numbers below the first point, that point, those up to the next point, and so on.
  const samples = points.flatMap((point, i) => [i > 0 ? divide(add(points[i - 1], point), 2) : add(point, -1), point]);
  const fitting = [...samples, add(points.at(-1) ?? 0, 1)].map(fits);
  const beyond = (point: Exact | undefined, sign: number, strict: boolean): Formula =>
    point ? atLeastZero([[sign, quantity], [multiply(point, -sign)]], strict) : TRUE;
  return anyOf(
    fitting.flatMap((fit, first) => {
      if (!fit || fitting[first - 1]) return [];
      const last = [...fitting, false].indexOf(false, first) - 1;
      return allOf([
        beyond(points[(first - 1) >> 1], 1, first % 2 === 0),
        beyond(points[last >> 1], -1, last % 2 === 0),
      ]);
    }),
  );
}

/** A list of numbers that equals one of the operands has its length, its sum and its entries. */
function listFormula(path: Path, operands: Value[], quantities: Quantities): Formula {
  const [codec, sum] = [quantities.listAt(path), quantities.sumOf(path)];
  if (!codec || !sum) return TRUE;
  const lists = readOperands(codec, operands).map(significant) as Value[][];
  const isReadable = lists.length === operands.length && lists.every((list) => list.every(isModest));
  if (!isReadable || lists.flat().length > MOST_CONSTANTS) return TRUE;
  const equals = (quantity: Quantity | undefined, value: Numeric): Formula =>
    quantity ? allOf([isDefined(quantity, quantities), isZero([[-1, quantity], [value]])]) : TRUE;
  return anyOf(
    (lists as Numeric[][]).map((list) =>
      allOf([
        codec.endsInZeros ? TRUE : equals(quantities.lengthOf(path), list.length),
        equals(sum, list.reduce(add, 0)),
        ...list.map((entry, position) => equals(quantities.at([...path, `${position}`]), entry)),
      ]),
    ),
  );
}
