/** Declares a type's properties category by category. */
import type { EquivalenceNames, Property } from "./declarations.ts";

/** For what isomorphic objects share. Matroids, oriented matroids and complexes all call their equivalence so. */
export const ISOMORPHISM: EquivalenceNames = ["isomorphism"];

/** For what depends on the numbering or the coordinates of an object. */
export const NO_EQUIVALENCE: EquivalenceNames = [];

/** A property in the list of its category. It names its own `invariantUnder` where that differs from the list's. */
export type Listed<S> = Omit<Property<S>, "category" | "invariantUnder"> & { invariantUnder?: EquivalenceNames };

export function inCategory<S>(category: string, invariantUnder: EquivalenceNames, listed: Listed<S>[]): Property<S>[] {
  return listed.map((property) => ({
    ...property,
    category,
    invariantUnder: property.invariantUnder ?? invariantUnder,
  }));
}
