/** Gathers an action's arguments from the path, the query string, the headers and the body. */

import type { FastifyRequest } from "fastify";
import type { Action } from "../../collections/actions/action.ts";
import type { Context } from "../../collections/actions/context.ts";
import { readJson } from "../../collections/actions/parameters.ts";
import { invalidParameter } from "../../collections/common/problem.ts";
import { actions } from "../../collections/service.ts";
import { bodyChunks } from "../../collections/transfer/batch.ts";
import { isObject, quote } from "../../schema/json.ts";
import type { Route } from "./routes.ts";
import { respelled } from "./spellings.ts";

/** The bodies that are files of objects, which the service decodes itself. */
const FILES = ["objects", "object"];

export function bodyLimitOf({ action }: Route): "body_size" | "request_size" {
  return (actions[action] as Action).stores ? "body_size" : "request_size";
}

export async function argumentsOf(
  request: FastifyRequest,
  route: Route,
  context: Context,
): Promise<Record<string, unknown>> {
  const args: Record<string, unknown> = Object.create(null);
  const { parameters } = actions[route.action];
  const take = (entries: Iterable<[string, unknown]>): void => {
    for (const entry of entries) {
      const [name, value] = respelled(parameters, entry);
      if (name in args && args[name] !== value) throw invalidParameter(`The parameter ${quote(name)} is given twice.`);
      args[name] = value;
    }
  };
  take(Object.entries(request.params as object));
  const question = request.url.indexOf("?");
  if (question >= 0) take(new URLSearchParams(request.url.slice(question + 1)));
  const condition = request.headers["if-match"];
  if (condition !== undefined && "if_match" in parameters) take([["if_match", condition]]);

  const body = request.body as Buffer | undefined;
  if (!body?.length) return args;
  if (route.body && FILES.includes(route.body)) take([[route.body, body]]);
  else if ("object" in parameters && !route.body && (await holdsObject(context, body, route))) take([["object", body]]);
  else {
    const text = (await bodyChunks(context, body, bodyLimitOf(route))).join("");
    take(route.body ? [[route.body, text]] : parametersIn(text, route));
  }
  return args;
}

/** Where an object is optional, the body is the parameters, or else the file of the object, with the parameters in the URL. */
async function holdsObject(context: Context, body: Buffer, route: Route): Promise<boolean> {
  const text = (await bodyChunks(context, body, bodyLimitOf(route), true)).join("");
  if (Object.hasOwn(actions[route.action].parameters, /^(\w+)=/.exec(text)?.[1] ?? "")) return false;
  if (!/^\s*\{(?!\s*[{\d-])/.test(text)) return true;
  const json = readJson(text, "The body");
  return isObject(json) && (json._type !== undefined || json._ns !== undefined);
}

/** curl labels JSON as a form unless told otherwise, so the content decides. */
function parametersIn(text: string, { action }: Route): Iterable<[string, unknown]> {
  if (/^\w+=/.test(text)) return new URLSearchParams(text);
  const json = readJson(text, "The body");
  if ("pipeline" in actions[action].parameters && Array.isArray(json)) return [["pipeline", json]];
  if (!isObject(json))
    throw invalidParameter('The body must be a JSON object of parameters, such as {"query": {"DIM": 3}}.');
  return Object.entries(json);
}
