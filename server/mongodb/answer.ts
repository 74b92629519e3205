/** From one message to its reply: decode the command, find the caller, run the handler, encode the result. */
import { BSON, type Document, Long } from "bson";
import { anonymousAt } from "../../collections/access/rights.ts";
import type { Context } from "../../collections/actions/context.ts";
import { limitExceeded } from "../../collections/common/limits.ts";
import { isProblem, Problem } from "../../collections/common/problem.ts";
import { contextFor } from "../../collections/service.ts";
import type { Vault } from "../../collections/vault.ts";
import { own } from "../../schema/json.ts";
import { type Connection, type Handler, numberOption } from "./command.ts";
import { Batch, type Cursors } from "./cursors.ts";
import { CommandError, errorReply } from "./errors.ts";
import { connectionStatus, handshakeCommands } from "./handshake.ts";
import { listingCommands } from "./listings.ts";
import { decodeCommand, type Message } from "./messages.ts";
import { readCommands } from "./reads.ts";
import { refusal } from "./refusals.ts";
import { withDocument, withDocuments } from "./values.ts";

const commands: Record<string, Handler> = { ...readCommands, ...listingCommands, connectionStatus };

/** What all connections of one door share. */
export interface Services {
  vault: Vault;
  cursors: Cursors;
  /** Throws if the server is not ready, or if the address has sent too many commands. */
  admit(address: string | undefined): void;
  /** Hears of an error whose cause the caller is not told. */
  onError(error: unknown): void;
}

/** For the log: the command if it is a known one, and the name of the error if there was one. */
export interface Outcome {
  command?: string;
  error?: string;
}

/** Resolves when the reply has left. */
type Send = (reply: Uint8Array) => Promise<void>;

export async function answer(
  services: Services,
  connection: Connection,
  message: Message,
  send: Send,
): Promise<Outcome> {
  let command: string | undefined;
  try {
    if (!message.body)
      throw limitExceeded(services.vault.limits, "request_size", "The message", "Objects are written over REST.");
    const body = decodeCommand(message, message.body);
    const [name = ""] = Object.keys(body);
    if (!own(handshakeCommands, name) || name === "saslStart") services.admit(connection.address);
    if (!own(handshakeCommands, name) && !own(commands, name)) throw refusal(name, Object.keys(commands));
    command = name;
    await run(services, connection, name, body, send);
    return { command };
  } catch (error) {
    const foreseen = error instanceof Problem || error instanceof CommandError;
    if (!foreseen) services.onError(error);
    const reply = errorReply(
      foreseen ? error : new Problem("internal_error", "The server failed. Its log has the cause."),
    );
    await send(BSON.serialize(reply));
    return { command, error: reply.codeName };
  }
}

async function run(
  { vault, cursors }: Services,
  connection: Connection,
  name: string,
  body: Document,
  send: Send,
): Promise<void> {
  const timeLimit = numberOption({ body }, "maxTimeMS") || Number.POSITIVE_INFINITY;
  const end = performance.now() + timeLimit;
  const handshake = own(handshakeCommands, name);
  const caller = handshake ? anonymousAt(connection.address) : await connection.login.caller(connection.address);
  // Every command here has the time limit of a query, as `page` has.
  const context = contextFor(vault, caller, "page", () => connection.closed || performance.now() > end);
  const freeMemory = context.memory.open();
  try {
    const result = await (handshake ?? commands[name])({ name, body, connection, cursors, context });
    await send(encodeResult(result, context));
  } catch (error) {
    if (!isProblem(error, "cancelled") || connection.closed) throw error;
    throw new Problem("time_limit", `The work was stopped at the command's maxTimeMS of ${timeLimit} ms.`);
  } finally {
    freeMemory();
  }
}

/** What REST says in headers travels in members of the reply, which drivers pass over. */
function encodeResult(result: Document | Batch, { remarks: { notices, completeness, proofs } }: Context): Uint8Array {
  const status = {
    ...(notices.length > 0 && { notices }),
    ...(completeness && { completeness }),
    ...(proofs.length > 0 && { proof: proofs.join(" ") }),
    ok: new BSON.Double(1),
  };
  if (!(result instanceof Batch)) return BSON.serialize({ ...result, ...status });
  const cursor = BSON.serialize({ id: Long.fromNumber(result.id), ns: result.namespace });
  return withDocument(BSON.serialize(status), "cursor", withDocuments(cursor, result.kind, result.documents));
}
