import * as math from "../math/oriented-matroid/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import { orientedMatroidDocument } from "../schema/oriented-matroid/build.ts";
import { orientedMatroidType } from "../schema/oriented-matroid/type.ts";
import type { Census } from "./census.ts";
import { serial } from "./documents.ts";

const SIZES = [4, 5, 6, 7, 8];

/** A part's name, such as `uniform_n8r3`, is the start of its ids. */
function classesOf(part: string): math.OrientedMatroid[] {
  const [size, rank] = part.split("_n")[1].split("r").map(Number);
  if (part.startsWith("nonuniform")) return math.enumerateSimpleRank3(size).filter(({ signs }) => signs.includes(0));
  return rank === 3 ? math.enumerateUniformRank3(size) : math.enumerateUniformRank4(size);
}

export const orientedMatroids: Census = {
  collection: "Matroids.Oriented",
  documentation: {
    short_description: "Small oriented matroids, up to relabelling and reorientation.",
    description:
      "One oriented matroid from each class up to relabelling and reorientation, enumerated by polyvault through " +
      "single-element extensions. In rank 3 the classes are the arrangements of pseudolines in the projective plane. " +
      "An id such as uniform_n8r3_0042 or nonuniform_n7r3_0005 gives the size, the rank and a position, which is not Finschi's index.",
    references: [
      {
        title: "Catalog of Oriented Matroids",
        authors: "Lukas Finschi",
        bib: "Online catalogue",
        links: [{ type: "web", link: "https://finschi.com/math/om/" }],
      },
    ],
  },
  completeness: (full) =>
    full
      ? "Every simple oriented matroid of rank 3 on 3 to 8 elements, and every uniform one of rank 3 on 9 and of rank 4 on 8, once up to relabelling and reorientation."
      : "Every uniform oriented matroid of rank 3 on 4 to 8 elements, once up to relabelling and reorientation.",
  superseded: ["The uniform oriented matroids of rank 3 on 4 to 8 elements."],
  counts: censusClasses.orientedMatroids,
  completeFor: (full) =>
    full
      ? [
          { RANK: 3, SIMPLE: true, N_ELEMENTS: { $lte: 8 } },
          { RANK: 3, UNIFORM: true, N_ELEMENTS: { $lte: 9 } },
          { RANK: 4, UNIFORM: true, N_ELEMENTS: 8 },
        ]
      : [{ RANK: 3, UNIFORM: true, N_ELEMENTS: { $gte: 4, $lte: 8 } }],
  size: { default: { objects: 152, seconds: 1 }, full: { objects: 12_067, seconds: 120 } },
  uniqueUpTo: "isomorphism",
  properties: orientedMatroidType.defaults,
  parts: (full) => [
    ...SIZES.map((size) => `uniform_n${size}r3`),
    ...(full ? ["uniform_n3r3", "uniform_n9r3", "uniform_n8r4", ...SIZES.map((size) => `nonuniform_n${size}r3`)] : []),
  ],
  generate: (part) =>
    classesOf(part).map((oriented, position) => ({
      _id: `${part}_${serial(position, 4)}`,
      ...orientedMatroidDocument(oriented),
    })),
};
