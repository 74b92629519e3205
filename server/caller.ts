import type { FastifyReply, FastifyRequest } from "fastify";
import { authenticate } from "../collections/access/accounts.ts";
import { anonymousAt, type Caller } from "../collections/access/rights.ts";
import type { RequestContext } from "../collections/common/context.ts";
import { Problem } from "../collections/common/problem.ts";
import type { Vault } from "../collections/vault.ts";

/** Who sent a request, by its Authorization header. */
export async function callerOf(vault: Vault, request: FastifyRequest): Promise<Caller> {
  const { authorization } = request.headers;
  if (authorization === undefined) return anonymousAt(request.ip);
  const token = /^Bearer +(\S+) *$/i.exec(authorization)?.[1];
  if (token === undefined) throw new Problem("unauthorized", "Send the token as Authorization: Bearer <token>.");
  return authenticate(vault.store, token);
}

/** A request's body and its answer are in memory before and after its action runs, so they count for that time too. */
export function holdMemoryUntilSent({ memory }: RequestContext, { raw }: FastifyReply): void {
  if (!raw.destroyed) raw.once("close", memory.open());
}
