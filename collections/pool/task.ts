/** A function that runs in a thread of the pool. Its input and its output are copied, so they must be plain data. */
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** What the work of a task gets beside its input. */
export interface Running<Batch> {
  /** What the caller feeds it, if it goes through a whole collection. */
  batches: AsyncIterable<Batch>;
  /** Whether the caller has given up. */
  isStopped(): boolean;
}

const PACKAGE = new URL(".", pathToFileURL(createRequire(import.meta.url).resolve("polyvault/package.json"))).href;

/** Threads cannot load TypeScript, so a module that runs from its source is taken from `dist`. */
export const compiled = (url: string): string =>
  url.endsWith(".ts") ? `${PACKAGE}dist/${url.slice(PACKAGE.length, -2)}js` : url;

/** The tasks of the modules that this thread has loaded, by the names of their functions. */
export const tasksByName = new Map<string, Task<never, unknown, never>>();

export class Task<Input, Output, Batch = never> {
  readonly module: string;

  /** `url` is the `import.meta.url` of the module that declares it. A task that `stopsItself` is never ended by force. */
  constructor(
    url: string,
    readonly work: (input: Input, running: Running<Batch>) => Output | Promise<Output>,
    readonly stopsItself = false,
  ) {
    this.module = compiled(url);
    tasksByName.set(work.name, this as never);
  }
}
