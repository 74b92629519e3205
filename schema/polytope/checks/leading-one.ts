import type { Json, JsonObject } from "../../json.ts";

/**
 * Homogeneous rows start with 1, or with 0 for a ray. A zero row, differing scales, or several points among rays that
 * have only 0 and 1 are what ordinary coordinates look like. What polymake or a reader wrote states its dimension.
 */
export function lacksLeadingOne(document: JsonObject): string | undefined {
  if (document.CONE_AMBIENT_DIM !== undefined) return undefined;
  return ["POINTS", "VERTICES"].find((name) => {
    const value = document[name];
    const rows = (Array.isArray(value) ? value : []).filter((row): row is Json[] => Array.isArray(row));
    const firsts = rows.map(([first]) => Number(first));
    if (firsts.every((first) => first === 1)) return false;
    if (rows.some((row) => row.every((entry) => Number(entry) === 0))) return true;
    if (firsts.some((first) => first !== 0 && first !== 1)) return new Set(firsts).size > 1 || firsts[0] < 0;
    const isZeroOne = rows.every((row) => row.every((entry) => Number(entry) === 0 || Number(entry) === 1));
    return isZeroOne && firsts.filter((first) => first === 1).length > 1;
  });
}
