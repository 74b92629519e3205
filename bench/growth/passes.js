/** The time and the peak memory of what goes through a whole collection. Each is long, and is run once. */
import { fileURLToPath } from "node:url";
import { profiling, servePolyvault, watchedPolyvault } from "../contenders/polyvault.js";
import { COLLECTION } from "../documents.js";
import { duration, megabytes } from "../report.js";
import { forget } from "../support/cache.js";
import { agree, mapValues, timed } from "../support/measure.js";

const MEMORY = 512 * 2 ** 20;
const NEWLINE = 10;
const RULES = fileURLToPath(new URL("rules", import.meta.url));

function reportPass({ options }, { row, compare }, work, results) {
  compare(
    work,
    mapValues(results, ({ time }) => time),
    duration,
    options.factor,
  );
  const peaks = Object.values(results).map(({ peak }) => peak);
  row(`peak memory of ${work}`, [
    ...peaks.map(megabytes),
    "",
    `< ${megabytes(MEMORY)}`,
    Math.max(...peaks) < MEMORY ? "yes" : "**no**",
  ]);
}

/** Runs a command of polyvault, which must say that it dealt with every object. */
async function pass({ options }, store, { size, place }, [command, ...args], done, env) {
  const flags = profiling(options, `${command}-${store}-${size}`);
  const result = await watchedPolyvault([command, ...args, "--store", place.location], { flags, env });
  agree(`the objects of ${command}`, { "the file": size, polyvault: Number(done.exec(result.output)?.[1]) });
  return result;
}

/** Gives each size its `place`. Unless the import is to be measured, a store from an earlier run will do. */
export async function load(bench, pair) {
  const measured = bench.options.only.includes("import");
  const results = {};
  for (const [name, scale] of Object.entries(pair.scales)) {
    const fill = async (place) => {
      results[name] = await pass(bench, pair.store, { ...scale, place }, ["import", scale.file], /(\d+) stored/);
    };
    const again = measured || bench.options.fresh;
    scale.place = await bench.contenders.filled(pair.store, `growth-${scale.size}-${scale.copies}`, fill, again);
  }
  if (measured) reportPass(bench, pair, "import", results);
}

export async function migrateRow(bench, pair) {
  const results = {};
  for (const [name, scale] of Object.entries(pair.scales)) {
    forget(scale.place.key);
    results[name] = await pass(bench, pair.store, scale, ["migrate"], /upgraded (\d+) of/, { POLYVAULT_RULES: RULES });
    await scale.place.clear();
    await scale.place.settle();
  }
  reportPass(bench, pair, "migration", results);
}

/** From a server that does nothing else, so that the peak is the export's. */
export async function exportRow(bench, pair) {
  const results = {};
  for (const [scale, { place, size }] of Object.entries(pair.scales)) {
    const flags = profiling(bench.options, `export-${pair.store}-${size}`);
    const { http, route, peak, stop } = await servePolyvault(place.location, COLLECTION, { flags });
    // The first pass warms up and is checked. The second is timed.
    let lines = 0;
    await http.send(route("export"), (chunk) => {
      for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) lines++;
    });
    agree("the objects of the export", { "the file": size, polyvault: lines });
    results[scale] = { time: await timed(() => http.send(route("export"))), peak: peak() };
    await stop();
  }
  reportPass(bench, pair, "export", results);
}
