/** Readers refuse a file before it fills the heap, and read a long one in little memory. */
import { BSON } from "bson";
import fc from "fast-check";
import { expect, test } from "vitest";
import { formatNames } from "../../formats/index.ts";
import { Meter } from "../../formats/input/meter.ts";
import { Compactor } from "../../formats/json/compact.ts";
import { estimateBson, estimateJson } from "../../formats/json/estimate.ts";
import { ObjectFile } from "../../formats/read.ts";
import { seeded } from "../support/fuzz.ts";
import { readWorstCases } from "./memory.ts";
import { worstCases } from "./worst-cases.js";

test("every format has a worst case", () => {
  expect(formatNames.filter((name) => !(name in worstCases))).toEqual([]);
});

test("a heap of 32 MB survives every reader's worst cases, and the refusal names the limit", async () => {
  const readings = await readWorstCases(400_000, ["--max-old-space-size=32", "--max-semi-space-size=1"]);
  const refusals = Object.fromEntries(readings.map(({ name, refusal }) => [name, refusal]));
  const parquet = ["a long list", "a huge page", "sparse rows in JSON"].map((name) => `parquet: ${name}`);
  for (const name of [
    "polymake: sparse rows",
    "polymake: XML nested rows",
    "csv: commas",
    "cdd: rows",
    "facets: rows",
    ...parquet,
  ])
    expect(refusals[name], name).toMatch(/limit of \d+ MB of memory/);
});

test.each([
  ["ndjson", "", '{"A":[[0,1],[1,2]]}\n', ""],
  ["polymake", '{"data":[', '{"A":[[0,1],[1,2]]},', "{}]}"],
  [
    "polymake",
    '<data type="Array&lt;Matroid&gt;">',
    '<object><property name="A"><v>0 1</v></property></object>',
    "</data>",
  ],
  ["csv", "_type,A\n", 'a,"[[0,1],[1,2]]"\n', ""],
  ["palp", "", "2 3\n0 2 0\n0 0 3\n", ""],
  ["facets", "", "[[0,1],[1,2]]\n", ""],
])("the meter forgets the objects of a long %s file once they are handed over", async (format, head, unit, foot) => {
  const peakOf = async (count: number): Promise<number> => {
    let [peak, objects] = [0, 0];
    const meter = new Meter((bytes) => {
      peak = bytes;
    });
    const file = new ObjectFile(() => [Buffer.from(head + unit.repeat(count) + foot)], { format }, undefined, meter);
    for await (const batch of file.batches()) objects += batch.filter((item) => "document" in item).length;
    expect(objects).toBeGreaterThanOrEqual(count);
    return peak;
  };
  // A file of several objects that fits the limit of one object is parsed whole at first.
  const allowed = head.startsWith("{") ? 2.2 : 1.2;
  expect(await peakOf(10_000)).toBeLessThan(allowed * (await peakOf(5000)));
});

test("the estimates count the values that parsing gives, and compacting changes none", () => {
  const count = (value: unknown): number =>
    1 + (value && typeof value === "object" ? Object.values(value).reduce((sum, item) => sum + count(item), 0) : 0);
  const key = fc.oneof(fc.stringMatching(/^[a-z"\\:,[\]{} ]{0,4}$/), fc.nat(2000).map(String));
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      key,
      fc.integer(),
      fc.constantFrom(0.5, true, null),
      fc.array(tie("value"), { maxLength: 4 }),
      fc.dictionary(key, tie("value"), { maxKeys: 4 }),
    ),
  }));
  fc.assert(
    fc.property(value, fc.nat(2), (A, indent) => {
      const text = JSON.stringify({ A }, null, indent);
      const [document, compactor] = [JSON.parse(text), new Compactor()];
      const counts = [estimateJson(text).values, estimateBson(Buffer.from(BSON.serialize(document))).values];
      compactor.compact(document);
      expect([...counts, compactor.values]).toEqual(Array(3).fill(count({ A })));
      expect(JSON.stringify(document, null, indent)).toBe(text);
    }),
    seeded(200),
  );
});
