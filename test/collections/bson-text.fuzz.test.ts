import fc from "fast-check";
import { BSON } from "mongodb";
import { expect, test } from "vitest";
import { bsonToOutline, bsonToText } from "../../collections/stores/mongodb/bson-text.ts";
import { seeded } from "../support/fuzz.ts";

test("BSON written straight as text is what JSON.stringify gives, less the search keys", () => {
  const key = fc.string({ unit: "binary", maxLength: 4 }).filter((name) => !name.includes("\0"));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { depthSize: "small" },
      fc.string({ unit: "binary" }),
      fc.string({ unit: "binary-ascii" }),
      fc.integer(),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.constantFrom(true, false, null, { _keys: {} }),
      fc.array(tie("value")),
      fc.dictionary(key, tie("value"), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(value, value, (a, b) => {
      expect(bsonToText(Buffer.from(BSON.serialize({ _keys: { a }, a, b })))).toBe(JSON.stringify({ a, b }));
    }),
    seeded(2000),
  );
});

test("a wide integer keeps its digits, a large object fits, and a type that JSON lacks is left to the driver", () => {
  const text = (document) => bsonToText(Buffer.from(BSON.serialize(document)));
  expect(text({ n: -9007199254740993n })).toBe('{"n":-9007199254740993}');
  expect(text({ s: "\u0001".repeat(100_000) })).toHaveLength(600_008);
  expect(text({ a: [new Date(0)] })).toBeUndefined();
});

test("an outline keeps the id and the metadata, and no other list or subobject", () => {
  const kept = { _id: "a", N: 1, _polyDB: { revision: 3, tags: [{}] } };
  const bson = Buffer.from(BSON.serialize({ _keys: { k1: "x" }, ...kept, LIST: [new Date(0)], _polyDB2: {} }));
  expect(JSON.parse(bsonToOutline(bson))).toEqual(kept);
});
