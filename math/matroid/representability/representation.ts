/** Representations over the fields of two and three elements. Both are unique up to scaling and change of basis. */
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { areEqual } from "../comparison/isomorphism.ts";
import { matroidFromVectors } from "../descriptions/linear.ts";
import { flatLattice, type Matroid } from "../matroid.ts";
import { fundamentalCircuits } from "../structure/connectivity.ts";

/** For each element outside the basis of `fundamentalCircuits`, its coordinates in that basis. */
type Coordinates = number[][];

/** The most points on a line in any minor, which is the most hyperplanes through a flat of corank 2. */
const longestLine = cached((matroid: Matroid): number => {
  const { ranks, firstCover } = flatLattice(matroid);
  const points = (flat: number): number => firstCover[flat + 1] - firstCover[flat];
  return ranks.reduce((most, rank, flat) => (rank === matroid.rank - 2 ? Math.max(most, points(flat)) : most), 0);
});

/** Tutte's theorem: the four-point line is the only excluded minor. */
export function isBinary(matroid: Matroid): boolean {
  return matroid.source?.characteristic === 2n || longestLine(matroid.lowSide) <= 3;
}

function isGivenAsTernary({ source }: Matroid): boolean {
  return source?.graph !== undefined || source?.characteristic === 3n;
}

export function isTernary(matroid: Matroid): boolean {
  return isGivenAsTernary(matroid) || ternaryCoordinates(matroid.lowSide) !== false;
}

export function isRegular(matroid: Matroid): boolean {
  return isBinary(matroid) && isTernary(matroid);
}

/** A vector of zeros and ones for each element, if the matroid is binary. */
export function binaryVectors(matroid: Matroid): number[][] | undefined {
  if (!isBinary(matroid)) return undefined;
  return vectorsOf(matroid, supportMatrix(matroid.lowSide));
}

/** A vector with entries −1, 0, 1 for each element. For a regular matroid they represent it over every field. */
export function ternaryVectors(matroid: Matroid): number[][] | undefined {
  const coordinates = ternaryCoordinates(matroid.lowSide);
  return coordinates ? vectorsOf(matroid, coordinates) : undefined;
}

function supportMatrix(matroid: Matroid): Coordinates {
  const positions = range(matroid.rank);
  return fundamentalCircuits(matroid).supports.map((support) => positions.map((i) => Number(support.includes(i))));
}

/** The coordinates belong to the low side. Their transpose represents its dual. */
function vectorsOf(matroid: Matroid, coordinates: Coordinates): number[][] {
  const { basis, others } = fundamentalCircuits(matroid.lowSide);
  const [units, rest, rows] =
    matroid.lowSide === matroid
      ? [basis, others, coordinates]
      : [others, basis, basis.map((_, i) => coordinates.map((row) => row[i]))];
  const vectors: number[][] = range(matroid.size).map(() => []);
  for (const element of units) vectors[element] = units.map((other) => Number(other === element));
  for (const [j, element] of rest.entries()) vectors[element] = [...rows[j]];
  return vectors;
}

const ternaryCoordinates = cached((matroid: Matroid): Coordinates | false => {
  if (isGivenAsTernary(matroid)) return forcedSigns(matroid);
  if (!isBinary(matroid) && longestLine(matroid) > 4) return false;
  const coordinates = forcedSigns(matroid);
  const vectors = vectorsOf(matroid, coordinates).map((vector) => vector.map(BigInt));
  return areEqual(matroid, matroidFromVectors(vectors, 3)) && coordinates;
});

/**
 * The only possible signs, as in Camion's signing. Nonzero entries are the edges of a bipartite graph on the basis and
 * the other elements. These join it one at a time, each with its first edge free to be 1 in each component that it
 * reaches. Any further edge closes a chordless cycle, whose submatrix is singular for exactly one of its two signs.
 */
function forcedSigns(matroid: Matroid): Coordinates {
  const { basis, others, supports } = fundamentalCircuits(matroid);
  const signs = supports.map(() => basis.map(() => 0));
  for (const [j, support] of supports.entries()) {
    for (let open = [...support]; open.length > 0; ) {
      const { rows, columns } = shortestPath(signs, j, open) ?? { rows: [], columns: [open[0]] };
      const exchanged = [...basis.filter((_, i) => !columns.includes(i)), ...rows.map((row) => others[row])];
      // The path runs from columns[0] to rows[0] to columns[1] and on, and ends in the row j.
      let product = rows.length % 2 === 0 ? 1 : -1;
      for (const [k, row] of rows.entries())
        product *= signs[row][columns[k]] * (k + 1 < rows.length ? signs[row][columns[k + 1]] : 1);
      signs[j][columns[0]] = matroid.rankOf(exchanged) < matroid.rank ? product : -product;
      open = open.filter((column) => column !== columns[0]);
    }
  }
  return signs;
}

/** A shortest path through nonzero entries to the row `end` from any of the columns `starts`. */
function shortestPath(
  signs: Coordinates,
  end: number,
  starts: number[],
): { rows: number[]; columns: number[] } | undefined {
  const queue = [{ rows: [end], columns: [] as number[] }];
  const [seenRows, seenColumns] = [new Set([end]), new Set<number>()];
  for (const { rows, columns } of queue) {
    for (const [column, sign] of signs[rows[0]].entries()) {
      if (sign === 0 || seenColumns.has(column)) continue;
      seenColumns.add(column);
      if (starts.includes(column)) return { rows, columns: [column, ...columns] };
      for (let row = 0; row < end; row++) {
        if (signs[row][column] === 0 || seenRows.has(row)) continue;
        seenRows.add(row);
        queue.push({ rows: [row, ...rows], columns: [column, ...columns] });
      }
    }
  }
  return undefined;
}
