/** What holds between the properties of every matroid. */
import { definition, type Theorem } from "../theorems.ts";

export const RANK_AND_CORANK = definition(
  "the rank of the dual",
  {},
  "N_ELEMENTS = RANK + DUAL.RANK",
  "RANK >= 0",
  "DUAL.RANK >= 0",
  "DUAL.N_ELEMENTS = N_ELEMENTS",
);

export const UNIFORM_IS_SIMPLE = definition("uniform matroids", { UNIFORM: true, RANK: { $gte: 2 } }, { SIMPLE: true });

const OXLEY = "Oxley, Matroid Theory";

/** The greatest size of a simple matroid in a class, for the ranks 2, 3 and so on. */
const DENSEST = [
  { property: "BINARY", name: "the size of a binary projective geometry", source: OXLEY, sizes: [3, 7] },
  { property: "TERNARY", name: "the size of a ternary projective geometry", source: OXLEY, sizes: [4, 13] },
  { property: "REGULAR", name: "Heller's bound for regular matroids", source: "Heller, 1957", sizes: [3, 6, 10] },
];

/** The bounds on the size of a simple matroid. With the prefix `DUAL.` they speak of a cosimple one. */
function boundsOnSize(prefix: string): Theorem[] {
  const simpleOfRank = (rank: number) => ({ [`${prefix}SIMPLE`]: true, [`${prefix}RANK`]: { $lte: rank } });
  return [
    definition("simple matroids", simpleOfRank(1), `N_ELEMENTS = ${prefix}RANK`),
    definition(
      "simple matroids",
      { [`${prefix}SIMPLE`]: true },
      `${prefix}N_FLATS > N_ELEMENTS`,
      `${prefix}N_LOOPS = 0`,
    ),
    ...DENSEST.flatMap(({ property, name, source, sizes }) =>
      sizes.map((size, i) => ({
        name,
        source,
        given: { [property]: true, ...simpleOfRank(i + 2) },
        states: [`N_ELEMENTS <= ${size}`],
      })),
    ),
  ];
}

export const matroidTheorems: Theorem[] = [
  RANK_AND_CORANK,
  UNIFORM_IS_SIMPLE,
  definition("the f-vector", { RANK: { $gte: 1 } }, "len(F_VECTOR) = RANK", "F_VECTOR[0] = N_ELEMENTS - N_LOOPS"),
  definition("self-duality", { $or: [{ SELF_DUAL: true }, { IDENTICALLY_SELF_DUAL: true }] }, "N_ELEMENTS = 2 * RANK"),
  ...["", "DUAL."].flatMap(boundsOnSize),
  {
    name: "the regularity of graphic and cographic matroids",
    source: OXLEY,
    given: { $or: [{ GRAPHIC: true }, { COGRAPHIC: true }] },
    states: [{ REGULAR: true }],
  },
  {
    name: "the fundamental circuits and cocircuits of a basis",
    source: OXLEY,
    states: ["N_CIRCUITS >= DUAL.RANK", "N_MATROID_HYPERPLANES >= RANK"],
  },
  {
    name: "Greene's inequality",
    source: "Greene, 1970",
    given: { SIMPLE: true },
    states: ["N_MATROID_HYPERPLANES >= N_ELEMENTS"],
  },
  {
    // A basis and the exchanges within its fundamental graph, which is connected and so has N_ELEMENTS - 1 edges or more.
    name: "the least number of bases of a connected matroid",
    source: "Dinolt, 1971",
    given: { CONNECTED: true },
    states: ["N_BASES >= N_ELEMENTS"],
  },
];
