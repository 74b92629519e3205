import { range } from "../math/common/range.ts";
import { enumerateMatroids } from "../math/matroid/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import { censusDocument, censusProperties } from "../schema/matroid/census.ts";
import { structureProperties } from "../schema/matroid/structure-properties.ts";
import type { Census } from "./census.ts";

/** The greatest rank that the census has for each number of elements, from 1 on. */
const greatestRanks = (full: boolean): number[] => [1, 2, 3, 4, 5, 6, 7, 8, ...(full ? [9, 3, 3] : [])];

/** What the seeds store for a matroid. */
export const seededProperties: string[] = [...censusProperties, ...structureProperties.map(({ name }) => name)];

export const smallMatroids: Census = {
  collection: "Matroids.Small",
  documentation: {
    short_description: "Every matroid on a small ground set, up to isomorphism.",
    description:
      "One matroid from each isomorphism class, enumerated by polyvault through single-element extensions. " +
      "The representatives and their order are those of the census of Matsumoto, Moriyama, Imai and Bremner, " +
      "so an id such as n4r2_00000006 (4 elements, rank 2, position 6) names the same matroid as in polyDB.",
    author: [
      { name: "Yoshitake Matsumoto" },
      { name: "Sonoko Moriyama" },
      { name: "Hiroshi Imai" },
      { name: "David Bremner" },
    ],
    references: [
      {
        title: "Matroid enumeration for incidence geometry",
        authors: "Yoshitake Matsumoto, Sonoko Moriyama, Hiroshi Imai, David Bremner",
        bib: "Discrete and Computational Geometry 47 (2012), 17-43",
        links: [{ type: "journal", link: "https://link.springer.com/article/10.1007/s00454-011-9388-y" }],
      },
    ],
  },
  completeness: (full) =>
    full
      ? "Every matroid on 1 to 9 elements, and every one of rank at most 3 on 10 and 11, once up to isomorphism."
      : "Every matroid on 1 to 8 elements, of every rank, once up to isomorphism.",
  superseded: ["Every matroid on 1 to 9 elements, of every rank, once up to isomorphism."],
  counts: censusClasses.matroids,
  completeFor: (full) => [
    { N_ELEMENTS: { $gte: 1, $lte: full ? 9 : 8 } },
    ...(full ? [{ N_ELEMENTS: { $in: [10, 11] }, RANK: { $lte: 3 } }] : []),
  ],
  size: { default: { objects: 2197, seconds: 8 }, full: { objects: 694_231, seconds: 1800 } },
  uniqueUpTo: "isomorphism",
  properties: seededProperties,
  parts: (full) => greatestRanks(full).flatMap((greatest, i) => range(greatest + 1).map((rank) => `n${i + 1}r${rank}`)),
  *generate(part) {
    const [n, rank] = part.slice(1).split("r").map(Number);
    let position = 0;
    for (const encoding of enumerateMatroids(n, rank)) yield censusDocument(n, rank, position++, encoding);
  },
};
