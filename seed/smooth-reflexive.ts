import { smoothFanoPolytopes } from "../math/polytope/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import { censusProperties } from "../schema/polytope/census.ts";
import { POLYTOPE } from "../schema/polytope/coordinates.ts";
import type { Census } from "./census.ts";
import { serial } from "./documents.ts";
import { polyDbNumbers } from "./polydb-numbers.ts";

const largest = (full: boolean): number => (full ? 6 : 5);

/** A large dimension is dealt out to several parts. Each runs the whole search, which is the smaller share of its work. */
const SHARES: Record<number, number> = { 5: 2, 6: 2 };

/** polyDB's number for each polygon in Øbro's order. */
const POLYGON_NUMBERS = [3, 4, 2, 1, 0];

/** polyDB follows Øbro's order in dimension 3 and departs from it in dimension 4, so from there its ids are aliases. */
function idOf(dimension: number, position: number): string {
  if (dimension <= 2) return `F.${dimension}D.${dimension === 2 ? POLYGON_NUMBERS[position] : position}`;
  return `${dimension === 3 ? "F" : "SR"}.${dimension}D.${serial(position, 4)}`;
}

const INTRODUCTION =
  "The polars of the smooth Fano polytopes, one for each smooth toric Fano variety, enumerated by polyvault with " +
  "Øbro's algorithm. Up to dimension 3 an id such as F.3D.0014 names the same class as in polyDB, though the " +
  "coordinates may differ. From dimension 4 the ids are like SR.4D.0000 and count in Øbro's order, ";

export const smoothReflexive: Census = {
  collection: "Polytopes.Lattice.SmoothReflexive",
  documentation: {
    short_description: "The smooth reflexive lattice polytopes of small dimension, up to lattice equivalence.",
    description: `${INTRODUCTION}and have polyDB's, such as F.4D.0000, as aliases.`,
    author: [{ name: "Mikkel Øbro" }],
    references: [
      {
        title: "An algorithm for the classification of smooth Fano polytopes",
        authors: "Mikkel Øbro",
        bib: "arXiv:0704.0049 (2007)",
        links: [{ type: "arxiv", link: "https://arxiv.org/abs/0704.0049" }],
      },
    ],
  },
  superseded: [`${INTRODUCTION}which is not polyDB's: identify a polyDB object to find it here.`],
  completeness: (full) =>
    `Every smooth reflexive polytope of dimension 1 to ${largest(full)}, once up to lattice equivalence.`,
  counts: censusClasses.smoothReflexive,
  completeFor: (full) => [{ DIM: { $gte: 1, $lte: largest(full) } }],
  size: { default: { objects: 1014, seconds: 15 }, full: { objects: 8636, seconds: 600 } },
  uniqueUpTo: "lattice",
  properties: censusProperties,
  aliases: () =>
    new Map(
      polyDbNumbers().flatMap(({ dimension, numbers }) =>
        numbers.map((number, position) => [idOf(dimension, position), [`F.${dimension}D.${serial(number, 4)}`]]),
      ),
    ),
  parts(full) {
    const parts: string[] = [];
    for (let d = 1; d <= largest(full); d++) for (let k = 0; k < (SHARES[d] ?? 1); k++) parts.push(`${d}D.${k}`);
    return parts;
  },
  *generate(part) {
    const [dimension, share] = part.split("D.").map(Number);
    let position = 0;
    for (const vertices of smoothFanoPolytopes(dimension)) {
      const _id = idOf(dimension, position);
      if (position++ % (SHARES[dimension] ?? 1) !== share) continue;
      yield { _id, _type: POLYTOPE, FACETS: vertices.map((vertex) => ["1", ...vertex.map((entry) => String(-entry))]) };
    }
  },
};
