/** The mathematics as users reach it: over HTTP and in worker threads. */
import { beforeAll, describe, expect, test } from "vitest";
import { getPath } from "../../schema/json.ts";
import { dumpDocuments } from "../support/dump.ts";
import { endless, FANO_LINES, fano, MATROID, POLYTOPE, polytope, square, uniform } from "../support/objects.ts";
import { oracleCases } from "../support/oracle.ts";
import { startServer } from "../support/server.ts";
import { describeShared } from "../support/shared.ts";
import { describeStores, newSqliteStore } from "../support/stores.ts";

const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));
/** A row of fractions, scaled by a positive factor to coprime integers. */
function primitive(row) {
  const fractions = row.map((entry) => `${entry}/1`.split("/").map(BigInt));
  const scale = fractions.reduce((product, [, denominator]) => product * denominator, 1n);
  const integers = fractions.map(([numerator, denominator]) => (numerator * scale) / denominator);
  return integers.map((entry) => entry / integers.reduce(gcd, 0n));
}
const asSet = (items) => items.map(String).sort();
const dense = (vector) => (Array.isArray(vector) ? vector : [vector[0] ?? 0, vector[1] ?? 0]);
/** The comparisons that the reference data prescribes. */
const normalForms = {
  VERTICES: asSet,
  FACETS: (rows) => asSet(rows.map(primitive)),
  TUTTE_POLYNOMIAL: ([terms]) => asSet(terms.map(([exponents, coefficient]) => [dense(exponents), coefficient])),
};

/** Where polymake wrongly says false. `test/schema/matroid/reference.test.ts` proves each of these values true. */
function isOracleError({ input, expected }, path) {
  const loneColoop = input.N_ELEMENTS === 1 && input.RANK === 1;
  return expected[path] === false && (path === "SELF_DUAL" || (loneColoop && ["REGULAR", "TERNARY"].includes(path)));
}

describe("compute", () => {
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    server = await startServer(newSqliteStore(), { limits: { query_time: 120_000 } });
  });

  describe("against the oracle", () => {
    test.each([
      ["matroids", 704],
      ["polytopes", 108],
      ["simplicial-complexes", 36],
    ])("every case of %s matches", async (file, size) => {
      const cases = oracleCases(`${file}.jsonl`);
      expect(cases).toHaveLength(size);
      let errors = 0;
      const wanted = ({ expected }) => Object.keys(expected).join();
      for (const properties of new Set(cases.map(wanted))) {
        const group = cases.filter((one) => wanted(one) === properties);
        const { body } = await server.send("POST", "/compute", {
          params: { properties },
          body: group.map(({ input }) => input),
        });
        for (const [i, { name, expected }] of group.entries()) {
          for (const [path, value] of Object.entries(expected)) {
            const normal = normalForms[path] ?? ((same) => same);
            if (isOracleError(group[i], path) && getPath(body[i], path) === true) errors++;
            else expect(normal(getPath(body[i], path)), `${name}: ${path}`).toEqual(normal(value));
          }
        }
      }
      expect(errors).toBe(file === "matroids" ? 12 : 0);
    });

    test("every linear and integer program matches", async () => {
      for (const { name, input, expected } of oracleCases("linear-programs.jsonl")) {
        const { integer_maximum, integer_minimum, ...values } = expected;
        expect(
          (await server.api.compute({ objects: input, properties: ["LP.MAXIMAL_VALUE"] })).LP[0],
          name,
        ).toMatchObject(values);
        for (const [operation, value] of integer_maximum
          ? [
              ["maximize", integer_maximum],
              ["minimize", integer_minimum],
            ]
          : []) {
          const args = { objective: input.LP[0].LINEAR_OBJECTIVE, integer: true };
          expect((await server.api.operate({ operation, object: input, arguments: args })).result.value, name).toBe(
            value,
          );
        }
      }
    });
  });

  describeShared("on the dump", () => {
    test("T.3.6.0001 is a tropical oriented matroid, and is not realisable", async () => {
      const [{ _type, VERTICES }] = dumpDocuments("Tropical.TOM");
      expect(await server.api.compute({ objects: { _type, VERTICES } })).toMatchObject({
        IS_TOM: true,
        REALIZABLE: false,
        N_TOPES: 28,
      });
    });
  });

  test("an object gives an object and a list a list, and a subobject stands for its properties", async () => {
    expect((await server.send("POST", "/compute?properties=N_BASES", { body: fano })).body).toEqual({
      ...fano,
      N_BASES: 28,
    });
    expect((await server.send("POST", "/compute?properties=DUAL", { body: [fano] })).body).toMatchObject([
      { DUAL: { RANK: 4, N_BASES: 28 } },
    ]);
  });

  test("an unknown property or type is refused, and an undefined property is absent with a notice", async () => {
    await expect(server.api.compute({ objects: fano, properties: ["N_BASIS"] })).rejects.toThrow(
      /Did you mean N_BASES/,
    );
    await expect(server.api.compute({ objects: { _type: "matroid::Matriod" } })).rejects.toThrow(
      /Did you mean matroid::Matroid/,
    );
    const ray = { _type: POLYTOPE, INEQUALITIES: [["0", "1"]] };
    expect(await server.send("POST", "/compute?properties=VOLUME", { body: ray })).toMatchObject({
      text: JSON.stringify(ray),
      notices: [{ code: "not_computed" }],
    });
  });

  test("a listed vertex that is none is refused with a witness", async () => {
    const { body } = await server.send("POST", "/compute", {
      body: {
        _type: POLYTOPE,
        VERTICES: [
          ["1", "0"],
          ["1", "1"],
          ["1", "2"],
        ],
      },
    });
    expect(body).toMatchObject({ status: 422, errors: [{ property: "VERTICES", witness: expect.any(Object) }] });
  });

  test("the vertices of a strip come with its lineality space, without which they would be a segment's", async () => {
    const strip = {
      _type: POLYTOPE,
      FACETS: [
        ["0", "1", "0"],
        ["1", "-1", "0"],
      ],
    };
    expect((await server.api.compute({ objects: strip, properties: ["VERTICES"] })).LINEALITY_SPACE).toHaveLength(1);
  });

  test("a property that runs out of time is reported and left absent, and the others are computed", async () => {
    const hasty = await startServer(newSqliteStore(), { limits: { compute_time: 1000 } });
    const properties = ["N_LATTICE_POINTS", "N_FACETS"];
    const [hard, easy] = await hasty.api.compute({ objects: [endless, square("easy")], properties });
    expect(hard).toEqual({
      ...endless,
      N_FACETS: 5,
      _not_computed: { N_LATTICE_POINTS: expect.stringMatching(/compute_time of 1000 ms/) },
    });
    expect(easy.N_LATTICE_POINTS).toBe("4");
    const admin = await hasty.account("admin", true);
    await admin.putTypeInformation({
      collection: "Test.Hard",
      key: "default",
      entry: { properties: ["POINTS", ...properties] },
    });
    const { objects } = await admin.insert({ collection: "Test.Hard", objects: [hard, easy] });
    expect(Object.keys(objects[0].not_computed)).toEqual(["N_LATTICE_POINTS"]);
    expect(await hasty.get("/count/Test.Hard", { query: { N_LATTICE_POINTS: { $gt: 0 } } })).toMatchObject({
      body: 1,
      notices: [{ code: "partial_coverage" }],
    });
  });

  test("a property that runs out of memory kills only its thread", async () => {
    const poor = await startServer(newSqliteStore(), {
      limits: { compute_memory: 32, compute_time: 60_000, query_time: 120_000 },
    });
    const properties = ["LATTICE_POINTS", "N_FACETS"];
    expect(await poor.api.compute({ objects: square("large", 690), properties })).toMatchObject({
      N_FACETS: 4,
      _not_computed: { LATTICE_POINTS: expect.stringMatching(/compute_memory of 32 MB/) },
    });
    await expect(poor.api.compute({ objects: uniform(11, 22) })).rejects.toThrow(/could not be checked.*memory/);
  });
});

describeStores("identify, operations and searches", (newStore) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  const cube = (d) =>
    polytope(
      `cube${d}`,
      Array.from({ length: 2 ** d }, (_, v) => Array.from({ length: d }, (_, k) => (v >> k) & 1)),
    );
  beforeAll(async () => {
    server = await startServer(newStore());
    const admin = await server.account("admin", true);
    await admin.insert({
      collection: "Test.Matroids",
      objects: [fano, uniform(2, 4), uniform(3, 7), uniform(1, 5), uniform(6, 12)],
      nonew: true,
    });
    await admin.insert({
      collection: "Test.Polytopes",
      objects: [
        square("unit"),
        square("large", 3),
        polytope("far", [
          [5, 5],
          [6, 5],
          [5, 6],
        ]),
        cube(6),
      ],
      nonew: true,
    });
    await admin.insert({
      collection: "Test.Oriented",
      objects: { _id: "line", _type: "matroid::OrientedMatroid", N_ELEMENTS: 4, RANK: 2, CHIROTOPE: "++++++" },
    });
  });

  test("a relabelled matroid is found, with a map that carries its lines to the stored ones", async () => {
    const NON_BASES = FANO_LINES.map((line) => line.map((element) => (3 * element + 1) % 7));
    const { matches } = await server.api.identify({ object: { _type: MATROID, N_ELEMENTS: 7, NON_BASES } });
    expect(matches).toMatchObject([{ collection: "Test.Matroids", id: "Fano", equivalence: "isomorphism" }]);
    expect(asSet(NON_BASES.map((line) => line.map((element) => matches[0].map.elements[element]).sort()))).toEqual(
      asSet(FANO_LINES),
    );
  });

  test("a sheared square is every square combinatorially, and only the unit square as a lattice polytope", async () => {
    const { body } = await server.send("POST", "/identify/Polytopes", {
      body: {
        POINTS: polytope("", [
          [0, 0],
          [1, 0],
          [7, 1],
          [8, 1],
        ]).POINTS,
      },
    });
    expect(body.matches.map(({ id, equivalence }) => `${id} ${equivalence}`)).toEqual([
      "large combinatorial",
      "unit combinatorial",
      "unit lattice",
    ]);
  });

  test("highly symmetric objects are identified, and an object that is not there is not", async () => {
    expect((await server.api.identify({ object: uniform(6, 12) })).matches).toMatchObject([{ id: "U612" }]);
    expect((await server.api.identify({ object: cube(6) })).matches).toHaveLength(2);
    expect(await server.api.identify({ object: uniform(2, 5) })).toEqual({ matches: [] });
    await expect(server.api.identify({ object: fano, collection: "Polytopes" })).rejects.toThrow(/cannot be in it/);
  });

  test("objects without a canonical form are not passed over in silence", async () => {
    await server.load("Test.Bare", [{ _id: "counts", _type: "topaz::SimplicialComplex", DIM: 1 }]);
    const answer = await server.send("POST", "/identify", {
      body: { _type: "topaz::SimplicialComplex", FACETS: [[0, 1]] },
    });
    expect(answer).toMatchObject({ body: { matches: [] }, notices: [{ code: "not_compared" }] });
  });

  test("an oriented matroid leads to the entry of its underlying matroid", async () => {
    expect(await server.api.related({ collection: "Oriented", id: "line" })).toMatchObject([
      { name: "underlying_matroid", matches: [{ id: "U24" }] },
      { name: "dual", matches: [{ id: "line" }] },
    ]);
  });

  test("operations take sent and stored objects, and check their arguments", async () => {
    const stored = { collection: "Polytopes", id: "large" };
    expect(
      await server.api.operate({ operation: "contains", ...stored, arguments: { other: { ...stored, id: "unit" } } }),
    ).toEqual({ result: true });
    expect((await server.api.operate({ operation: "dual", object: fano, properties: ["RANK"] })).result.RANK).toBe(4);
    await expect(server.api.operate({ operation: "duel", object: fano })).rejects.toThrow(/Did you mean dual/);
    await expect(server.api.operate({ operation: "rank", object: fano, arguments: { set: "x" } })).rejects.toThrow(
      /set must be a list/,
    );
    await expect(
      server.api.operate({ operation: "rank", object: fano, arguments: { set: [9] } }),
    ).rejects.toMatchObject({ status: 422 });
  });

  test("searches combine with filters, negation and cursors", async () => {
    const ids = (collection, query) =>
      server.api
        .cursor({ collection, query, page_size: 1 })
        .toArray()
        .then((found) => found.map(({ _id }) => _id));
    // By Tutte's theorem these are the matroids that are not binary.
    const $hasMinor = { N_ELEMENTS: 4, RANK: 2, NON_BASES: [] };
    expect(await ids("Matroids", { $hasMinor })).toEqual(["U24", "U37", "U612"]);
    expect(await ids("Matroids", { $nor: [{ $hasMinor }], N_ELEMENTS: { $gt: 5 } })).toEqual(["Fano"]);
    expect(await ids("Polytopes", { $containsPoint: ["1", "1", "1/2"] })).toEqual(["large", "unit"]);
    expect(await ids("Polytopes", { $inBox: ["[0, 3)", "(-inf, inf)"] })).toEqual(["unit"]);
    await expect(ids("Polytopes", { $inBox: ["0 to 3"] })).rejects.toMatchObject({ code: "invalid_query" });
  });

  test("a search tests only the objects within its indexed bounds", async () => {
    const tested = [];
    const { workers } = server.vault;
    const search = workers.search.bind(workers);
    workers.search = (rows, ...rest) =>
      search(
        rows.map((row) => tested.push(row.document._id) && row),
        ...rest,
      );
    await server.api.count({ collection: "Polytopes", query: { $containsPoint: ["1", "6", "6"] } });
    expect(tested).toEqual(["far"]);
  });
});
