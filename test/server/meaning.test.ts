/** Questions in the spellings that people use, on objects whose values are known from their definitions. */
import { beforeAll, describe, expect, test } from "vitest";
import { collectionScope } from "../../collections/catalogue/fields/scope.ts";
import { Notices } from "../../collections/common/notices.ts";
import { parseFilter } from "../../collections/language/filter.ts";
import { typeFilter } from "../../collections/language/typing.ts";
import { migrate } from "../../collections/maintenance/upgrade/migrate.ts";
import { planFilter } from "../../collections/read/plan.ts";
import { MATROID, POLYTOPE } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { storeAsSpelled } from "../support/spellings.ts";
import { describeStores } from "../support/stores.ts";

const sets = (text) => text.split(" ").map((word) => [...word].map(Number));
const rows = (text) => text.split(", ").map((row) => row.split(" "));
const terms = (...coefficients) => [{ ...coefficients }];

const polytopes = [
  {
    _id: "square",
    VERTICES: rows("1 -1 -1, 1 1 -1, 1 -1 1, 1 1 1"),
    FACETS: rows("1 1 0, 1 -1 0, 1 0 1, 1 0 -1"),
    VERTICES_IN_FACETS: [...sets("02 13 01 23"), { cols: 4 }],
    AFFINE_HULL: [{ cols: 3 }],
    F_VECTOR: ["4", "4"],
    EHRHART_POLYNOMIAL: terms("1", "4", "4"),
    H_STAR_VECTOR: ["1", "6", "1"],
    N_VERTICES: 4,
    N_FACETS: 4,
  },
  {
    // Reeve's tetrahedron conv(0, e1, e2, (1, 1, 13)).
    _id: "reeve",
    VERTICES: rows("1 0 0 0, 1 1 0 0, 1 0 1 0, 1 1 1 13"),
    AFFINE_HULL: [{ cols: 4 }],
    F_VECTOR: ["4", "6", "4"],
    EHRHART_POLYNOMIAL: terms("1", "-1/6", "1", "13/6"),
    H_STAR_VECTOR: ["1", "0", "12", "0"],
    N_VERTICES: 4,
    N_FACETS: 4,
  },
  {
    _id: "segment",
    VERTICES: rows("1 0 0 0, 1 1 1 1"),
    AFFINE_HULL: rows("0 1 -1 0, 0 1 0 -1"),
    F_VECTOR: ["2"],
    EHRHART_POLYNOMIAL: terms("1", "1"),
    H_STAR_VECTOR: { 0: "1", _dim: 2 },
    N_VERTICES: 2,
    N_FACETS: 2,
  },
].map((object) => ({ _type: POLYTOPE, ...object }));

/** Each word is a term: its exponents of x and y, and its coefficient. */
const tutte = (text) => [
  sets(text).map(([i, j, c]) => [{ ...(i && { 0: i }), ...(j && { 1: j }), _dim: 2 }, `${c}`]),
  2,
];
const matroids = [
  {
    _id: "U24",
    N_ELEMENTS: 4,
    BASES: sets("01 02 03 12 13 23"),
    LOOPS: [],
    TUTTE_POLYNOMIAL: tutte("201 021 102 012"),
  },
  { _id: "U23", N_ELEMENTS: 3, BASES: sets("01 02 12"), LOOPS: [], TUTTE_POLYNOMIAL: tutte("011 201 101") },
  { _id: "loops", N_ELEMENTS: 3, BASES: sets("0"), LOOPS: [1, 2], TUTTE_POLYNOMIAL: tutte("121") },
].map((object) => ({ _type: MATROID, ...object }));

const ALL = ["reeve", "segment", "square"];

describeStores("values match by their meaning", (newStore) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  beforeAll(async () => {
    server = await startServer(newStore());
    await server.load("Test.P", polytopes);
    await server.load("Test.M", matroids);
    await server.load("Test.O", [
      { _id: "line", _type: "matroid::OrientedMatroid", N_ELEMENTS: 3, RANK: 2, CHIROTOPE: "++-", CIRCUITS: ["++-"] },
    ]);
  });
  const aggregate = (name, pipeline) => server.api.aggregate({ collection: `Test.${name}`, pipeline });
  const evaluate = async (id, value) =>
    (await aggregate("P", [{ $match: { _id: id } }, { $project: { value } }]))[0].value;

  test.each([
    ["M", { BASES: [2, 1] }, ["U23", "U24"]],
    ["M", { BASES: sets("21 10 20") }, ["U23"]],
    ["M", { BASES: { $all: sets("30 10") } }, ["U24"]],
    ["M", { LOOPS: [2, 1] }, ["loops"]],
    ["M", { LOOPS: { $ne: [2, 1] } }, ["U23", "U24"]],
    ["M", { TUTTE_POLYNOMIAL: "x^2 + y^2 + 2x + 2y" }, ["U24"]],
    ["M", { TUTTE_POLYNOMIAL: "(u+1)**2 + (v+1)² − 2" }, ["U24"]],
    ["M", { TUTTE_POLYNOMIAL: { $in: ["xy^2", "x_0*(x_0 + 1) + x_1"] } }, ["U23", "loops"]],
    ["M", { TUTTE_POLYNOMIAL: "x^2y" }, []],
    ["M", { TUTTE_POLYNOMIAL: 2 }, []],
    ["M", { "TUTTE_POLYNOMIAL.0": { $size: 3 } }, ["U23"]],
    // These two properties are not stored, and are computed for the query.
    ["M", { CIRCUITS: [2, 1, 0], CHARACTERISTIC_POLYNOMIAL: "(q - 1)(q - 2)" }, ["U23"]],
    ["M", { _type: "Matroid", N_ELEMENTS: 4 }, ["U24"]],
    ["M", { _type: "Polytope" }, []],
    ["O", { CHIROTOPE: "--+", CIRCUITS: ["--+"] }, ["line"]],
    ["P", { EHRHART_POLYNOMIAL: [1, 4, 4] }, ["square"]],
    ["P", { EHRHART_POLYNOMIAL: "(2n + 1)^2" }, ["square"]],
    ["P", { EHRHART_POLYNOMIAL: "13/6 t^3 + t^2 - t/6 + 1" }, ["reeve"]],
    ["P", { EHRHART_POLYNOMIAL: [1, 4] }, []],
    ["P", { EHRHART_POLYNOMIAL: { $elemMatch: { $lt: 0 } } }, ["reeve"]],
    ["P", { "EHRHART_POLYNOMIAL.1": "-1/6" }, ["reeve"]],
    ["P", { AFFINE_HULL: { $size: 0 } }, ["reeve", "square"]],
    ["P", { AFFINE_HULL: [] }, ["reeve", "square"]],
    ["P", { AFFINE_HULL: rows("0 0 2 -2, 0 -1 0 1") }, ["segment"]],
    ["P", { VERTICES: [2, 2, 2, 26] }, ["reeve"]],
    ["P", { VERTICES: [-1, -1, -1, -13] }, []],
    ["P", { FACETS: [0.5, 0, "-1/2"] }, ["square"]],
    ["P", { VERTICES_IN_FACETS: { $size: 4 } }, ["square"]],
    ["P", { "H_STAR_VECTOR.1": 0 }, ["reeve", "segment"]],
    ["P", { F_VECTOR: { $in: [[4, 4], [2], [4, 6]] } }, ["segment", "square"]],
    ["P", { F_VECTOR: [6, 4, 4] }, []],
    ["P", { $expr: { $in: [[3, 3, 3, 3], "$VERTICES"] } }, ["segment"]],
    ["P", { H_STAR_VECTOR: { $unimodal: false } }, ["reeve"]],
    ["P", { H_STAR_VECTOR: { $palindromic: true, $realRooted: true } }, ["segment", "square"]],
    ["P", { EHRHART_POLYNOMIAL: { $logConcave: false } }, ["reeve"]],
    // Paths and values in the shape of the stored JSON keep their meaning.
    ["P", { "EHRHART_POLYNOMIAL.0.2": 4 }, ["square"]],
    ["P", { EHRHART_POLYNOMIAL: { $elemMatch: { 1: { $lt: 0 } } } }, ["reeve"]],
    ["P", { EHRHART_POLYNOMIAL: { 0: "1", 1: "1" } }, ["segment"]],
    ["P", { AFFINE_HULL: [{ cols: 4 }] }, ["reeve"]],
    ["P", { "VERTICES_IN_FACETS.cols": 4, "VERTICES_IN_FACETS.1": [1, 3] }, ["square"]],
    ["P", { $expr: { $ne: ["$_id", "N_FACETS"] } }, ALL],
  ])("%s: %j", async (name, query, expected) => {
    const collection = `Test.${name}`;
    expect(await server.api.ids({ collection, query })).toEqual(expected);
    // After another stage, no search key takes part.
    const later = await aggregate(name, [{ $addFields: { one: 1 } }, { $match: query }]);
    expect(later.map(({ _id }) => _id)).toEqual(expected);
  });

  test.each([
    ["P", [{ $group: { _id: null, n: { $sum: "N_VERTICES" } } }], /\$ is missing. Write "\$N_VERTICES"/],
    ["P", [{ $match: { $expr: { $eq: ["N_VERTICES", "N_FACETS"] } } }], /\$ is missing/],
    ["P", [{ $match: { $expr: { $gt: [{ $size: "$F_VECTOR" }, "N_FACETS"] } } }], /\$ is missing/],
    ["P", [{ $sortByCount: "N_VERTICES" }], /\$ is missing/],
    ["P", [{ $group: { _id: null, n: { $avg: "N_VERTICE" } } }], /is text/],
    ["M", [{ $match: { _type: "Matriod" } }], /have the _type matroid::Matroid/],
    ["M", [{ $match: { TUTTE_POLYNOMIAL: "xyz" } }], /variables x and y, but "xyz" has x, y, z/],
    ["M", [{ $match: { TUTTE_POLYNOMIAL: "t^2" } }], /variables x and y/],
    ["M", [{ $match: { TUTTE_POLYNOMIAL: "(x + y + 1)^5000" } }], /too large to expand/],
    ["M", [{ $match: { TUTTE_POLYNOMIAL: { $elemMatch: { $gt: 1 } } } }], /no lists of numbers/],
    ["M", [{ $match: { BASES: { $unimodal: true } } }], /needs a list of numbers/],
    ["M", [{ $match: { BASES: [0, 0] } }], /no element twice/],
    ["P", [{ $match: { EHRHART_POLYNOMIAL: "4x2 + 1" } }], /has "2" where \+, - or \* should be/],
    ["P", [{ $match: { EHRHART_POLYNOMIAL: "1/(t + 1)" } }], /divided by a nonzero number/],
    ["P", [{ $match: { F_VECTOR: { $unimodal: "yes" } } }], /true or false/],
    ["P", [{ $match: { N_VERTICES: { $realRooted: true } } }], /holds numbers/],
    ["P", [{ $project: { a: { $map: { input: "$F_VECTOR", in: "$$f" } } } }], /only \$\$ROOT, \$\$this/],
    ["P", [{ $project: { a: { $map: { input: "$VERTICES", in: "$$this.1" } } } }], /\$arrayElemAt/],
    ["P", [{ $project: { a: { $range: [0, 1e9] } } }], /limit of 100000/],
    [
      "P",
      [{ $project: { a: { $reduce: { input: { $range: [0, 99] }, initialValue: 0, in: ["$$value", "$$value"] } } } }],
      /too many steps/,
    ],
  ])("%s: %j is refused", (name, pipeline, detail) =>
    expect(aggregate(name, pipeline)).rejects.toMatchObject({ message: expect.stringMatching(detail) }),
  );

  test("a value keeps its meaning after a stage has renamed it", async () => {
    const grouped = { $group: { _id: "$TUTTE_POLYNOMIAL", ids: { $push: "$_id" } } };
    expect(await aggregate("M", [grouped, { $match: { _id: "y + x + x^2" } }])).toEqual([
      {
        _id: [
          [
            [[0, 1], "1"],
            [[1, 0], "1"],
            [[2, 0], "1"],
          ],
          2,
        ],
        ids: ["U23"],
      },
    ]);
  });

  test("polynomials are distinct as wholes, and are written as text that reads back", async () => {
    const distinct = await server.api.distinct({ collection: "Test.P", property: "EHRHART_POLYNOMIAL" });
    expect(distinct).toEqual([terms("1", "-1/6", "1", "13/6"), terms("1", "1"), terms("1", "4", "4")]);
    const text = await evaluate("reeve", { $toString: "$EHRHART_POLYNOMIAL" });
    expect(text).toBe("13/6*x^3 + x^2 - 1/6*x + 1");
    expect(await server.api.ids({ collection: "Test.P", query: { EHRHART_POLYNOMIAL: text } })).toEqual(["reeve"]);
  });

  test("a slice counts rows and coefficients", async () => {
    const projection = { _id: 0, VERTICES_IN_FACETS: { $slice: -1 }, EHRHART_POLYNOMIAL: { $slice: 2 } };
    const [found] = await server.api.find({ collection: "Test.P", query: { _id: "square" }, projection });
    expect([found.VERTICES_IN_FACETS, found.EHRHART_POLYNOMIAL]).toEqual([[[2, 3]], ["1", "4"]]);
  });

  test("loops compute exactly, and a pipeline passes values on as they are stored", async () => {
    // Twice the tetrahedron has 1 - 1/3 + 4 + 52/3 lattice points, by Horner's rule.
    const horner = { $add: [{ $multiply: ["$$value", 2] }, "$$this"] };
    const input = { $reverseArray: "$EHRHART_POLYNOMIAL" };
    expect(await evaluate("reeve", { $reduce: { input, initialValue: 0, in: horner } })).toBe("22");
    const { _polyDB, _ns, ...passed } = (await aggregate("P", [{ $match: { _id: "segment" } }]))[0];
    expect(passed).toMatchObject(polytopes[2]);
  });

  test("search keys decide equality with a polynomial or an f-vector, and an older store gains their indexes", async () => {
    const many = Array.from({ length: 1000 }, (_, i) => ({
      _id: i,
      _type: POLYTOPE,
      F_VECTOR: [`${i % 9}`, `${i % 9}`],
      EHRHART_POLYNOMIAL: terms("1", `${1 + (i % 250)}`),
    }));
    await storeAsSpelled(server, "Test.Many", many);
    expect(await server.api.count({ collection: "Test.Many", query: { EHRHART_POLYNOMIAL: [1, 7] } })).toBe(4);
    await migrate(server.vault.context(), { adopt: false });
    const collection = await server.vault.catalogue.get("Test.Many");
    for (const [query, count] of [
      [{ EHRHART_POLYNOMIAL: "7t + 1" }, 4],
      [{ F_VECTOR: [0, 0] }, 112],
    ]) {
      const filter = typeFilter(parseFilter(query), collectionScope(collection, new Notices()));
      expect(planFilter(filter, collection, false).rest).toEqual([]);
      expect(await server.api.count({ collection: "Test.Many", query })).toBe(count);
    }
    const built = (await server.api.indexes({ collection: "Test.Many" })).filter((index) => index.built);
    expect(collection.state.normalised).toBe(true);
    expect(built.flatMap(({ key }) => Object.keys(key)).sort()).toEqual([
      "EHRHART_POLYNOMIAL",
      "F_VECTOR.0",
      "F_VECTOR.1",
    ]);
  });

  test("a schema in polyDB's style gives its types to an object of an unknown type", async () => {
    await server.load("Test.Fans", [{ _id: "fan", _type: "fan::Fan", CELLS: [[1, 0], { cols: 2 }], PLAIN: [[1, 0]] }]);
    const definitions = { "common-IncidenceMatrix-NonSymmetric": { type: "array" } };
    const schema = {
      properties: { CELLS: { $ref: "#/definitions/common-IncidenceMatrix-NonSymmetric" } },
      definitions,
    };
    await (await server.account("owner", true)).putSchema({ collection: "Test.Fans", schema });
    const count = (query) => server.api.count({ collection: "Test.Fans", query });
    expect([await count({ CELLS: { $size: 1, $eq: [0, 1] } }), await count({ PLAIN: [0, 1] })]).toEqual([1, 0]);
  });

  test("GraphQL's typed filters ask the same", async () => {
    const where =
      '{polytope: {EHRHART_POLYNOMIAL: {in: ["t + 1", [1, 4, 4]], realRooted: true}, F_VECTOR: {palindromic: true}}}';
    const response = await fetch(`${server.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query: `{ count(collection: "Test.P", where: ${where}) }` }),
    });
    expect(await response.json()).toMatchObject({ data: { count: 2 } });
  });

  describe("polymake's form", () => {
    const sent = {
      _id: "triangle",
      _type: POLYTOPE,
      VERTICES: rows("2 4 0, 1 0 0, 3 0 3"),
      VERTICES_IN_FACETS: [...sets("21 10 20"), { cols: 3 }],
      VOLUME: "2/2",
    };
    const normal = {
      ...sent,
      VERTICES: rows("1 2 0, 1 0 0, 1 0 1"),
      VERTICES_IN_FACETS: [...sets("12 01 02"), { cols: 3 }],
    };

    test("is what a write stores, with every numbering kept, and the answer lists what changed", async () => {
      const admin = await server.account("admin", true);
      const { objects } = await admin.insert({ collection: "Test.Written", objects: [sent] });
      expect(objects[0].normalised).toEqual(["VERTICES", "VERTICES_IN_FACETS"]);
      expect(await server.api.get({ collection: "Test.Written", id: "triangle" })).toMatchObject(normal);
    });

    test("is what an export makes of an object that an earlier version stored", async () => {
      await storeAsSpelled(server, "Test.Old", [sent]);
      const exported = async (params) => (await server.get("/export/Test.Old", params)).text;
      expect(JSON.parse(await exported({ format: "polymake" })).data[0]).toMatchObject(normal);
      expect(JSON.parse(await exported({ projection: { VERTICES: 1 } })).VERTICES).toEqual(normal.VERTICES);
      expect(await server.api.get({ collection: "Test.Old", id: "triangle" })).toMatchObject(sent);
    });
  });
});
