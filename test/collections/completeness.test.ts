import { beforeAll, expect, test } from "vitest";
import { MATROID, uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores } from "../support/stores.ts";

describeStores("completeness", (newStore) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  let admin: Awaited<ReturnType<typeof server.account>>;
  let made = 0;
  const complete_for = [{ N_ELEMENTS: { $gte: 2, $lte: 3 } }, { N_ELEMENTS: 4, RANK: { $lte: 1 } }];
  /** Uniform matroids of positive rank, as a census of that kind. */
  async function census() {
    const collection = `Test.Uniform${made++}`;
    const sizes = [
      [1, 2],
      [2, 2],
      [1, 3],
      [2, 3],
      [3, 3],
      [1, 4],
    ];
    await admin.insert({ collection, objects: sizes.map(([r, n]) => ({ ...uniform(r, n), _id: `U${r}${n}` })) });
    await admin.putCollection({ collection, documentation: { complete_for } });
    return collection;
  }
  const said = async (collection, query) =>
    (await server.get(`/count/${collection}`, { query })).headers.get("polyvault-completeness");
  let collection: string;
  beforeAll(async () => {
    server = await startServer(newStore());
    admin = await server.account("admin", true);
    collection = await census();
  });

  test.each([
    [{ N_ELEMENTS: 3 }, "complete"],
    [{ N_ELEMENTS: { $gt: 1, $lt: "4" }, BINARY: false }, "complete"],
    [{ N_ELEMENTS: { $in: [2, 4] }, RANK: 1 }, "complete"],
    [{ $or: [{ N_ELEMENTS: 2 }, { N_ELEMENTS: 4, RANK: 1 }] }, "complete"],
    [{}, "unknown"],
    [{ N_ELEMENTS: 4 }, "unknown"],
    [{ N_ELEMENTS: { $lte: 3 } }, "unknown"],
    [{ N_ELEMENTS: { $ne: 5 } }, "unknown"],
    [{ $or: [{ N_ELEMENTS: 2 }, { RANK: 1 }] }, "unknown"],
  ])("of %j is %s", async (query, expected) => expect(await said(collection, query)).toBe(expected));

  test("an empty answer without a proof states the range, on every kind of read", async () => {
    const [outside, inside] = [{ N_ELEMENTS: 10 }, { N_ELEMENTS: 3, RANK: 7 }];
    const reads = (query) => [
      ...["count", "find", "find_one", "ids", "cursor", "sample", "export"].map((route) => [
        `/${route}/${collection}`,
        { query },
      ]),
      [`/distinct/${collection}/RANK`, { query }],
      [`/aggregate/${collection}`, { pipeline: [{ $match: query }] }],
    ];
    for (const [path, params] of reads(outside)) {
      const { notices } = await server.get(path, params);
      const codes = [...(/count|distinct/.test(path) ? ["lower_bound"] : []), "outside_census"];
      expect(notices, path).toEqual(
        codes.map((code) => ({ code, detail: expect.stringContaining('{"$gte":2,"$lte":3}') })),
      );
    }
    for (const [path, params] of reads(inside)) {
      const { notices, headers } = await server.get(path, params);
      expect([notices, headers.get("polyvault-completeness")], path).toEqual([[], "complete"]);
    }
  });

  test("reaches the client and GraphQL, and the documentation shows the filters as they were given", async () => {
    const heard = [];
    await server.api.count({ collection, query: { N_ELEMENTS: 2 } }, { onCompleteness: (word) => heard.push(word) });
    expect(heard).toEqual(["complete"]);
    const page = (size) => `objects(collection: "${collection}", query: {N_ELEMENTS: ${size}}) { completeness }`;
    const answer = await fetch(`${server.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query: `{ outside: ${page(9)} inside: ${page(2)} }` }),
    });
    expect(await answer.json()).toMatchObject({
      data: { outside: { completeness: "unknown" }, inside: { completeness: "complete" } },
      extensions: { completeness: "unknown" },
    });
    expect((await admin.collection({ collection })).complete_for).toEqual(complete_for);
    await expect(admin.putCollection({ collection, documentation: { complete_for: { RANK: 1 } } })).rejects.toThrow(
      /list/,
    );
  });

  test("identify says whether the object lies inside the range", async () => {
    const identify = async (body) => {
      const { headers, notices } = await server.send("POST", "/identify", { body, params: { collection } });
      return [headers.get("polyvault-completeness"), ...notices.map(({ code }) => code)];
    };
    expect(await identify({ _type: MATROID, N_ELEMENTS: 4, BASES: [[0], [1], [2], [3]] })).toEqual(["complete"]);
    expect(await identify(uniform(2, 4))).toEqual(["unknown", "outside_census"]);
  });

  test("is suspended by a removal or an inequivalent replacement, until that is undone", async () => {
    const collection = await census();
    const now = () => said(collection, { N_ELEMENTS: 3 });
    const replace = ({ _id, ...object }) => admin.replace({ collection, id: "U23", object });
    await admin.remove({ collection, id: "U13" });
    expect(await now()).toBe("unknown");
    await admin.putCollection({ collection, documentation: { description: "Edited.", complete_for } });
    expect((await server.get(`/count/${collection}`, { query: { RANK: 9 } })).notices[0].detail).toContain(
      '"U13" was removed',
    );
    await admin.restore({ collection, id: "U13" });
    expect(await now()).toBe("complete");
    await replace(uniform(2, 5));
    expect(await now()).toBe("unknown");
    await replace({ _type: MATROID, N_ELEMENTS: 3, CIRCUITS: [[0, 1, 2]] });
    expect(await now()).toBe("complete");
    await admin.insert({ collection, objects: { ...uniform(2, 6), _id: "beyond" } });
    await admin.remove({ collection, id: "beyond" });
    expect(await now()).toBe("complete");
  });

  test("a census that was seeded with its range in words gets it as filters from a migration, unless it was edited", async () => {
    const completeness = "Every matroid on 1 to 8 elements, of every rank, once up to isomorphism.";
    for (const collection of ["Test.Earlier", "Test.Edited"]) {
      await server.load(collection, [uniform(1, 2), { ...uniform(1, 3), _id: "lost" }]);
      await admin.putCollection({ collection, documentation: { completeness } });
    }
    await admin.remove({ collection: "Test.Edited", id: "lost" });
    await admin.migrate();
    expect(await said("Test.Earlier", { N_ELEMENTS: 8 })).toBe("complete");
    expect(await said("Test.Earlier", { N_ELEMENTS: 9 })).toBe("unknown");
    expect(await said("Test.Edited", { N_ELEMENTS: 8 })).toBe("unknown");
  });
});
