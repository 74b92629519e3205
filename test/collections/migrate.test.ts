import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { migrate } from "../../collections/maintenance/upgrade/migrate.ts";
import { dumpDocuments } from "../support/dump.ts";
import { fano, MATROID, noRules, oldMatroid, square, UPGRADED_TUTTE, uniform } from "../support/objects.ts";
import { oracleCases } from "../support/oracle.ts";
import { startServer } from "../support/server.ts";
import { describeShared } from "../support/shared.ts";
import { describeMongo, describeStores, newMongoStore, scratchFolder, withMongo } from "../support/stores.ts";

const collection = "Test.Old";
const CURRENT = { polymake: ["https://polymake.org", "4.11"] };
const many = (count) => Array.from({ length: count }, (_, i) => oldMatroid(i));

function ruleFolder(body) {
  const folder = scratchFolder();
  writeFileSync(join(folder, "site.mjs"), `export default ({ rule, rename }) => [${body}];`);
  return folder;
}

describeStores("migration", (newStore) => {
  /** A store that an earlier release filled, opened by today's. */
  async function outdated(documents, prepare, options) {
    const store = newStore();
    const earlier = await startServer(store, { rules: noRules });
    await earlier.load(collection, documents);
    await prepare?.(await earlier.account("earlier", true));
    await earlier.vault.idle();
    await earlier.stop();
    const server = await startServer(store, options);
    return { store, server, admin: await server.account("admin", true) };
  }

  test("before it, reads give today's form and say that searches may be incomplete; a dry run changes nothing", async () => {
    const { server, admin } = await outdated(many(3));
    const { body, notices } = await server.get(`/find/${collection}`, {
      projection: { TUTTE_POLYNOMIAL: 1, "DUAL.N_LOOPS": 1 },
    });
    expect(body[0]).toEqual({ _id: 0, TUTTE_POLYNOMIAL: UPGRADED_TUTTE, DUAL: { N_LOOPS: 1 } });
    expect(notices[0]).toMatchObject({
      code: "migration_in_progress",
      detail: expect.stringMatching(/may be incomplete/),
    });
    expect(JSON.parse((await server.get(`/export/${collection}`, { limit: 1 })).text)._ns).toEqual(CURRENT);
    expect(await admin.distinct({ collection, property: "DUAL.N_LOOPS" })).toEqual([1]);
    const [{ report }] = (await admin.migrate({ dry_run: true })).collections;
    expect(report).toMatchObject({ examined: 3, changed: 3 });
    expect(report.examples[0]).toEqual({
      id: 0,
      added: ["DUAL"],
      removed: ["N_COLOOPS", "date", "contributor"],
      changed: ["_ns", "TUTTE_POLYNOMIAL"],
    });
    expect((await admin.migrationStatus()).collections[0].status).toBe("outdated");
    expect(await admin.history({ collection, id: 0 })).toHaveLength(1);
  });

  test("moves objects, search keys, the schema, type information and indexes, and keeps the earlier form", async () => {
    const _ns = { properties: { polymake: { items: [{ const: "https://polymake.org" }, { const: "3.0" }] } } };
    const { server, admin } = await outdated(many(3), async (api) => {
      await api.addIndex({ collection, key: { N_COLOOPS: 1 } });
      await api.putSchema({
        collection,
        schema: { required: ["N_COLOOPS"], properties: { _ns, N_COLOOPS: { type: "integer" } } },
      });
      await api.putTypeInformation({
        collection,
        key: "default",
        entry: { properties: ["N_ELEMENTS", "BASES", "N_COLOOPS"] },
      });
    });
    expect((await admin.migrate()).collections).toMatchObject([{ status: "current", report: { changed: 3 } }]);
    expect(await server.get(`/count/${collection}`, { query: { "DUAL.N_LOOPS": 1 } })).toMatchObject({
      body: 3,
      notices: [],
    });
    expect(await admin.indexes({ collection })).toMatchObject([{ key: { "DUAL.N_LOOPS": 1 }, built: true }]);
    expect((await admin.typeInformation({ collection, key: "default" })).properties).toEqual([
      "N_ELEMENTS",
      "BASES",
      "DUAL.N_LOOPS",
    ]);
    expect((await admin.schema({ collection })).required).toEqual(["DUAL"]);
    expect((await admin.insert({ collection, objects: fano })).objects[0].computed).toEqual(["BASES", "DUAL.N_LOOPS"]);
    expect((await admin.history({ collection, id: 1 })).map(({ action }) => action)).toEqual(["import", "upgrade"]);
    expect(await admin.get({ collection, id: 1, revision: 1, original: true })).toMatchObject(oldMatroid(1));
    expect((await admin.get({ collection, id: 1, revision: 1 })).TUTTE_POLYNOMIAL).toEqual(UPGRADED_TUTTE);
    expect((await admin.migrate()).collections[0].report).toBeUndefined();
  });

  test("run by two processes while a contributor edits, applies no rule twice and loses no edit", async () => {
    const { store, server, admin } = await outdated(many(1200));
    const other = await startServer(store);
    let running = true;
    const both = Promise.all([server, other].map(({ vault }) => migrate(vault.context(), { adopt: true }))).finally(
      () => {
        running = false;
      },
    );
    const edited = [];
    for (let id = 1199; running && id > 0; id -= 97)
      edited.push((await admin.patch({ collection, id, patch: { NOTE: "edited" }, nonew: true })).id);
    const reports = (await both).map(({ collections }) => collections[0].report);
    expect(reports.filter(Boolean)).toHaveLength(1);
    expect(await admin.ids({ collection, query: { NOTE: "edited" }, limit: 0 })).toEqual(edited.reverse());
    expect(
      await admin.count({ collection, query: { "TUTTE_POLYNOMIAL.0.1.0": { 0: 2, _dim: 2 }, "_ns.polymake": "4.11" } }),
    ).toBe(1200);
  });

  test("leaves an object that a rule throws on, or that no rules cover, as it is, and names it", async () => {
    const rules = ruleFolder(
      `rule({ version: "1", type: "${MATROID}", paths: "TRAP", description: "the trap", apply() { throw new Error("sprung"); } })`,
    );
    const foreign = { _id: "foreign", _type: "fan::SomeExtension", _ns: oldMatroid(0)._ns };
    const { server, admin } = await outdated(
      [oldMatroid("good"), { ...oldMatroid("bad"), TRAP: 1 }, foreign],
      undefined,
      { rules },
    );
    const [{ report }] = (await admin.migrate()).collections;
    expect(report).toMatchObject({
      changed: 1,
      failed: { objects: [{ id: "bad", cause: expect.stringMatching(/the trap.*sprung/) }] },
      blocked: { objects: [{ id: "foreign" }] },
    });
    expect(await server.get(`/id/${collection}/bad`)).toMatchObject({
      body: oldMatroid("bad"),
      notices: [{ code: "migration_in_progress" }],
    });
    expect(await admin.get({ collection, id: "foreign" })).toMatchObject(foreign);
  });

  test("a site's later rule reaches stored objects once, also after they are revised", async () => {
    const store = newStore();
    await (await startServer(store)).load(collection, [{ _id: 1, _type: "knots::Knot", CROSSINGS: 3, WRITHE: 3 }]);
    const negate =
      'rule({ version: "2", type: "knots::Knot", paths: "WRITHE", description: "negate", apply(knot) { knot.WRITHE *= -1; return true; } })';
    const server = await startServer(store, {
      rules: ruleFolder(`rename("1", "knots::Knot", "CROSSINGS", "N_CROSSINGS"), ${negate}`),
    });
    const admin = await server.account("admin", true);
    await admin.migrate();
    await admin.patch({ collection, id: 1, patch: { NOTE: "x" } });
    await admin.restore({ collection, id: 1, revision: 1 });
    expect(await admin.findOne({ collection, query: { N_CROSSINGS: 3 } })).toMatchObject({ WRITHE: -3 });
  });

  test("a maintainer renames, moves and deletes a property, and adds one, across a collection", async () => {
    const server = await startServer(newStore());
    const admin = await server.account("admin", true);
    await admin.putTypeInformation({ collection, key: "default", entry: { properties: ["POINTS", "LABEL"] } });
    const labelled = (object, LABEL) => ({ ...object, LABEL, _attrs: { LABEL: { attachment: true } } });
    await admin.insert({ collection, objects: [labelled(square("a"), 4), labelled(square("b", 3), 5)] });
    expect(
      await admin.editProperty({ collection, action: "rename", property: "LABEL", to: "TAG", reason: "shorter" }),
    ).toMatchObject({ done: true, changed: 2 });
    expect(await admin.findOne({ collection, query: { TAG: 5 } })).toMatchObject({
      _attrs: { TAG: { attachment: true } },
    });
    expect((await admin.history({ collection, id: "a" }))[1]).toMatchObject({
      action: "edit",
      by: "admin",
      reason: "shorter",
    });
    const claim = await admin.editProperty({
      collection,
      action: "rename",
      property: "TAG",
      to: "N_VERTICES",
      dry_run: true,
    });
    expect(claim).toMatchObject({
      changed: 1,
      failed: { objects: [{ id: "b", cause: expect.stringMatching(/computed value is 4/) }] },
    });
    await admin.editProperty({ collection, action: "move", property: "TAG", to: "NOTES.TAG" });
    expect(await admin.distinct({ collection, property: "NOTES.TAG" })).toEqual([4, 5]);
    await admin.editProperty({ collection, action: "delete", property: "NOTES" });
    await expect(admin.editProperty({ collection, action: "delete", property: "NOTSE" })).rejects.toMatchObject({
      code: "unknown_property",
    });
    expect(await admin.addProperties({ collection, properties: ["N_LATTICE_POINTS"] })).toMatchObject({
      done: true,
      changed: 2,
    });
    expect(await admin.distinct({ collection, property: "N_LATTICE_POINTS" })).toEqual(["4", "16"]);
    expect((await admin.typeInformation({ collection, key: "default" })).properties).toEqual([
      "POINTS",
      "N_LATTICE_POINTS",
    ]);
    expect((await admin.identify({ object: square("c", 3), equivalence: "lattice" })).matches).toMatchObject([
      { id: "b" },
    ]);
  });

  test("adding a property goes on where it was interrupted", async () => {
    const store = newStore();
    const first = await startServer(store, { limits: { query_time: 1 } });
    await first.load(
      collection,
      Array.from({ length: 1100 }, (_, i) => uniform(2, 4, i)),
    );
    const started = await (await first.account("admin", true)).addProperties({ collection, properties: ["N_BASES"] });
    await first.stop();
    expect(started.done).toBe(false);
    const second = await startServer(store);
    await migrate(second.vault.context(), { adopt: false });
    expect(await second.api.count({ collection, query: { N_BASES: 6, "_polyDB.revision": 2 } })).toBe(1100);
  });

  describe("of the oracle's cases", () =>
    test("gives what polymake gives, on import and on migration", async () => {
      const cases = oracleCases("upgrades.jsonl");
      const inputs = cases.map(({ input }, _id) => ({ ...input, _id }));
      const { server, admin } = await outdated(inputs);
      await admin.migrate();
      await server.load("Test.Imported", inputs);
      for (const name of [collection, "Test.Imported"]) {
        for (const [id, { expected }] of cases.entries()) {
          const {
            _id,
            _ns,
            _polyDB,
            _attrs: { _polyDB: _, ...attributes },
            ...rest
          } = await admin.get({ collection: name, id });
          expect({ ...rest, ...(Object.keys(attributes).length > 0 && { _attrs: attributes }) }).toEqual(expected);
          expect(_ns).toEqual(CURRENT);
        }
      }
    }));
});

describeMongo("adoption of a polyDB that something else restored", () =>
  describeShared("from the dump", () => {
    const FANO = "Polytopes.Lattice.SmoothReflexive";

    test("is refused until migrate has run, and then answers exactly", async () => {
      const store = newMongoStore();
      await withMongo(store, async (database) => {
        for (const name of [FANO, `_collectionInfo.${FANO}`, "_sectionInfo.Polytopes", "Tropical.Cubics"])
          await database.collection(name).insertMany(dumpDocuments(name));
        await database.collection(FANO).createIndex({ LATTICE_VOLUME: 1 });
        await database.createCollection("Tropical.SchlaefliFan", { viewOn: "Tropical.Cubics" });
        await database.collection("Test.Generated").insertOne({});
      });
      const server = await startServer(store);
      const query = { DIM: 3, LATTICE_VOLUME: { $gt: 50 } };
      expect((await server.get(`/count/${FANO}`, { query })).body).toMatchObject({
        status: 503,
        detail: expect.stringMatching(/polyvault migrate/),
      });
      expect(await server.get("/collections")).toMatchObject({
        body: [],
        notices: [{ detail: expect.stringMatching(/^2 more/) }],
      });
      const admin = await server.account("admin", true);
      await expect(admin.insert({ collection: FANO, objects: square("a") })).rejects.toMatchObject({
        code: "migration_pending",
      });
      expect((await admin.migrate({ dry_run: true })).collections[0]).toMatchObject({
        collection: FANO,
        status: "foreign",
        report: { changed: 25 },
      });
      const statuses = (await admin.migrate()).collections.map(({ collection, status }) => `${collection} ${status}`);
      expect(statuses).toEqual([
        `${FANO} current`,
        "Tropical.Cubics current",
        "Test.Generated unusable",
        "Tropical.SchlaefliFan unusable",
      ]);
      expect(await admin.count({ collection: FANO, query })).toBe(6);
      expect(await admin.indexes({ collection: FANO })).toMatchObject([{ name: "LATTICE_VOLUME_1", built: true }]);
      expect((await admin.section({ section: "Polytopes" })).description).toBe("A collection of families of polytopes");
      expect((await admin.identify({ object: square("a", 2), equivalence: "lattice" })).matches).toHaveLength(1);

      await withMongo(store, (database) =>
        database.collection(FANO).insertOne({ ...square("stranger", 9), DIM: 3, LATTICE_VOLUME: "162" }),
      );
      await admin.migrate();
      expect([await admin.count({ collection: FANO }), await admin.count({ collection: FANO, query })]).toEqual([
        26, 7,
      ]);
    });
  }),
);
