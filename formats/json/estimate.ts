/** How many values a JSON text or a BSON document has, and how much memory they will take, found without parsing. */
import { MAX_VALUES } from "../../schema/json-text.ts";
import { MAX_DIGITS } from "../../schema/numbers.ts";
import { COST } from "../input/meter.ts";

export const EMPTY_LIST = 32;
export const EMPTY_OBJECT = 56;
/** A number that is no small integer is an object of its own. */
export const BOXED_NUMBER = 16;
/** The first entry of a list makes room for 17. */
const FIRST_ENTRY = 152;
/** A member whose key is a number, in a hash table. */
export const INDEXED_MEMBER = 80;
/** V8 keeps such members in an array instead, unless one lies this far past its end, or the array would be this long. */
const [MAX_GAP, MAX_SPARSE_ARRAY] = [1024, 5000];

export class Estimate {
  values = 0;
  bytes = 0;
  /** For each open list or object, the length of the array behind its numbered members. */
  private readonly arrays: number[] = [];

  /** Counting stops here, since the object will be refused. */
  get tooMany(): boolean {
    return this.values > MAX_VALUES;
  }

  value(bytes: number): void {
    this.values++;
    this.bytes += COST.slot + bytes;
  }

  open(bytes: number): void {
    this.value(bytes);
    this.arrays.push(0);
  }

  close(): void {
    this.arrays.pop();
  }

  /** A sparse row such as `{"1000": 1}` gets an array that is half as long again as its position: 12 kB. */
  key(name: string): void {
    // A key with an escape may spell any position.
    const index = name.includes("\\") ? MAX_GAP - 1 : /^\d{1,9}$/.test(name) ? Number(name) : undefined;
    if (index === undefined) {
      this.bytes += COST.member;
      return;
    }
    const [length, grown] = [this.arrays.pop() ?? 0, 1.5 * index + 18];
    const grows = index >= length && index < length + MAX_GAP && grown <= MAX_SPARSE_ARRAY;
    this.arrays.push(grows ? grown : length);
    this.bytes += INDEXED_MEMBER + (grows ? 8 * (grown - length) : 0);
  }
}

const [QUOTE, COMMA, COLON, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from(
  '",:\\[]{}',
  (character) => character.charCodeAt(0),
);

const endsWord = (code: number): boolean =>
  !(code > 32) || code === COMMA || code === CLOSE_LIST || code === CLOSE_OBJECT || code === QUOTE;

/**
 * The text need not be valid. The estimate then covers the part that a parser would get through.
 * `onString` gets each string that is a value, with its quotes and escapes.
 */
export function estimateJson(text: string, onString?: (literal: string) => void): Estimate {
  const estimate = new Estimate();
  const nextToken = (from: number): number => {
    let at = from;
    while (text.charCodeAt(at) <= 32) at++;
    return text.charCodeAt(at);
  };
  for (let at = 0; at < text.length && !estimate.tooMany; at++) {
    const [start, code] = [at, text.charCodeAt(at)];
    if (code <= 32 || code === COMMA || code === COLON) continue;
    if (code === OPEN_LIST) estimate.open(EMPTY_LIST + (nextToken(at + 1) === CLOSE_LIST ? 0 : FIRST_ENTRY));
    else if (code === OPEN_OBJECT) estimate.open(EMPTY_OBJECT);
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) estimate.close();
    else if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
      if (nextToken(at + 1) === COLON) estimate.key(text.slice(start + 1, at));
      else {
        estimate.value(at - start > 2 ? COST.string : 0);
        onString?.(text.slice(start, at + 1));
      }
    } else {
      while (!endsWord(text.charCodeAt(at + 1))) at++;
      estimate.value(at - start < 2 ? 0 : wordCost(text.slice(start, at + 1)));
    }
  }
  estimate.bytes += 2 * text.length;
  return estimate;
}

/** An exponent stands for all its digits. */
function wordCost(word: string): number {
  const exponent = Number(/e\+?(\d+)$/i.exec(word)?.[1] ?? 0);
  return BOXED_NUMBER + COST.character * Math.min(exponent, MAX_DIGITS);
}

const [STRING, DOCUMENT, ARRAY, BINARY, PATTERN, POINTER, CODE, SYMBOL, CODE_WITH_SCOPE] = [
  2, 3, 4, 5, 11, 12, 13, 14, 15,
];
/** The bytes of a BSON value, by its type, without those that its own length counts. */
const FIXED_BYTES: Record<number, number | undefined> = {
  ...{ 1: 8, 7: 12, 8: 1, 9: 8, 16: 4, 17: 8, 18: 8, 19: 16 },
  ...{ [STRING]: 4, [BINARY]: 5, [POINTER]: 16, [CODE]: 4, [SYMBOL]: 4 },
};
const WITH_LENGTH = [STRING, BINARY, POINTER, CODE, SYMBOL];
/** A double, a string, a truth value, null and a 32-bit integer. The others become instances of classes. */
const PLAIN_TYPES = [1, STRING, 8, 10, 16];

/** Follows the layout of bsonspec.org, and like `estimateJson` leaves it to the parser to name any damage. */
export function estimateBson(bytes: Buffer): Estimate {
  const estimate = new Estimate();
  const pastZero = (from: number): number => bytes.indexOf(0, from) + 1 || bytes.length;
  const lengthAt = (at: number): number => (at + 4 <= bytes.length ? bytes.readUInt32LE(at) : 0);
  const open = [DOCUMENT];
  estimate.open(EMPTY_OBJECT);
  for (let at = 4; at < bytes.length && !estimate.tooMany; ) {
    const type = bytes[at++];
    if (type === 0) {
      open.pop();
      estimate.close();
      continue;
    }
    const name = at;
    at = pastZero(at);
    if (open.at(-1) !== ARRAY) estimate.key(bytes.toString("latin1", name, at - 1));
    if (type === CODE_WITH_SCOPE) at += 8 + lengthAt(at + 4);
    if (type === DOCUMENT || type === ARRAY || type === CODE_WITH_SCOPE) {
      open.push(type);
      estimate.open(type === ARRAY ? EMPTY_LIST + FIRST_ENTRY : EMPTY_OBJECT);
      at += 4;
    } else {
      estimate.value(PLAIN_TYPES.includes(type) ? COST.string : COST.member);
      if (type === PATTERN) at = pastZero(pastZero(at));
      else at += (FIXED_BYTES[type] ?? 0) + (WITH_LENGTH.includes(type) ? lengthAt(at) : 0);
    }
  }
  estimate.bytes += 2 * bytes.length;
  return estimate;
}
