/**
 * MongoDB defines what a request means, so the oracle is the plain driver on a copy of the documents. In the copy each
 * exact number is a double, and the answers of both stores must equal its answers.
 */
import fc from "fast-check";
import { MongoClient } from "mongodb";
import { beforeAll, expect, test } from "vitest";
import { COLUMNS_FROM } from "../../collections/read/column-plan.ts";
import { call, plainResult } from "../../collections/service.ts";
import { openDoor } from "../support/door.ts";
import { seeded } from "../support/fuzz.ts";
import * as generate from "../support/queries.ts";
import { asDoubles, forMongo, forPolyvault } from "../support/queries.ts";
import { startServer } from "../support/server.ts";
import { atEnd, describeMongo, newMongoStore, newSqliteStore } from "../support/stores.ts";

const SMALL = "Test.Small";
const LARGE = "Test.Large";

describeMongo("both stores answer as MongoDB does", () => {
  const servers = [];
  const oracle = {};

  beforeAll(async () => {
    const client = await MongoClient.connect(newMongoStore());
    atEnd(() => client.close());
    servers.push(await startServer(newSqliteStore()), await startServer(newMongoStore()));
    for (const [name, size] of [
      [SMALL, 150],
      [LARGE, COLUMNS_FROM + 77],
    ]) {
      const documents = generate.awkwardDocuments(size, seeded(0).seed + size);
      oracle[name] = client.db().collection(name);
      await oracle[name].insertMany(documents.map(forMongo));
      for (const server of servers)
        await server.load(
          name,
          documents.map((document) => ({ ...forPolyvault(document), _attrs: generate.exactAttributes })),
        );
    }
  });

  const bare = (answer) =>
    JSON.parse(JSON.stringify(answer, (key, value) => (key === "_attrs" || key === "_polyDB" ? undefined : value)));

  /** The answer that both stores give, or the code of the error that both give. */
  async function ask(action, args) {
    const [sqlite, mongodb] = await Promise.all(
      servers.map(({ vault }) =>
        call(vault.context(), action, forPolyvault(args)).then(
          (result) => ({ answer: bare(plainResult(result)) }),
          (error) => (error.status === 400 ? { refused: error.code } : Promise.reject(error)),
        ),
      ),
    );
    expect(mongodb).toEqual(sqlite);
    return sqlite;
  }

  /** A refusal is allowed, since it is no wrong answer. It must be rare, or the test would compare nothing. */
  async function agree(arbitrary, runs, compare) {
    let [asked, answered] = [0, 0];
    const property = fc.asyncProperty(arbitrary, async (request) => {
      asked++;
      if ((await compare(request)) !== false) answered++;
    });
    await fc.assert(property, seeded(runs));
    expect(answered / asked).toBeGreaterThan(0.7);
  }

  const same = (found, expected) =>
    "answer" in found ? expect(asDoubles(found.answer)).toEqual(bare(expected)) : false;
  const totalOrder = (sort) => {
    const keys = Object.entries(sort);
    return "_id" in sort
      ? keys.slice(0, Object.keys(sort).indexOf("_id") + 1)
      : [...keys, ["_id", keys.at(-1)?.[1] ?? 1]];
  };

  test("filters select the same objects", () =>
    agree(generate.filter, 500, async (query) => {
      const expected = await oracle[SMALL]
        .find(forMongo(query))
        .sort({ _id: 1 })
        .map(({ _id }) => _id)
        .toArray();
      const found = await ask("ids", { collection: SMALL, query, limit: 0 });
      if (same(found, expected) === false) return false;
      expect((await ask("count", { collection: SMALL, query })).answer).toBe(expected.length);
    }));

  test("projections, sorts and pages give the same documents", () =>
    agree(
      fc.record({
        query: fc.oneof(fc.constant({}), generate.filter),
        projection: generate.projection,
        sort_by: generate.sort,
        skip: fc.nat(20),
        limit: fc.integer({ min: 1, max: 150 }),
      }),
      150,
      async (request) => {
        const { query, projection, sort_by, skip, limit } = forMongo(request);
        const expected = await oracle[SMALL]
          .find(query, { projection, skip, limit })
          .sort(totalOrder(sort_by))
          .toArray();
        return same(await ask("find", { collection: SMALL, ...request }), expected);
      },
    ));

  test("a cursor yields each match once, in the order of the sort", () =>
    agree(
      fc.record({
        query: fc.oneof(fc.constant({}), generate.filter),
        sort_by: generate.sort,
        page_size: fc.integer({ min: 9, max: 60 }),
      }),
      40,
      async (request) => {
        const expected = await oracle[SMALL]
          .find(forMongo(request.query))
          .sort(totalOrder(request.sort_by))
          .map(({ _id }) => _id)
          .toArray();
        const ids = [];
        for (let after; after !== null; ) {
          const { answer } = await ask("page", { collection: SMALL, ...request, projection: { _id: 1 }, after });
          if (!answer) return false;
          ids.push(...answer.items.map(({ _id }) => _id));
          after = answer.next;
        }
        expect(ids).toEqual(expected);
      },
    ));

  test("pipelines give the same results", () =>
    agree(generate.pipeline, 200, async (pipeline) => {
      const found = await ask("aggregate", { collection: SMALL, pipeline });
      if (!("answer" in found)) return false;
      const expected = bare(await oracle[SMALL].aggregate(forMongo(pipeline)).toArray());
      const grouped = pipeline.some((stage) => "$group" in stage || "$sortByCount" in stage);
      const ordered = (results) => (grouped ? results.map((result) => JSON.stringify(result)).sort() : results);
      expect(ordered(asDoubles(found.answer))).toEqual(ordered(expected));
    }));

  test("distinct finds the same values", () =>
    agree(
      fc.tuple(
        generate.filter,
        fc.constantFrom("n", "s", "m", "v", "v.1", "Q", "QV", "QV.0", "QM", "a", "b.y", "sub.t", "_id"),
      ),
      80,
      async ([query, property]) => {
        const found = await ask("distinct", { collection: SMALL, query, property });
        if (!("answer" in found)) return false;
        const texts = (values) => values.map((value) => JSON.stringify(value)).sort();
        expect(texts(asDoubles(found.answer))).toEqual(texts(await oracle[SMALL].distinct(property, forMongo(query))));
      },
    ));

  test("the Node driver gets through the door for MongoDB's protocol what REST answers, errors included", async () => {
    const doors = await Promise.all(servers.map(async (server) => (await openDoor(server)).connect()));
    const requests = fc.record({
      store: fc.nat(1),
      query: generate.filter,
      projection: generate.projection,
      sort_by: generate.sort,
      skip: fc.nat(20),
      limit: fc.integer({ min: 1, max: 150 }),
      property: fc.constantFrom("n", "s", "v", "Q", "QV.0", "b.y"),
      pipeline: generate.pipeline,
    });
    await agree(requests, 40, async (request) => {
      const { store, query, projection, sort_by, skip, limit, property, pipeline } = forPolyvault(request);
      const collection = doors[store].collection(SMALL);
      const compare = async (answer, path, body) => {
        const found = await answer.catch(({ message }) => message);
        const rest = await servers[store].send("POST", path, { body });
        expect(found).toEqual(rest.status === 200 ? rest.body : rest.body.detail);
        return rest.status === 200;
      };
      await compare(collection.countDocuments(query, { skip, limit }), `/count/${SMALL}`, { query, skip, limit });
      await compare(collection.distinct(property, query), `/distinct/${SMALL}/${property}`, { query });
      await compare(collection.aggregate(pipeline, { batchSize: 60 }).toArray(), `/aggregate/${SMALL}`, { pipeline });
      const found = collection.find(query, { projection, sort: sort_by, skip, limit, batchSize: 40 }).toArray();
      return compare(found, `/find/${SMALL}`, { query, projection, sort_by, skip, limit });
    });
  });

  test("counts and histograms from columns, and pages from indexes, are the same too", async () => {
    await agree(
      fc.tuple(
        generate.filtersOf(generate.keyedCondition),
        fc.constantFrom("n", "s", "v.1", "QV.0", "sub.t"),
        generate.sort,
      ),
      90,
      async ([query, property, sort_by]) => {
        const count = await oracle[LARGE].countDocuments(forMongo(query));
        if (same(await ask("count", { collection: LARGE, query }), count) === false) return false;
        const { histogram, missing } = (await ask("stats", { collection: LARGE, query, property })).answer;
        expect(histogram.reduce((sum, bar) => sum + bar.count, missing)).toBe(count);
        for (const { value, count } of histogram.slice(0, 2)) {
          expect(
            await oracle[LARGE].countDocuments({ $and: [forMongo(query), { [property]: asDoubles(value) }] }),
          ).toBe(count);
        }
        if (!/a|b|QM/.test(Object.keys(sort_by).join().replace("sub.", ""))) {
          const expected = await oracle[LARGE]
            .find(forMongo(query))
            .sort(totalOrder(sort_by))
            .limit(30)
            .map(({ _id }) => _id)
            .toArray();
          same(await ask("ids", { collection: LARGE, query, sort_by, limit: 30 }), expected);
        }
        for (const { vault } of servers) await vault.idle();
      },
    );
    for (const { vault } of servers) expect(vault.shelf.hits).toBeGreaterThan(30);
  });

  test("pages and cursors by id, whose objects columns pick, are the same too", async () => {
    const before = servers.map(({ vault }) => vault.shelf.hits);
    const requests = fc.tuple(generate.filtersOf(generate.keyedCondition), fc.nat(70), fc.integer({ min: 1, max: 99 }));
    await agree(requests, 60, async ([query, skip, limit]) => {
      const expected = await oracle[LARGE].find(forMongo(query)).sort({ _id: 1 }).toArray();
      const found = await ask("find", { collection: LARGE, query, skip, limit });
      if (same(found, expected.slice(skip, skip + limit)) === false) return false;
      const ids = [];
      for (let after; after !== null; ) {
        const request = { collection: LARGE, query, projection: { _id: 1 }, page_size: 500 + limit, after };
        const { answer } = await ask("page", request);
        ids.push(...answer.items.map(({ _id }) => _id));
        after = answer.next;
      }
      expect(ids).toEqual(expected.map(({ _id }) => _id));
      for (const { vault } of servers) await vault.idle();
    });
    for (const [i, { vault }] of servers.entries()) expect(vault.shelf.hits - before[i]).toBeGreaterThan(30);
  });
});
