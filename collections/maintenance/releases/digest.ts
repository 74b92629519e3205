/** The digest of a release. Papers cite it, so the method never changes. docs/releases.md describes it. */
import { createHash } from "node:crypto";
import type { Audit, Release } from "../../../contract/maintenance.ts";
import { isObject, type Json, type JsonObject } from "../../../schema/json.ts";
import type { Collection } from "../../catalogue/collection.ts";
import type { WriteContext } from "../../write/context.ts";
import { batchesOf } from "../jobs/passes.ts";

/** RFC 8785, except that an integer keeps all its digits. */
function canonical(value: Json): string {
  if (typeof value === "bigint") return `${value}`;
  if (Array.isArray(value)) return `[${value.map(canonical).join()}]`;
  if (!isObject(value)) return JSON.stringify(value);
  const members = Object.keys(value)
    .sort()
    .map((key) => `${JSON.stringify(key)}:${canonical(value[key])}`);
  return `{${members.join()}}`;
}

/** Leaves out what depends on where the object is stored: `_polyDB`, and the entry for it in `_attrs`. */
function content({ _polyDB, _attrs, ...document }: JsonObject): JsonObject {
  const { _polyDB: _, ...attributes } = isObject(_attrs) ? _attrs : ({} as JsonObject);
  return Object.keys(attributes).length > 0 ? { ...document, _attrs: attributes } : document;
}

export class Digest {
  private readonly hash = createHash("sha256");

  /** The objects must come in the order of their ids. */
  add(document: JsonObject): void {
    this.hash.update(`${canonical(content(document))}\n`);
  }

  finish(): string {
    return this.hash.digest("hex");
  }
}

export async function checkDigest(
  context: WriteContext,
  collection: Collection,
  { digest: stated }: Release,
): Promise<Audit["digest"]> {
  const digest = new Digest();
  for await (const objects of batchesOf(context, collection))
    await context.deadline.map(objects, ({ document }) => digest.add(document));
  const computed = digest.finish();
  return { stated, computed, matches: stated === computed };
}
