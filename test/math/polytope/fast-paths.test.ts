/** Each fast method beside a plain one, on seeded inputs whose sizes lie on both sides of 2^53. */
import fc from "fast-check";
import { expect, test } from "vitest";
import * as A from "../../../math/arithmetic/index.ts";
import { faceLattice, isSimplex } from "../../../math/polytope/combinatorics/face-lattice.ts";
import { countByCones } from "../../../math/polytope/counting/by-cones.ts";
import { countDilates } from "../../../math/polytope/counting/dilates.ts";
import { firstToFinish } from "../../../math/polytope/counting/race.ts";
import { conesOfNormalFan, conesOfSimplices } from "../../../math/polytope/counting/vertex-cones.ts";
import * as P from "../../../math/polytope/index.ts";
import { countLineByLine } from "../../../math/polytope/lattice/points/enumeration.ts";
import { birkhoff, cube, holds, hullOf, latticeHull, rowsIn, shears, sorted, unimodular } from "./support.ts";

const isFull = ({ equations }) => equations.length === 0;
const subsets = (items, k) =>
  k === 0 ? [[]] : items.flatMap((item, i) => subsets(items.slice(i + 1), k - 1).map((rest) => [item, ...rest]));
const laplace = ([first, ...rest]) =>
  first?.reduce((sum, x, j) => sum + (j % 2 ? -x : x) * laplace(rest.map((row) => row.toSpliced(j, 1))), 0n) ?? 1n;

/** Entries near 0 and ± 2^bits, so that products cancel and rounding would show. */
const nearPowers = (height, width) =>
  fc.constantFrom(0n, 8n, 13n, 17n, 25n, 26n, 51n, 53n, 70n).chain((bits) => {
    const entry = fc.tuple(fc.bigInt(-1n, 1n), fc.bigInt(-1n, 1n)).map(([high, low]) => (high << bits) + low);
    return fc.array(fc.tuple(...new Array(width).fill(entry)), { minLength: height, maxLength: height });
  });

test("determinants are those of Laplace's expansion, and inverses invert", () => {
  const squares = fc.integer({ min: 1, max: 4 }).chain((size) => nearPowers(size, size));
  holds(300, squares, (square) => {
    expect(A.determinant(square)).toBe(laplace(square));
    const { numerators, denominator } = A.inverse(square) ?? { numerators: square, denominator: 0n };
    expect(denominator).toBe(A.abs(laplace(square)));
    if (denominator === 0n) return;
    const scaled = A.identity(square.length).map((row) => row.map((entry) => entry * denominator));
    expect(A.multiply(square, numerators)).toEqual(scaled);
  });
});

test("greatest common divisors of long integers are those of Euclid's plain algorithm", () => {
  const euclid = (a, b) => (b === 0n ? A.abs(a) : euclid(b, a % b));
  const integers = fc.constantFrom(4n, 52n, 54n, 120n, 600n).chain((bits) => fc.bigInt(-(1n << bits), 1n << bits));
  holds(300, integers, integers, integers, (a, b, c) => {
    expect(A.gcd(a * c, b * c)).toBe(euclid(a * c, b * c));
  });
});

test("a volume stays exact when its determinants pass 2^53 part of the way down", () => {
  const stretches = fc.array(
    fc.bigInt(1n, 30n).map((bits) => (1n << bits) - 1n),
    { minLength: 5, maxLength: 5 },
  );
  holds(40, rowsIn([5], [1n], 1n, 12).map(hullOf).filter(isFull), stretches, (polytope, factors) => {
    const image = hullOf(polytope.vertices.map((vertex) => vertex.map((entry, i) => entry * (factors[i - 1] ?? 1n))));
    expect(P.latticeVolume(image)).toBe(
      factors.reduce((product, factor) => product * factor, P.latticeVolume(polytope)),
    );
  });
});

test("the facets are the hyperplanes through points that have all points on one side", () => {
  const points = fc.integer({ min: 2, max: 4 }).chain((d) => nearPowers(8, d));
  holds(
    70,
    points.map((rows) => rows.map((row) => [1n, ...row])),
    (rows) => {
      const polytope = hullOf(rows);
      fc.pre(isFull(polytope));
      const facets = subsets(rows, polytope.dimension)
        .map((some) => A.kernel(some))
        .flatMap((normals) => (normals.length === 1 ? [normals[0], A.negate(normals[0])] : []))
        .filter((normal) => rows.every((row) => A.dot(normal, row) >= 0n));
      expect(sorted(polytope.facets)).toEqual([...new Set(sorted(facets))]);
    },
  );
});

test("the volume and the centroid are those of a listed triangulation", () => {
  holds(50, rowsIn([2, 3, 4, 5], [1n, 1n, 1n, 2n], 1n, 14).map(hullOf).filter(isFull), (polytope) => {
    const lattice = faceLattice(polytope.incidences);
    const pull = (face) =>
      isSimplex(face)
        ? [face.vertices]
        : lattice
            .facetsOf(face)
            .filter((facet) => facet.vertices[0] !== face.vertices[0])
            .flatMap((facet) => pull(facet).map((simplex) => [face.vertices[0], ...simplex]));
    const doubled = polytope.vertices.map((vertex) => vertex.map((entry) => (2n * entry) / vertex[0]));
    let [total, moment] = [0n, doubled[0].map(() => 0n)];
    for (const simplex of pull(lattice.top)) {
      const size = A.abs(A.determinant(simplex.map((v) => doubled[v])));
      total += size;
      for (const v of simplex) moment = A.combine(1n, moment, size, doubled[v]);
    }
    expect(P.volume(polytope)).toEqual(A.fraction(total, A.factorial(polytope.dimension) << BigInt(polytope.width)));
    expect(P.centroid(polytope)).toEqual(A.primitive(moment));
  });
});

test("both decompositions into cones count as the walk through the points does, in any coordinates", () => {
  const polytopes = fc.oneof(
    rowsIn([2], [1n, 2n, 7n], 60n, 6),
    rowsIn([3], [1n, 1n, 2n], 5n, 5),
    rowsIn([4], [1n], 1n, 7),
  );
  const factors = [1n, -1n, 2n, -3n];
  holds(30, polytopes.map(hullOf).filter(isFull), shears(10n ** 5n), (polytope, steps) => {
    const expected = firstToFinish([countLineByLine(polytope, factors)]);
    const image = P.affineImage(polytope, unimodular(polytope.width, steps));
    expect(firstToFinish([countByCones(polytope, factors, conesOfNormalFan)])).toEqual(expected);
    expect(firstToFinish([countByCones(image, factors, conesOfSimplices)])).toEqual(expected);
  });
});

test("lattice triangles with 30 digits obey Pick's theorem", () => {
  holds(
    5,
    rowsIn([2], [1n], 10n ** 30n, 3)
      .map(hullOf)
      .filter(isFull),
    (triangle) => {
      const { vertices } = triangle;
      const boundary = subsets(vertices, 2).reduce((sum, [a, b]) => sum + A.content(A.combine(1n, a, -1n, b)), 0n);
      const interior = (A.abs(laplace(vertices)) - boundary + 2n) / 2n;
      expect(P.countLatticePoints(triangle)).toEqual({ all: interior + boundary, interior });
    },
  );
});

test("a dilate has lattice points only when its affine hull has", () => {
  // The segment from (1/3, 0) to (1/3, 5).
  const segment = hullOf([
    [3n, 1n, 0n],
    [3n, 1n, 15n],
  ]);
  expect(countDilates(segment, [1n, 3n, -3n, 4n])).toEqual([0n, 16n, 14n, 0n]);
});

test("a square of side n/2, for a large odd n, has (nt/2 + 1)^2 points in even dilates and (nt/2 + 1/2)^2 in odd ones", () => {
  const n = 1000001n;
  const square = hullOf([0n, n].flatMap((x) => [0n, n].map((y) => [2n, x, y])));
  expect(P.ehrhartQuasiPolynomial(square)).toEqual([
    [A.fraction(1n), A.fraction(n), A.fraction(n * n, 4n)],
    [A.fraction(1n, 4n), A.fraction(n, 2n), A.fraction(n * n, 4n)],
  ]);
});

test("polytopes with too many simplices or points to list have their known values", () => {
  expect(P.latticeVolume(cube(10))).toBe(A.factorial(10));
  expect(P.latticeVolume(birkhoff(4))).toBe(352n);
  expect(P.hStarVector(cube(8)).map(Number)).toEqual([1, 247, 4293, 15619, 15619, 4293, 247, 1, 0]);
  expect(P.countLatticePoints(cube(4, 1000n))).toEqual({ all: 1001n ** 4n, interior: 999n ** 4n });
  const triangle = latticeHull([
    [0, 0],
    [1e8, 0],
    [0, 1e8],
  ]);
  expect(P.countLatticePoints(triangle).all).toBe(A.binomial(1e8 + 2, 2));
});
