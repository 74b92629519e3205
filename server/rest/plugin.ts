import type { FastifyInstance, FastifyRequest } from "fastify";
import type { Caller } from "../../collections/access/rights.ts";
import type { Action } from "../../collections/actions/action.ts";
import { NotModified } from "../../collections/common/context.ts";
import { actions, authorise, call, contextFor } from "../../collections/service.ts";
import type { Vault } from "../../collections/vault.ts";
import { callerOf, holdMemoryUntilSent } from "../caller.ts";
import { sendResult, setCacheHeaders } from "./answers.ts";
import { argumentsOf, bodyLimitOf } from "./arguments.ts";
import { allRoutes } from "./routes.ts";

export async function restRoutes(
  app: FastifyInstance,
  { vault, clientTime }: { vault: Vault; clientTime: number },
): Promise<void> {
  const callers = new WeakMap<FastifyRequest, Caller>();
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer" }, (_request, body, done) => done(null, body));

  for (const route of allRoutes) {
    const { action, method } = route;
    app.route({
      method,
      url: route.path.replace(/\{(\w+)\}/g, ":$1"),
      bodyLimit: vault.limits[bodyLimitOf(route)],
      config: { bodyLimit: bodyLimitOf(route) },
      // A caller without the right is turned away before the body is read.
      async preParsing(request) {
        const caller = await callerOf(vault, request);
        authorise(caller, action);
        callers.set(request, caller);
      },
      async handler(request, reply) {
        const context = contextFor(vault, callers.get(request) as Caller, action, () => request.socket.destroyed);
        holdMemoryUntilSent(context, reply);
        if (method === "GET")
          context.knownEtags = request.headers["if-none-match"]
            ?.split(",")
            .map((tag) => tag.trim().replace(/^(W\/)?"|"$/g, ""));
        try {
          const result = await call(context, action, await argumentsOf(request, route, context));
          setCacheHeaders(reply, context);
          return sendResult(request, reply, actions[action] as Action, result, clientTime);
        } catch (error) {
          if (!(error instanceof NotModified)) context.remarks.etag = undefined;
          setCacheHeaders(reply, context);
          if (error instanceof NotModified) return reply.code(304).send();
          throw error;
        }
      },
    });
  }
}
