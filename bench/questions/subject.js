/** A server on a collection that nobody has asked anything yet, whose answers are checked against DuckDB's. */
import { cpSync, rmSync } from "node:fs";
import { basename, join } from "node:path";
import { startMongod } from "../contenders/mongod.js";
import { polyvault, profiling, servePolyvault } from "../contenders/polyvault.js";
import { COLLECTION } from "../documents.js";
import { cachePath, emptyFolder, makeOnce } from "../support/cache.js";
import { agree, median } from "../support/measure.js";
import { note } from "../support/processes.js";

const ASKS_A_ROUND = 5;

/** The median time of `ask(n)` for the constants of one round, which no other round has. */
export async function timeOfRound(round, ask) {
  const times = [];
  for (let i = 1; i <= ASKS_A_ROUND; i++) times.push(await ask(round * ASKS_A_ROUND + i));
  return median(times);
}

/** Constants that none of the `rounds` has had. */
export const constantAfter = ({ rounds }) => (rounds + 1) * ASKS_A_ROUND + 1;

/** A store that lies wholly in one folder. */
async function openFolder({ report }, store, folder) {
  if (store === "sqlite") return { location: join(folder, "matroids.sqlite"), close: async () => {} };
  const { uri, version, stop } = await startMongod(folder);
  report.versions.set("MongoDB", version);
  return { location: uri("matroids"), close: stop };
}

/** A question may leave derived data in its store. So the file is imported once, and each run gets a copy of that store. */
async function unaskedStore(bench, store, file) {
  const name = `${basename(file, ".ndjson")}-${store}`;
  const load = async (folder) => {
    note(`Loading ${name}`);
    const { location, close } = await openFolder(bench, store, emptyFolder(folder));
    await polyvault(["import", file, "--store", location]);
    await close();
  };
  const original = await makeOnce(cachePath("stores", name), load, bench.options.fresh);
  const copy = emptyFolder(`${original}-copy`);
  cpSync(original, copy, { recursive: true });
  const { location, close } = await openFolder(bench, store, copy);
  // A store from an earlier build may be due for new indexes, which a server would build during the measurements.
  await polyvault(["migrate", "--store", location]);
  return { location, name, remove: () => close().then(() => rmSync(copy, { recursive: true })) };
}

export class Subject {
  #store;
  #duckdb;
  #flags;

  /** `duckdb` holds the same file, and `flags` are Node's. */
  static async start(bench, store, { file, duckdb, flags = [] }) {
    const subject = new Subject();
    subject.#store = await unaskedStore(bench, store, file);
    subject.#duckdb = duckdb;
    subject.#flags = [...flags, ...profiling(bench.options, subject.#store.name)];
    await subject.restart();
    return subject;
  }

  async restart() {
    await this.server?.stop();
    this.server = await servePolyvault(this.#store.location, COLLECTION, { flags: this.#flags });
  }

  async stop() {
    await this.server.stop();
    await this.#store.remove();
  }

  /** Resolves to the `answer` and the `time`. A request that runs out of time is sent again while it makes progress. */
  async call(action, parameters) {
    const path = this.server.route(action, parameters);
    const started = performance.now();
    for (const reached = new Set(); ; ) {
      try {
        const answer = await this.server.http.json(path);
        return { answer, time: performance.now() - started };
      } catch (error) {
        const progress = error.status === 422 ? JSON.parse(error.body).progress : undefined;
        if (!progress || reached.has(progress.done)) throw error;
        reached.add(progress.done);
      }
    }
  }

  /** The time of one of the `questions`. */
  async ask({ work, ours, rows, sql }, n) {
    const { answer, time } = await this.call(...ours(n));
    const expected = (await this.#duckdb.query(sql(n))).rows;
    agree(`${work}, with n = ${n}`, { DuckDB: expected, [this.#store.name]: rows(answer) });
    return time;
  }

  /** Gives one object a new description, from another process. */
  async edit(description) {
    const [id] = (await this.call("ids", { limit: 1 })).answer;
    const parameters = JSON.stringify({ collection: COLLECTION, id, patch: { description } });
    await polyvault(["call", "patch", parameters, "--store", this.#store.location]);
  }
}
