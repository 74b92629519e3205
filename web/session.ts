/** The connection to the server. The token lives in this tab's session storage, and never in a URL. */

import { type Api, connect } from "../client/index.ts";
import { setSignal, signal } from "./signal.ts";
import type { TypeDescription } from "./types.ts";

const TOKEN_KEY = "polyvault-token";

export const serverUrl = new URL(".", location.href).href.replace(/\/$/, "");

/** A browser may be set to refuse storage. The token then lasts until the page is loaded again. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export const token = signal(withStorage((storage) => storage.getItem(TOKEN_KEY)) ?? "");

export function setToken(value: string): void {
  withStorage((storage) => (value ? storage.setItem(TOKEN_KEY, value) : storage.removeItem(TOKEN_KEY)));
  setSignal(token, value);
}

export const client = (bearer = token.value): Api => connect(serverUrl, { token: bearer, retries: 0 });

let knownTypes: TypeDescription[] | undefined;

export async function objectTypes(): Promise<TypeDescription[]> {
  knownTypes ??= await client().types();
  return knownTypes;
}
