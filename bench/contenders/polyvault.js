/** The built product, always in a process of its own. */
import { join } from "node:path";
import { cachePath, emptyFolder, ROOT } from "../support/cache.js";
import { cpuTime, metered } from "../support/cpu.js";
import { Http, withQuery } from "../support/http.js";
import { freePort, peakMemory, run, start, waitFor } from "../support/processes.js";

const CLI = [join(ROOT, "dist/cli/main.js"), "--no-config"];
const SETTINGS = { POLYVAULT_RATE_LIMIT: "0", POLYVAULT_ACCESS_LOG: "false" };

/** Node's flags for `--profile`. Each thread writes a file into the folder of that name when it ends. */
export function profiling({ profile }, name) {
  return profile ? ["--cpu-prof", `--cpu-prof-dir=${cachePath("profiles", name)}`] : [];
}

export function polyvault(args, { flags = [], env } = {}) {
  return run(process.execPath, [...flags, ...CLI, ...args], { env });
}

/** Runs a command, and adds its peak of resident memory in bytes to the result. */
export async function watchedPolyvault(args, { flags = [], env } = {}) {
  const watcher = new URL("../support/peak-memory.js", import.meta.url).href;
  const result = await polyvault(args, { flags: [...flags, "--import", watcher], env });
  return { ...result, peak: 1024 * Number(/VmHWM:\s*(\d+)/.exec(result.errors)[1]) };
}

export async function servePolyvault(store, collection, { flags = [], env } = {}) {
  const port = await freePort();
  const args = [...flags, ...CLI, "serve", "--store", store, "--host", "127.0.0.1", "--port", port];
  const child = start(process.execPath, args, { env: { ...SETTINGS, ...env } });
  const http = new Http(port);
  await waitFor(child, () => http.json("/health"));
  const route = (name, parameters = {}, rest = "") =>
    withQuery(`/rest/current/${name}/${collection}${rest}`, parameters);
  return {
    http,
    route,
    byId: (id) => `/rest/current/id/${collection}/${id}`,
    page: (query, limit) => route("find", { query, limit }),
    documents: (answer) => [answer].flat(),
    peak: () => peakMemory(child.pid),
    cpu: () => cpuTime(child.pid),
    ended: child.ended,
    log: () => child.errors,
    stop: child.stop,
  };
}

/** A server on an empty store. `compute` times one `POST /compute` up to the last byte of the answer. */
export async function serveComputations(options, name) {
  const store = join(emptyFolder(cachePath("stores", "empty")), "store.sqlite");
  const env = { POLYVAULT_COMPUTE_TIME: `${Math.ceil(1000 * options.timeOut)}` };
  const { http, cpu, stop } = await servePolyvault(store, "", { flags: profiling(options, name), env });
  const compute = async (objects, properties) => {
    const call = {
      path: withQuery("/rest/current/compute", { properties: `${properties}` }),
      body: JSON.stringify(objects),
    };
    const { result, ...times } = await metered(cpu, () => http.bytes(call));
    return { ...times, answer: JSON.parse(result) };
  };
  return { compute, stop };
}

const WARMING_CALLS = 40;

/** The first question about a property is slow, since it builds what later ones read. These cover all that a row asks. */
export async function warmUp({ http }, nextCall) {
  // /metrics makes a server watch its event loop from then on, which an operator's server does too.
  await http.send("/metrics");
  for (let i = 0; i < WARMING_CALLS; i++) await http.send(nextCall());
}
