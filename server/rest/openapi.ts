/** The OpenAPI description, derived from the routes and from their actions' parameters and results. */

import { z } from "zod";
import type { Action } from "../../collections/actions/action.ts";
import { problemKinds } from "../../collections/common/problem.ts";
import { VERSION } from "../../collections/common/version.ts";
import { type ActionName, actionGroups, actions } from "../../collections/service.ts";
import { ReadProgress } from "../../contract/progress.ts";
import { PREFIX } from "../../contract/routes.ts";
import { open, string } from "../../contract/values.ts";
import type { JsonObject } from "../../schema/json.ts";
import { allRoutes, type Route } from "./routes.ts";

const Problem = open("Problem", "An error, as RFC 9457 describes it.", {
  status: z.int(),
  title: string,
  detail: string.describe("The cause, and the likely fix."),
  code: z.enum(Object.keys(problemKinds)),
  progress: ReadProgress.optional(),
});

/** Converts a zod schema. The named schemas in it are added to `components`, and referred to there. */
function jsonSchemaOf(schema: z.ZodType, components: JsonObject): JsonObject {
  const converted = z.toJSONSchema(z.object({ schema }), {
    target: "openapi-3.0",
    io: "input",
    unrepresentable: "any",
    override({ jsonSchema }) {
      if (jsonSchema.graphql === "Rational") jsonSchema.format = "rational";
      delete jsonSchema.graphql;
      // In OpenAPI 3.0, `nullable` counts only beside a `type`, which a reference or a union lacks.
      if (jsonSchema.nullable && jsonSchema.allOf) {
        jsonSchema.anyOf = [...jsonSchema.allOf, { type: "string", nullable: true, enum: [null] }];
        jsonSchema.allOf = jsonSchema.nullable = undefined;
      }
      if (jsonSchema.maximum === Number.MAX_SAFE_INTEGER) delete jsonSchema.maximum;
      if (jsonSchema.minimum === Number.MIN_SAFE_INTEGER) delete jsonSchema.minimum;
    },
  });
  const moved = JSON.stringify(converted).replaceAll("#/definitions/", "#/components/schemas/");
  const { definitions, properties } = JSON.parse(moved);
  Object.assign(components, definitions);
  return properties.schema;
}

function successes(name: ActionName, components: JsonObject): JsonObject {
  const { result } = actions[name] as Action;
  const content = result.meta()?.mediaTypes?.map((type) => [type, { schema: { type: "string" } }]) ?? [
    ["application/json", { schema: jsonSchemaOf(result, components) }],
  ];
  const description = "The result. The header Polyvault-Notice lists anything that qualifies it.";
  const other = (actions[name] as Action).status;
  const statuses = !other ? [200] : other.when ? [200, other.code] : [other.code];
  return Object.fromEntries(statuses.map((status) => [status, { description, content: Object.fromEntries(content) }]));
}

function operation({ action: name, method, path, body }: Route, index: number, components: JsonObject): JsonObject {
  const { help, parameters, access } = actions[name] as Action;
  const inPath = (key: string): boolean => path.includes(`{${key}}`);
  const inBody = (key: string): boolean =>
    !inPath(key) && key !== "if_match" && body === undefined && method !== "GET" && method !== "DELETE";
  const entries = Object.entries(parameters).map(([key, { help, required, schema }]) => ({
    key,
    help,
    required,
    schema: jsonSchemaOf(schema, components),
  }));
  const listed = entries
    .filter(({ key }) => key !== body && !inBody(key))
    .map(({ key, help, required, schema }) => ({
      name: key === "if_match" ? "If-Match" : key,
      in: inPath(key) ? "path" : key === "if_match" ? "header" : "query",
      description: help,
      required: required || inPath(key),
      ...(schema.type === "object" || schema.type === "array"
        ? { content: { "application/json": { schema } } }
        : { schema }),
    }));
  const members = entries.filter(({ key }) => inBody(key));
  const needed = members.filter(({ required }) => required).map(({ key }) => key);
  const properties = Object.fromEntries(
    members.map(({ key, help, schema }) => [key, { ...schema, description: help }]),
  );
  const schema = body
    ? { ...jsonSchemaOf(parameters[body].schema, components), description: parameters[body].help }
    : { type: "object", properties, ...(needed.length > 0 && { required: needed }), additionalProperties: false };
  const first = allRoutes.findIndex((route) => route.action === name) === index;
  return {
    operationId: first ? name : `${name}_${method.toLowerCase()}${path.replace(/\W+/g, "_").replace(/_$/, "")}`,
    summary: help,
    tags: Object.entries(actionGroups).flatMap(([group, members]) => (name in members ? [group] : [])),
    parameters: listed as JsonObject[],
    ...((body || members.length > 0) && {
      requestBody: {
        required: body ? parameters[body].required : needed.length > 0,
        content: { "application/json": { schema } },
      },
    }),
    security: access ? [{ token: [] }] : [{}, { token: [] }],
    responses: {
      ...successes(name, components),
      default: {
        description: "An error.",
        content: { "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } } },
      },
    },
  };
}

export function openApiDocument(): JsonObject {
  const paths: Record<string, JsonObject> = {};
  const schemas: JsonObject = {};
  jsonSchemaOf(Problem, schemas);
  for (const [i, route] of allRoutes.entries())
    paths[route.path] = { ...paths[route.path], [route.method.toLowerCase()]: operation(route, i, schemas) };
  return {
    openapi: "3.0.3",
    info: {
      title: "polyvault",
      version: VERSION,
      description: "A database of matroids, polytopes and tropical oriented matroids, with polyDB's routes.",
    },
    servers: [{ url: PREFIX }],
    tags: Object.keys(actionGroups).map((name) => ({ name })),
    paths,
    components: { schemas, securitySchemes: { token: { type: "http", scheme: "bearer" } } },
  };
}
