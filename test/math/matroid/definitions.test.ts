/** Each result is compared with its definition, evaluated by brute force. */
import { describe, expect, test } from "vitest";
import * as M from "../../../math/matroid/index.ts";
import {
  allMatroids,
  asSets,
  big,
  permutations,
  range,
  relabel,
  relabelledBases,
  shuffled,
  subsets,
} from "./support.ts";

const small = allMatroids(6).map((matroid, seed) => relabel(matroid, shuffled(matroid.size, seed)));
const minus = (set, element) => set.filter((other) => other !== element);

test("a rank table lists its cyclic flats in the order of the lattice of flats", () => {
  for (const m of allMatroids(7).map((matroid, seed) => relabel(matroid, shuffled(matroid.size, seed)))) {
    expect(M.cyclicFlats(m)).toEqual(M.cyclicFlats(M.matroidFromRankFunction(m.size, (set) => m.rankOf(set))));
  }
});

describe.each([
  ["a rank table", (m) => m],
  ["a rank function", (m) => M.matroidFromRankFunction(m.size, (set) => m.rankOf(set))],
])("every matroid on at most 6 elements, given by %s,", (_, convert) => {
  const matroids = small.map(convert);

  test("lists and counts its sets of each kind", () => {
    for (const m of matroids) {
      const all = subsets(m.size);
      const independent = (set) => m.rankOf(set) === set.length;
      const circuits = all.filter((set) => !independent(set) && set.every((e) => independent(minus(set, e))));
      const flats = all.filter((set) =>
        range(m.size).every((e) => set.includes(e) || m.rankOf([...set, e]) > m.rankOf(set)),
      );
      const hyperplanes = flats.filter((set) => m.rankOf(set) === m.rank - 1);
      const sized = all.filter((set) => set.length === m.rank);
      const cyclic = flats.filter((set) => set.every((e) => m.rankOf(minus(set, e)) === m.rankOf(set)));
      const bases = sized.filter(independent);
      expect(
        [M.independentSets(m), M.bases(m), M.nonBases(m), M.circuits(m), M.flats(m), M.hyperplanes(m)].map(asSets),
      ).toEqual(
        [all.filter(independent), bases, sized.filter((set) => !independent(set)), circuits, flats, hyperplanes].map(
          asSets,
        ),
      );
      expect(asSets(M.cyclicFlats(m).map((flat) => flat.elements))).toEqual(asSets(cyclic));
      expect([M.countBases(m), M.countCircuits(m), M.countFlats(m), M.countHyperplanes(m)]).toEqual(
        [bases, circuits, flats, hyperplanes].map((sets) => BigInt(sets.length)),
      );
      for (const set of all) {
        const closure = flats
          .filter((flat) => set.every((e) => flat.includes(e)))
          .sort((a, b) => a.length - b.length)[0];
        expect(M.closureOf(m, set).join()).toBe(closure.join());
      }
    }
  });

  test("has the G-invariant that its orders give", () => {
    for (const m of matroids) {
      const counts = {};
      for (const order of permutations(m.size)) {
        const key = range(m.size)
          .filter((i) => m.rankOf(order.slice(0, i + 1)) > m.rankOf(order.slice(0, i)))
          .join();
        counts[key] = (counts[key] ?? 0n) + 1n;
      }
      expect(Object.fromEntries(M.gInvariant(m).map(({ key, count }) => [key.join(), count]))).toEqual(counts);
    }
  });

  test("is represented by the vectors and the presentation that it gives", () => {
    for (const m of matroids) {
      const [binary, ternary, presentation] = [M.binaryVectors(m), M.ternaryVectors(m), M.maximalPresentation(m)];
      if (binary) expect(M.bases(M.matroidFromVectors(big(binary), 2))).toEqual(M.bases(m));
      if (ternary) expect(M.bases(M.matroidFromVectors(big(ternary), 3))).toEqual(M.bases(m));
      if (binary && ternary) expect(M.bases(M.matroidFromVectors(big(ternary)))).toEqual(M.bases(m));
      if (presentation) expect(M.bases(M.matroidFromPresentation(m.size, presentation))).toEqual(M.bases(m));
    }
  });
});

test("automorphisms and self-duality agree with a search through all permutations", () => {
  for (const m of small.filter(({ size, rank }) => size <= 5 || rank === 3)) {
    const bases = M.bases(m);
    const images = permutations(m.size).map((p) => asSets(bases.map((basis) => basis.map((e) => p[e]))).join(" "));
    expect(M.countAutomorphisms(m)).toBe(BigInt(images.filter((image) => image === asSets(bases).join(" ")).length));
    expect(M.isSelfDual(m)).toBe(images.includes(asSets(M.bases(m.dual)).join(" ")));
  }
});

test("the minor test finds just the minors that deleting and contracting reach, and proves each", () => {
  const reached = new Map();
  for (const m of small) {
    const steps = range(m.size).flatMap((e) => [M.minor(m, [e], []), M.minor(m, [], [e])]);
    const minors = new Set([M.canonicalForm(m), ...steps.flatMap((step) => [...reached.get(M.canonicalForm(step))])]);
    reached.set(M.canonicalForm(m), minors);
    for (const pattern of small) {
      const witness = M.findMinor(m, pattern);
      expect(witness !== undefined).toBe(minors.has(M.canonicalForm(pattern)));
      if (!witness) continue;
      const kept = witness.elements.toSorted((a, b) => a - b);
      const image = relabelledBases(
        pattern,
        witness.elements.map((e) => kept.indexOf(e)),
      );
      expect(asSets(M.bases(M.minor(m, witness.deleted, witness.contracted))).join(" ")).toBe(asSets(image).join(" "));
    }
  }
});

test("the greedy basis has the greatest weight", () => {
  for (const [seed, m] of small.entries()) {
    const numerators = shuffled(m.size, seed).map((value) => (value % 4) - 2);
    const weight = (basis) => basis.reduce((sum, e) => sum + (numerators[e] * 2) / (1 + (e % 2)), 0);
    const basis = M.maximumWeightBasis(
      m,
      numerators.map((value, e) => ({ numerator: BigInt(value), denominator: BigInt(1 + (e % 2)) })),
    );
    const best = Math.max(...M.bases(m).map(weight));
    expect(basis).toEqual(M.bases(m).find((other) => weight(other) === best));
  }
});
