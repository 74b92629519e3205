/** The bytes of a file, in small chunks and with gzip or xz undone. */
import { Readable } from "node:stream";
import { createGunzip } from "node:zlib";
import { FileError } from "../format.ts";

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export const CHUNK = 64 * 1024;
const GZIP_MARK = Buffer.from([0x1f, 0x8b]);
const XZ_MARK = Buffer.from("\xfd7zXZ\0", "latin1");
const OTHER_ARCHIVES = { zip: "PK\x03\x04", bzip2: "BZh91AY", zstd: "\x28\xb5\x2f\xfd" };

export interface Peeked {
  /** At least as many bytes as were asked for, unless the file is shorter. */
  head: Buffer;
  /** All the bytes, from the first. An error that came after the head is thrown here. */
  all: AsyncGenerator<Uint8Array>;
  /** Lets go of the source, whether or not `all` was read. */
  close(): Promise<unknown>;
}

export async function peek(bytes: Bytes, size: number): Promise<Peeked> {
  const chunks = (async function* () {
    for await (const chunk of bytes)
      for (let at = 0; at < chunk.length; at += CHUNK) yield chunk.subarray(at, at + CHUNK);
  })();
  const first: Uint8Array[] = [];
  let failure: unknown;
  try {
    for (let length = 0; length < size; ) {
      const next = await chunks.next();
      if (next.done) break;
      first.push(next.value);
      length += next.value.length;
    }
  } catch (error) {
    if (first.length === 0) throw error;
    failure = error;
  }
  const close = (): Promise<unknown> => chunks.return();
  const all = (async function* () {
    try {
      yield* first;
      if (failure) throw failure;
      yield* chunks;
    } finally {
      await close();
    }
  })();
  return { head: Buffer.concat(first), all, close };
}

export const isCompressed = (head: Buffer): boolean =>
  [GZIP_MARK, XZ_MARK].some((mark) => head.subarray(0, mark.length).equals(mark));

/** The content decides whether a file is compressed, and not its name. */
export async function* decompressed(bytes: Bytes): AsyncGenerator<Uint8Array> {
  const { head, all, close } = await peek(bytes, 8);
  const startsWith = (mark: Buffer): boolean => head.subarray(0, mark.length).equals(mark);
  try {
    for (const [name, mark] of Object.entries(OTHER_ARCHIVES))
      if (startsWith(Buffer.from(mark, "latin1")))
        throw new FileError(`it is a ${name} archive; unpack it, or compress it with gzip or xz`);
    yield* startsWith(GZIP_MARK) ? fromGzip(all) : startsWith(XZ_MARK) ? fromXz(all) : all;
  } finally {
    await close();
  }
}

async function* fromGzip(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const source = Readable.from(bytes);
  const gunzip = createGunzip({ chunkSize: CHUNK });
  source.on("error", (error) => gunzip.destroy(error)).pipe(gunzip);
  try {
    yield* gunzip;
  } catch (error) {
    const damaged = String((error as { code?: string }).code).startsWith("Z_");
    throw damaged ? new FileError(`the gzip data is damaged or cut short (${(error as Error).message})`) : error;
  } finally {
    source.destroy();
  }
}

/**
 * The decoder serves one file at a time in a process, so a reader must close one xz file before it opens another.
 * It also stops after the first of several joined streams, which would lose the others without a word.
 */
async function* fromXz(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { default: xz } = await import("xz-decompress");
  const chunks = refusingSecondStream(bytes);
  const source = new ReadableStream<Uint8Array>(
    {
      async pull(controller) {
        const next = await chunks.next();
        if (next.done) controller.close();
        else controller.enqueue(next.value);
      },
    },
    { highWaterMark: 0 },
  );
  try {
    yield* new xz.XzReadableStream(source);
    for await (const _ of chunks);
  } catch (error) {
    if (error instanceof FileError || (error as { syscall?: string }).syscall) throw error;
    throw new FileError("the xz data is damaged, is cut short, or uses a filter other than LZMA2");
  }
}

async function* refusingSecondStream(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let tail: Buffer | undefined;
  for await (const chunk of bytes) {
    const seen: Buffer = tail ? Buffer.concat([tail, chunk]) : Buffer.from(chunk).subarray(1);
    if (seen.includes(XZ_MARK)) throw new FileError("it joins several xz files; unpack it, and compress it as one");
    tail = seen.subarray(-XZ_MARK.length);
    yield chunk;
  }
}
