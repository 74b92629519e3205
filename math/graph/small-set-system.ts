/**
 * A canonical form for the millions of tiny set systems that a census search meets. It refines colours and tries every
 * point of the first class that is left, with no pruning by symmetries, so it suits small groups only.
 * `canonicalSetSystem` serves all other uses.
 */
import { countBits, lowestBit } from "../common/bits.ts";

/** Scrambles two 32-bit integers into one. Colours only choose what is tried, so a collision costs time and no more. */
export function mix(a: number, b: number): number {
  const product = Math.imul(a ^ Math.imul(b + 1, 0x9e3779b1), 0x85ebca6b);
  return Math.imul(product ^ (product >>> 15), 0xc2b2ae35) >> 2;
}

export function relabelMask(mask: number, labelling: readonly number[]): number {
  let image = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) image |= 1 << labelling[lowestBit(rest)];
  return image;
}

/** Colours each point by its own colour and those of its blocks. */
function refine(colours: number[], blocks: readonly number[]): number[] {
  const refined = colours.slice();
  for (const block of blocks) {
    let sum = 0;
    for (let rest = block; rest !== 0; rest &= rest - 1) sum = (sum + colours[lowestBit(rest)]) | 0;
    const colour = mix(sum, 0);
    for (let rest = block; rest !== 0; rest &= rest - 1) refined[lowestBit(rest)] += colour;
  }
  for (let point = 0; point < refined.length; point++) refined[point] = mix(refined[point] | 0, 1);
  return refined;
}

/** For each point, the number of points with a smaller colour. */
function ranksOf(colours: number[]): number[] {
  return colours.map((colour) => {
    let rank = 0;
    for (const other of colours) if (other < colour) rank++;
    return rank;
  });
}

export interface SmallCanonical {
  /** The relabelled blocks in ascending order, one character each: equal exactly for isomorphic set systems. */
  form: string;
  /** The canonical number of each point. */
  labelling: number[];
}

/** The blocks are bit masks of at most 16 points. */
export function smallCanonical(points: number, blocks: readonly number[]): SmallCanonical {
  if (points > 16) throw new RangeError(`A small set system has at most 16 points, not ${points}`);
  let best: SmallCanonical | undefined;
  const search = (start: number[], fixed: number): void => {
    let colours = start;
    let ranks: number[] = [];
    // The ranks in use, as a bit mask. Refinement ends when it splits no more classes.
    let used = 0;
    for (let classes = -1; classes < countBits(used) && countBits(used) < points; ) {
      classes = countBits(used);
      colours = refine(colours, blocks);
      ranks = ranksOf(colours);
      used = ranks.reduce((mask, rank) => mask | (1 << rank), 0);
    }
    if (countBits(used) === points) {
      const form = String.fromCharCode(...new Uint16Array(blocks.map((block) => relabelMask(block, ranks))).sort());
      if (!best || form < best.form) best = { form, labelling: ranks };
      return;
    }
    const shared = lowestBit(~used) - 1;
    for (let point = 0; point < points; point++) {
      if (ranks[point] === shared) search(colours.with(point, mix(colours[point], fixed)), fixed + 1);
    }
  };
  search(new Array<number>(points).fill(1), 0);
  return best as SmallCanonical;
}
