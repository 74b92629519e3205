/** How documents lie in the columns of our files, such that other programs can use them and we get them back exactly. */
import { isObject, type Json, type JsonObject } from "../../schema/json.ts";
import { jsonInteger } from "../../schema/numbers.ts";

export type Path = string[];

/** The column with what no other gives back, such as a property that is null, as JSON: a list of [path, value]. */
export const REST = "$rest";
/** The entry of the footer that marks a file as ours. Its JSON gives the `Spelling` of each column that has one. */
export const SPELLINGS = "polyvault.spellings";
/** A program that rewrites our file may keep the footer's entries, but names itself as the creator. */
export const [CREATOR, CHECKSUM] = ["polyvault", "polyvault.checksum"];

/** An exact integer is `28` or `"28"` in a document. A column holds it either way, and says which way it is read. */
export type Spelling = "numbers" | "numerals";

/** The kinds of scalars, as bits. An `integer` is exact as a double, and a `long` needs 64 bits. */
const Scalar = { boolean: 1, integer: 2, long: 4, double: 8, text: 16, other: 32 };

/** What is known of a column's values so far. */
export interface Column {
  name: string;
  /** Its strings of digits are numbers. */
  exact: boolean;
  scalars: number;
  /** The most lists that enclose one another, and as bits, the numbers of lists that enclose a scalar. */
  depth: number;
  scalarDepths: number;
  spelling?: Spelling;
}

export interface ColumnType {
  entry: "boolean" | "integer" | "double" | "text" | "json";
  /** 0 for a scalar, 1 for a list, 2 for a list of lists. */
  depth: number;
}

const MAX_DEPTH = 3;
/** A larger or deeper subobject is more likely a map, and stays in one column. */
const [MAX_MEMBERS, MAX_PATH] = [200, 4];

/** Whether a key can be a part of a column's dotted name. */
export const isName = (key: string): boolean => /^[\p{L}_][^.]*$/u.test(key) && key.isWellFormed();

/** A dot in a property's own name would be read as a step into a subobject. */
export const canHaveColumn = (key: string): boolean => /^[^.]+$/.test(key) && key !== REST && key.isWellFormed();

/** Calls `take` with each property. Those of a subobject come one by one, and metadata such as `_attrs` stays whole. */
export function forEachProperty(object: JsonObject, take: (path: Path, value: Json) => void, above: Path = []): void {
  for (const key in object) {
    const [path, value] = [[...above, key], object[key]];
    const keys = isObject(value) && key[0] !== "_" && isName(key) && path.length < MAX_PATH ? Object.keys(value) : [];
    if (keys.length > 0 && keys.length <= MAX_MEMBERS && keys.every(isName))
      forEachProperty(value as JsonObject, take, path);
    else take(path, value);
  }
}

const fits64Bits = (integer: bigint): boolean => BigInt.asIntN(64, integer) === integer;

/** The integer that a string spells in the usual way, if it fits 64 bits. */
function integerIn(text: string): number | bigint | undefined {
  if (!/^(0|-?[1-9]\d{0,18})$/.test(text)) return undefined;
  if (text.length < 16) return Number(text);
  return fits64Bits(BigInt(text)) ? jsonInteger(BigInt(text)) : undefined;
}

/** An integer of any size as a document holds it: beyond 64 bits it is a string, as polymake writes an Integer. */
export const documentInteger = (integer: bigint): Json => (fits64Bits(integer) ? jsonInteger(integer) : `${integer}`);

/** A scalar or a list with all its integers in one spelling. */
export function respelled(value: Json, spelling: Spelling | undefined): Json {
  if (!spelling) return value;
  if (Array.isArray(value)) return value.map((entry) => respelled(entry, spelling));
  if (spelling === "numbers") return typeof value === "string" ? (integerIn(value) ?? value) : value;
  return Number.isSafeInteger(value) || typeof value === "bigint" ? `${value}` : value;
}

function scalarKind(value: Json): number {
  if (typeof value === "boolean") return Scalar.boolean;
  if (typeof value === "number") return Number.isSafeInteger(value) ? Scalar.integer : Scalar.double;
  if (typeof value === "bigint") return fits64Bits(value) ? Scalar.long : Scalar.other;
  return typeof value === "string" && value.isWellFormed() ? Scalar.text : Scalar.other;
}

export const newColumn = (name: string, exact: boolean): Column => ({
  name,
  exact,
  scalars: name === REST ? Scalar.other : 0,
  depth: 0,
  scalarDepths: 0,
});

/** True once only JSON can hold the column's values, whatever comes later. */
export const needsJson = ({ scalars }: Column): boolean => (scalars & Scalar.other) !== 0;

/** Notes a value in what is known of its column. The first integer of an exact column sets the spelling. */
export function widen(column: Column, value: Json, depth = 0): void {
  if (needsJson(column)) return;
  if (Array.isArray(value) && depth < MAX_DEPTH) {
    column.depth = Math.max(column.depth, depth + 1);
    for (const entry of value) widen(column, entry, depth + 1);
    return;
  }
  const kind = scalarKind(column.exact && typeof value === "string" ? (integerIn(value) ?? value) : value);
  if (column.exact && kind & (Scalar.integer | Scalar.long))
    column.spelling ??= typeof value === "string" ? "numerals" : "numbers";
  column.scalars |= kind;
  column.scalarDepths |= 1 << depth;
}

/** The plainest type that holds every value of the column without loss. */
export function typeOf({ exact, scalars, depth, scalarDepths }: Column): ColumnType {
  const integers = Scalar.integer | Scalar.long;
  const holds: [ColumnType["entry"], number][] = [
    ["integer", integers],
    ["boolean", Scalar.boolean],
    ["double", Scalar.integer | Scalar.double],
    ["text", Scalar.text | (exact ? integers : 0)],
  ];
  const [entry] = holds.find(([, kinds]) => (scalars & ~kinds) === 0) ?? [];
  const isEven = (scalarDepths & ~(1 << depth)) === 0;
  return entry && isEven ? { entry, depth } : { entry: "json", depth: 0 };
}

/** The spelling in which the column is read. JSON keeps each value's own. */
export const spellingOf = (column: Column): Spelling | undefined =>
  typeOf(column).entry === "json" ? undefined : column.spelling;
