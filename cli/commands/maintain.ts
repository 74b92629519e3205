/** The commands that keep a store healthy. */

import type { Command } from "commander";
import type { Api } from "../../client/index.ts";
import { migrate, migrationStatus, previewMigration } from "../../collections/maintenance/upgrade/migrate.ts";
import { type BackupCounts, backup, restore, verifyBackup } from "../../collections/transfer/backup.ts";
import type { CollectionStatus, MigrationStatus } from "../../contract/maintenance.ts";
import { quote } from "../../schema/json.ts";
import { addCensusAliases } from "../../seed/aliases.ts";
import { withApi, withServerOptions, withStoreOption, withVault } from "../access.ts";
import { followJob, withJobProgress } from "../follow.ts";
import { counted, note, say, withProgress } from "../output.ts";
import { sayOutcome } from "./jobs.ts";
import { verify } from "./verify.ts";

function sayStatus({ collection, status, obstacle, report }: CollectionStatus, verb: string): void {
  say(
    `${collection}: ${status}${obstacle ? `, because ${obstacle}` : ""}${report ? `; ${verb} ${report.changed} of ${counted(report.examined, "object")}` : ""}`,
  );
  if (!report) return;
  for (const [rule, count] of Object.entries(report.rules)) say(`  ${count} by the rule ${rule}`);
  for (const { id, ...changes } of report.examples ?? []) {
    say(
      `  for example ${quote(id)}: ${Object.entries(changes)
        .filter(([, names]) => names.length > 0)
        .map(([kind, names]) => `${kind} ${names.join(", ")}`)
        .join("; ")}`,
    );
  }
  for (const [{ count, objects }, fate] of [
    [report.blocked, "keeps its version"],
    [report.failed, "is left untouched"],
  ] as const) {
    for (const { id, cause } of objects) say(`  ${quote(id)} ${fate}: ${cause}`);
    if (count > objects.length) say(`  and ${count - objects.length} more like these`);
  }
}

const listCounts = (counts: BackupCounts): string =>
  Object.entries(counts)
    .map(([kind, count]) => counted(count, kind === "revision" ? "past revision" : kind))
    .join(", ");

async function allWithReleases(api: Api): Promise<string[]> {
  const names: string[] = [];
  for (const collection of await api.collections())
    names.push(collection, ...(await api.releases({ collection })).map(({ name }) => `${collection}@${name}`));
  return names;
}

export function addMaintenanceCommands(program: Command): void {
  withStoreOption(program.command("migrate"))
    .description("upgrade outdated objects, and adopt a polyDB that was restored into MongoDB by other means")
    .option("--dry-run", "show what would change, and change nothing")
    .option("--status", "only show which collections are current")
    .action(async ({ dryRun, status }, command: Command) => {
      const result = await withVault(command, { create: false }, (vault): Promise<MigrationStatus> => {
        if (status) return migrationStatus(vault.context());
        return withProgress(dryRun ? "Previewing" : "Migrating", async (progress) => {
          const onProgress = (name: string, done: number, total: number): void =>
            progress(done, total, `${name}: ${counted(done, "object")}`);
          const onWait = (): void => note("Another process is migrating this store. Waiting for it.");
          if (dryRun) return previewMigration(vault.context(), onProgress);
          const migrated = await migrate(vault.context(), { adopt: true, onProgress, onWait });
          await addCensusAliases(vault.context());
          return migrated;
        });
      });
      for (const entry of result.collections) sayStatus(entry, dryRun ? "would upgrade" : "upgraded");
      say(
        `Objects are kept at polymake ${result.version}.${result.running ? " A migration is running." : ""}${dryRun ? " Nothing was changed." : ""}`,
      );
      if (
        !status &&
        !dryRun &&
        result.collections.some(
          (entry) => entry.report?.failed.count || (entry.status === "unusable" && entry.count !== undefined),
        )
      )
        process.exitCode = 1;
    });

  withServerOptions(program.command("verify"))
    .description(
      "audit stored objects: check what they claim to be, and recompute their properties and the digests of releases",
    )
    .argument("[collection...]", "the collections or releases, if not all")
    .option("--collection <name>", "one collection")
    .option("--job", "run each audit as a job, which others can follow and which names the first 100 wrong objects")
    .action((named: string[], options, command: Command) =>
      withApi(command, async ({ api }) => {
        const chosen = [...named, ...(options.collection ? [options.collection] : [])];
        for (const collection of chosen.length > 0 ? chosen : await allWithReleases(api)) {
          if (!options.job) await verify(api, collection);
          else
            sayOutcome(
              await followJob(api, (await withJobProgress(api, collection, api.verifyAll({ collection }))).id),
            );
        }
      }),
    );

  withStoreOption(program.command("backup"))
    .description("write one moment of the whole store to a file, also while it is being served")
    .argument("<file>", "the backup to write")
    .action(async (file: string, _options, command: Command) =>
      say(
        `Wrote ${listCounts(await withVault(command, { create: false }, (vault) => backup(vault.context(), file)))} to ${file}.`,
      ),
    );

  withStoreOption(program.command("restore"))
    .description("verify a backup, and restore it into an empty store of either kind")
    .argument("<file>", "the backup to read")
    .option("--check", "only verify the checksum")
    .action(async (file: string, { check }, command: Command) => {
      if (check) say(`${file} is intact, with the checksum ${await verifyBackup(file)}.`);
      else
        say(
          `Restored ${listCounts(await withVault(command, { restoring: true }, (vault) => restore(vault.context(), file)))}.`,
        );
    });
}
