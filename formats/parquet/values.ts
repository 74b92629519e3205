/** What a column's values mean, as JSON. Nothing is rounded, and a type that JSON has no form for is refused. */
import { isUtf8 } from "node:buffer";
import type { SchemaElement } from "hyparquet";
import { InvalidObject } from "../../schema/errors.ts";
import { type Json, quote } from "../../schema/json.ts";
import { Exact, jsonInteger } from "../../schema/numbers.ts";
import { FileError } from "../file-error.ts";
import type { Raw } from "./encodings.ts";
import { stated } from "./input.ts";
import { documentInteger } from "./layout.ts";

/** A value that JSON cannot hold spoils only its own row, so the error is returned and not thrown. */
export type Value = Json | InvalidObject;
export type Conversion = (raw: Raw) => Value;

const text = (bytes: Buffer): Value =>
  isUtf8(bytes) ? bytes.toString() : new InvalidObject("holds bytes that are not text in UTF-8");

function double(value: number): Value {
  if (!Number.isFinite(value)) return new InvalidObject(`holds ${value}, which JSON cannot represent`);
  return Number.isInteger(value) && Math.abs(value) < 2 ** 63 ? jsonInteger(BigInt(value)) : value;
}

/** The widest decimals of Arrow have 76 digits. */
const MAX_DECIMAL_DIGITS = 200;

function decimal(raw: Raw, scale: number): Value {
  const isBytes = typeof raw === "object";
  if (scale > MAX_DECIMAL_DIGITS || (isBytes && 2 * raw.length > MAX_DECIMAL_DIGITS))
    return new InvalidObject(`holds a decimal that passes the limit of ${MAX_DECIMAL_DIGITS} digits`);
  const digits = isBytes ? BigInt.asIntN(8 * raw.length, BigInt(`0x0${raw.toString("hex")}`)) : BigInt(raw);
  const number = new Exact(digits, 10n ** BigInt(scale));
  return number.isInteger ? documentInteger(number.numerator) : number.toString();
}

const SECONDS_A_DAY = 86_400n;
const JULIAN_DAY_OF_1970 = 2_440_588n;
const FRACTION_DIGITS: Record<string, number> = { MILLIS: 3, MICROS: 6, NANOS: 9 };

/** ISO 8601 for a count of 10^-digits seconds since 1970, with all its digits. */
function moment(count: bigint, digits: number, isUtc: boolean): Value {
  const unit = 10n ** BigInt(digits);
  const fraction = ((count % unit) + unit) % unit;
  const date = new Date(1000 * Number((count - fraction) / unit));
  if (Number.isNaN(date.getTime())) return new InvalidObject("holds a date outside the calendar");
  const decimals = `.${`${fraction}`.padStart(digits, "0")}`.replace(/\.?0*$/, "");
  return date.toISOString().replace(".000Z", decimals + (isUtc ? "Z" : ""));
}

function day(days: number): Value {
  const start = moment(BigInt(days) * SECONDS_A_DAY, 0, false);
  return typeof start === "string" ? start.split("T")[0] : start;
}

/** Spark's timestamp: the nanoseconds within a day, and the Julian day. */
function legacyMoment(bytes: Buffer): Value {
  const days = BigInt(bytes.readInt32LE(8)) - JULIAN_DAY_OF_1970;
  return moment(days * SECONDS_A_DAY * 10n ** 9n + bytes.readBigInt64LE(0), 9, false);
}

/** The name of the logical type, or else that of the older annotation that it replaces. */
export const annotationOf = ({ logical_type, converted_type }: SchemaElement): string =>
  logical_type ? (logical_type.type ?? "unknown") : (converted_type ?? "");

export function conversionOf(element: SchemaElement, column: string): Conversion {
  const { type, logical_type: logical } = element;
  const annotation = annotationOf(element);
  const [isInteger, isBytes] = [type === "INT32" || type === "INT64", type?.endsWith("BYTE_ARRAY")];
  if (annotation === "NULL") return () => null;
  if (isBytes && /^(STRING|UTF8|ENUM|JSON|)$/.test(annotation)) return text as Conversion;
  if (isBytes && annotation === "UUID")
    return (raw) => (raw as Buffer).toString("hex").replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
  if ((isInteger || isBytes) && annotation === "DECIMAL") {
    const scale = stated(logical?.type === "DECIMAL" ? logical.scale : (element.scale ?? 0), "the scale of a decimal");
    return (raw) => decimal(raw, scale);
  }
  if (isInteger && (logical?.type === "INTEGER" ? !logical.isSigned : annotation.startsWith("UINT_")))
    return (raw) => documentInteger(BigInt.asUintN(type === "INT32" ? 32 : 64, BigInt(raw as bigint)));
  if (isInteger && /^(INTEGER|INT_\d+|)$/.test(annotation))
    return (raw) => (typeof raw === "bigint" ? jsonInteger(raw) : (raw as number));
  if (type === "INT32" && annotation === "DATE") return day as Conversion;
  if (type === "INT64" && annotation.startsWith("TIMESTAMP")) {
    const { unit, isAdjustedToUTC = true } =
      logical?.type === "TIMESTAMP" ? logical : { unit: annotation.replace("TIMESTAMP_", "") };
    return (raw) => moment(raw as bigint, FRACTION_DIGITS[unit], isAdjustedToUTC);
  }
  if (annotation === "" && type === "INT96") return legacyMoment as Conversion;
  if (annotation === "" && type === "BOOLEAN") return Boolean;
  if (annotation === "" && (type === "FLOAT" || type === "DOUBLE")) return double as Conversion;
  throw unreadType(column, annotation || `${type}`);
}

export const unreadType = (column: string, type: string): FileError =>
  new FileError(`the column ${quote(column)} has the type ${type}, which is not read; leave it out, or make it text`);
