/** What the fields of one request share: the caller, one time limit, one limit on size, and the look-ups made so far. */

import type { GraphQLFieldResolver } from "graphql/index.js";
import type { Context } from "../../collections/actions/context.ts";
import { limitExceeded } from "../../collections/common/limits.ts";
import type { Problem } from "../../collections/common/problem.ts";
import { Queue } from "../../collections/common/queue.ts";
import { Remarks } from "../../collections/common/remarks.ts";
import { type ActionName, call, type RawResultOf } from "../../collections/service.ts";
import { Row } from "../../collections/stores/row.ts";
import { stringifyJson } from "../../schema/json.ts";
import type { ObjectShape } from "./shapes.ts";

export type Arguments = Record<string, unknown>;
export type Resolver<Source = never> = GraphQLFieldResolver<Source, { session: Session }, Arguments>;
export type Resolvers = Record<string, Record<string, Resolver>>;

/** How many entries of a list are completed before other requests get a turn. */
const STRIDE = 50;

/** About the length of a value's JSON. */
function sizeOf(value: unknown): number {
  if (value instanceof Row) return value.text.length;
  if (value instanceof Uint8Array) return value.length;
  if (typeof value !== "object" || value === null) return `${value}`.length + 2;
  let size = 2;
  if (Array.isArray(value)) for (const item of value) size += sizeOf(item);
  else for (const key in value) size += key.length + sizeOf(Reflect.get(value, key));
  return size;
}

export class Session {
  /** Actions run one after another, so a GraphQL request takes no more of the store than a REST request does. */
  private readonly calls = new Queue();
  private readonly turns = new Queue();
  private readonly known = new Map<string, unknown>();
  private readonly sizes = { read: 0, sent: 0 };
  private overflow: Problem | undefined;

  constructor(
    readonly context: Context,
    readonly shapes: ObjectShape[],
  ) {}

  /** The context of one action. Its remarks tell about that action alone, and are added to those of the request. */
  part(): Context {
    return { ...this.context, remarks: new Remarks(this.context.remarks) };
  }

  call<N extends ActionName>(name: N, args: Arguments, context = this.part()): Promise<RawResultOf<N>> {
    return this.calls.run(async (): Promise<unknown> => {
      await this.pause();
      const result = await call(context, name, args);
      this.count("read", result);
      return result;
    }) as Promise<RawResultOf<N>>;
  }

  /** Fields prepare their arguments one after another too, since that also takes time and memory. */
  inTurn(work: () => unknown): Promise<unknown> {
    return this.turns.run(() => this.pause().then(work));
  }

  once<T>(identity: unknown[], make: () => T): T {
    const key = stringifyJson(identity);
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as T;
  }

  /** Drops the cached look-ups, which a mutation may make wrong. */
  forget(): void {
    this.known.clear();
  }

  /** What is read from the store, and what is sent, each stay within `answer_size`. */
  count(kind: "read" | "sent", value: unknown): void {
    const { limits } = this.context;
    if (!this.overflow) this.sizes[kind] += sizeOf(value);
    if (this.sizes[kind] > limits.answer_size)
      this.overflow ??= limitExceeded(limits, "answer_size", "The answer", "Ask for smaller pages or fewer fields.");
    if (this.overflow) throw this.overflow;
  }

  /** Turns the entries of a long list into promises, since graphql-js would otherwise block until all are done. */
  paced<T>(items: T[]): (T | Promise<T>)[] {
    let turn: Promise<void> | undefined;
    if (items.length <= STRIDE) return items;
    return items.map((item, i) => {
      if (i % STRIDE === 0) turn = turn ? turn.then(() => this.pause(true)) : Promise.resolve();
      return (turn as Promise<void>).then(() => item);
    });
  }

  private async pause(always = false): Promise<void> {
    const { deadline } = this.context;
    if (always || deadline.due) await deadline.pause();
    deadline.check();
    if (this.overflow) throw this.overflow;
  }
}
