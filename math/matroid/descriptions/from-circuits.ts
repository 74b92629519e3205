import { range } from "../../common/range.ts";
import { InvalidObject } from "../../errors.ts";
import { type Matroid, OracleMatroid } from "../matroid.ts";
import { checkSize, complement, hasElement, keyOf, MAX_SETS, maskOf, type Subset, show, without } from "../sets.ts";
import { circuits as circuitsOf } from "../structure/families.ts";
import { checkFamily, fromCheckedBases } from "./from-bases.ts";

export function matroidFromCircuits(size: number, circuits: readonly Subset[]): Matroid {
  checkSize(size);
  return fromCircuits(size, checkFamily(size, circuits, "CIRCUITS"), "CIRCUITS", "circuit");
}

/** The complements of the hyperplanes are the circuits of the dual. */
export function matroidFromHyperplanes(size: number, hyperplanes: readonly Subset[]): Matroid {
  checkSize(size);
  const cocircuits = checkFamily(size, hyperplanes, "MATROID_HYPERPLANES").map((set) => complement(size, set));
  return fromCircuits(size, cocircuits, "MATROID_HYPERPLANES", "hyperplane complement").dual;
}

/**
 * The elimination axiom costs the cube of the number of circuits, so where there are fewer independent sets than that,
 * these are listed instead. The axiom then only serves to find a witness.
 */
function fromCircuits(size: number, circuits: readonly Subset[], property: string, noun: string): Matroid {
  if (circuits.some((circuit) => circuit.length === 0)) {
    throw new InvalidObject(`A ${noun} cannot be empty`, { property, witness: { circuit: [] } });
  }
  const quick = throughBases(size, circuits, Math.min(MAX_SETS, circuits.length ** 3 / 20));
  if (quick) return quick;
  checkElimination(circuits, property, noun);
  // Each circuit is filed under its last element, at which it closes when a set is read in ascending order.
  const closing = range(size).map((last) => circuits.filter((circuit) => circuit.at(-1) === last).map(maskOf));
  const rankOf = (set: Subset): number => {
    let [basis, rank] = [0n, 0];
    for (const element of set.toSorted((a, b) => a - b)) {
      const larger = basis | maskOf([element]);
      if (!closing[element].some((circuit) => (circuit & larger) === circuit)) [basis, rank] = [larger, rank + 1];
    }
    return rank;
  };
  return new OracleMatroid(size, rankOf(range(size)), rankOf);
}

/** The matroid, unless there is none or it has more than `budget` independent sets. */
function throughBases(size: number, circuits: readonly Subset[], budget: number): Matroid | undefined {
  const keys = new Set(circuits.map(keyOf));
  let level: number[][] = [[]];
  for (let listed = 0; ; ) {
    const independent = new Set(level.map(keyOf));
    const next: number[][] = [];
    for (const set of level) {
      for (let element = (set.at(-1) ?? -1) + 1; element < size; element++) {
        const larger = [...set, element];
        if (keys.has(keyOf(larger)) || !set.every((other) => independent.has(keyOf(without(larger, other))))) continue;
        if (++listed > budget) return undefined;
        next.push(larger);
      }
    }
    if (next.length === 0) break;
    level = next;
  }
  try {
    const matroid = fromCheckedBases(size, level, "CIRCUITS");
    const found = circuitsOf(matroid);
    return found.length === keys.size && found.every((circuit) => keys.has(keyOf(circuit))) ? matroid : undefined;
  } catch (error) {
    if (error instanceof InvalidObject) return undefined;
    throw error;
  }
}

function checkElimination(circuits: readonly Subset[], property: string, noun: string): void {
  const masks = circuits.map(maskOf);
  for (let j = 0; j < masks.length; j++) {
    for (let i = 0; i < j; i++) {
      const pair = [circuits[i], circuits[j]];
      // What is left of the common elements once each is struck out that some circuit inside the union avoids.
      let common = masks[i] & masks[j];
      const union = masks[i] | masks[j];
      if (union === masks[i] || union === masks[j]) {
        const message = `No ${noun} contains another, but one of ${pair.map(show).join(" and ")} does`;
        throw new InvalidObject(message, { property, witness: { circuits: pair } });
      }
      for (let k = 0; k < masks.length && common !== 0n; k++) if ((masks[k] & union) === masks[k]) common &= masks[k];
      if (common === 0n) continue;
      const element = circuits[i].find((candidate) => hasElement(common, candidate));
      throw new InvalidObject(
        `Circuit elimination fails: no ${noun} lies in the union of ${pair.map(show).join(" and ")} without ${element}`,
        { property, witness: { circuits: pair, element } },
      );
    }
  }
}
