/** Whether a matroid has a minor that is isomorphic to a given pattern. */
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { flatLattice, greedyBasis, type Matroid } from "../matroid.ts";
import { checkCount, complement, groupBy, type Subset } from "../sets.ts";
import { cyclicFlats } from "../structure/cyclic-flats.ts";
import { cloneClasses } from "./isomorphism.ts";

export interface MinorWitness {
  deleted: number[];
  contracted: number[];
  /** For each element of the pattern, the element that plays its part. */
  elements: number[];
}

/** At `flat * size + element`, the flat that the two span. */
const joinTable = cached((matroid: Matroid): Int32Array => {
  const { size } = matroid;
  const { sizes, covers, firstCover, elements } = flatLattice(matroid);
  checkCount(sizes.length, size, "flats");
  const members = sizes.map((_, flat) => elements(flat));
  const joins = new Int32Array(sizes.length * size);
  for (let flat = 0; flat < sizes.length; flat++) {
    for (let i = firstCover[flat]; i < firstCover[flat + 1]; i++) {
      for (const element of members[covers[i]]) joins[flat * size + element] = covers[i];
    }
    for (const element of members[flat]) joins[flat * size + element] = flat;
  }
  return joins;
});

/** How to place one element of the pattern. A span is a flat that earlier elements span, other than the ground set. */
interface Step {
  element: number;
  /** The step that placed the previous clone, or -1. Clones can be assumed to be placed in ascending order. */
  clone: number;
  /** The spans that hold the element, and those that do not. */
  inside: number[];
  outside: number[];
  /** The spans that give new ones with this element. These get the numbers from `inside.length + outside.length`. */
  extended: number[];
}

/** Small cyclic flats come first, so that their dependencies cut the search short. */
const searchPlan = cached((pattern: Matroid): Step[] => {
  const order = [...new Set([...cyclicFlats(pattern).flatMap(({ elements }) => elements), ...range(pattern.size)])];
  const joins = joinTable(pattern);
  const top = flatLattice(pattern).sizes.length - 1;
  const spans = top === 0 ? [] : [0];
  const known = new Set([0, top]);
  return order.map((element, position) => {
    const clones = cloneClasses(pattern).find((members) => members.includes(element)) as number[];
    const clone = order.findLastIndex((other, i) => i < position && clones.includes(other));
    const step: Step = { element, clone, inside: [], outside: [], extended: [] };
    for (const [span, flat] of [...spans].entries()) {
      const join = joins[flat * pattern.size + element];
      (join === flat ? step.inside : step.outside).push(span);
      if (known.has(join)) continue;
      known.add(join);
      spans.push(join);
      step.extended.push(span);
    }
    return step;
  });
});

/** Every minor is a spanning restriction of the contraction by a basis of some flat, so each flat is tried in turn. */
export function findMinor(matroid: Matroid, pattern: Matroid): MinorWitness | undefined {
  const { size, rank } = matroid;
  if (pattern.rank > rank || pattern.size - pattern.rank > size - rank) return undefined;
  if (matroid.lowSide !== matroid) {
    const dual = findMinor(matroid.dual, pattern.dual);
    return dual && { deleted: dual.contracted, contracted: dual.deleted, elements: dual.elements };
  }
  const lattice = flatLattice(matroid);
  for (let flat = lattice.ranks.indexOf(rank - pattern.rank); lattice.ranks[flat] === rank - pattern.rank; flat++) {
    const contracted = greedyBasis(matroid, lattice.elements(flat));
    const elements = embed(matroid, flat, contracted, searchPlan(pattern));
    if (elements) return { deleted: complement(size, [...contracted, ...elements]), contracted, elements };
  }
  return undefined;
}

/** Places the pattern in the contraction by a basis of the flat `bottom`. */
function embed(matroid: Matroid, bottom: number, contracted: Subset, plan: Step[]): number[] | undefined {
  const { size } = matroid;
  const joins = joinTable(matroid);
  // Clones and parallel elements are interchangeable, so each is used only after the one before it.
  const before = range(size).fill(-1);
  for (const alike of [...groupBy(range(size), (e) => joins[bottom * size + e]), ...cloneClasses(matroid)]) {
    for (let i = 1; i < alike.length; i++) before[alike[i]] = alike[i - 1];
  }
  const used = range(size).map((element) => contracted.includes(element));
  const spans = [bottom];
  const images: number[] = [];
  const fits = ({ inside, outside }: Step, image: number): boolean => {
    for (const span of inside) if (joins[spans[span] * size + image] !== spans[span]) return false;
    for (const span of outside) if (joins[spans[span] * size + image] === spans[span]) return false;
    return true;
  };
  const place = (position: number): boolean => {
    if (position === plan.length) return true;
    const step = plan[position];
    for (let image = step.clone < 0 ? 0 : images[step.clone] + 1; image < size; image++) {
      if (used[image] || (before[image] >= 0 && !used[before[image]]) || !fits(step, image)) continue;
      let next = step.inside.length + step.outside.length;
      for (const span of step.extended) spans[next++] = joins[spans[span] * size + image];
      images[position] = image;
      used[image] = true;
      if (place(position + 1)) return true;
      used[image] = false;
    }
    return false;
  };
  if (!place(0)) return undefined;
  const elements = range(plan.length);
  for (const [position, { element }] of plan.entries()) elements[element] = images[position];
  return elements;
}
