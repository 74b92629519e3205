/** Generates the parts of the censuses in worker threads, one thread for each core. */
import { Piscina } from "piscina";
import type { Deadline } from "../collections/common/deadline.ts";
import { workerFile } from "../collections/common/threads.ts";
import { CORES } from "../collections/compute/workers.ts";
import type { Census } from "./census.ts";

export interface Part {
  census: Census;
  name: string;
}

/** `lines` has one object a line, as JSON. */
type Generated = { part: Part; lines: string[] };

/**
 * Starts the parts in their order, and yields each as soon as it is there, so that a slow one holds up no other.
 * Only a few parts run ahead of the caller, which bounds the memory.
 */
export async function* generateParts(parts: Part[], deadline: Deadline): AsyncGenerator<Generated> {
  const pool = new Piscina({
    filename: workerFile("#seed-worker"),
    minThreads: 0,
    maxThreads: CORES,
    // A new thread would have to load and compile the mathematics again.
    idleTimeout: 60_000,
  });
  const waiting = [...parts];
  const running = new Map<Part, Promise<Generated>>();
  const startMore = (): void => {
    for (const part of waiting.splice(0, CORES - running.size)) {
      const generated = pool
        .run({ collection: part.census.collection, part: part.name })
        .then((lines) => ({ part, lines }));
      generated.catch(() => undefined); // The race below reports it.
      running.set(part, generated);
    }
  };
  try {
    for (startMore(); running.size > 0; ) {
      const generated = await deadline.watch(Promise.race(running.values()), () => undefined);
      running.delete(generated.part);
      startMore();
      yield generated;
    }
  } finally {
    await pool.destroy();
  }
}
