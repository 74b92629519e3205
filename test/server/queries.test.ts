import { gunzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { startServer } from "../support/server.ts";
import { describeStores } from "../support/stores.ts";

const C = "Test.Numbers";
const E30 = 10n ** 30n;
const _type = "polytope::Polytope<Rational>";
/** In ascending order of their volumes. */
const volumes = ["-inf", "-7/2", "1/3", "2/4", "9", "64", `${E30}`, `${E30 + 1n}`, "inf"];
const documents = volumes.map((VOLUME, i) => ({
  _id: `p${8 - i}`,
  _type,
  VOLUME,
  N_VERTICES: i % 3,
  SIMPLE: i < 2,
  F_VECTOR: [`${i}`, `${i * i}`],
  VERTICES: [["1", `${i}/2`]],
  NOTE: i === 0 ? '=cmd|"x",\ny' : "plain",
  ...(i < 4 && { DIAMETER: i, CODE: `${10 - i}` }),
}));

describeStores("queries", (newStore) => {
  let store: string;
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    store = newStore();
    server = await startServer(store);
    await server.load(C, documents);
  });
  const found = async (query) =>
    (await server.api.find({ collection: C, query, sort_by: { VOLUME: 1 } })).map(({ VOLUME }) => VOLUME);

  describe("exact numbers", () => {
    test("sort by value, and come back as they were written", async () => {
      expect(await found({})).toEqual(volumes);
    });

    test.each([
      [{ VOLUME: `${E30}` }, [`${E30}`]],
      [`{"VOLUME": {"$gt": ${E30}, "$lt": "inf"}}`, [`${E30 + 1n}`]],
      ['{"VOLUME": 1e30}', [`${E30}`]],
      [{ VOLUME: { $in: [0.5, "18/2"] } }, ["2/4", "9"]],
      [{ VOLUME: { $gt: 0.3333333333333333, $lt: "0.34" } }, ["1/3"]],
      [{ VOLUME: { $interval: "(1/2, 64]" } }, ["9", "64"]],
      [{ VOLUME: { $interval: "[1/2, 64)" } }, ["2/4", "9"]],
      [{ N_VERTICES: { $interval: "(3/2, inf)" }, SIMPLE: 0 }, ["1/3", "64", "inf"]],
      [{ VOLUME: { $mod: [10, 1] } }, [`${E30 + 1n}`]],
      [{ "VERTICES.0.1": 1 }, ["1/3"]],
      [{ F_VECTOR: [3, 9] }, ["2/4"]],
      [
        { VOLUME: { $interval: "(0, inf)" }, $expr: { $eq: [{ $subtract: ["$VOLUME", 1] }, `${E30}`] } },
        [`${E30 + 1n}`],
      ],
    ])("%j selects by value", async (query, expected) => {
      expect(await found(query)).toEqual(expected);
    });

    test("add up exactly in pipelines and statistics", async () => {
      const query = { VOLUME: { $interval: "(0, inf)" } };
      const pipeline = [
        { $match: query },
        { $group: { _id: null, sum: { $sum: "$VOLUME" }, most: { $max: "$VOLUME" }, n: { $avg: "$N_VERTICES" } } },
        { $match: { sum: { $gt: `${E30}` } } },
      ];
      // 1/3 + 1/2 + 9 + 64 + 2·10^30 + 1
      const sixths = 5n + 6n * (74n + 2n * E30);
      expect(await server.api.aggregate({ collection: C, pipeline })).toEqual([
        { _id: null, sum: `${sixths}/6`, most: `${E30 + 1n}`, n: 1 },
      ]);
      expect(await server.api.stats({ collection: C, property: "VOLUME", query, bins: 2 })).toMatchObject({
        count: 6,
        min: "1/3",
        max: `${E30 + 1n}`,
        mean: `${sixths}/36`,
        histogram: [
          { value: "1/3", to: "9", count: 3 },
          { value: "64", to: `${E30 + 1n}`, count: 3 },
        ],
      });
    });

    test("a schema that comes later makes numerals numbers at once, and their keys follow", async () => {
      await server.load(
        "Test.Late",
        ["9", "64", "100"].map((N, _id) => ({ _id, N })),
      );
      const sorted = () => server.get("/ids/Test.Late", { sort_by: { N: 1 } });
      expect(await sorted()).toMatchObject({ body: [2, 1, 0], notices: [{ code: "numerals_as_text" }] });
      const admin = await server.account("admin", true);
      await admin.putSchema({
        collection: "Test.Late",
        schema: { properties: { N: { type: "string", pattern: "^-?(\\d+|inf)$" } } },
      });
      expect(await sorted()).toMatchObject({ body: [0, 1, 2], notices: [] });
      await server.vault.idle();
      expect((await server.vault.catalogue.get("Test.Late")).columns.get("N")).toMatchObject({
        exact: true,
        stale: false,
      });
      expect(await server.api.ids({ collection: "Test.Late", query: { N: { $gt: 50 } } })).toEqual([1, 2]);
    });
  });

  describe("a mistake is an error that names the cause", () => {
    test.each([
      [{ query: { N_VERTICE: 3 } }, "unknown_property", /Did you mean N_VERTICES/],
      [{ query: { $or: [{ n_vertices: 3 }] } }, "unknown_property", /Did you mean N_VERTICES/],
      [{ query: { "F_VECTOR[1]": 3 } }, "unknown_property", /F_VECTOR\.1/],
      [{ query: { "N_VERTICES.0": 3 } }, "unknown_property", /not a list/],
      [{ query: { "_keys.forms": "x" } }, "unknown_property", /no property/],
      [{ query: { POINTS: 3 } }, "property_not_stored", /No object in Test.Numbers carries POINTS/],
      [{ sort_by: { VOLUM: 1 } }, "unknown_property", /VOLUME/],
      [{ projection: { VOLUM: 1 } }, "unknown_property", /VOLUME/],
      [{ projection: { "F_VECTOR.1": 1 } }, "invalid_query", /\$slice/],
      [{ query: { N_VERTICES: { "&gt": 7 } } }, "unknown_operator", /Write \$gt/],
      [{ query: { N_VERTICES: { gt: 7 } } }, "wrong_value_kind", /Write \$gt/],
      [{ query: { N_VERTICES: { $gte: 1, $lessthan: 7 } } }, "unknown_operator", /\$lessthan/],
      [{ query: '{"N_VERTICES" => 3}' }, "invalid_json", /Perl hash/],
      [{ query: "{N_VERTICES: 3}" }, "invalid_json", /double quotes/],
      [{ query: '{"N_VERTICES": {"$gt": 1}, "N_VERTICES": {"$lt": 3}}' }, "invalid_json", /appears twice/],
      [{ query: { N_VERTICES: "three" } }, "wrong_value_kind", /N_VERTICES \(Int\) holds numbers/],
      [{ query: { N_VERTICES: true } }, "wrong_value_kind", /holds numbers/],
      [{ query: { N_VERTICES: [1, 2] } }, "wrong_value_kind", /\$in/],
      [{ query: { SIMPLE: 2 } }, "wrong_value_kind", /true or false/],
      [{ query: { VOLUME: { $gt: "1/0" } } }, "wrong_value_kind", /holds numbers/],
      [{ query: { VERTICES: 1 } }, "wrong_value_kind", /VERTICES\.0/],
      [{ query: { CODE: { $gt: 8 } } }, "wrong_value_kind", /type is not declared/],
      [{ query: { N_VERTICES: { $regex: "1" } } }, "wrong_value_kind", /\$regex/],
      [{ query: { N_VERTICES: { $size: 1 } } }, "wrong_value_kind", /\$size/],
      [{ query: { $expr: { $gt: ["$F_VECTOR.1", 3] } } }, "invalid_query", /\$arrayElemAt/],
      [{ query: { $expr: { $eq: ["$N_VERTICES", "three"] } } }, "wrong_value_kind", /holds numbers/],
      [{ query: { $expr: { $divide: [1, "$N_VERTICES"] } } }, "evaluation_failed", /divides by zero/],
      [{ query: { $where: "true" } }, "forbidden_operator", /\$where.*runs code/],
      [{ query: { $expr: { $function: {} } } }, "forbidden_operator", /\$function/],
      [{ query: { $hasMinor: {} } }, "invalid_query", /does not apply to polytope/],
      [{ filter: {} }, "invalid_parameter", /Did you mean query/],
      [{ N_VERTICES: 3 }, "invalid_parameter", /write query=/],
      [{ limit: -1 }, "invalid_parameter", /limit/],
    ])("%j", async (params, code, detail) => {
      const { status, body, headers } = await server.get(`/find/${C}`, params);
      expect(body).toMatchObject({
        status: 400,
        code,
        title: expect.any(String),
        detail: expect.stringMatching(detail),
      });
      expect([status, headers.get("content-type")]).toEqual([400, "application/problem+json; charset=utf-8"]);
    });

    test.each([
      [[{ $lookup: {} }], /\$lookup.*reads another collection/],
      [[{ $out: "x" }], /\$out.*writes/],
      [[{ $bucket: {} }], /\$bucket.*not supported/],
      [[{ $group: { _id: "$N_VERTICE" } }], /Did you mean N_VERTICES/],
      [[{ $group: { _id: null, n: { $sum: "$NOTE" } } }], /holds strings/],
      [[{ $sortByCount: "$SIMPLE" }, { $match: { cont: 2 } }], /Did you mean count/],
      [[{ $project: { VOLUME: 1 } }, { $sort: { SIMPLE: 1 } }], /After \$project there is no "SIMPLE"/],
      [[{ $sortByCount: "$SIMPLE" }, { $match: { count: "many" } }], /count is always number/],
    ])("the pipeline %j", async (pipeline, detail) => {
      expect((await server.send("POST", `/aggregate/${C}`, { body: { pipeline } })).body).toMatchObject({
        status: 400,
        detail: expect.stringMatching(detail),
      });
    });

    test("an unknown collection, id or route, no match, and a raw &gt in a URL", async () => {
      expect((await server.get("/count/Test.Numbrs")).body).toMatchObject({
        status: 404,
        detail: expect.stringMatching(/Did you mean Test.Numbers/),
      });
      expect((await server.get(`/id/${C}/p9`)).body.code).toBe("unknown_id");
      expect((await server.get(`/find_one/${C}`, { query: { N_VERTICES: 7 } })).body.code).toBe("no_match");
      expect((await server.get(`/cont/${C}`)).body).toMatchObject({
        code: "unknown_route",
        detail: expect.stringMatching(/Did you mean count/),
      });
      expect((await server.get(`/count/${C}?query={"N_VERTICES":{"&gt":1}}`)).body.detail).toMatch(/write \$gt/);
    });

    test("a property that only some objects carry is answered, with a notice and its coverage", async () => {
      expect(await server.get(`/count/${C}`, { query: { DIAMETER: { $gt: 0 } } })).toMatchObject({
        body: 3,
        notices: [{ code: "partial_coverage", detail: "Only 4 of the 9 objects carry DIAMETER." }],
      });
      expect((await server.get(`/fields/${C}`)).body.find(({ name }) => name === "DIAMETER")).toMatchObject({
        type: "Int",
        count: 4,
        coverage: 4 / 9,
        help: expect.any(String),
      });
    });
  });

  test("samples are matches, and every match turns up", async () => {
    const query = { N_VERTICES: 0 };
    const drawn = await Promise.all(Array.from({ length: 60 }, () => server.api.sample({ collection: C, query })));
    expect(new Set(drawn.map(({ _id }) => _id))).toEqual(new Set(["p8", "p5", "p2"]));
    const sample = await server.api.aggregate({
      collection: C,
      pipeline: [{ $sample: { size: 4 } }, { $project: { _id: 1 } }],
    });
    expect(new Set(sample.map(({ _id }) => _id)).size).toBe(4);
  });

  describe("a cursor", () => {
    test("yields each object once while others insert, and goes on in another process", async () => {
      const made = Array.from({ length: 60 }, (_, i) => ({
        _id: `a${i}`,
        ...(i % 4 > 0 && { K: i % 4 === 1 ? null : i % 5 }),
      }));
      await server.load("Test.Walk", made);
      const other = await startServer(store);
      const ids = [];
      for (let after: string | null | undefined, turn = 0; after !== null; turn++) {
        const page = await (turn % 2 ? other : server).api.page({
          collection: "Test.Walk",
          sort_by: { K: -1 },
          page_size: 7,
          after,
        });
        expect(page.count).toBe(turn === 0 ? 60 : undefined);
        ids.push(...page.items.map(({ _id }) => _id));
        await server.load("Test.Walk", [{ _id: `new${turn}`, K: turn % 2 ? "text" : turn % 5 }]);
        after = page.next;
      }
      expect(new Set(ids).size).toBe(ids.length);
      expect(ids.filter((id) => id.startsWith("a")).sort()).toEqual(made.map(({ _id }) => _id).sort());
    });

    test("refuses a token from another query, sort or collection, and a damaged one", async () => {
      const first = { collection: C, query: { SIMPLE: false }, sort_by: { VOLUME: 1 }, page_size: 2 };
      const { next: after } = await server.api.page(first);
      expect((await server.api.page({ ...first, after, page_size: 1 })).items[0].VOLUME).toBe("9");
      await server.load("Test.Twin", documents);
      for (const change of [
        { query: {} },
        { sort_by: { VOLUME: -1 } },
        { collection: "Test.Twin" },
        { after: `A${after}` },
        { after: "x" },
      ]) {
        await expect(server.api.page({ ...first, after, ...change })).rejects.toMatchObject({ code: "invalid_cursor" });
      }
    });
  });

  describe("an export", () => {
    test("resumes after an id, in any order", async () => {
      const lines = async (params) =>
        (await server.get(`/export/${C}`, { sort_by: { VOLUME: 1 }, ...params })).text.trim().split("\n");
      expect((await lines({})).map((line) => JSON.parse(line).VOLUME)).toEqual(volumes);
      expect(await lines({ after: "p5" })).toEqual((await lines({})).slice(4));
    });

    test("as CSV quotes its cells, and keeps text from becoming a formula", async () => {
      const { text } = await server.get(`/export/${C}`, {
        format: "csv",
        query: { SIMPLE: true },
        projection: { VOLUME: 1, NOTE: 1, F_VECTOR: 1 },
      });
      expect(text).toBe(
        '_id,VOLUME,NOTE,F_VECTOR\r\np7,-7/2,plain,"[""1"",""1""]"\r\np8,-inf,"\'=cmd|""x"",\ny","[""0"",""0""]"\r\n',
      );
    });

    test("as a polymake file holds the objects under data", async () => {
      const { body } = await server.get(`/export/${C}`, { format: "polymake" });
      expect(body).toMatchObject({
        _type: null,
        _ns: { polymake: ["https://polymake.org", "4.11"] },
        data: documents.toReversed(),
      });
    });
  });

  test("a read answers 304 until a write, also one by another process, changes its collection", async () => {
    await server.load("Test.Cached", [{ _id: 1 }]);
    const headers = { "if-none-match": (await server.get("/count/Test.Cached")).headers.get("etag") };
    expect((await server.get("/count/Test.Cached", {}, { headers })).status).toBe(304);
    await (await startServer(store)).load("Test.Cached", [{ _id: 2 }]);
    expect(await server.get("/count/Test.Cached", {}, { headers })).toMatchObject({ status: 200, body: 2 });
  });

  describe("on a larger collection", () => {
    const collection = "Test.Large";
    /** Each object costs a power with thousands of digits. */
    const slow = {
      $expr: {
        $lt: [
          { $divide: [{ $pow: [{ $add: ["$N", 2] }, 700] }, { $add: [{ $pow: [{ $add: ["$N", 3] }, 700] }, 1] }] },
          0,
        ],
      },
    };
    beforeAll(() =>
      server.load(
        collection,
        Array.from({ length: 5000 }, (_, N) => ({ _id: N, N, K: N % 7 })),
      ),
    );

    test("columns in memory give way to a write by another process", async () => {
      const count = () => server.api.count({ collection, query: { K: { $lt: 1 } } });
      for (let i = 0; i < 3; i++) await count().then(() => server.vault.idle());
      const { hits } = server.vault.shelf;
      expect([await count(), server.vault.shelf.hits]).toEqual([715, hits + 1]);
      await (await startServer(store)).load(collection, [{ _id: "more", N: 0, K: 0 }]);
      expect(await count()).toBe(716);
    });

    test("a client on another machine gets pages and exports gzipped", async () => {
      for (const url of [`/rest/current/find/${collection}?limit=50`, `/rest/current/export/${collection}`]) {
        const packed = await server.app.inject({
          url,
          remoteAddress: "192.0.2.1",
          headers: { "accept-encoding": "gzip" },
        });
        expect(gunzipSync(packed.rawPayload).toString()).toBe(await (await fetch(server.url + url)).text());
      }
    });

    test("columns that pass the budget are not held, and the store answers", async () => {
      const poor = await startServer(store, { limits: { cache_size: 1000 } });
      for (let i = 0; i < 4; i++)
        expect(await poor.api.count({ collection, query: { K: 1 } }).finally(() => poor.vault.idle())).toBe(715);
      expect(poor.vault.shelf.hits).toBe(0);
      expect(poor.vault.shelf.bytes).toBeLessThan(1000);
    });

    test("a slow query lets other requests pass, and is stopped at the time limit", async () => {
      const hasty = await startServer(store, { limits: { query_time: 1500 } });
      let running = true;
      const stopped = hasty.get(`/count/${collection}`, { query: slow }).finally(() => {
        running = false;
      });
      let lookUps = 0;
      for (; running; lookUps++) await hasty.api.get({ collection, id: 1 });
      expect((await stopped).body).toMatchObject({
        code: "time_limit",
        detail: expect.stringMatching(/query_time of 1500 ms/),
      });
      expect(lookUps).toBeGreaterThan(3);
    });
  });
});
