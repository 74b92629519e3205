/** Loads and starts each contender when a row first needs it, and keeps it for the rest of the run. */
import { createReadStream } from "node:fs";
import { dirname, join } from "node:path";
import { finished } from "node:stream/promises";
import { Census } from "../census.js";
import { COLLECTION, censusFile } from "../documents.js";
import { cachePath, emptyFolder, makeOnce } from "../support/cache.js";
import { agree } from "../support/measure.js";
import { note } from "../support/processes.js";
import { insertAll } from "./driver.js";
import { startDuckdb } from "./duckdb.js";
import { startMongod } from "./mongod.js";
import { polyvault, profiling, servePolyvault } from "./polyvault.js";
import { pinnedVersion } from "./python.js";
import { fillDatasette, serveDatasette, serveEve } from "./web-peers.js";

export class Contenders {
  #started = new Map();

  constructor(options, report) {
    this.options = options;
    this.report = report;
  }

  #once(name, make) {
    if (!this.#started.has(name)) this.#started.set(name, make());
    return this.#started.get(name);
  }

  #credit(...packages) {
    for (const name of packages) this.report.versions.set(name, pinnedVersion(name));
  }

  census() {
    return this.#once("census", async () => Census.read(await censusFile(this.options.size)));
  }

  mongod() {
    return this.#once("mongod", async () => {
      const mongod = await startMongod();
      this.report.versions.set("MongoDB", mongod.version);
      return mongod;
    });
  }

  /** A named place for a store of either kind. `location` is what `--store` takes. */
  async place(store, name) {
    if (store === "sqlite") {
      const location = cachePath("stores", name, "matroids.sqlite");
      return { location, key: location, clear: async () => emptyFolder(dirname(location)), settle: async () => {} };
    }
    const { client, uri, folder, settle } = await this.mongod();
    const database = client.db(name);
    return { location: uri(name), key: join(folder, name), database, clear: () => database.dropDatabase(), settle };
  }

  /** A place that `fill` has filled, in this run or an earlier one. */
  async filled(store, name, fill, again = this.options.fresh) {
    const place = await this.place(store, name);
    const load = async () => {
      note(`Loading ${name} on ${store}`);
      await place.clear();
      await fill(place);
      await place.settle();
    };
    await makeOnce(place.key, load, again);
    // A file from an earlier run may have left the system's cache, and a warm-up of random reads would not bring it back.
    if (store === "sqlite") await finished(createReadStream(place.location, { highWaterMark: 2 ** 20 }).resume());
    return place;
  }

  /** The location of a store that polyvault has filled from a file. */
  imported(store, name, file) {
    return this.#once(`${store} ${name}`, async () => {
      const { location } = await this.filled(store, name, (place) =>
        polyvault(["import", file, "--store", place.location]),
      );
      // A store from an earlier build may be due for new indexes, which a server would build during the measurements.
      await polyvault(["migrate", "--store", location]);
      return location;
    });
  }

  /** polyvault's servers, by store. */
  ours() {
    return this.#once("ours", async () => {
      const { file, size } = await this.census();
      const servers = {};
      for (const store of this.options.stores) {
        const location = await this.imported(store, `polyvault-${size}`, file);
        const server = await servePolyvault(location, COLLECTION, { flags: profiling(this.options, `serve-${store}`) });
        agree("the size", { [store]: await server.http.json(server.route("count")), "the file": size });
        servers[store] = server;
      }
      return servers;
    });
  }

  #plain() {
    return this.#once("plain", async () => {
      const { file, size, scalars } = await this.census();
      return this.filled("mongodb", `plain-${size}`, ({ database }) =>
        insertAll(database.collection("matroids"), file, scalars),
      );
    });
  }

  async driver() {
    return (await this.#plain()).database.collection("matroids");
  }

  duckdb(file) {
    this.#credit("duckdb");
    return this.#once(`duckdb ${file}`, () => startDuckdb(file));
  }

  /** The web service that stands beside polyvault on a store. */
  webPeer(store) {
    return this.#once(`peer ${store}`, async () => {
      if (store === "mongodb") {
        this.#credit("Eve", "gunicorn", "pymongo");
        return { name: "Eve", ...(await serveEve((await this.#plain()).location)) };
      }
      this.#credit("Datasette", "uvicorn");
      const census = await this.census();
      const place = await this.filled(store, `datasette-${census.size}`, ({ location }) =>
        fillDatasette(location, census),
      );
      return { name: "Datasette", ...(await serveDatasette(place.location)) };
    });
  }
}
