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

/** The compiled code. This module may itself run from its source. */
export const DIST = new URL("dist/", pathToFileURL(createRequire(import.meta.url).resolve("polyvault/package.json")));

/** Where `scripts/bundle-threads.js` has put the module with this URL. */
export function bundled(url: string): URL {
  const path = url.slice(url.endsWith(".ts") ? new URL("..", DIST).href.length : DIST.href.length, -2);
  return new URL(`threads/${path}js`, DIST);
}

/** The tasks of the modules that this thread has loaded, by the names of their functions. */
export const tasksByName = new Map<string, Task<never, unknown, never>>();

export class Task<Input, Output, Batch = never> {
  readonly module: string;
  readonly name: string;

  /** `url` is the `import.meta.url` of the module that declares it. A task that `stopsItself` is never ended by force. */
  constructor(
    url: string,
    readonly work: (input: Input, running: Running<Batch>) => Output | Promise<Output>,
    readonly stopsItself = false,
  ) {
    this.module = bundled(url).href;
    // The bundler adds a number to a name that another module has too.
    this.name = work.name.replace(/\d+$/, "");
    tasksByName.set(this.name, this as never);
  }
}
