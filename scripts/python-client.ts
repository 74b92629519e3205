/** The Python client's methods, result types and routes, written from the actions and their OpenAPI schemas. */
import type { Action } from "../collections/actions/action.ts";
import { type ActionName, actions } from "../collections/service.ts";
import { onlyReads, PREFIX, routes } from "../contract/routes.ts";
import { mapValues } from "../schema/json.ts";
import { components, paths, referenced, type Schema } from "./openapi.ts";

const HEADER = "# Written by `npm run generate`. Do not edit.\n# ruff: noqa: E501, F401, I001\n";
const IMPORTS = `from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal`;
const KEYWORDS = /^(and|as|class|def|del|for|from|global|if|import|in|is|lambda|not|or|pass|return|with|yield)$/;
/** `find` is written by hand, as an iterator over `page`. `db[c].collection()` would read badly. */
const METHOD_NAMES: Record<string, string | undefined> = { find: undefined, collection: "describe" };
const ARGUMENT_TYPES: Record<string, string | undefined> = {
  query: "Filter",
  projection: "Projection",
  sort_by: "Sort",
};
/** Optional arguments that may be given without their name. */
const POSITIONAL = ["query", "section", "object", "schema"];

const CLIENT_TYPES: Record<string, string | undefined> = { PolymakeObject: "Document", ObjectId: "ObjectId" };
const SCALAR_TYPES: Record<string, string | undefined> = {
  string: "str",
  integer: "int",
  number: "float",
  boolean: "bool",
};

interface DescribedAction extends Omit<Action, "result"> {
  name: ActionName;
  method: string;
  path: string;
  /** The parameter that is sent as the whole body. */
  body: string | undefined;
  schemaOf(parameter: string): Schema;
  answer: "json" | "text" | "stream";
  result: Schema;
}

const identifier = (name: string): string =>
  name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`).replace(KEYWORDS, "$&_");
const literal = (value: unknown): string =>
  value === true ? "True" : value === false ? "False" : JSON.stringify(value ?? null).replace(/^null$/, "None");
const tuple = (items: string[]): string => `(${items.join(", ")}${items.length === 1 ? "," : ""})`;
const isRational = (schema: Schema): boolean => schema.format === "rational";

/** A list in brackets, with a line for each item if it is too long for one. */
function bracketed(indent: string, head: string, items: string[], tail: string): string {
  const line = `${indent}${head}(${items.join(", ")})${tail}`;
  if (line.length <= 120) return line;
  return `${indent}${head}(\n${items.map((item) => `${indent}    ${item},\n`).join("")}${indent})${tail}`;
}

/** Text as the lines of a docstring or comment. The lines after the first are indented by `hanging` more. */
function wrapped(text: string, indent: string, hanging = ""): string {
  const lines = text.replaceAll("\\", "\\\\").match(/\S.{0,99}(?=\s|$)|\S+/g) ?? [];
  return lines.map((line, i) => indent + (i > 0 ? hanging : "") + line).join("\n");
}

/** The type of a result, or of an argument, which may be any mapping or sequence. */
function typeOf(schema: Schema, { argument = false, prefix = "" } = {}): string {
  const inner = (part: Schema): string => typeOf(part, { argument, prefix });
  const name = referenced(schema);
  if (`${schema.enum}` === "" && schema.nullable) return "None";
  if (schema.nullable) return `${inner({ ...schema, nullable: false })} | None`;
  if (name) return CLIENT_TYPES[name] ?? prefix + name;
  if (schema.enum) return `Literal[${schema.enum.map(literal).join(", ")}]`;
  if (schema.anyOf) return schema.anyOf.map(inner).join(" | ");
  if (schema.items) return `${argument ? "Sequence" : "list"}[${inner(schema.items)}]`;
  if (schema.type === "object")
    return `${argument ? "Mapping" : "dict"}[str, ${inner(schema.additionalProperties ?? {})}]`;
  if (isRational(schema)) return "Fraction";
  return SCALAR_TYPES[schema.type ?? ""] ?? "Any";
}

/** The paths of members at which a result has a schema that passes `wanted`. A list stands for its entries. */
function placesOf(schema: Schema, wanted: (schema: Schema) => boolean): string[][] {
  if (wanted(schema)) return [[]];
  const name = referenced(schema);
  const parts = name ? [components.schemas[name]] : (schema.anyOf ?? (schema.items ? [schema.items] : []));
  const members = Object.entries(schema.properties ?? {});
  return [
    ...parts.flatMap((part) => placesOf(part, wanted)),
    ...members.flatMap(([key, member]) => placesOf(member, wanted).map((path) => [key, ...path])),
  ];
}

/** An action as its main route's operation describes it. */
function described(name: ActionName): DescribedAction {
  const [method, path, , body] = routes[name].split(" ");
  const { parameters, requestBody, responses } = paths[path][method.toLowerCase()];
  const bodySchema = requestBody?.content["application/json"].schema ?? {};
  const schemaOf = (key: string): Schema => {
    const listed = parameters.find(({ name }) => name.toLowerCase().replace("-", "_") === key);
    return listed?.schema ?? listed?.content?.["application/json"].schema ?? bodySchema.properties?.[key] ?? bodySchema;
  };
  const { content } = Object.values(responses)[0];
  const isText = actions[name].result.meta()?.mediaTypes !== undefined;
  const answer = !isText ? "json" : actions[name].result.def.type === "string" ? "text" : "stream";
  const result = isText ? {} : content["application/json"].schema;
  return { ...actions[name], name, method, path, body, schemaOf, answer, result };
}

function returnType({ answer, result }: DescribedAction): string {
  if (answer !== "json") return answer === "text" ? "str" : "Export";
  // The caller knows which alternative it gets, as with one object or several, and should not have to check.
  if (result.anyOf) return "Any";
  return typeOf(result, { prefix: "results." })
    .replace(/^int$/, "Count")
    .replace(/^list\[/, "Results[");
}

function methodOf(action: DescribedAction, onCollection: boolean): string {
  const parameters = Object.entries(action.parameters)
    .filter(([key]) => !(onCollection && key === "collection"))
    .map(([key, { help, required }]) => {
      const schema = action.schemaOf(key);
      const isBatch = schema.anyOf?.some(({ type }) => type === "object");
      const type = isBatch ? "Objects" : (ARGUMENT_TYPES[key] ?? typeOf(schema, { argument: true }));
      const place = required ? 0 : POSITIONAL.includes(key) ? 1 : 2;
      return { key, help, place, declaration: `${identifier(key)}: ${type}${required ? "" : " | None = None"}` };
    })
    .sort((a, b) => a.place - b.place);
  const keywordsFrom = parameters.findIndex(({ place }) => place === 2);
  const declarations = parameters.flatMap(({ declaration }, i) =>
    i === keywordsFrom ? ["*", declaration] : declaration,
  );
  const helps = parameters.map(({ key, help }) => wrapped(`${identifier(key)}: ${help}`, " ".repeat(12), "    "));
  const who = action.access === "admin" ? " For administrators." : action.access ? " Needs a token." : "";
  const passed = parameters.map(({ key }) =>
    KEYWORDS.test(key) ? `**{"${key}": ${key}_}` : `${key}=${identifier(key)}`,
  );
  return `
${bracketed("    ", `def ${METHOD_NAMES[action.name] ?? identifier(action.name)}`, ["self", ...declarations], ` -> ${returnType(action)}:`)}
        """${wrapped(action.help + who, " ".repeat(8)).trimStart()}${helps.length > 0 ? `\n\n        Args:\n${helps.join("\n")}\n        ` : ""}"""
${bracketed(" ".repeat(8), "return self._call", [literal(action.name), ...passed], "")}
`;
}

function classOf(name: string, help: string, members: DescribedAction[], onCollection: boolean): string {
  const generated = members.filter(({ name }) => !(name in METHOD_NAMES) || METHOD_NAMES[name]);
  return `${IMPORTS}

from .._answers import Count, Document, Export, Results
from .._values import Filter, ObjectId, Objects, Projection, Sort
from . import results


class ${name}:
    """${help}"""

    def _call(self, action: str, /, **arguments: Any) -> Any:
        raise NotImplementedError
${generated.map((action) => methodOf(action, onCollection)).join("")}`;
}

function resultOf([name, { description, properties = {}, required = [] }]: [string, Schema]): string {
  const members = Object.entries(properties).map(([key, member]) => {
    const type = required.includes(key) ? typeOf(member) : `NotRequired[${typeOf(member)}]`;
    return { key, type, comment: member.description ? `${wrapped(member.description, "    # ")}\n` : "" };
  });
  if (members.some(({ key }) => KEYWORDS.test(key)))
    return `${name} = TypedDict("${name}", {${members.map(({ key, type }) => `"${key}": ${literal(type)}`).join(", ")}})\n`;
  const lines = members.map(({ key, type, comment }) => `${comment}    ${key}: ${type}\n`);
  return `class ${name}(TypedDict):\n    """${description}"""\n\n${lines.join("")}`;
}

function routeOf({ name, method, path, body, answer, result }: DescribedAction): string {
  const places = (wanted: (schema: Schema) => boolean): string =>
    tuple([...new Set(placesOf(result, wanted).map((keys) => tuple(keys.map(literal))))]);
  const objects = places((schema) => referenced(schema) === "PolymakeObject");
  const fields = [...[method, path, body, onlyReads(name), answer].map(literal), objects, places(isRational)];
  return `    "${name}": Route(${fields.join(", ")}),\n`;
}

const all = (Object.keys(actions) as ActionName[]).map(described);
const files = {
  database: classOf(
    "DatabaseActions",
    "The actions that need no collection.",
    all.filter(({ parameters }) => !parameters.collection?.required),
    false,
  ),
  collection: classOf(
    "CollectionActions",
    "The actions on one collection.",
    all.filter(({ parameters }) => parameters.collection),
    true,
  ),
  results: `"""The members of the answers that are dicts, for type checkers and editors."""

${IMPORTS}

from typing_extensions import NotRequired, TypedDict

from .._answers import Document
from .._values import ObjectId


${Object.entries(components.schemas)
  .filter(([name, { properties }]) => properties && name !== "Problem")
  .sort()
  .map(resultOf)
  .join("\n\n")}`,
  routes: `from typing import Literal, NamedTuple

PREFIX = "${PREFIX}"


class Route(NamedTuple):
    method: str
    path: str
    # The parameter that is sent as the whole body.
    body: str | None
    # Whether the action changes nothing.
    reads: bool
    answer: Literal["json", "text", "stream"]
    # The paths of members at which the answer holds mathematical objects, and rational numbers.
    objects: tuple[tuple[str, ...], ...]
    rationals: tuple[tuple[str, ...], ...]


ROUTES = {
${all.map(routeOf).join("")}}
`,
};

export const pythonModules: Record<string, string> = mapValues(files, (text) => HEADER + text);
