/** An isomorphism of matroids is one of their cyclic flats, as a set system coloured by rank. */
import { factorial } from "../../arithmetic/index.ts";
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { canonicalSetSystem, isomorphismBetween } from "../../graph/index.ts";
import type { Matroid } from "../matroid.ts";
import { groupBy, type Subset } from "../sets.ts";
import { cyclicFlats } from "../structure/cyclic-flats.ts";

interface Labelled {
  form: string;
  /** The canonical number of each element. */
  labelling: number[];
  automorphisms: bigint;
}

/** Clones lie in the same cyclic flats, so that any permutation of a class of clones is an automorphism. */
export const cloneClasses = cached((matroid: Matroid): number[][] => {
  const memberships = range(matroid.size).map(() => "");
  for (const [i, { elements }] of cyclicFlats(matroid).entries()) for (const e of elements) memberships[e] += `${i},`;
  return groupBy(range(matroid.size), (element) => memberships[element]);
});

/** One point stands for a class of clones, so a uniform matroid of any size is a single point. */
const labelled = cached((matroid: Matroid): Labelled => {
  const classes = cloneClasses(matroid);
  const pointOf = range(matroid.size).fill(-1);
  for (const [point, [first]] of classes.entries()) pointOf[first] = point;
  // The empty set and the ground set are cyclic flats unless another block shows that there are loops or coloops.
  const flats = cyclicFlats(matroid).filter(({ elements }) => elements.length > 0 && elements.length < matroid.size);
  const { labelling, certificate, groupOrder } = canonicalSetSystem({
    points: classes.length,
    pointColours: classes.map((clones) => clones.length),
    blocks: flats.map(({ elements }) => elements.map((element) => pointOf[element]).filter((point) => point >= 0)),
    blockColours: flats.map(({ rank }) => rank),
  });
  const ordered = [...classes];
  for (const [point, label] of labelling.entries()) ordered[label] = classes[point];
  const labels = range(matroid.size);
  let label = 0;
  for (const clones of ordered) for (const element of clones) labels[element] = label++;
  return {
    form: `${matroid.size},${matroid.rank}/${certificate}`,
    labelling: labels,
    automorphisms: classes.reduce((order, { length }) => (length > 1 ? order * factorial(length) : order), groupOrder),
  };
});

/** Equal for two matroids exactly when they are isomorphic. */
export function canonicalForm(matroid: Matroid): string {
  return labelled(matroid).form;
}

/** The image in `to` of each element of `from`, if the two are isomorphic. */
export function findIsomorphism(from: Matroid, to: Matroid): number[] | undefined {
  if (from.size !== to.size || from.rank !== to.rank || canonicalForm(from) !== canonicalForm(to)) return undefined;
  return isomorphismBetween(labelled(from).labelling, labelled(to).labelling);
}

export function countAutomorphisms(matroid: Matroid): bigint {
  return labelled(matroid).automorphisms;
}

/** For two matroids on one ground set, a set whose ranks differ, unless they are equal. */
export function findDifference(a: Matroid, b: Matroid): Subset | undefined {
  if (a.rank !== b.rank) return range(a.size);
  // The ranks of its cyclic flats bound a matroid's rank function from above, and the bound is tight.
  const differing = (from: Matroid, other: Matroid): Subset | undefined =>
    cyclicFlats(from).find(({ elements, rank }) => other.rankOf(elements) !== rank)?.elements;
  return differing(a, b) ?? differing(b, a);
}

/** Whether the two have the same bases, without relabelling. */
export function areEqual(a: Matroid, b: Matroid): boolean {
  return a.size === b.size && findDifference(a, b) === undefined;
}

export function isSelfDual(matroid: Matroid): boolean {
  return 2 * matroid.rank === matroid.size && canonicalForm(matroid) === canonicalForm(matroid.dual);
}
