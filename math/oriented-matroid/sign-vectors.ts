/** Circuits and cocircuits come in opposite pairs. The lists hold the one of each pair that starts with `+`. */
import { range } from "../common/range.ts";
import { basisOf, hyperplanes, loops, tuttePolynomial } from "../matroid/index.ts";
import { checkCount } from "../matroid/sets.ts";
import { type OrientedMatroid, writeSigns } from "./chirotope.ts";

export function startingWithPlus(vector: readonly number[]): number[] {
  const first = vector.find((sign) => sign !== 0) ?? 1;
  return vector.map((sign) => sign * first || 0);
}

/** Each tells the side of one hyperplane on which each element lies. */
export function cocircuitVectors(oriented: OrientedMatroid): number[][] {
  const flats = hyperplanes(oriented.matroid);
  checkCount(flats.length, oriented.size, "sign vectors");
  return flats.map((hyperplane) => {
    const basis = basisOf(oriented.matroid, hyperplane);
    return startingWithPlus(range(oriented.size).map((element) => oriented.sign([...basis, element])));
  });
}

export function cocircuits(oriented: OrientedMatroid): string[] {
  return cocircuitVectors(oriented).map(writeSigns).sort();
}

export function circuits(oriented: OrientedMatroid): string[] {
  return cocircuits(oriented.dual);
}

/** The theorem of Zaslavsky and Las Vergnas: T(2, 0), for the underlying matroid without its loops. */
export function countTopes({ matroid }: OrientedMatroid): bigint {
  const column = loops(matroid).length;
  return tuttePolynomial(matroid).reduceRight((sum, row) => 2n * sum + row[column], 0n);
}

/** All maximal covectors, opposite ones included: the sign vectors, zero just at loops, that extend no circuit. */
export function topes(oriented: OrientedMatroid): string[] {
  checkCount(countTopes(oriented), oriented.size, "topes");
  const closing = range(oriented.size).map((): { support: number[]; signs: number[] }[] => []);
  for (const signs of cocircuitVectors(oriented.dual)) {
    const support = range(oriented.size).filter((element) => signs[element] !== 0);
    closing[support[support.length - 1]].push({ support, signs });
  }
  let partial: number[][] = [[]];
  for (const [last, closed] of closing.entries()) {
    const isLoop = closed.some(({ support }) => support.length === 1);
    const allowed = (tope: number[]): boolean =>
      closed.every(({ support, signs }) => support.some((e) => tope[e] * signs[e] !== tope[last] * signs[last]));
    partial = partial.flatMap((tope) =>
      isLoop
        ? [[...tope, 0]]
        : [
            [...tope, 1],
            [...tope, -1],
          ].filter(allowed),
    );
  }
  return partial.map(writeSigns);
}

const isPositive = (vector: readonly number[]): boolean => !vector.includes(-1);

/** No circuit is positive. By Farkas's lemma, it is the same that each element lies in a positive cocircuit. */
export function isAcyclic(oriented: OrientedMatroid): boolean {
  if (2 * oriented.rank > oriented.size) return !cocircuitVectors(oriented.dual).some(isPositive);
  const positive = cocircuitVectors(oriented).filter(isPositive);
  return range(oriented.size).every((element) => positive.some((vector) => vector[element] > 0));
}
