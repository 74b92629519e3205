/** `/graphql`. The route is our own, because mercurius's would round the large integers in variables and answers. */

import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import {
  type DocumentNode,
  type GraphQLSchema,
  getOperationAST,
  type OperationDefinitionNode,
  visit,
} from "graphql/index.js";
import mercurius from "mercurius";
import type { Action } from "../../collections/actions/action.ts";
import { limitExceeded } from "../../collections/common/limits.ts";
import { Problem } from "../../collections/common/problem.ts";
import { type ActionName, actions, contextFor } from "../../collections/service.ts";
import type { Vault } from "../../collections/vault.ts";
import { quote, stringifyJson } from "../../schema/json.ts";
import { objectTypes } from "../../schema/object-types.ts";
import { callerOf, holdMemoryUntilSent } from "../caller.ts";
import { sendBody, setCompletenessHeaders } from "../rest/answers.ts";
import { errorEntries } from "./errors.ts";
import { actionFields } from "./fields.ts";
import { checkLimits, parseWithinLimits, sizeOfVariableUses } from "./limits.ts";
import { readRequest } from "./request.ts";
import { plain } from "./scalars.ts";
import { schemaOf } from "./schema.ts";
import { Session } from "./session.ts";
import { shapesOf } from "./shapes.ts";

const shapes = shapesOf(objectTypes);
let built: GraphQLSchema | undefined;

export function graphqlSchema(): GraphQLSchema {
  built ??= schemaOf(shapes);
  return built;
}

function chosenOperation(document: DocumentNode, name: string | undefined): OperationDefinitionNode {
  const operation = getOperationAST(document, name);
  if (operation?.operation === "subscription") throw new Problem("invalid_query", "There are no subscriptions.");
  if (operation) return operation;
  const detail = name ? `has no operation ${quote(name)}` : "must have one operation, unless operationName picks one";
  throw new Problem("invalid_query", `The query ${detail}.`);
}

/** The action whose time limit applies to the whole request: a long one, if the query names any. */
function slowestAction(document: DocumentNode): ActionName {
  const named = new Set<string>();
  visit(document, { Field: ({ name }) => void named.add(name.value) });
  return actionFields.find(({ name, action }) => named.has(name) && (actions[action] as Action).long)?.action ?? "page";
}

/** `stringifyJson` writes a bigint only inside plain objects, and graphql-js makes its own without a prototype. */
function answerText(answer: object): string {
  try {
    return JSON.stringify(answer);
  } catch {
    return stringifyJson({ ...answer, data: plain(Reflect.get(answer, "data")) });
  }
}

function send(request: FastifyRequest, reply: FastifyReply, answer: object): FastifyReply {
  const text = answerText(answer);
  reply.header("cache-control", "no-store").type("application/json; charset=utf-8");
  return sendBody(request, reply, text);
}

export async function graphqlRoutes(app: FastifyInstance, { vault }: { vault: Vault }): Promise<void> {
  const { limits } = vault;
  const schema = graphqlSchema();
  await app.register(mercurius, {
    schema,
    routes: false,
    cache: false,
    errorFormatter: (response) => ({ statusCode: 200, response }),
  });
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", (_request, stream, done) => done(null, stream));

  // A request that fails before it runs is answered without `data`, and with the HTTP status of its first error.
  app.setErrorHandler((error: Error & { errors?: unknown[] }, request, reply) => {
    const isInvalid = Reflect.get(error, "code") === "MER_ERR_GQL_VALIDATION";
    const errors = errorEntries(isInvalid ? (error.errors ?? []) : [error], request, limits);
    const { status } = errors[0].extensions;
    if (status === 401) reply.header("www-authenticate", "Bearer");
    if (status === 413) reply.header("connection", "close");
    if (status === 503) reply.header("retry-after", "2");
    send(request, reply.code(reply.hasHeader("allow") ? 405 : status), { errors });
  });

  app.route({
    method: ["GET", "POST"],
    url: "/graphql",
    async handler(request, reply) {
      const caller = await callerOf(vault, request);
      const reading = contextFor(vault, caller, "page", () => request.socket.destroyed);
      holdMemoryUntilSent(reading, reply);
      const { query, variables, operationName, size } = await readRequest(request, reading);
      const document = parseWithinLimits(query);
      const operation = chosenOperation(document, operationName);
      if (operation.operation === "mutation" && request.method !== "POST") {
        reply.header("allow", "POST");
        throw new Problem("invalid_query", "A mutation must be sent with POST.");
      }
      if (operation.operation === "query" && size > limits.request_size)
        throw limitExceeded(limits, "request_size", "The body");
      if (sizeOfVariableUses(document, variables) > Math.max(size, limits.request_size))
        throw limitExceeded(limits, "request_size", "The query with its variables written out");
      checkLimits(schema, document, operation, variables);

      const context = contextFor(vault, caller, slowestAction(document), () => request.socket.destroyed);
      holdMemoryUntilSent(context, reply);
      const session = new Session(context, shapes);
      const { data, errors } = await app.graphql(query, { session }, variables, operationName);
      const { notices, completeness, readsCensus, proofs } = context.remarks;
      setCompletenessHeaders(reply, context.remarks);
      const extensions = {
        ...(notices.length > 0 && { notices }),
        ...(readsCensus && { completeness }),
        ...(proofs.length > 0 && { proof: proofs.join(" ") }),
      };
      return send(request, reply, {
        ...(errors && { errors: errorEntries(errors, request, limits) }),
        data,
        ...(Object.keys(extensions).length > 0 && { extensions }),
      });
    },
  });
}
