/** Writes an action's result to the wire. */

import { Readable } from "node:stream";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { Action } from "../../collections/actions/action.ts";
import type { Context } from "../../collections/actions/context.ts";
import type { Notice } from "../../collections/common/notices.ts";
import type { Remarks } from "../../collections/common/remarks.ts";
import { Row } from "../../collections/stores/row.ts";
import type { Export } from "../../contract/objects.ts";
import { isObject, stringifyJson } from "../../schema/json.ts";

export const NOTICE_HEADER = "polyvault-notice";
export const COMPLETENESS_HEADER = "polyvault-completeness";
export const PROOF_HEADER = "polyvault-proof";
const MAX_NOTICE_LENGTH = 4000;
const MAX_PROOF_LENGTH = 1500;
const COMPRESS_FROM = 1024;

/** Stored text goes out as it is, without being parsed. */
function jsonBody(result: unknown): string | Buffer {
  if (result instanceof Row) return result.text;
  if (Array.isArray(result) && result[0] instanceof Row) return joinRows("[", result, "]");
  if (!isObject(result) || !Array.isArray(result.items) || !(result.items[0] instanceof Row))
    return stringifyJson(result);
  const { items, ...rest } = result;
  return joinRows('{"items":[', items as unknown as Row[], `],${stringifyJson(rest).slice(1)}`);
}

/** Encoding the rows one by one is many times faster than joining them and encoding one long string. */
function joinRows(head: string, rows: Row[], foot: string): Buffer {
  const parts = [head, ...rows.flatMap((row, i) => (i > 0 ? [",", row.text] : row.text)), foot];
  const body = Buffer.allocUnsafe(parts.reduce((size, part) => size + Buffer.byteLength(part), 0));
  let at = 0;
  for (const part of parts) at += body.write(part, at);
  return body;
}

function asciiJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[^ -~]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The start of a text, such that it takes at most `most` characters in a header. */
function clipped(text: string, most: number): string {
  let end = Math.min(text.length, most);
  while (asciiJson(text.slice(0, end)).length > most) end = Math.floor(0.9 * end);
  return end === text.length ? text : `${text.slice(0, end).toWellFormed()}...`;
}

/**
 * The notices as a JSON list in ASCII that is short enough for any proxy. Each code stays: first the later notices of a
 * code are dropped, and then the details are cut.
 */
export function noticeHeader(notices: Notice[]): string {
  const kept = [...notices];
  const isRepeat = ({ code }: Notice, i: number): boolean => kept.findIndex((other) => other.code === code) < i;
  const fits = (): boolean => asciiJson(kept).length <= MAX_NOTICE_LENGTH;
  while (!fits() && kept.some(isRepeat)) kept.splice(kept.findLastIndex(isRepeat), 1);
  if (fits()) return asciiJson(kept);
  const room = MAX_NOTICE_LENGTH / kept.length - 60;
  return asciiJson(kept.map(({ code, detail }) => ({ code, detail: clipped(detail, room) })));
}

export function setCompletenessHeaders(reply: FastifyReply, { completeness, proofs }: Remarks): void {
  if (completeness) reply.header(COMPLETENESS_HEADER, completeness);
  if (proofs.length > 0) reply.header(PROOF_HEADER, asciiJson(clipped(proofs.join(" "), MAX_PROOF_LENGTH)));
}

export function setCacheHeaders(reply: FastifyReply, { caller, remarks }: Context): void {
  const { etag, notices } = remarks;
  if (etag !== undefined) reply.header("etag", `"${etag}"`);
  reply.header(
    "cache-control",
    etag === undefined ? "no-store" : caller.name === undefined ? "no-cache" : "private, no-cache",
  );
  reply.header("vary", "Authorization");
  setCompletenessHeaders(reply, remarks);
  if (notices.length > 0) reply.header(NOTICE_HEADER, noticeHeader(notices));
}

/** Compresses the body, unless it is small or goes to this machine, as to a proxy: then that costs more than it saves. */
export function sendBody(request: FastifyRequest, reply: FastifyReply, body: string | Buffer | Readable): FastifyReply {
  const small = !(body instanceof Readable) && body.length < COMPRESS_FROM;
  if (small || /^(::ffff:)?127\.|^::1$/.test(request.socket.remoteAddress ?? "::1")) reply.send(body);
  else reply.compress(body);
  return reply;
}

/** A client that reads nothing of a streamed export for `stallTime` milliseconds is disconnected. */
export function sendResult(
  request: FastifyRequest,
  reply: FastifyReply,
  { result: schema, status }: Action,
  result: unknown,
  stallTime: number,
): FastifyReply {
  const [mediaType] = schema.meta()?.mediaTypes ?? [];
  if (mediaType && typeof result !== "string") {
    const { contentType, fileName, bytes } = result as Export;
    reply.type(contentType).header("content-disposition", `attachment; filename="${fileName}"`);
    if (request.method === "HEAD") return reply.send();
    // If the stream fails, the connection drops without its final chunk, which every HTTP client reports.
    const stream = Readable.from(bytes, { highWaterMark: 1 }).on("error", () => reply.raw.destroy());
    reply.raw.setTimeout(stallTime, () => reply.raw.destroy());
    return sendBody(request, reply, stream);
  }
  const body = mediaType ? (result as string) : jsonBody(result);
  reply
    .code(status && (status.when?.(result) ?? true) ? status.code : 200)
    .type(`${mediaType ?? "application/json"}; charset=utf-8`);
  return sendBody(request, reply, body);
}
