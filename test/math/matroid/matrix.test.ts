/** What is computed from a matrix or a graph, beside what the lattice of flats gives for a bare rank function. */
import fc from "fast-check";
import { expect, test } from "vitest";
import * as M from "../../../math/matroid/index.ts";
import { subsetCounts } from "../../../math/matroid/invariants/counts.ts";
import { walkFlats } from "../../../math/matroid/matrix/flat-walk.ts";
import { sweep } from "../../../math/matroid/matrix/sweep.ts";
import { big, choose, grid, vectorLists } from "./support.ts";

const bare = (m) => M.matroidFromBases(m.size, M.bases(m));
const listed = (flats) => flats.map(({ elements, rank }) => `${rank}: ${elements}`);

test("the sweep through the minors and the walk through the flats agree with the lattice", () => {
  const check = (vectors, p) => {
    const m = M.matroidFromVectors(big(vectors), p);
    const plain = bare(m);
    expect(sweep(m.source.rows, m.size, BigInt(p))).toEqual(subsetCounts(plain));
    if (p === 0 || m.rank === 0) return;
    const { flats, hyperplanes, cyclic } = walkFlats(m.source.rows, m.size, p);
    expect([flats, hyperplanes].map(BigInt)).toEqual([M.countFlats(plain), M.countHyperplanes(plain)]);
    expect(listed(cyclic).sort()).toEqual(listed(M.cyclicFlats(plain)).sort());
  };
  const matrices = fc.integer({ min: 1, max: 6 }).chain((length) => vectorLists(8, length, 2));
  fc.assert(fc.property(matrices, fc.constantFrom(0, 2, 3, 5, 67108859), check), { seed: 4, numRuns: 60 });
});

test("graphs and matrices of rank 6 on 12 elements have the properties of their bases, cyclic flats in the same order", () => {
  const seen = (m) => [
    ...[M.countBases, M.countFlats, M.countCircuits, M.countHyperplanes, M.tuttePolynomial].map((f) => f(m)),
    ...[M.isBinary, M.isTernary, M.ternaryVectors, M.canonicalForm].map((f) => f(m)),
    listed(M.cyclicFlats(m)),
  ];
  const sample = (arbitrary) => fc.sample(fc.noBias(arbitrary), { seed: 5, numRuns: 2 });
  const graphs = sample(fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { minLength: 12, maxLength: 12 }));
  const matrices = sample(vectorLists(12, 6, 1)).map((vectors, i) => M.matroidFromVectors(big(vectors), [0, 3][i]));
  for (const m of [...graphs.map(M.matroidFromGraph), ...matrices]) {
    const plain = bare(m);
    expect([seen(m), seen(m.dual)]).toEqual([seen(plain), seen(plain.dual)]);
  }
});

test("rational vectors are not taken modulo a prime that divides one of their minors", () => {
  const units = choose(6, 1).map(([i]) => choose(6, 1).map(([j]) => BigInt(i === j)));
  const m = M.matroidFromVectors([...units, ...units.slice(1), [1n, 67108859n, 0n, 0n, 0n, 0n]]);
  expect(M.countFlats(m)).toBe(5n * 2n ** 4n);
});

test("grids and complete graphs have their known numbers of spanning trees", () => {
  const m = M.matroidFromGraph(grid(4));
  expect([M.countBases(m), M.countBases(m.dual), M.isRegular(m)]).toEqual([100352n, 100352n, true]);
  expect(M.fVector(M.matroidFromGraph(grid(5))).at(-1)).toBe(557568000n);
  expect(M.countBases(M.matroidFromGraph(choose(25, 2)))).toBe(25n ** 23n);
});
