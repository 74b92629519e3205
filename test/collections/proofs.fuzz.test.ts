/**
 * An answer that is called complete cannot depend on which objects stand for the classes, nor on where the census ends.
 * So random questions go to a census, to one with a random equivalent of each object, and to one with a larger range.
 */
import fc from "fast-check";
import { expect, test } from "vitest";
import { censusNamed, seedSmall } from "../support/censuses.ts";
import { equivalentOf } from "../support/equivalents.ts";
import { seeded } from "../support/fuzz.ts";
import { startServer } from "../support/server.ts";
import { newSqliteStore } from "../support/stores.ts";

const server = await startServer(newSqliteStore());

/** A census, a smaller range, the properties that bound it, and some that it computes on demand. */
const CASES = [
  [
    "Small",
    [{ N_ELEMENTS: { $gte: 1, $lte: 5 } }],
    ["N_ELEMENTS", "RANK", "DUAL.RANK", "N_BASES", "N_FLATS"],
    ["LOOPS"],
  ],
  ["Oriented", [{ RANK: 3, UNIFORM: true, N_ELEMENTS: { $gte: 4, $lte: 6 } }], ["N_ELEMENTS", "DUAL.RANK"], []],
  [
    "SmoothReflexive",
    [{ DIM: { $gte: 1, $lte: 2 } }],
    ["DIM", "N_VERTICES", "N_FACETS", "LATTICE_VOLUME"],
    ["CENTERED"],
  ],
  [
    "SmallVolume",
    [{ DIM: 2, LATTICE_VOLUME: { $lte: 9 } }],
    ["LATTICE_VOLUME", "N_LATTICE_POINTS", "N_INTERIOR_LATTICE_POINTS", "N_BOUNDARY_LATTICE_POINTS"],
    ["WEAKLY_CENTERED"],
  ],
  ["ThreePolytopes", [{ N_VERTICES: { $lte: 6 } }], ["N_VERTICES", "N_EDGES", "N_FACETS"], ["LATTICE"]],
  ["Generic", [{ RANK: 3, N_PHP: 3 }], ["N_PHP", "DIM"], []],
  ["Surfaces", [{ N_VERTICES: { $lte: 7 } }], ["N_VERTICES", "N_FACETS", "EULER_CHARACTERISTIC"], []],
];

const valueAt = (object, name) => name.split(".").reduce((inner, key) => inner?.[key], object);
const isNumber = (value) => /^-?\d+(\/\d+)?$/.test(value) && !Array.isArray(value);

/** Filters and pipelines whose constants come from objects of the smaller and of the larger census. */
function questionsOn([inRange, all], names, bounding, [range]) {
  const sample = fc.oneof(fc.constantFrom(...inRange), fc.constantFrom(...all));
  const fixed = Object.fromEntries(
    Object.entries(range).filter(([key, value]) => typeof value !== "object" && !bounding.includes(key)),
  );
  const withValue = (among) =>
    fc.tuple(fc.constantFrom(...among), sample).map(([name, object]) => [name, valueAt(object, name) ?? true]);
  const operator = fc.constantFrom("$eq", "$lte", "$lte", "$lt", "$gte", "$ne");
  const bound = fc.tuple(withValue(bounding), operator).map(([[name, value], op]) => ({ [name]: { [op]: value } }));
  const sumBound = fc
    .tuple(withValue(bounding), withValue(bounding), operator)
    .map(([[a, x], [b, y], op]) => ({ $expr: { [op]: [{ $add: [`$${a}`, `$${b}`] }, Number(x) + Number(y)] } }));
  const condition = fc.tuple(withValue(names), fc.nat(5)).map(([[name, value], kind]) => {
    if (!Array.isArray(value) || value.length === 0 || !value.every(isNumber))
      return { [name]: kind < 4 ? value : { $ne: value } };
    const [first] = value;
    const entry = { $eq: [{ $arrayElemAt: [`$${name}`, 0] }, Number(first)] };
    const ways = [value, first, { $unimodal: true }, { $size: value.length }].map((operand) => ({ [name]: operand }));
    return [...ways, { [`${name}.0`]: first }, { $expr: entry }][kind];
  });
  const clause = fc.oneof(bound, bound, sumBound, condition);
  const nested = fc.tuple(fc.constantFrom("$or", "$nor"), clause, clause).map(([op, ...parts]) => ({ [op]: parts }));
  const bounded = fc.oneof(bound, bound, sumBound).map((first) => ({ $and: [fixed, first] }));
  const filter = fc
    .tuple(
      fc.oneof(fc.constant(range), bounded, bounded, bound),
      fc.array(fc.oneof(clause, condition, nested), { maxLength: 2 }),
    )
    .map(([first, more]) => ({ $and: [first, ...more] }));
  const property = fc.constantFrom(...names);
  const tail = fc.oneof(
    fc.constant([{ $count: "n" }]),
    property.map((name) => [{ $sortByCount: `$${name}` }]),
    property.map((name) => [{ $unwind: `$${name}` }, { $group: { _id: `$${name}`, n: { $sum: 1 } } }]),
    property.map((name) => [{ $unwind: `$${name}` }, { $group: { _id: "$_id", first: { $first: `$${name}` } } }]),
    property.map((name) => [{ $sort: { [name]: -1 } }, { $limit: 2 }, { $project: { _id: 1 } }]),
    condition.map((later) => [{ $match: later }, { $count: "n" }]),
    condition.map((later) => [{ $limit: 3 }, { $match: later }, { $count: "n" }]),
  );
  return fc.oneof(
    filter.map((query) => ["ids", { query, limit: 0 }]),
    fc.tuple(filter, property).map(([query, name]) => ["distinct", { query, property: name }]),
    fc.tuple(filter, tail).map(([$match, stages]) => ["aggregate", { pipeline: [{ $match }, ...stages] }]),
  );
}

test.each(CASES)(
  "a complete answer of %s is that of an equivalent census and of a larger one",
  async (name, range, bounding, computed) => {
    const { api } = server;
    const larger = await seedSmall(server, name);
    const all = await api.cursor({ collection: larger }).toArray();
    const inRange = await api.cursor({ collection: larger, query: { $or: range } }).toArray();
    const stored = inRange.map(({ _polyDB, ...object }) => object);
    const collection = await seedSmall(server, name, { objects: stored, range, collection: `Test.${name}Stored` });
    const images = inRange.map((object) => ({
      _id: object._id,
      ...equivalentOf(object, censusNamed(name).uniqueUpTo),
    }));
    const twin = await seedSmall(server, name, { objects: images, range, collection: `Test.${name}Moved` });
    const fields = (await api.fields({ collection })).filter(
      ({ type, count }) => type !== "Object" && count === stored.length,
    );

    const seen = { complete: 0, byTheorem: 0, refutable: 0 };
    const ask = (action, args, options) => api[action](args, options).catch(({ code }) => code);
    await fc.assert(
      fc.asyncProperty(
        questionsOn([inRange, all], [...fields.map((field) => field.name), ...computed], bounding, range),
        async ([action, args]) => {
          let [said, proof] = ["unknown", ""];
          const listeners = {
            onCompleteness: (word) => {
              said = word;
            },
            onProof: (text) => {
              proof = text;
            },
          };
          const answer = await ask(action, { collection, ...args }, listeners);
          if (said !== "complete" && seen.refutable > 5) return;
          const others = [
            await ask(action, { collection: twin, ...args }),
            await ask(action, { collection: larger, ...args }),
          ];
          if (said === "complete") expect(others).toEqual([answer, answer]);
          seen.complete += said === "complete";
          seen.byTheorem += proof.includes("proof uses");
          seen.refutable += others.some((other) => JSON.stringify(other) !== JSON.stringify(answer));
        },
      ),
      { ...seeded(300), unbiased: true },
    );
    // The questions are of all three kinds, so neither a prover that never proves nor one that always does would pass.
    expect(
      Object.values(seen).every((count) => count > 5),
      JSON.stringify(seen),
    ).toBe(true);
  },
);
