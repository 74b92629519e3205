import { expect, test } from "vitest";
import { applyMatrix, combine, dot, fraction, greatest, isZero, least } from "../../../math/arithmetic/index.ts";
import { firstToFinish } from "../../../math/polytope/counting/race.ts";
import * as P from "../../../math/polytope/index.ts";
import { hStarByDilates, hStarByHeights } from "../../../math/polytope/lattice/ehrhart/ehrhart.ts";
import { grid, holds, hullOf, latticeHull, rowsIn, shears, sorted, unimodular } from "./support.ts";

const latticePolytopes = rowsIn([1, 2, 3, 4], [1n], 2n, 7).map(hullOf);
const inCone = ({ facets, equations }, x) =>
  facets.every((a) => dot(a, x) >= 0n) && equations.every((a) => dot(a, x) === 0n);

test("the lattice points are those that a search through a box finds", () => {
  holds(80, rowsIn([1, 2, 3], [1n, 1n, 2n, 3n], 4n).map(hullOf), (polytope) => {
    const points = grid(polytope.width, 4).filter((x) => inCone(polytope, x));
    const interior = points.filter((x) => polytope.facets.every((facet) => dot(facet, x) > 0n));
    expect(P.latticePoints(polytope)).toEqual(points);
    expect(P.countLatticePoints(polytope)).toEqual({ all: BigInt(points.length), interior: BigInt(interior.length) });
  });
});

test("all ways to the h*-vector agree, and the Ehrhart polynomial counts the third dilate", () => {
  holds(60, latticePolytopes, (polytope) => {
    const hStar = firstToFinish([hStarByHeights(polytope)]);
    expect(P.hStarVector(polytope)).toEqual(hStar);
    for (const method of polytope.dimension >= 2 ? hStarByDilates(polytope) : []) {
      expect(firstToFinish([method])).toEqual(hStar);
    }
    const dilate = hullOf(polytope.vertices.map((vertex) => vertex.map((x, i) => (i ? 3n * x : x))));
    const value = P.ehrhartPolynomial(polytope).reduceRight((sum, term) => sum.mul(3).add(term), fraction(0n));
    expect(value.toFraction()).toBe(`${P.countLatticePoints(dilate).all}`);
  });
});

test("a polytope is Gorenstein exactly when its h*-polynomial is palindromic, with the codegree as index", () => {
  holds(90, rowsIn([2, 3, 4], [1n], 1n).map(hullOf), (polytope) => {
    const h = P.hStarVector(polytope).slice(0, P.latticeDegree(polytope) + 1);
    const palindromic = `${h}` === `${h.toReversed()}`;
    expect(P.gorensteinIndex(polytope)).toBe(palindromic ? BigInt(polytope.dimension + 2 - h.length) : undefined);
  });
});

test("the Hilbert basis over a rational polygon is the set of points that are no sum of two", () => {
  holds(40, rowsIn([1, 2], [1n, 2n, 3n], 2n, 5).map(hullOf), (polytope) => {
    // Every element lies in a parallelepiped of three rays.
    const heights = [1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n, 9n];
    const points = heights.flatMap((height) => grid(polytope.width, 6, height)).filter((x) => inCone(polytope, x));
    const basis = [];
    for (const x of points) if (!basis.some((y) => inCone(polytope, combine(1n, x, -1n, y)))) basis.push(x);
    expect(P.hilbertBasis(polytope)).toEqual(basis);
  });
});

test("the Hilbert basis of a plane cone follows its continued fraction", () => {
  const cone = hullOf([
    [1n, 0n, 0n],
    [0n, 0n, 1n],
    [0n, 7n, -3n],
  ]);
  expect(sorted(P.hilbertBasis(cone))).toEqual(["0,0,1", "0,1,0", "0,3,-1", "0,5,-2", "0,7,-3", "1,0,0"]);
});

test("the lattice width is the least that a search through small directions finds", () => {
  holds(
    100,
    rowsIn([2, 3], [1n], 3n)
      .map(hullOf)
      .filter(({ equations }) => equations.length === 0),
    (polytope) => {
      const values = grid(polytope.width, 6, 0n)
        .filter((u) => !isZero(u))
        .map((u) => applyMatrix(polytope.vertices, u));
      expect(P.latticeWidth(polytope)).toBe(least(values.map((row) => greatest(row) - least(row))));
    },
  );
});

test("the lattice invariants survive a unimodular map with entries beyond 2^53", () => {
  const invariants = (polytope) => [
    P.latticePoints(polytope).length,
    ...[P.hStarVector, P.hilbertBasisSize, P.latticeWidth, P.isSmooth, P.isVeryAmple, P.gorensteinIndex].map((f) =>
      f(polytope),
    ),
    sorted(P.facetWidths(polytope)),
    P.latticeNormalForm(polytope).form,
  ];
  holds(60, latticePolytopes, shears(10n ** 9n), (polytope, steps) => {
    expect(invariants(P.affineImage(polytope, unimodular(polytope.width, steps)))).toEqual(invariants(polytope));
  });
});

test("a cube of side 250 has the Ehrhart polynomial (250 t + 1)^3, and is too large for a Hilbert basis", () => {
  const cube = latticeHull([0, 1, 2, 3, 4, 5, 6, 7].map((v) => [1, 2, 4].map((bit) => (v & bit ? 250 : 0))));
  expect(P.ehrhartPolynomial(cube).map(Number)).toEqual([1, 750, 3 * 250 ** 2, 250 ** 3]);
  expect(() => P.hilbertBasis(cube)).toThrow("the limit is 50000000");
});

test("unit segments over a square, one of them raised by 4, are very ample and not normal; a Reeve tetrahedron is neither", () => {
  const raised = latticeHull(
    [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [1, 1, 4],
    ].flatMap(([x, y, z]) => [
      [x, y, z],
      [x, y, z + 1],
    ]),
  );
  const reeve = latticeHull([
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [1, 1, 2],
  ]);
  expect([P.isVeryAmple(raised), P.isNormal(raised), P.isVeryAmple(reeve), P.isNormal(reeve)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
});

test("the integer hull and optimum of any polyhedron agree with each other and with the lattice points of a box", () => {
  holds(90, rowsIn([1, 2, 3], [-2n, -1n, 1n, 2n, 3n], 3n, 6), ([objective, ...rows]) => {
    const polyhedron = P.Polyhedron.fromInequalities(objective.length, rows);
    const hull = P.integerHull(polyhedron);
    expect(P.contains(polyhedron, hull)).toBe(true);
    expect(grid(hull.width, 4).every((x) => inCone(hull, x) === inCone(polyhedron, x))).toBe(true);
    if (hull.isPointed) expect(hull.vertices.every((vertex) => vertex[0] <= 1n)).toBe(true);
    const { high, isEmpty } = P.valueRange(hull, objective);
    const { status, point } = P.integerMaximum(polyhedron, objective);
    expect(status).toBe(isEmpty ? "infeasible" : high ? "optimal" : "unbounded");
    if (point)
      expect([point[0], inCone(polyhedron, point), `${dot(objective, point)}`]).toEqual([1n, true, high.toFraction()]);
  });
});

test("what is defined for lattice polytopes refuses other polyhedra", () => {
  const others = [
    hullOf([
      [2n, 1n],
      [1n, 1n],
    ]),
    hullOf([
      [1n, 0n],
      [0n, 1n],
    ]),
    P.Polyhedron.fromPoints(2, []),
  ];
  const rules = [P.latticeVolume, P.ehrhartPolynomial, P.latticeWidth, P.facetWidths, P.latticeNormalForm];
  for (const rule of [...rules, P.isSmooth, P.isNormal, P.isVeryAmple, P.isReflexive, P.isPolarSmooth]) {
    for (const polyhedron of others) expect(() => rule(polyhedron)).toThrow("needs a lattice polytope");
  }
  expect(() => P.countLatticePoints(others[1])).toThrow("bounded");
});

test("an infinite strip between two lattice lines has no lattice point", () => {
  const strip = P.Polyhedron.fromInequalities(3, [
    [-1n, 9n, -6n],
    [2n, -9n, 6n],
  ]);
  expect([strip.isEmpty, P.integerHull(strip).isEmpty]).toEqual([false, true]);
});
