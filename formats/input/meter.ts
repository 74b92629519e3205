/**
 * The one bound on what readers hold. A file's length does not give it: four bytes can spell a list, and thirty a
 * matrix with millions of zeros. So a reader tells its file's meter what it is about to build, and the meter throws
 * before the memory is taken.
 */
import { getHeapStatistics } from "node:v8";
import { MAX_VALUES } from "../../schema/json-text.ts";
import { FileError } from "../file-error.ts";

/** The other half is for the process itself, and for the third of the heap that a server's other requests share. */
export const MAX_READING_MEMORY = Math.floor(getHeapStatistics().heap_size_limit / 2);

/** Bytes of heap in V8, rounded up. `test/formats/memory.long.test.ts` compares the sums with the real heap. */
export const COST = {
  /** A place in a list, with the room that the list keeps for growing. */
  slot: 12,
  /** A string without its characters. Strings of one character are shared, and cost nothing. */
  string: 32,
  /** A character, as it is read and again in the JSON text of its object. */
  character: 4,
  /** A number or name of a text format, in the two or three lists that it passes through. */
  entry: 56,
  /** A row of a text format, likewise. A list that grows starts with room for 17 entries. */
  row: 400,
  /** A member of an object, a map or a set. A new key also makes V8 describe a new shape of object. */
  member: 200,
  /** A part that was cut from a text, by splitting it or by replacing something in it. */
  piece: 72,
  /** An object of the file without its content, or the error in its place. */
  item: 500,
};

export const TOO_MANY_VALUES = `the object passes the limit of ${MAX_VALUES} values`;

export class Meter {
  /** The reader sets this, so that a refusal names its place. */
  line: () => number | undefined = () => undefined;
  /** The bytes of the objects that are being read, and have not been handed over. */
  taken = 0;
  private kept = 0;
  private scratch = 0;
  private peak = 0;
  private unpacked = 0;

  /**
   * `onPeak` gets the total whenever it is higher than before, and `onUnpack` the sum of all that `unpack` was told.
   * Both may throw to end the reading.
   */
  constructor(
    private readonly onPeak: (bytes: number) => void = () => undefined,
    private readonly onUnpack: (bytes: number) => void = () => undefined,
  ) {}

  /** Counts bytes that are about to be decompressed, in a format that has a compression of its own. */
  unpack(bytes: number): void {
    this.unpacked += bytes;
    this.onUnpack(this.unpacked);
  }

  /** Counts memory until `release`. */
  take(bytes: number): void {
    this.taken += bytes;
    this.check();
  }

  /** Gives back all that was taken, or all but `remaining` bytes. */
  release(remaining = 0): void {
    this.taken = remaining;
  }

  /** Counts memory that outlasts `release`. A negative number gives it back. */
  keep(bytes: number): void {
    this.kept += bytes;
    this.check();
  }

  /** Counts the memory for taking one line apart, in place of that for the line before. */
  setScratch(bytes: number): void {
    this.scratch = bytes;
    this.check();
  }

  private check(): void {
    const total = this.kept + this.taken + this.scratch;
    if (total <= this.peak) return;
    if (total > MAX_READING_MEMORY)
      throw new FileError(
        `it passes the limit of ${Math.floor(MAX_READING_MEMORY / 2 ** 20)} MB of memory for reading, which is half of Node's heap`,
        this.line(),
      );
    this.peak = total;
    this.onPeak(total);
  }
}

/** Counts the values of one object against their limit, and their memory on the file's meter. */
export class ValueCount {
  private values = 0;
  private readonly meter: Meter;

  constructor(meter: Meter) {
    this.meter = meter;
  }

  add(values: number, bytes: number): void {
    this.values += values;
    if (this.values > MAX_VALUES) throw new FileError(TOO_MANY_VALUES, this.meter.line());
    this.meter.take(bytes);
  }
}

/** How often a global pattern matches, without a list of the matches. */
export function countMatches(text: string, pattern: RegExp): number {
  let count = 0;
  for (pattern.lastIndex = 0; pattern.test(text); ) count++;
  return count;
}
