import { open } from "node:fs/promises";
import { messageOf, Problem } from "../../common/problem.ts";

/**
 * Makes the commits so far durable. With `synchronous = FULL`, SQLite would flush its log in each commit, and no other
 * request would be answered meanwhile. That flush is all that sets FULL apart from NORMAL, so it is done here instead.
 * Closing the log is safe, since SQLite holds its locks on the other two files.
 */
export async function flushLog(file: string): Promise<void> {
  try {
    const log = await open(`${file}-wal`, "r+");
    await log.datasync().finally(() => log.close());
  } catch (error) {
    // Where SQLite cannot keep a log, it flushes each commit itself.
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return;
    const cause = (error as NodeJS.ErrnoException).code ?? messageOf(error);
    throw new Problem(
      "store_unavailable",
      `The disk failed (${cause}). This write was made, but may not survive a restart.`,
    );
  }
}
