import type { ReadContext } from "../read/context.ts";
import type { WriteContext } from "../write/context.ts";

/** One request, through whichever door it came, with the services of all layers. */
export interface Context extends ReadContext, WriteContext {
  /** The setting `public_url`. */
  publicUrl?: string;
  /** Starts work that has no time limit and may go on after the request has been answered. It is in the caller's share. */
  inBackground<T>(work: (context: Context) => Promise<T>): Promise<T>;
}
