/** The theorems of a type speak of all its objects. test/seed/default-seed.test.ts checks them on the censuses. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { objectTypes } from "../../schema/object-types.ts";
import { counterexamplesTo } from "../../schema/theorems.ts";
import { seeded } from "../support/fuzz.ts";
import { randomObjects } from "../support/random-objects.ts";
import { startServer } from "../support/server.ts";
import { newSqliteStore } from "../support/stores.ts";

const server = await startServer(newSqliteStore());
const admin = await server.account("admin", true);

const EXTREMES = {
  "polytope::Polytope<Rational>": [
    { POINTS: [[1, 0, 0]] },
    { POINTS: [[1]] },
    {
      INEQUALITIES: [
        [-1, 1],
        [0, -1],
      ],
    },
    { INEQUALITIES: [[0, 1, 0]] },
    {
      VERTICES_IN_FACETS: [
        [0, 1, 2],
        [0, 1, 3],
        [0, 2, 3],
        [1, 2, 3],
      ],
    },
    {
      POINTS: [
        [1, 0, 0],
        [1, 3, 0],
        [1, 0, 3],
      ],
    },
  ],
  "matroid::Matroid": [
    { N_ELEMENTS: 0, BASES: [[]] },
    { N_ELEMENTS: 1, BASES: [[]] },
  ],
  "topaz::SimplicialComplex": [
    { FACETS: [[0]] },
    { FACETS: [[0], [1]] },
    {
      FACETS: [
        [0, 1],
        [0, 2],
        [1, 2],
      ],
    },
  ],
};

test.each(objectTypes.map((type, i) => [type.name, type, `Test.Type${i}`]))(
  "the theorems of %s hold for random and extreme objects",
  async (_type, { name, theorems }, collection) => {
    const objects = [...fc.sample(randomObjects[name], seeded(60)), ...(EXTREMES[name] ?? [])];
    await admin.insert({
      collection,
      objects: objects.map((object, _id) => ({ _id, _type: name, ...object })),
      nonew: true,
    });
    const named = new Set(JSON.stringify(theorems).match(/[A-Z][A-Z_]{2,}(\.[A-Z_]+)?/g));
    await admin.addProperties({ collection, properties: [...named] });
    for (const theorem of theorems)
      expect(await admin.ids({ collection, query: counterexamplesTo(theorem) }), JSON.stringify(theorem)).toEqual([]);
    const [{ states }] = theorems;
    const mistaken = counterexamplesTo({ states: [`${states[0]} + 1`] });
    expect(await admin.count({ collection, query: mistaken })).toBeGreaterThan(50);
  },
);

test.each(["N_EDGES", "A = B = C", "A * B = 1", "A + = 1", "2 A = 1", "$where = 1", "A = 1/2"])(
  "%s is no relation",
  (text) => {
    expect(() => counterexamplesTo({ states: [text] })).toThrow(/no linear relation/);
  },
);
