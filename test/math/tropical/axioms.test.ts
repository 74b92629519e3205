import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { range } from "../../../math/common/range.ts";
import {
  AXIOMS,
  genericClasses,
  TropicalOrientedMatroid,
  TypeFamily,
  writeType,
} from "../../../math/tropical/index.ts";

const tuples = (values, n) => (n === 0 ? [[]] : tuples(values, n - 1).flatMap((t) => values.map((v) => [...t, v])));
const spell = (types) => types.map((type) => JSON.stringify(writeType(type))).sort();
const fromPoints = (rows) => TropicalOrientedMatroid.fromPoints(rows.map((row) => row.map(BigInt)));
const matrices = (maxRows, maxColumns, max) =>
  fc
    .integer({ min: 1, max: maxColumns })
    .map((d) => fc.array(fc.integer({ min: 0, max }), { minLength: d, maxLength: d }))
    .chain((row) => fc.array(row, { minLength: 1, maxLength: maxRows }));
const check = (arbitrary, numRuns, body) => fc.assert(fc.property(arbitrary, body), { seed: 3, numRuns, size: "max" });

describe("arrangements", () => {
  test("the types are those of the points of a grid fine enough to meet every cell", () => {
    check(matrices(4, 4, 2), 40, (rows) => {
      const d = rows[0].length;
      const steps = range(8 * d + 1).map((k) => k - 4 * d);
      const typeOf = (x) =>
        rows.map((row) => {
          const values = row.map((v, j) => d * v - x[j]);
          return range(d).flatMap((j) => (values[j] === Math.min(...values) ? [j + 1] : []));
        });
      const seen = new Set(tuples(steps, d - 1).map((x) => JSON.stringify(typeOf([0, ...x]))));
      expect(spell(fromPoints(rows).types)).toEqual([...seen].sort());
    });
  });

  test("each satisfies the four axioms by their definitions, and is realised again from its vertices", () => {
    check(fc.oneof(matrices(5, 4, 2), matrices(4, 4, 1000)), 120, (rows) => {
      const matroid = TropicalOrientedMatroid.fromVertices(fromPoints(rows).vertices.map(writeType));
      expect(AXIOMS.flatMap((axiom) => matroid.violationOf(axiom) ?? [])).toEqual([]);
      expect(spell(fromPoints(matroid.realisation).vertices)).toEqual(spell(matroid.vertices));
    });
  });

  test("the dual is the arrangement of the transposed matrix", () => {
    check(matrices(6, 6, 4), 80, (rows) => {
      const transposed = rows[0].map((_, j) => rows.map((row) => row[j]));
      expect(spell(fromPoints(rows).dual().vertices)).toEqual(spell(fromPoints(transposed).vertices));
    });
  });

  test("nine generic hyperplanes in rank 5 have C(12,4) vertices and C(13,4) topes, which determine them", () => {
    const matroid = fromPoints(range(9).map((i) => range(5).map((j) => 2n ** BigInt(((5 * i + j) * 17) % 47))));
    expect([matroid.inGeneralPosition, matroid.vertices.length, matroid.topes.length]).toEqual([true, 495, 715]);
    expect(TropicalOrientedMatroid.fromTopes(matroid.topes.map(writeType)).vertices).toEqual(matroid.vertices);
  });
});

describe("the test for a subdivision agrees with the axioms", () => {
  const agrees = (family) => {
    expect(family.isTom).toBe(AXIOMS.every((axiom) => !family.violationOf(axiom)));
    return family.isTom;
  };

  test("of all sets of (2,2)-types, three pass: the square and its two triangulations", () => {
    const types = tuples([[1], [2], [1, 2]], 2);
    const sets = range(511).map((mask) => types.filter((_, k) => ((mask + 1) >> k) & 1));
    expect(sets.map(TypeFamily.ofTypes).filter((family) => family.rank === 2 && agrees(family))).toHaveLength(3);
  });

  test("of all sets of up to three (3,2)-vertices, 13 pass: one for each ordered partition of three points", () => {
    const vertices = tuples([[1], [2], [1, 2]], 3).filter((type) => type.some((entry) => entry.length === 2));
    const picks = new Set(tuples(range(vertices.length), 3).map((pick) => `${[...new Set(pick)].sort()}`));
    const families = [...picks].map((pick) => TypeFamily.ofVertices(pick.split(",").map((k) => vertices[k])));
    expect(families.filter(agrees)).toHaveLength(13);
  });

  test("on mixtures of the vertices of two arrangements", () => {
    const row = fc.array(fc.nat(3), { minLength: 3, maxLength: 3 });
    const matrix = fc.array(row, { minLength: 3, maxLength: 3 });
    const verdicts = fc.sample(fc.tuple(matrix, matrix, fc.nat(6), fc.nat(1)), { seed: 5, numRuns: 400 }).map((c) => {
      const mixed = [...fromPoints(c[0]).vertices.slice(0, c[2] + 1), ...fromPoints(c[1]).vertices.slice(0, c[3])];
      return agrees(TypeFamily.ofVertices([...new Set(spell(mixed))].map((text) => JSON.parse(text))));
    });
    expect(new Set(verdicts).size).toBe(2);
  });
});

test.each([
  [3, 3, 5, 108n, 36n],
  [4, 3, 35, 4488n, 144n],
  [3, 4, 35, 4488n, 144n],
  [5, 3, 530, 376200n, 720n],
  [5, 2, 1, 120n, 240n],
])("for (n, d) = (%i, %i) there are %i classes of %i triangulations, as TOPCOM finds", (n, d, count, total, group) => {
  const classes = [...genericClasses(n, d)];
  expect([classes.length, classes.reduce((sum, { groupOrder }) => sum + group / groupOrder, 0n)]).toEqual([
    count,
    total,
  ]);
});

test("the enumeration refuses sizes at which flips are not known to reach everything", () => {
  expect(() => [...genericClasses(5, 5)]).toThrow(/at most 4/);
});
