/** Kills polyvault at seeded random moments, and checks what the store holds afterwards. */
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect } from "vitest";
import { connect } from "../../client/index.ts";
import { serveProcess, startCli } from "./cli.ts";
import { seeded } from "./fuzz.ts";
import { noRules, oldMatroid, UPGRADED_TUTTE } from "./objects.ts";
import { startServer } from "./server.ts";
import { atEnd, scratchFile, withMongo } from "./stores.ts";

const delays = (count, max) =>
  fc.sample(fc.integer({ min: 0, max }), { seed: seeded(0).seed, numRuns: count, unbiased: true });
const range = (length) => Array.from({ length }, (_, i) => i);

async function until(condition) {
  while (!(await condition())) await setTimeout(5);
}

async function kill({ child, done }) {
  child.kill("SIGKILL");
  return (await done).signal === "SIGKILL";
}

/** MongoDB keeps a killed process's transactions for over a minute, and closing or dropping the store would wait for them. */
async function endOpenTransactions(database) {
  const admin = database.client.db("admin");
  const ours = { type: "idleSession", appName: `polyvault ${database.databaseName}`, transaction: { $exists: true } };
  const open = await admin.aggregate([{ $currentOp: { idleSessions: true } }, { $match: ours }]).toArray();
  if (open.length > 0) await admin.command({ killSessions: open.map(({ lsid }) => ({ id: lsid.id })) });
}

/** Each round kills a server during inserts and updates, and an import beside it. Returns what was acknowledged. */
export async function killDuringWrites(store, rounds) {
  const observer = await startServer(store);
  if (store.startsWith("mongodb")) atEnd(() => withMongo(store, endOpenTransactions));
  const admin = await observer.account("admin", true);
  const [BATCH, FILE] = [20, 12_000];
  await admin.insert({ collection: "Test.Counters", objects: range(3).map((_id) => ({ _id, N: 1 })) });
  const acknowledged = { batches: [], revisions: [1, 1, 1], importsKilled: 0 };
  let batches = 0;
  for (const [round, delay] of delays(rounds, 400).entries()) {
    const file = scratchFile(
      "objects.ndjson",
      range(FILE)
        .map((_id) => JSON.stringify({ _id, N: _id }))
        .join("\n"),
    );
    const server = await serveProcess(store);
    const api = connect(server.url, { token: admin.token, retries: 0 });
    const importArguments = ["import", file, "--collection", `Test.Import${round}`, "--store", store];
    const importing = startCli(importArguments);
    const repeat = async (write) => {
      try {
        for (;;) await write();
      } catch (error) {
        if (error.code !== "unreachable") throw error;
      }
    };
    const insert = async () => {
      const batch = batches++;
      await api.insert({
        collection: "Test.Batches",
        objects: range(BATCH).map((i) => ({ _id: `${batch}.${i}`, BATCH: batch })),
      });
      acknowledged.batches.push(batch);
    };
    const update = async (id) => {
      const { N } = await api.get({ collection: "Test.Counters", id });
      acknowledged.revisions[id] = (
        await api.patch({ collection: "Test.Counters", id, patch: { N: N + 1 }, if_match: N })
      ).revision;
    };
    const before = acknowledged.batches.length;
    const writers = Promise.all([repeat(insert), repeat(insert), ...range(3).map((id) => repeat(() => update(id)))]);
    await Promise.race([
      writers,
      until(
        async () => acknowledged.batches.length > before && (await observer.vault.catalogue.get(`Test.Import${round}`)),
      ),
    ]);
    await setTimeout(delay);
    const [serverKilled, importKilled] = await Promise.all([kill(server), kill(importing)]);
    expect(serverKilled).toBe(true);
    if (importKilled) acknowledged.importsKilled++;
    await writers;
    // A commit that was on its way may still land. A write to the same collection comes after it.
    await admin.putCollection({ collection: `Test.Import${round}`, documentation: {} });

    // What an import stored is a beginning of its file, and the catalogue counts exactly that.
    const collection = `Test.Import${round}`;
    const ids = await admin.ids({ collection, limit: 0 });
    expect(ids).toEqual(range(await admin.count({ collection })));
    if (round === 0) {
      expect((await startCli(importArguments).done).code).toBe(0);
      expect(await admin.ids({ collection, limit: 0 })).toEqual(range(FILE));
    }
  }

  for (const collection of ["Test.Batches", "Test.Counters"])
    await admin.putCollection({ collection, documentation: {} });
  const sizes = await admin.aggregate({ collection: "Test.Batches", pipeline: [{ $sortByCount: "$BATCH" }] });
  expect(sizes.filter(({ count }) => count !== BATCH)).toEqual([]);
  expect(sizes.map(({ _id }) => _id)).toEqual(expect.arrayContaining(acknowledged.batches));
  expect(await admin.count({ collection: "Test.Batches" })).toBe(BATCH * sizes.length);
  for (const id of range(3)) {
    const counter = { collection: "Test.Counters", id };
    const { N, _polyDB } = await admin.get(counter);
    expect(_polyDB.revision).toBe(N);
    expect(N).toBeGreaterThanOrEqual(acknowledged.revisions[id]);
    expect((await admin.history(counter)).map(({ revision }) => revision)).toEqual(range(N).map((i) => i + 1));
    for (const i of range(N)) expect((await admin.get({ ...counter, revision: i + 1 })).N).toBe(i + 1);
  }
  return acknowledged;
}

/** Each round kills a server that renames a collection back and forth. Returns how many renames were acknowledged. */
export async function killDuringRenames(store, rounds) {
  const observer = await startServer(store);
  const [admin, writer] = [await observer.account("admin", true), await observer.account("writer")];
  const names = ["Left.Name", "Right.Name"];
  let collection = names[0];
  const ids = range(200);
  await admin.insert({ collection, objects: ids.map((_id) => ({ _id, N: _id })) });
  await admin.patch({ collection, id: 0, patch: { N: -1 } });
  await admin.addIndex({ collection, key: { N: 1 }, name: "n" });
  await admin.grant({ user: "writer", target: collection, access: "write" });
  await admin.release({ collection, name: "v1" });
  const started = Date.now();
  collection = (await admin.renameCollection({ collection, to: names[1] })).name;
  let renames = 0;
  // The kills fall anywhere within the time of about four renames.
  for (const delay of delays(rounds, 4 * (Date.now() - started))) {
    const server = await serveProcess(store);
    const api = connect(server.url, { token: admin.token, retries: 0 });
    const renaming = (async () => {
      for (; ; renames++) {
        const to = names.find((name) => name !== collection);
        await api.renameCollection({ collection, to });
        collection = to;
      }
    })().catch((error) => error);
    await setTimeout(delay);
    expect(await kill(server)).toBe(true);
    expect((await renaming).code).toBe("unreachable");
    // A commit that was on its way may still land. A write to the same account comes after it.
    await admin.updateUser({ user: "writer", admin: false });
    await admin.migrate();

    const listed = await observer.vault.catalogue.all();
    expect(listed).toHaveLength(1);
    collection = listed[0].name;
    expect(await admin.ids({ collection, limit: 0 })).toEqual(ids);
    expect(await admin.distinct({ collection, property: "_polyDB.section" })).toEqual([collection.split(".")[0]]);
    expect(await admin.history({ collection, id: 0 })).toHaveLength(2);
    expect(await admin.indexes({ collection })).toMatchObject([{ name: "n", built: true }]);
    expect((await writer.whoami()).grants).toMatchObject([{ target: collection }]);
    expect((await admin.verify({ collection: `${collection}@v1` })).digest.matches).toBe(true);
    expect(await observer.vault.store.foreign()).toEqual({ collections: [], sections: [] });
  }
  return renames;
}

/** Migrates two equal stores, one of them with three kills at random points, and compares all that they hold. */
export async function killDuringMigration(newStore, size) {
  const collection = "Test.Old";
  const stores = [newStore(), newStore()];
  for (const store of stores) {
    const earlier = await startServer(store, { rules: noRules });
    await earlier.load(collection, range(size).map(oldMatroid));
    await earlier.stop();
  }
  const [straight, interrupted] = await Promise.all(stores.map((store) => startServer(store)));
  const examined = async () => (await interrupted.vault.catalogue.get(collection)).state.job?.report.examined ?? -1;
  for (const [i, delay] of delays(3, 100).entries()) {
    const migrating = startCli(["migrate", "--store", stores[1]]);
    const goal = Math.max((await examined()) + 1, (size * (i + delay / 100)) / 5);
    await Promise.race([migrating.done, until(async () => (await examined()) >= goal)]);
    await setTimeout(delay);
    expect(await kill(migrating)).toBe(true);
    expect(await examined()).toBeGreaterThan(0);
    expect((await interrupted.api.get({ collection, id: size - 1 })).TUTTE_POLYNOMIAL).toEqual(UPGRADED_TUTTE);
  }
  for (const store of stores) {
    expect(await startCli(["migrate", "--store", store]).done).toMatchObject({
      code: 0,
      stdout: expect.stringContaining(`upgraded ${size} of ${size} objects`),
    });
  }
  const other = straight.api.cursor({ collection, page_size: 5000 });
  let seen = 0;
  for await (const object of interrupted.api.cursor({ collection, page_size: 5000 })) {
    expect(JSON.stringify(object)).toBe(JSON.stringify((await other.next()).value));
    seen++;
  }
  expect(seen).toBe(size);
  const query = { "TUTTE_POLYNOMIAL.0.1.0": UPGRADED_TUTTE[0][1][0], "_polyDB.revision": 2, "DUAL.N_LOOPS": 1 };
  expect(await interrupted.api.count({ collection, query })).toBe(size);
}
