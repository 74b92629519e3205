import { describe, expect, test } from "vitest";
import { outcomeOf } from "../../../schema/labels.ts";
import { polytopeType } from "../../../schema/polytope/type.ts";
import { operate, refusal } from "../object-type-driver.ts";
import { compute, computed, cross, cube, faults, formOf, hull, rowSet, run } from "./support.ts";

const rows = (text) => text.split(";").map((row) => row.trim().split(" "));
const TRIANGLE = { VERTICES: rows("1 -1 -1; 1 1 0; 1 0 1"), VERTEX_LABELS: ["x", "y", "z"] };
const SEGMENT = { VERTICES: rows("1 -1; 1 1"), VERTEX_LABELS: ["a", "b"] };
const QUADRANT = { VERTICES: rows("1 0 0; 0 1 0; 0 0 1"), VERTEX_LABELS: ["o", "r", "u"] };
const DIAGONAL = { VERTICES: rows("1 0 0; 1 1/2 1/2"), VERTEX_LABELS: ["p", "q"] };
const EMPTY = { INEQUALITIES: rows("-1 0 0") };

/** Each vertex of the result as `label: coordinates`, in any order. */
function labelled(name, document, args) {
  const { result, origins } = operate(polytopeType, name, document, args);
  expect(faults(result)).toEqual([]);
  expect(origins).toHaveLength(result.VERTICES.length);
  return result.VERTICES.map((vertex, v) => `${result.VERTEX_LABELS[v]}: ${vertex.join(" ")}`).sort();
}

test.each([
  ["polar", TRIANGLE, {}, "{x y}: 1 -1 2; {x z}: 1 2 -1; {y z}: 1 -1 -1"],
  ["product", SEGMENT, { other: SEGMENT }, "a*a: 1 -1 -1; a*b: 1 -1 1; b*a: 1 1 -1; b*b: 1 1 1"],
  ["product", QUADRANT, { other: SEGMENT }, "o*a: 1 0 0 -1; o*b: 1 0 0 1; r: 0 1 0 0; u: 0 0 1 0"],
  [
    "minkowski_sum",
    TRIANGLE,
    { other: DIAGONAL },
    "x*p: 1 -1 -1; y*p: 1 1 0; y*q: 1 3/2 1/2; z*p: 1 0 1; z*q: 1 1/2 3/2",
  ],
  ["minkowski_sum", TRIANGLE, { other: QUADRANT }, "r: 0 1 0; u: 0 0 1; x*o: 1 -1 -1"],
  ["pyramid", SEGMENT, {}, "a: 1 -1 0; b: 1 1 0; new: 1 0 1"],
  ["pyramid", SEGMENT, { z: "-1/2" }, "a: 1 -1 0; b: 1 1 0; new: 1 0 -1/2"],
  ["prism", SEGMENT, {}, "a_1: 1 -1 -1; a_2: 1 -1 1; b_1: 1 1 -1; b_2: 1 1 1"],
  ["prism", SEGMENT, { z1: 0, z2: "1/3" }, "a_1: 1 -1 0; a_2: 1 -1 1/3; b_1: 1 1 0; b_2: 1 1 1/3"],
  ["dilate", TRIANGLE, { factor: "-3/2" }, "x: 1 3/2 3/2; y: 1 -3/2 0; z: 1 0 -3/2"],
  ["dilate", SEGMENT, { factor: 0 }, "{a b}: 1 0"],
  ["face", TRIANGLE, { vertices: [0, 2] }, "x: 1 -1 -1; z: 1 0 1"],
  ["face", QUADRANT, { vertices: [0, 2] }, "o: 1 0 0; u: 0 0 1"],
  ["projection", TRIANGLE, { coordinates: [2] }, "x: 1 -1; z: 1 1"],
  ["affine_image", TRIANGLE, { matrix: rows("1 5; 0 1; 0 1") }, "x: 1 3; {y z}: 1 6"],
  ["intersection", TRIANGLE, { other: QUADRANT }, "o: 1 0 0; y: 1 1 0; z: 1 0 1"],
  ["intersection", DIAGONAL, { other: { INEQUALITIES: rows("1 -4 0") } }, "new: 1 1/4 1/4; p: 1 0 0"],
  ["convex_hull", TRIANGLE, { other: QUADRANT }, "r: 0 1 0; u: 0 0 1; x: 1 -1 -1"],
  ["integer_hull", DIAGONAL, {}, "p: 1 0 0"],
])("%s (case %#) gives the right vertices, each with the label of its origin", (name, document, args, expected) => {
  expect(labelled(name, document, args)).toEqual(expected.split("; "));
});

test("without labels there are origins and no labels", () => {
  const { result, origins } = operate(polytopeType, "pyramid", cube(1));
  expect([result.VERTEX_LABELS, origins]).toEqual([undefined, [{ object: [0] }, { object: [1] }, {}]]);
});

test("labels must be as many as the vertices", () => {
  expect(refusal(() => faults({ ...TRIANGLE, VERTEX_LABELS: ["x", "y"] })).message).toMatch(
    /2 labels, but .* 3 vertices/,
  );
});

test("the polar of the polar is the polyhedron, also with the origin on its boundary or below full dimension", () => {
  expect(rowSet(run("polar", cube(3, -1, 1)).VERTICES)).toEqual(rowSet(computed(cross(3), "VERTICES")));
  for (const other of [TRIANGLE, QUADRANT, DIAGONAL, cube(3), { INEQUALITIES: rows("1 1 0") }]) {
    expect(run("equals", run("polar", run("polar", other)), { other })).toBe(true);
  }
});

test("a face is the smallest that holds the vertices", () => {
  const sizes = [[], [0], [0, 3], [0, 7]].map((vertices) => computed(run("face", cube(3), { vertices }), "N_VERTICES"));
  expect(sizes).toEqual([0, 1, 4, 8]);
});

test("lines and the empty set pass through", () => {
  const strip = { INEQUALITIES: rows("0 1 0; 1 -1 0") };
  expect(compute(run("product", strip, { other: strip }), "DIM", "LINEALITY_DIM", "N_VERTICES")).toEqual({
    DIM: 4,
    LINEALITY_DIM: 2,
    N_VERTICES: 4,
  });
  const results = [run("product", QUADRANT, { other: EMPTY }), run("minkowski_sum", EMPTY, { other: QUADRANT })];
  expect([...results, run("prism", EMPTY), run("pyramid", EMPTY)].map((p) => computed(p, "DIM"))).toEqual([
    -1, -1, -1, 0,
  ]);
});

test.each([
  ["polar", cube(2, 1, 2), {}, /holds the origin/],
  ["face", TRIANGLE, { vertices: [3] }, /numbered 0 to 2/],
  ["face", QUADRANT, { vertices: [1, 2] }, /at infinity/],
  ["pyramid", TRIANGLE, { z: 0 }, /height 0/],
  ["prism", TRIANGLE, { z1: "1/2", z2: "2/4" }, /must differ/],
  ["dilate", TRIANGLE, { factor: "inf" }, /finite/],
  ["minkowski_sum", TRIANGLE, { other: SEGMENT }, /2 homogeneous coordinates/],
  ["product", QUADRANT, { other: { VERTICES_IN_FACETS: [[0], [1]] } }, /needs coordinates/],
])("%s refuses a bad input (case %#)", (name, document, args, message) => {
  expect(refusal(() => run(name, document, args)).message).toMatch(message);
});

const typeOf = (document) => compute(document, "VERTICES_IN_FACETS");

test("incidences alone give the combinatorial types and the origins that coordinates give", () => {
  for (const document of [hull([[0]]), SEGMENT, TRIANGLE, cube(3, -1, 1)]) {
    const cases = [["pyramid"], ["prism"], ["product", { other: TRIANGLE }], ["face", { vertices: [0] }]];
    if (computed(document, "DIM") > 0) cases.push(["polar"], ["face", { vertices: [0, 1] }]);
    for (const [name, args] of cases) {
      const [geometric, abstract] = [document, typeOf(document)].map((input) =>
        operate(polytopeType, name, input, args),
      );
      expect(abstract.origins, name).toEqual(geometric.origins);
      expect(rowSet(abstract.result.VERTICES_IN_FACETS), name).toEqual(
        rowSet(typeOf(geometric.result).VERTICES_IN_FACETS),
      );
    }
  }
});

describe("related polytopes", () => {
  const relatedTo = (name, document) =>
    polytopeType.related
      .find((relation) => relation.name === name)
      .objects(polytopeType.build(document))
      .map((entry) => ({ ...outcomeOf(entry.document, document), index: entry.index }));

  test("the polar of a reflexive polytope is taken about its interior point", () => {
    const [{ result }] = relatedTo("polar", cube(3, 4, 6));
    expect(formOf(result, "lattice")).toBe(formOf(cross(3), "lattice"));
  });

  test("another polytope has a polar with coordinates only if the origin is inside", () => {
    const [[centred], [cornered]] = [cube(3, -2, 1), cube(3)].map((document) => relatedTo("polar", document));
    expect([computed(centred.result, "VOLUME"), computed(cornered.result, "VOLUME")]).toEqual(["9/16", undefined]);
    expect(formOf(cornered.result, "combinatorial")).toBe(formOf(cross(3), "combinatorial"));
    expect([relatedTo("polar", QUADRANT), relatedTo("polar", EMPTY)]).toEqual([[], []]);
  });

  test("each facet that has a point is listed under its number", () => {
    const prism = run("prism", TRIANGLE);
    for (const document of [prism, typeOf(prism)]) {
      const facets = relatedTo("facet", document);
      expect(facets.map(({ index }) => index)).toEqual([0, 1, 2, 3, 4]);
      expect(facets.map(({ result }) => computed(result, "N_VERTICES"))).toEqual(computed(prism, "FACET_SIZES"));
    }
    expect([QUADRANT, hull([[0]])].map((document) => relatedTo("facet", document).length)).toEqual([2, 0]);
  });

  test("the combinatorial type has the polyhedron's combinatorial form", () => {
    for (const document of [cube(3), QUADRANT, hull([[0]])]) {
      const [{ result }] = relatedTo("combinatorial_type", document);
      expect(formOf(result, "combinatorial")).toBe(formOf(document, "combinatorial"));
    }
  });
});
