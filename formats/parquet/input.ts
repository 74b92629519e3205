/** Reads the bytes of a page or a header in order, and trusts no length that they state. */
import { FileError } from "../file-error.ts";

export const damaged = (cause: string): FileError => new FileError(`the Parquet data is damaged: ${cause}`);

/** A number of bytes, values or rows that the file states. */
export function stated(value: unknown, what: string): number {
  const count = typeof value === "bigint" ? Number(value) : (value as number);
  if (!Number.isSafeInteger(count) || count < 0) throw damaged(`${what} is missing or negative`);
  return count;
}

/** Calls a decoder of a library, whose errors all mean that its input is bad. */
export function decoding<T>(what: string, decode: () => T): T {
  try {
    return decode();
  } catch {
    throw damaged(`${what} cannot be decoded`);
  }
}

/** hyparquet's decoders take this too, and move its `offset`. */
export class Input {
  readonly view: DataView;
  offset = 0;

  constructor(readonly bytes: Buffer) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Passes over some bytes, and returns where they start. */
  skip(length: number): number {
    if (!(length >= 0 && this.offset + length <= this.bytes.length)) throw damaged("a page or a header ends too soon");
    this.offset += length;
    return this.offset - length;
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.skip(length), this.offset);
  }

  /** Bytes that come after their length. */
  takeSized(): Buffer {
    return this.take(this.view.getUint32(this.skip(4), true));
  }

  rest(): Buffer {
    return this.take(this.bytes.length - this.offset);
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  varint(): number {
    let value = 0;
    for (let scale = 1; scale <= 2 ** 63; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
    throw damaged("a number has too many bytes");
  }
}

const Thrift = { true: 1, false: 2, byte: 3, i16: 4, i64: 6, double: 7, binary: 8, list: 9, struct: 12 };
const MAX_THRIFT_DEPTH = 20;

/**
 * Passes over a header or a footer, which are in Thrift's compact protocol, and counts its values. hyparquet makes
 * room for a list before it reads the entries, so it is only given what has come through here.
 */
export function countThriftValues(input: Input, type = Thrift.struct, depth = 0): number {
  if (depth > MAX_THRIFT_DEPTH) throw damaged("a header is nested too deeply");
  let count = 1;
  if (type === Thrift.struct)
    for (let field = input.byte(); field & 15; field = input.byte()) {
      if (field >> 4 === 0) input.varint();
      // The type of a field that is true or false is its value.
      count += (field & 15) <= Thrift.false ? 1 : countThriftValues(input, field & 15, depth + 1);
    }
  else if (type === Thrift.list) {
    const header = input.byte();
    for (let left = header >> 4 === 15 ? input.varint() : header >> 4; left > 0; left--)
      count += countThriftValues(input, header & 15, depth + 1);
  } else if (type >= Thrift.true && type <= Thrift.byte) input.skip(1);
  else if (type >= Thrift.i16 && type <= Thrift.i64) input.varint();
  else if (type === Thrift.double) input.skip(8);
  else if (type === Thrift.binary) input.skip(input.varint());
  else throw damaged("a header has a value of an unknown type");
  return count;
}
