/** The commands that read. */
import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { type Command, Option } from "commander";
import type { ArgumentsOf, JsonObject } from "../../client/index.ts";
import { integer } from "../../collections/actions/parameters.ts";
import { type WritableFormat, writableFormats } from "../../formats/index.ts";
import { type Access, withApi, withServerOptions } from "../access.ts";
import { counted, requirePrintable, say, sayJson, write, writeAll } from "../output.ts";

type Selection = Pick<ArgumentsOf<"export">, "collection" | "query" | "projection" | "sort_by" | "skip" | "limit">;

/** A command with a collection and a filter. With a default collection, the filter may stand alone. */
function selecting(
  program: Command,
  name: string,
  description: string,
  work: (access: Access, selection: Selection, options: Record<string, string>) => Promise<unknown>,
): Command {
  return withServerOptions(program.command(name))
    .description(description)
    .argument("[collection]", "the collection, if not the default one")
    .argument("[query]", "a filter, such as '{\"DIM\": 3}'")
    .option("--collection <name>", "the collection")
    .option("--query <json>", "the filter")
    .option("--skip <n>", "how many matches to pass over")
    .option("--limit <n>", "the most matches to take (default: all)")
    .action((first: string | undefined, second: string | undefined, options, command: Command) =>
      withApi(command, async (access) => {
        const [named, query = options.query] = first?.trimStart()[0] === "{" ? [undefined, first] : [first, second];
        const { projection, sortBy: sort_by, skip, limit } = options;
        await work(access, { collection: access.collection(named), query, projection, sort_by, skip, limit }, options);
      }),
    );
}

const withSort = (command: Command): Command =>
  command.option("--sort-by <json>", "the order, such as '{\"N_VERTICES\": -1}'");
const withProjection = (command: Command): Command =>
  withSort(command).option("--projection <json>", "the properties to include or to exclude");

export function addQueryCommands(program: Command): void {
  withServerOptions(program.command("info"))
    .description("list the collections, or describe one section or collection")
    .argument("[name]", "a section or a collection")
    .action((name: string | undefined, _options, command: Command) =>
      withApi(command, async ({ api }) => {
        if (name === undefined || (await api.sections({ recursive: true })).includes(name)) {
          const { collections } = await api.info({ section: name, short: true });
          for (const { name, count, description } of collections)
            say(`${name} (${counted(count, "object")})${description ? `: ${description}` : ""}`);
          return collections.length === 0 ? say("There are no collections.") : undefined;
        }
        const found = await api.collection({ collection: name });
        say(
          [`${found.name} (${counted(found.count, "object")})`, found.description, found.completeness, ""]
            .filter((line) => line !== undefined)
            .join("\n"),
        );
        for (const field of await api.fields({ collection: name }))
          say(`${field.name}  ${field.type}  in ${field.count}${field.help ? `  ${field.help}` : ""}`);
      }),
    );

  withProjection(
    selecting(program, "query", "print the matching objects, one a line", async ({ api }, selection) =>
      writeAll((await api.export(selection)).text),
    ),
  );

  selecting(program, "count", "print the number of matching objects", async ({ api }, selection) =>
    sayJson(await api.count(selection)),
  );

  withSort(
    selecting(
      program,
      "ids",
      "print the ids of the matching objects, one a line",
      async ({ api }, { skip, limit, ...selection }) => {
        const from = integer("").read(skip ?? 0, "skip");
        const to = from + (integer("").read(limit ?? 0, "limit") || Number.POSITIVE_INFINITY);
        let seen = 0;
        for await (const { _id } of api.cursor({
          ...selection,
          projection: { _id: 1 } as JsonObject,
          page_size: Math.min(to, 5000),
        })) {
          if (seen++ >= from) await write(`${_id}\n`);
          if (seen >= to) break;
        }
      },
    ),
  );

  withProjection(
    selecting(
      program,
      "export",
      "write the matching objects as NDJSON, CSV, Parquet, or a file for polymake or another program",
      async ({ api }, selection, { format, after, output }) => {
        if (!output) requirePrintable(format as WritableFormat);
        const { bytes } = await api.export({ ...selection, format: format as WritableFormat, after });
        if (!output) return writeAll(bytes);
        // The file gets its name only when it is complete.
        await pipeline(bytes, createWriteStream(`${output}.partial`))
          .then(() => rename(`${output}.partial`, output))
          .finally(() => rm(`${output}.partial`, { force: true }));
      },
    ),
  )
    .addOption(new Option("--format <format>", "the format").choices(writableFormats).default("ndjson"))
    .option("--after <id>", "resume after the object with this id")
    .option("--output <file>", "the file to write, if not standard output");
}
