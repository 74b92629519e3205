/**
 * Numbers of subsets of each kind, without listing the subsets. They come from the flags of the matroid or of its
 * dual, or for a large matroid that has a matrix or a graph, from that.
 */
import { factorial } from "../../arithmetic/index.ts";
import { cached } from "../../common/cached.ts";
import { subsetCountsByMinors, surveyOfFlats } from "../matrix/choice.ts";
import { countSpanningForests } from "../matrix/graphs.ts";
import { flatLattice, type Matroid } from "../matroid.ts";
import { flagTypes } from "./flags.ts";

/** A table of integers by rank, then by nullity, which is size minus rank. */
type ByRankAndNullity = bigint[][];

function zeros({ size, rank }: Matroid): ByRankAndNullity {
  const table: ByRankAndNullity = [];
  for (let i = 0; i <= rank; i++) table.push(new Array<bigint>(size - rank + 1).fill(0n));
  return table;
}

/** For each type of flag, by nullity, the sequences of distinct elements whose prefixes span one such flag. */
const sequencesAlongFlags = cached((matroid: Matroid): bigint[][] => {
  const types = flagTypes(matroid);
  const sequences: bigint[][] = [];
  for (const { parent, rank, size } of types) {
    const row: bigint[] = [];
    const fresh = parent < 0 ? 0n : BigInt(size - types[parent].size);
    for (let nullity = 0; nullity <= size - rank; nullity++) {
      // The last element either raised the rank, or was one more element of the last flat.
      const raised = parent < 0 ? (nullity === 0 ? 1n : 0n) : fresh * (sequences[parent][nullity] ?? 0n);
      row.push(nullity === 0 ? raised : raised + BigInt(size - rank - nullity + 1) * row[nullity - 1]);
    }
    sequences.push(row);
  }
  return sequences;
});

/** Counts subsets, each with a weight that depends on its closure. `weights` has the sums over each type of flag. */
function weighSubsets(matroid: Matroid, weights: bigint[]): ByRankAndNullity {
  const table = zeros(matroid);
  const sequences = sequencesAlongFlags(matroid);
  for (const [type, { rank }] of flagTypes(matroid).entries()) {
    for (const [nullity, count] of sequences[type].entries()) table[rank][nullity] += weights[type] * count;
  }
  for (let rank = 0, orders = 1n; rank < table.length; orders *= BigInt(++rank)) {
    const row = table[rank];
    for (let nullity = 0, divisor = orders; nullity < row.length; nullity++) {
      if (row[nullity] !== 0n) row[nullity] /= divisor;
      divisor *= BigInt(rank + nullity + 1);
    }
  }
  return table;
}

/** The number of subsets of each rank and nullity: the coefficients of Whitney's rank generating function. */
export const subsetCounts: (matroid: Matroid) => ByRankAndNullity = cached((matroid) => {
  const { size, rank, lowSide } = matroid;
  if (lowSide === matroid) {
    const flags = (): bigint[] => flagTypes(matroid).map(({ count }) => BigInt(count));
    return subsetCountsByMinors(matroid) ?? weighSubsets(matroid, flags());
  }
  const dual = subsetCounts(lowSide);
  return zeros(matroid).map((row, i) => row.map((_, nullity) => dual[size - rank - nullity][rank - i]));
});

/**
 * The unions of circuits, by nullity. These are the sets without coloops, so inclusion and exclusion over sets of
 * coloops gives each subset X the weight Σ (−1)^|I|, over the independent sets I of the contraction by X.
 */
const cyclicSetCounts = cached((matroid: Matroid): bigint[] => {
  const types = flagTypes(matroid);
  // Flags count independent sets once for each of their orders; the factor rank! keeps the weights whole.
  const scale = factorial(matroid.rank);
  const weights = types.map(() => 0n);
  for (const [last, { count }] of types.entries()) {
    let weight = scale * BigInt(count);
    for (let type = last, length = 1; type >= 0; type = types[type].parent, length++) {
      weights[type] += weight;
      const { parent, size } = types[type];
      if (parent >= 0) weight = (weight * BigInt(types[parent].size - size)) / BigInt(length);
    }
  }
  const table = weighSubsets(matroid, weights);
  return table[0].map((_, nullity) => table.reduce((sum, row) => sum + row[nullity], 0n) / scale);
});

export function countBases(matroid: Matroid): bigint {
  const { lowSide, source } = matroid;
  if (source?.graph) return countSpanningForests(source.graph);
  return subsetCounts(lowSide)[lowSide.rank][0];
}

/** The flats of the dual are the complements of the unions of circuits. */
export function countFlats(matroid: Matroid): bigint {
  const survey = surveyOfFlats(matroid);
  if (survey) return BigInt(survey.flats);
  if (matroid.lowSide === matroid) return BigInt(flatLattice(matroid).sizes.length);
  return cyclicSetCounts(matroid.dual).reduce((sum, count) => sum + count);
}

/** The circuits are the complements of the hyperplanes of the dual. */
export function countCircuits(matroid: Matroid): bigint {
  if (matroid.lowSide !== matroid) return countHyperplanes(matroid.dual);
  const survey = matroid.source && surveyOfFlats(matroid.dual);
  return survey ? BigInt(survey.hyperplanes) : (cyclicSetCounts(matroid)[1] ?? 0n);
}

export function countHyperplanes(matroid: Matroid): bigint {
  if (matroid.lowSide !== matroid) return countCircuits(matroid.dual);
  const survey = surveyOfFlats(matroid);
  if (survey) return BigInt(survey.hyperplanes);
  const { ranks } = flatLattice(matroid);
  return matroid.rank === 0 ? 0n : BigInt(ranks.length - 1 - ranks.indexOf(matroid.rank - 1));
}
