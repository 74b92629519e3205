/** The body of a column record: the length of its bytes, and those bytes in zlib's format, which has a checksum. */
import { promisify } from "node:util";
import { deflateSync, inflate, inflateSync } from "node:zlib";

export function compress(bytes: Uint8Array): Uint8Array {
  const packed = deflateSync(bytes, { level: 1 });
  const body = new Uint8Array(4 + packed.length);
  new DataView(body.buffer).setUint32(0, bytes.length);
  body.set(packed, 4);
  return body;
}

export function uncompressedSize(body: Uint8Array): number {
  return body.length < 4 ? 0 : new DataView(body.buffer, body.byteOffset).getUint32(0);
}

/** The bytes in a buffer of their own. Undefined if the body is damaged, and the record must then be made again. */
export function uncompress(body: Uint8Array): Uint8Array | undefined {
  try {
    return new Uint8Array(inflateSync(body.subarray(4), { maxOutputLength: uncompressedSize(body) }));
  } catch {
    return undefined;
  }
}

/** The same off the event loop. */
export function uncompressLater(body: Uint8Array): Promise<Uint8Array | undefined> {
  return promisify(inflate)(body.subarray(4), { maxOutputLength: uncompressedSize(body) || 1 }).then(
    (bytes) => new Uint8Array(bytes),
    () => undefined,
  );
}
