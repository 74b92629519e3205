/** The entry point of the side thread. It answers each call through the same service as the main thread. */
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import type { Export } from "../contract/objects.ts";
import type { Context } from "./actions/context.ts";
import { Deadline } from "./common/deadline.ts";
import { yieldToMainThread } from "./common/threads.ts";
import type { ActionName } from "./service.ts";
import { type Call, type FromThread, type Outcome, outcomeOf, type ToThread, unwrap } from "./side-thread.ts";
import type { VaultOptions } from "./vault.ts";

yieldToMainThread();
const [{ call }, { Vault }] = await Promise.all([import("./service.ts"), import("./vault.ts")]);

const port = parentPort as MessagePort;
const send = (message: FromThread): void => port.postMessage(message);
const callIds = new WeakMap<object, number>();
const tasks = new Map<number, (outcome: Outcome) => void>();
let lastTaskId = 0;

const vault = await Vault.open({
  ...(workerData as VaultOptions),
  async runTask(task, { requester }) {
    const taskId = ++lastTaskId;
    send({ id: callIds.get(requester) as number, taskId, task });
    const outcome = await new Promise<Outcome>((resolve) => tasks.set(taskId, resolve));
    tasks.delete(taskId);
    return unwrap(outcome) as string;
  },
});

/** The texts of results, until their requests end. */
const texts = new Map<number, { context: Context; pieces: AsyncIterator<string>; freeMemory(): void }>();

function reply(id: number, context: Context, outcome: Outcome, hasText?: boolean): void {
  send({ id, outcome, hasText, remarks: context.remarks.toPlain() });
}

async function answer({ id, name, args, caller, requester, time, arriving, stop }: Call): Promise<void> {
  // Each call comes with its own copy of the requester, which thus identifies it.
  callIds.set(requester, id);
  vault.catalogue.arriving = arriving;
  const hasEnded = (): boolean => Atomics.load(stop, 0) === 1;
  const context = vault.context(caller, new Deadline(time, "query_time", hasEnded, requester));
  const freeMemory = context.memory.open();
  const outcome = await outcomeOf(call(context, name as ActionName, args));
  if (name !== "export" || !("value" in outcome)) {
    freeMemory();
    return reply(id, context, outcome);
  }
  const { text, ...value } = outcome.value as Export;
  texts.set(id, { context, pieces: text[Symbol.asyncIterator](), freeMemory });
  if (hasEnded()) endText(id);
  reply(id, context, { value }, true);
}

async function sendPiece(id: number): Promise<void> {
  const text = texts.get(id);
  if (text) reply(id, text.context, await outcomeOf(text.pieces.next()));
}

function endText(id: number): void {
  texts.get(id)?.freeMemory();
  texts.delete(id);
}

port.on("message", (message: ToThread) => {
  if (message === "close") vault.close().finally(() => process.exit());
  else if ("taskId" in message) tasks.get(message.taskId)?.(message.outcome);
  else if (!("text" in message)) answer(message);
  else if (message.text === "next") sendPiece(message.id);
  else endText(message.id);
});
