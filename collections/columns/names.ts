/** Which columns a question reads. A stored one is named by its path, and a computed one by what is computed. */
import { hash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { overlap, stringifyJson } from "../../schema/json.ts";
import type { Collection } from "../catalogue/collection.ts";
import { ROOT } from "../catalogue/fields/fields.ts";
import type { SearchFilter } from "../language/filter.ts";
import { Kind } from "../language/kinds.ts";
import type { Path } from "../language/paths.ts";
import { DIST } from "../pool/task.ts";
import { BOUNDS } from "../stores/columns.ts";

/** Whether the path is that of the column, or leads into its values. */
export function leadsInto(path: Path, name: string): boolean {
  return name.split(".").every((key, i) => path[i] === key);
}

export function nameOfSearch({ operator, argument }: SearchFilter): string {
  return `${operator}:${hash("sha256", stringifyJson(argument), "base64url")}`;
}

export const isComputed = (collection: Collection, name: string): boolean =>
  name[0] === "$" || collection.computed.includes(name);

/** The columns that hold all that these paths lead to. Undefined if that takes whole documents. */
export function columnsFor(collection: Collection, paths: Path[]): string[] | undefined {
  const names = new Set(collection.state.types.size > 1 ? ["_type"] : []);
  for (const path of paths) {
    const computed = collection.computed.find((name) => leadsInto(path, name));
    if (computed) names.add(computed);
    else if (path.length === 0 || collection.computedAmong([path]).length > 0) return undefined;
    else if (path[0] !== BOUNDS && collection.fields.get(path[0])?.count) names.add(storedColumn(collection, path));
    else if (collection.fields.get(ROOT)?.open) return undefined;
  }
  const stored = [...names].filter((name) => !isComputed(collection, name));
  const isInner = (name: string): boolean => stored.some((other) => other.length < name.length && overlap(name, other));
  if (!stored.every((name) => /^[\w.]+$/.test(name))) return undefined;
  return [...names].filter((name) => !stored.includes(name) || !isInner(name));
}

/** A property of a subobject that every object has, such as `DUAL.RANK`, has a column of its own. */
function storedColumn(collection: Collection, [root, ...keys]: Path): string {
  let name = root;
  for (const key of keys) {
    const { count, levels, codecs } = collection.typedFields.get(name) ?? {};
    const isSubobject = count === collection.count && levels?.[0] === Kind.object && !codecs;
    if (!isSubobject || !collection.fields.get(`${name}.${key}`)?.count) break;
    name = `${name}.${key}`;
  }
  return name;
}

let rulesDigest: string | undefined;

/** The name of a computed column's records. Any change to the code of the mathematics gives it a new one. */
export function withRules(name: string): string {
  rulesDigest ??= hash("sha256", ["math", "schema"].flatMap(sourcesIn).join(), "base64url").slice(0, 16);
  return `${name}@${rulesDigest}`;
}

function sourcesIn(folder: string): string[] {
  const url = new URL(`${folder}/`, DIST);
  const files = readdirSync(url, { recursive: true, encoding: "utf8" }).filter((file) => file.endsWith(".js"));
  return files.sort().map((file) => readFileSync(new URL(file, url), "utf8"));
}
