/** The questions that no index answers, as a collection grows and the heap does not. */
import { copiesFile, rankFourFile } from "../documents.js";
import { questions } from "../questions/questions.js";
import { Subject, timeOfRound } from "../questions/subject.js";
import { duration, megabytes } from "../report.js";
import { alternate, mapValues } from "../support/measure.js";
import { growthTable } from "./table.js";

const HEAP = 512;

export async function questionsGrowth(bench, store) {
  const { options, report, contenders } = bench;
  const { file, size } = await rankFourFile(options.size);
  const { row, compare } = growthTable(report, "Growth of questions", store, [size, options.factor * size]);
  const files = { small: file, large: await copiesFile(file, options.factor) };
  const [subjects, first] = [{}, {}];
  for (const [scale, file] of Object.entries(files)) {
    const flags = [`--max-old-space-size=${HEAP}`];
    subjects[scale] = await Subject.start(bench, store, { file, duckdb: await contenders.duckdb(file), flags });
    first[scale] = await subjects[scale].ask(questions[0], 0);
  }
  compare("the first question of all", first, duration, options.factor);
  for (const question of questions) {
    const measures = mapValues(subjects, (subject) => (round) => timeOfRound(round, (n) => subject.ask(question, n)));
    compare(question.work, await alternate(options, measures), duration, options.factor);
  }
  const peaks = Object.values(subjects).map(({ server }) => megabytes(server.peak()));
  row(`peak memory with a heap of ${HEAP} MB`, [...peaks, "", "", ""]);
  for (const subject of Object.values(subjects)) await subject.stop();
}
