/** Whether a matroid underlies an oriented matroid. */
import { isBinary, isRegular, isUniform, type Matroid, ternaryVectors } from "../matroid/index.ts";
import { framesOf } from "../matroid/representability/frames.ts";
import { ascending, type Subset } from "../matroid/sets.ts";
import { revlexPosition } from "../matroid/subset-table.ts";
import { OrientedMatroid, parity } from "./chirotope.ts";
import { orientedMatroidFromVectors } from "./construct.ts";
import { findSigns } from "./sign-search.ts";

export function isOrientable(matroid: Matroid): boolean {
  // By a theorem of Bland and Las Vergnas, a binary matroid is orientable exactly when it is regular.
  if (isBinary(matroid)) return isRegular(matroid);
  return isUniform(matroid) || matroid.lowSide.rank <= 2 || framesOf(matroid.lowSide).every(findSigns);
}

/** An oriented matroid whose underlying matroid is the given one, with the same numbering, if there is any. */
export function findOrientation(matroid: Matroid): OrientedMatroid | undefined {
  const { size, rank } = matroid;
  if (isUniform(matroid)) return new OrientedMatroid(size, rank, () => 1);
  if (isBinary(matroid)) {
    const vectors = isRegular(matroid) ? ternaryVectors(matroid) : undefined;
    return vectors && orientedMatroidFromVectors(vectors.map((vector) => vector.map(BigInt)));
  }
  if (matroid.lowSide !== matroid) return findOrientation(matroid.dual)?.dual;
  // The frames' elements are numbered through, one frame after another.
  const numbers: number[] = [];
  const factors: ((sorted: Subset) => number)[] = [];
  let count = 0;
  for (const frame of framesOf(matroid)) {
    const [signs, first] = [findSigns(frame), count];
    if (!signs) return undefined;
    for (const [i, parallel] of frame.classes.entries()) for (const element of parallel) numbers[element] = first + i;
    factors.push(
      (sorted) => signs[revlexPosition(sorted.map((k) => k - first).filter((k) => k >= 0 && k < frame.size))],
    );
    count += frame.size;
  }
  return new OrientedMatroid(size, rank, (set) => {
    if (matroid.rankOf(set) < rank) return 0;
    const tuple = set.map((element) => numbers[element]);
    const sorted = ascending(tuple);
    return factors.reduce((sign, factor) => sign * factor(sorted), parity(tuple));
  });
}
