import {
  applyMatrix,
  type Fraction,
  floorDivide,
  fraction,
  greatest,
  least,
  multiply,
} from "../../../arithmetic/index.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { checkLatticePolytope, latticeChart } from "../chart.ts";
import { reduceBasis, varianceForm } from "../reduction.ts";

function spread(values: readonly bigint[]): bigint {
  return greatest(values) - least(values);
}

/**
 * The least spread of a nonzero integer linear function over a lattice polytope, within its own lattice. A spread w
 * allows a variance of at most w²/4, so every better function lies in an ellipsoid, which Fincke and Pohst's
 * enumeration searches.
 */
export function latticeWidth(polytope: Polyhedron): bigint {
  if (checkLatticePolytope(polytope).dimension === 0) return 0n;
  const points = latticeChart(polytope).polyhedron.vertices.map((vertex) => vertex.slice(1));
  const { basis, minors, lambda } = reduceBasis(varianceForm(points));
  const count = BigInt(points.length);
  const widthOf = (direction: bigint[]): bigint => spread(applyMatrix(points, direction));
  let best = least(basis.map(widthOf));
  const coefficients = basis.map(() => 0n);

  const search = (level: number, length: Fraction): void => {
    if (level < 0) {
      const width = widthOf(multiply([coefficients], basis)[0]);
      if (width > 0n && width < best) best = width;
      return;
    }
    const shift = lambda.reduce((sum, row, i) => (i > level ? sum + row[level] * coefficients[i] : sum), 0n);
    const below = floorDivide(-shift, minors[level + 1]);
    for (const step of [-1n, 1n]) {
      for (let c = step < 0n ? below : below + 1n; ; c += step) {
        const longer = length.add(fraction((minors[level + 1] * c + shift) ** 2n, minors[level + 1] * minors[level]));
        if (longer.gt(fraction((count * (best - 1n)) ** 2n, 4n))) break;
        coefficients[level] = c;
        search(level - 1, longer);
      }
    }
  };
  search(basis.length - 1, fraction(0n));
  return best;
}
