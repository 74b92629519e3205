/**
 * Who a connection is. Drivers log in with SCRAM (RFC 5802), in which the password, here a token, never crosses the
 * network. PLAIN (RFC 4616) sends the token itself, as REST does.
 */
import { randomBytes } from "node:crypto";
import { callerWithToken, findToken, readUser } from "../../collections/access/accounts.ts";
import { anonymousAt, type Caller } from "../../collections/access/rights.ts";
import {
  checkProof,
  SCRAM_ITERATIONS,
  SCRAM_MECHANISMS,
  type ScramMechanism,
  scramKeys,
  scramSalt,
} from "../../collections/access/scram.ts";
import { isProblem, Problem } from "../../collections/common/problem.ts";
import type { Store } from "../../collections/stores/store.ts";
import { type Json, quote } from "../../schema/json.ts";
import { CommandError } from "./errors.ts";

/** polyDB's public login, which its clients send unless told otherwise. It is an anonymous caller. */
const PUBLIC = { name: "polymake", password: "database" };
const PUBLIC_KEYS = scramKeys(PUBLIC.name, PUBLIC.password);

interface Step {
  answer: string;
  done: boolean;
}

/** A SCRAM exchange after the server's first message. */
interface Exchange {
  mechanism: ScramMechanism;
  name: string;
  /** How the client's last message must begin: with its first header in base64, and the nonce of both sides. */
  expected: string;
  /** The messages so far, which the proofs of both sides sign. */
  transcript: string;
}

const failure = (cause: string): CommandError =>
  new CommandError("AuthenticationFailed", `Authentication failed. ${cause}`);

const wrongPassword = (): CommandError =>
  failure(
    `Log in with an account's name and one of its tokens, or as ${PUBLIC.name} with the password ${PUBLIC.password}. ` +
      "A token from before polyvault spoke MongoDB's protocol needs authMechanism=PLAIN; a new token does not.",
  );

export class Login {
  /** The account, and the stored hash that names its token. */
  private account: { name: string; hash: string } | undefined;
  /** After a login that failed or is unfinished, private data must not just look absent. */
  private pending = false;
  private exchange: Exchange | undefined;

  constructor(private readonly store: Store) {}

  /** Looks the token up for each command, so that a revoked token or grant ends at once. */
  async caller(address: string | undefined): Promise<Caller> {
    if (this.pending) throw new Problem("unauthorized", "The login on this connection has not succeeded.");
    if (!this.account) return anonymousAt(address);
    return callerWithToken(await readUser(this.store, this.account.name), this.account.hash);
  }

  end(): void {
    [this.account, this.exchange, this.pending] = [undefined, undefined, false];
  }

  async start(mechanism: Json, message: string): Promise<Step> {
    [this.account, this.exchange, this.pending] = [undefined, undefined, true];
    if (mechanism === "PLAIN") return this.plain(message);
    const scram = SCRAM_MECHANISMS.find((known) => known === mechanism);
    if (!scram)
      throw failure(`There is no mechanism ${quote(mechanism)}. Use ${SCRAM_MECHANISMS.join(", ")} or PLAIN.`);
    const parts = message.length <= 1000 && /^([ny],(?:a=[^,]*)?,)(n=([^,]*),r=([^,]+)(?:,.*)?)$/.exec(message);
    if (!parts) throw failure("The first SCRAM message is malformed.");
    const [, header, request, name, clientNonce] = parts;
    const nonce = clientNonce + randomBytes(24).toString("base64");
    const answer = `r=${nonce},s=${scramSalt(scram, name).toString("base64")},i=${SCRAM_ITERATIONS}`;
    const expected = `c=${Buffer.from(header).toString("base64")},r=${nonce}`;
    this.exchange = { mechanism: scram, name, expected, transcript: `${request},${answer},${expected}` };
    return { answer, done: false };
  }

  async continue(message: string): Promise<Step> {
    const { exchange } = this;
    this.exchange = undefined;
    // Some drivers end with an empty message, even though they were told that the login is done.
    if (!exchange && !this.pending && message === "") return { answer: "", done: true };
    if (!exchange || !message.startsWith(`${exchange.expected},p=`))
      throw failure("The last SCRAM message does not continue the first.");
    const { mechanism, name, expected, transcript } = exchange;
    const proof = Buffer.from(message.slice(`${expected},p=`.length), "base64");
    const tokens = (await readUser(this.store, name))?.tokens ?? [];
    const publicLogin = name === PUBLIC.name ? [{ scram: PUBLIC_KEYS, hash: undefined }] : [];
    for (const { scram, hash } of [...publicLogin, ...tokens]) {
      const signature = scram && checkProof(mechanism, scram, transcript, proof);
      if (signature) return this.succeed(hash === undefined ? undefined : { name, hash }, `v=${signature}`);
    }
    throw wrongPassword();
  }

  private async plain(message: string): Promise<Step> {
    const [, name, password = ""] = message.split("\0");
    if (name === PUBLIC.name && password === PUBLIC.password) return this.succeed(undefined, "");
    const token = findToken(await readUser(this.store, name ?? ""), password);
    if (!token) throw wrongPassword();
    return this.succeed({ name, hash: token.hash }, "");
  }

  private async succeed(account: Login["account"], answer: string): Promise<Step> {
    try {
      if (account) callerWithToken(await readUser(this.store, account.name), account.hash);
    } catch (error) {
      throw isProblem(error, "unauthorized") ? failure(error.message) : error;
    }
    [this.account, this.pending] = [account, false];
    return { answer, done: true };
  }
}
