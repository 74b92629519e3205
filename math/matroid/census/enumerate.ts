/**
 * Orderly generation of all matroids. Deleting the last element of a greatest encoding leaves a greatest encoding, so
 * each class arises once: as a single-element extension that is itself greatest.
 */
import { TooLarge } from "../../errors.ts";
import { revlexBits, tableFromRevlex } from "../descriptions/revlex.ts";
import { checkRank } from "../sets.ts";
import type { TableMatroid } from "../table.ts";
import { RevlexSearch } from "./revlex-canonical.ts";

const MAX_SIZE = 9;
/** For rank at most 3, and for the duals of these. */
const MAX_SIZE_IN_LOW_RANK = 11;

const toMarks = (encoding: string): number[] => Array.from(encoding, (mark) => (mark === "0" ? 1 : 0));
const toEncoding = (marks: Iterable<number>): string => Array.from(marks, (mark) => "*0"[mark]).join("");

/** The greatest revlex encoding of each isomorphism class, in ascending order, which is that of polyDB's ids. */
export function* enumerateMatroids(size: number, rank: number): Generator<string> {
  checkRank(size, rank);
  const largest = Math.min(rank, size - rank) <= 3 ? MAX_SIZE_IN_LOW_RANK : MAX_SIZE;
  if (size > largest) throw new TooLarge(`Matroids of this rank are enumerated on at most ${largest} elements`);
  if (rank === 0 || rank === size) return yield "*";
  const search = new RevlexSearch(size, rank);
  if (2 * rank > size) {
    // High ranks have far more extensions to reject. The dual's encoding is the reverse.
    const duals = Array.from(enumerateMatroids(size, size - rank), (dual) => search.greatest(toMarks(dual).reverse()));
    return yield* duals.map(toEncoding).sort();
  }
  for (const parent of enumerateMatroids(size - 1, rank)) {
    yield* greatestExtensions(tableFromRevlex(size - 1, rank, parent), toMarks(parent), search).sort();
  }
  const withoutColoop = "0".repeat(revlexBits(size - 1, rank).length);
  for (const parent of enumerateMatroids(size - 1, rank - 1)) yield withoutColoop + parent;
}

/**
 * The extensions of equal rank. By Crapo's theorem they correspond to the linear subclasses: the sets of
 * hyperplanes that, with two hyperplanes through a coline, hold all through it. The new element lies on just these.
 */
function greatestExtensions(matroid: TableMatroid, parentMarks: number[], search: RevlexSearch): string[] {
  const { size, rank, ranks } = matroid;
  const flatsOfRank = (k: number): number[] =>
    k < 0 ? [] : [...new Set(revlexBits(size, k).flatMap((set) => (ranks[set] === k ? [matroid.closure(set)] : [])))];
  const hyperplanes = flatsOfRank(rank - 1);
  const pencils = flatsOfRank(rank - 2).map((line) => hyperplanes.flatMap((h, i) => ((h & line) === line ? [i] : [])));
  const pencilsOf = hyperplanes.map((_, i) => pencils.filter((pencil) => pencil.includes(i)));
  const spanned = revlexBits(size, rank - 1).map((set) => hyperplanes.indexOf(matroid.closure(set)));
  const marks = Uint8Array.from([...parentMarks, ...spanned.map(() => 1)]);
  const chosen = new Uint8Array(hyperplanes.length);

  /** Adds a hyperplane and all that it forces to `added`, and fails if that takes in one that was passed over. */
  const choose = (first: number, added: number[]): boolean => {
    chosen[first] = 1;
    added.push(first);
    for (const hyperplane of added) {
      for (const pencil of pencilsOf[hyperplane]) {
        if (!pencil.some((other) => other !== hyperplane && chosen[other] === 1)) continue;
        for (const other of pencil) {
          if (chosen[other] === 1) continue;
          if (other < first) return false;
          chosen[other] = 1;
          added.push(other);
        }
      }
    }
    return true;
  };
  const found: string[] = [];
  const branch = (last: number): void => {
    for (const [i, hyperplane] of spanned.entries()) {
      if (hyperplane >= 0) marks[parentMarks.length + i] = chosen[hyperplane];
    }
    // All later branches share the marks up to the last choice. A greatest string stays greatest
    // when its tail is cleared, so if this start is not, none of them is.
    const settled = parentMarks.length + (last < 0 ? 0 : spanned.indexOf(last) + 1);
    if (!search.isGreatest(marks.slice().fill(0, settled))) return;
    if (!marks.includes(1, settled) || search.isGreatest(marks)) found.push(toEncoding(marks));
    for (let next = last + 1; next < hyperplanes.length; next++) {
      if (chosen[next] === 1) continue;
      const added: number[] = [];
      if (choose(next, added)) branch(next);
      for (const hyperplane of added) chosen[hyperplane] = 0;
    }
  };
  branch(-1);
  return found;
}
