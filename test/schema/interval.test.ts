import { expect, test } from "vitest";
import { InvalidObject } from "../../math/errors.ts";
import { parseInterval } from "../../schema/interval.ts";

test.each([
  ["(1/2, 3]", ["1/2", "3", true, false]],
  [" [0.1,1e3) ", ["1/10", "1000", false, true]],
  ["[-inf, +inf]", ["-inf", "inf", true, true]],
  ["[2/4, 1/2]", ["1/2", "1/2", false, false]],
])("%s is read exactly", (text, expected) => {
  const { low, high, lowOpen, highOpen } = parseInterval(text);
  expect([`${low}`, `${high}`, lowOpen, highOpen]).toEqual(expected);
});

test.each([["1, 2"], ["[1]"], ["[1, 2, 3]"], ["[, 2]"], ["[1/0, 2]"], ["[3, 2]"], ["(inf, 0)"], [7]])(
  "%s is refused",
  (text) => {
    expect(() => parseInterval(text)).toThrow(InvalidObject);
  },
);
