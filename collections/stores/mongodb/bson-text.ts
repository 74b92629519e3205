/**
 * Writes a stored object's BSON as JSON text without building the object. That is faster than the
 * driver's parser and `JSON.stringify` together. Most reads need only the text.
 */
const [DOUBLE, STRING, DOCUMENT, ARRAY, BOOLEAN, NULL, INT32, INT64] = [1, 2, 3, 4, 8, 10, 16, 18];
const [QUOTE, COMMA, MINUS, ZERO, COLON, BACKSLASH] = Array.from('",-0:\\', (character) => character.charCodeAt(0));

/** Tells by the name, which lies between two positions, whether to leave out a list or a subobject at the top level. */
type Omission = (bson: Buffer, start: number, end: number) => boolean;

function named(name: string): Omission {
  const bytes = Buffer.from(name);
  return (bson, start, end) => end - start === bytes.length && bytes.compare(bson, start, end) === 0;
}

const [isKeys, isMetadata] = [named("_keys"), named("_polyDB")];

/** No BSON element grows more than this as JSON: a control character becomes six. */
const GROWTH = 6;
const shared = Buffer.allocUnsafe(256 * 1024);

/** The text, by default without `_keys`. It is undefined if it would hold a BSON type that JSON lacks. */
export function bsonToText(bson: Buffer, omits = isKeys): string | undefined {
  const out = bson.length * GROWTH > shared.length ? Buffer.allocUnsafe(bson.length * GROWTH) : shared;
  const end = writeContainer(bson, 0, out, 0, false, omits);
  return end < 0 ? undefined : out.toString("utf8", 0, end);
}

/** Like `bsonToText`, but of the lists and subobjects it keeps only `_polyDB`. */
export function bsonToOutline(bson: Buffer): string | undefined {
  return bsonToText(bson, (...name) => !isMetadata(...name));
}

function int32(bson: Buffer, at: number): number {
  return bson[at] | (bson[at + 1] << 8) | (bson[at + 2] << 16) | (bson[at + 3] << 24);
}

/** Each `write` function returns the position in `out` after what it wrote. This one returns -1 for a type that JSON lacks. */
function writeContainer(
  bson: Buffer,
  start: number,
  out: Buffer,
  from: number,
  isArray: boolean,
  omits?: Omission,
): number {
  let to = from;
  out[to++] = isArray ? 91 : 123;
  for (let at = start + 4, type = bson[at++]; type !== 0; type = bson[at++]) {
    const name = at;
    while (bson[at] !== 0) at++;
    if (omits && (type === DOCUMENT || type === ARRAY) && omits(bson, name, at)) {
      at += 1 + int32(bson, at + 1);
      continue;
    }
    if (to > from + 1) out[to++] = COMMA;
    if (!isArray) {
      to = writeString(bson, name, at, out, to);
      out[to++] = COLON;
    }
    at++;
    if (type === INT32) {
      to = writeInteger(int32(bson, at), out, to);
      at += 4;
    } else if (type === STRING) {
      const end = at + 3 + int32(bson, at);
      to = writeString(bson, at + 4, end, out, to);
      at = end + 1;
    } else if (type === DOCUMENT || type === ARRAY) {
      to = writeContainer(bson, at, out, to, type === ARRAY);
      if (to < 0) return -1;
      at += int32(bson, at);
    } else if (type === BOOLEAN) to = writeWord(bson[at++] ? "true" : "false", out, to);
    else if (type === NULL) to = writeWord("null", out, to);
    else if (type === INT64 || (type === DOUBLE && Number.isFinite(bson.readDoubleLE(at)))) {
      to = writeWord(`${type === INT64 ? bson.readBigInt64LE(at) : bson.readDoubleLE(at)}`, out, to);
      at += 8;
    } else return -1;
  }
  out[to++] = isArray ? 93 : 125;
  return to;
}

function writeWord(word: string, out: Buffer, to: number): number {
  for (let i = 0; i < word.length; i++) out[to + i] = word.charCodeAt(i);
  return to + word.length;
}

function writeInteger(value: number, out: Buffer, from: number): number {
  let to = from;
  if (value < 0) out[to++] = MINUS;
  let rest = Math.abs(value);
  let last = to;
  for (let power = 10; power <= rest; power *= 10) last++;
  for (let at = last; at >= to; at--, rest = Math.floor(rest / 10)) out[at] = ZERO + (rest % 10);
  return last + 1;
}

function writeString(bson: Buffer, start: number, end: number, out: Buffer, from: number): number {
  let to = from;
  out[to++] = QUOTE;
  for (let at = start; at < end; at++) {
    const byte = bson[at];
    if (byte >= 32 && byte !== QUOTE && byte !== BACKSLASH) out[to++] = byte;
    else to = writeWord(JSON.stringify(String.fromCharCode(byte)).slice(1, -1), out, to);
  }
  out[to++] = QUOTE;
  return to;
}
