import type { Command } from "commander";
import { connect, PolyvaultError } from "../../client/index.ts";
import { common } from "../../collections/actions/action.ts";
import { integer } from "../../collections/actions/parameters.ts";
import { invalidParameter } from "../../collections/common/problem.ts";
import { type PullOptions, type PullSummary, pull } from "../../collections/transfer/pull/pull.ts";
import { pullRelease } from "../../collections/transfer/pull/release.ts";
import { openSource } from "../../collections/transfer/pull/source.ts";
import type { WriteContext } from "../../collections/write/context.ts";
import { quote } from "../../schema/json.ts";
import { configurationOf, withStoreOption, withVault } from "../access.ts";
import type { Configuration } from "../configuration.ts";
import { counted, note, notingOnce, say, showingReadProgress, withProgress } from "../output.ts";
import { reportBadItem } from "./load.ts";

const MAX_LISTED = 20;

/** One spelling for each server, since objects remember where they came from. */
function serverAddress(given: string): string {
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password || url.search)
    throw invalidParameter("The server's address must look like https://polydb.org. For a token, use --token.");
  return url.origin + url.pathname.replace(/(\/rest\/current)?\/*$/, "");
}

/** A token that was not given for this command goes only to the server that is set beside it. */
function tokenFor(configuration: Configuration, url: string): string | undefined {
  const { layers, settings } = configuration;
  const layer = configuration.layerOf("token");
  const reach = layer.file ? layers.filter(({ file }) => file) : layers;
  const home = layer.values.url || reach.findLast(({ values }) => values.url)?.values.url;
  const fits = home ? new URL(home).origin === new URL(url).origin : layer.kind === "environment";
  return layer.kind === "flag" || fits ? settings.token || undefined : undefined;
}

function saySummary(
  name: string,
  { stored, updated, unchanged, kept, bad, extra, complete, keptInfo }: PullSummary,
): void {
  say(`${name}: ${stored} stored, ${updated} updated, ${unchanged} unchanged.`);
  const advice = "--overwrite takes the server's.";
  if (kept > 0) say(`Kept ${counted(kept, "object")} as written or removed here. ${advice}`);
  if (keptInfo.length > 0) say(`Kept this documentation as written here: ${keptInfo.join(", ")}. ${advice}`);
  if (bad > 0) say(`Not stored: ${counted(bad, "bad record")}.`);
  if (extra > 0) say(`The store also holds at least ${counted(extra, "object")} that the server does not have.`);
  say(complete ? "The copy is complete." : "The copy is not the server's whole collection as it stands.");
  if (bad > 0) process.exitCode = 1;
}

export function addPull(program: Command): void {
  withStoreOption(program.command("pull"))
    .description("copy a collection from a polyvault or polyDB server into a store; run it again to resume or update")
    .argument("<url>", "the server")
    .argument("<collection>", "the collection, or collection@release")
    .option("--query <json>", "copy only the objects that match this filter")
    .option("--token <token>", "the token for that server")
    .option("--overwrite", "replace objects and documentation that were written here")
    .option("--page-size <count>", "how many objects to ask for at once", "1000")
    .action(async (address: string, collection: string, flags, command: Command) => {
      const url = serverAddress(address);
      const query = common.query.read(flags.query ?? {}, "--query");
      const pageSize = integer("", 1).read(flags.pageSize, "--page-size");
      const noteOnce = notingOnce();
      const api = connect(url, {
        token: tokenFor(await configurationOf(command), url),
        onNotice: ({ detail }) => noteOnce(detail),
        onProgress: showingReadProgress(),
      });
      const source = await openSource(api, url, collection);
      // The count only serves the progress bar, and polyDB may cap it or give up on it.
      const total = await api
        .count({ collection: source.remoteName, query, limit: 0 }, { onNotice: () => undefined })
        .catch((error) => {
          if (error instanceof PolyvaultError && (source.isPolyvault ? error.code === "time_limit" : error.status > 0))
            return 0;
          throw error;
        });
      let kept = 0;
      // Part of a release is no release, so a pull with a query only fills the collection.
      const release = Object.keys(query).length === 0 ? source.release : undefined;
      const copy = async (context: WriteContext, options: PullOptions): Promise<PullSummary | undefined> => {
        const summary = await (release
          ? pullRelease(context, source, release, options)
          : pull(context, source, options));
        for (const { code, detail } of context.remarks.notices) if (code === "collection_created") note(detail);
        return summary;
      };
      const summary = await withVault(command, {}, (vault) =>
        withProgress("Pulling", (progress) =>
          copy(vault.context(), {
            query,
            pageSize,
            overwrite: flags.overwrite === true,
            onResume: (done) => note(`Resuming after ${counted(done, "object")}.`),
            onProgress: (done) => progress(done, Math.max(done, total), counted(done, "object")),
            onKept: (id) => void (++kept <= MAX_LISTED && note(`${quote(id)} differs from the server's, and is kept.`)),
            onBad: reportBadItem,
          }),
        ),
      );
      if (summary) saySummary(source.name, summary);
      if (release)
        say(`${source.remoteName} is stored: ${counted(release.count, "object")} with the digest ${release.digest}.`);
    });
}
