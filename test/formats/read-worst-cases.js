/**
 * Reads every worst case in this process, whose heap the test has chosen, and prints a line of JSON for each.
 * The arguments are the size of the files, and optionally a pattern for their names.
 */
import { GCProfiler, getHeapStatistics } from "node:v8";
import { FileError } from "../../dist/formats/format.js";
import { CHUNK } from "../../dist/formats/input/bytes.js";
import { Meter } from "../../dist/formats/input/meter.js";
import { bsonItems } from "../../dist/formats/json/bson.js";
import { ObjectFile } from "../../dist/formats/read.js";
import "../../dist/formats/polymake/xml.js";
import "../../dist/formats/parquet/read.js";
import { worstCases } from "./worst-cases.js";

const [size, pattern = ""] = process.argv.slice(2);
/** A request stops reading after this many objects, by the default of `batch_size`. */
const MAX_ITEMS = 10_000;

function* chunksOf(bytes) {
  for (let at = 0; at < bytes.length; at += CHUNK) yield bytes.subarray(at, at + CHUNK);
}

/** Returns why the file was refused, if it was. */
async function read(format, bytes, meter) {
  const batches =
    format === "bson"
      ? bsonItems(chunksOf(bytes), meter)
      : new ObjectFile(() => [bytes], { format }, undefined, meter).batches();
  let [count, refusal] = [0, undefined];
  try {
    for await (const batch of batches) {
      if (count === 0 && batch.length > 0) globalThis.gc?.();
      refusal ??= batch.find(({ error }) => error)?.error;
      count += batch.length;
      if (count > MAX_ITEMS) break;
    }
    return refusal;
  } catch (error) {
    if (error instanceof FileError) return error.message;
    throw error;
  }
}

for (const [format, cases] of Object.entries(worstCases))
  for (const [title, make] of Object.entries(cases)) {
    const name = `${format}: ${title}`;
    if (!new RegExp(pattern).test(name)) continue;
    const bytes = make(Number(size));
    // V8 holds on to the text of the last match.
    /./.test("a");
    globalThis.gc?.();
    const [before, profiler] = [getHeapStatistics().used_heap_size, new GCProfiler()];
    let counted = 0;
    const meter = new Meter((total) => {
      counted = total;
    });
    profiler.start();
    const refusal = await read(format, bytes, meter);
    // With --gc-global every collection is a full one, so what it leaves is in use.
    const inUse = profiler.stop().statistics.map(({ afterGC }) => afterGC.heapStatistics.usedHeapSize - before);
    console.log(JSON.stringify({ name, length: bytes.length, counted, held: Math.max(0, ...inUse), refusal }));
  }
