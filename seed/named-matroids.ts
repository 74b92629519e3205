import { range } from "../math/common/range.ts";
import { type Matroid, nonBases } from "../math/matroid/index.ts";
import { revlexSubsets } from "../math/matroid/sets.ts";
import type { JsonObject } from "../schema/json.ts";
import { buildMatroid } from "../schema/matroid/build.ts";
import { MATROID } from "../schema/matroid/census.ts";
import type { Census } from "./census.ts";
import { seededProperties } from "./matroids.ts";

type Entry = [id: string, description: string, data: JsonObject];

const digits = (words: string): number[][] => words.split(" ").map((word) => [...word].map(Number));

/** A sparse paving matroid, by its circuit-hyperplanes. */
const configuration = (size: number, sets: string): JsonObject => ({ N_ELEMENTS: size, NON_BASES: digits(sets) });
const uniform = (rank: number, size: number): JsonObject => ({ N_ELEMENTS: size, RANK: rank, NON_BASES: [] });
const byNonBases = (m: Matroid, sets = nonBases(m)): JsonObject => ({
  N_ELEMENTS: m.size,
  RANK: m.rank,
  NON_BASES: sets,
});
const dual = (data: JsonObject): JsonObject => byNonBases(buildMatroid(data).dual);

/** Makes a basis of a circuit-hyperplane: the given one, or else the first non-basis. */
function relaxation(data: JsonObject, set?: number[]): JsonObject {
  const matroid = buildMatroid(data);
  const sets = nonBases(matroid);
  return byNonBases(
    matroid,
    sets.filter((other) => other.join() !== (set ?? sets[0]).join()),
  );
}

/** The unit vectors, followed by the given ones. */
function afterUnits(words: string): number[][] {
  const vectors = digits(words);
  const axes = range(vectors[0].length);
  return [...axes.map((i) => axes.map((j) => Number(i === j))), ...vectors];
}
const binary = (words: string): JsonObject => ({ BINARY_VECTORS: afterUnits(words) });
const ternary = (words: string): JsonObject => ({ TERNARY_VECTORS: afterUnits(words) });

const tuples = (length: number, p: number): number[][] =>
  range(p ** length).map((code) => [...code.toString(p).padStart(length, "0")].map(Number));
const affinePoints = (dimension: number, p: number): number[][] => tuples(dimension, p).map((point) => [1, ...point]);
const projectivePoints = (dimension: number, p: number): number[][] =>
  tuples(dimension + 1, p).filter((vector) => vector.find((entry) => entry !== 0) === 1);

/** The rim comes first, then the spokes. */
const wheel = (r: number): JsonObject => ({
  EDGES: [...range(r).map((i) => [i, (i + 1) % r]), ...range(r).map((i) => [i, r])],
});
const whirl = (r: number): JsonObject => relaxation(wheel(r), range(r));

const fano = { BINARY_VECTORS: projectivePoints(2, 2) };
const cube = { BINARY_VECTORS: affinePoints(3, 2) };
const pappus = configuration(9, "012 345 678 046 136 057 237 158 248");
const k5 = { EDGES: revlexSubsets(5, 2) };
const k33 = { EDGES: digits("03 04 05 13 14 15 23 24 25") };
/** The points are the edges of K5, and the lines its triangles. */
const desargues = configuration(10, "012 034 135 245 067 168 278 369 479 589");

const entries = (): Entry[] => [
  [
    "U24",
    "The four-point line U(2,4), which is the whirl of rank 2 and the excluded minor for binary matroids.",
    uniform(2, 4),
  ],
  ["U25", "The five-point line U(2,5), an excluded minor for ternary matroids.", uniform(2, 5)],
  ["U35", "U(3,5), the dual of the five-point line and an excluded minor for ternary matroids.", uniform(3, 5)],
  ["U36", "U(3,6): six points of a plane in general position.", uniform(3, 6)],
  ["K4", "M(K4), the cycle matroid of the complete graph on four nodes, which is the wheel of rank 3.", wheel(3)],
  ...[4, 5, 6].map((r): Entry => [`Wheel${r}`, `The cycle matroid of the wheel with ${r} spokes.`, wheel(r)]),
  ...[3, 4, 5, 6].map(
    (r): Entry => [`Whirl${r}`, `The whirl of rank ${r}: the wheel with its rim made a basis.`, whirl(r)],
  ),
  ["Q6", "Q6: six points of a plane, with two three-point lines that meet.", configuration(6, "012 234")],
  ["P6", "P6: six points of a plane, with one three-point line.", configuration(6, "012")],
  ["R6", "R6: six points on two disjoint three-point lines.", configuration(6, "012 345")],
  ["Fano", "The Fano plane F7 = PG(2,2), representable only in characteristic 2.", fano],
  ["FanoDual", "The dual of the Fano plane.", dual(fano)],
  ["NonFano", "The non-Fano matroid: the Fano plane with one line relaxed.", relaxation(fano)],
  ["NonFanoDual", "The dual of the non-Fano matroid.", dual(relaxation(fano))],
  ["O7", "O7: M(K4) with a point added freely to one of its three-point lines.", ternary("101 110 121 120")],
  ["P7", "P7, the ternary spike of rank 3 other than the non-Fano matroid.", ternary("211 110 101 011")],
  ["AG32", "The binary affine cube AG(3,2).", cube],
  ["AG32Relaxed", "AG(3,2) with one plane relaxed, which no field represents.", relaxation(cube)],
  [
    "R8",
    "R8, the vertices of a cube in real space.",
    { VECTORS: affinePoints(3, 2).map((point) => point.map(String)) },
  ],
  [
    "S8",
    "S8, the binary matroid of rank 4 on 8 elements that, like AG(3,2), is 3-connected and not regular.",
    binary("0111 1011 1101 1111"),
  ],
  ["T8", "T8, representable only in characteristic 3.", ternary("0111 1011 1101 1110")],
  ["P8", "P8, an excluded minor for the field of four elements.", ternary("2110 1101 1011 0112")],
  [
    "Vamos",
    "The Vámos matroid, which violates Ingleton's inequality and so has no representation.",
    configuration(8, "0123 0145 0167 2345 2367"),
  ],
  ["MacLane", "MacLane's matroid: AG(2,3) without one point.", { TERNARY_VECTORS: affinePoints(2, 3).slice(1) }],
  [
    "AG23",
    "The ternary affine plane AG(2,3), which is the Hesse configuration.",
    { TERNARY_VECTORS: affinePoints(2, 3) },
  ],
  ["Pappus", "The nine points and nine lines of the theorem of Pappus.", pappus],
  ["NonPappus", "The Pappus matroid with one line relaxed, which no field represents.", relaxation(pappus, [6, 7, 8])],
  ["K33", "M(K3,3), an excluded minor for cographic matroids.", k33],
  ["K33Dual", "The dual of M(K3,3), an excluded minor for graphic matroids.", dual(k33)],
  ["K5", "M(K5), an excluded minor for cographic matroids.", k5],
  ["K5Dual", "The dual of M(K5), an excluded minor for graphic matroids.", dual(k5)],
  ["Desargues", "The ten points and ten lines of the theorem of Desargues, in the plane.", desargues],
  [
    "NonDesargues",
    "The Desargues matroid with one line relaxed, which no division ring represents.",
    relaxation(desargues),
  ],
  ["R10", "R10, the splitter for regular matroids.", binary("11001 11100 01110 00111 10011")],
  [
    "R12",
    "R12, a regular matroid that is neither graphic nor cographic.",
    binary("111000 110100 100010 010001 001011 000111"),
  ],
  [
    "S5612",
    "The Steiner system S(5,6,12), which is the matroid of the extended ternary Golay code.",
    ternary("011111 101221 110122 121012 122101 112210"),
  ],
  ["PG23", "The ternary projective plane PG(2,3).", { TERNARY_VECTORS: projectivePoints(2, 3) }],
  ["PG32", "The binary projective space PG(3,2).", { BINARY_VECTORS: projectivePoints(3, 2) }],
  [
    "Petersen",
    "The cycle matroid of the Petersen graph.",
    { EDGES: digits("01 12 23 34 04 05 16 27 38 49 57 79 69 68 58") },
  ],
];

export const namedMatroids: Census = {
  collection: "Matroids.Named",
  documentation: {
    short_description: "Matroids that have names in the literature.",
    description:
      "The standard examples, counterexamples and excluded minors of matroid theory, each under its usual name. " +
      "Where a matroid comes from a graph or a matrix, its entry keeps that.",
    references: [
      {
        title: "Database of matroids",
        authors: "The Sage Development Team",
        bib: "SageMath, module sage.matroids.database_matroids, which follows the catalogue in Oxley's Matroid Theory",
        links: [
          { type: "web", link: "https://github.com/sagemath/sage/blob/develop/src/sage/matroids/database_matroids.py" },
        ],
      },
    ],
  },
  completeness: () => "A selection, which is complete for nothing. No two entries are isomorphic.",
  completeFor: () => [],
  size: { default: { objects: 44, seconds: 1 } },
  uniqueUpTo: "isomorphism",
  properties: seededProperties,
  parts: () => ["all"],
  generate: () =>
    entries().map(([id, description, data]) => ({ _id: id, _type: MATROID, _info: { description }, ...data })),
};
