/** A collection on a server, which is either polyvault or has just the routes of polyDB's specification. */

import type { Index } from "../../../contract/catalogue.ts";
import type { Release } from "../../../contract/maintenance.ts";
import { isObject, type Json, type JsonObject, jsonEqual } from "../../../schema/json.ts";
import type { TypeInformation } from "../../catalogue/documents/info.ts";
import { checkName, isReleaseName, splitRelease } from "../../common/names.ts";
import { invalidParameter, Problem } from "../../common/problem.ts";
import type { Completeness } from "../../common/remarks.ts";

type Call<Result, Arguments = unknown> = (args: { collection: string } & Arguments) => Promise<Result>;

/** The calls that a pull makes on the other server. The HTTP client has them all. */
export interface RemoteApi {
  section(args: { section: string }): Promise<JsonObject>;
  collection: Call<unknown>;
  collectionInfo: Call<JsonObject>;
  schema: Call<JsonObject>;
  typeInformationEntries: Call<TypeInformation[]>;
  indexes: Call<Index[]>;
  count(
    args: { collection: string; query: JsonObject },
    listeners: { onNotice(): void; onCompleteness(completeness: Completeness): void },
  ): Promise<number>;
  page: Call<{ items: Json[]; next: string | null }, { query: JsonObject; page_size: number; after?: string }>;
  find: Call<Json, { query: JsonObject; sort_by: JsonObject; skip: number; limit: number }>;
}

export interface Source {
  api: RemoteApi;
  /** The server's address, without `/rest/current`. */
  url: string;
  /** The collection's name, also if the source is one of its releases. */
  name: string;
  /** The name to ask the server for. */
  remoteName: string;
  release?: Release;
  description: JsonObject;
  isPolyvault: boolean;
  /** Whether the server stood by its `complete_for` when the source was opened. */
  keepsClaim: boolean;
}

/** Where a pass stands. It is saved, so that a later process can go on. */
export interface Position extends JsonObject {
  /** How many objects have been received. */
  seen: number;
  /** polyvault's token, or the last id from polyDB. */
  after: Json;
  /** The server cannot be paged by id. */
  by_skip: boolean;
}

export interface Batch {
  objects: Json[];
  position: Position;
  done: boolean;
}

export const START: Position = { seen: 0, after: null, by_skip: false };

export async function openSource(api: RemoteApi, url: string, collection: string): Promise<Source> {
  const description: unknown = await api.collection({ collection });
  if (!isObject(description)) throw invalidParameter(`${url} does not answer as polyvault or polyDB do.`);
  const isPolyvault = typeof description.name === "string" && Array.isArray(description.types);
  const remoteName = isPolyvault ? (description.name as string) : collection;
  const name = splitRelease(remoteName).live;
  checkName(name, "collection");
  const release = isReleaseName(remoteName) ? (description.frozen_as as Release) : undefined;
  const keepsClaim = await isClaimKept(api, remoteName, description);
  return { api, url, name, remoteName, release, description, isPolyvault, keepsClaim };
}

/** A census that has lost an object still shows its range. Only its answers tell that the claim is suspended. */
async function isClaimKept(api: RemoteApi, collection: string, { complete_for: range }: JsonObject): Promise<boolean> {
  const heard: Completeness[] = [];
  const listeners = { onNotice: () => undefined, onCompleteness: (said: Completeness) => void heard.push(said) };
  const parts = Array.isArray(range) ? (range as JsonObject[]) : [];
  for (const query of parts) {
    await api.count({ collection, query }, listeners).catch((error: { status?: number }) => {
      // A part that the server refuses, as after a property was renamed, is not counted as kept.
      if (error.status !== 400) throw error;
    });
  }
  return heard.filter((said) => said === "complete").length === parts.length;
}

/** The answer, or undefined if the server says that there is no such thing. */
export async function ifPresent<T>(answer: Promise<T>): Promise<T | undefined> {
  try {
    return await answer;
  } catch (error) {
    if ((error as { status?: number }).status === 404) return undefined;
    throw error;
  }
}

export async function nextBatch(source: Source, query: JsonObject, from: Position, size: number): Promise<Batch> {
  if (!source.isPolyvault) return nextFromPolyDB(source, query, from, size);
  const after = (from.after as string | null) ?? undefined;
  const { items, next } = await source.api.page({ collection: source.remoteName, query, page_size: size, after });
  return { objects: items, position: { ...from, seen: from.seen + items.length, after: next }, done: next === null };
}

/** MongoDB compares only within a type, and sorts all numbers before all strings. */
function beyond(id: Json): JsonObject {
  return typeof id === "string" ? { _id: { $gt: id } } : { $or: [{ _id: { $gt: id } }, { _id: { $gte: "" } }] };
}

/**
 * polyDB has no cursor, so this pages by id, which is not misled by changes along the way. A server may cap `limit`,
 * so only an empty page is the end.
 */
async function nextFromPolyDB(
  { api, name, url }: Source,
  query: JsonObject,
  from: Position,
  size: number,
): Promise<Batch> {
  const find = async (filter: JsonObject, skip: number, limit: number): Promise<Json[]> =>
    [await api.find({ collection: name, query: filter, sort_by: { _id: 1 }, skip, limit })].flat();
  const idOf = (object: Json | undefined): Json => (isObject(object) ? (object._id ?? null) : null);
  const { seen, after, by_skip } = from;
  const objects = by_skip
    ? await find(query, seen, size)
    : await find(after === null ? query : { $and: [query, beyond(after)] }, 0, size);
  const last = idOf(objects.at(-1));
  const stuck = objects.length > 0 && (last === null || jsonEqual(last, after));
  if (stuck && by_skip) throw new Problem("conflict", `${url} sends the same page again, so ${name} cannot be copied.`);
  // Paging by id misses objects if the server shows ids in another type than it stores, so start over with `skip`.
  if (stuck || (objects.length === 0 && !by_skip && (await find(query, seen, 1)).length > 0))
    return { objects: [], position: { ...START, by_skip: true }, done: false };
  return { objects, position: { by_skip, seen: seen + objects.length, after: last }, done: objects.length === 0 };
}
