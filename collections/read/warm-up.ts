/** Has threads load the code of all reads, which would otherwise take far longer than a server's first question. */
import "./aggregate.ts";
import "./plot.ts";
import "../stores/sqlite/tasks.ts";
import "./summaries.ts";
import { Task } from "../pool/task.ts";
import type { ReadContext } from "./context.ts";

const loading = new Task(import.meta.url, function loadReads(): void {
  // Importing this module has done the work.
});

/** Two threads are what one question uses at once, unless it has columns to build. */
export async function warmUp({ workers, deadline }: ReadContext): Promise<void> {
  await Promise.all([1, 2].map(() => workers.pool.run(loading, undefined, deadline, { lane: "batch" })));
}
