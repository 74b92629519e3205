/** The states of a request: loading, failed, and answered with notices. */
import type { ComponentChildren, VNode } from "preact";
import { type JsonObject, type Notice, PolyvaultError, stringifyJson } from "../../client/index.ts";
import type { Loading } from "../load.ts";
import { setToken, token } from "../session.ts";

/** `lower_bound` is left out, because `CompletenessNote` says the same beside each count. */
export function Notices({ notices }: { notices: Notice[] }): VNode {
  const shown = notices.filter(({ code }) => code !== "lower_bound");
  return (
    <>
      {[...new Set(shown.map(({ detail }) => detail))].map((detail) => (
        <p class="notice" role="note" key={detail}>
          {detail}
        </p>
      ))}
    </>
  );
}

/** Says whether an answer covers every object that exists, or only those that are stored. */
export function CompletenessNote({ of }: { of: Loading<unknown> }): VNode | null {
  if (of.state !== "ready" || !of.completeness) return null;
  const lowerBound = of.notices.find(({ code }) => code === "lower_bound");
  return (
    <span class="muted" data-completeness={of.completeness}>
      {of.completeness === "complete"
        ? of.proof
        : `Not known to be complete. ${lowerBound?.detail ?? "More such objects may exist."}`}
    </span>
  );
}

function Fault({ fault: { position, line, id, property, cause, witness } }: { fault: JsonObject }): VNode {
  const place = [id === undefined ? `Object ${Number(position) + 1}` : id, line && `line ${line}`, property].filter(
    (part) => part !== undefined,
  );
  return (
    <li>
      <strong>{place.join(", ")}</strong>: {`${cause}`}
      {witness !== undefined && (
        <div>
          Witness: <code>{stringifyJson(witness)}</code>
        </div>
      )}
    </li>
  );
}

/** A refusal's message begins by quoting its first faults, which the list below it gives in full. */
function withoutFaults(message: string, faults: JsonObject[]): string {
  const last = `${faults.slice(0, 3).at(-1)?.cause}`.replace(/\.$/, "");
  const at = faults.length > 0 ? message.lastIndexOf(last) : -1;
  return at < 0 ? message : `This was refused${message.slice(at + last.length).replace("; see errors", "")}`;
}

export function Failure({ error, retry }: { error: unknown; retry?: () => void }): VNode {
  const { status, details } = error instanceof PolyvaultError ? error : { status: 400, details: {} as JsonObject };
  const faults = Array.isArray(details.errors) ? (details.errors as JsonObject[]) : [];
  return (
    <div class="failure" role="alert">
      <p>{withoutFaults(error instanceof Error ? error.message : `${error}`, faults)}</p>
      {faults.length > 0 && (
        <ul>
          {faults.map((fault, i) => (
            <Fault key={i} fault={fault} />
          ))}
        </ul>
      )}
      {status === 401 && token.value && (
        <button type="button" onClick={() => setToken("")}>
          Forget the token
        </button>
      )}
      {retry && (status === 0 || status === 429 || status >= 500) && (
        <button type="button" onClick={retry}>
          Try again
        </button>
      )}
    </div>
  );
}

export function Waiting({ text = "Loading…" }: { text?: string }): VNode {
  return (
    <p class="waiting" role="status">
      {text}
    </p>
  );
}

interface LoadedProps<T> {
  from: Loading<T>;
  waiting?: string;
  children(value: T): ComponentChildren;
}

export function Loaded<T>({ from, waiting, children }: LoadedProps<T>): VNode {
  if (from.state === "loading") return <Waiting text={waiting} />;
  if (from.state === "failed") return <Failure error={from.error} retry={from.retry} />;
  return (
    <>
      <Notices notices={from.notices} />
      {children(from.value)}
    </>
  );
}
