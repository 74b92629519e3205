/**
 * The same objects are stored three times: as they are computed, respelled, and respelled with their lists renumbered.
 * Each request must get the same answer from all of them, however its own values are spelled.
 */
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { migrate } from "../../collections/maintenance/upgrade/migrate.ts";
import { call, plainResult } from "../../collections/service.ts";
import { getPath } from "../../schema/json.ts";
import { normalise } from "../../schema/normalise.ts";
import { findObjectType, findProperty, objectTypes } from "../../schema/object-types.ts";
import { valueType } from "../../schema/value-types.ts";
import { computeAll } from "../schema/object-type-driver.ts";
import { seeded } from "../support/fuzz.ts";
import { MATROID, POLYTOPE, polytope, square, uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { Speller, storeAsSpelled } from "../support/spellings.ts";
import { describeStores } from "../support/stores.ts";

const sets = (text) => text.split(" ").map((word) => [...word].map(Number));
const complex = (facets) => ({ _type: "topaz::SimplicialComplex", FACETS: sets(facets) });
const oriented = (rows) => ({ _type: "matroid::OrientedMatroid", VECTORS: sets(rows) });
const tropical = (rows) => ({ _type: "tom::TropicalOrientedMatroid", POINTS: sets(rows) });

// Some objects come twice, so that groups and filters have something to merge. All types share one collection, in which
// FACETS and VERTICES mean different things for different objects.
const objects = [
  square("", 2),
  square("", 2),
  polytope("", [
    [0, 0],
    ["1/2", 0],
    [0, 3],
  ]),
  polytope("", sets("000 100 010 113")),
  polytope("", sets("1001 0101 0011")),
  { _type: POLYTOPE, INEQUALITIES: sets("0100 1020"), EQUATIONS: sets("0013") },
  uniform(2, 4),
  uniform(2, 4),
  { _type: MATROID, N_ELEMENTS: 5, BASES: sets("01 02") },
  { _type: MATROID, N_ELEMENTS: 4, NON_BASES: sets("01") },
  complex("012 013 023 123"),
  complex("012 023 034 045 015 124 235 134 245 135"),
  complex("01 12 34"),
  oriented("10 01 11"),
  oriented("10 01 11 12"),
  tropical("000 012"),
  tropical("00 01 03"),
].map((given, _id) => ({ ...computeAll(findObjectType(given._type), given), ...given, _id }));

/** Each stored value, with its object and its declaration. */
const values = objects.flatMap((object) =>
  findObjectType(object._type).properties.flatMap((declaration) => {
    const value = getPath(object, declaration.name);
    return value === undefined ? [] : [{ object, declaration, value }];
  }),
);
const typeOf = ({ type, meaning = "" }) => `${type} ${meaning}`;
const byType = new Map(
  values.map(({ declaration }) => [
    typeOf(declaration),
    values.filter((other) => typeOf(other.declaration) === typeOf(declaration)),
  ]),
);

test("the objects have a value of every declared type", () => {
  const computed = objectTypes.flatMap(({ properties }) =>
    properties.filter(({ compute, multiple }) => compute && !multiple),
  );
  expect(computed.map(typeOf).filter((type) => !byType.has(type))).toEqual([]);
});

describe("normalising", () => {
  test("leaves computed objects alone", () => {
    const computed = objects.map((object) => ({
      ...computeAll(findObjectType(object._type), object),
      _type: object._type,
    }));
    expect(computed.flatMap((object) => normalise(object).normalised)).toEqual([]);
  });

  test("gives a respelled object back its points, sets and numbering, and then changes nothing more", () =>
    fc.assert(
      fc.property(fc.constantFrom(...objects), fc.nat(), (object, seed) => {
        const { document } = normalise(new Speller(seed, { renumber: false }).document(object));
        expect(normalise(document).document).toBe(document);
        for (const name of ["BASES", "GRAPH.ADJACENCY", "N_VERTICES", "SIMPLE", "TOPES"])
          expect(getPath(document, name)).toEqual(getPath(object, name));
        if (object._type !== POLYTOPE) return;
        const rows = (matrix) => matrix.filter((row) => row.cols === undefined);
        expect(rows(document.VERTICES_IN_FACETS)).toEqual(rows(object.VERTICES_IN_FACETS));
        expect(rows(document.VERTICES).map((row) => `${row[0] ?? 0}`)).toEqual(object.VERTICES.map(([first]) => first));
      }),
      seeded(60),
    ));
});

describeStores("another spelling", (newStore) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  const homes = ({ _type }) => ["Mixed", `Type${objectTypes.indexOf(findObjectType(_type))}`];

  beforeAll(async () => {
    server = await startServer(newStore());
    const { seed } = seeded(0);
    for (const home of new Set(objects.flatMap(homes))) {
      const own = objects.filter((object) => homes(object).includes(home));
      const respelled = (speller) => own.map((object) => speller.document(object));
      await storeAsSpelled(server, `${home}.Plain`, own);
      await storeAsSpelled(server, `${home}.Respelled`, respelled(new Speller(seed, { renumber: false })));
      await storeAsSpelled(server, `${home}.Renumbered`, respelled(new Speller(seed + 1)));
    }
    await migrate(server.vault.context(), { adopt: false });
  });

  const ask = async (action, args) => plainResult(await call(server.vault.context(), action, args));

  /** Runs the check on a random value of each declared type, alone with its kind and among the other types. */
  async function forEachType(check) {
    for (const entries of byType.values()) {
      const cases = fc.tuple(fc.constantFrom(...entries), fc.constantFrom(0, 1, 1), fc.nat());
      const property = fc.asyncProperty(cases, ([entry, home, seed]) =>
        check({ ...entry, name: entry.declaration.name, home: homes(entry.object)[home], seed }),
      );
      await fc.assert(property, { ...seeded(2), endOnFailure: true });
    }
  }

  test("on either side of a filter or an expression selects the same objects", () =>
    forEachType(async ({ object, declaration, name, value, home, seed }) => {
      const filters = [
        (operand) => ({ [name]: operand }),
        (operand) => ({ [name]: { $in: new Array(5).fill(operand) } }),
        (operand) => ({ [name]: { $gte: operand, $lte: operand } }),
        (operand) => ({ $expr: { $eq: [`$${name}`, { $literal: operand }] } }),
      ];
      const speller = new Speller(seed, { inQuery: true });
      // Among other types, the same JSON may also spell a value of theirs.
      const sameType = { _type: object._type };
      for (const filter of filters) {
        const ids = (collection, operand) => ask("ids", { collection, query: { ...sameType, ...filter(operand) } });
        const expected = await ids(`${home}.Plain`, value);
        expect(expected).toContain(object._id);
        expect(
          await ids(`${home}.${speller.pick("Plain", "Renumbered")}`, speller.property(declaration, value)),
        ).toEqual(expected);
        expect(await ids(`${home}.Renumbered`, value)).toEqual(expected);
      }
    }));

  test("gives the same groups, distinct values, statistics and sorted pages", () =>
    forEachType(async ({ name, home, seed }) => {
      const answers = async (collection) => {
        const sort_by = { [name]: seed % 2 ? 1 : -1 };
        const first = await ask("page", { collection, sort_by, projection: { _id: 1 }, page_size: 2 });
        const pipeline = [{ $group: { _id: `$${name}`, ids: { $push: "$_id" }, most: { $max: `$${name}` } } }];
        return [
          first.items,
          first.next && (await ask("page", { collection, sort_by, projection: { _id: 1 }, after: first.next })).items,
          await ask("aggregate", { collection, pipeline }),
          await ask("stats", { collection, property: name }),
        ];
      };
      expect(await answers(`${home}.Renumbered`)).toEqual(await answers(`${home}.Plain`));
    }));

  test("has the same entries at the same positions", () =>
    forEachType(async ({ object, name, home }) => {
      const { kind } = valueType(findProperty(findObjectType(object._type), name).type);
      if (["Int", "Integer", "Rational", "Bool", "String"].includes(kind)) return;
      const pipeline = [
        { $match: { _id: object._id } },
        { $unwind: { path: `$${name}`, includeArrayIndex: "position" } },
        { $group: { _id: ["$position", `$${name}`] } },
      ];
      const answers = async (collection) => [
        await ask("aggregate", { collection, pipeline }),
        await ask("distinct", { collection, property: `${name}.1`, query: { _id: object._id } }),
      ];
      expect(await answers(`${home}.Respelled`)).toEqual(await answers(`${home}.Plain`));
    }));
});
