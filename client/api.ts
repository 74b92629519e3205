/** The methods that a remote client and a local database share. */

import type { Notice } from "../collections/common/notices.ts";
import type { Completeness } from "../collections/common/remarks.ts";
import type { ActionName, ArgumentsOf, ResultOf } from "../collections/service.ts";
import { onlyReads, routes } from "../contract/routes.ts";
import { Cursor } from "./cursor.ts";
import { type ProgressListener, resuming } from "./resume.ts";

export interface CallOptions {
  signal?: AbortSignal;
  /** Hears what qualifies this answer, such as a property that only some objects carry. */
  onNotice?(notice: Notice): void;
  /** Hears, after a read or an identification, whether it provably stayed inside what its collection is complete for. */
  onCompleteness?(completeness: Completeness): void;
  /** Hears, after a complete answer, among which objects it is complete and by which theorems, in a sentence or two. */
  onProof?(proof: string): void;
  /** With this listener, a read that runs out of time is sent again for as long as it makes progress. */
  onProgress?: ProgressListener;
}

export type Transport = (name: ActionName, args: Record<string, unknown>, options: CallOptions) => Promise<unknown>;

type Method<N extends ActionName> =
  object extends ArgumentsOf<N>
    ? (args?: ArgumentsOf<N>, options?: CallOptions) => Promise<ResultOf<N>>
    : (args: ArgumentsOf<N>, options?: CallOptions) => Promise<ResultOf<N>>;

/** One method for each action, which takes the action's parameters by name. */
export type Api = { [N in ActionName]: Method<N> } & {
  /** All matches of a query, page by page. */
  cursor(args: ArgumentsOf<"page">, options?: CallOptions): Cursor;
};

/** A notice that nobody listens for is printed, since it may change what an answer means. */
function warn({ code, detail }: Notice): void {
  if (code !== "more_results") console.warn(`polyvault: ${detail}`);
}

/** The listeners that a client or a database uses for each call that names no others. */
export type Listeners = Pick<CallOptions, "onNotice" | "onCompleteness" | "onProof" | "onProgress">;

export function createApi(
  transport: Transport,
  { onNotice = warn, onCompleteness, onProof, onProgress }: Listeners,
): Api {
  const method =
    (name: ActionName) =>
    (args: Record<string, unknown> = {}, given: CallOptions = {}): Promise<unknown> => {
      const options = { onNotice, onCompleteness, onProof, onProgress, ...given };
      const send = (): Promise<unknown> => transport(name, args, options);
      return options.onProgress && onlyReads(name) ? resuming(send, options.onProgress) : send();
    };
  const api = Object.fromEntries(
    (Object.keys(routes) as ActionName[]).map((name) => [name, method(name)]),
  ) as unknown as Api;
  api.cursor = (args, options) =>
    new Cursor(
      (after) =>
        api.page({ ...args, after }, after === args.after ? options : { ...options, onNotice: () => undefined }),
      args.after,
    );
  return api;
}
