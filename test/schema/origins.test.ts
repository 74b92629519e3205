import { expect, test } from "vitest";
import { outcomeOf } from "../../schema/labels.ts";
import { withOrigins } from "../../schema/origins.ts";
import { MATROID, POLYTOPE } from "../support/objects.ts";

const labels = (origins, object, other = {}) =>
  outcomeOf(withOrigins({ _type: POLYTOPE }, origins), object, { other }).result.VERTEX_LABELS;

test("without labels, the result has none, and its origins stand beside it", () => {
  const origins = [{ object: [2] }];
  expect(outcomeOf(withOrigins({ _type: MATROID }, origins), {})).toEqual({ result: { _type: MATROID }, origins });
});

test("a label names an element, a set, a pair or a new element, and a number stands for a missing one", () => {
  const origins = [{ object: [1] }, { object: [0, 1] }, { object: [0], other: [3] }, {}];
  expect(labels(origins, { LABELS: ["a", "b"] })).toEqual(["b", "{a b}", "a*3", "new"]);
});

test("labels that would coincide are told apart, without taking another element's label", () => {
  const origins = [{ object: [0] }, { object: [1] }, { other: [0] }];
  expect(labels(origins, { VERTEX_LABELS: ["a", "a_1"] }, { VERTEX_LABELS: ["a"] })).toEqual(["a_2", "a_1", "a_3"]);
});
