/** Each function throws `InvalidObject` with a witness unless its data defines an oriented matroid. */
import { binomial, determinant, type IntegerMatrix, independentRows, sign, transpose } from "../arithmetic/index.ts";
import { range } from "../common/range.ts";
import { InvalidObject } from "../errors.ts";
import { basisOf, type Matroid, matroidFromCircuits, matroidFromVectors } from "../matroid/index.ts";
import {
  ascending,
  checkCount,
  checkRank,
  checkSize,
  checkSubset,
  keyOf,
  type Subset,
  show,
  without,
} from "../matroid/sets.ts";
import { checkChirotope, checkSignedElimination, readSigns, renaming } from "./axioms.ts";
import { OrientedMatroid, parity, writeSigns } from "./chirotope.ts";
import { cocircuits, startingWithPlus } from "./sign-vectors.ts";

/** The string has a sign for each subset whose size is the rank, in lexicographic order. */
export function orientedMatroidFromChirotope(size: number, rank: number, text: string): OrientedMatroid {
  checkRank(size, rank);
  const signs = readSigns(text, binomial(size, rank), "CHIROTOPE");
  if (signs.every((entry) => entry === 0))
    throw new InvalidObject("A chirotope cannot be all zero", { property: "CHIROTOPE" });
  const oriented = new OrientedMatroid(size, rank, (_, position) => signs[position]);
  checkChirotope(oriented);
  return oriented;
}

/** One vector for each element. If they do not span, the determinants use the first independent coordinates. */
export function orientedMatroidFromVectors(vectors: IntegerMatrix): OrientedMatroid {
  const { size, rank } = matroidFromVectors(vectors);
  const coordinates = independentRows(transpose(vectors));
  const rows = vectors.map((vector) => coordinates.map((i) => vector[i]));
  return new OrientedMatroid(size, rank, (set) => sign(determinant(set.map((element) => rows[element]))));
}

/** Either or both of two opposite cocircuits may be listed. The chirotope starts with `+`. */
export function orientedMatroidFromCocircuits(size: number, vectors: readonly string[]): OrientedMatroid {
  return fromCocircuits(size, vectors, "COCIRCUITS");
}

/** Either or both of two opposite circuits may be listed. The chirotope starts with `+`. */
export function orientedMatroidFromCircuits(size: number, vectors: readonly string[]): OrientedMatroid {
  const { rank, signs } = fromCocircuits(size, vectors, "CIRCUITS").dual;
  const normal = startingWithPlus(signs);
  return new OrientedMatroid(size, rank, (_, position) => normal[position]);
}

/** Reverses the signs of some elements. */
export function reorient(oriented: OrientedMatroid, elements: Iterable<number>): OrientedMatroid {
  const reversed = new Set(checkSubset(oriented.size, elements));
  const flip = (value: number, element: number): number => (reversed.has(element) ? -value : value);
  return new OrientedMatroid(oriented.size, oriented.rank, (set, position) =>
    set.reduce(flip, oriented.signs[position]),
  );
}

const supportOf = (vector: Subset): number[] => range(vector.length).filter((element) => vector[element] !== 0);

function fromCocircuits(size: number, texts: readonly string[], property: string): OrientedMatroid {
  checkSize(size);
  const bySupport = new Map<string, number[]>();
  for (const text of texts) {
    const vector = startingWithPlus(readSigns(text, size, property));
    const support = supportOf(vector);
    const other = writeSigns(bySupport.get(keyOf(support)) ?? vector);
    if (other !== writeSigns(vector)) {
      const message = `${other} and ${text} in ${property} have the support ${show(support)}, but are not equal or opposite`;
      throw new InvalidObject(message, { property, witness: { vectors: [other, text] } });
    }
    bySupport.set(keyOf(support), vector);
  }
  const vectors = [...bySupport.values()];
  const matroid = renaming(property, () => matroidFromCircuits(size, vectors.map(supportOf)).dual);
  const signs = signsByPivoting(matroid, bySupport);
  const oriented = new OrientedMatroid(size, matroid.rank, (set) => signs.get(keyOf(set)) ?? 0);
  // Comparing with the chirotope is far cheaper than the elimination axiom, which is left to find the witness.
  try {
    checkChirotope(oriented);
    if (cocircuits(oriented).join() === vectors.map(writeSigns).sort().join()) return oriented;
  } catch (error) {
    if (!(error instanceof InvalidObject)) throw error;
  }
  checkSignedElimination(vectors, property);
  throw new Error(`${property} satisfy the elimination axiom, but no chirotope was found for them`);
}

/** Walks from the first basis by exchanges: χ(I, e) χ(I, f) = D(e) D(f) for the cocircuit D that is zero on I. */
function signsByPivoting(matroid: Matroid, bySupport: Map<string, number[]>): Map<string, number> {
  checkCount(binomial(matroid.size, matroid.rank), matroid.rank, "signs");
  const elements = range(matroid.size);
  const queue = [basisOf(matroid, elements)];
  const signs = new Map([[keyOf(queue[0]), 1]]);
  const visited = new Set<string>();
  for (const basis of queue) {
    for (const leaving of basis) {
      const rest = without(basis, leaving);
      if (visited.size === visited.add(keyOf(rest)).size) continue;
      const support = elements.filter((e) => !rest.includes(e) && matroid.rankOf([...rest, e]) === matroid.rank);
      const cocircuit = bySupport.get(keyOf(support)) as number[];
      const factor = (signs.get(keyOf(basis)) as number) * parity([...rest, leaving]) * cocircuit[leaving];
      for (const entering of support) {
        const next = ascending([...rest, entering]);
        if (signs.has(keyOf(next))) continue;
        signs.set(keyOf(next), factor * cocircuit[entering] * parity([...rest, entering]));
        queue.push(next);
      }
    }
  }
  return signs;
}
