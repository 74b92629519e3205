/** The rules for who may read and write what. Every check of a right goes through this file. */

import type { Grant } from "../../contract/accounts.ts";
import { isWithin } from "../../schema/json.ts";
import type { Limits } from "../common/limits.ts";
import { splitRelease } from "../common/names.ts";
import { Problem } from "../common/problem.ts";
import { OWN_WORK, type Requester } from "../common/requester.ts";

export type Access = "read" | "write";

export interface Caller {
  /** The account. An anonymous reader has none. */
  name?: string;
  admin: boolean;
  grants: Grant[];
  /** The stored hash of the token that the caller has shown. */
  token?: string;
  /** When that token expires. */
  expires?: string;
  /** Where an anonymous request came from. The budgets tell anonymous callers apart by it. */
  address?: string;
}

export const anonymousAt = (address?: string): Caller => ({ admin: false, grants: [], address });
export const ANONYMOUS = anonymousAt();

/** The caller who opens the store directly, by the library or the command line. No account can have this name. */
export const OPERATOR: Caller = { name: "(operator)", admin: true, grants: [] };

export function hasGrantAt(caller: Caller, name: string, access: Access): boolean {
  const covers = (grant: Grant): boolean =>
    (access === "read" || grant.access === "write") && isWithin(name, grant.target);
  return caller.admin || caller.grants.some(covers);
}

export function canRead(caller: Caller, collection: { name: string; private: boolean }): boolean {
  return !collection.private || hasGrantAt(caller, splitRelease(collection.name).live, "read");
}

/** Returns the name of the caller's account, and refuses an anonymous caller. */
export function requireAccount(caller: Caller): string {
  if (caller.name !== undefined) return caller.name;
  throw new Problem("unauthorized", "This needs an account. Send its token as Authorization: Bearer <token>.");
}

export function requireAdmin(caller: Caller, what: string): void {
  requireAccount(caller);
  if (!caller.admin) throw new Problem("forbidden", `Only an administrator can ${what}.`);
}

export function requireWrite(caller: Caller, name: string): void {
  const account = requireAccount(caller);
  if (hasGrantAt(caller, name, "write")) return;
  throw new Problem("forbidden", `${account} cannot write to ${name}. An administrator can grant that.`);
}

/** An account may wait for its share of the budgets as long as a query may run, and an anonymous caller only briefly. */
export function requesterOf({ name, address }: Caller, limits: Limits): Requester {
  if (name === OPERATOR.name) return OWN_WORK;
  return name === undefined
    ? { id: `(${address})`, hasAccount: false, patience: limits.wait_time }
    : { id: name, hasAccount: true, patience: Math.max(limits.wait_time, limits.query_time) };
}
