import { countBits, elementsOf } from "../common/bits.ts";
import { InvalidObject, TooLarge } from "../errors.ts";

/**
 * An (n, d)-type: for each of n pseudohyperplanes, the nonempty set of its d sectors in which a cell lies. Sector j
 * is bit j − 1. A type is also a subgraph of K(n, d), and so a set of vertices of a product of two simplices.
 */
export type Type = readonly number[];

/** A type as people write it: lists of sectors, numbered from 1. */
export type WrittenType = readonly (readonly number[])[];

export const MAX_RANK = 30;
const MAX_TYPES = 250_000;
const MAX_ENTRIES = 4_000_000;

export function checkRank(rank: number): void {
  if (rank > MAX_RANK) throw new TooLarge(`The rank would be ${rank}; the limit is ${MAX_RANK}`);
}

export function checkCount(types: number, size: number): void {
  if (types <= MAX_TYPES && types * size <= MAX_ENTRIES) return;
  throw new TooLarge(`The types pass the limit of ${MAX_TYPES}, or of ${MAX_ENTRIES} entries in all`);
}

export const allSectors = (rank: number): number => 2 ** rank - 1;
export const isSingleton = (mask: number): boolean => (mask & (mask - 1)) === 0;
export const support = (type: Type): number => type.reduce((union, entry) => union | entry, 0);
export const keyOf = (type: Type): string => type.join();
export const writeType = (type: Type): number[][] => type.map((entry) => elementsOf(entry).map((bit) => bit + 1));

/** The short notation of the literature, such as (12, 3, 13). */
export function showType(type: Type): string {
  const separator = support(type) < 2 ** 9 ? "" : " ";
  return `(${writeType(type)
    .map((entry) => entry.join(separator))
    .join(", ")})`;
}

/** Checks that a list holds distinct types of one length. The rank is the largest sector that occurs. */
export function readTypes(written: readonly WrittenType[], property: string): { types: Type[]; rank: number } {
  const size = written[0]?.length ?? 0;
  if (size === 0) throw new InvalidObject(`${property} needs a type with at least one entry`, { property });
  checkCount(written.length, size);
  const seen = new Set<string>();
  let rank = 0;
  const types = written.map((entries, k) => {
    const fault = (what: string): InvalidObject =>
      new InvalidObject(`${property}[${k}] ${what}`, { property, witness: { type: entries } });
    if (entries.length !== size) throw fault(`has ${entries.length} entries, but the first type has ${size}`);
    const type = entries.map((sectors) => {
      if (sectors.length === 0) throw fault("has an empty entry");
      let mask = 0;
      for (const sector of sectors) {
        if (!Number.isInteger(sector) || sector < 1) throw fault(`has the sector ${sector}; they are numbered from 1`);
        checkRank(sector);
        rank = Math.max(rank, sector);
        mask |= 1 << (sector - 1);
      }
      return mask;
    });
    if (seen.size === seen.add(keyOf(type)).size) throw fault(`repeats the type ${showType(type)}`);
    return type;
  });
  return { types, rank };
}

export function compareTypes(a: Type, b: Type): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** The classes of the sectors that occur, where two are linked if an entry holds both. */
export function components(type: Type): number[] {
  const parts: number[] = [];
  for (const entry of type) {
    let merged = entry;
    let kept = 0;
    for (const part of parts) {
      if (part & entry) merged |= part;
      else parts[kept++] = part;
    }
    parts[kept] = merged;
    parts.length = kept + 1;
  }
  return parts;
}

export const isTope = (type: Type): boolean => type.every(isSingleton);
export const isVertex = (type: Type, rank: number): boolean => components(type)[0] === allSectors(rank);

/** Whether the subgraph of K(n, d) has no cycle, which makes the cell in the product a simplex. */
export function isForest(type: Type): boolean {
  let excess = 0;
  for (const entry of type) excess += countBits(entry & (entry - 1));
  return excess + components(type).length === countBits(support(type));
}

/** Exchanges the roles of pseudohyperplanes and sectors. */
export function transposeType(type: Type, rank: number): Type {
  const columns = new Array<number>(rank).fill(0);
  for (const [i, entry] of type.entries()) for (const j of elementsOf(entry)) columns[j] |= 1 << i;
  return columns;
}
