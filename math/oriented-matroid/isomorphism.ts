/**
 * Equivalence up to relabelling and reorientation. Each element has two sides, the points 2e and 2e + 1, and a
 * cocircuit is the set of the sides that it takes. Permutations of the sides that keep them in pairs are exactly the
 * relabellings with reorientations.
 */
import { range } from "../common/range.ts";
import { type CanonicalSetSystem, canonicalSetSystem, isomorphismBetween } from "../graph/index.ts";
import type { OrientedMatroid } from "./chirotope.ts";
import { cocircuitVectors } from "./sign-vectors.ts";

function canonicalSides(oriented: OrientedMatroid): CanonicalSetSystem {
  const { size, rank } = oriented;
  // The side of lower rank has the fewer cocircuits.
  const vectors = cocircuitVectors(2 * rank <= size ? oriented : oriented.dual);
  const sides = (vector: number[], direction: number): number[] =>
    range(size)
      .filter((e) => vector[e] !== 0)
      .map((e) => 2 * e + Number(vector[e] !== direction));
  const blocks = [
    ...range(size).map((e) => [2 * e, 2 * e + 1]),
    ...vectors.flatMap((vector) => [sides(vector, 1), sides(vector, -1)]),
  ];
  return canonicalSetSystem({ points: 2 * size, blocks, blockColours: blocks.map((_, i) => Number(i >= size)) });
}

/** Equal for two oriented matroids exactly when one is a relabelled reorientation of the other. */
export function canonicalForm(oriented: OrientedMatroid): string {
  return `${oriented.size},${oriented.rank}/${canonicalSides(oriented).certificate}`;
}

/** To get `to`, reverse the elements `reoriented` of `from`, then rename each element e to `elements[e]`. */
export function findIsomorphism(
  from: OrientedMatroid,
  to: OrientedMatroid,
): { elements: number[]; reoriented: number[] } | undefined {
  if (from.size !== to.size || from.rank !== to.rank) return undefined;
  const [a, b] = [canonicalSides(from), canonicalSides(to)];
  if (a.certificate !== b.certificate) return undefined;
  const images = isomorphismBetween(a.labelling, b.labelling);
  const all = range(from.size);
  return { elements: all.map((e) => images[2 * e] >> 1), reoriented: all.filter((e) => images[2 * e] % 2 === 1) };
}
