/** The cost of single requests as a collection grows, and while the server is busy. */
import { PAGE } from "../census.js";
import { profiling, servePolyvault, warmUp } from "../contenders/polyvault.js";
import { COLLECTION, copyId } from "../documents.js";
import { duration, STORE_NAMES, verdict, whole } from "../report.js";
import { agree, alternate, inTurn, latencies, mapValues, median, percentile, timed } from "../support/measure.js";
import { Random } from "../support/random.js";

const CHECKED = 10;

function randomIds({ ids }, copies) {
  const random = new Random(9);
  return () => copyId(random.pick(ids), random.below(copies));
}

/** For each kind of request: its target, and for a server a source of questions with their paths and answers. */
const kinds = {
  id: {
    work: "a look-up by id",
    most: () => 1.5,
    questions: randomIds,
    path: (server, id) => server.byId(id),
    read: ({ _id }) => _id,
    expected: (_census, id) => id,
  },
  page: {
    work: `a filtered page of ${PAGE}`,
    most: () => 1.5,
    questions: (census) => inTurn(census.pageFilters()),
    path: (server, filter) => server.page(filter, PAGE),
    read: (documents) => documents.map(({ _id }) => _id),
    expected: (census, filter) =>
      census
        .matches(filter)
        .slice(0, PAGE)
        .map((position) => copyId(census.ids[position], 0)),
  },
  count: {
    work: "a count",
    most: (factor) => factor,
    questions: (census) => census.formQuestions(10),
    path: (server, { filter }) => server.route("count", { query: filter }),
    read: Number,
    expected: (census, { filter }, copies) => copies * census.matches(filter).length,
  },
};

export async function reads({ options }, { store, census, scales, compare }) {
  const servers = {};
  for (const [scale, { place, size }] of Object.entries(scales))
    servers[scale] = await servePolyvault(place.location, COLLECTION, {
      flags: profiling(options, `serve-${store}-${size}`),
    });
  for (const [name, kind] of Object.entries(kinds).filter(([name]) => options.only.includes(name))) {
    const measures = {};
    for (const [scale, server] of Object.entries(servers)) {
      const { copies } = scales[scale];
      const next = kind.questions(census, copies);
      if (name !== "id") await warmUp(server, () => kind.path(server, next()));
      for (const question of Array.from({ length: CHECKED }, next)) {
        const answer = kind.read(await server.http.json(kind.path(server, question)));
        agree(JSON.stringify(question), { "the file": kind.expected(census, question, copies), polyvault: answer });
      }
      measures[scale] = async () =>
        median(await latencies(options.seconds, () => server.http.send(kind.path(server, next()))));
    }
    compare(kind.work, await alternate(options, measures), duration, kind.most(options.factor));
  }
  for (const server of Object.values(servers)) await server.stop();
}

/** No index and no column answers a question about `$$ROOT`, so every object is read. */
const H_VECTOR = { $let: { vars: { object: "$$ROOT" }, in: "$$object.H_VECTOR" } };
const SLOW_FILTER = { $expr: { $gt: [{ $size: H_VECTOR }, { $add: ["$N_LOOPS", "$N_BASES"] }] } };

/** The cyclic 12-polytope on 50 points has 8 million facets. */
const SLOW_POLYTOPE = {
  _type: "polytope::Polytope<Rational>",
  POINTS: Array.from({ length: 50 }, (_, t) => Array.from({ length: 13 }, (_, k) => `${BigInt(t) ** BigInt(k)}`)),
};

/** Repeats a slow call for as long as `work` takes. A call that its time limit stops has done its job here. */
async function during(http, call, work) {
  let working = true;
  const times = [];
  const repeat = async () => {
    const unlessStopped = (error) => (error.message.includes("time_limit") ? undefined : Promise.reject(error));
    while (working) times.push(await timed(() => http.send(call).catch(unlessStopped)));
  };
  const finish = () => {
    working = false;
  };
  const [result] = await Promise.all([work().finally(finish), repeat()]);
  return { result, slow: median(times) };
}

export async function busy({ options, report }, { store, census, scales }) {
  // With these limits a slow call ends soon after its round, and does not reach into the next.
  const limit = `${Math.ceil(1000 * options.seconds)}`;
  const env = { POLYVAULT_QUERY_TIME: limit, POLYVAULT_COMPUTE_TIME: limit };
  for (const { place, copies, size } of Object.values(scales)) {
    const flags = profiling(options, `busy-${store}-${size}`);
    const { http, route, byId, stop } = await servePolyvault(place.location, COLLECTION, { env, flags });
    const next = randomIds(census, copies);
    const tail = async () => percentile(await latencies(options.seconds, () => http.send(byId(next()))), 0.99);
    const calls = {
      query: route("count", { query: SLOW_FILTER }),
      computation: { path: "/rest/current/compute?properties=N_FACETS", body: JSON.stringify(SLOW_POLYTOPE) },
    };
    const lengths = {};
    const measures = mapValues(calls, (call, name) => async () => {
      const { result, slow } = await during(http, call, tail);
      lengths[name] = slow;
      return result;
    });
    const tails = await alternate(options, { idle: tail, ...measures });
    const head = ["store", "objects", "while it runs", "idle", "busy", "ratio", "target", "met"];
    for (const name in calls) {
      report.row("The 99th percentile of look-ups by id", head, [
        ...[STORE_NAMES[store], whole(size), `a ${name} of ${duration(lengths[name])}, over and over`],
        ...[duration(tails.idle), duration(tails[name]), ...verdict(tails[name] / tails.idle, { most: 5 })],
      ]);
    }
    await stop();
  }
}
