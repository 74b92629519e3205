import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { hasMongod, startMongod } from "../support/mongod.ts";
import {
  FANO_LINES,
  fano,
  MATROID,
  oldMatroid,
  POLYTOPE,
  square,
  UPGRADED_TUTTE,
  uniform,
} from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeIf, describeShared, sharedPath } from "../support/shared.ts";
import { atEnd, describeStores } from "../support/stores.ts";

describeStores("contributing", (newStore) => {
  let store: string;
  let server: Awaited<ReturnType<typeof startServer>>;
  let admin: Awaited<ReturnType<typeof server.account>>;
  let made = 0;
  const fresh = () => `Test.C${made++}`;
  const post = (collection, body, params) =>
    server.send("POST", `/insert/${collection}`, { body, params, token: admin.token });
  beforeAll(async () => {
    store = newStore();
    server = await startServer(store);
    admin = await server.account("admin", true);
  });

  describe("an insert", () => {
    test("takes one object, an array, NDJSON or a polymake file, also gzipped or in UTF-16", async () => {
      const collection = fresh();
      const lines = (...objects) => objects.map((object) => JSON.stringify(object)).join("\r\n");
      const bodies = [
        uniform(1, 1),
        [uniform(1, 2), uniform(1, 3)],
        lines(uniform(1, 4), uniform(1, 5)),
        { _type: null, data: { U16: { ...uniform(1, 6), _id: undefined } } },
        gzipSync(lines(uniform(1, 7))),
        Buffer.from(`\ufeff${lines(uniform(1, 8))}`, "utf16le"),
      ];
      for (const body of bodies)
        expect((await post(collection, body.data ? JSON.stringify(body) : body)).status).toBe(201);
      expect(await admin.distinct({ collection, property: "N_BASES" })).toEqual([1, 2, 3, 4, 5, 6, 7, 8]);
    });

    test("stamps the metadata, and the sender cannot forge the account, the place, the date or the revision", async () => {
      const collection = fresh();
      const _polyDB = { inserted_by: "someone else", section: "X", revision: 9, creation_date: "1999-01-01" };
      expect((await post(collection, { ...fano, _polyDB }, { id: "F7", contributor: "a group" })).body).toMatchObject({
        inserted: 1,
        ids: ["F7"],
      });
      expect((await admin.get({ collection, id: "F7" }))._polyDB).toEqual({
        section: "Test",
        collection: collection.slice(5),
        contributor: "a group",
        creation_date: (await admin.history({ collection, id: "F7" }))[0].at.slice(0, 10),
        original_creation_date: "1999-01-01",
        uri: "https://polymake.org",
        version: "2.1",
        template_key: "default",
        revision: 1,
        inserted_by: "admin",
      });
      await admin.patch({ collection, id: "F7", patch: { _polyDB } });
      expect((await admin.get({ collection, id: "F7" }))._polyDB).toMatchObject({
        inserted_by: "admin",
        section: "Test",
        revision: 2,
        contributor: "a group",
      });
    });

    test("is all or nothing, and lists each bad object with its position, property, cause and witness", async () => {
      const collection = fresh();
      await post(collection, uniform(1, 1));
      const noExchange = {
        _id: "x",
        N_ELEMENTS: 4,
        BASES: [
          [0, 1],
          [2, 3],
        ],
      };
      const { status, body } = await post(collection, [
        uniform(1, 2),
        noExchange,
        { ...fano, N_BASES: 29 },
        { ...uniform(2, 3), RANK: "two" },
        { N_ELEMENTS: 1, BASES: [[0]] },
        7,
      ]);
      expect([status, body.code]).toEqual([422, "invalid_object"]);
      expect(body.errors).toMatchObject([
        {
          position: 1,
          id: "x",
          property: "BASES",
          witness: {
            bases: expect.arrayContaining([
              [0, 1],
              [2, 3],
            ]),
            element: expect.any(Number),
          },
        },
        { position: 2, property: "N_BASES", supplied: 29, computed: 28 },
        { position: 3, property: "RANK", cause: expect.stringMatching(/must be an integer/) },
        { position: 4, property: "_id" },
        { position: 5 },
      ]);
      expect(await admin.ids({ collection })).toEqual(["U11"]);
    });

    test("that is refused or only tried creates no collection", async () => {
      expect((await post("Test.Never", fano, { noinsert: true })).body).toMatchObject({
        inserted: 0,
        ids: ["Fano"],
        dry_run: true,
      });
      expect((await post("Test.Never", [fano, fano])).status).toBe(409);
      expect(await admin.collections()).not.toContain("Test.Never");
    });

    test("sent again is never doubled: a duplicate id is a 409, unless skipped or replaced", async () => {
      const collection = fresh();
      const batch = [fano, uniform(2, 4)];
      const statuses = (
        await Promise.all([post(collection, batch), post(collection, batch), post(collection, batch)])
      ).map(({ status }) => status);
      expect(statuses.sort()).toEqual([201, 409, 409]);
      expect((await post(collection, [...batch, uniform(1, 1)], { duplicates: "skip" })).body).toMatchObject({
        ids: ["U11"],
        skipped: ["Fano", "U24"],
      });
      expect((await post(collection, [fano, uniform(2, 5, "U24")], { duplicates: "replace" })).body).toMatchObject({
        inserted: 0,
        replaced: ["U24"],
        skipped: ["Fano"],
      });
      expect(await admin.get({ collection, id: "U24" })).toMatchObject({ N_BASES: 10, _polyDB: { revision: 2 } });
      expect(await admin.count({ collection })).toBe(3);
    });

    test("upgrades first, and completes a newer object without changing its stamp", async () => {
      const collection = fresh();
      const newer = { ...uniform(1, 2), _ns: { polymake: ["https://polymake.org", "9.0"] } };
      await admin.insert({ collection, objects: [oldMatroid("old"), newer] });
      const old = await admin.get({ collection, id: "old" });
      expect(old).toMatchObject({
        TUTTE_POLYNOMIAL: UPGRADED_TUTTE,
        DUAL: { N_LOOPS: 1 },
        _polyDB: { creation_date: "2016-09-21", contributor: "the first contributor" },
      });
      expect(await admin.get({ collection, id: "U12" })).toMatchObject({ ...newer, N_BASES: 2 });
    });

    test("of an equivalent object into a unique collection is a 409 that names the stored one", async () => {
      const collection = fresh();
      const relabelled = {
        ...fano,
        _id: "again",
        NON_BASES: FANO_LINES.map((line) => line.map((element) => (3 * element + 1) % 7)),
      };
      await admin.insert({ collection, objects: [fano, relabelled] });
      const declare = () => admin.putCollection({ collection, documentation: { unique_up_to: "isomorphism" } });
      await expect(declare()).rejects.toMatchObject({ code: "equivalent_object" });
      await admin.remove({ collection, id: "again" });
      await declare();
      expect((await post(collection, relabelled)).body).toMatchObject({
        status: 409,
        detail: expect.stringMatching(/equivalent \(isomorphism\) to "Fano"/),
      });
      await expect(admin.restore({ collection, id: "again" })).rejects.toMatchObject({ code: "equivalent_object" });
      expect((await post(collection, [uniform(1, 2, "a"), uniform(1, 2, "b")])).status).toBe(409);
      expect((await admin.replace({ collection, id: "Fano", object: { ...relabelled, _id: "Fano" } })).revision).toBe(
        2,
      );
    });

    describeShared("of the tutorial's files", () => {
      const file = (name) => readFileSync(sharedPath(`data/polymake-files/${name}`));

      test("takes the 14 polytopes under the tutorial's documentation and schema, and refuses matroid.mat for N_ELEMENTS", async () => {
        const collection = "Polytopes.01Polytopes";
        const metadata = {
          "/section/Polytopes": "Polytopes.2.1.json",
          [`/collection/${collection}`]: `01Polytopes/${collection}.2.1.json`,
          [`/info/${collection}`]: "01Polytopes/info.2.1.json",
          [`/schema/${collection}`]: "01Polytopes/schema.2.1.json",
        };
        for (const [path, name] of Object.entries(metadata)) {
          expect(
            (await server.send("PUT", path, { body: file(`polydb_meta/Polytopes/${name}`), token: admin.token }))
              .status,
          ).toBe(200);
        }
        expect((await post(collection, file("data/geometric_01.pdata"))).body.inserted).toBe(14);
        expect(await admin.get({ collection, id: "3d.8v.6f.G0" })).toMatchObject({
          F_VECTOR: ["8", "12", "6"],
          SMOOTH: true,
          DIM: 3,
        });
        expect((await post(fresh(), file("data/matroid.mat"))).body).toMatchObject({
          status: 422,
          detail: expect.stringMatching(/N_ELEMENTS must be an integer/),
        });
      });
    });
  });

  describe("type information", () => {
    const collection = "Test.Typed";
    const properties = ["VERTICES", "DIM", "N_VERTICES", "SOURCE"];
    const object = (_id, side) => ({ ...square(_id, side), SOURCE: "a paper", NOTE: "extra" });
    const keysOf = async (id) => Object.keys(await admin.get({ collection, id })).filter((key) => key[0] !== "_");
    beforeAll(async () => {
      await admin.putTypeInformation({ collection, key: "default", entry: { type: POLYTOPE, properties } });
      await admin.putTypeInformation({
        collection,
        key: "small",
        entry: { properties: [...properties, "LATTICE_POINTS"], applies_to: { VOLUME: { $lte: "3/2" } } },
      });
    });

    test("computes what is missing and drops what is extra, by the entry that fits, and says which", async () => {
      const { objects } = await admin.insert({ collection, objects: [object("a", 1), object("b", 4)] });
      expect(objects).toEqual([
        { id: "a", computed: ["VERTICES", "DIM", "N_VERTICES", "LATTICE_POINTS"], dropped: ["POINTS", "NOTE"] },
        { id: "b", computed: ["VERTICES", "DIM", "N_VERTICES"], dropped: ["POINTS", "NOTE"] },
      ]);
      expect(await admin.get({ collection, id: "a" })).toMatchObject({
        N_VERTICES: 4,
        _polyDB: { template_key: "small" },
        _attrs: { DIM: { method: true } },
      });
    });

    test("gives way to type_information_key, nonew and keep_all_props", async () => {
      await admin.insert({ collection, objects: object("c", 1), type_information_key: "default" });
      expect(await keysOf("c")).toEqual(["SOURCE", "VERTICES", "DIM", "N_VERTICES"]);
      await admin.insert({ collection, objects: object("d", 2), nonew: true, keep_all_props: true });
      expect(await keysOf("d")).toEqual(["POINTS", "SOURCE", "NOTE"]);
      await expect(admin.insert({ collection, objects: object("e"), type_information_key: "smal" })).rejects.toThrow(
        /Did you mean small/,
      );
    });

    test("refuses an object that lacks a property with no rule, or that trimming would change", async () => {
      await expect(admin.insert({ collection, objects: square("f") })).rejects.toThrow(/SOURCE is missing/);
      const strip = {
        _id: "g",
        _type: POLYTOPE,
        INEQUALITIES: [
          ["0", "1", "0"],
          ["1", "-1", "0"],
        ],
        SOURCE: "",
      };
      await expect(admin.insert({ collection, objects: strip })).rejects.toThrow(/LINEALITY_SPACE.* another object/);
    });

    test("yields a JSON Schema that inserts are then checked against", async () => {
      const other = fresh();
      await admin.putTypeInformation({
        collection: other,
        key: "k",
        entry: { type: MATROID, properties: ["N_ELEMENTS", "BASES", "DUAL.RANK", "YEAR"] },
      });
      const schema = await admin.putSchema({ collection: other, type_information_key: "k" });
      expect(schema).toMatchObject({
        required: ["N_ELEMENTS", "BASES", "DUAL", "YEAR"],
        properties: { DUAL: { required: ["RANK"] } },
      });
      await admin.putSchema({
        collection: other,
        schema: { ...schema, properties: { ...schema.properties, YEAR: { type: "integer" } } },
      });
      await expect(admin.insert({ collection: other, objects: { ...fano, YEAR: "old" } })).rejects.toThrow(
        /YEAR must be integer/,
      );
      await admin.insert({ collection: other, objects: { ...fano, YEAR: 1892 } });
      expect((await admin.get({ collection: other, id: "Fano" })).DUAL).toEqual({ RANK: 4 });
    });

    test("a schema that refers to an address is refused, and the address is never asked", async () => {
      let asked = 0;
      const count = (request) => request.url === "/schema.json" && asked++;
      server.app.server.on("request", count);
      await expect(
        admin.putSchema({ collection: fresh(), schema: { $ref: `${server.url}/schema.json` } }),
      ).rejects.toThrow(/never fetched/);
      await expect(admin.putSchema({ collection: fresh(), schema: { $ref: "#" } })).rejects.toMatchObject({
        code: "invalid_schema",
      });
      expect(asked).toBe(0);
    });
  });

  test("documentation merges or is replaced, and gives a citation", async () => {
    const collection = fresh();
    const references = [{ title: "On 100% {of} it", authors: "First Author, Second Author", bib: "Journal & Co" }];
    await admin.putCollection({
      collection,
      documentation: {
        description: "Some matroids.",
        author: [{ name: "An Author", affiliation: "a place" }],
        references,
        license: "CC0",
      },
    });
    const merged = await admin.putCollection({
      collection,
      documentation: { completeness: "All of rank 1.", license: null },
    });
    expect(merged).toMatchObject({
      description: "Some matroids.",
      author: ["An Author"],
      completeness: "All of rank 1.",
    });
    expect(merged).not.toHaveProperty("license");
    expect(await admin.putCollection({ collection, documentation: merged, replace: true })).toEqual(merged);
    const bibtex = await admin.citation({ collection });
    expect(bibtex).toMatch(/^@misc\{Test-C\d+,\n {2}author = \{An Author\},\n {2}title = \{\{Some matroids\.\}\}/);
    expect(bibtex).toContain(
      "author = {First Author and Second Author},\n  title = {{On 100\\% \\textbraceleft{}of\\textbraceright{} it}},\n  howpublished = {Journal \\& Co}",
    );
    expect(
      await admin.putCollection({ collection, documentation: { description: "New." }, replace: true }),
    ).not.toHaveProperty("author");
  });

  test("indexes are listed, added and dropped", async () => {
    const collection = fresh();
    await admin.insert({ collection, objects: square("a") });
    const key = { VOLUME: -1, "F_VECTOR.0": 1 };
    expect(await admin.addIndex({ collection, key, name: "mine" })).toEqual([
      { name: "mine", key, automatic: false, built: true },
    ]);
    await expect(admin.addIndex({ collection, key: { VOLUM: 1 } })).rejects.toThrow(/Did you mean VOLUME/);
    await expect(admin.addIndex({ collection, key: { VERTICES: 1 } })).rejects.toThrow(/one number/);
    expect(await admin.dropIndex({ collection, name: "mine" })).toEqual([]);
  });

  describe("revisions", () => {
    test("keep who, when and why, and any of them can be read and restored", async () => {
      const collection = fresh();
      const id = "m";
      await admin.insert({ collection, objects: uniform(1, 2, id) });
      const editor = await server.account("editor");
      await admin.grant({ user: "editor", target: collection, access: "write" });
      await editor.replace({ collection, id, object: uniform(2, 4, id), reason: "a larger one" });
      await expect(editor.patch({ collection, id, patch: { N_BASES: 5 } })).rejects.toThrow(
        /given as 5, but the computed value is 6/,
      );
      await editor.patch({ collection, id, patch: { NOTE: "checked" } });
      await admin.remove({ collection, id, reason: "withdrawn" });
      expect((await server.get(`/id/${collection}/m`)).body).toMatchObject({
        status: 410,
        detail: expect.stringMatching(/removed by admin .*withdrawn/),
      });
      expect(await admin.count({ collection })).toBe(0);
      expect(await editor.restore({ collection, id })).toMatchObject({ revision: 5 });
      expect(await admin.get({ collection, id })).toMatchObject({
        NOTE: "checked",
        _polyDB: { inserted_by: "admin", revision: 5 },
      });
      await admin.restore({ collection, id, revision: 1 });
      expect((await admin.get({ collection, id })).N_BASES).toBe(2);
      expect((await admin.get({ collection, id, revision: 2 })).N_BASES).toBe(6);
      const history = await server.api.history({ collection, id });
      expect(history.map(({ revision, action, by, reason }) => [revision, action, by, reason].join())).toEqual([
        "1,insert,admin,",
        "2,replace,editor,a larger one",
        "3,patch,editor,",
        "4,remove,admin,withdrawn",
        "5,restore,editor,",
        "6,restore,admin,",
      ]);
      expect(history.map(({ at }) => at)).toEqual(history.map(({ at }) => at).sort());
      await expect(admin.get({ collection, id, revision: 7 })).rejects.toMatchObject({ status: 404 });
    });

    test("go on when a removed id is inserted or replaced", async () => {
      const collection = fresh();
      await admin.insert({ collection, objects: { _id: 5, N: 1 } });
      await admin.remove({ collection, id: "5" });
      await admin.insert({ collection, objects: { _id: 5, N: 2 } });
      expect((await admin.history({ collection, id: 5 })).map(({ action }) => action)).toEqual([
        "insert",
        "remove",
        "insert",
      ]);
      await admin.remove({ collection, id: 5 });
      await expect(admin.patch({ collection, id: 5, patch: { N: 3 } })).rejects.toMatchObject({ status: 410 });
      expect((await admin.replace({ collection, id: 5, object: { N: 3 } })).revision).toBe(5);
    });

    test("of 20 writers on one revision, across two processes, exactly one wins; without a condition, none is lost", async () => {
      const collection = fresh();
      const servers = [server, await startServer(store)];
      await admin.insert({ collection, objects: { _id: "a" } });
      const race = (headers) =>
        Promise.all(
          Array.from({ length: 20 }, (_, i) =>
            servers[i % 2].send("PATCH", `/id/${collection}/a`, {
              body: { [`W${i}`]: i },
              token: admin.token,
              headers,
            }),
          ),
        );
      const answers = await race({ "if-match": (await server.get(`/id/${collection}/a`)).headers.get("etag") });
      expect(answers.map(({ status }) => status).sort()).toEqual([200, ...Array(19).fill(412)]);
      expect(answers.find(({ status }) => status === 200).headers.get("etag")).toMatch(/^"2-/);
      expect((await race({})).map(({ status }) => status)).toEqual(Array(20).fill(200));
      expect(Object.keys(await admin.get({ collection, id: "a" })).filter((key) => key[0] === "W")).toHaveLength(20);
      expect(await admin.history({ collection, id: "a" })).toHaveLength(22);
    });
  });
});

describeIf(hasMongod, "a mongod on PATH", "a standalone MongoDB", () => {
  test("is read, and refuses writes with the commands that mend it", async () => {
    const mongod = await startMongod();
    atEnd(mongod.stop);
    const server = await startServer(mongod.uri);
    expect(await server.api.collections()).toEqual([]);
    await expect(server.account("admin", true)).rejects.toThrow(/mongod --replSet rs0.*rs\.initiate\(\)/);
  });
});
