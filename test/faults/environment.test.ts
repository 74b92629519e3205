/** Faults of the disk, the store, the port and the clients each give a clear message, and do no damage. */
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { setTimeout } from "node:timers/promises";
import Database from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { cli, mainScript, serveProcess, start, whenReady } from "../support/cli.ts";
import { freePort, hasMongod, startReplicaSet } from "../support/mongod.ts";
import { endless, fano } from "../support/objects.ts";
import { request, startServer } from "../support/server.ts";
import { describeIf } from "../support/shared.ts";
import { atEnd, describeStores, newSqliteStore, scratchFile } from "../support/stores.ts";

const collection = "Test.Faults";
const padded = (count, from = 0) =>
  Array.from({ length: count }, (_, i) => ({ _id: from + i, N: i, PAD: "x".repeat(4000) }));

async function filledStore(store = newSqliteStore(), count = 10) {
  const server = await startServer(store);
  const { token } = await server.account("admin", true);
  await server.load(collection, padded(count));
  await server.stop();
  return { store, token };
}

describe("a SQLite file", () => {
  test("that cannot grow refuses the write whole, and goes on serving", async () => {
    const { store, token } = await filledStore();
    // A limit on the size of files makes the kernel refuse writes, as a full disk does.
    const { url } = await whenReady(
      start("bash", [
        "-c",
        'ulimit -f 1024; exec "$@"',
        "-",
        process.execPath,
        mainScript,
        "serve",
        "--store",
        store,
        "--port",
        "0",
      ]),
    );
    const insert = (body) => request(url, "POST", `/insert/${collection}`, { token, body });
    expect((await insert(padded(1000, 10))).body.detail).toMatch(/disk.*full.*stored/);
    expect((await insert(padded(1, 10))).status).toBe(201);
    expect((await request(url, "GET", `/ids/${collection}`, { params: { limit: 0 } })).body).toHaveLength(11);
  });

  test("that is full says so with a 507", async () => {
    const { store, token } = await filledStore();
    const server = await startServer(store);
    server.vault.store.writer.database.pragma("max_page_count = 200");
    expect((await server.send("POST", `/insert/${collection}`, { token, body: padded(1000, 10) })).body).toMatchObject({
      status: 507,
      code: "store_full",
    });
    expect(await server.api.ids({ collection, limit: 0 })).toHaveLength(10);
  });

  test("that another program has locked is still read, and a write gets a 503 with Retry-After", async () => {
    const { store, token } = await filledStore();
    const server = await startServer(store);
    const other = new Database(store).exec("BEGIN IMMEDIATE");
    const insert = () => server.send("POST", `/insert/${collection}`, { token, body: padded(1, 10) });
    const waiting = insert();
    expect(await server.api.count({ collection })).toBe(10);
    const { body, headers } = await waiting;
    expect([body.status, body.detail, headers.get("retry-after")]).toEqual([
      503,
      expect.stringMatching(/locked by another process/),
      "2",
    ]);
    other.close();
    expect((await insert()).status).toBe(201);
  });

  test("that is no database, or another program's, is refused and left as it is", async () => {
    const foreign = newSqliteStore();
    new Database(foreign).exec("CREATE TABLE notes (text)").close();
    for (const [file, message] of [
      [scratchFile("notes.txt", "not a database ".repeat(100)), /corrupt or is not a database/],
      [foreign, /some other program/],
    ]) {
      const before = readFileSync(file);
      expect(await cli(["serve", "--store", file])).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
      expect(readFileSync(file).equals(before)).toBe(true);
    }
  });

  test("with damaged pages gives an error, and an export that meets them breaks off visibly", async () => {
    const { store } = await filledStore(undefined, 3000);
    const bytes = readFileSync(store);
    writeFileSync(store, bytes.fill(0xff, Math.floor(bytes.length * 0.7), Math.floor(bytes.length * 0.72)));
    const server = await startServer(store);
    expect((await server.get(`/find/${collection}`, { limit: 0 })).body).toMatchObject({
      code: "store_unusable",
      detail: expect.stringMatching(/corrupt/),
    });
    const response = await fetch(`${server.url}/rest/current/export/${collection}`);
    expect(response.status).toBe(200);
    await expect(response.text()).rejects.toThrow(/terminated/);
    expect(await cli(["export", collection, "--url", server.url])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/No complete answer/),
    });
  });
});

test("a taken port is named", async () => {
  const { port } = new URL((await startServer(newSqliteStore())).url);
  expect(await cli(["serve", "--store", newSqliteStore(), "--port", port])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`Port ${port} on 127.0.0.1 is already in use`),
  });
});

test("an unreachable MongoDB is named, without its password", async () => {
  const host = `127.0.0.1:${await freePort()}`;
  const { code, stderr } = await cli(["serve", "--store", `mongodb://me:secret@${host}/`]);
  expect([code, stderr]).toEqual([1, expect.stringContaining(`Cannot open MongoDB at mongodb://${host}`)]);
  expect(stderr).not.toContain("secret");
});

describeIf(hasMongod, "a mongod on PATH", "a MongoDB that goes away", () =>
  test("makes the server unready but leaves it live", async () => {
    const set = await startReplicaSet();
    atEnd(set.stop);
    const { url } = await startServer(set.uri);
    const status = async (path) => (await fetch(url + path)).status;
    expect(await status("/health")).toBe(200);
    await set.stop();
    expect(await Promise.all(["/health", "/live", "/rest/current/collections"].map(status))).toEqual([503, 200, 503]);
  }),
);

test("a crashed worker fails its own request with a clear message, and the next one gets a new thread", async () => {
  const server = await startServer(newSqliteStore());
  await server.api.compute({ objects: fano });
  const doomed = server.send("POST", "/compute?properties=N_LATTICE_POINTS", { body: endless });
  await setTimeout(500);
  await Promise.all([...server.vault.workers.pool.threads.keys()].map((thread) => thread.terminate()));
  expect((await doomed).body).toMatchObject({ status: 503, code: "worker_failed" });
  expect((await server.api.compute({ objects: fano })).N_BASES).toBe(28);
});

describeStores("clients and signals", (newStore) => {
  test("SIGTERM lets a running request finish, and then ends the process cleanly", async () => {
    const server = await serveProcess(newStore(), { env: { POLYVAULT_COMPUTE_TIME: "2000" } });
    const running = request(server.url, "POST", "/compute?properties=N_LATTICE_POINTS,N_FACETS", { body: endless });
    await setTimeout(700);
    server.child.kill("SIGTERM");
    expect((await running).body.N_FACETS).toBe(5);
    expect(await server.done).toMatchObject({ code: 0, signal: null });
  });

  test("a client that disconnects frees its query, and one that stalls is cut off", async () => {
    const { store } = await filledStore(newStore(), 8000);
    const server = await startServer(store, {
      app: { clientTime: 1000 },
      limits: { query_time: 600_000, cache_size: 0 },
    });
    const scan = server.vault.store.scan.bind(server.vault.store);
    const deadlines = [];
    server.vault.store.scan = (table, scanned, deadline) => deadlines.push(deadline) && scan(table, scanned, deadline);
    const slow = {
      $expr: {
        $lt: [
          { $divide: [{ $pow: [{ $add: ["$N", 2] }, 900] }, { $add: [{ $pow: [{ $add: ["$N", 3] }, 900] }, 1] }] },
          0,
        ],
      },
    };
    const leave = new AbortController();
    const abandoned = server.api.count({ collection, query: slow }, { signal: leave.signal });
    await expect.poll(() => deadlines.length).toBeGreaterThan(0);
    leave.abort();
    await expect(abandoned).rejects.toThrow(/abort/);
    await setTimeout(500);
    const scans = deadlines.length;
    expect(() => deadlines[0].check()).toThrow(/went away/);

    // The stream is read only as fast as the client takes it, so most of its eight batches are never fetched.
    const [stalled] = await once(get(`${server.url}/rest/current/export/${collection}`, { agent: false }), "response");
    await setTimeout(4000);
    await expect(stalled.toArray()).rejects.toThrow(/aborted/);
    expect(deadlines.length - scans).toBeLessThan(7);
    expect(deadlines.filter((deadline) => deadline === deadlines[0])).toHaveLength(scans);
  });
});
