/** Undoes the compression of a page. No decoder may give more bytes than the page's header has announced. */
import { brotliDecompressSync, gunzipSync } from "node:zlib";
import { type CompressionCodec, snappyUncompress } from "hyparquet";
import { ZSTDDecoder } from "zstddec";
import { FileError } from "../file-error.ts";
import { asBuffer } from "../input/spool.ts";
import { damaged, decoding } from "./input.ts";

/** Node 20 has no zstd. This is the reference decoder in WebAssembly, which stops where its output is full. */
const zstd = new ZSTDDecoder();

/** Writers aim at 1 to 100 MB. The decoder of zstd could not hold gigabytes. */
const MAX_PAGE_MB = 512;

export const loadZstd = (): Promise<void> => zstd.init();

const DECODERS: Partial<Record<CompressionCodec, (bytes: Buffer, length: number) => Uint8Array>> = {
  UNCOMPRESSED: (bytes) => bytes,
  GZIP: (bytes, maxOutputLength) => gunzipSync(bytes, { maxOutputLength }),
  BROTLI: (bytes, maxOutputLength) => brotliDecompressSync(bytes, { maxOutputLength }),
  ZSTD: (bytes, length) => zstd.decode(bytes, length),
  SNAPPY(bytes, length) {
    const output = new Uint8Array(length);
    snappyUncompress(bytes, output);
    return output;
  },
};

export function uncompressed(bytes: Buffer, length: number, codec: CompressionCodec): Buffer {
  const decode = DECODERS[codec];
  if (!decode)
    throw new FileError(`it is compressed with ${codec ?? "an unknown method"}; use snappy, zstd, gzip or brotli`);
  if (Math.max(length, bytes.length) > MAX_PAGE_MB * 2 ** 20)
    throw new FileError(`a page passes the limit of ${MAX_PAGE_MB} MB`);
  if (length === 0) return Buffer.alloc(0);
  const output = decoding(`a page in ${codec}`, () => decode(bytes, length));
  if (output.length !== length) throw damaged("a page has another length than its header states");
  return asBuffer(output);
}
