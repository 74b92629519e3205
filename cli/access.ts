/** How a command reaches the database: its settings, and then a server or a store. */

import type { Command } from "commander";
import type { Listeners } from "../client/api.ts";
import { type Api, connect } from "../client/index.ts";
import { invalidParameter } from "../collections/common/problem.ts";
import { Vault, type VaultOptions } from "../collections/vault.ts";
import { open } from "../library/index.ts";
import { Configuration } from "./configuration.ts";
import { notingOnce, showingReadProgress } from "./output.ts";
import { limitsOf } from "./settings.ts";

export function withStoreOption(command: Command): Command {
  return command.option("--store <store>", "a mongodb:// URI or a SQLite file");
}

export function withServerOptions(command: Command): Command {
  return withStoreOption(command)
    .option("--url <url>", "a server to use in place of a store")
    .option("--token <token>", "the token for that server");
}

export function configurationOf(command: Command): Promise<Configuration> {
  const { store, url, token, host, port, mongoPort, collection, config, configPath } = command.optsWithGlobals();
  if (store !== undefined && url !== undefined) throw invalidParameter("Give either --store or --url.");
  return Configuration.load(
    { store, url, token, host, port, mongo_port: mongoPort, collection },
    process.env,
    config === false ? "none" : configPath,
  );
}

export function openVault({ settings }: Configuration, options: Partial<VaultOptions> = {}): Promise<Vault> {
  return Vault.open({
    store: settings.store,
    rules: settings.rules,
    limits: limitsOf(settings),
    publicUrl: settings.public_url,
    ...options,
  });
}

/** For the commands that need the store itself. */
export async function withVault<T>(
  command: Command,
  options: Partial<VaultOptions>,
  work: (vault: Vault) => Promise<T>,
): Promise<T> {
  const vault = await openVault(await configurationOf(command), options);
  try {
    return await work(vault);
  } finally {
    await vault.close();
  }
}

export interface Access {
  api: Api;
  /** The collection that was named, or else the default one. */
  collection(named: string | undefined): string;
}

/** For the commands that work on a server and on a store alike. Only one that writes may `create` a missing file. */
export async function withApi<T>(command: Command, work: (access: Access) => Promise<T>, create = false): Promise<T> {
  const configuration = await configurationOf(command);
  const { settings, server } = configuration;
  const noteOnce = notingOnce();
  const listeners: Listeners = {
    onNotice: ({ detail }) => noteOnce(detail),
    onProof: noteOnce,
    onProgress: showingReadProgress(),
  };
  const collection = (named: string | undefined): string => {
    if (named || settings.collection) return named || settings.collection;
    throw invalidParameter("Name a collection, or save one with: polyvault config set collection NAME");
  };
  if (server) return work({ api: connect(server.url, { token: server.token, ...listeners }), collection });
  // The limits on time protect a server's other users. Here they hold only if they are set.
  const patience = (["query_time", "batch_time"] as const)
    .filter((name) => configuration.layerOf(name).kind === "default")
    .map((name) => [name, Number.POSITIVE_INFINITY]);
  const database = await open(settings.store, {
    create,
    rules: settings.rules,
    publicUrl: settings.public_url,
    limits: { ...limitsOf(settings), ...Object.fromEntries(patience) },
    ...listeners,
  });
  try {
    return await work({ api: database, collection });
  } finally {
    await database.close();
  }
}
