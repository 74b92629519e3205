/** `npm run bench`. The tables go to standard output and progress to standard error. A missed target is no failure. */
import { Contenders } from "./contenders/contenders.js";
import { growthNames, runGrowth } from "./growth/growth.js";
import { readOptions } from "./options.js";
import { Report } from "./report.js";
import { cursor } from "./rows/cursor.js";
import { hilbert, hulls } from "./rows/frontier.js";
import { identify } from "./rows/identify.js";
import { matroid, polytope } from "./rows/properties.js";
import { questionsRow } from "./rows/questions.js";
import { id, page } from "./rows/reads.js";
import { research } from "./rows/research.js";
import { count, distinct, histogram } from "./rows/summaries.js";
import { exportRow, importRow } from "./rows/transfer.js";
import { MissingPeer, note, stopAll } from "./support/processes.js";

const rows = {
  ...{ id, page, count, distinct, histogram, cursor, identify, questions: questionsRow },
  ...{ export: exportRow, import: importRow, matroid, polytope, research, hulls, hilbert },
};

async function runComparison(bench) {
  for (const name of bench.options.only) {
    note(`Row ${name}`);
    try {
      await rows[name](bench);
    } catch (error) {
      if (!(error instanceof MissingPeer)) throw error;
      bench.report.missing(`The row ${name} was not measured: ${error.message}`);
    }
  }
}

const options = readOptions({ comparison: Object.keys(rows), growth: growthNames });
const report = new Report(options);
const contenders = new Contenders(options, report);
try {
  await (options.growth ? runGrowth : runComparison)({ options, report, contenders });
} catch (error) {
  note(error.stack);
  report.missing(`THE RUN FAILED, and later rows are missing: ${error.message.split("\n")[0]}`);
  process.exitCode = 1;
} finally {
  console.log(report.markdown());
  await stopAll();
}
// Connections to the servers that were just stopped would keep the process waiting.
process.exit();
