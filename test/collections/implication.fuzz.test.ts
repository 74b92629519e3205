/** The prover against trying every object of a small world. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { EVERYTHING, parseFilter } from "../../collections/language/filter.ts";
import { compileFilter } from "../../collections/language/match.ts";
import { Prover } from "../../collections/language/proof/implication.ts";
import { codecOf } from "../../schema/codecs/index.ts";
import { Exact } from "../../schema/numbers.ts";
import { seeded } from "../support/fuzz.ts";

const constant = fc.integer({ min: -2, max: 3 });
const name = fc.constantFrom("A", "B");
const comparison = fc.constantFrom("$lt", "$lte", "$gt", "$gte", "$ne", "$eq");

function filtersOf(leaf) {
  const logical = fc.constantFrom("$and", "$or", "$nor");
  return fc.letrec((tie) => ({
    filter: fc.oneof(
      { maxDepth: 2 },
      leaf,
      fc
        .tuple(logical, fc.array(tie("filter"), { minLength: 1, maxLength: 3 }))
        .map(([op, parts]) => ({ [op]: parts })),
    ),
  })).filter;
}

function conditionsWith(value) {
  const test = fc.oneof(
    value,
    fc.tuple(comparison, constant).map(([op, c]) => ({ [op]: c })),
    fc.array(value, { maxLength: 3 }).map(($in) => ({ $in })),
    fc.constantFrom({ $exists: true }, { $interval: "[1, inf)" }, null),
  );
  return fc.tuple(name, test).map(([key, operand]) => ({ [key]: operand }));
}

const steps = (step) => Array.from({ length: 8 / step }, (_, i) => -3 + i * step);
const INFINITE = [new Exact(1n, 0n), new Exact(-1n, 0n)];
const worldOf = (values) =>
  [undefined, ...values].flatMap((A) =>
    [undefined, ...values].map((B) =>
      Object.fromEntries(Object.entries({ A, B }).filter(([, value]) => value !== undefined)),
    ),
  );

function implies(premise, conclusion, type) {
  const typeAt = () => (type === "undeclared" ? "scalar" : codecOf({ type }));
  return new Prover(EVERYTHING, conclusion, [], typeAt).prove(premise) !== undefined;
}

// All constants lie inside the grid, so trying every point of it decides the implication.
test.each([
  ["Int", steps(1), constant],
  ["Integer", [...steps(1), ...INFINITE], constant],
  ["Rational", [...steps(0.5), ...INFINITE], constant],
  [
    "undeclared",
    [...steps(0.5), ...INFINITE, true, false, "a", "b", "c"],
    fc.oneof(constant, fc.constantFrom("a", "b", true)),
  ],
])(
  "an implication between %s properties is proved exactly when no pair of values refutes it",
  (type, values, value) => {
    const [filter, world] = [filtersOf(conditionsWith(value)).map(parseFilter), worldOf(values)];
    fc.assert(
      fc.property(filter, filter, (premise, conclusion) => {
        expect(implies(premise, conclusion, type)).toBe(
          world.filter(compileFilter(premise)).every(compileFilter(conclusion)),
        );
      }),
      seeded(300),
    );
  },
);

test("linear comparisons of bounded integers are decided exactly", () => {
  const term = fc.tuple(constant, name).map(([factor, key]) => ({ $multiply: [factor, `$${key}`] }));
  const side = fc.oneof(
    constant,
    term,
    fc.tuple(term, term).map(($subtract) => ({ $subtract })),
    term.map((one) => ({ $divide: [one, 2] })),
  );
  const linear = fc.tuple(comparison, side, side).map(([op, ...sides]) => ({ $expr: { [op]: sides } }));
  const inBox = { A: { $gte: -3, $lte: 4 }, B: { $gte: -3, $lte: 4 } };
  const [filter, world] = [filtersOf(fc.oneof(linear, conditionsWith(constant))), worldOf(steps(1))];
  fc.assert(
    fc.property(filter, filter, (given, wanted) => {
      const [premise, conclusion] = [{ $and: [inBox, given] }, wanted].map(parseFilter);
      expect(implies(premise, conclusion, "Int")).toBe(
        world.filter(compileFilter(premise)).every(compileFilter(conclusion)),
      );
    }),
    seeded(500),
  );
});

test("a search that would not end is given up, and proves nothing", () => {
  // Seven distinct integers do not fit between 1 and 6, but only trying all their orders shows it.
  const names = [..."ABCDEFG"];
  const distinct = names.flatMap((a, i) => names.slice(0, i).map((b) => ({ $expr: { $ne: [`$${a}`, `$${b}`] } })));
  const premise = parseFilter({ $and: [...names.map((key) => ({ [key]: { $gte: 1, $lte: 6 } })), ...distinct] });
  expect(implies(premise, parseFilter({ A: 0 }), "Int")).toBe(false);
});
