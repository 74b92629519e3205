/** Which indexes a collection has: those that were declared, and once it is large, one for each scalar and each polynomial. */
import { allProperties } from "../../../schema/object-types.ts";
import { fieldName } from "../../language/paths.ts";
import { Class } from "../../language/values.ts";
import type { KeyColumn } from "../../stores/columns.ts";
import type { IndexDefinition, IndexPlan, Key } from "../../stores/store.ts";
import type { Collection } from "../collection.ts";
import { digestKeyAt, keyAt, scalarKeyAt } from "./columns.ts";

/** MongoDB allows 64, two of which go to ids and canonical forms. */
export const MAX_INDEXES = 60;
/** Below this many objects a scan is as fast as an index. */
const AUTOMATIC_FROM = 1000;
const AUTOMATIC_MOST = 48;
/**
 * An index on true and false narrows a search little, and costs as much to build as any other. Below this many
 * objects columns answer such searches, so the index is left out.
 */
const BOOLEANS_FROM = 10_000_000;

export const indexName = (key: IndexDefinition["key"]): string => key.flat().join("_");

/** The name decides, so that objects without a known type get these indexes too. */
const INDEXED_BY_ENTRY = new Set(allProperties.filter(({ indexedByEntry }) => indexedByEntry).map(({ name }) => name));

/** Polynomials and lists such as f-vectors tell objects apart better than any one number, so their indexes come first. */
const isInvariant = ({ name, polynomial }: KeyColumn): boolean =>
  polynomial !== undefined || INDEXED_BY_ENTRY.has(name);

const isBoolean = ({ classes }: KeyColumn): boolean => classes.length === 1 && classes[0] === Class.boolean;

export function automaticIndexes(collection: Collection): IndexDefinition[] {
  const { state, columns, fields } = collection;
  if (collection.count < AUTOMATIC_FROM) return [];
  const taken = new Set([...state.unindexed, ...state.indexes.map(({ key }) => key[0][0])]);
  const paths = [...columns.values()]
    .filter(({ name }) => name[0] !== "_" || name.startsWith("_keys."))
    .filter((column) => collection.count >= BOOLEANS_FROM || !isBoolean(column))
    .sort((a, b) => Number(isInvariant(b)) - Number(isInvariant(a)) || a.slot - b.slot)
    .flatMap(({ name, vector }) => {
      const length = INDEXED_BY_ENTRY.has(name) ? Math.min(10, fields.get(name)?.length ?? 0) : 0;
      return vector ? Array.from({ length }, (_, position) => `${name}.${position}`) : [name];
    });
  const room = Math.max(0, Math.min(AUTOMATIC_MOST, MAX_INDEXES - state.indexes.length));
  const names = new Set(state.indexes.map(({ name }) => name));
  return paths
    .filter((path) => !taken.has(path) && !names.has(indexName([[path, 1]])))
    .slice(0, room)
    .map((path) => ({ name: indexName([[path, 1]]), key: [[path, 1]] }));
}

/** How to build an index. Undefined while no object carries its property, and if no store can index that. */
export function planIndex(collection: Collection, { name, key }: IndexDefinition): IndexPlan | undefined {
  const paths = key.map(([path]) => path.split("."));
  const keys = paths.map((path) => scalarKeyAt(collection, path) ?? digestKeyAt(collection, path));
  // MongoDB cannot index two arrays together.
  const vectors = new Set(keys.filter((found) => found?.column.vector).map((found) => found?.column));
  if (!keys.includes(undefined) && vectors.size <= 1) {
    const order = key.map(([, direction], i) => ({ key: keys[i] as Key, descending: direction !== key[0][1] }));
    const id = { key: keyAt(collection, ["_id"]) as Key, descending: (order.at(-1) as (typeof order)[0]).descending };
    return { name, order: [...order, id] };
  }
  const [path] = paths;
  const plain =
    paths.length === 1 && fieldName(path) === key[0][0] && !collection.hasExactNumbers(path) && path[0] !== "_keys";
  return plain && collection.fieldAt(path)?.count ? { name, path: key[0][0] } : undefined;
}

export function indexPlans(collection: Collection): IndexPlan[] {
  return [...collection.state.indexes, ...automaticIndexes(collection)].flatMap(
    (index) => planIndex(collection, index) ?? [],
  );
}

/** A text for each index, which changes when it must be rebuilt. Growth changes it too, to renew SQLite's statistics. */
export function planSummaries(collection: Collection): Record<string, string> {
  const summary = (plan: IndexPlan): string =>
    "path" in plan
      ? plan.path
      : plan.order
          .map(({ key, descending }) => [key.column.slot, key.position, +key.column.exact, +descending])
          .join(";");
  const magnitude = Math.floor(Math.log2(Math.max(collection.count, AUTOMATIC_FROM / 2)) / 2);
  return Object.fromEntries(indexPlans(collection).map((plan) => [plan.name, `${summary(plan)}@${magnitude}`]));
}
