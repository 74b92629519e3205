/** Representability over the fields with at most 9 elements. */
import { FINITE_FIELDS, type FiniteField, finiteField } from "../../arithmetic/finite-field.ts";
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import type { Matroid } from "../matroid.ts";
import { representationSearch } from "./field-search.ts";
import { framesOf } from "./frames.ts";
import { binaryVectors, isBinary, isRegular, isTernary, ternaryVectors } from "./representation.ts";

/** The answer, where it follows from those for the fields of two and three elements. */
function knownAnswer(matroid: Matroid, { order, characteristic }: FiniteField): boolean | undefined {
  // A binary matroid that is not regular has the Fano plane or its dual as a minor, and these need characteristic 2.
  if (isBinary(matroid)) return characteristic === 2 || isTernary(matroid);
  if (characteristic === 3 && isTernary(matroid)) return true;
  return order <= 3 ? false : undefined;
}

const searchesOf = cached((matroid: Matroid) => framesOf(matroid).map(representationSearch));

/** Those q among 2, 3, 4, 5, 7, 8 and 9 for which the field of q elements represents the matroid. */
export function representableOver(matroid: Matroid): number[] {
  const represents = (field: FiniteField): boolean =>
    knownAnswer(matroid, field) ?? searchesOf(matroid.lowSide).every((search) => search(field));
  return FINITE_FIELDS.filter(represents).map(({ order }) => order);
}

/** A vector over the field of q elements for each element, if there is a representation. See `FiniteField` for the entries. */
export function findRepresentation(matroid: Matroid, q: number): number[][] | undefined {
  const field = finiteField(q);
  const known = knownAnswer(matroid, field);
  if (known === false) return undefined;
  if (known && field.characteristic === 2 && !isRegular(matroid)) return binaryVectors(matroid);
  if (known)
    return ternaryVectors(matroid)?.map((vector) => vector.map((x) => (x < 0 ? field.negative[1] : Math.abs(x))));
  const vectors = range(matroid.size).map(() => range(matroid.rank).fill(0));
  let offset = 0;
  for (const [k, { rank, classes }] of framesOf(matroid).entries()) {
    const found = searchesOf(matroid)[k](field);
    if (!found) return undefined;
    for (const [i, parallel] of classes.entries())
      for (const e of parallel) vectors[e].splice(offset, rank, ...found[i]);
    offset += rank;
  }
  return vectors;
}
