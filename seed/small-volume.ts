import { polytopesOfSmallVolume } from "../math/polytope/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import { censusProperties } from "../schema/polytope/census.ts";
import type { Census } from "./census.ts";
import { polytopeWith, serial } from "./documents.ts";

/** The greatest lattice volume in each dimension, by default and with `--full`. */
const LIMITS = [
  { dimension: 2, small: 15, large: 40 },
  { dimension: 3, small: 13, large: 20 },
  { dimension: 4, small: 8, large: 15 },
];

export const smallVolume: Census = {
  collection: "Polytopes.Lattice.SmallVolume",
  documentation: {
    short_description: "The lattice polytopes of small volume in dimensions 2 to 4, up to lattice equivalence.",
    description:
      "The classification of Gabriele Balletti, enumerated by polyvault by adding vertices to simplices. An id such " +
      "as 3d.vol13.00000 gives the dimension and the lattice volume, and then counts in ascending order of the number " +
      "of vertices, which is not the order of Balletti's lists.",
    author: [{ name: "Gabriele Balletti" }],
    references: [
      {
        title: "Enumeration of lattice polytopes by their volume",
        authors: "Gabriele Balletti",
        bib: "Discrete & Computational Geometry, doi:10.1007/s00454-020-00187-y",
        links: [{ type: "journal", link: "https://doi.org/10.1007/s00454-020-00187-y" }],
      },
    ],
  },
  completeness(full) {
    const bounds = LIMITS.map(({ dimension, small, large }) => `${full ? large : small} in dimension ${dimension}`);
    return `Every lattice polytope with a lattice volume up to ${bounds.join(", ")}, once up to lattice equivalence.`;
  },
  counts: censusClasses.latticePolytopes,
  completeFor: (full) =>
    LIMITS.map(({ dimension, small, large }) => ({ DIM: dimension, LATTICE_VOLUME: { $lte: full ? large : small } })),
  size: { default: { objects: 4557, seconds: 7 }, full: { objects: 172_544, seconds: 600 } },
  uniqueUpTo: "lattice",
  properties: censusProperties,
  // A part is a dimension with a range of volumes.
  parts: (full) => [
    ...LIMITS.map(({ dimension, small }) => `${dimension}d.1-${small}`),
    ...(full ? LIMITS.map(({ dimension, small, large }) => `${dimension}d.${small + 1}-${large}`) : []),
  ],
  *generate(part) {
    const [dimension, least, greatest] = part.split(/d\.|-/).map(Number);
    const counts = new Array<number>(greatest + 1).fill(0);
    for (const { volume, vertices } of polytopesOfSmallVolume(dimension, greatest)) {
      if (volume < least) continue;
      yield polytopeWith(`${dimension}d.vol${serial(volume, 2)}.${serial(counts[volume]++, 5)}`, vertices);
    }
  },
};
