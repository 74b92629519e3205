/**
 * One search key of all objects, in memory. Each value is replaced by its rank among the distinct values. The ranks
 * are also kept bit by bit, so that a comparison handles 32 objects at a time (O'Neil and Quass's bit-sliced index).
 */
import { countBits } from "../../math/common/bits.ts";
import type { Deadline } from "../common/deadline.ts";
import { classOf, compareStrings, type Scalar } from "../language/values.ts";
import { decodeKey, encodeKey } from "../stores/keys.ts";
import type { Key, KeyFilter } from "../stores/store.ts";

type Ranks = Uint8Array | Uint16Array | Uint32Array;

/** A range of objects, measured in 32-bit words with one bit an object. */
export interface Words {
  from: number;
  length: number;
}

const ENTRY_OVERHEAD = 48;
/** A `$in` with up to this many values compares bit slices for each. A longer one looks up each object's rank. */
const FEW = 6;

export class KeyColumn {
  readonly bytes: number;

  constructor(
    private readonly keys: string[],
    private readonly exact: boolean,
    private readonly ranks: Ranks,
    /** `slices[b]` holds bit `b` of every rank. */
    private readonly slices: Int32Array[],
  ) {
    this.bytes =
      ranks.byteLength +
      slices.reduce((sum, slice) => sum + slice.byteLength, 0) +
      keys.reduce((sum, key) => sum + key.length + ENTRY_OVERHEAD, 0);
  }

  /** One bit for each object, set if it passes the test. The caller must clear the bits past the last object. */
  select(filter: Extract<KeyFilter, { key: Key }>, words: Words): Int32Array {
    if (filter.kind === "class")
      return this.between(this.rankOf(`${filter.class}`), this.rankOf(`${filter.class + 1}`), words);
    if (filter.kind === "in")
      return this.oneOf(
        filter.values.map(encodeKey).flatMap((key) => (this.keys[this.rankOf(key)] === key ? [this.rankOf(key)] : [])),
        words,
      );
    const key = encodeKey(filter.value);
    const kind = classOf(filter.value);
    const passes = this.keys[this.rankOf(key)] === key && (filter.comparison === "$gt" || filter.comparison === "$lte");
    const cut = this.rankOf(key) + Number(passes);
    return filter.comparison.startsWith("$g")
      ? this.between(cut, this.rankOf(`${kind + 1}`), words)
      : this.between(this.rankOf(`${kind}`), cut, words);
  }

  /** The values of the selected objects, ascending, each with its frequency. */
  tally(selected: Int32Array): [Scalar, number][] {
    const { ranks } = this;
    const counts = new Uint32Array(this.keys.length);
    for (let word = 0; word < selected.length; word++) {
      const last = 32 * word + 31;
      for (let bits = selected[word]; bits !== 0; bits &= bits - 1) counts[ranks[last - Math.clz32(bits & -bits)]]++;
    }
    const tally: [Scalar, number][] = [];
    for (const [rank, count] of counts.entries())
      if (count > 0) tally.push([decodeKey(this.keys[rank], this.exact), count]);
    return tally;
  }

  /** How many keys are less than this one. */
  private rankOf(key: string): number {
    let [low, high] = [0, this.keys.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compareStrings(this.keys[middle], key) < 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The objects with at least this rank. Bits are compared from the lowest up, so the highest that differs decides. */
  private atLeast(rank: number, { from, length }: Words): Int32Array {
    const bits = new Int32Array(length);
    if (rank >= this.keys.length) return bits;
    bits.fill(-1);
    for (const [b, slice] of rank === 0 ? [] : this.slices.entries()) {
      if ((rank >> b) & 1) for (let i = 0; i < length; i++) bits[i] &= slice[from + i];
      else for (let i = 0; i < length; i++) bits[i] |= slice[from + i];
    }
    return bits;
  }

  private between(low: number, high: number, words: Words): Int32Array {
    const bits = this.atLeast(low, words);
    if (high >= this.keys.length) return bits;
    const beyond = this.atLeast(high, words);
    for (let i = 0; i < bits.length; i++) bits[i] &= ~beyond[i];
    return bits;
  }

  private equalTo(rank: number, { from, length }: Words): Int32Array {
    const bits = new Int32Array(length).fill(-1);
    for (const [b, slice] of this.slices.entries()) {
      const flip = (rank >> b) & 1 ? 0 : -1;
      for (let i = 0; i < length; i++) bits[i] &= slice[from + i] ^ flip;
    }
    return bits;
  }

  private oneOf(wanted: number[], words: Words): Int32Array {
    if (wanted.length === 1) return this.equalTo(wanted[0], words);
    const bits = new Int32Array(words.length);
    if (wanted.length <= FEW) {
      for (const other of wanted.map((rank) => this.equalTo(rank, words)))
        for (let i = 0; i < bits.length; i++) bits[i] |= other[i];
      return bits;
    }
    const listed = new Uint8Array(this.keys.length);
    for (const rank of wanted) listed[rank] = 1;
    const ranks = this.ranks.subarray(32 * words.from, 32 * (words.from + words.length));
    for (let i = 0; i < ranks.length; i++) bits[i >> 5] |= listed[ranks[i]] << (i & 31);
    return bits;
  }
}

export class KeyColumnBuilder {
  /** A number for each distinct key, in the order of first appearance. Undefined once the column passes its budget. */
  private numbers: Map<string, number> | undefined = new Map();
  private codes: Ranks = new Uint8Array(0);
  private length = 0;
  private keyBytes = 0;

  constructor(
    private readonly size: number,
    private readonly exact: boolean,
    private readonly budget: number,
  ) {}

  append(rows: string[][], column: number): void {
    const { numbers } = this;
    if (!numbers) return;
    if (this.length === 0) this.codes = new Uint8Array(this.size);
    for (const row of rows) {
      let code = numbers.get(row[column]);
      if (code === undefined) {
        code = numbers.size;
        numbers.set(row[column], code);
        this.keyBytes += row[column].length + ENTRY_OVERHEAD;
        if (code === 2 ** 8 || code === 2 ** 16)
          this.codes = code === 2 ** 8 ? Uint16Array.from(this.codes) : Uint32Array.from(this.codes);
      }
      this.codes[this.length++] = code;
    }
    if (this.keyBytes + this.codes.byteLength > this.budget)
      [this.numbers, this.codes] = [undefined, new Uint8Array(0)];
  }

  async finish(pacing: Deadline): Promise<KeyColumn | undefined> {
    const { numbers, codes } = this;
    if (!numbers) return undefined;
    const keys = await sortWithPauses([...numbers.keys()], pacing);
    const rankOfCode = new Uint32Array(keys.length);
    for (const [rank, key] of keys.entries()) rankOfCode[numbers.get(key) as number] = rank;
    const slices = Array.from(
      { length: 32 - Math.clz32(keys.length - 1) },
      () => new Int32Array(Math.ceil(codes.length / 32)),
    );
    for (let i = 0; i < codes.length; i++) {
      const rank = rankOfCode[codes[i]];
      codes[i] = rank;
      for (let b = 0; b < slices.length; b++) slices[b][i >> 5] |= ((rank >> b) & 1) << (i & 31);
      if (i % 16384 === 0 && pacing.due) await pacing.pause();
    }
    return new KeyColumn(keys, this.exact, codes, slices);
  }
}

/** A merge sort that lets other requests in while it runs. */
async function sortWithPauses(keys: string[], pacing: Deadline): Promise<string[]> {
  if (pacing.due) await pacing.pause();
  if (keys.length <= 2048) return keys.sort(compareStrings);
  const left = await sortWithPauses(keys.slice(0, keys.length >> 1), pacing);
  const right = await sortWithPauses(keys.slice(keys.length >> 1), pacing);
  let [i, j] = [0, 0];
  return pacing.map(keys, () =>
    j === right.length || (i < left.length && compareStrings(left[i], right[j]) <= 0) ? left[i++] : right[j++],
  );
}

export function countSelected(words: Int32Array): number {
  let count = 0;
  for (let i = 0; i < words.length; i++) count += countBits(words[i]);
  return count;
}
