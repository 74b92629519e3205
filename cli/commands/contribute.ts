/** The commands that send objects: to store them, or to compute on them. */
import { type Command, Option } from "commander";
import type { ActionName, ResultOf } from "../../client/index.ts";
import { integer, object } from "../../collections/actions/parameters.ts";
import { invalidParameter } from "../../collections/common/problem.ts";
import { didYouMean } from "../../collections/common/spelling.ts";
import { actions } from "../../collections/service.ts";
import type { Export } from "../../contract/objects.ts";
import { wholeText } from "../../formats/input/text.ts";
import { quote } from "../../schema/json.ts";
import { type Access, configurationOf, withApi, withServerOptions } from "../access.ts";
import { contentOf, FILE, fileArguments, withFormatOptions } from "../files.ts";
import { insertInBatches } from "../insert-batches.ts";
import { counted, say, sayJson, write, writeAll } from "../output.ts";

function sayInserted({ ids, replaced, skipped, dry_run, objects }: ResultOf<"insert">): void {
  const headings = { computed: "Computed", normalised: "Normalised", dropped: "Dropped" };
  for (const kind of ["computed", "normalised", "dropped"] as const) {
    const names = new Set(objects.flatMap((report) => report[kind] ?? []));
    if (names.size > 0) say(`${headings[kind]}: ${[...names].join(", ")}`);
  }
  for (const { id, not_computed = {}, unverified = {}, not_upgraded } of objects) {
    for (const [name, cause] of Object.entries(not_computed))
      if (!cause.includes("not defined")) say(`${quote(id)}: ${name} is left out: ${cause}`);
    for (const [name, cause] of Object.entries(unverified)) say(`${quote(id)}: ${name} is unchecked: ${cause}`);
    if (not_upgraded) say(`${quote(id)} keeps its version: ${not_upgraded}`);
  }
  const others = `${replaced.length > 0 ? `, ${replaced.length} replaced` : ""}${skipped.length > 0 ? `, ${skipped.length} skipped` : ""}`;
  say(`${dry_run ? "Would insert" : "Inserted"} ${counted(ids.length, "object")}${others}.`);
}

export function addContributeCommands(program: Command): void {
  withFormatOptions(withServerOptions(program.command("insert")))
    .description("check the objects of a file, compute their properties, and store all of them or none")
    .usage("[options] [collection] <file>")
    .argument("<collection>", "the collection, if not the default one")
    .argument("[file]", FILE)
    .option("--collection <name>", "the collection")
    .option("--id <id>", "the id of a single object")
    .option("--contributor <name>", "who gets the credit")
    .option("--noinsert", "check and compute everything, and store nothing")
    .option("--type-information-key <key>", "the type-information entry to apply")
    .option("--nonew", "do not compute missing properties")
    .option("--keep-all-props", "keep the properties that the type information does not list")
    .addOption(
      new Option("--duplicates <action>", "what to do about an id that is taken").choices([
        "refuse",
        "skip",
        "replace",
      ]),
    )
    .option("--reason <text>", "why, for the history")
    .option("--batches", "store a large file batch by batch; the same command resumes after a failure")
    .option("--batch-size <count>", "the same, with this many objects in a batch (default: 1000)")
    .action(async (first: string, second: string | undefined, options, command: Command) => {
      const file = second ?? first;
      const { id, contributor, noinsert, nonew, duplicates, reason } = options;
      const { typeInformationKey: type_information_key, keepAllProps: keep_all_props } = options;
      const given = { id, contributor, noinsert, type_information_key, nonew, keep_all_props, duplicates, reason };
      const objects = options.batches || options.batchSize !== undefined ? undefined : await contentOf(file);
      const send = async ({ api, collection }: Access): Promise<ResultOf<"insert">> => {
        const args = { ...given, collection: collection(second && first) };
        if (objects) return api.insert({ ...args, objects, ...fileArguments(file, options) });
        const { server, settings } = await configurationOf(command);
        const size = integer("", 1).read(options.batchSize ?? Math.min(1000, settings.batch_size), "--batch-size");
        return insertInBatches(api, { file, size, destination: server?.url ?? settings.store, format: options, args });
      };
      sayInserted(await withApi(command, send, true));
    });

  withServerOptions(program.command("remove"))
    .description("remove an object; its history stays")
    .usage("[options] [collection] <id>")
    .argument("<collection>", "the collection, if not the default one")
    .argument("[id]", "the object's id")
    .option("--collection <name>", "the collection")
    .option("--reason <text>", "why, for the history")
    .action(async (first: string, second: string | undefined, { reason }, command: Command) => {
      const { id, revision } = await withApi(command, ({ api, collection }) =>
        api.remove({ collection: collection(second && first), id: second ?? first, reason }),
      );
      say(`Removed ${quote(id)} as revision ${revision}.`);
    });

  withFormatOptions(withServerOptions(program.command("compute")))
    .description("print objects with their computed properties")
    .argument("<file>", FILE)
    .option("--properties <names>", "the properties, with commas between them")
    .action((file: string, { properties, ...options }, command: Command) =>
      withApi(
        command,
        async ({ api }) =>
          sayJson(await api.compute({ objects: await contentOf(file), properties, ...fileArguments(file, options) })),
        true,
      ),
    );

  withFormatOptions(withServerOptions(program.command("identify")))
    .description("find the stored objects that are equivalent to one")
    .argument("<file>", FILE)
    .option("--collection <name>", "the collection to look in, if not all")
    .option("--equivalence <name>", "the equivalence, if not all that apply")
    .action((file: string, { collection, equivalence, ...options }, command: Command) =>
      withApi(command, async ({ api }) =>
        sayJson(
          await api.identify({
            object: await contentOf(file),
            collection,
            equivalence,
            ...fileArguments(file, options),
          }),
        ),
      ),
    );

  withFormatOptions(withServerOptions(program.command("operate")))
    .description("run an operation, such as dual or link, on an object")
    .argument("<operation>", "the operation's name")
    .argument("[file]", FILE)
    .option("--collection <name>", "the collection of a stored object")
    .option("--id <id>", "the id of a stored object")
    .option("--arguments <json>", "the operation's arguments by name")
    .option("--properties <names>", "properties to compute for a result that is an object")
    .option("--origins", "print {result, origins}, which also says where each element of the result came from")
    .action((operation: string, file: string | undefined, options, command: Command) =>
      withApi(
        command,
        async ({ api, collection }) => {
          const subject = file
            ? { object: await contentOf(file), ...fileArguments(file, options) }
            : { collection: collection(undefined), id: options.id };
          const answer = await api.operate({
            operation,
            ...subject,
            arguments: options.arguments,
            properties: options.properties,
          });
          await sayJson(options.origins ? answer : answer.result);
        },
        file !== undefined,
      ),
    );

  withServerOptions(program.command("call"))
    .description("call any action of the API by name, such as history, patch or putCollection, and print its result")
    .argument("<action>", "the action's name")
    .argument("[parameters]", "a JSON object of its parameters: a file, JSON itself, or - for standard input", "{}")
    .action(async (name: ActionName, file: string, _options, command: Command) => {
      if (!Object.hasOwn(actions, name))
        throw invalidParameter(`There is no action ${quote(name)}.${didYouMean(name, Object.keys(actions))}`);
      const parameters = object("").read(await wholeText([await contentOf(file)]), "The parameters");
      const print = async (result: unknown): Promise<void> => {
        if (name === "export") await writeAll((result as Export).bytes);
        else await (name === "citation" ? write(result as string) : sayJson(result));
      };
      await withApi(command, async ({ api }) => print(await api[name](parameters as never)), name.startsWith("put"));
    });
}
