/** When an answer is a proof. The counts are published ones: OEIS A055545, A000944 and A002840, and Castryck's for polygons. */
import { beforeAll, describe, expect, test } from "vitest";
import { noticeHeader } from "../../server/rest/answers.ts";
import { censusNamed, seedSmall, smallCensuses } from "../support/censuses.ts";
import { cli } from "../support/cli.ts";
import { uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores, newSqliteStore, scratchFolder } from "../support/stores.ts";

const POLYTOPE = "polytope::Polytope<Rational>";
const polygon = (_id, ...points) => ({ _id, _type: POLYTOPE, POINTS: points.map((point) => [1, ...point]) });

function verdictOf({ body, headers, notices }) {
  const codes = notices.map(({ code }) => code).filter((code) => code !== "computed_on_demand");
  const details = notices.map(({ detail }) => detail).join(" ");
  return {
    body,
    said: headers.get("polyvault-completeness"),
    proof: JSON.parse(headers.get("polyvault-proof")),
    codes,
    details,
  };
}

describeStores("proofs", (newStore) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  let admin: Awaited<ReturnType<typeof server.account>>;
  const ask = async (path, params, on = server) => verdictOf(await on.get(path, params));
  const count = (collection, query, on = server) => ask(`/count/${collection}`, { query }, on);
  const aggregate = (collection, ...pipeline) => ask(`/aggregate/${collection}`, { pipeline });
  const identify = async (collection, body) =>
    verdictOf(await server.send("POST", "/identify", { body, params: { collection } }));
  let made = 0;
  const another = (name) => seedSmall(server, name, { collection: `Test.Copy${made++}` });
  beforeAll(async () => {
    server = await startServer(newStore());
    admin = await server.account("admin", true);
    for (const name of Object.keys(smallCensuses)) await seedSmall(server, name);
  });

  describe("what varies within a class", () => {
    test.each([
      ["ThreePolytopes", { N_VERTICES: 4, REFLEXIVE: true }],
      ["Oriented", { RANK: 3, UNIFORM: true, N_ELEMENTS: 4, TOTALLY_CYCLIC: true }],
      ["SmallVolume", { DIM: 2, LATTICE_VOLUME: { $lte: 15 }, CENTERED: true }],
      ["SmallVolume", { DIM: 2, LATTICE_VOLUME: 1, CONE_AMBIENT_DIM: 4 }],
      ["SmoothReflexive", { DIM: 2, $containsPoint: [1, 9, 9] }],
      ["SmoothReflexive", { DIM: 3, "FACET_SIZES.0": 6 }],
      ["SmoothReflexive", { DIM: 3, FACET_SIZES: { $unimodal: false } }],
      ["SmoothReflexive", { DIM: 3, $expr: { $eq: [{ $first: "$FACET_SIZES" }, 6] } }],
      ["Small", { N_ELEMENTS: 4, LOOPS: [0] }],
      ["Small", { N_ELEMENTS: 4, _id: "mine" }],
    ])("proves nothing on %s: %j", async (collection, query) => {
      expect(await count(collection, query)).toMatchObject({
        said: "unknown",
        proof: null,
        codes: expect.arrayContaining(["varies_within_class"]),
      });
    });

    test.each([
      ["SmoothReflexive", { DIM: 3, FACET_SIZES: 6 }],
      ["SmoothReflexive", { DIM: 3, FACET_SIZES: [3, 3, 3, 3] }],
      [
        "SmoothReflexive",
        { DIM: 3, $expr: { $allElementsTrue: { $map: { input: "$FACET_SIZES", in: { $eq: ["$$this", 4] } } } } },
      ],
      ["Small", { N_ELEMENTS: 5, $hasMinor: uniform(2, 4) }],
      ["01Polytopes", { DIM: 3, VOLUME: "1/3" }],
    ])("is told from what does not on %s: %j", async (collection, query) => {
      expect(await count(collection, query)).toMatchObject({ said: "complete", codes: [] });
    });

    test("counts in a group, a summary, a sort and a computed field, but not where it is only shown", async () => {
      const query = { RANK: 3, UNIFORM: true, N_ELEMENTS: 6 };
      const varying = await Promise.all([
        aggregate("Oriented", { $match: query }, { $sortByCount: "$ACYCLIC" }),
        aggregate("Oriented", { $match: query }, { $set: { A: "$ACYCLIC" } }, { $match: { A: true } }),
        ask("/distinct/Oriented/ACYCLIC", { query }),
        ask("/find/Oriented", { query, sort_by: { CHIROTOPE: 1 } }),
        ask("/find/Oriented", { query, projection: { A: { $not: "$ACYCLIC" } } }),
      ]);
      for (const { said, codes } of varying) expect([said, codes[0]]).toEqual(["unknown", "varies_within_class"]);
      expect((await ask("/find/Oriented", { query, projection: { CHIROTOPE: 1 } })).said).toBe("complete");
    });

    test("includes a contributor's own property until the documentation lists it, and numerals that are text", async () => {
      const collection = "Test.Own";
      const objects = [1, 2].map((rank) => ({ ...uniform(rank, 2, rank), MINE: rank, TEXT: `${5 * rank}` }));
      await admin.insert({ collection, objects });
      await admin.putCollection({ collection, documentation: { complete_for: [{ N_ELEMENTS: 2 }] } });
      expect(await count(collection, { N_ELEMENTS: 2, MINE: 1 })).toMatchObject({
        said: "unknown",
        details: expect.stringContaining("invariant_properties"),
      });
      await admin.putCollection({ collection, documentation: { invariant_properties: ["MINE", "TEXT"] } });
      expect((await count(collection, { N_ELEMENTS: 2, MINE: 1 })).said).toBe("complete");
      for (const condition of [{ TEXT: { $gt: "9" } }, { $expr: { $gt: ["$TEXT", "9"] } }])
        expect(await count(collection, { N_ELEMENTS: 2, ...condition })).toMatchObject({
          body: 0,
          said: "unknown",
          codes: expect.arrayContaining(["numerals_as_text"]),
        });
    });

    test("is declared in /types", async () => {
      const [polytope, matroid] = await server.api.types();
      const keptBy = (name) => polytope.properties.find((property) => property.name === name).invariant_under;
      expect(["F_VECTOR", "SMOOTH", "CENTERED"].map(keptBy)).toEqual([["combinatorial", "lattice"], ["lattice"], []]);
      expect([matroid.searches[0].invariant_under, matroid.operations[0].invariant_under]).toEqual([
        ["isomorphism"],
        [],
      ]);
    });
  });

  describe("the class", () => {
    test.each([
      ["ThreePolytopes", { N_VERTICES: 6, DIM: 4 }],
      ["ThreePolytopes", { N_VERTICES: 6, DIM: { $gte: 3 } }],
      ["ThreePolytopes", { N_VERTICES: 6, CONE_DIM: 5 }],
      ["ThreePolytopes", { F_VECTOR: [5, 10, 10, 5] }],
      ["ThreePolytopes", { N_VERTICES: 4, BOUNDED: false }],
      ["Small", { N_ELEMENTS: 0 }],
      ["Small", { $or: [{ N_ELEMENTS: 0 }, { N_ELEMENTS: 3 }] }],
      ["SmoothReflexive", { DIM: 0 }],
      ["SmoothReflexive", { DIM: 2, SMOOTH: false }],
      ["Surfaces", { N_VERTICES: 4, BALL: true }],
      ["Generic", { RANK: 3, N_PHP: 3, GENERAL_POSITION: false }],
    ])("of %s is left by %j", async (collection, query) => {
      expect(await count(collection, query)).toMatchObject({
        said: "unknown",
        details: expect.stringContaining("outside the class"),
      });
    });

    test("is named in a complete answer, in REST and in GraphQL", async () => {
      const proof = "The answer is complete among non-empty matroids, up to isomorphism.";
      expect(await count("Small", { N_ELEMENTS: { $lte: 7 } })).toMatchObject({
        body: 473,
        said: "complete",
        proof,
        codes: [],
      });
      expect(await graphql('objects(collection: "Small", query: {N_ELEMENTS: 3}) { proof }')).toEqual({
        data: { objects: { proof } },
        extensions: { completeness: "complete", proof },
      });
    });

    test("decides what an identification proves", async () => {
      expect((await identify("SmoothReflexive", polygon("", [0, 0], [3, 0], [0, 3]))).said).toBe("complete");
      expect(await identify("SmoothReflexive", polygon("", [0, 0], [4, 0], [0, 2]))).toMatchObject({ said: "unknown" });
      expect((await identify("01Polytopes", polygon("", [0, 0], [1, 0], [5, 1]))).said).toBe("unknown");
      expect(await identify("ThreePolytopes", polygon("", [0, 0], [1, 0], [0, 1]))).toMatchObject({
        said: "unknown",
        codes: ["outside_census"],
      });
    });

    test("suspends the claim while an object outside it is there, whether or not that stores its properties", async () => {
      const collection = await another("SmoothReflexive");
      const singular = polygon("singular", [0, 0], [4, 0], [0, 2]);
      for (const store of [
        () => admin.insert({ collection, objects: singular }),
        () => server.load(collection, [singular]),
      ]) {
        await store();
        expect(await count(collection, { DIM: 2 })).toMatchObject({ said: "unknown" });
        await admin.remove({ collection, id: "singular" });
        expect(await count(collection, { DIM: 2 })).toMatchObject({ body: 5, said: "complete" });
      }
      await admin.insert({ collection, objects: singular });
      expect((await count(collection, { DIM: 2 })).details).toContain('"singular" is not of its class');
    });

    test("lets no object outside it close a gap, and any equivalent one inside it", async () => {
      const collection = await another("01Polytopes");
      await admin.remove({ collection, id: "2d.3v.3f.G0" });
      await admin.insert({ collection, objects: polygon("sheared", [0, 0], [1, 0], [5, 1]) });
      await admin.remove({ collection, id: "sheared" });
      expect(await count(collection, { DIM: 2 })).toMatchObject({ body: 1, said: "unknown" });
      await admin.insert({ collection, objects: polygon("turned", [1, 1], [1, 0], [0, 1]) });
      expect(await count(collection, { DIM: 2 })).toMatchObject({ body: 2, said: "complete" });

      const [{ _id: id, ...tetrahedron }] = await admin.find({ collection: "ThreePolytopes", limit: 1 });
      const object = {
        _type: POLYTOPE,
        VERTICES: [
          [1, 0, 0, 0],
          [1, 7, 0, 0],
          [1, 0, 7, 0],
          [1, 0, 0, 7],
        ],
      };
      await admin.replace({ collection: "ThreePolytopes", id, object });
      expect((await count("ThreePolytopes", { N_VERTICES: 4 })).said).toBe("complete");
      await admin.replace({ collection: "ThreePolytopes", id, object: tetrahedron });
    });

    test("that cannot be read proves nothing, and a malformed one is refused", async () => {
      const collection = await another("Surfaces");
      await admin.putCollection({ collection, documentation: { restricted_to: { MANYFOLD: true } } });
      expect(await count(collection, { N_VERTICES: 4 })).toMatchObject({
        said: "unknown",
        details: expect.stringContaining("MANYFOLD"),
      });
      for (const documentation of [{ restricted_to: "surfaces" }, { restrict_to: {} }, { complete_up_to: "homotopy" }])
        await expect(admin.putCollection({ collection, documentation })).rejects.toMatchObject({
          code: "invalid_parameter",
        });
    });
  });

  describe("theorems", () => {
    test.each([
      [
        "SmallVolume",
        { DIM: 2, N_INTERIOR_LATTICE_POINTS: 2 },
        45,
        /uses Pick's formula \(Pick, 1899\) and Scott's bound \(Scott, 1976\)\.$/,
      ],
      ["SmallVolume", { DIM: 2, N_INTERIOR_LATTICE_POINTS: 1 }, 16, /Pick.*Scott/],
      ["ThreePolytopes", { N_FACETS: 6 }, 7, /among 3-polytopes.*uses Steinitz/],
      ["ThreePolytopes", { N_EDGES: 12 }, 12, /uses Euler.*Steinitz/],
      ["ThreePolytopes", { F_VECTOR: [8, 12, 6] }, 2, /the faces of a polytope/],
      ["ThreePolytopes", { N_VERTICES: 20, N_FACETS: 10 }, 0, /Steinitz/],
      ["Surfaces", { N_FACETS: 14, GENUS: 1, ORIENTABLE: true }, 1, /Euler.*classification/],
      ["Small", { RANK: 3, SIMPLE: true, BINARY: true, N_BASES: 28 }, 1, /binary projective/],
      ["Small", { $expr: { $eq: [{ $add: ["$RANK", "$DUAL.RANK"] }, 4] } }, 17, /rank of the dual/],
    ])("prove on %s that %j has %i", async (collection, query, body, proof) => {
      expect(await count(collection, query)).toMatchObject({
        body,
        said: "complete",
        codes: [],
        proof: expect.stringMatching(proof),
      });
    });

    test("of a census count too, unless a stored object refutes them", async () => {
      const collection = await another("Surfaces");
      const bound = (relation) => ({
        class_theorems: [{ name: "a bound", source: "a paper", given: { SPHERE: true }, states: [relation] }],
      });
      const query = { SPHERE: true, "H_VECTOR.1": { $lte: 3 } };
      expect((await count(collection, query)).said).toBe("unknown");
      await expect(
        admin.putCollection({ collection, documentation: bound("H_VECTOR[1] = N_VERTICES") }),
      ).rejects.toThrow(/does not hold for "surface/);
      await admin.putCollection({ collection, documentation: bound("H_VECTOR[1] = N_VERTICES - 3") });
      expect(await count(collection, query)).toMatchObject({
        body: 4,
        proof: expect.stringContaining("a bound (a paper)"),
      });
    });

    test("allow for an infinite Integer", async () => {
      const collection = "Test.Girth";
      await admin.insert({ collection, objects: uniform(1, 2) });
      await admin.putCollection({
        collection,
        documentation: { complete_for: [{ N_ELEMENTS: 2, GIRTH: { $lt: "inf" } }] },
      });
      expect((await count(collection, { N_ELEMENTS: 2, GIRTH: { $gte: 3 } })).said).toBe("unknown");
      expect((await count(collection, { N_ELEMENTS: 2, GIRTH: { $gte: 3, $lte: 99 } })).said).toBe("complete");
    });
  });

  test("a count or a summary without a proof is a lower bound, which states the range", async () => {
    const query = { DIM: 2, N_INTERIOR_LATTICE_POINTS: 3 };
    const answers = await Promise.all([
      count("SmallVolume", query),
      ask("/stats/SmallVolume/N_VERTICES", { query }),
      ask("/plot/SmallVolume", { query, x: "N_VERTICES", y: "LATTICE_VOLUME" }),
      aggregate("SmallVolume", { $match: query }, { $count: "n" }),
    ]);
    expect(answers[0].body).toBe(114);
    for (const answer of answers)
      expect(answer).toMatchObject({ codes: ["lower_bound"], details: expect.stringContaining('{"$lte":15}') });
    const { extensions } = await graphql('objects(collection: "SmallVolume", query: {DIM: 2}) { totalCount }');
    expect(extensions.notices).toMatchObject([{ code: "lower_bound" }]);
  });

  test("a list of a few fields says nothing of others", async () => {
    const said = async (condition) => (await count("Small", { N_ELEMENTS: 4, ...condition })).said;
    const unlisted = [11, { $gt: 9 }, { $nin: [11] }].map((test) => ({ REPRESENTABLE_OVER: test }));
    for (const condition of [...unlisted, { $expr: { $in: [11, "$REPRESENTABLE_OVER"] } }])
      expect(await said(condition)).toBe("unknown");
    for (const condition of [
      { REPRESENTABLE_OVER: { $in: [4], $nin: [5] } },
      { $expr: { $in: [9, "$REPRESENTABLE_OVER"] } },
    ])
      expect(await said(condition)).toBe("complete");
    const unwound = [{ $unwind: "$REPRESENTABLE_OVER" }, { $match: { REPRESENTABLE_OVER: 11 } }];
    expect((await aggregate("Small", { $match: { N_ELEMENTS: 4 } }, ...unwound)).said).toBe("unknown");
  });

  test("dropping objects by position or by chance is no proof, but cutting the result short is", async () => {
    const said = async (...stages) => (await aggregate("Small", { $match: { N_ELEMENTS: 7 } }, ...stages)).said;
    const notOrientable = { $match: { ORIENTABLE: false } };
    for (const stages of [
      [{ $limit: 10 }, notOrientable],
      [{ $limit: 10 }, { $count: "n" }],
      [{ $skip: 999 }],
      [{ $sample: { size: 3 } }, notOrientable],
    ])
      expect(await said(...stages), JSON.stringify(stages)).toBe("unknown");
    expect(await said(notOrientable, { $sort: { N_BASES: 1 } }, { $limit: 1 }, { $project: { RANK: 1 } })).toBe(
      "complete",
    );
    const query = { N_ELEMENTS: 7 };
    expect((await ask("/count/Small", { query, limit: 10 })).said).toBe("unknown");
    expect((await ask("/find/Small", { query, skip: 999 })).said).toBe("unknown");
  });

  async function graphql(fields) {
    const request = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query: `{ ${fields} }` }),
    };
    return (await fetch(`${server.url}/graphql`, request)).json();
  }

  test("one GraphQL request is complete only if all its fields are, in any order", async () => {
    const outside = 'count(collection: "Small", query: {N_ELEMENTS: 9})';
    for (const inside of [
      'aggregate(collection: "Small", pipeline: "[{\\"$match\\": {\\"N_ELEMENTS\\": 3}}]")',
      'export(collection: "Small", query: {N_ELEMENTS: 3}) { text }',
      'export(collection: "Small", query: {N_ELEMENTS: 7}) { fileName }',
    ]) {
      expect((await graphql(inside)).extensions.completeness, inside).toBe("complete");
      for (const fields of [`${outside} ${inside}`, `${inside} ${outside}`])
        expect(await graphql(fields), fields).toMatchObject({
          data: { count: 0 },
          extensions: { completeness: "unknown" },
        });
    }
  });

  test("many notices of one kind do not hide the one that an answer is no proof", async () => {
    const absent = Object.fromEntries(
      Array.from({ length: 30 }, (_, i) => [`${"X".repeat(200)}${i}`, { $exists: true }]),
    );
    expect((await count("Small", { N_ELEMENTS: 9, ...absent })).codes).toContain("outside_census");
  });

  test("a copy or a release of a census that has lost an object claims nothing, and a whole copy keeps the class", async () => {
    const collection = await another("01Polytopes");
    const pulled = async (name) => {
      const store = newSqliteStore();
      expect((await cli(["pull", server.url, name, "--store", store], { cwd: scratchFolder() })).code).toBe(0);
      return count(name, { DIM: 3, LATTICE_VOLUME: 1 }, await startServer(store));
    };
    expect(await pulled(collection)).toMatchObject({ body: 3, proof: expect.stringContaining("0/1-polytopes") });
    // Two other simplices are lattice equivalent to this one, and must not be taken for it when they are copied.
    await admin.remove({ collection, id: "3d.4v.4f.G0" });
    await admin.release({ collection, name: "v1" });
    expect(await count(`${collection}@v1`, { DIM: 3 })).toMatchObject({ body: 11, said: "unknown" });
    for (const name of [collection, `${collection}@v1`])
      expect(await pulled(name)).toMatchObject({ body: 2, said: "unknown" });
  });

  test("a migration gives each census of an earlier seed its class, by its words", async () => {
    for (const name of Object.keys(smallCensuses)) {
      const { completeness, counts, documentation } = censusNamed(name);
      const texts = [
        { completeness: completeness(false) },
        { completeness: completeness(true) },
        { short_description: documentation.short_description },
      ];
      for (const text of texts)
        await admin.putCollection({
          collection: `Earlier.C${made++}`,
          documentation: { ...text, complete_for: [{ DIM: { $lte: 5 } }] },
        });
      await admin.migrate();
      for (const i of [1, 2, 3])
        expect(await admin.collection({ collection: `Earlier.C${made - i}` }), name).toMatchObject(counts);
    }
  });

  describe("an answer that would be a silent zero", () => {
    test.each([
      ["SmallVolume", { LOCAL_H_STAR_VECTOR: { $palindromic: true } }, {}],
      ["SmoothReflexive", { $expr: { $palindromic: "$LOCAL_H_STAR_VECTOR" } }, {}],
      ["SmallVolume", { H_STAR_VECTOR: [1, 1] }, { LATTICE_VOLUME: 2, LATTICE_DEGREE: 1 }],
      ["SmallVolume", { H_STAR_VECTOR: [1, 1, 0, 0, 0, 0] }, { LATTICE_VOLUME: 2, LATTICE_DEGREE: 1 }],
      ["SmallVolume", { $expr: { $eq: ["$H_STAR_VECTOR", [1, 1]] } }, { LATTICE_VOLUME: 2, LATTICE_DEGREE: 1 }],
      [
        "SmallVolume",
        { H_STAR_VECTOR: { $nin: [[1], [1, 0, 1]] }, LATTICE_VOLUME: { $lte: 2 } },
        { LATTICE_VOLUME: 2, LATTICE_DEGREE: 1 },
      ],
      ["Small", { CHARACTERISTIC_POLYNOMIAL: "0" }, { N_LOOPS: { $gt: 0 } }],
      ["Small", { $expr: { $eq: ["$CHARACTERISTIC_POLYNOMIAL", 0] } }, { N_LOOPS: { $gt: 0 } }],
      ["Small", { DUAL: { SIMPLE: true, RANK: 3 } }, { "DUAL.SIMPLE": true, "DUAL.RANK": 3 }],
      ["Small", { DUAL: { $ne: { SIMPLE: true } } }, { "DUAL.SIMPLE": false }],
    ])("is found on %s: %j", async (collection, query, same) => {
      const expected = await server.api.ids({ collection, query: same, limit: 0 });
      expect(expected.length).toBeGreaterThan(0);
      expect(await server.api.ids({ collection, query, limit: 0 })).toEqual(expected);
    });

    test.each([
      ["01Polytopes", { $containsPoint: ["1/2", "1/2", "1/3"], DIM: 3 }, /homogeneous/],
      ["01Polytopes", { VERTICES: [1, 1, 1], DIM: 3 }, /homogeneous/],
      ["SmoothReflexive", { CENTROID: [0, 0] }, /homogeneous/],
      ["ThreePolytopes", { F_VECTOR: [1, 8, 12, 6, 1] }, /empty set/],
      ["Surfaces", { F_VECTOR: [1, 7, 21, 14] }, /empty set/],
      ["Surfaces", { EULER_CHARACTERISTIC: 2 }, /reduced/],
      ["Small", { N_ELEMENTS: 3, RANK: 2, H_VECTOR: [1] }, /zeros at its end/],
    ])("names the convention on %s: %j", async (collection, query, words) => {
      const { body, codes, details } = await count(collection, query);
      expect([body, codes.at(-1), details]).toEqual([0, "convention", expect.stringMatching(words)]);
    });

    test("names none if the other convention finds nothing either", async () => {
      expect(await count("Surfaces", { N_VERTICES: 4, EULER_CHARACTERISTIC: 0 })).toMatchObject({ body: 0, codes: [] });
    });
  });
});

test("the header of notices keeps each code, however long the details are", () => {
  const long = (code, i) => ({ code, detail: `${i} ${"é".repeat(3000)}` });
  const header = noticeHeader([long("partial_coverage", 1), long("partial_coverage", 2), long("outside_census", 3)]);
  expect(header.length).toBeLessThanOrEqual(4000);
  expect(JSON.parse(header).map(({ code }) => code)).toEqual(["partial_coverage", "outside_census"]);
});
