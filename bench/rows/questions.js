/** Questions that no index answers, about the matroids of rank 4 on 9 elements: beside DuckDB, and for the first time. */
import { warmUp } from "../contenders/polyvault.js";
import { rankFourFile } from "../documents.js";
import { questions } from "../questions/questions.js";
import { constantAfter, Subject, timeOfRound } from "../questions/subject.js";
import { duration, figure, STORE_NAMES, verdict, whole } from "../report.js";
import { agree, alternate, geometricMean, mapValues, timed } from "../support/measure.js";

const TARGETS = { sqlite: 0.25, mongodb: 0.15 };
const U_2_5 = { N_ELEMENTS: 5, RANK: 2, NON_BASES: [] };

/** A row that compares polyvault with itself. Without `most`, it has no target. */
function reportFirst({ report }, store, { work, time, beside, other, most }) {
  const head = ["work", "its time", "beside", "its time", "ratio", "target", "met"];
  const judged = most === undefined ? [figure(time / other), "", ""] : verdict(time / other, { most });
  const cells = [`${work}, on ${STORE_NAMES[store]}`, duration(time), beside, duration(other), ...judged];
  report.row("Questions for the first time", head, cells);
}

/** Each of the two is the first request of a server, after an export has brought the store into memory. */
async function firstOfAll(bench, store, subject) {
  const exportAll = () => subject.server.http.send(subject.server.route("export"));
  await exportAll();
  await subject.restart();
  const other = await timed(exportAll);
  await subject.restart();
  const time = await subject.ask(questions[0], 0);
  reportFirst(bench, store, { work: "the first question of all", time, beside: "an export", other, most: 1 });
}

/** Resolves to the times of the question, by store, and DuckDB's. */
async function besideDuckdb({ options, report }, subjects, duckdb, question) {
  for (const subject of Object.values(subjects)) {
    await subject.ask(question, 0);
    // Constants that no measurement has.
    let n = constantAfter(options) + 2;
    await warmUp(subject.server, () => subject.server.route(...question.ours(n++)));
  }
  const times = await alternate(options, {
    duckdb: (round) => timeOfRound(round, async (n) => (await duckdb.query(question.sql(n))).time),
    ...mapValues(subjects, (subject) => (round) => timeOfRound(round, (n) => subject.ask(question, n))),
  });
  for (const store in subjects) {
    report.compare({
      work: `${question.work}, on ${STORE_NAMES[store]}`,
      ours: duration(times[store]),
      peer: "DuckDB",
      theirs: duration(times.duckdb),
      ratio: times.duckdb / times[store],
      target: { least: TARGETS[store] },
    });
  }
  return times;
}

async function afterChanges(bench, store, subject, question, warm) {
  const changes = { "a restart": () => subject.restart(), "an edit": () => subject.edit(question.work) };
  let n = constantAfter(bench.options);
  for (const [name, change] of Object.entries(changes)) {
    await change();
    const time = await subject.ask(question, n++);
    reportFirst(bench, store, { work: `${question.work}, after ${name}`, time, beside: "warm", other: warm, most: 20 });
  }
}

/** No object stores N_COLOOPS, but each stores the same number as DUAL.N_LOOPS. */
async function onDemand(bench, store, subject) {
  const stored = () => subject.call("count", { query: { "DUAL.N_LOOPS": 1 } });
  const { other } = await alternate(bench.options, { other: async () => (await stored()).time });
  const expected = (await stored()).answer;
  for (const turn of ["first", "second"]) {
    const { answer, time } = await subject.call("count", { query: { N_COLOOPS: 1 } });
    agree("how many have one coloop", { "DUAL.N_LOOPS": expected, N_COLOOPS: answer });
    const work = `how many have N_COLOOPS 1, the ${turn} time`;
    reportFirst(bench, store, { work, time, beside: "a stored property", other });
  }
}

/** Resolves to the number of matroids with the minor. */
async function minor(bench, store, subject) {
  const ask = () => subject.call("count", { query: { $hasMinor: U_2_5 } });
  const [first, second] = [await ask(), await ask()];
  agree("the minor U(2,5)", { "the first answer": first.answer, "the second": second.answer });
  const work = "how many have the minor U(2,5), the second time";
  reportFirst(bench, store, { work, time: second.time, beside: "the first time", other: first.time });
  return first.answer;
}

export async function questionsRow(bench) {
  const { options, report, contenders } = bench;
  const { file, size } = await rankFourFile(options.size);
  const duckdb = await contenders.duckdb(file);
  report.remark(`The questions are about ${whole(size)} matroids of rank 4 on 9 elements.`);
  const subjects = {};
  for (const store of options.stores) {
    subjects[store] = await Subject.start(bench, store, { file, duckdb });
    await firstOfAll(bench, store, subjects[store]);
  }
  const times = [];
  for (const question of questions) times.push(await besideDuckdb(bench, subjects, duckdb, question));
  if (subjects.sqlite) {
    const [mean, target, met] = verdict(geometricMean(times.map(({ duckdb, sqlite }) => duckdb / sqlite)), {
      least: 1,
    });
    report.remark(`On SQLite the geometric mean of the ratios to DuckDB is ${mean}; target ${target}; met: ${met}.`);
  }
  const withMinor = {};
  for (const [store, subject] of Object.entries(subjects)) {
    await onDemand(bench, store, subject);
    withMinor[store] = await minor(bench, store, subject);
    for (const [i, question] of questions.entries())
      await afterChanges(bench, store, subject, question, times[i][store]);
    await subject.stop();
  }
  agree("the minor U(2,5)", withMinor);
}
