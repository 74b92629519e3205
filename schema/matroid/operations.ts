/** The operations and the search that answer a question about a matroid. */

import { fraction } from "../../math/arithmetic/index.ts";
import * as math from "../../math/matroid/index.ts";
import { ISOMORPHISM, NO_EQUIVALENCE } from "../categories.ts";
import type { Operation, Parameter, Search } from "../declarations.ts";
import { malformed, readInt, readRational, readSet, readVector } from "../forms.ts";
import { isObject, type Json } from "../json.ts";
import { buildMatroid } from "./build.ts";
import { MATROID } from "./census.ts";

export function readMatroid(value: Json, at: string): math.Matroid {
  if (!isObject(value)) throw malformed(at, "a matroid's document", value);
  const matroid = buildMatroid(value);
  // Nothing else verifies an argument, and a wrong size or rank is the sign of a transposed or mistyped one.
  for (const [name, actual] of Object.entries({ N_ELEMENTS: matroid.size, RANK: matroid.rank })) {
    if (readInt(value[name] ?? actual, name) !== actual) throw malformed(`${at}.${name}`, `${actual}`, value[name]);
  }
  return matroid;
}

export const setParameter: Parameter = { name: "set", type: "Set<Int>", help: "A subset of the elements." };

export const matroidOperations: Operation<math.Matroid>[] = [
  {
    name: "rank",
    invariantUnder: NO_EQUIVALENCE,
    help: "The rank of a set.",
    parameters: [setParameter],
    run: (m, args) => math.rankOf(m, readSet(args.set, "set")),
  },
  {
    name: "closure",
    invariantUnder: NO_EQUIVALENCE,
    help: "The smallest flat that contains a set.",
    parameters: [setParameter],
    run: (m, args) => math.closureOf(m, readSet(args.set, "set")),
  },
  {
    name: "is_independent",
    invariantUnder: NO_EQUIVALENCE,
    help: "Whether a set is independent.",
    parameters: [setParameter],
    run: (m, args) => math.isIndependent(m, readSet(args.set, "set")),
  },
  {
    name: "independent_sets",
    invariantUnder: NO_EQUIVALENCE,
    help: "The independent sets, in lexicographic order.",
    parameters: [{ name: "size", type: "Int", help: "Only the sets with this many elements.", optional: true }],
    run: (m, { size = null }) => math.independentSets(m, size === null ? undefined : readInt(size, "size")),
  },
  {
    name: "has_minor",
    invariantUnder: ISOMORPHISM,
    help: "Whether some minor is isomorphic to a given matroid; if so, what to delete and contract, and the map.",
    parameters: [{ name: "minor", type: MATROID, help: "The matroid to look for." }],
    run(m, args) {
      const witness = math.findMinor(m, readMatroid(args.minor, "minor"));
      return { has_minor: witness !== undefined, ...witness };
    },
  },
  {
    name: "maximum_weight_basis",
    invariantUnder: NO_EQUIVALENCE,
    help: "The lexicographically first basis of greatest total weight, and that weight.",
    parameters: [{ name: "weights", type: "Vector<Rational>", help: "A weight for each element." }],
    run(m, args) {
      const weights = readVector(args.weights, "weights", readRational);
      const basis = math.maximumWeightBasis(m, weights);
      const total = basis.reduce(
        (sum, e) => sum.add(fraction(weights[e].numerator, weights[e].denominator)),
        fraction(0n),
      );
      return { basis, weight: total.toFraction() };
    },
  },
];

/** Deleting and contracting raise neither of these. */
export function matroidBounds({ size, rank }: math.Matroid): Record<string, string> {
  return { rank: `${rank}`, corank: `${size - rank}` };
}

export const hasMinor: Search<math.Matroid> = {
  operator: "$hasMinor",
  help: "Matroids that have a minor isomorphic to the given one.",
  argument: MATROID,
  example: '{"N_ELEMENTS": 3, "CIRCUITS": [[0, 1, 2]]}',
  invariantUnder: ISOMORPHISM,
  prepare(argument) {
    const pattern = readMatroid(argument, "$hasMinor");
    return (matroid) => math.findMinor(matroid, pattern) !== undefined;
  },
  narrow: (argument) =>
    Object.entries(matroidBounds(readMatroid(argument, "$hasMinor"))).map(([bound, min]) => ({ bound, min })),
};
