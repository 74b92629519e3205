import { elementsOf } from "../common/bits.ts";
import { canonicalSetSystem } from "../graph/index.ts";
import { compareTypes, type Type } from "./types.ts";

export interface CanonicalTypes {
  /** Equal for two sets of types exactly when relabelling pseudohyperplanes and sectors carries one to the other. */
  form: string;
  /** The canonical number of each pseudohyperplane, from 0. */
  pseudohyperplanes: number[];
  /** The canonical number of each sector, from 0. */
  sectors: number[];
  /** The number of relabellings that fix the set. */
  groupOrder: bigint;
}

/** The points are the n × d pairs of a pseudohyperplane and a sector; the blocks are rows, columns and types. */
export function canonicalTypes(types: readonly Type[], rank: number): CanonicalTypes {
  const size = types[0].length;
  const rows = types[0].map((_, i) => Array.from({ length: rank }, (_, j) => i * rank + j));
  const columns = rows[0].map((j) => rows.map((row) => row[j]));
  const cells = types.map((type) => {
    const pairs: number[] = [];
    for (let i = 0; i < size; i++) for (const j of elementsOf(type[i])) pairs.push(i * rank + j);
    return pairs;
  });
  const blocks = [...rows, ...columns, ...cells];
  const blockColours = blocks.map((_, b) => (b < size ? 0 : b < size + rank ? 1 : 2));
  const { blockLabelling, groupOrder } = canonicalSetSystem({ points: size * rank, blocks, blockColours });
  const pseudohyperplanes = blockLabelling.slice(0, size);
  const sectors = blockLabelling.slice(size, size + rank).map((label) => label - size);
  const relabelled = types.map((type) => {
    const image = [...type];
    for (let i = 0; i < size; i++) {
      image[pseudohyperplanes[i]] = elementsOf(type[i]).reduce((mask, j) => mask | (1 << sectors[j]), 0);
    }
    return image;
  });
  return { form: `${rank}:${relabelled.sort(compareTypes).join(";")}`, pseudohyperplanes, sectors, groupOrder };
}
