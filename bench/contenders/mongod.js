/** A MongoDB of the benchmark's own: a replica set of one member on loopback, whose data stays between runs. */
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { MongoClient } from "mongodb";
import { cachePath, makeOnce } from "../support/cache.js";
import { cpuTime } from "../support/cpu.js";
import { freePort, MissingPeer, onPath, run, start, waitFor } from "../support/processes.js";

const PACKAGE = "mongodb=7.0.34";

async function findMongod() {
  if (onPath("mongod")) return "mongod";
  const install = (folder) =>
    run("micromamba", ["create", "--yes", "--prefix", folder, "--channel", "conda-forge", PACKAGE]);
  const folder = await makeOnce(cachePath("mongodb"), install).catch((error) => {
    throw new MissingPeer(`mongod is not on PATH, and micromamba could not install ${PACKAGE}: ${error.message}`);
  });
  return join(folder, "bin/mongod");
}

/** `ownFolder` takes the data and the log, in place of the cache. */
export async function startMongod(ownFolder) {
  const command = await findMongod();
  const version = /version v(\S+)/.exec((await run(command, ["--version"])).output)[1];
  const folder = ownFolder ?? cachePath("stores", `mongodb-${version}`);
  const log = ownFolder ? join(ownFolder, "mongod.log") : cachePath("mongod.log");
  mkdirSync(folder, { recursive: true });
  const port = await freePort();
  const place = ["--dbpath", folder, "--logpath", log, "--logappend", "--quiet", "--slowms", 60_000];
  const network = [
    "--bind_ip",
    "127.0.0.1",
    "--port",
    port,
    "--nounixsocket",
    "--replSet",
    "bench",
    "--oplogSize",
    2048,
  ];
  // A member of a set would otherwise wait 15 s for its clients to leave.
  const quickEnd = ["--setParameter", "shutdownTimeoutMillisForSignaledShutdown=0"];
  const child = start(command, [...place, ...network, ...quickEnd]);
  child.errors = `See ${log}. Is another benchmark running?\n`;
  const uri = (database) => `mongodb://127.0.0.1:${port}/${database}?directConnection=true`;
  await waitFor(child, async () => {
    await (await MongoClient.connect(uri(""), { serverSelectionTimeoutMS: 500 })).close();
    return true;
  });
  const client = await MongoClient.connect(uri(""));
  const admin = client.db("admin");
  // The port differs from run to run, so a set that exists already is told its new address.
  const set = { _id: "bench", version: 1, protocolVersion: 1, members: [{ _id: 0, host: `127.0.0.1:${port}` }] };
  await waitFor(child, () =>
    admin.command({ replSetInitiate: set }).catch(() => admin.command({ replSetReconfig: set, force: true })),
  );
  await waitFor(child, async () => (await admin.command({ hello: 1 })).isWritablePrimary);
  /** Writes a checkpoint, which would otherwise fall into somebody else's measurement. */
  const settle = () => admin.command({ fsync: 1 });
  const stop = () => client.close().then(child.stop);
  return { client, uri, folder, version, settle, stop, cpu: () => cpuTime(child.pid) };
}
