/** What polyvault itself stores about a collection. Every write to the collection rewrites it, in the same transaction. */

import type { JobReport, Release } from "../../contract/maintenance.ts";
import type { PropertyEdit, SiteVersions } from "../../migrations/index.ts";
import { type JsonObject, stringifyJson } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import { objectTypes } from "../../schema/object-types.ts";
import type { Field } from "../language/kinds.ts";
import { type Id, type IndexDefinition, type Reader, stateKind, type Transaction } from "../stores/store.ts";
import type { CensusDeclaration } from "./census/census.ts";
import type { Fields } from "./fields/fields.ts";
import type { Journal } from "./journal.ts";

/** What a schema or a type-information entry says of a path. */
export interface Declared {
  type?: string;
  exact?: true;
}

/** What a pass over all objects does. A refresh upgrades them, and renews their search keys and canonical forms. */
export type PassPlan =
  | { kind: "refresh"; rules: string; forms: string; stale: string[] }
  | { kind: "edit"; edit: PropertyEdit }
  | { kind: "compute"; properties: string[] };

/** A pass that has reached the object `after`. `id` is its entry in the list of jobs. */
export type Checkpoint = PassPlan & { id?: string; after?: Id; by: string; reason?: string; report: JobReport };

/** An object that was removed or replaced. */
export interface Gap {
  /** Absent if it is not known which objects were lost. */
  id?: Id;
  /** A digest of its data. */
  data: string;
  /** A digest of its canonical form for the census's equivalence, or else of all its forms, if they are known. */
  forms?: string;
}

export interface CollectionState {
  name: string;
  uid: string;
  /** Rises with every write. Caches and ETags belong to one revision. */
  revision: number;
  /** Which ids the latest writes have touched. */
  journal?: Journal;
  /** When it was last written. */
  changed: string;
  private: boolean;
  count: number;
  /** Whether an object was ever removed, so that an insert must look for an earlier history of its id. */
  hasRemovals: boolean;
  /** The size in bytes of the largest object ever stored. Batches are sized by it. */
  largestObject: number;
  /** How many objects have each `_type`. The empty name counts those with none. */
  types: Map<string, number>;
  fields: Fields;
  /** The last revision whose writer kept the counts of kinds. An older polyvault writes without keeping them. */
  kindsCountedAt?: number;
  declared: Map<string, Declared>;
  indexes: IndexDefinition[];
  /** Paths whose automatic index a maintainer has dropped. */
  unindexed: string[];
  /** The indexes that the store has built, by name, each with a summary of its plan. */
  built: Record<string, string>;
  uniqueUpTo?: string;
  /** Copies of `complete_for` and of the rest of what the documentation says of a census. */
  completeFor?: JsonObject[];
  census?: CensusDeclaration;
  /** The objects that were lost since `complete_for` was written. */
  gaps?: Gap[];
  /** The fingerprint of the upgrade rules that all objects have been through. */
  rules: string;
  /** The versions of polymake and of the site's rules whose property names the indexes and type information use. */
  version: string;
  siteVersions: SiteVersions;
  /** The versions of the canonical forms that the objects have. */
  forms: string;
  /** Whether every object is spelled as polymake needs it. Absent until a pass has looked at an older store's objects. */
  normalised?: boolean;
  /** In MongoDB: the version of the derived documents that polyDB's clients find there. */
  published?: string;
  /** Something else wrote the collection, and its objects are not all counted yet. */
  adopting?: true;
  /** It was renamed, and its objects cannot be reached until the store has moved them. See `leftovers.ts`. */
  moving?: true;
  /** It was renamed, and `_polyDB` in some objects still has the old name. */
  misplaced?: true;
  /** Its releases, oldest first. */
  releases?: Release[];
  /** In the state of a release: the release itself, once all its objects are there. */
  release?: Release;
  job?: Checkpoint;
  /** The report of the last pass of each kind. */
  reports?: Partial<Record<PassPlan["kind"], JobReport>>;
}

export function serialiseState(state: CollectionState): string {
  const lists = { types: [...state.types], fields: [...state.fields], declared: [...state.declared] };
  return stringifyJson({ ...state, ...lists, kindsCountedAt: state.revision });
}

export function parseState(text: string): CollectionState {
  const { types, fields, declared, ...rest } = parseOwnJson(text) as unknown as CollectionState;
  if (rest.kindsCountedAt !== rest.revision)
    for (const [, field] of fields) Object.assign(field, { kindCounts: undefined, longestCount: undefined });
  return { ...rest, types: new Map(types), fields: new Map<string, Field>(fields), declared: new Map(declared) };
}

/** The state of a collection, or for `collection@release` of a release. */
export async function readState(reader: Reader, name: string): Promise<CollectionState | undefined> {
  const text = await reader.record(stateKind(name), name);
  return text === undefined ? undefined : parseState(text);
}

export function putState(transaction: Transaction, state: CollectionState): Promise<void> {
  return transaction.putRecord(stateKind(state.name), state.name, serialiseState(state));
}

/** Changes whenever stored canonical forms or bounds would come out differently. */
export const FORMS_VERSION = objectTypes
  .map((type) => `${type.name}(${type.equivalences.map(({ name, version }) => `${name} ${version}`)})`)
  .join();
