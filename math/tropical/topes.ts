import { binomial } from "../arithmetic/index.ts";
import { elementsOf } from "../common/bits.ts";
import { InvalidObject } from "../errors.ts";
import { boundaryViolation, comparabilityViolation } from "./axioms.ts";
import { compareTypes, isForest, isTope, isVertex, showType, type Type, writeType } from "./types.ts";

/**
 * The vertices, from the topes of a tropical oriented matroid in general position. Counting how often each sector
 * occurs matches those topes with the lattice points of the simplex nΔ. A vertex is a spanning tree of K(n, d), and
 * the union of the d topes that its d rootings give. These lie at the corners of one upright unit simplex.
 */
export function verticesOfTopes(topes: readonly Type[], rank: number): Type[] {
  const property = "TOPES";
  const stray = topes.find((type) => !isTope(type));
  if (stray) {
    const message = `${showType(stray)} is not a tope: an entry has more than one sector`;
    throw new InvalidObject(message, { property, witness: { type: writeType(stray) } });
  }
  // Two topes at one lattice point are not comparable, so after this and the count each point has exactly one.
  const violation = comparabilityViolation(topes, rank) ?? boundaryViolation(topes, rank);
  if (violation) throw new InvalidObject(violation.message, { property, witness: violation.witness });
  const expected = binomial(topes[0].length + rank - 1, rank - 1);
  if (BigInt(topes.length) !== expected) {
    throw new InvalidObject(
      `TOPES alone must be in general position, where there are ${expected}, but ${topes.length} are listed. ` +
        "Give VERTICES or TYPES for any other position",
      { property, witness: { listed: topes.length, expected: `${expected}` } },
    );
  }

  const unions = new Map<string, Type>();
  for (const tope of topes) {
    const point = new Array<number>(rank).fill(0);
    for (const entry of tope) point[elementsOf(entry)[0]]++;
    for (const [j, count] of point.entries()) {
      if (count === 0) continue;
      const simplex = point.with(j, count - 1).join();
      unions.set(simplex, unions.get(simplex)?.map((entry, i) => entry | tope[i]) ?? tope);
    }
  }
  const vertices = [...unions.values()].sort(compareTypes);
  const bad = vertices.find((union) => !isVertex(union, rank) || !isForest(union));
  if (!bad) return vertices;
  const message = `Neighbouring topes unite to ${showType(bad)}, which is not a vertex in general position`;
  throw new InvalidObject(message, { property, witness: { type: writeType(bad) } });
}
