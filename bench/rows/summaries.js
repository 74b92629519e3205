/** Counts, distinct values and histograms under new filters, beside the plain driver. */
import { warmUp } from "../contenders/polyvault.js";
import { duration, STORE_NAMES } from "../report.js";
import { agree, alternate, latencies, mapValues, timed } from "../support/measure.js";

/** Filters differ widely in cost, so a round is the same few for everyone, and not a length of time. */
const QUESTIONS_A_ROUND = 20;

async function compareSummaries({ options, report, contenders }, kind) {
  const census = await contenders.census();
  const [servers, collection] = [await contenders.ours(), await contenders.driver()];
  const next = census.formQuestions(kind.seed);
  for (const server of Object.values(servers)) await warmUp(server, () => kind.path(server.route, next()));
  const askers = {
    driver: { ask: (question) => kind.driver(collection, question), read: kind.fromDriver },
    ...mapValues(servers, ({ http, route }) => ({
      ask: (question) => http.bytes(kind.path(route, question)),
      read: (bytes) => kind.fromOurs(JSON.parse(bytes)),
    })),
  };
  const rounds = Array.from({ length: options.rounds }, () => Array.from({ length: QUESTIONS_A_ROUND }, next));
  const expected = new Map(rounds.flat().map((question) => [question, kind.expected(census, question)]));
  const measures = mapValues(askers, ({ ask, read }, name) => async (round) => {
    if (round === 0) return latencies(options.seconds, () => ask(next()));
    const [questions, answers] = [rounds[round - 1], []];
    const time = await timed(async () => {
      for (const question of questions) answers.push(await ask(question));
    });
    for (const [i, question] of questions.entries())
      agree(JSON.stringify(question), { "the file": expected.get(question), [name]: read(answers[i]) });
    return time / questions.length;
  });
  const times = await alternate(options, measures);
  for (const store in servers) {
    report.compare({
      work: `${kind.work}, on ${STORE_NAMES[store]}`,
      ours: duration(times[store]),
      peer: "the driver",
      theirs: duration(times.driver),
      ratio: times.driver / times[store],
      target: { least: 20 },
    });
  }
}

export const count = (bench) =>
  compareSummaries(bench, {
    work: "a count",
    seed: 3,
    path: (route, { filter }) => route("count", { query: filter }),
    driver: (collection, { filter }) => collection.countDocuments(filter),
    fromOurs: Number,
    fromDriver: Number,
    expected: (census, { filter }) => census.matches(filter).length,
  });

const ascending = (values) => values.toSorted((a, b) => a - b);

export const distinct = (bench) =>
  compareSummaries(bench, {
    work: "distinct values",
    seed: 4,
    path: (route, { filter, property }) => route("distinct", { query: filter }, `/${property}`),
    driver: (collection, { filter, property }) => collection.distinct(property, filter),
    fromOurs: (values) => values,
    fromDriver: ascending,
    expected: (census, { filter, property }) => census.histogram(filter, property).map(([value]) => value),
  });

export const histogram = (bench) =>
  compareSummaries(bench, {
    work: "a histogram",
    seed: 5,
    path: (route, { filter, property }) => route("stats", { query: filter }, `/${property}`),
    driver: (collection, { filter, property }) =>
      collection
        .aggregate([{ $match: filter }, { $group: { _id: `$${property}`, count: { $sum: 1 } } }, { $sort: { _id: 1 } }])
        .toArray(),
    fromOurs: ({ histogram }) => histogram.map(({ value, count }) => [value, count]),
    fromDriver: (groups) => groups.map(({ _id, count }) => [_id, count]),
    expected: (census, { filter, property }) => census.histogram(filter, property),
  });
