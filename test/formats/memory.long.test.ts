/** The meter's estimates against the real heap, and the worst cases at the largest size of an object. */
import { expect, test } from "vitest";
import { readWorstCases } from "./memory.ts";

/** Compiled code and the buffers of streams, which do not grow with the file. */
const OVERHEAD = 1_500_000;

test("no reader holds more than its meter counts", async () => {
  const readings = await readWorstCases(200_000, ["--expose-gc", "--gc-global", "--max-semi-space-size=2"]);
  console.table(readings.map(({ name, length, held }) => ({ name, "bytes for each byte": Math.round(held / length) })));
  expect(readings.filter(({ held, counted }) => held > counted + OVERHEAD)).toEqual([]);
  expect(readings.filter(({ held }) => held > 2 * OVERHEAD).length).toBeGreaterThan(readings.length / 2);
});

test.each([4_000_000, 16_000_000])("a heap of 384 MB survives every worst case of %i bytes", async (size) => {
  await readWorstCases(size, ["--max-old-space-size=384"]);
});
