/** Random equivalent objects. Each map takes a document with its usual properties, and gives defining data. */
import fc from "fast-check";
import { atEnd } from "./endings.ts";
import { seeded } from "./fuzz.ts";

let draws = 0;

/** Each test file gets the same draws, whichever files ran before it. */
function draw(arbitrary) {
  if (draws === 0) {
    atEnd(() => {
      draws = 0;
    });
  }
  return fc.sample(arbitrary, { seed: seeded(0).seed + draws++, numRuns: 1, unbiased: true })[0];
}

const between = (min, max) => BigInt(draw(fc.integer({ min, max })));
const range = (length) => Array.from({ length }, (_, i) => i);
const shuffled = (items) => draw(fc.shuffledSubarray(items, { minLength: items.length }));
const ascending = (set) => set.sort((a, b) => a - b);

/** The subsets of one size in revlex order, which is the order of their bit masks. */
function subsets(n, size) {
  return range(2 ** n)
    .map((mask) => range(n).filter((i) => (mask >> i) & 1))
    .filter((set) => set.length === size);
}

/** Homogeneous rows as integers. */
function integerRows(rows) {
  return rows.map((row) => {
    const parts = row.map((entry) => [...`${entry}`.split("/"), "1"].map(BigInt));
    const scale = parts.reduce((product, [, denominator]) => product * denominator, 1n);
    return parts.map(([numerator, denominator]) => (numerator * scale) / denominator);
  });
}

/** Shears, a translation and a permutation of the coordinates, after perhaps one more coordinate was added. */
function unimodularImage(rows, mayEmbed) {
  let moved = mayEmbed && draw(fc.boolean()) ? rows.map((row) => [...row, 0n]) : rows;
  const width = moved[0].length;
  for (const to of shuffled(range(width).slice(1))) {
    const [from, factor, shift] = [Number(between(0, width - 1)), between(-2, 2), between(-3, 3)];
    moved = moved.map((row) => row.with(to, row[to] + (from === to ? 0n : factor * row[from]) + shift * row[0]));
  }
  const order = [0, ...shuffled(range(width).slice(1))];
  return shuffled(moved.map((row) => order.map((k) => row[k])));
}

const asPoints = (rows) => ({ POINTS: rows.map((row) => row.map(String)) });

const polytopeMaps = {
  lattice: ({ VERTICES }) => asPoints(unimodularImage(integerRows(VERTICES), true)),
  /** A stretch of each coordinate, and for a polytope sometimes a projective map, which keep the faces. */
  combinatorial({ VERTICES }) {
    const rows = unimodularImage(integerRows(VERTICES), false);
    const factors = rows[0].map((_, k) => (k === 0 ? 1n : between(1, 3)));
    const stretched = rows.map((row) => row.map((entry, k) => entry * factors[k]));
    if (rows.some(([first]) => first === 0n) || rows[0].length < 2 || draw(fc.boolean())) return asPoints(stretched);
    const far = stretched.reduce((sum, [, x]) => sum + (x < 0n ? -x : x), 1n);
    return asPoints(stretched.map(([first, ...x]) => [first * far + x[0], ...x.map((entry) => entry * far)]));
  },
};

/** By type and by equivalence. */
export const equivalents = {
  "polytope::Polytope<Rational>": polytopeMaps,
  "matroid::Matroid": {
    isomorphism({ N_ELEMENTS, RANK, REVLEX_BASIS_ENCODING: encoding }) {
      const image = shuffled(range(N_ELEMENTS));
      const bases = subsets(N_ELEMENTS, RANK).filter((_, i) => encoding[i] === "*");
      return { N_ELEMENTS, BASES: bases.map((basis) => ascending(basis.map((element) => image[element]))) };
    },
  },
  "matroid::OrientedMatroid": {
    isomorphism({ N_ELEMENTS, COCIRCUITS }) {
      const [order, flipped] = [shuffled(range(N_ELEMENTS)), draw(fc.subarray(range(N_ELEMENTS)))];
      const reversed = { "+": "-", "-": "+", 0: "0" };
      const moved = (signs) => order.map((e) => (flipped.includes(e) ? reversed[signs[e]] : signs[e])).join("");
      return { N_ELEMENTS, COCIRCUITS: COCIRCUITS.map(moved) };
    },
  },
  "tom::TropicalOrientedMatroid": {
    relabelling({ VERTICES, N_PHP, RANK }) {
      const [order, sectors] = [shuffled(range(N_PHP)), shuffled(range(RANK))];
      const moved = (type) => order.map((i) => ascending(type[i].map((sector) => sectors[sector - 1] + 1)));
      return { VERTICES: shuffled(VERTICES.map(moved)) };
    },
  },
  "topaz::SimplicialComplex": {
    isomorphism({ FACETS, N_VERTICES }) {
      const image = shuffled(range(N_VERTICES));
      return { FACETS: shuffled(FACETS.map((facet) => ascending(facet.map((vertex) => image[vertex])))) };
    },
  },
};

export const equivalentOf = (object, equivalence) => ({
  _type: object._type,
  ...equivalents[object._type][equivalence](object),
});
