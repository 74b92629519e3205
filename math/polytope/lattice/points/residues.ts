/** The lattice points of a simplicial cone modulo its rays: a finite group, whose order is the cone's index. */
import type { IntegerMatrix } from "../../../arithmetic/index.ts";

/** Up to this index, a product of two residues is exact in a machine number. */
export const MAX_INDEX = 50_000_000n;

/** Its elements are the coordinates of lattice points in the rays, times the index and modulo the index. */
export interface ResidueGroup {
  index: number;
  dimension: number;
  /** A triangular system of generators, each with its order modulo the later ones. */
  steps: { residues: Int32Array; order: number }[];
}

/** Euclid's algorithm down each column of a square matrix of generators, modulo the index. */
export function residueGroup(generators: IntegerMatrix, index: number): ResidueGroup {
  const dimension = generators.length;
  const steps: ResidueGroup["steps"] = [];
  const modulus = BigInt(index);
  const rows =
    index === 1 ? [] : generators.map((row) => row.map((entry) => (Number(entry % modulus) + index) % index));
  for (let column = 0, found = 1; found < index; column++) {
    let pivot = rows.map((_, j): number => (j === column ? index : 0));
    for (let i = 0; i < dimension; i++) {
      while (rows[i][column] !== 0) {
        const row = rows[i];
        const quotient = (pivot[column] - (pivot[column] % row[column])) / row[column];
        for (let j = column; j < dimension; j++) pivot[j] = (pivot[j] + quotient * (index - row[j])) % index;
        rows[i] = pivot;
        pivot = row;
      }
    }
    if (pivot[column] < index) steps.push({ residues: Int32Array.from(pivot), order: index / pivot[column] });
    found *= index / pivot[column];
  }
  return { index, dimension, steps };
}

/** Visits each element, with entries from 0 to `index - 1`, in one array that changes between visits. */
export function forEachResidue({ index, dimension, steps }: ResidueGroup, visit: (residues: Int32Array) => void): void {
  const residues = new Int32Array(dimension);
  const digits = steps.map(() => 0);
  for (;;) {
    visit(residues);
    // An odometer needs no reset here: a full turn of the later steps covers their coset from any start.
    let k = steps.length - 1;
    while (k >= 0 && ++digits[k] === steps[k].order) digits[k--] = 0;
    if (k < 0) return;
    const step = steps[k].residues;
    for (let i = 0; i < dimension; i++) {
      const excess = residues[i] + step[i] - index;
      residues[i] = excess + (index & (excess >> 31));
    }
  }
}
