import { useEffect, useState } from "preact/hooks";
import { type Api, type CallOptions, type Completeness, type Notice, stringifyJson } from "../client/index.ts";
import { client, token } from "./session.ts";
import { useSignal } from "./signal.ts";

export type Loading<T> =
  | { state: "loading" }
  | { state: "failed"; error: unknown; retry(): void }
  | { state: "ready"; value: T; notices: Notice[]; completeness?: Completeness; proof?: string };

/**
 * The answer to a request, which `inputs` must determine. An answer is kept with the inputs that it belongs to, so
 * that not even one frame shows it under others. `delay` waits for a pause in typing.
 */
export function useLoad<T>(
  inputs: unknown[],
  load: (api: Api, options: CallOptions) => Promise<T>,
  delay = 0,
): Loading<T> {
  const [attempt, setAttempt] = useState(0);
  const key = stringifyJson([useSignal(token), attempt, ...inputs.map((input) => input ?? null)]);
  const [answer, setAnswer] = useState<{ key: string; result: Loading<T> }>();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the key stands for all that the request depends on
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const notices: Notice[] = [];
    const settle = (result: Loading<T>): void => {
      if (!signal.aborted) setAnswer({ key, result });
    };
    const run = async (): Promise<void> => {
      try {
        const said: { completeness?: Completeness; proof?: string } = {};
        const value = await load(client(), {
          signal,
          onNotice: (notice) => notices.push(notice),
          onCompleteness: (completeness) => Object.assign(said, { completeness }),
          onProof: (proof) => Object.assign(said, { proof }),
        });
        settle({ state: "ready", value, notices, ...said });
      } catch (error) {
        settle({ state: "failed", error, retry: () => setAttempt(attempt + 1) });
      }
    };
    const timer = setTimeout(run, answer ? delay : 0);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [key]);
  return answer?.key === key ? answer.result : { state: "loading" };
}
