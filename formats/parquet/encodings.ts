/**
 * The encodings of a page's values, read one value at a time. A few bytes can stand for billions of values, and other
 * programs write pages with many millions, so a page is never decoded as a whole, as hyparquet would do.
 */
import type { Encoding, SchemaElement } from "hyparquet";
import { deltaBinaryUnpack } from "hyparquet/src/delta.js";
import { FileError } from "../file-error.ts";
import { damaged, decoding, Input, stated } from "./input.ts";

/** A value of one of Parquet's physical types. */
export type Raw = boolean | number | bigint | Buffer;
export type Next<T> = () => T;

/** Is told beforehand of memory that the page needs, and of bytes that an encoding expands to. */
export interface Budget {
  hold(bytes: number): void;
  unpack(bytes: number): void;
}

export const bitWidth = (highest: number): number => 32 - Math.clz32(highest);

/** Numbers of `width` bits each, without gaps. */
function bitPacked(bytes: Buffer, width: number): Next<number> {
  const modulus = 2 ** width;
  let bit = 0;
  return () => {
    const [start, shift] = [Math.floor(bit / 8), bit % 8];
    const length = (shift + width + 7) >> 3;
    if (start + length > bytes.length) throw damaged("a page has too few values");
    bit += width;
    return width === 0 ? 0 : Math.floor(bytes.readUIntLE(start, length) / (1 << shift)) % modulus;
  };
}

/** The encoding of levels and of a dictionary's codes: runs of one number alternate with runs of packed numbers. */
export function runs(bytes: Buffer, width: number): Next<number> {
  if (width > 32) throw damaged("a page has codes of more than 32 bits");
  const input = new Input(bytes);
  let [left, repeated] = [0, 0];
  let packed: Next<number> | undefined;
  return () => {
    while (left === 0) {
      const header = input.varint();
      const [count, isPacked] = [Math.floor(header / 2), header % 2 === 1];
      left = isPacked ? 8 * count : count;
      // Some writers leave out the padding of the last run.
      const run = input.take(isPacked ? Math.min(count * width, bytes.length - input.offset) : (width + 7) >> 3);
      packed = isPacked ? bitPacked(run, width) : undefined;
      if (!isPacked && width > 0) repeated = run.readUIntLE(0, run.length);
    }
    left--;
    return packed ? packed() : repeated;
  };
}

const truthValues =
  (bits: Next<number>): Next<boolean> =>
  () =>
    bits() === 1;

const WIDTHS: Record<string, number | undefined> = { INT32: 4, INT64: 8, INT96: 12, FLOAT: 4, DOUBLE: 8 };
const widthOf = ({ type, type_length }: SchemaElement): number =>
  WIDTHS[`${type}`] ?? stated(type_length, "the length of a column's values");

function plain(bytes: Buffer, element: SchemaElement): Next<Raw> {
  const input = new Input(bytes);
  const { view } = input;
  switch (element.type) {
    case "BOOLEAN":
      return truthValues(bitPacked(bytes, 1));
    case "INT32":
      return () => view.getInt32(input.skip(4), true);
    case "INT64":
      return () => view.getBigInt64(input.skip(8), true);
    case "FLOAT":
      return () => view.getFloat32(input.skip(4), true);
    case "DOUBLE":
      return () => view.getFloat64(input.skip(8), true);
    case "BYTE_ARRAY":
      return () => input.takeSized();
    default:
      return () => input.take(widthOf(element));
  }
}

/** Integers by their differences. What comes after them is found only at their end, so they are decoded at once. */
function deltas(input: Input, isLong: boolean, budget: Budget): Next<number | bigint> {
  const start = input.offset;
  const [blockSize, miniblocks, count] = [input.varint(), input.varint(), input.varint()];
  if (!(blockSize > 0 && blockSize <= 2 ** 20 && (blockSize / miniblocks) % 8 === 0))
    throw damaged("a page has blocks of an impossible size");
  budget.unpack(count);
  budget.hold(8 * count);
  input.offset = start;
  const values = isLong ? new BigInt64Array(count) : new Int32Array(count);
  decoding("a page", () => deltaBinaryUnpack(input, count, values));
  let at = 0;
  return () => {
    if (at === count) throw damaged("a page has too few values");
    return values[at++];
  };
}

/** Strings after all their lengths. */
function lengthsFirst(input: Input, budget: Budget): Next<Buffer> {
  const length = deltas(input, false, budget);
  return () => input.take(Number(length()));
}

/** Strings that each share a start with the one before. */
function sharedPrefixes(input: Input, budget: Budget): Next<Buffer> {
  const [prefixLength, suffix] = [deltas(input, false, budget), lengthsFirst(input, budget)];
  let last: Buffer = Buffer.alloc(0);
  return () => {
    const prefix = new Input(last).take(Number(prefixLength()));
    budget.unpack(prefix.length);
    last = Buffer.concat([prefix, suffix()]);
    return last;
  };
}

/** The first bytes of all values come first, then their second bytes, and so on. */
function interleaved(bytes: Buffer, width: number, budget: Budget): Buffer {
  const count = bytes.length / width;
  if (!Number.isInteger(count)) throw damaged("a page ends within a value");
  budget.hold(bytes.length);
  return Buffer.alloc(bytes.length).map((_, i) => bytes[(i % width) * count + Math.floor(i / width)]) as Buffer;
}

export function rawValues(bytes: Buffer, encoding: Encoding, element: SchemaElement, budget: Budget): Next<Raw> {
  const [input, { type }] = [new Input(bytes), element];
  if (encoding === "PLAIN") return plain(bytes, element);
  if (encoding === "RLE" && type === "BOOLEAN") return truthValues(runs(input.takeSized(), 1));
  if (encoding === "BYTE_STREAM_SPLIT") return plain(interleaved(bytes, widthOf(element), budget), element);
  if (encoding === "DELTA_BINARY_PACKED" && (type === "INT32" || type === "INT64"))
    return deltas(input, type === "INT64", budget);
  if (encoding === "DELTA_LENGTH_BYTE_ARRAY" && type === "BYTE_ARRAY") return lengthsFirst(input, budget);
  if (encoding === "DELTA_BYTE_ARRAY" && type?.endsWith("BYTE_ARRAY")) return sharedPrefixes(input, budget);
  throw new FileError(`it has values of the type ${type} in ${encoding ?? "an unknown"} encoding, which is not read`);
}
