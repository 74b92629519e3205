/** Makes an export in a format that is not text, with the heavy steps in the pool. */
import type { PackOptions, Writing } from "../../formats/format.ts";
import type { Collection } from "../catalogue/collection.ts";
import { Task } from "../pool/task.ts";
import type { ReadContext } from "../read/context.ts";

/** A packer holds the text of the part that it encodes and of the next one, and a thread has a copy of the first. */
const MAX_HELD = 64 * 1024 * 1024;

/** A function cannot be sent to a thread, so its name is. */
async function runPackingStep([name, input]: [name: string, input: unknown]): Promise<unknown> {
  const { steps } = await import("../../formats/parquet/write.ts");
  return steps[name as keyof typeof steps](input as never);
}

const packingStep = new Task(import.meta.url, runPackingStep);

export function packed(
  { workers, deadline, memory }: ReadContext,
  { fields }: Collection,
  pack: NonNullable<Writing["pack"]>,
  text: AsyncIterable<string>,
): AsyncIterable<Uint8Array> {
  async function* counted(): AsyncGenerator<string> {
    let held = 0;
    for await (const piece of text) {
      if (held < MAX_HELD) await memory.reserve(piece.length);
      held += piece.length;
      yield piece;
    }
  }
  const run: PackOptions["run"] = (step, input) => {
    deadline.renew();
    return workers.pool.run(packingStep, [step.name, input], deadline, { lane: "pass" }) as Promise<never>;
  };
  return pack(counted(), { run, exact: [...fields].flatMap(([name, { exact }]) => (exact ? name : [])) });
}
