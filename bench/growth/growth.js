/** `--growth`: polyvault beside itself, on the census and on a multiple of it. */
import { SEARCHED } from "../census.js";
import { copiesFile, trimmedFile } from "../documents.js";
import { note } from "../support/processes.js";
import { bytes } from "./bytes.js";
import { exportRow, load, migrateRow } from "./passes.js";
import { questionsGrowth } from "./questions.js";
import { busy, reads } from "./requests.js";
import { growthTable } from "./table.js";

const ON_THE_PAIR = ["import", "id", "page", "count", "export", "busy", "migrate"];
export const growthNames = [...ON_THE_PAIR, "bytes", "questions"];

/** With all the properties of the census, importing and migrating millions of objects on both stores takes hours. */
const PROPERTIES = ["N_ELEMENTS", "REVLEX_BASIS_ENCODING", "H_VECTOR", ...SEARCHED];

/** The two collections on one store, and the table in which they are compared. */
async function pairOn(store, { options, report, contenders }) {
  const census = await contenders.census();
  report.remark(
    `The objects have ${PROPERTIES.length} properties. The larger collection holds copies of the smaller one's under new ids.`,
  );
  const trimmed = await trimmedFile(census.file, PROPERTIES);
  const scale = async (copies) => ({ copies, file: await copiesFile(trimmed, copies), size: copies * census.size });
  const scales = { small: await scale(1), large: await scale(options.factor) };
  const sizes = [scales.small.size, scales.large.size];
  return { store, census, scales, ...growthTable(report, "Growth", store, sizes) };
}

export async function runGrowth(bench) {
  const { only, stores } = bench.options;
  // A migration changes the objects, so it comes last.
  const steps = [
    [["id", "page", "count"], reads],
    [["export"], exportRow],
    [["busy"], busy],
    [["migrate"], migrateRow],
  ];
  for (const store of only.some((name) => ON_THE_PAIR.includes(name)) ? stores : []) {
    const pair = await pairOn(store, bench);
    await load(bench, pair);
    for (const [names, step] of steps.filter(([names]) => names.some((name) => only.includes(name)))) {
      note(`Growth of ${names.filter((name) => only.includes(name)).join(", ")} on ${store}`);
      await step(bench, pair);
    }
  }
  if (only.includes("bytes") && stores.includes("mongodb")) await bytes(bench);
  for (const store of only.includes("questions") ? stores : []) await questionsGrowth(bench, store);
}
