import { combine, isZero, unitVector } from "../arithmetic/index.ts";
import { elementsOf } from "../common/bits.ts";
import { checkProgramSize, maximise } from "../lp/simplex.ts";
import { edgeEnds } from "./refinement.ts";
import { isForest, type Type } from "./types.ts";

/**
 * An integer matrix whose arrangement has these vertices, if there is one. The matrix is a height function that
 * induces the subdivision, which it does exactly when it is flat on each cell and folds upwards across each inner
 * facet. Adding a constant to a row or a column changes nothing, so the first row and the first column are zero.
 */
export function realise(vertices: readonly Type[], rank: number): bigint[][] | undefined {
  const size = vertices[0].length;
  const width = 1 + (size - 1) * (rank - 1);
  checkProgramSize(size * rank, width);
  const zero = new Array<bigint>(width).fill(0n);
  const unknown = (i: number, j: number): number => (i === 0 || j === 0 ? 0 : (i - 1) * (rank - 1) + j);
  const heights = vertices[0].map((_, i) =>
    Array.from({ length: rank }, (_, j) => (unknown(i, j) ? unitVector(width, unknown(i, j)) : zero)),
  );

  const equations = new Map<string, bigint[]>();
  const inequalities = new Map<string, bigint[]>();
  const add = (constraints: Map<string, bigint[]>, row: bigint[]): void => {
    if (!isZero(row)) constraints.set(row.join(), row);
    checkProgramSize(equations.size + inequalities.size, width);
  };
  for (const vertex of vertices) {
    if (isForest(vertex)) continue;
    const slack = slackAt(vertex, heights);
    for (const [i, entry] of vertex.entries()) for (const j of elementsOf(entry)) add(equations, slack(i, j));
  }
  for (const [here, there] of edgeEnds(vertices, rank)) {
    const i = there.findIndex((entry, k) => entry & ~here[k]);
    // The constraints are homogeneous, so "positive" may as well be "at least 1".
    add(inequalities, slackAt(here, heights)(i, elementsOf(there[i] & ~here[i])[0]).with(0, -1n));
  }
  const solution = maximise(zero, { inequalities: [...inequalities.values()], equations: [...equations.values()] });
  if (solution.status === "infeasible") return undefined;
  return heights.map((row, i) => row.map((_, j) => (unknown(i, j) ? solution.point[unknown(i, j)] : 0n)));
}

/** By how much v[i][j] − x[j] exceeds the least value in its row at the vertex x, as a linear form in the heights. */
function slackAt(vertex: Type, heights: bigint[][][]): (i: number, j: number) => bigint[] {
  const minus = (a: bigint[], b: bigint[]): bigint[] => combine(1n, a, -1n, b);
  const x = new Map([[0, heights[0][0]]]);
  const least: bigint[][] = [];
  for (const [k, coordinate] of x) {
    for (const [i, entry] of vertex.entries()) {
      if (least[i] || !((entry >> k) & 1)) continue;
      least[i] = minus(heights[i][k], coordinate);
      for (const j of elementsOf(entry)) if (!x.has(j)) x.set(j, minus(heights[i][j], least[i]));
    }
  }
  return (i, j) => minus(minus(heights[i][j], x.get(j) as bigint[]), least[i]);
}
