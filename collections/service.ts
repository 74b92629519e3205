/** The service behind every door: all actions, and the one way to call them. */

import type { z } from "zod";
import { isObject, own, quote } from "../schema/json.ts";
import { currentCaller } from "./access/accounts.ts";
import { type Caller, requesterOf, requireAccount, requireAdmin } from "./access/rights.ts";
import type { Action, Arguments } from "./actions/action.ts";
import { browseActions } from "./actions/browse.ts";
import type { Context } from "./actions/context.ts";
import { contributeActions } from "./actions/contribute.ts";
import { describeActions } from "./actions/describe.ts";
import { findActions } from "./actions/find.ts";
import { indexActions } from "./actions/indexes.ts";
import { jobActions } from "./actions/jobs.ts";
import { lifecycleActions } from "./actions/lifecycle.ts";
import { lookupActions } from "./actions/lookup.ts";
import { maintainActions } from "./actions/maintain.ts";
import { mathematicsActions } from "./actions/mathematics.ts";
import { operateActions } from "./actions/operate.ts";
import { prescribeActions } from "./actions/prescribe.ts";
import { summaryActions } from "./actions/summarise.ts";
import { userActions } from "./actions/users.ts";
import { Deadline } from "./common/deadline.ts";
import { Problem } from "./common/problem.ts";
import { didYouMean } from "./common/spelling.ts";
import { Row } from "./stores/row.ts";
import type { Vault } from "./vault.ts";

/** The actions under their headings in the documentation. */
export const actionGroups = {
  Catalogue: browseActions,
  Objects: findActions,
  Summaries: summaryActions,
  Mathematics: { ...mathematicsActions, ...lookupActions, ...operateActions },
  Contributing: contributeActions,
  Documenting: { ...describeActions, ...prescribeActions },
  Maintenance: { ...indexActions, ...maintainActions, ...jobActions },
  "Releasing, renaming and dropping": lifecycleActions,
  Accounts: userActions,
};

/** The intersection of the types of an object's members. */
type Merged<T> = { [K in keyof T]: (member: T[K]) => void }[keyof T] extends (all: infer All) => void ? All : never;

export const actions: Merged<typeof actionGroups> = Object.assign({}, ...Object.values(actionGroups));

export type ActionName = keyof typeof actions;
export type ArgumentsOf<N extends ActionName> = Arguments<(typeof actions)[N]["parameters"]>;
/** An action's result, in which stored objects are still rows. */
export type RawResultOf<N extends ActionName> = z.input<(typeof actions)[N]["result"]>;
export type ResultOf<N extends ActionName> = z.output<(typeof actions)[N]["result"]>;

/** The context of one call. `abandoned` tells whether the caller has gone away. */
export function contextFor(vault: Vault, caller: Caller, name: ActionName, abandoned?: () => boolean): Context {
  const setting = (actions[name] as Action).long && caller.name !== undefined ? "batch_time" : "query_time";
  return vault.context(
    caller,
    new Deadline(vault.limits[setting], setting, abandoned, requesterOf(caller, vault.limits)),
  );
}

/** Refuses a caller who may not use the action at all. A door can ask before it reads a large body. */
export function authorise(caller: Caller, name: ActionName): void {
  const { access } = actions[name] as Action;
  if (access === "admin") requireAdmin(caller, "do this");
  else if (access === "account") requireAccount(caller);
}

/** The arguments may be values, or text as a URL or a command line has it. Null and undefined mean "not given". */
export async function call<N extends ActionName>(
  context: Context,
  name: N,
  given: Record<string, unknown>,
): Promise<RawResultOf<N>> {
  const { parameters, run, access } = actions[name] as Action;
  // A body may have taken long to arrive, and one GraphQL request makes many calls.
  if (access) context.caller = await currentCaller(context.store, context.caller);
  authorise(context.caller, name);
  const args: Record<string, unknown> = {};
  for (const key in given) {
    const parameter = own(parameters, key);
    if (!parameter && given[key] !== undefined) throw unknownParameter(key, Object.keys(parameters));
    if (parameter && given[key] !== undefined && given[key] !== null) args[key] = parameter.read(given[key], key);
  }
  for (const key in parameters) {
    if (parameters[key].required && !(key in args))
      throw new Problem("invalid_parameter", `${key} is missing. ${parameters[key].help}`);
  }
  const freeMemory = context.memory.open();
  try {
    return (await run(context, args)) as RawResultOf<N>;
  } finally {
    freeMemory();
  }
}

const SYNONYMS: Record<string, string> = {
  filter: "query",
  q: "query",
  where: "query",
  fields: "projection",
  offset: "skip",
  next: "after",
  limit: "page_size",
  dry_run: "noinsert",
};

function unknownParameter(key: string, known: string[]): Problem {
  const synonym = own(SYNONYMS, key);
  const asFilter = known.includes("query") && /^[A-Z]/.test(key) ? ` To filter by it, write query={"${key}": …}.` : "";
  const hint = synonym && known.includes(synonym) ? ` Did you mean ${synonym}?` : asFilter || didYouMean(key, known);
  return new Problem(
    "invalid_parameter",
    `There is no parameter ${quote(key)} here.${hint} There are: ${known.join(", ") || "none"}.`,
  );
}

/** A result with its rows as documents. */
export function plainResult(result: unknown): unknown {
  const plain = (value: unknown): unknown =>
    value instanceof Row ? value.document : Array.isArray(value) && value[0] instanceof Row ? value.map(plain) : value;
  const paged = isObject(result) && "has_next" in result && Array.isArray(result.items);
  return paged ? { ...result, items: plain(result.items) } : plain(result);
}
