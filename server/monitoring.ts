/** What an operator watches: health, metrics and the access log. None of it names a collection's content. */
import type { FastifyInstance } from "fastify";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { VERSION } from "../collections/common/version.ts";
import type { Vault } from "../collections/vault.ts";

export const MONITORING_PATHS = ["/health", "/live", "/metrics"];

export function addMonitoring(app: FastifyInstance, vault: Vault, accessLog: boolean): void {
  const registry = new Registry();
  const registers = [registry];
  const requests = new Counter({
    name: "polyvault_requests_total",
    help: "Answered requests.",
    labelNames: ["method", "route", "status"],
    registers,
  });
  const durations = new Histogram({
    name: "polyvault_request_duration_seconds",
    help: "Time to answer.",
    labelNames: ["route"],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60],
    registers,
  });
  const cacheSize = new Gauge({ name: "polyvault_key_cache_bytes", help: "Memory held by columns.", registers });
  const cacheHits = new Counter({
    name: "polyvault_key_cache_hits_total",
    help: "Filters that the search keys in memory have answered.",
    registers,
  });
  const memoryHeld = new Gauge({
    name: "polyvault_memory_held_bytes",
    help: "What requests hold of the memory budget.",
    registers,
  });
  const tasks = new Gauge({
    name: "polyvault_worker_tasks",
    help: "Tasks for the worker threads.",
    labelNames: ["state"],
    registers,
  });
  let watchingProcess = false;

  app.addHook("onResponse", (request, reply, done) => {
    const { method, routeOptions } = request;
    const route = routeOptions.url ?? "unknown";
    requests.inc({ method, route, status: reply.statusCode });
    durations.observe({ route }, reply.elapsedTime / 1000);
    // Log the route instead of the URL, in which a user may have put a token.
    if (accessLog)
      request.log.info(
        { method, route, status: reply.statusCode, ms: Math.round(reply.elapsedTime * 10) / 10, ip: request.ip },
        "request",
      );
    done();
  });

  app.get("/live", async () => ({ status: "live" }));
  app.get("/health", async () => {
    await vault.store.record("section", "health");
    return { status: "ready", version: VERSION };
  });
  app.get("/metrics", async (_request, reply) => {
    // Watching the event loop has a cost, so it starts when somebody first asks.
    if (!watchingProcess) collectDefaultMetrics({ register: registry });
    watchingProcess = true;
    cacheSize.set(vault.shelf.bytes);
    memoryHeld.set(vault.memory.total);
    for (const [state, count] of Object.entries(vault.workers.pool.load)) tasks.set({ state }, count);
    cacheHits.reset();
    cacheHits.inc(vault.shelf.hits);
    return reply.type(registry.contentType).send(await registry.metrics());
  });
}
