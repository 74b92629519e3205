/** A read that runs out of time may keep its progress, and then goes on when it is asked again. */
import type { ReadProgress } from "../contract/progress.ts";

/** Hears how far a read has come, and `undefined` when it has ended, with an answer or without. */
export type ProgressListener = (progress: ReadProgress | undefined) => void;

/** What a server's `PolyvaultError` and a store's `Problem` share. */
interface Refusal {
  code?: string;
  details?: { progress?: ReadProgress };
}

/**
 * Repeats a read for as long as each attempt stops somewhere new. A read may go through the objects more than once, so
 * `done` can fall.
 */
export async function resuming<T>(read: () => Promise<T>, onProgress: ProgressListener): Promise<T> {
  try {
    for (const reached = new Set<number>(); ; ) {
      try {
        return await read();
      } catch (error) {
        const { code, details } = (error ?? {}) as Refusal;
        const progress = code === "time_limit" ? details?.progress : undefined;
        if (!progress || reached.has(progress.done)) throw error;
        reached.add(progress.done);
        onProgress(progress);
      }
    }
  } finally {
    onProgress(undefined);
  }
}
