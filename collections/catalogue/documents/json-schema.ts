/** The JSON Schemas that collections bring: how they are stored, what they declare, and validation against them. */
import { Ajv, type ErrorObject } from "ajv";
import { RE2JS } from "re2js";
import { isObject, type Json, type JsonObject, mapValues, own, quote } from "../../../schema/json.ts";
import { FILE_SCHEMA } from "../../../schema/json-schema.ts";
import { typeFromSchemaName } from "../../../schema/value-types.ts";
import type { Fault } from "../../common/fault.ts";
import { messageOf, Problem } from "../../common/problem.ts";
import type { Declared } from "../state.ts";

function mapKeys(value: Json, rename: (key: string) => string): Json {
  if (Array.isArray(value)) return value.map((item) => mapKeys(item, rename));
  return isObject(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [rename(key), mapKeys(item, rename)]))
    : value;
}

/** polyDB stores a key's leading `$` as `__`. */
export const escapeDollars = <T extends Json>(value: T): T =>
  mapKeys(value, (key) => key.replace(/^\$(?!proto__$)/, "__")) as T;
export const unescapeDollars = <T extends Json>(value: T): T => mapKeys(value, (key) => key.replace(/^__/, "$")) as T;

/** The schemas that a value must or may satisfy, with local references followed. */
function clauses(node: Json | undefined, root: JsonObject, through: string[], seen = new Set<Json>()): JsonObject[] {
  if (!isObject(node) || seen.has(node)) return [];
  seen.add(node);
  const pointer =
    typeof node.$ref === "string" && node.$ref.startsWith("#/") ? node.$ref.slice(2).split("/") : undefined;
  const target = pointer?.reduce<Json | undefined>(
    (parent, key) => (isObject(parent) ? own(parent, key) : undefined),
    root,
  );
  const members = (keyword: string): Json[] =>
    keyword === "patternProperties" && isObject(node[keyword]) ? Object.values(node[keyword]) : [node[keyword]].flat();
  return [node, ...[target, ...through.flatMap(members)].flatMap((next) => clauses(next, root, through, seen))];
}

const ALTERNATIVES = ["allOf", "anyOf", "oneOf", "then", "else"];
const ENTRIES = [...ALTERNATIVES, "items", "additionalItems", "patternProperties", "additionalProperties"];
const MAX_DECLARED = 1000;

function propertiesOf(nodes: JsonObject[]): [string, Json][] {
  return nodes.flatMap((node) => (isObject(node.properties) ? Object.entries(node.properties) : []));
}

/** The paths that a schema names. One is exact if it holds strings of polymake's `Integer` or `Rational`. */
export function declaredBy(schema: JsonObject): Map<string, Declared> {
  const declared = new Map<string, Declared>();
  const visit = (nodes: JsonObject[], prefix: string): void => {
    for (const [key, node] of propertiesOf(nodes)) {
      if (key[0] === "_" || key === "cols" || declared.size >= MAX_DECLARED || declared.has(prefix + key)) continue;
      const reached = clauses(node, schema, ENTRIES);
      const exact = reached.some(
        ({ pattern, $ref }) => `${pattern}`.includes("|inf)") || /-(Integer|Rational)$/.test(`${$ref}`),
      );
      const typeName = isObject(node) ? /^#\/definitions\/\w+-([\w-]+)$/.exec(`${node.$ref}`)?.[1] : undefined;
      const type = typeName && typeFromSchemaName(typeName);
      declared.set(prefix + key, { ...(type && { type }), ...(exact && { exact }) });
      if (prefix.split(".").length < 4) visit(reached, `${prefix}${key}.`);
    }
  };
  visit(clauses(schema, schema, ALTERNATIVES), "");
  return declared;
}

/** The properties that every object must have, and those that it may have if the schema admits no others. */
export function propertyLists(
  schema: JsonObject,
  node: Json = schema,
  prefix = "",
): { required: string[]; allowed: Map<string, string[]> } {
  const nodes = clauses(node, schema, ["allOf"]);
  const required: string[] = [];
  const allowed = new Map<string, string[]>();
  const closed = nodes.find((clause) => clause.additionalProperties === false && !clause.patternProperties);
  if (closed)
    allowed.set(
      prefix,
      propertiesOf([closed]).map(([key]) => key),
    );
  const names = nodes.flatMap((clause) => (Array.isArray(clause.required) ? clause.required.map(String) : []));
  const subobjects = new Set<string>();
  for (const [key, inner] of prefix === "" ? propertiesOf(nodes).filter(([key]) => key[0] !== "_") : []) {
    const lists = propertyLists(schema, inner, `${key}.`);
    for (const entry of lists.allowed) allowed.set(...entry);
    if (names.includes(key) && lists.required.length > 0) required.push(...(subobjects.add(key) && lists.required));
  }
  required.push(...names.filter((name) => name[0] !== "_" && !subobjects.has(name)).map((name) => prefix + name));
  return { required, allowed };
}

/** A copy of the schema that admits these properties wherever it admits only listed ones. */
export function withAllowed(original: JsonObject, properties: string[]): JsonObject {
  const schema = structuredClone(original);
  for (const path of properties) {
    let nodes = clauses(schema, schema, ["allOf"]);
    for (const key of path.split(".")) {
      for (const node of nodes.filter((clause) => clause.additionalProperties === false)) {
        node.properties = { [key]: {}, ...(isObject(node.properties) ? node.properties : {}) };
      }
      nodes = propertiesOf(nodes).flatMap(([name, inner]) => (name === key ? clauses(inner, schema, ["allOf"]) : []));
    }
  }
  return schema;
}

export type Validator = (document: JsonObject) => Fault[];

/** Patterns run in RE2, whose time is linear. References resolve to the schema itself and to our own file schema. */
export function compileSchema(schema: JsonObject): Validator {
  const regExp = (pattern: string): { test(text: string): boolean; toString(): string } => {
    const regex = RE2JS.compile(RE2JS.translateRegExp(pattern));
    return { test: (text) => regex.test(text), toString: () => pattern };
  };
  const ajv = new Ajv({
    strict: false,
    allErrors: true,
    validateFormats: false,
    logger: false,
    inlineRefs: false,
    code: { regExp: Object.assign(regExp, { code: "RE2" }) },
  });
  const run = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      const remote = (error as { missingRef?: string }).missingRef;
      const cause = remote ? `it refers to ${quote(remote, 200)}, and references are never fetched` : messageOf(error);
      throw new Problem("invalid_schema", `The JSON Schema (draft 7) cannot be used: ${cause}.`);
    }
  };
  const validate = run(() =>
    ajv.addSchema(FILE_SCHEMA).compile(withoutBigInts({ ...schema, $async: false }) as JsonObject),
  );
  return (document) =>
    run(() => validate(withoutBigInts(document))) ? [] : (validate.errors ?? []).flatMap(schemaFault).slice(0, 10);
}

function withoutBigInts(value: Json): Json {
  if (typeof value !== "object" || value === null) return typeof value === "bigint" ? Number(value) : value;
  if (Array.isArray(value)) return value.map(withoutBigInts);
  return mapValues(value, withoutBigInts);
}

function schemaFault({ instancePath, keyword, params, message }: ErrorObject): Fault[] {
  const path = instancePath.split("/").slice(1);
  // polyDB's real schemas forbid the metadata that their own objects carry.
  const extra = keyword === "additionalProperties" ? `${params.additionalProperty}` : undefined;
  if (extra !== undefined && (extra[0] === "_" || path.some((key) => key === "_attrs" || key === "_polyDB"))) return [];
  const named = extra ?? params.missingProperty;
  const property = [...path, ...(named ? [named] : [])].join(".");
  const complaint = extra
    ? "is not allowed"
    : named
      ? "is missing"
      : `${message}${"allowedValue" in params ? ` ${quote(params.allowedValue)}` : ""}`;
  return [{ property, cause: `by the collection's schema, ${property || "the object"} ${complaint}` }];
}
