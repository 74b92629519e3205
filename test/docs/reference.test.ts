/**
 * The reference pages are written from the declarations that the product runs on. These tests fail when a route, command,
 * setting, error code or property is missing from them, and `npm run generate` brings them up to date.
 */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { buildProgram } from "../../cli/program.ts";
import { settingDeclarations } from "../../cli/settings.ts";
import { noticeKinds } from "../../collections/common/notices.ts";
import { problemKinds } from "../../collections/common/problem.ts";
import { actionGroups } from "../../collections/service.ts";
import { objectTypes } from "../../schema/object-types.ts";
import { openApiDocument } from "../../server/rest/openapi.ts";
import { allRoutes } from "../../server/rest/routes.ts";
import { projectPath } from "../support/cli.ts";

const code = (text) => `\`${text}\``;
const cell = (text) => `${text}`.replaceAll("|", "\\|");
const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.map(cell).join(" | ")} |`).join("\n");
const page = (name, ...blocks) =>
  expect(`${blocks.flat(9).join("\n\n")}\n`).toMatchFileSnapshot(projectPath(`docs/reference/${name}.md`));

function helped(help) {
  expect(help.length).toBeGreaterThan(5);
  return help;
}

/** A JSON Schema of the OpenAPI document in words. A named one links to its section. */
function inWords(schema) {
  const name = (schema.allOf?.[0] ?? schema).$ref?.split("/").pop();
  const members = Object.entries(schema.properties ?? {}).map(([key, member]) => `${code(key)}: ${inWords(member)}`);
  const values = schema.additionalProperties?.type && `map to ${inWords(schema.additionalProperties)}`;
  const words =
    (name && `[${name}](#${name.toLowerCase()}-result)`) ??
    (schema.enum?.map(code) ?? schema.anyOf?.map(inWords))?.join(" or ") ??
    (schema.items && `list of ${inWords(schema.items)}`) ??
    (members.length > 0 ? `{${members.join(", ")}}` : (values ?? schema.type ?? "JSON"));
  return schema.nullable ? `${words} or null` : words;
}

function describeResult([name, schema]) {
  const { description, properties, required = [], additionalProperties } = schema;
  if (!properties) return [`### ${name} result`, `${description} JSON type: ${inWords(schema)}.`];
  const lines = Object.entries(properties).map(([key, member]) =>
    `- ${code(key)}${required.includes(key) ? "" : ", optional"}: ${inWords(member)}. ${member.description ?? ""}`.trim(),
  );
  const more = additionalProperties ? " It may have further members." : "";
  return [`### ${name} result`, `${helped(description)}${more}`, lines.join("\n")];
}

test("every route is documented", () => {
  const { paths, components } = openApiDocument();
  const answerOf = ({ path, method }) => {
    const [{ content }] = Object.values(paths[path][method.toLowerCase()].responses);
    const types = Object.keys(content);
    return `${types}` === "application/json" ? inWords(content[types[0]].schema) : types.map(code).join(" or ");
  };
  const describe = ([name, { help, parameters, access }]) => {
    const routes = allRoutes.filter(({ action }) => action === name);
    const shown = routes
      .filter(({ method }) => method === routes[0].method)
      .map(({ method, path }) => code(`${method} ${path}`));
    const who = access === "admin" ? " For administrators." : access ? " Needs a token." : "";
    const rows = Object.entries(parameters).filter(([key]) => !(key in shared && shared[key] === parameters[key].help));
    const common = Object.keys(parameters).filter((key) => !rows.some(([other]) => other === key));
    const lines = rows.map(
      ([key, parameter]) =>
        `- ${code(key)}${key === routes[0].body ? ", the body" : parameter.required ? ", required" : ""}: ${helped(parameter.help)}${parameter.schema.enum ? ` One of ${parameter.schema.options.map(code).join(", ")}.` : ""}`,
    );
    return [
      `### ${name}`,
      `${shown.join(", ")}. ${helped(help)}${who}${common.length > 0 ? ` Takes ${common.map(code).join(", ")}.` : ""} Returns ${answerOf(routes[0])}.`,
      lines.length > 0 ? lines.join("\n") : [],
    ];
  };
  const all = Object.values(actionGroups)
    .flatMap(Object.values)
    .flatMap(({ parameters }) => Object.entries(parameters).map(([key, { help }]) => [key, help]));
  const shared = Object.fromEntries(
    all.filter(([key, help]) => all.filter((other) => other[0] === key && other[1] === help).length >= 3),
  );
  return page(
    "routes",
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
});

test("every command and option is documented", () => {
  const program = buildProgram();
  const everywhere = ["--store", "--url", "--token"];
  const options = (command) =>
    command.options
      .filter(({ long }) => !everywhere.includes(long))
      .map(
        ({ flags, description, argChoices }) =>
          `- ${code(flags)}: ${helped(description)}${argChoices ? ` (${argChoices.join(", ")})` : ""}`,
      );
  const describe = (command, prefix) => {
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
    "commands",
    "# Commands",
    "`--store` names a `mongodb://` URI or a SQLite file, and `--url` with `--token` a server in its place. Results go to\nstandard output and messages to standard error. The exit code is 1 if anything was refused. Every command takes:",
    options(program).join("\n"),
    program.commands.map((command) => describe(command, "polyvault")),
  );
});

test("every setting is documented", () =>
  page(
    "settings",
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
  ));

test("every error code and notice is documented", () =>
  page(
    "errors",
    "# Errors and notices",
    "An error is `application/problem+json` with `status`, `title`, a stable `code`, and in `detail` the cause and the likely\nfix. A refused batch adds `errors`, and a passed limit may add `limit`. A 429 or 503 has a Retry-After header.",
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
  ));

test("every property, operation and search is documented", () => {
  const describe = ({ name, help, properties, defaults, operations, searches = [], theorems }) => {
    const keptBy = ({ invariantUnder }) => invariantUnder.join(", ");
    // A property of DUAL that mirrors one of the object itself needs no row of its own.
    const mirrored = properties.filter(
      (property) =>
        property.name.startsWith("DUAL.") && properties.some((other) => `DUAL.${other.name}` === property.name),
    );
    const mark = (property) =>
      defaults.includes(property.name)
        ? "by default"
        : property.compute || property.name.startsWith("LP.")
          ? "on request"
          : "";
    const signature = (operation) =>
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
    "properties",
    "# Properties and operations",
    "`GET /types` gives the same as JSON. [Completeness](../completeness.md) explains the invariants and the theorems.",
    objectTypes.map(describe),
  );
});

/** Whether the file exists, and has the heading that the link names, if it names one. */
function leadsSomewhere(url) {
  if (!existsSync(url)) return false;
  if (!url.hash) return true;
  const headings = readFileSync(url, "utf8")
    .toLowerCase()
    .matchAll(/^#+ (.*)$/gm);
  return [...headings].some(([, text]) => url.hash === `#${text.replace(/[^\w -]/g, "").replaceAll(" ", "-")}`);
}

test("the README lists every page, and every link between pages leads somewhere", () => {
  const pages = readdirSync(projectPath("docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`);
  const readme = readFileSync(projectPath("README.md"), "utf8");
  expect(pages.filter((name) => !readme.includes(`(${name})`))).toEqual([]);
  for (const name of ["README.md", "CONTRIBUTING.md", ...pages]) {
    const page = pathToFileURL(projectPath(name));
    const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([\w./#-]+)\)/g)].map((match) => match[1]);
    expect(
      links.filter((link) => !leadsSomewhere(new URL(link, page))),
      name,
    ).toEqual([]);
  }
});
