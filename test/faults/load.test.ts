/** Heavy callers share the server's memory and its worker threads, and cannot shut others out. */
import { describe, expect, test } from "vitest";
import { Deadline } from "../../collections/common/deadline.ts";
import { CORES } from "../../collections/pool/pool.ts";
import { Seats } from "../../collections/pool/seats.ts";
import { fano, manyPoints, square } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { newSqliteStore } from "../support/stores.ts";

const collection = "Test.Load";

describe("while anonymous callers compute more than there are threads for", () => {
  async function saturate(limits) {
    const server = await startServer(newSqliteStore(), {
      limits: { compute_time: 600_000, query_time: 90_000, ...limits },
    });
    const { pool } = server.vault.workers;
    const leave = new AbortController();
    const compute = (signal) => server.api.compute({ objects: manyPoints, properties: "N_FACETS" }, { signal });
    const heavy = Array.from({ length: CORES + 6 }, () => compute(leave.signal).catch((error) => error));
    await expect.poll(() => pool.load.running, { timeout: 20_000 }).toBeGreaterThanOrEqual(CORES);
    return { server, pool, leave, heavy };
  }

  test("an account's insert and a short computation are answered, and the waiting work starts when they leave", async () => {
    const { server, pool, leave } = await saturate({ wait_time: 600_000 });
    const admin = await server.account("admin", true);
    expect((await admin.insert({ collection, objects: square("s") })).inserted).toBe(1);
    expect((await server.api.compute({ objects: fano, properties: "N_BASES" })).N_BASES).toBe(28);

    const queued = [1, 2, 3].map((side) => server.api.compute({ objects: square("s", side), properties: "VOLUME" }));
    leave.abort();
    expect((await Promise.all(queued)).map(({ VOLUME }) => VOLUME)).toEqual(["1", "4", "9"]);
    await expect.poll(() => pool.load, { timeout: 20_000 }).toEqual({ running: 0, waiting: 0 });
  });

  test("one more waits for wait_time, and gets a 503 with Retry-After", async () => {
    const { server, leave } = await saturate({ wait_time: 100 });
    const { body, headers } = await server.send("POST", "/compute?properties=N_FACETS", { body: manyPoints });
    leave.abort();
    expect([body.status, body.code, headers.get("retry-after")]).toEqual([503, "busy", "2"]);
  });
});

test("a free seat goes to whoever has fewest, and anonymous callers leave the last to accounts", async () => {
  const seats = new Seats(2, 4);
  const seated = [];
  const leave = [];
  for (const id of ["a", "a", "a", "b", "c", "account"]) {
    const requester = { id, hasAccount: id === "account", patience: Number.POSITIVE_INFINITY };
    seats.during(new Deadline(undefined, undefined, undefined, requester), () => {
      seated.push(id);
      return new Promise((resolve) => leave.push(resolve));
    });
  }
  await new Promise(setImmediate);
  expect(seated).toEqual(["a", "a", "b", "account"]);

  for (const next of ["c", "a"]) {
    leave.shift()();
    await new Promise(setImmediate);
    expect(seated.at(-1)).toBe(next);
  }
});

test("an import's overlapping batches start one thread a core, and one for the indexes", async () => {
  const server = await startServer(newSqliteStore());
  await server.load(
    collection,
    Array.from({ length: 3000 }, (_, i) => square(`s${i}`, i + 1)),
  );
  expect(server.vault.workers.pool.threads.size).toBeLessThanOrEqual(CORES + 1);
});

test("pipelines that together pass memory_budget get their answer or a 503, and give all memory back", async () => {
  const server = await startServer(newSqliteStore(), { limits: { memory_budget: 8_000_000, wait_time: 1 } });
  const entries = Array.from({ length: 100 }, (_, i) => i);
  await server.load(
    collection,
    Array.from({ length: 100 }, (_, _id) => ({ _id, A: entries })),
  );
  const pipeline = [{ $unwind: "$A" }, { $sort: { A: -1 } }, { $skip: 1 }, { $count: "n" }];
  const ask = () => server.send("POST", `/aggregate/${collection}`, { body: { pipeline } });
  const answers = await Promise.all(Array.from({ length: 20 }, ask));
  expect(new Set(answers.map(({ body }) => body.code ?? body[0].n))).toEqual(new Set([9999, "busy"]));
  await expect.poll(() => server.vault.memory.total).toBe(0);
});
