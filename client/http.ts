/** Calls actions over REST with `fetch`, in Node and in browsers. */

import type { Notice } from "../collections/common/notices.ts";
import type { ProblemCode } from "../collections/common/problem.ts";
import type { ActionName } from "../collections/service.ts";
import type { Export } from "../contract/objects.ts";
import { onlyReads, PREFIX, routes } from "../contract/routes.ts";
import type { JsonObject } from "../schema/json.ts";
import { type Api, createApi, type Listeners } from "./api.ts";
import { parseJson, stringifyJson } from "./json.ts";

export interface ClientOptions extends Listeners {
  token?: string;
  /** How often a read is tried again after a transient failure: 5 unless given. */
  retries?: number;
  fetch?: typeof fetch;
}

/** An error that the server reported, or `unreachable` if it gave none. */
export class PolyvaultError extends Error {
  readonly status: number;
  readonly code: ProblemCode | "unreachable";
  /** The further members of the server's answer, such as `errors`. */
  readonly details: JsonObject;

  constructor(status: number, code: PolyvaultError["code"], detail: string, details: JsonObject = {}) {
    super(detail);
    this.name = "PolyvaultError";
    this.status = status;
    this.code = code;
    this.details = details;
  }
}

const MAX_URL_LENGTH = 2000;
const MAX_WAIT_MS = 60_000;

/** `url` is the server's address, with or without `/rest/current`. */
export function connect(url: string, options: ClientOptions = {}): Api {
  const base = `${url.replace(/(\/rest\/current)?\/*$/, "")}${PREFIX}`;
  const { token, retries = 5, fetch: send = (...args) => fetch(...args) } = options;
  return createApi(async (name, args, { signal, onNotice, onCompleteness, onProof }) => {
    const { path, ...request } = encode(name, args);
    const headers = {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(request.body !== undefined && { "content-type": "application/json" }),
    };
    const repeatable = onlyReads(name);
    for (let attempt = 0; ; attempt++) {
      let wait = 100 * 2 ** attempt;
      try {
        const response = await send(base + path, { ...request, headers, signal } as RequestInit);
        wait = Math.max(wait, 1000 * Number(response.headers.get("retry-after")) || 0);
        const result = await decode(name, response);
        for (const notice of JSON.parse(response.headers.get("polyvault-notice") ?? "[]") as Notice[])
          onNotice?.(notice);
        const completeness = response.headers.get("polyvault-completeness");
        if (completeness) onCompleteness?.(completeness === "complete" ? "complete" : "unknown");
        const proof = response.headers.get("polyvault-proof");
        if (proof) onProof?.(JSON.parse(proof));
        return result;
      } catch (caught) {
        signal?.throwIfAborted();
        const error = caught instanceof PolyvaultError ? caught : unreachable(base, caught, repeatable);
        // A write that got no answer may have happened, so only one that was turned away unread is sent again.
        const transient =
          error.status === 429 ||
          (repeatable && [0, 502, 503, 504].includes(error.status) && error.code !== "migration_pending");
        if (!transient || attempt >= retries) throw error;
        await new Promise((resolve) => setTimeout(resolve, Math.min(wait, MAX_WAIT_MS)));
      }
    }
  }, options);
}

function unreachable(base: string, error: unknown, repeatable: boolean): PolyvaultError {
  const { message, cause } = error as Error & { cause?: Error };
  const doubt = repeatable ? "" : " If the request arrived, it may have been carried out.";
  return new PolyvaultError(
    0,
    "unreachable",
    `No complete answer came from ${base}: ${cause?.message || message}.${doubt}`,
  );
}

function encode(
  name: ActionName,
  args: Record<string, unknown>,
): { method: string; path: string; body?: string | Uint8Array } {
  // `operate` takes its parameters in the body, unless the bytes of a file are there.
  const fileName = args.object instanceof Uint8Array ? "object" : undefined;
  const [method, template, , bodyName = fileName] = routes[name].split(" ");
  const rest = new Map(Object.entries(args).filter(([, value]) => value !== undefined && value !== null));
  const take = (key: string): unknown => {
    const value = rest.get(key);
    rest.delete(key);
    return value;
  };
  const path = template.replace(/\{(\w+)\}/g, (_, key) => {
    const value = `${take(key) ?? ""}`;
    // A URL would resolve dots as folders, and so reach another route.
    if (/^\.{0,2}$/.test(value))
      throw new PolyvaultError(400, "invalid_parameter", `${key} is missing, or is only dots.`);
    return encodeURIComponent(value);
  });
  const content = bodyName ? take(bodyName) : undefined;
  const query = new URLSearchParams(
    [...rest].map(([key, value]): [string, string] => [key, typeof value === "string" ? value : stringifyJson(value)]),
  ).toString();
  if (bodyName || method === "DELETE" || (method === "GET" && query.length < MAX_URL_LENGTH)) {
    const body =
      content === undefined || typeof content === "string" || content instanceof Uint8Array
        ? content
        : stringifyJson(content);
    return { method, path: query ? `${path}?${query}` : path, body };
  }
  return { method: method === "GET" ? "POST" : method, path, body: stringifyJson(Object.fromEntries(rest)) };
}

async function decode(name: ActionName, response: Response): Promise<unknown> {
  const type = response.headers.get("content-type") ?? "";
  if (response.ok && name === "export") return exported(response, type);
  const text = await response.text();
  if (response.ok && name === "citation") return text;
  if (!type.includes("json"))
    throw new PolyvaultError(
      response.status,
      "unreachable",
      `${response.url} answered ${response.status} ${response.statusText}, and not as polyvault does.`,
    );
  if (response.ok) return parseJson(text);
  const { status: _, title, detail, code, ...details } = parseJson(text) as JsonObject;
  throw new PolyvaultError(response.status, (code ?? "unreachable") as ProblemCode, `${detail ?? title}`, details);
}

function exported(response: Response, contentType: string): Export {
  const body = response.body as ReadableStream;
  async function* partsOf<Part>(open: () => ReadableStream<Part>): AsyncGenerator<Part> {
    const reader = open().getReader();
    try {
      for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) yield chunk.value;
    } catch (error) {
      throw unreachable(response.url.split("?")[0], error, true);
    } finally {
      await reader.cancel().catch(() => undefined);
    }
  }
  const decoded = (): ReadableStream<string> => {
    if (!contentType.includes("parquet")) return body.pipeThrough(new TextDecoderStream());
    throw new PolyvaultError(400, "invalid_parameter", "The format parquet is not text. Read the export's bytes.");
  };
  return {
    contentType,
    fileName: /filename="(.*)"/.exec(response.headers.get("content-disposition") ?? "")?.[1] ?? "export",
    text: partsOf(decoded),
    bytes: partsOf<Uint8Array>(() => body),
  };
}
