/** The fields that return objects. Their selection decides what is read from the store, or computed. */
import type { FieldNode, GraphQLResolveInfo } from "graphql/index.js";
import { findCollection } from "../../collections/access/visible.ts";
import { common } from "../../collections/actions/action.ts";
import type { Collection } from "../../collections/catalogue/collection.ts";
import { collectionScope } from "../../collections/catalogue/fields/scope.ts";
import { parsePath } from "../../collections/language/paths.ts";
import type { Row } from "../../collections/stores/row.ts";
import type { Id } from "../../collections/stores/store.ts";
import { getPath, isObject, type JsonObject, overlap } from "../../schema/json.ts";
import { combinedFilter, type Input } from "./filters.ts";
import { type Item, shapeOf } from "./objects.ts";
import { needsOf, OTHER, projectionOf, subfields } from "./selection.ts";
import type { Arguments, Resolver, Session } from "./session.ts";

export function collectionOf(session: Session, given: unknown): Promise<Collection> {
  const name = common.collection.read(given, "collection");
  return session.once(["find collection", name], () => findCollection(session.context, name));
}

/** An action's arguments, with the typed filter folded into `query`. */
export async function withFilter(session: Session, { where, ...args }: Arguments): Promise<Arguments> {
  if (!where) return args;
  const collection = await collectionOf(session, args.collection);
  const query = args.query === undefined || args.query === null ? undefined : common.query.read(args.query, "query");
  return { ...args, query: combinedFilter(session.shapes, collection, where as Input, query) };
}

/** The projection that the selection below `nodes` needs, or undefined for whole objects. */
export function selectedProjection(
  { shapes, context }: Session,
  collection: Collection,
  info: GraphQLResolveInfo,
  nodes: readonly FieldNode[],
  more: string[] = [],
): JsonObject | undefined {
  const held = new Set([OTHER, ...collection.typeNames().map((name) => shapeOf(shapes, name) ?? OTHER)]);
  const needs = [...held].map((shape) => needsOf(info, nodes, shape));
  const paths = needs.flatMap((need) => need.paths);
  if (collection.outdated || needs.some(({ whole }) => whole)) {
    // A misspelt or absent property is reported just as if it were projected.
    const scope = collectionScope(collection, context.remarks);
    for (const path of paths) scope.resolve(parsePath(path), "presence");
    return undefined;
  }
  const wantsRevision = subfields(info, nodes).some(({ name }) => name.value === "revision");
  const metadata = ["_type", ...(wantsRevision ? ["_polyDB"] : []), ...more];
  return projectionOf([...paths, ...metadata.filter((name) => collection.fields.get(name)?.count)]);
}

export function itemOf(collection: Collection, { document }: Row): Item {
  const [type, ...others] = collection.typeNames();
  return { document, collection: collection.name, type: others.length === 0 ? type || undefined : undefined };
}

export function readsObjects(action: "find" | "findOne" | "get" | "sample"): Resolver {
  return async (_source, given, { session }, info) => {
    const args = await withFilter(session, given);
    const collection = await collectionOf(session, args.collection);
    // An earlier revision may carry properties that the collection no longer knows.
    const projection =
      args.projection ?? (args.revision ? undefined : selectedProjection(session, collection, info, info.fieldNodes));
    const found = await session.call(action, { ...args, projection });
    return Array.isArray(found) ? found.map((row) => itemOf(collection, row)) : itemOf(collection, found);
  };
}

/** Gathers the ids that are asked for in one turn of the event loop, and reads them with one query. */
function batchReader(
  session: Session,
  collection: Collection,
  projection?: JsonObject,
): (id: Id) => Promise<Item | null> {
  let batch: { ids: Set<Id>; rows: Promise<Map<unknown, Row>> } | undefined;
  const read = async (ids: Set<Id>): Promise<Map<unknown, Row>> => {
    await session.context.deadline.pause().finally(() => {
      batch = undefined;
    });
    const query = { _id: { $in: [...ids] } };
    const rows = await session.call("find", { collection: collection.name, query, projection, limit: ids.size });
    return new Map(rows.map((row) => [row.document._id, row]));
  };
  return async (id) => {
    const ids = batch?.ids ?? new Set();
    batch ??= { ids, rows: read(ids) };
    ids.add(id);
    const row = (await batch.rows).get(id);
    return row ? itemOf(collection, row) : null;
  };
}

/** The stored object that a match or a report names. */
export const namedObject: Resolver<{ collection?: string; id: Id }> = async (source, _args, { session }, info) => {
  if (source.collection === undefined) return null;
  const collection = await collectionOf(session, source.collection);
  const projection = selectedProjection(session, collection, info, info.fieldNodes);
  return session.once(["batch", collection.name, projection], () => batchReader(session, collection, projection))(
    source.id,
  );
};

/** Objects that are not stored, with the selected properties computed where they lack them. */
export async function completed(session: Session, documents: JsonObject[], info: GraphQLResolveInfo): Promise<Item[]> {
  const items = documents.map((document): Item => ({ document }));
  for (const shape of session.shapes) {
    const ofType = items.filter(({ document }) => shapeOf(session.shapes, document._type) === shape);
    const paths = ofType.length > 0 ? needsOf(info, info.fieldNodes, shape).paths : [];
    const selected = (name: string): boolean => paths.some((path) => overlap(path, name));
    const properties = shape.type.properties
      .filter(({ name, compute }) => compute && selected(name))
      .filter(({ name, multiple }) => ofType.some(({ document }) => multiple || !isSettled(document, name)))
      .map(({ name }) => name);
    if (properties.length === 0) continue;
    const objects = ofType.map(({ document: { _not_computed, ...document } }) => document);
    for (const [i, document] of ((await session.call("compute", { objects, properties })) as JsonObject[]).entries())
      ofType[i].document = document;
  }
  return items;
}

/** Whether a property is there, or has already passed a limit. */
function isSettled(document: JsonObject, name: string): boolean {
  return getPath(document, name) !== undefined || (isObject(document._not_computed) && name in document._not_computed);
}
