/** Builds the Fastify app. `listen.ts` opens and closes its port. */

import { randomUUID } from "node:crypto";
import compress from "@fastify/compress";
import cors from "@fastify/cors";
import rateLimit from "@fastify/rate-limit";
import swagger from "@fastify/swagger";
import swaggerUi from "@fastify/swagger-ui";
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from "fastify";
import { tooManyRequests } from "../collections/common/limits.ts";
import { Problem } from "../collections/common/problem.ts";
import type { Vault } from "../collections/vault.ts";
import { graphqlRoutes } from "./graphql/plugin.ts";
import { lingerOnRefusals } from "./linger.ts";
import type { DoorOptions } from "./listen.ts";
import { addMonitoring, MONITORING_PATHS } from "./monitoring.ts";
import { pages } from "./pages.ts";
import { answerClientError, MAX_HEADER_SIZE, problemOf, sendProblem, unknownRoute } from "./problems.ts";
import { COMPLETENESS_HEADER, NOTICE_HEADER, PROOF_HEADER } from "./rest/answers.ts";
import { openApiDocument } from "./rest/openapi.ts";
import { restRoutes } from "./rest/plugin.ts";
import { PREFIX } from "./rest/routes.ts";
import { withDottedName } from "./rest/spellings.ts";

export interface SeedingProgress {
  /** The estimated share of the work that is done, from 0 to 1. */
  fraction: number;
  objects: number;
  /** The collections that are not complete yet. */
  waiting: string[];
}

export interface AppOptions extends DoorOptions {
  /** The addresses of proxies whose X-Forwarded-For is believed, with commas between them. */
  trustProxy?: string;
  logger?: FastifyBaseLogger;
  /** The progress of the first seed. While there is one, the server answers although it is not ready, except at `/health`. */
  seeding?: () => SeedingProgress | undefined;
}

export async function buildApp(vault: Vault, options: AppOptions = {}): Promise<FastifyInstance> {
  const { clientTime = 60_000, isReady = () => true, seeding = () => undefined } = options;
  const app = Fastify({
    loggerInstance: options.logger,
    logController: new LogController({ disableRequestLogging: true }),
    genReqId: ({ headers }) =>
      /^[\w-]{1,64}$/.test(`${headers["x-request-id"] ?? ""}`) ? `${headers["x-request-id"]}` : randomUUID(),
    trustProxy: options.trustProxy || false,
    rewriteUrl: ({ method = "GET", url = "/" }) => withDottedName(method, url),
    bodyLimit: vault.limits.request_size,
    requestTimeout: clientTime,
    return503OnClosing: false,
    routerOptions: { ignoreTrailingSlash: true, maxParamLength: MAX_HEADER_SIZE },
    http: {
      maxHeaderSize: MAX_HEADER_SIZE,
      connectionsCheckingInterval: Math.min(clientTime, 5000),
      headersTimeout: clientTime,
      requestTimeout: clientTime,
    },
    clientErrorHandler: answerClientError,
    frameworkErrors: (error, request, reply) => sendProblem(reply, problemOf(error, request, vault.limits)),
  });
  app.setErrorHandler((error, request, reply) => sendProblem(reply, problemOf(error, request, vault.limits)));
  app.setNotFoundHandler((request, reply) => sendProblem(reply, unknownRoute(request)));

  lingerOnRefusals(app);

  // No cookie carries a right here, so any page may call the API.
  await app.register(cors, {
    methods: ["GET", "POST", "PUT", "PATCH", "DELETE"],
    exposedHeaders: [
      "etag",
      "retry-after",
      "content-disposition",
      "x-request-id",
      NOTICE_HEADER,
      COMPLETENESS_HEADER,
      PROOF_HEADER,
    ],
  });
  app.addHook("onRequest", (request, reply, done) => {
    reply.header("x-request-id", request.id).header("x-content-type-options", "nosniff");
    done(
      isReady() || request.url === "/live" || (seeding() && request.routeOptions.url !== "/health")
        ? undefined
        : new Problem("store_unavailable", "The server is starting or stopping. Try again."),
    );
  });
  if (options.rateLimit) {
    await app.register(rateLimit, {
      max: options.rateLimit,
      timeWindow: 60_000,
      allowList: (request) => MONITORING_PATHS.includes(request.url) || request.url === "/seeding",
      errorResponseBuilder: (_request, { max, after }) => tooManyRequests(max, after),
    });
  }
  await app.register(compress, {
    global: false,
    encodings: ["gzip"],
    customTypes: /^(text\/|application\/(json|x-ndjson))/,
    zlibOptions: { level: 3 },
  });
  addMonitoring(app, vault, options.accessLog ?? false);
  app.get("/seeding", async (_request, reply) => reply.header("cache-control", "no-store").send(seeding() ?? null));

  const openApi = openApiDocument();
  await app.register(swagger, { mode: "static", specification: { document: openApi as never } });
  await app.register(swaggerUi, {
    routePrefix: "/docs",
    theme: { title: "polyvault REST API" },
    uiConfig: { layout: "BaseLayout" },
  });
  app.get(`${PREFIX}/openapi.json`, async () => openApi);

  await app.register(restRoutes, { prefix: PREFIX, vault, clientTime });
  await app.register(graphqlRoutes, { vault });
  await app.register(pages);
  return app;
}
