/** Generates the parts of the censuses in the pool, as many at once as there are cores. */

import type { Context } from "../collections/actions/context.ts";
import { CORES } from "../collections/pool/pool.ts";
import { Task } from "../collections/pool/task.ts";
import type { Census } from "./census.ts";
import { censuses } from "./censuses.ts";

export interface Part {
  census: Census;
  name: string;
}

/** `lines` has one object a line, as JSON. */
type Generated = { part: Part; lines: string[] };

/** The objects come back as JSON lines, which take far less memory than they do parsed. */
const generation = new Task(import.meta.url, function generatePart([collection, part]: [string, string]) {
  const census = censuses.find((candidate) => candidate.collection === collection) as Census;
  return Array.from(census.generate(part), (document) => JSON.stringify(document));
});

/**
 * Starts the parts in their order, and yields each as soon as it is there, so that a slow one holds up no other.
 * Only a few parts run ahead of the caller, which bounds the memory.
 */
export async function* generateParts({ workers, deadline }: Context, parts: Part[]): AsyncGenerator<Generated> {
  const waiting = [...parts];
  const running = new Map<Part, Promise<Generated>>();
  let hasEnded = false;
  const untilEnded = deadline.orUntil(() => hasEnded);
  const startMore = (): void => {
    for (const part of waiting.splice(0, CORES - running.size)) {
      const generated = workers.pool
        .run(generation, [part.census.collection, part.name], untilEnded, { lane: "pass" })
        .then((lines) => ({ part, lines }));
      generated.catch(() => undefined); // The race below reports it.
      running.set(part, generated);
    }
  };
  try {
    for (startMore(); running.size > 0; ) {
      const generated = await Promise.race(running.values());
      running.delete(generated.part);
      startMore();
      yield generated;
    }
  } finally {
    hasEnded = true;
  }
}
