/** The kinds of parameters. Each has a zod schema, and reads both a JSON value and text from a URL or a command line. */

import { z } from "zod";
import { boolean, jsonObject, objectId, string } from "../../contract/values.ts";
import { isObject, type Json, type JsonObject, own, quote } from "../../schema/json.ts";
import { JsonError, parseJson } from "../../schema/json-text.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import type { Id } from "../stores/store.ts";
import type { Batch } from "../transfer/batch.ts";

export interface Parameter<T, Required extends boolean = boolean> {
  help: string;
  required: Required;
  schema: z.ZodType<T>;
  /** The value, checked against the schema. The error names the parameter, and says which form it must have. */
  read(value: unknown, name: string): T;
}

/** `form` is the schema in words. `decode` turns text into a value of the schema, and leaves other values as they are. */
export function parameter<T>(
  help: string,
  schema: z.ZodType<T>,
  form: string,
  decode: (value: unknown, name: string) => unknown = (value) => value,
): Parameter<T, false> {
  const read = (value: unknown, name: string): T => {
    const parsed = schema.safeParse(decode(value, name));
    if (parsed.success) return parsed.data;
    throw invalidParameter(`${name} must be ${form}, but is ${quote(value)}.`);
  };
  return { help, required: false, schema, read };
}

export function required<T>(optional: Parameter<T>): Parameter<T, true> {
  return { ...optional, required: true };
}

const isStorable = (value: string): boolean => value.isWellFormed() && !value.includes("\0");
const textOf = (most: number): z.ZodString => string.max(most).refine(isStorable);

export function text(help: string, most = 2000): Parameter<string, false> {
  return parameter(help, textOf(most), `text of at most ${most} characters`);
}

export function choice<const T extends string>(help: string, values: readonly T[]): Parameter<T, false> {
  return parameter<T>(help, z.enum(values), `one of ${values.join(", ")}`);
}

export function integer(help: string, minimum = 0): Parameter<number, false> {
  return parameter(help, z.int().min(minimum), `a whole number of at least ${minimum}`, (value) =>
    typeof value === "string" && /^\s*\d+\s*$/.test(value) ? Number(value) : value,
  );
}

/** A flag in a URL may have no value, which means true. */
const FLAG_SPELLINGS: Record<string, boolean> = { "": true, true: true, 1: true, false: false, 0: false };

export function flag(help: string): Parameter<boolean, false> {
  return parameter(help, boolean, "true or false", (value) =>
    typeof value === "object" ? value : own(FLAG_SPELLINGS, `${value}`.toLowerCase()),
  );
}

const storableId = objectId.refine((id) =>
  typeof id === "string"
    ? id.length <= 2000 && isStorable(id)
    : Number.isSafeInteger(id) || (typeof id === "bigint" && BigInt.asIntN(64, id) === id),
);

export function id(help: string): Parameter<Id, false> {
  return parameter(help, storableId, "a string or an integer");
}

/** A list of names. As text, it is a JSON list, or names with commas between them. */
export function names(help: string): Parameter<string[], false> {
  return parameter(help, textOf(200).min(1).array().min(1).max(1000), "a list of names, such as A,B", (value, name) => {
    if (typeof value !== "string") return value;
    return value.trimStart()[0] === "[" ? readJson(value, name) : value.split(",").map((part) => part.trim());
  });
}

/** The value of If-Match: one ETag or bare revision or several, with or without quotes. `*` is no condition. */
export function revisions(help: string): Parameter<number | string, false> {
  return parameter(help, string.or(z.int()).meta({ graphql: "Int" }), 'an ETag, or a revision such as "3"');
}

export function object(help: string): Parameter<JsonObject, false> {
  return parameter(help, jsonObject, "a JSON object", readJson);
}

const OBJECT = { type: "object", additionalProperties: true };

/** The action checks the entries itself, so that its error can say which one is wrong. */
export function list(help: string): Parameter<JsonObject[], false> {
  const schema = z.custom<JsonObject[]>(Array.isArray).meta({ type: "array", items: OBJECT });
  return parameter(help, schema, "a JSON list", readJson);
}

/** Objects, or the text or bytes of a file, which the action decodes with `readBatch`. */
export function batch(help: string): Parameter<Batch, true> {
  const schema = z
    .custom<Batch>((value) => typeof value === "object" || typeof value === "string")
    .meta({ anyOf: [OBJECT, { type: "array", items: OBJECT }] });
  return required(parameter(help, schema, "an object, a list of objects, or the content of a file"));
}

/** Parses text as JSON. Any other value must already be JSON: `undefined` or a `RegExp` would change a filter unseen. */
export function readJson(value: unknown, name: string): Json {
  if (typeof value !== "string") return checkJson(value, name, 0);
  try {
    return parseJson(value);
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    throw new Problem(
      "invalid_json",
      `${name} is not valid JSON at line ${error.line}, column ${error.column}: ${error.message}.${jsonHint(value, error)}`,
    );
  }
}

function checkJson(value: unknown, name: string, depth: number): Json {
  if (depth > 100) throw new Problem("limit_exceeded", `${name} passes the limit on nesting.`);
  if (Array.isArray(value) || isObject(value))
    for (const item of Array.isArray(value) ? value : Object.values(value)) checkJson(item, name, depth + 1);
  else if (value !== null && !["string", "boolean", "bigint"].includes(typeof value) && !Number.isFinite(value)) {
    throw invalidParameter(`${name} holds ${String(value)}, which is not JSON.`);
  }
  return value as Json;
}

function jsonHint(text: string, { message }: JsonError): string {
  if (message.includes("appears twice"))
    return ' Put both conditions in one object, as in {"DIM": {"$gt": 2, "$lt": 5}}, or use $and.';
  if (message.includes("limit")) return "";
  if (text.includes("=>")) return ' This looks like a Perl hash. In JSON, write a colon for each =>, as in {"DIM": 3}.';
  if (/[{,]\s*"$/.test(text)) return " If an operator was written as &gt, the & has ended the parameter; write $gt.";
  if (/[“”]/.test(text)) return " Use plain double quotes, not typographic ones.";
  if (/'|[{,]\s*[A-Za-z_$]/.test(text)) return ' Keys and strings need double quotes, as in {"DIM": 3}.';
  if (/\b(True|False|None)\b/.test(text)) return " Write true, false and null in lower case.";
  return /\d\/\d/.test(text) ? ' Write a fraction in a string, as in "1/3".' : "";
}
