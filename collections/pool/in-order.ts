import { CORES } from "./pool.ts";

/** The results of the work on each item, in their order. It works ahead, so that all cores have an item. */
export async function* inOrder<T, R>(
  items: Iterable<T> | AsyncIterable<T>,
  work: (item: T) => Promise<R>,
): AsyncGenerator<R> {
  const running: Promise<R>[] = [];
  for await (const item of items) {
    running.push(work(item));
    // An error counts only when its result is reached.
    running.at(-1)?.catch(() => undefined);
    if (running.length > CORES) yield await (running.shift() as Promise<R>);
  }
  for (const result of running) yield await result;
}
