import { range } from "../../common/range.ts";
import { InvalidObject } from "../../errors.ts";
import { greedyBasis, type Matroid, OracleMatroid } from "../matroid.ts";
import { checkSubset, complement, type Subset } from "../sets.ts";

/** The remaining elements keep their order and are numbered from 0 again. */
export function minor(matroid: Matroid, deleted: Iterable<number>, contracted: Iterable<number>): Matroid {
  const [gone, shrunk] = [checkSubset(matroid.size, deleted), checkSubset(matroid.size, contracted)];
  const element = gone.find((candidate) => shrunk.includes(candidate));
  if (element !== undefined) {
    throw new InvalidObject(`The element ${element} cannot be both deleted and contracted`, { witness: { element } });
  }
  const elements = complement(matroid.size, [...gone, ...shrunk]);
  const independent = greedyBasis(matroid, shrunk);
  const rankOf = (set: Subset): number =>
    matroid.rankOf([...independent, ...set.map((i) => elements[i])]) - independent.length;
  return new OracleMatroid(elements.length, rankOf(range(elements.length)), rankOf);
}
