/** The pages of docs/reference, written from the declarations that the product runs on. */
import type { Command } from "commander";
import { ZodEnum } from "zod";
import { buildProgram } from "../cli/program.ts";
import { settingDeclarations } from "../cli/settings.ts";
import type { Action } from "../collections/actions/action.ts";
import { noticeKinds } from "../collections/common/notices.ts";
import { problemKinds } from "../collections/common/problem.ts";
import { actionGroups } from "../collections/service.ts";
import type { ObjectType, Operation, Property } from "../schema/declarations.ts";
import { objectTypes } from "../schema/object-types.ts";
import { allRoutes } from "../server/rest/routes.ts";
import { components, paths, referenced, type Schema } from "./openapi.ts";

const code = (text: unknown): string => `\`${text}\``;
const cell = (text: unknown): string => `${text}`.replaceAll("|", "\\|");
const table = (head: string[], rows: unknown[][]): string =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
/** A paragraph, heading or table, or any number of them. */
type Block = string | Block[];

const textOf = (block: Block): string =>
  typeof block === "string" ? block : block.map(textOf).filter(Boolean).join("\n\n");
const page = (...blocks: Block[]): string => `${textOf(blocks)}\n`;

/** Nothing gets into the reference without an explanation. */
function helped(help = ""): string {
  if (help.length <= 5) throw new Error(`A declaration has the help text "${help}", which is too short.`);
  return help;
}

/** A JSON Schema of the OpenAPI document in words. A named one links to its section. */
function inWords(schema: Schema): string {
  const name = referenced(schema);
  const members = Object.entries(schema.properties ?? {}).map(([key, member]) => `${code(key)}: ${inWords(member)}`);
  const values = schema.additionalProperties?.type && `map to ${inWords(schema.additionalProperties)}`;
  const words =
    (name && `[${name}](#${name.toLowerCase()}-result)`) ??
    (schema.enum?.map(code) ?? schema.anyOf?.map(inWords))?.join(" or ") ??
    (schema.items && `list of ${inWords(schema.items)}`) ??
    (members.length > 0 ? `{${members.join(", ")}}` : (values ?? schema.type ?? "JSON"));
  return schema.nullable ? `${words} or null` : words;
}

function describeResult([name, schema]: [string, Schema]): Block {
  const { description, properties, required = [], additionalProperties } = schema;
  if (!properties) return [`### ${name} result`, `${description} JSON type: ${inWords(schema)}.`];
  const lines = Object.entries(properties).map(([key, member]) =>
    `- ${code(key)}${required.includes(key) ? "" : ", optional"}: ${inWords(member)}. ${member.description ?? ""}`.trim(),
  );
  const more = additionalProperties ? " It may have further members." : "";
  return [`### ${name} result`, `${helped(description)}${more}`, lines.join("\n")];
}

function routesPage(): string {
  const answerOf = ({ path, method }: { path: string; method: string }): string => {
    const [{ content }] = Object.values(paths[path][method.toLowerCase()].responses);
    const types = Object.keys(content);
    return `${types}` === "application/json" ? inWords(content[types[0]].schema) : types.map(code).join(" or ");
  };
  const describe = ([name, { help, parameters, access }]: [string, Action]): Block => {
    const routes = allRoutes.filter(({ action }) => action === name);
    const shown = routes
      .filter(({ method }) => method === routes[0].method)
      .map(({ method, path }) => code(`${method} ${path}`));
    const who = access === "admin" ? " For administrators." : access ? " Needs a token." : "";
    const rows = Object.entries(parameters).filter(([key]) => !(key in shared && shared[key] === parameters[key].help));
    const common = Object.keys(parameters).filter((key) => !rows.some(([other]) => other === key));
    const lines = rows.map(
      ([key, parameter]) =>
        `- ${code(key)}${key === routes[0].body ? ", the body" : parameter.required ? ", required" : ""}: ${helped(parameter.help)}${parameter.schema instanceof ZodEnum ? ` One of ${parameter.schema.options.map(code).join(", ")}.` : ""}`,
    );
    return [
      `### ${name}`,
      `${shown.join(", ")}. ${helped(help)}${who}${common.length > 0 ? ` Takes ${common.map(code).join(", ")}.` : ""} Returns ${answerOf(routes[0])}.`,
      lines.length > 0 ? lines.join("\n") : [],
    ];
  };
  const all = Object.values(actionGroups)
    .flatMap((group): Action[] => Object.values(group))
    .flatMap(({ parameters }) => Object.entries(parameters).map(([key, { help }]) => [key, help]));
  const shared = Object.fromEntries(
    all.filter(([key, help]) => all.filter((other) => other[0] === key && other[1] === help).length >= 3),
  );
  return page(
    "# Routes",
    "Paths are under `/rest/current`. A GET also answers POST, with its parameters as a JSON body. Each heading is the\nname of the same action in the client, the library and `polyvault call`. Several actions share these parameters:",
    table(
      ["parameter", "meaning"],
      Object.entries(shared).map(([key, help]) => [code(key), help]),
    ),
    Object.entries(actionGroups).map(([group, members]) => [`## ${group}`, Object.entries(members).map(describe)]),
    "## Results",
    Object.entries(components.schemas)
      .filter(([name]) => name !== "Problem")
      .sort()
      .map(describeResult),
  );
}

function commandsPage(): string {
  const program = buildProgram();
  const everywhere = ["--store", "--url", "--token"];
  const options = (command: Command): string[] =>
    command.options
      .filter(({ long }) => !everywhere.includes(long ?? ""))
      .map(
        ({ flags, description, argChoices }) =>
          `- ${code(flags)}: ${helped(description)}${argChoices ? ` (${argChoices.join(", ")})` : ""}`,
      );
  const describe = (command: Command, prefix: string): Block => {
    const name = `${prefix} ${command.name()}`;
    if (command.commands.length > 0) return command.commands.map((inner) => describe(inner, name));
    const reach = everywhere.filter((long) => command.options.some((option) => option.long === long)).map(code);
    const sentence = helped(command.description()).replace(/^./, (letter) => letter.toUpperCase());
    return [
      `### ${code(`${name} ${command.usage().replace("[options]", "").trim()}`.trim())}`,
      `${sentence}.${reach.length > 0 ? ` Takes ${reach.join(", ")}.` : ""}`,
      options(command).join("\n") || [],
    ];
  };
  return page(
    "# Commands",
    "`--store` names a `mongodb://` URI or a SQLite file, and `--url` with `--token` a server in its place. Results go to\nstandard output and messages to standard error. The exit code is 1 if anything was refused. Every command takes:",
    options(program).join("\n"),
    program.commands.map((command) => describe(command, "polyvault")),
  );
}

function settingsPage(): string {
  return page(
    "# Settings",
    [
      "A setting comes from the last of these that has it: its default, the files on the configuration path, the environment",
      "variable `POLYVAULT_` and its name in capitals, and a flag. `polyvault config` shows each value with its source.",
      "",
      "`POLYVAULT_CONFIG_PATH` lists site-wide JSON files with `;` between them, and may end with `user`, which is also the",
      "default. That is `config.json` in `~/.polyvault`, in `POLYVAULT_USER_DIR`, or in the folder of `user=FOLDER`, and",
      "`polyvault config set` writes to it. `~` and `$NAME` are expanded, and `none` reads no file. `polyvault config export`",
      "writes a site-wide file.",
      "",
      "Commands use `url` unless `store` is set at a later step. A token saved with a URL goes to no other. On a local",
      "store they ignore `query_time` and `batch_time` unless those are set.",
    ].join("\n"),
    table(
      ["setting", "default", "meaning"],
      Object.entries(settingDeclarations).map(([name, [value, help]]) => [
        code(name),
        value === "" ? "" : code(value),
        helped(help),
      ]),
    ),
  );
}

function errorsPage(): string {
  return page(
    "# Errors and notices",
    "An error is `application/problem+json` with `status`, `title`, a stable `code`, and in `detail` the cause and the likely\nfix. A refused batch adds `errors`, and a passed limit may add `limit`. A 429 or 503 has a Retry-After header.\nA `time_limit` with `progress: {done, total}`, in objects, has kept that work, and the same request goes on from there.",
    table(
      ["code", "status", "meaning"],
      Object.entries(problemKinds).map(([name, [status, title]]) => [code(name), status, title]),
    ),
    "## Notices",
    "The header `Polyvault-Notice` holds a JSON list of `{code, detail}` when something qualifies an answer.",
    table(
      ["code", "meaning"],
      Object.entries(noticeKinds).map(([name, help]) => [code(name), help]),
    ),
  );
}

function propertiesPage(): string {
  const describe = ({ name, help, properties, defaults, operations, searches = [], theorems }: ObjectType): Block => {
    const keptBy = ({ invariantUnder }: { invariantUnder: readonly string[] }): string => invariantUnder.join(", ");
    // A property of DUAL that mirrors one of the object itself needs no row of its own.
    const mirrored = properties.filter(
      (property) =>
        property.name.startsWith("DUAL.") && properties.some((other) => `DUAL.${other.name}` === property.name),
    );
    const mark = (property: Property): string =>
      defaults.includes(property.name)
        ? "by default"
        : property.compute || property.name.startsWith("LP.")
          ? "on request"
          : "";
    const signature = (operation: Operation): string =>
      code(
        `${operation.name}(${operation.parameters.map((p) => `${p.name}${p.optional ? "?" : ""}: ${p.type}`).join(", ")})`,
      );
    return [
      `## ${code(name)}`,
      help,
      table(
        ["property", "type", "computed", "invariant under", "meaning"],
        properties
          .filter((property) => !mirrored.includes(property))
          .map((property) => [
            code(property.name),
            code(property.type),
            mark(property),
            keptBy(property),
            helped(property.help),
          ]),
      ),
      mirrored.length > 0 ? `Of the dual: ${mirrored.map((property) => code(property.name)).join(", ")}.` : [],
      table(
        ["operation", "invariant under", "result"],
        operations.map((operation) => [signature(operation), keptBy(operation), helped(operation.help)]),
      ),
      searches.length > 0
        ? table(
            ["search", "argument", "invariant under", "selects"],
            searches.map((search) => [code(search.operator), code(search.argument), keptBy(search), search.help]),
          )
        : [],
      table(
        ["theorem", "source", "given", "states"],
        theorems.map(({ name, source, given = {}, states }) => [
          name,
          source,
          code(JSON.stringify(given)),
          states.map((one) => code(typeof one === "string" ? one : JSON.stringify(one))).join(", "),
        ]),
      ),
    ];
  };
  return page(
    "# Properties and operations",
    "`GET /types` gives the same as JSON. [Completeness](../completeness.md) explains the invariants and the theorems.",
    objectTypes.map(describe),
  );
}

export const referencePages: Record<string, string> = {
  routes: routesPage(),
  commands: commandsPage(),
  settings: settingsPage(),
  errors: errorsPage(),
  properties: propertiesPage(),
};
