/**
 * Every released layout must open for ever. Its fixtures are a SQLite file, the raw content of a MongoDB database, and
 * a backup. They were written by that layout's code and are never written again; a new layout gets a new folder.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { gunzipSync, gzipSync } from "node:zlib";
import Database from "better-sqlite3";
import { BSON } from "mongodb";
import { describe, expect, test } from "vitest";
import { migrate } from "../../collections/maintenance/upgrade/migrate.ts";
import { LAYOUT_VERSION } from "../../collections/stores/store.ts";
import { backup, restore } from "../../collections/transfer/backup.ts";
import { Vault } from "../../collections/vault.ts";
import { projectPath } from "../support/cli.ts";
import { expectSample, fillSample } from "../support/sample-store.ts";
import { startServer } from "../support/server.ts";
import {
  describeMongo,
  describeStores,
  newMongoStore,
  newSqliteStore,
  scratchFile,
  withMongo,
} from "../support/stores.ts";

const folderOf = (layout) => projectPath(`test/fixtures/layout-${layout}`);

async function writeFixtures(folder) {
  mkdirSync(folder);
  const [file, uri] = [newSqliteStore(), newMongoStore()];
  const [sqlite, mongodb] = [await startServer(file), await startServer(uri)];
  writeFileSync(
    `${folder}/keys.json`,
    JSON.stringify({ sqlite: await fillSample(sqlite), mongodb: await fillSample(mongodb) }, null, 1),
  );
  await backup(sqlite.vault.context(), `${folder}/backup.gz`);
  await sqlite.stop();
  writeFileSync(`${folder}/sqlite.gz`, gzipSync(readFileSync(file)));
  const raw = async (collection) => [
    collection.collectionName,
    { indexes: await collection.indexes(), documents: await collection.find({}, { promoteValues: false }).toArray() },
  ];
  const collections = await withMongo(uri, async (database) => Promise.all((await database.collections()).map(raw)));
  writeFileSync(`${folder}/mongodb.json.gz`, gzipSync(BSON.EJSON.stringify(collections, { relaxed: false })));
}

test("today's layout has fixtures; POLYVAULT_WRITE_FIXTURES=1 writes missing ones", async () => {
  if (process.env.POLYVAULT_WRITE_FIXTURES && !existsSync(folderOf(LAYOUT_VERSION)))
    await writeFixtures(folderOf(LAYOUT_VERSION));
  expect(readdirSync(folderOf(LAYOUT_VERSION)).sort()).toEqual([
    "backup.gz",
    "keys.json",
    "mongodb.json.gz",
    "sqlite.gz",
  ]);
});

/** The second release wrote releases, aliases and jobs into layout 1. Its stores also hold two seeded censuses. */
async function expectCensuses({ api, get }, digest) {
  const said = async (collection, query) =>
    (await get(`/count/${collection}`, { query })).headers.get("polyvault-completeness");
  for (const collection of ["Surfaces", "Surfaces@v1"]) {
    expect(await api.collection({ collection })).toMatchObject({ count: 57, restricted_to: { DIM: 2 } });
    expect([await said(collection, { N_FACETS: 10 }), await said(collection, { N_VERTICES: 5, DIM: 3 })]).toEqual([
      "complete",
      "unknown",
    ]);
  }
  expect(await api.releases({ collection: "Surfaces" })).toMatchObject([{ name: "v1", digest }]);
  // One of its objects was removed, and the migration must not forget that.
  expect((await api.collection({ collection: "ThreeManifolds" })).restricted_to).toMatchObject({ DIM: 3 });
  expect(await said("ThreeManifolds", { N_VERTICES: 6 })).toBe("unknown");
}

describe.each([...Array.from({ length: LAYOUT_VERSION }, (_, i) => `${i + 1}`), "1-with-releases"])(
  "layout %s",
  (layout) => {
    const read = (name) => readFileSync(`${folderOf(layout)}/${name}`);
    async function opensWhole(store, kind) {
      const server = await startServer(store);
      await migrate(server.vault.context(), { adopt: false });
      const keys = JSON.parse(read("keys.json"))[kind];
      await expectSample(server, keys);
      if (!keys.digest) return;
      await expectCensuses(server, keys.digest);
      const admin = await server.account("auditor", true);
      expect((await admin.verify({ collection: "Surfaces@v1" })).digest).toMatchObject({
        computed: keys.digest,
        matches: true,
      });
      await admin.restore({ collection: "ThreeManifolds", id: "manifold.n6.00001" });
      expect(
        (await server.get("/count/ThreeManifolds", { query: { N_VERTICES: 6 } })).headers.get("polyvault-completeness"),
      ).toBe("complete");
    }

    test("its SQLite file opens whole", () =>
      opensWhole(scratchFile("old.sqlite", gunzipSync(read("sqlite.gz"))), "sqlite"));

    describeMongo("its MongoDB database", () =>
      test("opens whole", async () => {
        const store = newMongoStore();
        await withMongo(store, async (database) => {
          for (const [name, { indexes, documents }] of BSON.EJSON.parse(
            gunzipSync(read("mongodb.json.gz")).toString(),
            {
              relaxed: false,
            },
          )) {
            await database.collection(name).insertMany(documents);
            await database.command({ createIndexes: name, indexes });
          }
        });
        await opensWhole(store, "mongodb");
        // The migration has also written what polyDB's clients expect.
        const info = await withMongo(store, (database) =>
          database.collection("_collectionInfo.Sample.Private").find().sort({ _id: 1 }).toArray(),
        );
        expect(info).toMatchObject([{ author: [] }, { schema: "schema.2.1" }, { _id: "schema.2.1" }]);
      }),
    );

    describeStores("its backup", (newStore) =>
      test("restores whole", async () => {
        const store = newStore();
        await restore((await startServer(store)).vault.context(), `${folderOf(layout)}/backup.gz`);
        await opensWhole(store, "sqlite");
      }),
    );
  },
);

describeStores("a newer layout", (newStore, kind) =>
  test("is refused with a clear message", async () => {
    const store = newStore();
    const server = await startServer(store);
    await server.account("someone");
    await server.stop();
    if (kind === "sqlite") new Database(store).exec("PRAGMA user_version = 99").close();
    else
      await withMongo(store, (database) =>
        database.collection("_polyvault.records").updateOne({ _id: "layout" }, { $set: { version: 99 } }),
      );
    await expect(Vault.open({ store })).rejects.toThrow(/newer layout 99.*Upgrade polyvault/);
  }),
);
