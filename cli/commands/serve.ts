import type { Command } from "commander";
import { ANONYMOUS } from "../../collections/access/rights.ts";
import { visibleCollections } from "../../collections/access/visible.ts";
import { isEmpty } from "../../collections/catalogue/catalogue.ts";
import { migrate } from "../../collections/maintenance/upgrade/migrate.ts";
import { warmUp } from "../../collections/read/warm-up.ts";
import type { Vault } from "../../collections/vault.ts";
import { addCensusAliases } from "../../seed/aliases.ts";
import { needsSeed } from "../../seed/seed.ts";
import type { SeedingProgress } from "../../server/app.ts";
import { drain, listen } from "../../server/listen.ts";
import { configurationOf, openVault, withStoreOption } from "../access.ts";
import { note, say } from "../output.ts";
import type { Settings } from "../settings.ts";
import { runSeed } from "./load.ts";

export function addServe(program: Command): void {
  withStoreOption(program.command("serve"))
    .description("serve the database over REST, GraphQL and the web explorer")
    .option("--host <host>", "the address to listen on (default: 127.0.0.1)")
    .option("--port <port>", "the port to listen on (default: 8080)")
    .option("--mongo-port <port>", "also answer MongoDB's protocol on this port, read-only, for polyDB's clients")
    .option("--seed", "seed the store if it is empty, as the default store always is")
    .action(async (options: { seed?: boolean }, command: Command) => {
      const configuration = await configurationOf(command);
      const vault = await openVault(configuration);
      try {
        await serve(vault, configuration.settings, options.seed ?? configuration.layerOf("store").kind === "default");
      } finally {
        await vault.close();
      }
    });
}

async function serve(vault: Vault, settings: Settings, seeds: boolean): Promise<void> {
  // Only this command needs them, and they take long to load.
  const [{ buildApp }, { MongoDoor }, { pino, destination }] = await Promise.all([
    import("../../server/app.ts"),
    import("../../server/mongodb/door.ts"),
    import("pino"),
  ]);
  // A log that nobody reads must not stop the server, so lines are written in the background and dropped past a limit.
  const logger = pino(
    { level: settings.log_level },
    destination({ dest: 2, sync: false, maxLength: 4 * 1024 * 1024, maxWrite: 64 * 1024 }),
  );
  vault.onError = (error) => logger.error({ err: error }, "background work failed");
  let ready = false;
  let seeding: SeedingProgress | undefined;
  const { rate_limit: rateLimit, trust_proxy: trustProxy, client_time: clientTime, access_log: accessLog } = settings;
  const options = {
    logger,
    rateLimit,
    trustProxy,
    clientTime,
    accessLog,
    isReady: () => ready,
    seeding: () => seeding,
  };
  const [app] = await Promise.all([buildApp(vault, options), warmUp(vault.context())]);
  const door = settings.mongo_port === "" ? undefined : new MongoDoor(vault, options);
  try {
    const url = await listen(app, settings);
    const mongoUri = await door?.listen({ host: settings.host, port: Number(settings.mongo_port) });
    if (seeds && (await needsSeed(vault.context()))) {
      await runSeed(vault, {
        onProgress(_done, _parts, objects, { fraction, waiting }) {
          if (!seeding) note(`The explorer is open at ${url} and shows each census as it arrives.`);
          seeding = { fraction, objects, waiting };
          vault.catalogue.arriving = waiting;
        },
      });
    }
    const stop = new Promise<string>((resolve) => {
      for (const signal of ["SIGTERM", "SIGINT"]) process.once(signal, resolve);
    });
    if (settings.auto_migrate) {
      // This comes before the first answer, since a filter on an alias that is still missing would find nothing.
      await addCensusAliases(vault.context()).catch(vault.onError);
      const migration = migrate(vault.context(), { adopt: false }).then(({ collections }) => {
        for (const { collection, report } of collections)
          if (report) logger[report.failed.count > 0 ? "warn" : "info"]({ collection, report }, "migrated");
      });
      vault.inBackground(migration).catch(() => undefined); // The vault has logged it.
    }
    ready = true;
    seeding = undefined;
    await greet(vault, url, mongoUri);
    logger.info({ signal: await stop }, "draining");
  } finally {
    ready = false;
    await Promise.all([drain(app, clientTime), door?.close()]);
  }
}

async function greet(vault: Vault, url: string, mongoUri: string | undefined): Promise<void> {
  const collections = await visibleCollections(vault.context(ANONYMOUS));
  const matroids = collections.find(
    ({ name, fields }) => name === "Matroids.Small" && fields.get("RANK")?.count && fields.get("N_ELEMENTS")?.count,
  );
  const example = matroids
    ? `-G ${url}/rest/current/count/${matroids.name} --data-urlencode 'query={"N_ELEMENTS":8,"RANK":4}'`
    : `${url}/rest/current/collections`;
  const foreign = (await vault.store.foreign()).collections.filter(({ obstacle }) => !obstacle);
  if (foreign.length > 0)
    say(
      `${foreign.length} collections were written by another program, and are served once polyvault migrate has adopted them.`,
    );
  else if (await isEmpty(vault.store)) say("The store is empty. Fill it with polyvault seed or polyvault import.");
  if (mongoUri) say(`polyDB's clients can read at ${mongoUri}`);
  say(`polyvault is ready at ${url} with the store ${vault.store.location}\nTry:\n  curl ${example}`);
}
