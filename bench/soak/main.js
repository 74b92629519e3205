/**
 * The soak: 50 mixed callers against a server with a heap of 512 MB. The server, its store and any MongoDB are the soak's
 * own, listen on the loopback address only, and are gone afterwards. The exit status is 1 if a promise is broken.
 */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { startMongod } from "../contenders/mongod.js";
import { polyvault, profiling, servePolyvault } from "../contenders/polyvault.js";
import { note, stopAll } from "../support/processes.js";
import { CENSUS, kinds, runCallers, Traffic, WRITTEN } from "./callers.js";

const USAGE = "Usage: npm run soak -- [--store sqlite|mongodb] [--seconds 1..3600] [--from BACKUP] [--profile]";
const ALLOWED_SLOWDOWN = 10;
/** Heavy callers may be refused for their own limits (400, 422) or for the server's (503). Others must be served. */
const isAcceptable = (kind, outcome) =>
  outcome < 300 || (["pipeline", "hull", "leaver"].includes(kind) && ["400", "422", "503", "left"].includes(outcome));

const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(share * (times.length - 1))];

/** `from` is a backup that holds the census, which is quicker to restore than to generate. */
async function makeStore(kind, folder, from) {
  const mongod = kind === "mongodb" ? await startMongod(folder) : undefined;
  await mongod?.client.close();
  const store = mongod ? mongod.uri("soak") : join(folder, "soak.sqlite");
  note(`Filling the store with ${CENSUS}.`);
  await polyvault([...(from ? ["restore", from] : ["seed", CENSUS]), "--store", store]);
  await polyvault(["migrate", "--store", store]);
  const { output } = await polyvault(["user", "add", "soak", "--admin", "--store", store]);
  return { store, token: output.trim().split("\n").at(-1) };
}

async function countLostWrites({ http }, expected) {
  if (expected.size === 0) return 0;
  const objects = await http.json({
    path: `/rest/current/find/${WRITTEN}`,
    body: '{"projection": {"N": 1}, "limit": 0}',
  });
  const stored = new Map(objects.map(({ _id, N }) => [_id, N]));
  return [...expected].filter(([id, N]) => stored.get(id) !== N).length;
}

async function soak({ store: kind, seconds, from, profile }, folder) {
  const { store, token } = await makeStore(kind, folder, from);
  const flags = ["--max-old-space-size=512", ...profiling({ profile }, `soak-${kind}`)];
  const server = await servePolyvault(store, CENSUS, { flags });
  const crashed = new AbortController();
  server.ended.then(() => crashed.abort());
  const shared = { token, expected: new Map(), ids: await server.http.json(server.route("ids", { limit: 0 })) };
  const run = (traffic, names, time) => runCallers(traffic, names, time, shared, crashed.signal);

  note("Measuring look-ups on the idle server.");
  await run(new Traffic(server.http.port), ["look-up"], Math.min(10, seconds / 6));
  const idle = await run(new Traffic(server.http.port), ["look-up"], Math.min(60, seconds / 3));
  note(`Soaking for ${seconds} s.`);
  const traffic = new Traffic(server.http.port);
  const loaded = await run(traffic, Object.keys(kinds), seconds);

  console.table(traffic.outcomes);
  if (crashed.signal.aborted) return [`The server ended with ${await server.ended}:\n${server.log()}`];
  const summary = (times) =>
    Object.fromEntries([50, 90, 99].map((p) => [`p${p} ms`, +percentile(times, p / 100).toFixed(2)]));
  console.table({ idle: summary(idle), soaked: summary(loaded) });
  const slowdown = percentile(loaded, 0.99) / percentile(idle, 0.99);
  const lost = await countLostWrites(server, shared.expected);
  console.log(`99th percentile of look-ups: ${slowdown.toFixed(1)} times the idle one.`);
  console.log(`Objects written: ${shared.expected.size}, of which lost: ${lost}.`);
  if (process.platform === "linux")
    console.log(`Peak memory with all threads: ${Math.round(server.peak() / 2 ** 20)} MB.`);
  const wrong = Object.entries(traffic.outcomes).flatMap(([caller, outcomes]) =>
    Object.entries(outcomes)
      .filter(([outcome]) => !isAcceptable(caller, outcome))
      .map(
        ([outcome, count]) =>
          `${count} requests of a ${caller} ended with ${outcome}. ${traffic.refusals.get(`${caller} ${outcome}`) ?? ""}`,
      ),
  );
  if (wrong.length > 0) note(server.log());
  return [
    ...wrong,
    ...(lost > 0 || shared.expected.size === 0 ? ["Writes were lost, or none was acknowledged."] : []),
    ...(slowdown <= ALLOWED_SLOWDOWN ? [] : [`Look-ups were more than ${ALLOWED_SLOWDOWN} times slower.`]),
  ];
}

const text = (fallback) => ({ type: "string", ...(fallback && { default: fallback }) });
const { values } = parseArgs({
  options: { store: text("sqlite"), seconds: text("600"), from: text(), profile: { type: "boolean" } },
});
const seconds = Number(values.seconds);
if (!["sqlite", "mongodb"].includes(values.store) || !(seconds >= 1 && seconds <= 3600)) {
  note(USAGE);
  process.exit(2);
}
const folder = mkdtempSync(join(tmpdir(), "polyvault-soak-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
const failures = await soak({ ...values, seconds }, folder).finally(stopAll);
console.log(failures.length > 0 ? `FAILED\n${failures.join("\n")}` : "PASSED");
process.exit(failures.length > 0 ? 1 : 0);
