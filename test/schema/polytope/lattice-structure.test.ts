import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { properFaces } from "../../../math/polytope/combinatorics/face-lattice.ts";
import { faceHStarsByHeights, faceHStarsOneByOne } from "../../../math/polytope/lattice/ehrhart/local-h-star.ts";
import { polytopeType } from "../../../schema/polytope/type.ts";
import { dumpDocuments } from "../../support/dump.ts";
import { seeded } from "../../support/fuzz.ts";
import { describeShared } from "../../support/shared.ts";
import { compute, computed, cross, cube, faults, hull, range, refusal, run } from "./support.ts";

const rows = (text) => text.split(";").map((row) => row.trim().split(" "));
const polytope = (text) => hull(rows(text));
const simplex = (d, size = 1) => hull(range(d + 1).map((v) => range(d).map((k) => (k === v ? size : 0))));
const reeve = (height) => polytope(`0 0 0; 1 0 0; 0 1 0; 1 1 ${height}`);
const DIAMOND = cross(2);
const HEXAGON = polytope("1 0; 1 1; 0 1; -1 0; -1 -1; 0 -1");
const points = (dimension, entry) =>
  fc.array(fc.array(entry, { minLength: dimension, maxLength: dimension }), { minLength: 1, maxLength: dimension + 4 });
const latticePolytopes = fc.integer({ min: 1, max: 5 }).chain((d) => points(d, fc.integer({ min: -1, max: 1 })));

describe("automorphisms", () => {
  test.each([
    ["the 4-cube", cube(4), 384, 384],
    ["the hexagon", HEXAGON, 12, 12],
    ["a rectangle", polytope("0 0; 2 0; 0 1; 2 1"), 8, 4],
    ["a triangle with three edge lengths", polytope("0 0; 2 0; 0 3"), 6, 1],
    // The group of the empty tetrahedron T(p, q) permutes the weights (1, -1, p, -p) modulo q up to a unit.
    ["Reeve's tetrahedron of volume 5", reeve(5), 24, 8],
    ["a triangle in space", polytope("1 0 0; 0 1 0; 0 0 1"), 6, 6],
    ["a point", polytope("3 4"), 1, 1],
  ])("%s has its combinatorial and its lattice symmetries", (_, document, all, lattice) => {
    expect(compute(document, "N_AUTOMORPHISMS", "N_LATTICE_AUTOMORPHISMS")).toEqual({
      N_AUTOMORPHISMS: all,
      N_LATTICE_AUTOMORPHISMS: lattice,
    });
  });

  test("a symmetry of a quadrant keeps its apex", () => {
    expect(computed({ INEQUALITIES: rows("0 1 0; 0 0 1") }, "N_AUTOMORPHISMS")).toBe(2);
  });
});

describe("the local h*-vector", () => {
  test.each([
    ["a point", polytope("0"), "0"],
    ["a segment counts its interior points", polytope("0; 4"), "0 3"],
    ["the second dilate of a triangle is thin", simplex(2, 2), "0 0 0"],
    ["Reeve's tetrahedron has its box points at height 2", reeve(7), "0 0 6 0"],
    // These are the primitive Hodge numbers of a quartic surface and of a quintic threefold.
    ["the fourth dilate of a tetrahedron", simplex(3, 4), "0 1 19 1"],
    ["the fifth dilate of a 4-simplex", simplex(4, 5), "0 1 101 101 1"],
    // A plane curve of degree n has the genus (n - 1)(n - 2) / 2.
    ["a triangle of large volume", simplex(2, 1001), "0 499500 499500"],
  ])("%s", (_, document, expected) => {
    expect(compute(document, "LOCAL_H_STAR_VECTOR", "THIN")).toEqual({
      LOCAL_H_STAR_VECTOR: expected.split(" "),
      THIN: !/[1-9]/.test(expected),
    });
  });

  test("it is symmetric, starts with the interior points, and lies between 0 and the h*-vector", () => {
    const check = (list) => {
      const values = compute(hull(list), "LOCAL_H_STAR_VECTOR", "H_STAR_VECTOR", "N_INTERIOR_LATTICE_POINTS");
      const [first, ...rest] = values.LOCAL_H_STAR_VECTOR;
      expect([first, ...rest]).toEqual(["0", ...rest.toReversed()]);
      if (rest.length > 0) expect(rest[0]).toBe(values.N_INTERIOR_LATTICE_POINTS);
      expect(rest.filter((entry, k) => entry < 0 || Number(entry) > Number(values.H_STAR_VECTOR[k + 1]))).toEqual([]);
      expect(computed(run("pyramid", hull(list)), "THIN")).toBe(true);
    };
    fc.assert(fc.property(latticePolytopes, check), seeded(40));
  });

  test("both ways to the h*-vectors of the faces agree", () => {
    const check = (list) => {
      const { polyhedron } = polytopeType.build(hull(list));
      const faces = properFaces(polyhedron.incidences).slice(1).flat();
      expect(faces.map(faceHStarsByHeights(polyhedron))).toEqual(faces.map(faceHStarsOneByOne(polyhedron)));
    };
    fc.assert(fc.property(latticePolytopes, check), seeded(15));
  });
});

describe("sublattices", () => {
  test("a polytope spans if its lattice points do, and its vertices need not", () => {
    const spanning = [reeve(1), reeve(2), simplex(3, 2), run("pyramid", reeve(3))].map((p) => computed(p, "SPANNING"));
    expect(spanning).toEqual([true, false, true, false]);
  });

  test("below full dimension SPANNING is about the affine hull, and polymake's false is accepted too", () => {
    const segment = polytope("0 0; 1 1");
    expect(computed(segment, "SPANNING")).toBe(true);
    expect(faults({ ...segment, SPANNING: false })).toEqual([]);
    expect(faults({ ...cube(2), SPANNING: false })).toEqual(["SPANNING"]);
    expect(faults({ ...reeve(2), SPANNING: true })).toEqual(["SPANNING"]);
  });

  test.each([
    ["a sheared square", polytope("0 0; 1 0; 5 1; 6 1"), true],
    ["a diamond, whose edges span half of the lattice", DIAMOND, false],
    ["a product of two diamonds", run("product", DIAMOND, { other: DIAMOND }), true],
    ["a trapezoid", polytope("0 0; 2 0; 0 1; 1 1"), false],
    ["a square in space", polytope("1 0 0; 1 1 1; 2 0 1; 2 1 2"), true],
    ["a segment", cube(1), false],
  ])("IS_PRODUCT of %s", (_, document, expected) => expect(computed(document, "IS_PRODUCT")).toBe(expected));
});

describe("reflexive polytopes", () => {
  test("the hexagon is self-polar wherever it lies, and the square is not", () => {
    const moved = polytope("6 5 1; 6 6 1; 5 6 1; 4 5 1; 4 4 1; 5 4 1");
    expect([HEXAGON, moved, DIAMOND, cube(2)].map((p) => computed(p, "SELF_POLAR"))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test("the quintic threefold has the Hodge numbers 1 and 101, and its mirror has them exchanged", () => {
    const numbers = (document) => Object.values(compute(document, "H_11", "H_12", "EULER_CHARACTERISTIC"));
    expect(numbers(simplex(4, 5))).toEqual([1, 101, -200]);
    expect(numbers(polytope("1 0 0 0; 0 1 0 0; 0 0 1 0; 0 0 0 1; -1 -1 -1 -1"))).toEqual([101, 1, 200]);
    expect(numbers(cube(4, -1, 1))).toEqual([4, 68, -128]);
    expect([numbers(cube(4)), numbers(cube(3, -1, 1))].flat().filter((value) => value !== undefined)).toEqual([]);
  });

  describeShared("in polyDB's dump", () =>
    test.each([
      ["Reflexive", ["H_11", "H_12", "EULER_CHARACTERISTIC"]],
      ["SmoothReflexive", ["IS_PRODUCT"]],
    ])("the objects of %s have our %j", (collection, names) => {
      const documents = dumpDocuments(`Polytopes.Lattice.${collection}`);
      expect(documents.map(({ VERTICES }) => Object.values(compute({ VERTICES }, ...names)))).toEqual(
        documents.map((document) => names.map((name) => document[name])),
      );
    }),
  );
});

describe("the Ehrhart quasi-polynomial", () => {
  const quasi = (document) => computed(document, "EHRHART_QUASI_POLYNOMIAL");

  test("a third of the diamond has the three polynomials of polymake's manual", () => {
    expect(quasi(run("dilate", DIAMOND, { factor: "1/3" }))).toEqual([
      [{ 0: "1", 1: "2/3", 2: "2/9" }],
      [{ 0: "5/9", 1: "2/9", 2: "2/9" }],
      [{ 0: "5/9", 1: "-2/9", 2: "2/9" }],
    ]);
  });

  test("the period is the least one, and any multiple is accepted", () => {
    // McAllister and Woods's triangle, whose count is that of a lattice triangle.
    const triangle = polytope("0 0; 1 1/2; 2 0");
    const polynomial = [{ 0: "1", 1: "3/2", 2: "1/2" }];
    const faultsOf = (list) => faults({ ...triangle, EHRHART_QUASI_POLYNOMIAL: list }).length;
    expect(quasi(triangle)).toEqual([polynomial]);
    expect([[polynomial, polynomial], [polynomial, [{ 0: "1" }]], []].map(faultsOf)).toEqual([0, 1, 1]);
  });

  test("it counts the lattice points of dilates, also where the affine hull has none", () => {
    const entry = fc.tuple(fc.integer({ min: -3, max: 3 }), fc.integer({ min: 1, max: 3 })).map((q) => q.join("/"));
    const check = (list, factor) => {
      const polynomials = quasi(hull(list));
      const [terms] = polynomials[factor % polynomials.length];
      // Every coefficient is a multiple of 1 / (3! 6^3).
      const scaled = Object.entries(terms).map(([degree, coefficient]) => {
        const [numerator, denominator = "1"] = coefficient.split("/");
        return (BigInt(numerator) * 1296n * BigInt(factor) ** BigInt(degree)) / BigInt(denominator);
      });
      const count = computed(run("dilate", hull(list), { factor }), "N_LATTICE_POINTS");
      expect(scaled.reduce((sum, term) => sum + term, 0n)).toBe(BigInt(count) * 1296n);
    };
    const polytopes = fc.integer({ min: 1, max: 3 }).chain((d) => points(d, entry));
    fc.assert(fc.property(polytopes, fc.integer({ min: 1, max: 30 }), check), seeded(30));
  });
});

test("a lattice property of a polytope that has none is refused", () => {
  expect(refusal({ ...polytope("0; 1/2"), THIN: true }).message).toMatch(/THIN is defined only for lattice polytopes/);
});
