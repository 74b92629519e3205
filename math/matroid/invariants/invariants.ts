import { factorial } from "../../arithmetic/index.ts";
import { cached } from "../../common/cached.ts";
import type { Matroid } from "../matroid.ts";
import { checkCount, compareSets, complement } from "../sets.ts";
import { isConnected } from "../structure/connectivity.ts";
import { subsetCounts } from "./counts.ts";
import { flagTypes } from "./flags.ts";

/** The coefficient of x^i y^j is at `[i][j]`. A coloop has the polynomial x, and a loop y. */
export const tuttePolynomial = cached((matroid: Matroid): readonly (readonly bigint[])[] => {
  // Whitney's polynomial has the corank and nullity as exponents. Horner's scheme puts in x − 1 and y − 1.
  const rows = subsetCounts(matroid)
    .map((row) => [...row])
    .reverse();
  for (const row of rows) {
    const degree = row.findLastIndex((coefficient) => coefficient !== 0n);
    for (let from = 0; from < degree; from++) for (let j = degree - 1; j >= from; j--) row[j] -= row[j + 1];
  }
  for (let from = 0; from < matroid.rank; from++) {
    for (let i = matroid.rank - 1; i >= from; i--)
      for (let j = 0; j < rows[i].length; j++) rows[i][j] -= rows[i + 1][j];
  }
  return rows;
});

/** Crapo's invariant: the coefficient of x in the Tutte polynomial. */
export function betaInvariant(matroid: Matroid): bigint {
  return isConnected(matroid) ? (tuttePolynomial(matroid)[1]?.[0] ?? 0n) : 0n;
}

/** Brylawski's criterion. A single loop counts as series-parallel, and the empty matroid does not. */
export function isSeriesParallel(matroid: Matroid): boolean {
  return matroid.size === 1 || betaInvariant(matroid) === 1n;
}

/** The numbers of independent sets with 1, …, rank elements. */
export function fVector(matroid: Matroid): bigint[] {
  return subsetCounts(matroid)
    .slice(1)
    .map(([independent]) => independent);
}

/** The h-vector of the complex of independent sets: the coefficients of T(x, 1), from the highest. */
export function hVector(matroid: Matroid): bigint[] {
  return tuttePolynomial(matroid)
    .map((row) => row.reduce((sum, coefficient) => sum + coefficient))
    .reverse();
}

export interface Term {
  key: number[];
  count: bigint;
}

const byKey = (a: Term, b: Term): number => compareSets(a.key, b.key);

/** The number of maximal flags for each sequence of the numbers of elements that their flats add. */
export function catenaryData(matroid: Matroid): Term[] {
  const types = flagTypes(matroid);
  const steps = (type: number): number[] => {
    const { parent, size } = types[type];
    return parent < 0 ? [size] : [...steps(parent), size - types[parent].size];
  };
  return types
    .flatMap(({ rank, count }, type) => (rank === matroid.rank ? [{ key: steps(type), count: BigInt(count) }] : []))
    .sort(byKey);
}

/** Derksen's invariant: the number of orders of the ground set for each set of positions at which the rank rises. */
export function gInvariant(matroid: Matroid): Term[] {
  const { size, rank } = matroid;
  if (matroid.lowSide !== matroid) {
    const dual = gInvariant(matroid.dual);
    checkCount(dual.length, rank, "terms");
    const mirrored = (key: number[]): number[] => key.map((position) => size - 1 - position);
    return dual.map(({ key, count }) => ({ key: complement(size, mirrored(key)), count })).sort(byKey);
  }
  const types = flagTypes(matroid);
  const children = types.map((): number[] => []);
  for (const [type, { parent }] of types.entries()) children[parent]?.push(type);
  const terms: Term[] = [];
  // `orders` has the ways to fill the positions so far along one flag of each type, with rises at just `key`.
  const fill = (key: number[], start: number, initial: [type: number, ways: bigint][]): void => {
    if (key.length === rank) {
      const count = initial.reduce((sum, [type, ways]) => sum + ways * BigInt(types[type].count), 0n);
      checkCount(terms.push({ key, count: count * factorial(size - start) }), rank, "terms");
      return;
    }
    for (let position = start, orders = initial; orders.length > 0; position++) {
      const [risen, stayed]: (typeof orders)[] = [[], []];
      for (const [type, ways] of orders) {
        const flat = types[type].size;
        for (const child of children[type]) risen.push([child, ways * BigInt(types[child].size - flat)]);
        if (flat > position) stayed.push([type, ways * BigInt(flat - position)]);
      }
      fill([...key, position], position + 1, risen);
      orders = stayed;
    }
  };
  fill([], 0, [[0, 1n]]);
  return terms;
}
