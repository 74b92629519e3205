/** Long pipelines and exports leave the event loop, and nobody can tell from their answers. */
import { get } from "node:http";
import { beforeAll, expect, test } from "vitest";
import { fano, uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores, newSqliteStore } from "../support/stores.ts";

const collection = "Test.Aside";

test("a long pipeline moves to the side thread, and has the same answers, notices and errors there", async () => {
  const server = await startServer(newSqliteStore(), { sideThread: true });
  const A = Array.from({ length: 400 }, (_, i) => i);
  await server.load(collection, [{ ...fano, A, B: A, WIDE: 2n ** 60n }, uniform(2, 4)]);
  const ask = (pipeline) => server.get(`/aggregate/${collection}`, { pipeline });
  expect((await ask([{ $unwind: "$A" }, { $unwind: "$B" }, { $count: "n" }])).body).toEqual([{ n: 160_000 }]);

  server.vault.store.scan = () => Promise.reject(new Error("The main thread must not read."));
  const search = [{ $match: { WIDE: { $gt: 0 }, $hasMinor: uniform(2, 3) } }, { $project: { WIDE: 1 } }];
  const { body, notices, headers } = await ask(search);
  expect(body).toEqual([{ _id: "Fano", WIDE: 2n ** 60n }]);
  expect(notices.map(({ code }) => code)).toContain("partial_coverage");
  expect(headers.get("polyvault-completeness")).toBe("unknown");
  expect((await ask([{ $unwnd: "$A" }])).body).toMatchObject({ status: 400, code: "unknown_operator" });

  server.vault.catalogue.arriving = [collection];
  expect((await ask([{ $count: "n" }])).body).toMatchObject({ status: 503, code: "store_unavailable" });
});

describeStores("a large export", (newStore) => {
  const objects = Array.from({ length: 1500 }, (_, N) => ({ _id: `n${1000 + N}`, N, TEXT: `é${N}`.repeat(1000) }));
  const path = `/export/${collection}`;
  let server;
  const openCalls = () => server.vault.sideThread.calls.size;

  beforeAll(async () => {
    server = await startServer(newStore(), { sideThread: true });
    await server.load(collection, objects);
    await server.get(path, { limit: 1 });
    expect(server.vault.sideThread.thread).toBeUndefined();
    server.vault.store.scan = () => Promise.reject(new Error("The main thread must not read."));
  });

  test("comes whole from the side thread, over REST and GraphQL", async () => {
    const { text, headers } = await server.get(path, { projection: { N: 1, TEXT: 1 } });
    expect(text.trimEnd().split("\n").map(JSON.parse)).toEqual(objects);
    expect((await server.get(path, {}, { headers: { "if-none-match": headers.get("etag") } })).status).toBe(304);

    const query = `{ export(collection: "${collection}", format: "csv", projection: {N: 1}) { text } }`;
    const { data } = await (await fetch(`${server.url}/graphql?${new URLSearchParams({ query })}`)).json();
    expect(data.export.text.trimEnd().split(/\r?\n/)).toEqual(["_id,N", ...objects.map(({ _id, N }) => `${_id},${N}`)]);
    await expect.poll(openCalls).toBe(0);
  });

  test("that cannot be written is an error, and no broken stream", async () => {
    expect((await server.get(path, { format: "cdd" })).body).toMatchObject({ code: "invalid_object" });
  });

  test("ends there when nobody reads it, or when its reader leaves", async () => {
    expect((await server.send("HEAD", path)).status).toBe(200);
    await expect.poll(openCalls).toBe(0);
    const answer = await new Promise((resolve) => get(`${server.url}/rest/current${path}`, resolve));
    expect(answer.statusCode).toBe(200);
    answer.destroy();
    await expect.poll(openCalls).toBe(0);
  });
});
