import type { Matroid } from "../matroid.ts";
import { subsetCounts } from "./counts.ts";

/** The sum of (−1)^|S| t^(rank − rank S) over all subsets S, with the coefficient of t^k at `[k]`. A loop makes it 0. */
export function characteristicPolynomial(matroid: Matroid): bigint[] {
  const signedSum = (counts: bigint[], rank: number): bigint =>
    counts.reduce((sum, count, nullity) => ((rank + nullity) % 2 === 0 ? sum + count : sum - count), 0n);
  return subsetCounts(matroid).map(signedSum).reverse();
}
