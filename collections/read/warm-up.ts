/** Has a thread load the code of all reads, which would otherwise take far longer than a server's first question. */
import "./aggregate.ts";
import "./plot.ts";
import "./summaries.ts";
import { Task } from "../pool/task.ts";
import type { ReadContext } from "./context.ts";

const loading = new Task(import.meta.url, function loadReads(): void {
  // Importing this module has done the work.
});

export function warmUp({ workers, deadline }: ReadContext): Promise<void> {
  return workers.pool.run(loading, undefined, deadline, { lane: "batch" });
}
