/** The search key of a polynomial is a digest of its terms, which is the same in every spelling. Digests are stored. */
import { hash } from "node:crypto";
import { codecOf } from "../../schema/codecs/index.ts";
import { InvalidObject, TooLarge } from "../../schema/errors.ts";
import { type Json, stringifyJson } from "../../schema/json.ts";
import { identityOf, type Value } from "../language/values.ts";

/** The first 132 bits of SHA-256. */
export function digestOf(polynomial: Value): string {
  return hash("sha256", identityOf(polynomial), "base64url").slice(0, 22);
}

/** Many objects of a census share a polynomial, and looking up its JSON is much faster than reading it. */
const recent = new Map<string, string>();
const MAX_RECENT = 5000;
const MAX_REMEMBERED_LENGTH = 2000;

/** The digest of a stored value of this type. A value that is no polynomial gets one that no query asks for. */
export function storedDigest(type: string, json: Json): string {
  const text = `${type} ${stringifyJson(json)}`;
  let digest = recent.get(text);
  if (digest !== undefined) return digest;
  try {
    digest = digestOf(codecOf({ type }).read(json, type, { zeros: 0 }));
  } catch (error) {
    if (!(error instanceof InvalidObject || error instanceof TooLarge)) throw error;
    digest = "?";
  }
  if (recent.size >= MAX_RECENT) recent.clear();
  if (text.length <= MAX_REMEMBERED_LENGTH) recent.set(text, digest);
  return digest;
}
