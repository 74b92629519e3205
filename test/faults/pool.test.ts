/** Heavy work runs in the pool, and its failures keep their kinds on the way back. */
import Database from "better-sqlite3";
import { pino } from "pino";
import { afterEach, beforeAll, expect, test, vi } from "vitest";
import { Deadline } from "../../collections/common/deadline.ts";
import { CORES, Pool } from "../../collections/pool/pool.ts";
import { GUARD } from "../../collections/stores/sqlite/connection.ts";
import { longQuery } from "../../collections/stores/sqlite/tasks.ts";
import { findObjectType } from "../../schema/object-types.ts";
import { endless, fano, MATROID, uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores, newSqliteStore } from "../support/stores.ts";

afterEach(() => vi.restoreAllMocks());

describeStores("a pipeline in the pool", (newStore) => {
  const collection = "Test.Pipeline";
  let server;
  const ask = (pipeline, options) => server.get(`/aggregate/${collection}`, { pipeline }, options);
  beforeAll(async () => {
    server = await startServer(newStore(), { limits: { query_time: 600_000 } });
    const A = Array.from({ length: 400 }, (_, i) => i);
    await server.load(collection, [{ ...fano, A, B: A, C: A, D: A, WIDE: 2n ** 60n }, uniform(2, 4)]);
  });

  test("keeps exact numbers, searches, notices and errors", async () => {
    expect((await ask([{ $unwind: "$A" }, { $unwind: "$B" }, { $count: "n" }])).body).toEqual([{ n: 160_000 }]);
    const search = [{ $match: { WIDE: { $gt: 0 }, $hasMinor: uniform(2, 3) } }, { $project: { WIDE: 1 } }];
    const { body, notices } = await ask(search);
    expect(body).toEqual([{ _id: "Fano", WIDE: 2n ** 60n }]);
    expect(notices.map(({ code }) => code)).toContain("partial_coverage");
    expect((await ask([{ $project: { x: { $divide: [1, { $size: [[]] }] } } }])).body).toMatchObject({
      code: "evaluation_failed",
    });
  });

  test("gives its seat and its memory back when its caller leaves", async () => {
    const { workers, memory } = server.vault;
    const pipeline = [..."ABCD"].map((name) => ({ $unwind: `$${name}` })).concat({ $count: "n" });
    const leave = new AbortController();
    const answer = server.api.aggregate({ collection, pipeline }, { signal: leave.signal }).catch(() => "left");
    await expect.poll(() => workers.pool.load.running, { timeout: 20_000 }).toBe(1);
    expect(await server.api.count({ collection, query: { N_ELEMENTS: 4 } })).toBe(1);
    leave.abort();
    expect(await answer).toBe("left");
    await expect.poll(() => [workers.pool.load.running, memory.total], { timeout: 20_000 }).toEqual([0, 0]);
  });
});

test("a bug in the mathematics is logged as one, and the value that it left unchecked is not stored", async () => {
  const logged = [];
  const logger = pino({ level: "error" }, { write: (line) => logged.push(JSON.parse(line).err.type) });
  const server = await startServer(newSqliteStore(), { app: { logger } });
  const admin = await server.account("admin", true);
  // The task runs in this thread, since the planted bug exists only here.
  vi.spyOn(server.vault.workers.pool, "run").mockImplementationOnce(async (task, input) => task.work(input));
  vi.spyOn(findObjectType(MATROID), "build").mockImplementation(() => undefined.length);
  const objects = { ...uniform(2, 4), N_BASES: 7 };
  await expect(admin.insert({ collection: "Test.Bug", objects })).rejects.toMatchObject({ status: 500 });
  expect(logged).toEqual(["TypeError"]);
  expect(await admin.collections()).toEqual([]);

  const inThread = server.vault.workers.ask([{ kind: "operation", name: "?", document: fano }], new Deadline());
  await expect(inThread).rejects.toBeInstanceOf(TypeError);
});

test("closing lets a thread leave SQLite by itself, and its caller gets no partial answer", async () => {
  const [pool, file] = [new Pool(), newSqliteStore()];
  const writer = new Database(file, { timeout: 0 });
  writer.exec("CREATE TABLE one AS SELECT 1 AS n");
  const sql = `WITH RECURSIVE ones(n) AS (SELECT n FROM one UNION ALL SELECT n FROM ones) SELECT n FROM ones WHERE ${GUARD} AND n = 0`;
  const answer = pool.run(longQuery, [file, { sql, parameters: [] }], new Deadline(), { lane: "pass" }).catch((e) => e);
  // The file is locked while the endless query reads it.
  const lock = () => writer.exec("BEGIN EXCLUSIVE; COMMIT");
  await vi.waitFor(() => expect(lock).toThrow(/locked/), 20_000);
  const [worker] = pool.threads.keys();
  const terminate = vi.spyOn(worker, "terminate");
  await pool.close();
  expect(await answer).toMatchObject({ code: "worker_failed" });
  expect([pool.threads.size, terminate.mock.calls.length]).toEqual([0, 0]);
  writer.close();
});

test("a writer's jobs wait for a share of the cores, and do not hold up another's", async () => {
  const server = await startServer(newSqliteStore(), { limits: { query_time: 1, compute_time: 600_000 } });
  const [busy, other] = [await server.account("busy", true), await server.account("other", true)];
  const { workers } = server.vault;
  const unverified = { ...endless, N_LATTICE_POINTS: 1 };
  await server.load("Test.Endless", [unverified]);
  await server.load("Test.Quick", [fano]);
  const ids = [];
  for (let i = 0; i < CORES + 4; i++) ids.push((await busy.verifyAll({ collection: "Test.Endless" })).id);
  const states = () => Promise.all(ids.map(async (id) => (await other.job({ id })).state));
  await expect
    .poll(states, { timeout: 20_000 })
    .toEqual([...Array(CORES).fill("running"), ...Array(4).fill("waiting")]);
  expect(workers.pool.load.running).toBeLessThanOrEqual(CORES);

  const { id } = await other.verifyAll({ collection: "Test.Quick" });
  await expect.poll(() => other.job({ id }), { timeout: 20_000 }).toMatchObject({ state: "done", done: 1 });
  for (const id of ids) await busy.cancelJob({ id });
  await server.vault.idle();
  expect(await states()).toEqual(ids.map(() => "cancelled"));
});
