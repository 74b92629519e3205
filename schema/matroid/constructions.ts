/** The operations and relations that lead from a matroid to another object. */

import { range } from "../../math/common/range.ts";
import * as math from "../../math/matroid/index.ts";
import { checkCount, complement, type Subset } from "../../math/matroid/sets.ts";
import { ISOMORPHISM, NO_EQUIVALENCE } from "../categories.ts";
import type { Operation, Origin, Relation } from "../declarations.ts";
import { readInt, readSet } from "../forms.ts";
import type { JsonObject } from "../json.ts";
import { originsIn, withOrigins } from "../origins.ts";
import { POLYTOPE } from "../polytope/coordinates.ts";
import { encodedDocument, MATROID } from "./census.ts";
import { readMatroid, setParameter } from "./operations.ts";

/** The origins of the elements that remain of `size` elements when some are removed. */
export function remaining(size: number, removed: Subset = []): Origin[] {
  return originsIn("object", complement(size, removed));
}

function constructed(matroid: math.Matroid, origins: Origin[]): JsonObject {
  const { size, rank } = matroid;
  return withOrigins({ _type: MATROID, N_ELEMENTS: size, RANK: rank, BASES: math.bases(matroid) }, origins);
}

function minorOf(m: math.Matroid, deleted: Subset, contracted: Subset): JsonObject {
  return constructed(math.minor(m, deleted, contracted), remaining(m.size, [...deleted, ...contracted]));
}

const renumbered = "The other elements keep their order and are numbered from 0.";
const dualHelp = "The matroid whose bases are the complements of the bases.";

export const matroidConstructions: Operation<math.Matroid>[] = [
  {
    name: "dual",
    help: dualHelp,
    parameters: [],
    invariantUnder: ISOMORPHISM,
    run: (m) => constructed(m.dual, remaining(m.size)),
  },
  {
    name: "deletion",
    invariantUnder: NO_EQUIVALENCE,
    help: `The matroid without a set. ${renumbered}`,
    parameters: [setParameter],
    run: (m, args) => minorOf(m, readSet(args.set, "set"), []),
  },
  {
    name: "contraction",
    invariantUnder: NO_EQUIVALENCE,
    help: `The contraction by a set. ${renumbered}`,
    parameters: [setParameter],
    run: (m, args) => minorOf(m, [], readSet(args.set, "set")),
  },
  {
    name: "minor",
    invariantUnder: NO_EQUIVALENCE,
    help: `The result of deleting one set and contracting another. ${renumbered}`,
    parameters: [
      { name: "deleted", type: "Set<Int>", help: "The elements to delete.", optional: true },
      { name: "contracted", type: "Set<Int>", help: "The elements to contract.", optional: true },
    ],
    run: (m, { deleted, contracted }) =>
      minorOf(m, readSet(deleted ?? [], "deleted"), readSet(contracted ?? [], "contracted")),
  },
  {
    name: "direct_sum",
    invariantUnder: ISOMORPHISM,
    help: "The matroid whose bases are the unions of a basis of this matroid and a basis of another.",
    parameters: [{ name: "other", type: MATROID, help: "The second matroid, whose elements come last." }],
    run(m, args) {
      const other = readMatroid(args.other, "other");
      return constructed(math.directSum(m, other), [...remaining(m.size), ...originsIn("other", range(other.size))]);
    },
  },
  {
    name: "truncation",
    invariantUnder: ISOMORPHISM,
    help: "The matroid of a lower rank whose bases are the independent sets of that size.",
    parameters: [{ name: "rank", type: "Int", help: "The new rank, by default one less than now.", optional: true }],
    run: (m, { rank }) => constructed(math.truncation(m, readInt(rank ?? m.rank - 1, "rank")), remaining(m.size)),
  },
  {
    name: "simplification",
    invariantUnder: ISOMORPHISM,
    help: "The matroid without its loops, and with only the first element of each parallel class.",
    parameters: [],
    run(m) {
      const { matroid, classes } = math.simplification(m);
      return constructed(
        matroid,
        classes.map(([first]) => ({ object: [first] })),
      );
    },
  },
  {
    name: "matroid_polytope",
    invariantUnder: ISOMORPHISM,
    help: "The convex hull of the indicator vectors of the bases, with a vertex for each basis.",
    parameters: [],
    run(m) {
      const bases = math.bases(m);
      checkCount(bases.length, m.size, "vertices");
      const vertex = (basis: Subset): string[] => ["1", ...range(m.size).map((e) => (basis.includes(e) ? "1" : "0"))];
      return withOrigins(
        { _type: POLYTOPE, VERTICES: bases.map(vertex) },
        bases.map((basis) => ({ object: basis })),
      );
    },
  },
];

function singleElementMinors(
  name: string,
  help: string,
  minor: (m: math.Matroid, set: Subset) => math.Matroid,
): Relation<math.Matroid> {
  return {
    name,
    help,
    objects: (m) =>
      range(m.size).map((index) => ({
        index,
        document: withOrigins(encodedDocument(minor(m, [index])), remaining(m.size, [index])),
      })),
  };
}

export const matroidRelations: Relation<math.Matroid>[] = [
  {
    name: "dual",
    help: dualHelp,
    objects: (m) => [{ document: withOrigins(encodedDocument(m.dual), remaining(m.size)) }],
  },
  singleElementMinors("deletion", "The matroid without one element.", (m, set) => math.minor(m, set, [])),
  singleElementMinors("contraction", "The contraction by one element.", (m, set) => math.minor(m, [], set)),
];
