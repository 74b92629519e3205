/** The order in which the double description method takes its rows. It changes the time, and never the result. */
import { compareVectors, type IntegerMatrix, transpose } from "../../arithmetic/index.ts";
import { range } from "../../common/range.ts";

/**
 * The lexicographic order keeps the intermediate cones small for degenerate rows. But it makes every row matter when
 * it comes. So points that seem to be in general position are taken from the outside in, and most then change little.
 */
export function insertionOrder(rows: IntegerMatrix): number[] {
  const order = range(rows.length).sort((i, j) => compareVectors(rows[i], rows[j]));
  if (rows.length <= 4 * (rows[0]?.length ?? 0) || rows.some((row) => row[0] <= 0n)) return order;
  const columns = transpose(rows.map(([lead, ...rest]) => rest.map((entry) => Number(entry) / Number(lead))));
  if (columns.some((column) => new Set(column).size < Math.min(rows.length / 2, 50))) return order;
  const distances = rows.map(() => 0);
  for (const column of columns) {
    const mean = column.reduce((sum, entry) => sum + entry) / rows.length;
    const spread = column.reduce((sum, entry) => sum + (entry - mean) ** 2, 0);
    for (const [i, entry] of column.entries()) distances[i] += (entry - mean) ** 2 / spread || 0;
  }
  return order.sort((i, j) => distances[j] - distances[i]);
}
