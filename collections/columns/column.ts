/**
 * One property of some consecutive objects: its distinct values once, as JSON text, and a code for each object.
 *
 * A column is one array of bytes, so that it is stored and passed between threads as it is. It holds a header of four
 * numbers, where each value's text ends, the bit slices, the codes and the texts.
 */
import { lowestBit } from "../../math/common/bits.ts";
import type { Json } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import { addRows, allRows, type Codes, keepRows, type RowSet, removeRows, rowsWithCodes } from "./bits.ts";

/** The texts for an object without the property, and for one whose value has not been computed yet. */
export const [MISSING, UNKNOWN] = ["", "?"];

const HEADER = 16;
/** Past these limits, merging the columns of segments would save little work and take much memory. */
const MOST_MERGED = { values: 16_384, bytes: 4 * 1024 * 1024 };
/** A merged column with at most this many values has bit slices. */
export const MOST_SLICED = 1024;
/** Up to this many ranges of codes are found faster in the slices than in the codes. */
const FEW_RANGES = 4;

/** In brackets, so that the parser sees a large integer that stands alone. */
export const parseValue = (text: string): Json | undefined => (parseOwnJson(`[${text}]`) as Json[])[0];

const codeWidth = (distinct: number): number => (distinct <= 256 ? 1 : 2);

export class Column {
  readonly size: number;
  readonly distinct: number;
  /** Tells the merged columns of one process apart. That of a segment has 0. */
  readonly serial: number;
  readonly codes: Uint8Array | Uint16Array;
  readonly texts: Buffer;
  private readonly ends: Uint32Array;
  /** `slices[b]` holds bit `b` of each code, so a comparison takes 32 objects at a time (O'Neil and Quass). */
  private readonly slices: Int32Array[] = [];

  constructor(readonly bytes: Uint8Array) {
    const { buffer } = bytes;
    const [size, distinct, sliceCount, serial] = new Uint32Array(buffer, 0, 4);
    [this.size, this.distinct, this.serial] = [size, distinct, serial];
    this.ends = new Uint32Array(buffer, HEADER, distinct);
    let at = HEADER + 4 * distinct;
    for (const words = Math.ceil(size / 32); this.slices.length < sliceCount; at += 4 * words)
      this.slices.push(new Int32Array(buffer, at, words));
    this.codes = new (codeWidth(distinct) === 1 ? Uint8Array : Uint16Array)(buffer as ArrayBuffer, at, size);
    this.texts = Buffer.from(buffer, at + this.codes.byteLength);
  }

  static of(texts: string[]): Column {
    const dictionary = new Map<string, number>();
    const codes = texts.map((text) => codeIn(dictionary, text));
    const column = Column.withValues([...dictionary.keys()], codes.length);
    column.codes.set(codes);
    return column;
  }

  /** One column, which threads share, for several segments. Undefined if they have too many different values. */
  static merge(parts: Iterable<Column>, size: number, serial: number): Column | undefined {
    const dictionary = new Map<string, number>();
    const seen: { codes: Column["codes"]; merged: number[] }[] = [];
    let bytes = 0;
    for (const part of parts) {
      const merged = part.values().map((text) => {
        if (!dictionary.has(text)) bytes += text.length;
        return codeIn(dictionary, text);
      });
      if (dictionary.size > MOST_MERGED.values || bytes > MOST_MERGED.bytes) return undefined;
      seen.push({ codes: part.codes.slice(), merged });
    }
    const values = [...dictionary.keys()];
    const isSliced = values.length <= MOST_SLICED;
    // With the numbers in order, a comparison selects one range of codes. No answer depends on this order.
    const magnitudes = values.map((text) => (isSliced && Number(text.replaceAll('"', ""))) || 0);
    const order = [...values.keys()].sort((a, b) => magnitudes[a] - magnitudes[b]);
    const ranks: number[] = [];
    for (const [rank, code] of order.entries()) ranks[code] = rank;
    const sliceCount = isSliced ? 32 - Math.clz32(values.length - 1) : 0;
    const column = Column.withValues(
      order.map((code) => values[code]),
      size,
      serial,
      sliceCount,
    );
    let start = 0;
    for (const { codes, merged } of seen) {
      recode(
        codes,
        Uint16Array.from(merged, (code) => ranks[code]),
        column.codes.subarray(start),
      );
      start += codes.length;
    }
    for (const [bit, slice] of column.slices.entries()) fillSlice(slice, column.codes, bit);
    return column;
  }

  /** A column whose codes and slices are still to be filled in. */
  private static withValues(values: string[], size: number, serial = 0, sliceCount = 0): Column {
    const texts = values.reduce((sum, text) => sum + Buffer.byteLength(text), 0);
    const slices = 4 * sliceCount * Math.ceil(size / 32);
    const length = HEADER + 4 * values.length + slices + size * codeWidth(values.length) + texts;
    const buffer = serial > 0 ? new SharedArrayBuffer(length) : new ArrayBuffer(length);
    new Uint32Array(buffer, 0, 4).set([size, values.length, sliceCount, serial]);
    const column = new Column(new Uint8Array(buffer));
    for (const [code, text] of values.entries())
      column.ends[code] = column.startOf(code) + column.texts.write(text, column.startOf(code));
    return column;
  }

  value(code: number): string {
    return this.texts.toString("utf8", this.startOf(code), this.ends[code]);
  }

  values(): string[] {
    return Array.from({ length: this.distinct }, (_, code) => this.value(code));
  }

  /** Those of the rows whose code has a 1 in `wanted`. */
  rowsWith(wanted: Uint8Array, rows: RowSet): RowSet {
    const edges: number[] = [];
    for (let code = 0; code < this.distinct; code++) if (wanted[code] !== edges.length % 2) edges.push(code);
    if (edges.length === 0) return new Int32Array(rows.length);
    if (this.slices.length === 0 || edges.length > 2 * FEW_RANGES) return rowsWithCodes(rows, this.codes, wanted);
    const [found, ...others] = edges.map((edge) => this.atLeast(edge));
    for (const [i, other] of others.entries()) (i % 2 === 0 ? removeRows : addRows)(found, other);
    return keepRows(found, rows);
  }

  /** Bits are compared from the lowest 1 of the code up, so the highest that differs decides. */
  private atLeast(code: number): RowSet {
    if (code === 0) return allRows(this.size);
    const rows = this.slices[lowestBit(code)].slice();
    for (let bit = lowestBit(code) + 1; bit < this.slices.length; bit++)
      ((code >> bit) & 1 ? keepRows : addRows)(rows, this.slices[bit]);
    return rows;
  }

  private startOf(code: number): number {
    return code === 0 ? 0 : this.ends[code - 1];
  }
}

function codeIn(dictionary: Map<string, number>, text: string): number {
  return dictionary.get(text) ?? dictionary.set(text, dictionary.size).size - 1;
}

function recode(from: Codes, newCodes: Uint16Array, to: Codes): void {
  for (let row = 0; row < from.length; row++) to[row] = newCodes[from[row]];
}

function fillSlice(slice: Int32Array, codes: Codes, bit: number): void {
  for (let i = 0; i < slice.length; i++) {
    let bits = 0;
    for (let row = Math.min(32 * i + 32, codes.length) - 1; row >= 32 * i; row--)
      bits = (bits << 1) | ((codes[row] >> bit) & 1);
    slice[i] = bits;
  }
}
