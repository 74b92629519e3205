/** Keeps a collection's state true to the objects that it holds now. */

import { Deadline } from "../common/deadline.ts";
import { Problem } from "../common/problem.ts";
import type { Field } from "../language/kinds.ts";
import type { Change, StoredObject } from "../stores/store.ts";
import { columnsOf } from "./fields/columns.ts";
import { FieldTally, holdsPolynomials } from "./fields/fields.ts";
import { hasTypeSource, typeSource } from "./fields/property-types.ts";
import type { CollectionState } from "./state.ts";

export interface Changes {
  added?: StoredObject[];
  /** The earlier form goes into the history, unless the revision stays the same. */
  replaced?: [before: StoredObject, after: StoredObject][];
  removed?: [before: StoredObject, change: Change][];
  /** Set if the added objects are those of a copied collection, whose gaps they therefore cannot close. */
  copied?: boolean;
  /** The greatest size among the new documents. */
  largest?: number;
}

const MAX_TYPES = 200;

export async function countChanges(state: CollectionState, changes: Changes): Promise<void> {
  const { added = [], replaced = [], removed = [], largest = 0 } = changes;
  // What another program wrote was never counted.
  const leaving = [...replaced, ...removed].flatMap(([before]) => (before.change && !state.adopting ? [before] : []));
  const tally = new FieldTally(state.fields);
  const pacing = new Deadline();
  const markStaleKeys = watchKeys(state);
  await pacing.map(leaving, (object) => {
    tally.remove(object);
    countType(state, object, -1);
  });
  await pacing.map([...added, ...replaced.map(([, after]) => after)], (object) => {
    tally.add(object, typeSource(object.document, state.declared));
    countType(state, object, 1);
  });
  if (leaving.length > 0) forgetUnfoundedTypes(state);
  tally.assignSlots();
  markStaleKeys();
  if (state.types.size > MAX_TYPES)
    throw new Problem("limit_exceeded", `A collection holds at most ${MAX_TYPES} different values of _type.`);
  state.largestObject = Math.max(state.largestObject, largest);
  state.hasRemovals ||= removed.length > 0;
}

function countType(state: CollectionState, { document }: StoredObject, step: 1 | -1): void {
  const name = typeof document._type === "string" ? document._type.slice(0, 200) : "";
  const count = (state.types.get(name) ?? 0) + step;
  if (count > 0) state.types.set(name, count);
  else state.types.delete(name);
  state.count += step;
}

/** Gives the fields the types that the schema now declares, and takes away those that it no longer does. */
export function applyDeclaredTypes(state: CollectionState): void {
  const markStaleKeys = watchKeys(state);
  forgetUnfoundedTypes(state);
  for (const [path, { exact, type }] of state.declared) {
    const field = state.fields.get(path);
    if (!field?.count || field.type !== undefined) continue;
    if (type) field.type = type;
    if (exact) field.exact = true;
  }
  new FieldTally(state.fields).assignSlots();
  markStaleKeys();
}

/** Whether the collection was stored by a version that had no search keys for polynomials. */
export function lacksDigests({ fields }: CollectionState): boolean {
  return [...fields.values()].some((field) => !field.digested && holdsPolynomials(field));
}

/** Gives each field the column that it can have today, and marks the new columns as still to be filled. */
export function addColumns(state: CollectionState): void {
  const markStaleKeys = watchKeys(state);
  new FieldTally(state.fields).assignSlots();
  markStaleKeys();
}

function forgetUnfoundedTypes(state: CollectionState): void {
  for (const [path, field] of state.fields) {
    if (!(field.type || field.exact) || hasTypeSource(state, path)) continue;
    delete field.type;
    delete field.exact;
  }
}

/**
 * Call it before changing the fields, and call its result afterwards. Where a field has gained a column, or its keys
 * have changed their form, the objects that were stored before lack the right keys, and the field is marked stale.
 */
export function watchKeys(state: CollectionState): () => void {
  const before = columnsOf(state.fields);
  const carried = [...state.fields].flatMap(([name, field]) => (field.count > 0 ? [name] : []));
  return () => {
    const after = columnsOf(state.fields);
    for (const name of carried) {
      const [old, now] = [before.get(name), after.get(name)];
      if (!now || (old?.exact === now.exact && old.vector === now.vector && old.polynomial === now.polynomial))
        continue;
      (state.fields.get(name) as Field).stale = true;
      // A refresh that is under way has passed some objects already, so it must not clear this mark.
      if (state.job?.kind === "refresh") state.job.stale = state.job.stale.filter((other) => other !== name);
    }
  };
}
