import { CORES } from "./pool.ts";

/** The results of the work on each item, in their order. It works ahead, on as many items at once as there are cores. */
export async function* inOrder<T, R>(items: T[], work: (item: T, index: number) => Promise<R>): AsyncGenerator<R> {
  const running: Promise<R>[] = [];
  for (const [i, item] of items.entries()) {
    running.push(work(item, i));
    // An error counts only when its result is reached.
    running.at(-1)?.catch(() => undefined);
    if (running.length > CORES) yield await (running.shift() as Promise<R>);
  }
  for (const result of running) yield await result;
}
