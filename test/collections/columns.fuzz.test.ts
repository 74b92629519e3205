/**
 * Columns are a fast path, and the evaluator on documents is their oracle: a second store gets the same writes, and is
 * read with the columns turned off. `differential.test.ts` ties that evaluator to MongoDB.
 */
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { call, plainResult } from "../../collections/service.ts";
import { serveProcess } from "../support/cli.ts";
import { seeded } from "../support/fuzz.ts";
import * as generate from "../support/queries.ts";
import { forPolyvault } from "../support/queries.ts";
import { request, startServer } from "../support/server.ts";
import { describeStores, newSqliteStore } from "../support/stores.ts";

const collection = "Test.Awkward";
const SIZE = 2100;
const { constant, constantFrom: oneOf, integer, oneof, record, tuple } = fc;

/** `u` never repeats, `w` hardly, and every object has the subobject `all`. */
const documents = generate.awkwardDocuments(2 * SIZE, seeded(0).seed).map((document, i) => ({
  ...forPolyvault(document),
  u: (i * 7919) % 10_007,
  w: `${i % 1500}/7`,
  all: { k: i % 3, ...(i % 5 > 0 && { two: [2, "2", "4/2"][i % 3] }) },
  _attrs: { ...generate.exactAttributes, w: { _type: "Rational" } },
}));

const mayFail = oneOf({ $divide: [1, "$n"] }, { $add: ["$m", 1] }, { $divide: ["$u", { $subtract: ["$u", 5000] }] });
const value = oneof(oneOf("$n", "$Q", "$u", "$w", "$all.k", "$all.two", "$v", "$sub", "$_id"), generate.expression);
const query = oneof(
  constant({}),
  generate.filter,
  generate.filter,
  generate.filtersOf(generate.keyedCondition),
  record({ $expr: record({ $gt: tuple(oneof(value, mayFail), value) }) }),
);
const sort_by = oneof(generate.sort, oneOf({}, { u: -1 }, { "all.k": 1, v: -1 }, { "all.two": 1, w: 1 }));
const accumulator = tuple(oneOf("$sum", "$avg", "$min", "$max", "$first", "$last", "$addToSet"), value).map(
  ([name, argument]) => ({ [name]: argument }),
);
const ending = oneof(
  record({ _id: oneof(value, constant(null)), r: accumulator, n: constant({ $sum: 1 }) }).map(($group) => [{ $group }]),
  value.map((_id) => [{ $group: { _id } }, { $count: "classes" }]),
  tuple(value, oneOf({ z: 1 }, { z: -1, _id: 1 }, { z: 1, n: -1, _id: -1 }), integer({ min: 1, max: 30 })).map(
    ([z, $sort, $limit]) => [{ $addFields: { z: [z] } }, { $sort }, { $limit }],
  ),
);
const property = oneOf("n", "s", "m", "v", "QV.0", "b.y", "sub", "u", "w", "all.k", "all.two", "_id");
const number = oneOf("n", "Q", "u", "w", "all.k", "v.0");
const question = oneof(
  tuple(constant("count"), record({ query })),
  tuple(constant("find"), record({ query, sort_by, skip: fc.nat(300), limit: integer({ min: 1, max: 40 }) })),
  tuple(constant("page"), record({ query, sort_by, page_size: integer({ min: 30, max: 90 }) })),
  tuple(oneOf("distinct", "stats"), record({ query, property })),
  tuple(constant("plot"), record({ query, x: number, y: number })),
  tuple(constant("aggregate"), record({ pipeline: generate.pipeline })),
  ...Array(3).fill(
    tuple(
      constant("aggregate"),
      record({ pipeline: tuple(query, ending).map(([$match, end]) => [{ $match }, ...end]) }),
    ),
  ),
);
const someDocument = fc.nat(2 * SIZE - 1);
const write = oneof(
  tuple(constant("put"), fc.uniqueArray(tuple(someDocument, someDocument), { minLength: 1, selector: ([id]) => id })),
  tuple(constant("remove"), someDocument),
);

const bare = (answer) => JSON.parse(JSON.stringify(answer, (key, item) => (key === "_polyDB" ? undefined : item)));

async function ask({ vault }, action, args) {
  const context = vault.context();
  const outcome = await call(context, action, { collection, ...forPolyvault(args) }).then(
    (result) => ({ answer: bare(plainResult(result)) }),
    (error) => (error.status < 500 ? { refused: error.code } : Promise.reject(error)),
  );
  return { ...outcome, notices: context.remarks.notices };
}

describeStores("columns give the answers that documents give", (newStore) => {
  const store = newStore();
  let oracle: Awaited<ReturnType<typeof startServer>>;
  let servers: (typeof oracle)[];

  beforeAll(async () => {
    oracle = await startServer(newSqliteStore(), { limits: { cache_size: 0 } });
    // The second has room for hardly any column, and goes through the store's records.
    servers = [await startServer(store), await startServer(store, { limits: { cache_size: 20_000 } })];
    for (const server of [oracle, servers[0]]) await server.load(collection, documents.slice(0, SIZE));
    // One large object, even a removed one, makes the segments of a collection short.
    await servers[0].load(collection, [{ _id: "large", s: "x".repeat(100_000) }]);
    await ask(servers[0], "remove", { id: "large" });
  });

  async function compare(server, [action, args], pages = 3) {
    const expected = await ask(oracle, action, args);
    expect(await ask(server, action, args)).toEqual(expected);
    const after = expected.answer?.next;
    if (after && pages > 1) await compare(server, [action, { ...args, after }], pages - 1);
  }

  async function apply(writer, [kind, operand]) {
    const objects = kind === "put" && operand.map(([id, from]) => ({ ...documents[from], _id: documents[id]._id }));
    const [action, args] = objects
      ? ["insert", { objects, duplicates: "replace" }]
      : ["remove", { id: documents[operand]._id }];
    const [done, expected] = await Promise.all([ask(writer, action, args), ask(oracle, action, args)]);
    expect(done.refused).toBe(expected.refused);
    if (objects) expect(done.refused).toBeUndefined();
  }

  // Where objects differ in their type, values are read in another way.
  test.each(["one type", "two types"])(
    "for generated questions on %s, with writes by two servers in between",
    async (types) => {
      for (const server of types === "two types" ? [oracle, servers[0]] : [])
        await server.load(collection, [{ ...documents[0], _id: "typed", _type: "test::Other" }]);
      const hits = () => servers[0].vault.shelf.hits + servers[1].vault.shelf.hits;
      const before = hits();
      const step = tuple(fc.nat(1), fc.nat(1), fc.option(write, { freq: 2 }), question);
      const agrees = fc.asyncProperty(step, async ([writer, reader, change, asked]) => {
        if (change) await apply(servers[writer], change);
        await compare(servers[reader], asked);
      });
      const { seed, numRuns } = seeded(16);
      await fc.assert(agrees, { seed: seed + types.length, numRuns, endOnFailure: true });
      expect(hits() - before).toBeGreaterThan(numRuns / 3);
    },
  );

  test("after a process was killed while it built and saved them", async () => {
    const { seed, numRuns } = seeded(1);
    const rounds = fc.sample(tuple(write, fc.array(question, { minLength: 3, maxLength: 3 }), fc.nat(300)), {
      seed,
      numRuns: Math.min(numRuns, 50),
    });
    for (const [change, questions, delay] of rounds) {
      await apply(servers[0], change);
      const victim = await serveProcess(store);
      const body = {
        pipeline: [{ $group: { _id: ["$n", "$u", "$v", "$Q", "$a", "$b", "$m", "$s"] } }, { $count: "n" }],
      };
      await request(victim.url, "POST", `/count/${collection}`, { body: { query: { $expr: "$all.k" } } });
      const asked = request(victim.url, "POST", `/aggregate/${collection}`, { body }).catch(() => undefined);
      await setTimeout(delay);
      victim.child.kill("SIGKILL");
      await Promise.all([asked, victim.done]);
      for (const one of [["aggregate", body], ...questions]) await compare(servers[1], one);
    }
  });

  test("while another server keeps swapping two values of each object", async () => {
    const swapping = "Test.Swapping";
    const pair = (_id, flip) => ({ _id, A: flip ? _id : 0, B: flip ? 0 : _id });
    await servers[0].load(
      swapping,
      Array.from({ length: 4000 }, (_, id) => pair(id, false)),
    );
    let isOver = false;
    const writing = (async () => {
      for (let i = 0; !isOver; i++) {
        const objects = [pair((i * 613) % 4000, i % 2 === 0)];
        await call(servers[1].vault.context(), "insert", { collection: swapping, objects, duplicates: "replace" });
      }
    })();
    // A + B is the id in every revision, so an answer that mixed two revisions of an object would miss it.
    const holds = { $expr: { $eq: [{ $add: ["$A", "$B"] }, "$_id"] } };
    const pipeline = [{ $project: { sum: { $add: ["$A", "$B"] } } }, { $sort: { sum: -1 } }, { $limit: 2 }];
    try {
      for (let i = 0; i < 3; i++) {
        expect(await servers[0].api.count({ collection: swapping, query: holds })).toBe(4000);
        expect(await servers[0].api.ids({ collection: swapping, query: holds, skip: 3998 })).toEqual([3998, 3999]);
        expect((await servers[0].api.aggregate({ collection: swapping, pipeline })).map(({ sum }) => sum)).toEqual([
          3999, 3998,
        ]);
      }
    } finally {
      isOver = true;
      await writing;
    }
  });
});
