import { expect, test } from "vitest";
import { planIndex } from "../../collections/catalogue/fields/indexes.ts";
import { startServer } from "../support/server.ts";
import { describeStores, withMongo } from "../support/stores.ts";

const collection = "Test.Numbers";
const SIZE = 900;
const NAMES = ["A", "B", "C", "D"];

describeStores("indexes", (newStore, kind) => {
  test("are made automatically for numbers, and not for booleans, which can still be searched", async () => {
    const server = await startServer(newStore(), { limits: { cache_size: 0 } });
    await server.load(
      collection,
      Array.from({ length: 1000 }, (_, i) => ({ _id: i, _type: "test::N", A: i, RARE: i === 7 })),
    );
    expect((await server.api.indexes({ collection })).map(({ name }) => name)).toEqual(["A_1"]);
    expect(await server.api.count({ collection, query: { RARE: true } })).toBe(1);
  });

  test("that three processes drop and rebuild at once all get built, and no read fails meanwhile", async () => {
    const store = newStore();
    const servers = [await startServer(store, { limits: { cache_size: 0 } })];
    const numbers = Array.from({ length: SIZE }, (_, i) => ({ _id: i, _type: "test::N", A: i, B: i % 3, C: -i, D: 1 }));
    await servers[0].load(collection, numbers);
    servers.push(await startServer(store), await startServer(store));
    const table = await servers[0].vault.catalogue.get(collection);

    let changing = true;
    const read = async () => {
      const query = { A: { $gte: 0 }, B: 1 };
      do expect(await servers[0].api.count({ collection, query })).toBe(SIZE / 3);
      while (changing);
    };
    const change = async () => {
      for (let round = 1; round <= 6; round++) {
        // Each name gets another property in each round, and the name of the round before becomes obsolete.
        const property = (i) => NAMES[(round + i) % NAMES.length];
        const names = ["first", "second", `round${round}`];
        const plans = names.map((name, i) => planIndex(table, { name, key: [[property(i), 1]] }));
        await Promise.all(
          servers.map(({ vault }) =>
            vault.store.syncIndexes(table, plans, [`round${round - 1}`], new AbortController().signal),
          ),
        );
        if (kind !== "mongodb") continue;
        const built = await withMongo(store, (database) => database.collection(collection).indexes());
        expect(Object.fromEntries(built.map(({ name, key }) => [name, Object.keys(key)[0]]))).toEqual({
          _id_: "_id",
          "_keys.forms_1": "_keys.forms",
          ...Object.fromEntries(names.map((name, i) => [name, property(i)])),
        });
      }
    };
    const finish = () => {
      changing = false;
    };
    await Promise.all([change().finally(finish), read(), read()]);
  });
});
