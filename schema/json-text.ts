/**
 * A JSON parser for text from outside. `JSON.parse` rounds large integers, lets a repeated key overwrite the first,
 * and has no limits, and each of those would turn a mistake into a wrong answer.
 */
import { type Json, type JsonObject, mapValues } from "./json.ts";
import { MAX_DIGITS, parseDecimal, toExact } from "./numbers.ts";
import { parseNumeral } from "./numerals.ts";
import { objectTypes } from "./object-types.ts";

/** MongoDB stores 100 levels, and a history entry or an info document adds some of its own. */
export const MAX_NESTING = 90;
export const MAX_VALUES = 2_000_000;

export class JsonError extends Error {
  /** Counted from 1 within the parsed text. */
  readonly line: number;
  readonly column: number;

  constructor(message: string, text: string, offset: number) {
    super(message);
    this.name = "JsonError";
    let line = 1;
    for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
    this.line = line;
    this.column = offset === 0 ? 1 : offset - text.lastIndexOf("\n", offset - 1);
  }
}

export function parseJson(text: string): Json {
  return parseNatively(text) ?? parseCarefully(text);
}

const NATIVE_UP_TO = 100_000;
const RISKY = /(?:^|[\s:,[])(?:-?(?:[\d.]{16}|[\d.]+[eE])|-0)|__proto__|\\u00[5-7]/;

/** Most text has nothing that `JSON.parse` would get wrong, and that is three times as fast. */
function parseNatively(text: string): Json | undefined {
  if (text.length > NATIVE_UP_TO || RISKY.test(text)) return undefined;
  try {
    const value: Json = JSON.parse(text);
    // Every key is followed by a colon, so with no more colons than keys, no key was repeated.
    return countKeys(value, 0) === text.match(/"\s*:/g)?.length ? value : undefined;
  } catch {
    return undefined;
  }
}

/** NaN if the nesting is too deep. */
function countKeys(value: Json, depth: number): number {
  if (typeof value !== "object" || value === null) return 0;
  if (depth >= MAX_NESTING) return Number.NaN;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item, depth + 1);
  else for (const key in value) count += 1 + countKeys(value[key], depth + 1);
  return count;
}

function parseCarefully(text: string, limited = true): Json {
  const parser = new Parser(text, limited);
  const value = parser.value(0);
  if (!Number.isNaN(parser.peek())) throw parser.unexpected("the end of the JSON");
  return value;
}

/** Parses text that we wrote ourselves, at native speed unless it may hold a large integer. */
export function parseOwnJson(text: string): Json {
  return /[:,[]-?\d{16}/.test(text) ? parseCarefully(text, false) : JSON.parse(text);
}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
/** In these properties a decimal is an exact rational. One that no double spells becomes a string, with all its digits. */
const COORDINATES = new Set(objectTypes.flatMap((type) => type.coordinates));
const COORDINATE_DECIMAL = /-?(?:\d+\.\d*|\.\d+|\d+(?=[eE]-))(?:[eE][+-]?\d+)?/y;
const WORDS: [string, Json][] = [
  ["true", true],
  ["false", false],
  ["null", null],
];
const [QUOTE, COMMA, COLON, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Array.from(
  '",:\\[]{}',
  (character) => character.charCodeAt(0),
);

/** The coordinates of a `Polytope<Float>` are doubles after all. */
function withDoubles(value: Json): Json {
  if (typeof value === "string") return /\.|e/i.test(value) && Number.isFinite(Number(value)) ? Number(value) : value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(withDoubles);
  return mapValues(value, withDoubles);
}

class Parser {
  private at = 0;
  private values = 0;
  private inCoordinates = false;

  constructor(
    private readonly text: string,
    private readonly limited: boolean,
  ) {}

  /** The next character that is not white space, or NaN at the end. */
  peek(): number {
    let code = this.text.charCodeAt(this.at);
    while (code === 32 || code === 10 || code === 13 || code === 9) code = this.text.charCodeAt(++this.at);
    return code;
  }

  unexpected(expected: string): JsonError {
    const found = this.text.slice(this.at, this.at + 12).toWellFormed();
    return this.fail(`expected ${expected}, but found ${found ? `'${found.split(/[\r\n]/)[0]}'` : "the end"}`);
  }

  value(depth: number): Json {
    if (++this.values > MAX_VALUES && this.limited)
      throw this.fail(`it holds more than the limit of ${MAX_VALUES} values`);
    const code = this.peek();
    if (code === QUOTE) return this.string();
    if (code === OPEN_OBJECT || code === OPEN_LIST) {
      if (depth >= MAX_NESTING && this.limited)
        throw this.fail(`the nesting passes the limit of ${MAX_NESTING} levels`);
      this.at++;
      return code === OPEN_OBJECT ? this.object(depth + 1) : this.list(depth + 1);
    }
    if (code < 58) return (this.inCoordinates ? this.coordinate() : undefined) ?? this.number();
    for (const [word, value] of WORDS) {
      if (!this.text.startsWith(word, this.at)) continue;
      this.at += word.length;
      return value;
    }
    throw this.unexpected("a value");
  }

  private fail(message: string): JsonError {
    return new JsonError(message, this.text, this.at);
  }

  private take(code: number): boolean {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  private list(depth: number): Json[] {
    const list: Json[] = [];
    if (this.take(CLOSE_LIST)) return list;
    do list.push(this.value(depth));
    while (this.take(COMMA));
    if (!this.take(CLOSE_LIST)) throw this.unexpected("',' or ']'");
    return list;
  }

  private object(depth: number): JsonObject {
    const object: JsonObject = {};
    if (this.take(CLOSE_OBJECT)) return object;
    do {
      if (this.peek() !== QUOTE) throw this.unexpected("a key in double quotes");
      const key = this.string();
      if (key === "__proto__") throw this.fail('the key "__proto__" is not allowed');
      if (Object.hasOwn(object, key)) throw this.fail(`the key ${JSON.stringify(key.slice(0, 80))} appears twice`);
      if (!this.take(COLON)) throw this.unexpected("':'");
      const outer = this.inCoordinates;
      this.inCoordinates = COORDINATES.has(key) || (outer && /^\d+$/.test(key));
      object[key] = this.value(depth);
      this.inCoordinates = outer;
    } while (this.take(COMMA));
    if (!this.take(CLOSE_OBJECT)) throw this.unexpected("',' or '}'");
    if (typeof object._type === "string" && object._type.endsWith("<Float>"))
      for (const key of COORDINATES) if (Object.hasOwn(object, key)) object[key] = withDoubles(object[key]);
    return object;
  }

  private string(): string {
    const { text, at: start } = this;
    let escaped = false;
    let end = start + 1;
    for (let code = text.charCodeAt(end); code !== QUOTE; code = text.charCodeAt(++end)) {
      if (!(code >= 32)) throw this.fail("a string is not closed, or holds a raw control character");
      if (code !== BACKSLASH) continue;
      escaped = true;
      end++;
    }
    try {
      const value: string = escaped ? JSON.parse(text.slice(start, end + 1)) : text.slice(start + 1, end);
      this.at = end + 1;
      return value;
    } catch {
      throw this.fail("a string holds an unknown escape after a backslash");
    }
  }

  /** A decimal among coordinates, where people also write `1.` and `.5`. */
  private coordinate(): number | string | undefined {
    COORDINATE_DECIMAL.lastIndex = this.at;
    const [literal] = COORDINATE_DECIMAL.exec(this.text) ?? [];
    if (literal === undefined) return undefined;
    this.at += literal.length;
    const double = Number(literal) + 0;
    if (!(Math.abs(double) < 2 ** 53) || literal.length > 30 || /e-?\d{3}/i.test(literal)) return literal;
    return parseNumeral(literal)?.compare(toExact(double)) === 0 ? double : literal;
  }

  private number(): number | bigint {
    NUMBER.lastIndex = this.at;
    if (!NUMBER.test(this.text)) throw this.unexpected("a value");
    const literal = this.text.slice(this.at, NUMBER.lastIndex);
    const double = Number(literal);
    const plain = literal.length < 16 && !literal.includes("e") && !literal.includes("E");
    const value = plain ? double + 0 : this.longNumber(literal, double);
    this.at += literal.length;
    return value;
  }

  private longNumber(literal: string, double: number): number | bigint {
    const shown = literal.length > 40 ? `${literal.slice(0, 40)}…` : literal;
    const exact = parseDecimal(literal);
    if (!exact) throw this.fail(`the number ${shown} passes the limit of ${MAX_DIGITS} digits`);
    if (exact.isInteger) {
      if (Number.isSafeInteger(double)) return double + 0;
      const beyond64Bits = Math.abs(double) > 2 ** 63 && Number.isFinite(double);
      return beyond64Bits && toExact(double).compare(exact) === 0 ? double : exact.numerator;
    }
    // Seventeen digits are how programs print a double; any more would be lost.
    const digits = literal.replace(/[eE].*|\D/g, "").replace(/^0+|0+$/g, "").length;
    if (digits <= 17 && Math.abs(double) >= 1e-307 && Math.abs(double) < 2 ** 53) return double;
    throw this.fail(`the number ${shown} would lose digits; write it as a fraction in a string, like "1/3"`);
  }
}
