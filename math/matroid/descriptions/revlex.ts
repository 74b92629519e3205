/** The revlex encoding has a character for each subset whose size is the rank: `*` for a basis, else `0`. */
import { binomial } from "../../arithmetic/index.ts";
import { bitMaskOf } from "../../common/bits.ts";
import { InvalidObject } from "../../errors.ts";
import type { Matroid } from "../matroid.ts";
import { checkRank, revlexSubsets } from "../sets.ts";
import { keptBySize } from "../subset-table.ts";
import { TableMatroid } from "../table.ts";
import { fromCheckedBases } from "./from-bases.ts";

const property = "REVLEX_BASIS_ENCODING";
const SMALL = 12;

/** `revlexSubsets` as bit masks, for at most 12 elements. */
export const revlexBits = keptBySize((size, rank): readonly number[] => revlexSubsets(size, rank).map(bitMaskOf));

/** For at most 12 elements, and without any check. */
export function tableFromRevlex(size: number, rank: number, encoding: string): TableMatroid {
  const bases = revlexBits(size, rank).filter((_, i) => encoding[i] === "*");
  return TableMatroid.fromBases(size, rank, bases);
}

export function matroidFromRevlex(size: number, rank: number, encoding: string): Matroid {
  checkRank(size, rank);
  const length = size <= SMALL ? revlexBits(size, rank).length : binomial(size, rank);
  if (encoding.length !== Number(length)) {
    const message = `${property} has ${length} characters for rank ${rank} on ${size} elements, not ${encoding.length}`;
    throw new InvalidObject(message, { property });
  }
  const position = encoding.search(/[^*0]/);
  if (position >= 0) {
    const message = `${property} consists of "*" and "0", but has "${encoding[position]}" at position ${position}`;
    throw new InvalidObject(message, { property, witness: { position } });
  }
  if (size <= SMALL && encoding.includes("*")) {
    const table = tableFromRevlex(size, rank, encoding);
    if (table.isMatroid()) return table;
  }
  const bases = revlexSubsets(size, rank).filter((_, i) => encoding[i] === "*");
  return fromCheckedBases(size, bases, property);
}

export function revlexEncoding(matroid: Matroid): string {
  const { size, rank } = matroid;
  if (matroid instanceof TableMatroid && size <= SMALL) {
    const [star, zero] = ["*".charCodeAt(0), "0".charCodeAt(0)];
    return String.fromCharCode(...revlexBits(size, rank).map((set) => (matroid.ranks[set] === rank ? star : zero)));
  }
  // Taking complements reverses the order.
  const low = matroid.lowSide;
  const marks = revlexSubsets(size, low.rank).map((set) => (low.rankOf(set) === low.rank ? "*" : "0"));
  return (low === matroid ? marks : marks.reverse()).join("");
}
