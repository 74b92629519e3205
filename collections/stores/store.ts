/** The interface that MongoDB and SQLite both implement. All code that decides an answer is in higher layers, which they share. */

import type { HistoryEntry } from "../../contract/objects.ts";
import type { JsonObject } from "../../schema/json.ts";
import type { Deadline } from "../common/deadline.ts";
import { isReleaseName } from "../common/names.ts";
import { Problem } from "../common/problem.ts";
import type { Comparison } from "../language/filter.ts";
import type { Scalar } from "../language/values.ts";
import type { KeyColumn } from "./columns.ts";
import type { Row } from "./row.ts";

/** The version of the layout that both stores write. A store with a higher one is refused. */
export const LAYOUT_VERSION = 1;

export function checkLayout(version: number, location: string): void {
  if (version <= LAYOUT_VERSION) return;
  const known = `this polyvault knows layouts up to ${LAYOUT_VERSION}. Upgrade polyvault; the store was not changed`;
  throw new Problem("store_unusable", `${location} has the newer layout ${version}, and ${known}.`);
}

export type Id = string | number | bigint;

export interface TableName {
  /** A collection's name, or for a release `collection@release`. */
  name: string;
  /** Random, and fixed when the collection is made. */
  uid: string;
}

/** A read of a table that is no longer there must fail, since an empty result would pass for an answer. */
export function tableGone(): Problem {
  return new Problem("unknown_collection", "The collection was dropped or renamed while it was being read.");
}

/** A collection, as far as a store must know it. */
export interface Table extends TableName {
  columns: Map<string, KeyColumn>;
  /** What a store may plan its reads by: the number of objects, and whether an index has been built on just this key. */
  count?: number;
  isIndexed?(key: Key): boolean;
}

/** One scalar for each object: a column, or one position of a vector. It is null where the object has none. */
export interface Key {
  column: KeyColumn;
  position?: number;
}

/** A filter on search keys. On a vector without a position, a test holds if it holds for some entry. */
export type KeyFilter =
  | { kind: "and" | "or" | "nor"; of: KeyFilter[] }
  | { kind: "in"; key: Key; values: Scalar[] }
  | { kind: "compare"; key: Key; comparison: Comparison; value: Scalar }
  | { kind: "class"; key: Key; class: number }
  /** Only for a store that `evaluatesFilters`: a filter in MongoDB's language, with no exact number in it. */
  | { kind: "native"; filter: JsonObject };

export interface KeyOrder {
  key: Key;
  descending: boolean;
}

export interface ScanRequest {
  filter: KeyFilter;
  order: KeyOrder[];
  skip: number;
  limit: number;
  /** The top-level properties that will be read, if not all. A store may return more. */
  properties?: string[];
}

/**
 * Some properties of each object, in the form that the store gives most cheaply. A line has the JSON of each value, or
 * nothing for a missing one, with tabs between them; where `asKeys` says so, it has the search key in quotes. A document is JSON text, and may have other properties too.
 */
export type Excerpt = { lines: string[]; asKeys: boolean[] } | { documents: string[] };

/** A piece of derived data about one segment of a collection. It can be deleted at any time. */
export interface ColumnRecord {
  name: string;
  segment: string;
  /** Tells which version of the segment it was derived from. */
  stamp: string;
  body: Uint8Array;
  /** The records with one quota share a bounded space, from which the oldest are deleted. */
  quota?: string;
}

/** What a record counts for in its quota. Small ones count for more than their bytes, so that their number is bounded. */
export const chargeFor = ({ body }: ColumnRecord): number => body.length + 4096;

/** Who made a revision, when and why. */
export type Change = Omit<HistoryEntry, "revision">;

/** Values that are computed from an object so that searches can find it. Callers never see them. */
export interface Derived {
  /** One entry for each equivalence: its name, a colon, and the hash of the canonical form, or `?` if that is unknown. */
  forms: string[];
  bounds?: Record<string, string>;
}

export interface StoredObject extends Derived {
  document: JsonObject;
  /** Absent only in a MongoDB collection that something else wrote. */
  change?: Change;
}

/** A revision that is no longer current. A removal has no document. */
export interface PastRevision {
  id: Id;
  revision: number;
  change: Change;
  document: JsonObject | null;
}

export interface IndexDefinition {
  name: string;
  key: [path: string, direction: 1 | -1][];
}

/** An index as a store builds it: on search keys, or where a path has none, on the path itself if the store can. */
export type IndexPlan = { name: string } & ({ order: KeyOrder[] } | { path: string });

export type RecordKind = "collection" | "section" | "user" | "lease" | "job" | "release" | "release_info";

/** The kind of record that holds the state of the collection or release with this name. */
export const stateKind = (name: string): RecordKind => (isReleaseName(name) ? "release" : "collection");

/** What can be read both inside and outside a transaction. */
export interface Reader {
  /** One of polyvault's own records, as JSON text. */
  record(kind: RecordKind, name: string): Promise<string | undefined>;
  /** All records of a kind, ascending by name. */
  records(kind: RecordKind): Promise<[name: string, text: string][]>;
  /** The documents of `_sectionInfo.<name>` or `_collectionInfo.<name>`. */
  info(owner: string): Promise<JsonObject[]>;
  objects(table: Table, ids: Id[]): Promise<StoredObject[]>;
  /** The ids of at most `limit` objects that have one of these forms, each with the form. */
  withForms(table: Table, forms: string[], limit: number): Promise<{ id: Id; form: string }[]>;
  /** The past revisions of these objects, ascending. With `revision`, just that one, and with its document. */
  history(table: Table, ids: Id[], revision?: number): Promise<PastRevision[]>;
}

export interface Snapshot extends Reader {
  allObjects(table: Table): AsyncIterable<StoredObject>;
  allHistory(table: Table): AsyncIterable<PastRevision>;
}

export interface Transaction extends Reader {
  putRecord(kind: RecordKind, name: string, text: string | undefined): Promise<void>;
  putInfo(owner: string, id: string, document: JsonObject | undefined): Promise<void>;
  createTable(table: Table): Promise<void>;
  insertObjects(table: Table, objects: StoredObject[]): Promise<void>;
  replaceObjects(table: Table, objects: StoredObject[]): Promise<void>;
  deleteObjects(table: Table, ids: Id[]): Promise<void>;
  addHistory(table: Table, revisions: PastRevision[]): Promise<void>;
}

/** A collection in polyDB's layout that another program wrote. `obstacle` says why polyvault cannot adopt it. */
export interface ForeignCollection {
  name: string;
  indexes: IndexDefinition[];
  obstacle?: string;
}

export interface Store extends Reader {
  /** The store's path or URI, without credentials. */
  readonly location: string;
  /** Whether the store understands filters in MongoDB's language, and not only filters on search keys. */
  readonly evaluatesFilters: boolean;
  /** True if every write would be refused. */
  readonly readOnly: boolean;
  get(table: Table, id: Id, deadline: Deadline): Promise<Row | undefined>;
  scan(table: Table, request: ScanRequest, deadline: Deadline): Promise<Row[]>;
  /** Like `scan` in the order of the ids, without reading the objects. */
  ids(table: Table, request: Omit<ScanRequest, "order">, deadline: Deadline): Promise<Id[]>;
  /** The values at these paths, for the matches in the order of their ids. Each key on a path must be a plain word. */
  excerpt(table: Table, filter: KeyFilter, paths: string[], limit: number, deadline: Deadline): Promise<Excerpt>;
  /** Counting stops at `most`. */
  count(table: Table, filter: KeyFilter, deadline: Deadline, most?: number): Promise<number>;
  /** The least `limit` values of a key, ascending from null, each with the number of matching objects that have it. */
  group(table: Table, filter: KeyFilter, key: Key, limit: number, deadline: Deadline): Promise<[Scalar, number][]>;
  /** Those of the records that exist, in any order. */
  columnRecords(table: Table, name: string, segments: string[]): Promise<ColumnRecord[]>;
  /** Does not wait for the disk. Afterwards, each quota that was written to holds at most `quotaSize` bytes. */
  putColumnRecords(table: Table, records: ColumnRecord[], quotaSize: number): Promise<void>;
  /** Runs the work on the store as it is now, whatever is written meanwhile. */
  snapshot<T>(work: (snapshot: Snapshot) => Promise<T>): Promise<T>;
  /** Runs the work as one transaction, and returns once it is durable. The work may run more than once. */
  write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T>;
  /** Builds the indexes that are missing or differ from their plan, and drops the `obsolete` ones. */
  syncIndexes(table: Table, plans: IndexPlan[], obsolete: string[], stop: AbortSignal): Promise<void>;
  /** Moves the objects that are stored under the name `from` to the table's name. It can be repeated safely. */
  renameTable(table: TableName, from: string): Promise<void>;
  /** Removes a table's objects, indexes, history and column records. It can be repeated safely. */
  dropTable(table: TableName): Promise<void>;
  /** What other programs have put in the store: all of it, or just the collection of one name. */
  foreign(name?: string): Promise<{ collections: ForeignCollection[]; sections: string[] }>;
  close(): Promise<void>;
}
