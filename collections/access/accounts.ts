/** Users and their tokens. A token is its user's name and 256 random bits; only hashes of it are stored. */

import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { UserInfo } from "../../contract/accounts.ts";
import { quote } from "../../schema/json.ts";
import { Problem } from "../common/problem.ts";
import type { Reader, Store, Transaction } from "../stores/store.ts";
import { ANONYMOUS, type Caller } from "./rights.ts";
import { type ScramKeys, scramKeys } from "./scram.ts";

type StoredToken = UserInfo["tokens"][number] & {
  hash: string;
  /** For logins over MongoDB's protocol. Tokens that version 0.1 issued have none. */
  scram?: ScramKeys;
};

export interface User extends UserInfo {
  tokens: StoredToken[];
}

export const ACCOUNT_NAME = /^[\p{L}\p{N}][\p{L}\p{N}_.@-]{0,63}$/u;
const MAX_TOKENS = 100;

/**
 * The secret is random and long, so a fast hash is as good as a slow one. A token with SCRAM keys is hashed with a
 * prefix: HMAC replaces a long key by its SHA-256, so in SCRAM-SHA-256 the plain hash would work as the password.
 */
function hashOf(token: string, hasScramKeys: boolean): Buffer {
  return createHash("sha256")
    .update(hasScramKeys ? `polyvault token:${token}` : token)
    .digest();
}

export function describeUser({ tokens, ...user }: User): UserInfo {
  return { ...user, tokens: tokens.map(({ hash: _hash, scram: _scram, ...token }) => token) };
}

export async function readUser(reader: Reader, name: string): Promise<User | undefined> {
  const text = ACCOUNT_NAME.test(name) ? await reader.record("user", name) : undefined;
  return text === undefined ? undefined : JSON.parse(text);
}

export async function requireUser(reader: Reader, name: string): Promise<User> {
  const user = await readUser(reader, name);
  if (!user) throw new Problem("not_found", `There is no user ${quote(name)}.`);
  return user;
}

export function changeUser<T>(
  store: Store,
  name: string,
  change: (user: User, reader: Reader) => T | Promise<T>,
): Promise<T> {
  return store.write(async (transaction) => {
    const user = await requireUser(transaction, name);
    const result = await change(user, transaction);
    await transaction.putRecord("user", name, JSON.stringify(user));
    return result;
  });
}

/** Adds a token to the user, and returns the token. Only its hash is kept, so it cannot be shown again. */
export function issueToken(user: User, name: string, expires?: string): string {
  if (user.tokens.some((token) => token.name === name)) {
    throw new Problem(
      "conflict",
      `${user.name} already has a token called ${quote(name)}. Revoke it, or choose another name.`,
    );
  }
  if (user.tokens.length >= MAX_TOKENS) throw new Problem("limit_exceeded", `A user has at most ${MAX_TOKENS} tokens.`);
  const token = `pv_${Buffer.from(user.name).toString("hex")}_${randomBytes(32).toString("hex")}`;
  const hash = hashOf(token, true).toString("hex");
  user.tokens.push({ name, created: new Date().toISOString(), expires, hash, scram: scramKeys(user.name, token) });
  return token;
}

/** A wrong token is refused. It never falls back to anonymous reading, where private data would look absent. */
export async function authenticate(store: Store, token: string | undefined): Promise<Caller> {
  if (token === undefined) return ANONYMOUS;
  const name = Buffer.from(/^pv_([0-9a-f]{2,512})_/.exec(token)?.[1] ?? "", "hex").toString();
  const user = await readUser(store, name);
  return callerWithToken(user, findToken(user, token)?.hash);
}

export function findToken(user: User | undefined, token: string): StoredToken | undefined {
  return user?.tokens.find(({ hash, scram }) =>
    timingSafeEqual(Buffer.from(hash, "hex"), hashOf(token, scram !== undefined)),
  );
}

/** The caller who has shown the token with this stored hash, if the token still holds. */
export function callerWithToken(user: User | undefined, hash: string | undefined): Caller {
  const match = user?.tokens.find((stored) => stored.hash === hash);
  if (!user || !match) throw new Problem("unauthorized", "The token is unknown or has been revoked.");
  if (match.expires !== undefined && Date.parse(match.expires) <= Date.now()) {
    throw new Problem("unauthorized", `The token expired at ${match.expires}.`);
  }
  return { name: user.name, admin: user.admin, grants: user.grants, token: hash, expires: match.expires };
}

/** The same caller with the rights that hold now. Throws if the token has been revoked since it was shown. */
export async function currentCaller(reader: Reader, caller: Caller): Promise<Caller> {
  return caller.token ? callerWithToken(await readUser(reader, `${caller.name}`), caller.token) : caller;
}

/** Takes back the grants whose target is gone. They would open whatever gets that name next. */
export async function dropGrants(transaction: Transaction, isGone: (target: string) => boolean): Promise<void> {
  for (const [account, text] of await transaction.records("user")) {
    const user: User = JSON.parse(text);
    const grants = user.grants.filter(({ target }) => !isGone(target));
    if (grants.length < user.grants.length)
      await transaction.putRecord("user", account, JSON.stringify({ ...user, grants }));
  }
}
