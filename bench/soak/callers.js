/** The soak's callers. Each sends one request, waits for its answer, rests, and goes on until the time is up. */
import { Agent, request } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { withQuery } from "../support/http.js";
import { Random } from "../support/random.js";

export const CENSUS = "Polytopes.Lattice.SmoothReflexive";
export const WRITTEN = "Soak.Written";
const POLYTOPE = "polytope::Polytope<Rational>";
/** No request may take longer than this: twice `query_time`. */
const SILENCE = 60_000;

/** Sends requests to one port of the loopback address, and counts their outcomes by the kind of caller. */
export class Traffic {
  #agent = new Agent({ keepAlive: true });
  outcomes = {};
  /** The first refusal for each kind of caller and status, with its request. */
  refusals = new Map();

  constructor(port) {
    this.port = port;
  }

  /** Resolves to the status, to "left" if the caller left after `leaveAfter` ms, or to the connection's error. */
  async send(kind, { path, method, body, token, leaveAfter }) {
    const outcome = await new Promise((resolve) => {
      const headers = {
        ...(body && { "content-type": "application/json" }),
        ...(token && { authorization: `Bearer ${token}` }),
      };
      const options = { host: "127.0.0.1", port: this.port, agent: this.#agent, headers };
      const sent = request({ ...options, method: method ?? (body ? "POST" : "GET"), path });
      const end = (result) => {
        clearTimeout(timer);
        resolve(result);
      };
      const timer = setTimeout(() => {
        end(leaveAfter ? "left" : "no answer");
        sent.destroy();
      }, leaveAfter ?? SILENCE);
      const fail = (error) => end(error.code ?? error.message);
      sent.on("response", (answer) => {
        const key = `${kind} ${answer.statusCode}`;
        if (answer.statusCode >= 400 && !this.refusals.has(key))
          answer.once("data", (text) => this.refusals.set(key, `${path}: ${text}`));
        answer
          .on("end", () => end(answer.statusCode))
          .on("error", fail)
          .resume();
      });
      sent.on("error", fail).end(body && JSON.stringify(body));
    });
    this.outcomes[kind] ??= {};
    this.outcomes[kind][outcome] = (this.outcomes[kind][outcome] ?? 0) + 1;
    return outcome;
  }
}

const rest = (path, parameters = {}) => withQuery(`/rest/current/${path}`, parameters);

const unwinding = [{ $unwind: "$VERTICES" }, { $unwind: "$FACETS" }];
const counting = [{ $skip: 1 }, { $count: "n" }];

/** One sorts unwound documents. The other holds the whole census. */
function heavyPipeline(random) {
  const pipeline = random.pick([
    [{ $sort: { N_VERTICES: -1 } }, { $limit: 1 + random.below(20) }, ...unwinding, { $sort: { FACETS: 1 } }],
    [{ $set: { FIRST: { $arrayElemAt: ["$VERTICES", 0] } } }, { $sort: { FIRST: 1 } }, ...unwinding],
  ]);
  return { path: rest(`aggregate/${CENSUS}`), body: { pipeline: [...pipeline, ...counting] } };
}

const heavyHull = (random) => ({
  path: rest("compute", { properties: "N_FACETS" }),
  body: {
    _type: POLYTOPE,
    POINTS: Array.from({ length: 300 }, () => [1, ...Array.from({ length: 9 }, () => random.below(1000))]),
  },
});

const rectangle = (a, b) => ({
  _type: POLYTOPE,
  POINTS: [
    [1, 0, 0],
    [1, a, 0],
    [1, 0, b],
    [1, a, b],
  ],
});

const lightRequests = [
  (random) => ({ path: rest(`count/${CENSUS}`, { query: { N_VERTICES: { $gt: random.below(40) } } }) }),
  (random) => ({ path: rest(`find/${CENSUS}`, { query: { N_FACETS: 4 + random.below(8) }, limit: 10 }) }),
  () => ({ path: rest(`cursor/${CENSUS}`, { page_size: 20, sort_by: { N_VERTICES: 1 } }) }),
  () => ({ path: rest(`stats/${CENSUS}/N_FACETS`) }),
  () => ({ path: "/graphql", body: { query: `{ count(collection: "${CENSUS}") }` } }),
  (random) => ({ path: rest("compute", { properties: "VOLUME" }), body: rectangle(1 + random.below(9), 2) }),
];

/** How many there are of each kind, the milliseconds that one rests on average, and its next request. */
export const kinds = {
  "look-up": [25, 100, ({ random, ids }) => ({ path: rest(`id/${CENSUS}/${random.pick(ids)}`) })],
  reader: [10, 500, ({ random }) => random.pick(lightRequests)(random)],
  writer: [5, 1000, nextWrite],
  pipeline: [4, 100, ({ random }) => heavyPipeline(random)],
  hull: [3, 100, ({ random }) => heavyHull(random)],
  leaver: [3, 100, nextAbandoned],
};

/** Inserts an object, or changes the last one. `expected` keeps the value that the store has acknowledged for each id. */
function nextWrite({ random, token, expected, own }) {
  const N = random.below(1e9);
  const inserts = own.last === undefined || random.below(2) === 0;
  const _id = inserts ? `w${own.number}-${own.count++}` : own.last;
  const acknowledge = () => {
    own.last = _id;
    expected.set(_id, N);
  };
  return inserts
    ? { path: rest(`insert/${WRITTEN}`), body: { _id, N, ...rectangle(2, 1 + random.below(9)) }, token, acknowledge }
    : { path: rest(`id/${WRITTEN}/${_id}`), method: "PATCH", body: { N }, token, acknowledge };
}

function nextAbandoned({ random }) {
  const request = random.pick([heavyPipeline, heavyHull, () => ({ path: rest(`export/${CENSUS}`) })])(random);
  return { ...request, leaveAfter: 50 + random.below(2000) };
}

/** Runs the callers of the named kinds for a time, or until `stop`. Resolves to the look-ups' times in ms. */
export async function runCallers(traffic, names, seconds, shared, stop) {
  const end = Date.now() + 1000 * seconds;
  const times = [];
  const caller = async (kind, number) => {
    const [, pause, next] = kinds[kind];
    const state = { ...shared, random: new Random(100 * names.indexOf(kind) + number), own: { number, count: 0 } };
    for (
      await sleep(state.random.below(2 * pause));
      Date.now() < end && !stop.aborted;
      await sleep(state.random.below(2 * pause))
    ) {
      const call = next(state);
      const started = performance.now();
      const outcome = await traffic.send(kind, call);
      if (kind === "look-up") times.push(performance.now() - started);
      if (outcome < 300) call.acknowledge?.();
    }
  };
  await Promise.all(
    names.flatMap((kind) => Array.from({ length: kinds[kind][0] }, (_, number) => caller(kind, number))),
  );
  return times;
}
