import { genericClasses, TropicalOrientedMatroid, writeType } from "../math/tropical/index.ts";
import { censusClasses } from "../schema/census-classes.ts";
import type { JsonObject } from "../schema/json.ts";
import { tropicalType } from "../schema/tropical/type.ts";
import type { Census } from "./census.ts";
import { serial } from "./documents.ts";

const DEFAULT_PARTS = ["n3.d3", "n4.d3", "n5.d3"];
const FULL_PARTS = ["n4.d4", "n6.d3"];

const completeFor = (full: boolean): object[] => [
  { RANK: 3, N_PHP: { $gte: 3, $lte: full ? 6 : 5 } },
  ...(full ? [{ RANK: 4, N_PHP: 4 }] : []),
];

const references = [
  {
    title: "Tropical hyperplane arrangements and oriented matroids",
    authors: "Federico Ardila, Mike Develin",
    bib: "arXiv:0706.2920, 2007",
    links: [{ type: "arxiv", link: "https://arxiv.org/abs/0706.2920" }],
  },
  {
    title: "A Topological Representation Theorem for tropical oriented matroids",
    authors: "Silke Horn",
    bib: "Journal of Combinatorial Theory, Series A 142 (2016), 77-112",
    links: [{ type: "doi", link: "https://doi.org/10.1016/j.jcta.2016.03.003" }],
  },
  {
    title: "Tropical Convexity",
    authors: "Mike Develin, Bernd Sturmfels",
    bib: "Documenta Mathematica 9 (2004), 1-27",
    links: [],
  },
  {
    title: "Flip-connectivity of triangulations of the product of a tetrahedron and simplex",
    authors: "Gaku Liu",
    bib: "Discrete & Computational Geometry",
    links: [{ type: "doi", link: "https://doi.org/10.1007/s00454-019-00157-z" }],
  },
];

/** polyDB's ids, such as T.3.6.0001, follow an order that we cannot reproduce, so these have another shape. */
function* classesOf(part: string): Generator<{ _id: string; _type: string; VERTICES: number[][][] }> {
  const match = /^n(\d+)\.d(\d+)$/.exec(part);
  if (!match) throw new Error(`The tropical censuses have no part "${part}"`);
  let number = 0;
  for (const { vertices } of genericClasses(Number(match[1]), Number(match[2]))) {
    const _id = `generic.${part}.${serial(++number, 5)}`;
    yield { _id, _type: tropicalType.name, VERTICES: vertices.map(writeType) };
  }
}

export const genericTropicalCensus: Census = {
  collection: "Tropical.Generic",
  documentation: {
    short_description: "Tropical oriented matroids in general position, up to relabelling.",
    description:
      "One tropical oriented matroid in general position from each class under permutations of the n " +
      "pseudohyperplanes and of the d sectors. They are the triangulations of a product of two simplices, and were " +
      "found by flips, which reach them all for these n and d. An object and its dual count as two unless a " +
      "relabelling carries one to the other. Each realisable one comes with a realisation.",
    author: [{ name: "polyvault" }],
    references,
  },
  completeness: (full) =>
    `Complete, up to relabelling, for (n, d) = (3, 3), (4, 3)${full ? ", (5, 3), (6, 3) and (4, 4)" : " and (5, 3)"}.`,
  counts: censusClasses.genericTropical,
  completeFor,
  size: { default: { objects: 570, seconds: 2 }, full: { objects: 22_154, seconds: 600 } },
  uniqueUpTo: "relabelling",
  properties: tropicalType.defaults,
  parts: (full) => (full ? [...DEFAULT_PARTS, ...FULL_PARTS] : DEFAULT_PARTS),
  generate: classesOf,
};

/** Not declared unique: polyDB's collection of this name holds the same classes, and may be imported beside ours. */
export const nonRealisableTropicalCensus: Census = {
  collection: "Tropical.TOM",
  documentation: {
    short_description: "Tropical oriented matroids in general position that no hyperplane arrangement realises.",
    description:
      "The objects of Tropical.Generic that are not realisable, under the same ids. They are the non-regular " +
      "triangulations of a product of two simplices. Exact linear programming decided each case.",
    author: [{ name: "polyvault" }],
    references,
  },
  completeness: (full) =>
    full
      ? "Complete in general position, up to relabelling, for (n, d) = (4, 4), and for d = 3 with n from 3 to 6."
      : "Complete in general position for d = 3 with n from 3 to 5, where there are none. The full seed has the first.",
  counts: censusClasses.nonRealisableTropical,
  completeFor,
  size: { default: { objects: 0, seconds: 0 }, full: { objects: 94, seconds: 300 } },
  properties: tropicalType.defaults,
  parts: (full) => (full ? FULL_PARTS : []),
  *generate(part): Generator<JsonObject> {
    for (const document of classesOf(part)) {
      if (!TropicalOrientedMatroid.fromVertices(document.VERTICES).realisation) yield document;
    }
  },
};
