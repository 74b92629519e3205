import type { ReadContext } from "../read/context.ts";
import type { WriteContext } from "../write/context.ts";

/** One request, through whichever door it came, with the services of all layers. */
export interface Context extends ReadContext, WriteContext {
  /** In a server: runs a call by `inline`, and moves it off the event loop if it proves long. */
  sideThread?: {
    run(
      context: Context,
      name: string,
      args: Record<string, unknown>,
      inline: (context: Context) => Promise<unknown>,
    ): Promise<unknown>;
  };
  /** While a call may still move to the side thread: gives it up here, and starts it again there. */
  moveAside?(): never;
  /** The setting `public_url`. */
  publicUrl?: string;
  /** Starts work that has no time limit and may go on after the request has been answered. */
  inBackground<T>(work: (context: Context) => Promise<T>): Promise<T>;
}
