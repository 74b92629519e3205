/**
 * Visits the flats of a matrix modulo a prime without storing them. Each flat is reached once, along its
 * lexicographically first basis: a flat grows by a parallel class of its contraction whose first element comes after
 * the basis so far.
 */
import { range } from "../../common/range.ts";
import { TooLarge } from "../../errors.ts";
import { ascending, listLimit, type Subset } from "../sets.ts";
import { Columns } from "./columns.ts";
import type { Vector } from "./rows.ts";

/** The subsets of one basis already span 2^rank flats. */
export const MAX_RANK = 24;
/** A step takes one column to the next flat. Modulo an odd prime, each of its entries counts. */
const MAX_STEPS = 300_000_000;

export interface Survey {
  flats: number;
  hyperplanes: number;
  /** By ascending rank. Undefined if they are too many to list. */
  cyclic: { elements: Subset; rank: number }[] | undefined;
}

/** For independent rows, at least one. */
export function walkFlats(rows: readonly Vector[], size: number, p: number): Survey {
  const rank = rows.length;
  const checkSteps = (count: number): void => {
    if (count * (p === 2 ? 1 : rank) <= MAX_STEPS) return;
    throw new TooLarge(`Visiting the flats needs more than ${MAX_STEPS} steps, which is the limit`);
  };
  checkSteps(2 ** rank * (size - rank));
  let steps = 0;
  // For each flat on the way, the elements outside it. Their columns have the coordinates in the flat's basis first.
  const levels = range(rank + 1).map(() => new Columns(size, rank, p));
  const survey: Survey = { flats: 0, hyperplanes: 0, cyclic: [] };
  const flat = range(size).filter(
    (element) =>
      !levels[0].add(
        element,
        rows.map((row) => row[element]),
      ),
  );

  /** `used` has a bit for each element of the basis that lies in a circuit of the flat. */
  const visit = (depth: number, last: number, used: number): void => {
    survey.flats++;
    if (depth === rank - 1) survey.hyperplanes++;
    if (used === (1 << depth) - 1 && survey.cyclic) {
      survey.cyclic.push({ elements: ascending(flat), rank: depth });
      if (survey.cyclic.length > listLimit(size)) survey.cyclic = undefined;
    }
    const outside = levels[depth];
    const { elements, count } = outside;
    for (let chosen = count - 1; chosen >= 0 && elements[chosen] > last; chosen--) {
      const before = flat.length;
      const next = levels[depth + 1];
      next.startExchange(outside, chosen, depth);
      let nextUsed = used;
      let i = 0;
      for (; i < count; i++) {
        const circuit = next.exchange(outside, i);
        if (circuit === 0) continue;
        if (i < chosen) break;
        flat.push(elements[i]);
        if (i > chosen) nextUsed |= circuit;
      }
      steps += i;
      checkSteps(steps);
      if (i === count) visit(depth + 1, elements[chosen], nextUsed);
      while (flat.length > before) flat.pop();
    }
  };
  visit(0, -1, 0);
  // The walk took the later elements first.
  survey.cyclic?.reverse().sort((a, b) => a.rank - b.rank);
  return survey;
}
