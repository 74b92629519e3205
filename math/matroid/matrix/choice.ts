/** Decides when a matroid's matrix is the faster way than its lattice of flats. Each function gives undefined if it is not. */
import { dot, transpose } from "../../arithmetic/index.ts";
import { cached } from "../../common/cached.ts";
import { TooLarge } from "../../errors.ts";
import type { Matroid } from "../matroid.ts";
import { MAX_PRIME } from "./columns.ts";
import { MAX_RANK, type Survey, walkFlats } from "./flat-walk.ts";
import { sweepOrder } from "./graphs.ts";
import type { Source } from "./source.ts";
import { sweep } from "./sweep.ts";

/** Up to this rank, and up to this number of flats, the lattice is cheap, and it serves every property at once. */
const SMALL_RANK = 5;
const FEW_FLATS = 10_000;
/** The side of higher rank has far more flats, so it is walked only up to this rank. */
const MAX_HIGH_RANK = 20;

/** The greatest prime below `MAX_PRIME`. */
const LARGE_PRIME = 67_108_859n;

/** A prime modulo which the matrix keeps its matroid. Over the rationals, Hadamard's inequality bounds the minors. */
function primeFor({ characteristic, rows, size }: Source): number | undefined {
  if (characteristic > 0n) return characteristic < MAX_PRIME ? Number(characteristic) : undefined;
  const largest = (vectors: readonly (readonly bigint[])[]): bigint =>
    vectors
      .map((vector) => dot(vector, vector))
      .sort((a, b) => (a < b ? 1 : -1))
      .slice(0, rows.length)
      .reduce((product, square) => product * square, 1n);
  return [rows, transpose(rows, size)].some((side) => largest(side) < LARGE_PRIME ** 2n)
    ? Number(LARGE_PRIME)
    : undefined;
}

const walked = cached((matroid: Matroid): Survey | false => {
  const { source, rank, size } = matroid;
  const prime = source && rank <= MAX_RANK && matroid.lowSide.rank > SMALL_RANK && primeFor(source);
  try {
    return prime ? walkFlats(source.rows, size, prime) : false;
  } catch (error) {
    if (error instanceof TooLarge) return false;
    throw error;
  }
});

export function surveyOfFlats(matroid: Matroid): Survey | undefined {
  if (!matroid.source) return undefined;
  const low = walked(matroid.lowSide) || undefined;
  if (matroid.lowSide === matroid) return low;
  const isWorthIt = low && low.flats > FEW_FLATS && matroid.rank <= MAX_HIGH_RANK;
  return (isWorthIt && walked(matroid)) || undefined;
}

/** The number of subsets of each rank, then of each nullity. */
export function subsetCountsByMinors({ source, rank, size }: Matroid): bigint[][] | undefined {
  if (!source || rank <= SMALL_RANK) return undefined;
  const order = source.graph && sweepOrder(source.graph);
  const rows = order ? source.rows.map((row) => order.map((element) => row[element])) : source.rows;
  return sweep(rows, size, source.characteristic);
}
