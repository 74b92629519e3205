import Database from "better-sqlite3";
import fc from "fast-check";
import { beforeAll, expect, test, vi } from "vitest";
import { journalAfter, wasWritten } from "../../collections/catalogue/journal.ts";
import { call } from "../../collections/service.ts";
import { cli } from "../support/cli.ts";
import { seeded } from "../support/fuzz.ts";
import { MATROID } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores, withMongo } from "../support/stores.ts";

test("the journal stays short, and names every id that was written after a revision", () => {
  const writes = fc.array(fc.array(fc.nat(500), { maxLength: 40, size: "max" }), { maxLength: 60, size: "max" });
  const property = fc.property(writes, (all) => {
    const journal = all.reduce((before, ids, i) => journalAfter(before, i + 2, ids), journalAfter(undefined, 1, []));
    const state = { revision: all.length + 1, journal };
    expect(journal.touched.length).toBeLessThanOrEqual(64);
    const missed = all.flatMap((ids, i) => ids.filter((id) => !wasWritten(state, i + 1, { from: id, to: id + 1 })));
    expect(missed).toEqual([]);
    expect(wasWritten(state, 1, { from: 501 })).toBe(false);
  });
  fc.assert(property, seeded(50));
});

const run = ({ vault }, action, args) => call(vault.context(), action, args);
const range = (size) => Array.from({ length: size }, (_, n) => n);

/** The quota and the charge of each column record, read without polyvault. */
async function recordsIn(store) {
  if (store.startsWith("mongodb"))
    return withMongo(store, (database) => database.collection("_polyvault.columns").find().toArray());
  const database = new Database(store, { readonly: true });
  const records = database.prepare("SELECT quota, charge FROM columns").all();
  database.close();
  return records;
}

describeStores("the columns of stored properties", (newStore) => {
  const collection = "Test.Residues";
  const SIZE = 9000;
  const residues = range(SIZE).map((n) => ({ _id: n, _type: "test::N", A: n % 100, B: n % 125 }));
  /** The residues agree for the first 100 of each 500 numbers. */
  const query = { $expr: { $eq: ["$A", "$B"] } };
  const AGREEING = 1800;

  let store: string;
  let server: Awaited<ReturnType<typeof startServer>>;
  let other: typeof server;

  // Each test leaves the objects as it found them, except for the last.
  beforeAll(async () => {
    store = newStore();
    [server, other] = [await startServer(store), await startServer(store)];
    await server.load(collection, residues);
    await server.vault.idle();
  });
  const setA = (id, A) => run(other, "patch", { collection, id, patch: { A } });

  /** The answer, and how many segments were read from their documents for it. */
  async function countAndBuilds({ vault, api }) {
    const excerpt = vi.spyOn(vault.store, "excerpt");
    const count = await api.count({ collection, query });
    const builds = excerpt.mock.calls.length;
    excerpt.mockRestore();
    await vault.idle();
    return [count, builds];
  }

  test("are found by another process, and are renewed only where a write was", async () => {
    expect(await countAndBuilds(server)).toEqual([AGREEING, 4]);
    expect(await countAndBuilds(other)).toEqual([AGREEING, 0]);
    await setA(4500, 1);
    expect(await countAndBuilds(server)).toEqual([AGREEING - 1, 1]);
    expect(await countAndBuilds(other)).toEqual([AGREEING - 1, 0]);

    // An earlier version of polyvault writes without keeping the journal.
    const { journal } = (await server.vault.catalogue.get(collection)).state;
    await setA(4500, 0);
    await other.vault.store.write(async (transaction) => {
      const state = JSON.parse(await transaction.record("collection", collection));
      await transaction.putRecord("collection", collection, JSON.stringify({ ...state, journal }));
    });
    expect(await countAndBuilds(server)).toEqual([AGREEING, 4]);
  });

  test("are built again if their records are damaged, and stay in memory if the store takes no writes", async () => {
    await countAndBuilds(server);
    if (store.startsWith("mongodb")) {
      const damage = { $set: { body: Buffer.from("damaged") } };
      await withMongo(store, (database) => database.collection("_polyvault.columns").updateMany({}, damage));
    } else new Database(store).exec("UPDATE columns SET body = substr(body, 1, length(body) - 1)").close();
    const reader = await startServer(store);
    vi.spyOn(reader.vault.store, "readOnly", "get").mockReturnValue(true);
    const saving = vi.spyOn(reader.vault.store, "putColumnRecords");
    expect(await countAndBuilds(reader)).toEqual([AGREEING, 4]);
    expect(await countAndBuilds(reader)).toEqual([AGREEING, 0]);
    expect(saving).not.toHaveBeenCalled();
  });

  test("give a page that gives way to a write in between", async () => {
    const { hits } = server.vault.shelf;
    const ids = (options) => server.api.ids({ collection, query: { A: 0, B: 0 }, limit: 100, ...options });

    const multiples = range(SIZE / 500).map((i) => 500 * i);
    expect([await ids(), await ids({ skip: 16 }), server.vault.shelf.hits]).toEqual([
      multiples,
      [8000, 8500],
      hits + 2,
    ]);

    const own = server.vault.store;
    own.scan = async (...request) => {
      delete own.scan;
      await setA(500, 1);
      return own.scan(...request);
    };
    expect([await ids(), server.vault.shelf.hits]).toEqual([multiples.filter((id) => id !== 500), hits + 3]);
    await setA(500, 0);
  });

  test("serve several blocks within a small cache_size, and go with their collection", async () => {
    await server.stop();
    server = await startServer(store, { limits: { cache_size: 40_000 } });
    // With an object of this size, a segment that is cut again has 55 objects, and a block 7,040.
    const large = { _id: "large", _type: "test::N", A: -1, B: 0, text: "x".repeat(600_000) };
    await server.load(collection, [large]);
    for (const id of [0, 2500, 4500, 8500]) await setA(id, 1).then(() => setA(id, 0));
    expect(await server.api.count({ collection, query })).toBe(AGREEING);
    expect(await server.api.ids({ collection, query, skip: AGREEING - 2 })).toEqual([8598, 8599]);
    const pipeline = [{ $project: { sum: { $add: ["$A", "$B"] } } }, { $sort: { sum: -1, _id: -1 } }, { $limit: 2 }];
    expect(await server.api.aggregate({ collection, pipeline })).toEqual(
      [8999, 8499].map((_id) => ({ _id, sum: 223 })),
    );
    expect(server.vault.shelf.bytes).toBeLessThanOrEqual(40_000);
    await server.vault.idle();
    expect((await recordsIn(store)).length).toBeGreaterThan(2 * 128);
    await run(server, "dropCollection", { collection, confirm: collection });
    await server.vault.idle();
    expect(await recordsIn(store)).toEqual([]);
  });
});

describeStores("what was computed on demand", (newStore) => {
  const collection = "Test.Free";
  const SIZE = 600;
  /** One basis on 5 elements, whose members are the coloops. */
  const withColoops = (_id, count) => ({ _id, _type: MATROID, N_ELEMENTS: 5, BASES: [range(count)] });
  const matroids = range(SIZE).map((n) => withColoops(n, n % 6));
  const query = { N_COLOOPS: 1 };

  async function filled(options) {
    const store = newStore();
    const server = await startServer(store, options);
    await server.load(collection, matroids);
    await server.vault.idle();
    return { store, server };
  }

  /** The answer, and for how many objects mathematics was done. */
  async function withWork({ vault }, ask) {
    const spies = [vi.spyOn(vault.workers, "computeOn"), vi.spyOn(vault.workers, "search")];
    const answer = await ask();
    const objects = spies.flatMap(({ mock }) => mock.calls.flatMap(([asked]) => asked)).length;
    for (const spy of spies) spy.mockRestore();
    await vault.idle();
    return [answer, objects];
  }

  test("is kept until its object changes, for all processes and all kinds of read, and changes no revision", async () => {
    const { store, server } = await filled();
    const other = await startServer(store);
    const count = (asked, filter = query) => withWork(asked, () => asked.api.count({ collection, query: filter }));
    const revision = async () => (await server.vault.catalogue.get(collection)).state.revision;
    const before = await revision();
    expect([await count(server), await count(server), await count(other)]).toEqual([
      [100, SIZE],
      [100, 0],
      [100, 0],
    ]);
    const greatest = { collection, sort_by: { N_COLOOPS: -1 }, projection: { N_COLOOPS: 1 }, limit: 1 };
    expect(await withWork(other, () => other.api.find(greatest))).toEqual([[{ _id: 599, N_COLOOPS: 5 }], 0]);
    // The free matroid on 4 elements is a minor of those with at least 4 coloops. Its rank rules out the rest.
    const minor = { $hasMinor: { _type: MATROID, N_ELEMENTS: 4, BASES: [[0, 1, 2, 3]] } };
    expect([await count(server, minor), await count(other, minor)]).toEqual([
      [200, 200],
      [200, 0],
    ]);
    expect(await revision()).toBe(before);

    await other.load(
      collection,
      range(2600).map((n) => ({ ...withColoops(n + SIZE, 1), later: true })),
    );
    await run(other, "replace", { collection, id: 0, object: withColoops(0, 1) });
    expect(await count(server, { ...query, later: { $exists: false } })).toEqual([101, 1]);
  });

  test("is kept when time runs out, and the command line goes on from there", async () => {
    const { server } = await filled();
    const { workers } = server.vault;
    const computeOn = workers.computeOn.bind(workers);
    const batches = new Map();
    let computed = 0;
    // Each request runs out of time in its fourth batch.
    workers.computeOn = (objects, deadline) => {
      if (batches.set(deadline, 1 + (batches.get(deadline) ?? 0)).get(deadline) > 3) throw deadline.expired();
      computed += objects.length;
      return computeOn(objects, deadline);
    };
    const { body } = await server.get(`/count/${collection}`, { query });
    expect(body).toMatchObject({ code: "time_limit", progress: { done: computed, total: SIZE } });
    const { stdout } = await cli(["count", collection, JSON.stringify(query), "--url", server.url]);
    expect([stdout, computed]).toEqual(["100\n", SIZE]);
  });

  test("fills only computed_size for anonymous callers, who cannot push out what accounts have had computed", async () => {
    const { store, server } = await filled({ limits: { computed_size: 40_000 } });
    const ada = await server.account("ada");
    expect(await ada.count({ collection, query })).toBe(100);
    for (const size of range(5)) {
      const $hasMinor = { _type: MATROID, N_ELEMENTS: size + 1, BASES: [range(size + 1)] };
      expect(await server.api.count({ collection, query: { $hasMinor } })).toBe(500 - 100 * size);
    }
    await server.vault.idle();
    const anonymous = (await recordsIn(store)).filter(({ quota }) => quota === "anonymous");
    const used = anonymous.reduce((sum, { charge }) => sum + charge, 0);
    expect([used > 20_000, used <= 40_000]).toEqual([true, true]);
    const other = await startServer(store);
    expect(await withWork(other, () => other.api.count({ collection, query }))).toEqual([100, 0]);
  });
});

describeStores("a name in the search box", (newStore) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  const collection = "Test.Many";
  beforeAll(async () => {
    server = await startServer(newStore());
    const named = {
      7: { name: "The Tic-Tac-Toe matroid" },
      20500: { _info: { description: 'A "tic tac\ntoe" again' } },
    };
    await server.load(collection, [
      ...range(21_000).map((n) => ({ _id: `m${n}`, ...named[n] })),
      { _id: "Tic_Tac_Toe" },
    ]);
  });

  test("is found among more than 20,000 objects, of which only the candidates are read", async () => {
    const idsOf = async (text) =>
      (await server.api.lookup({ text })).readings.flatMap(({ kind, hits }) => hits.map(({ ids }) => [kind, ids]));
    const expected = [
      ["id", ["Tic_Tac_Toe"]],
      ["name", ["m20500", "m7"]],
    ];
    expect(await idsOf("tic-tac-toe")).toEqual(expected);
    const scan = vi.spyOn(server.vault.store, "scan");
    expect(await idsOf("TicTacToe")).toEqual(expected);
    const read = await Promise.all(scan.mock.results.map(({ value }) => value));
    expect(read.flat().length).toBeLessThan(10);
  });
});
