/** The commands that read a collection. Each calls the action that REST calls. */

import { BSON, type Document, Long } from "bson";
import { findCollection } from "../../collections/access/visible.ts";
import { invalidParameter } from "../../collections/common/problem.ts";
import { isInfoCollection, readInfoCollection } from "../../collections/read/info-collections.ts";
import { queryListed } from "../../collections/read/listed.ts";
import { call } from "../../collections/service.ts";
import type { TableName } from "../../collections/stores/store.ts";
import { isObject, type Json, type JsonObject, jsonEqual } from "../../schema/json.ts";
import {
  type Command,
  checkOptions,
  collectionOf,
  DATABASE,
  type Handler,
  numberOption,
  option,
  wholeNumber,
} from "./command.ts";
import { Batch } from "./cursors.ts";
import { MAX_DOCUMENT_SIZE } from "./messages.ts";
import { ListedSource, PagedSource, type Query, tooLargeForReply } from "./sources.ts";
import { toBson } from "./values.ts";

/** As in MongoDB, so that a script which wants only the first few objects gets them soon. */
const FIRST_BATCH_SIZE = 101;

/** Answers with a result that is known whole. */
export async function listedBatch(
  command: Command,
  collection: string,
  documents: JsonObject[],
  from?: TableName,
): Promise<Batch> {
  const { context, cursors, connection } = command;
  const cursor = option(command, "cursor");
  const size = wholeNumber(isObject(cursor) ? cursor.batchSize : undefined, "batchSize");
  return cursors.start(
    context,
    connection,
    `${DATABASE}.${collection}`,
    await ListedSource.of(context, documents, from),
    size,
  );
}

async function infoDocuments({ context }: Command, query: Query): Promise<JsonObject[]> {
  return queryListed(context, await readInfoCollection(context, query.collection), query);
}

async function find(command: Command): Promise<Batch> {
  const { context, cursors, connection } = command;
  checkOptions(command, ["filter", "projection", "sort", "skip", "limit", "batchSize", "singleBatch"]);
  const sort = option(command, "sort");
  const query: Query = {
    collection: collectionOf(command),
    query: option(command, "filter"),
    projection: option(command, "projection"),
    // The natural order of a collection is that of its ids.
    sort_by: isObject(sort) && "$natural" in sort ? { _id: sort.$natural } : sort,
    skip: numberOption(command, "skip"),
    limit: numberOption(command, "limit") || undefined,
  };
  const namespace = `${DATABASE}.${query.collection}`;
  const source = isInfoCollection(query.collection)
    ? await ListedSource.of(context, await infoDocuments(command, query))
    : new PagedSource(query);
  const size = numberOption(command, "batchSize");
  if (option(command, "singleBatch"))
    return new Batch("firstBatch", namespace, 0, await source.next(context, size || (query.limit ?? FIRST_BATCH_SIZE)));
  return cursors.start(context, connection, namespace, source, size ?? FIRST_BATCH_SIZE);
}

async function countOf(command: Command, query: Query): Promise<number> {
  if (isInfoCollection(query.collection)) return (await infoDocuments(command, query)).length;
  return call(command.context, "count", { ...query });
}

async function count(command: Command): Promise<Document> {
  checkOptions(command, ["query", "skip", "limit", "fields"]);
  const n = await countOf(command, {
    collection: collectionOf(command),
    query: option(command, "query"),
    skip: numberOption(command, "skip"),
    limit: numberOption(command, "limit") || undefined,
  });
  return { n: toBson(n) };
}

/** A collection of objects, for the commands that the few documents of an info collection have no use for. */
function objectCollectionOf(command: Command): string {
  const collection = collectionOf(command);
  if (!isInfoCollection(collection)) return collection;
  throw invalidParameter(`${collection} holds documentation, which is read with find and count.`);
}

async function distinct(command: Command): Promise<Document> {
  checkOptions(command, ["key", "query"]);
  const args = { collection: objectCollectionOf(command), property: option(command, "key") };
  const values = toBson(await call(command.context, "distinct", { ...args, query: option(command, "query") }));
  if (BSON.calculateObjectSize({ values }) > MAX_DOCUMENT_SIZE) throw tooLargeForReply("The list of values");
  return { values };
}

/** The pipeline that drivers send for `countDocuments`, as the arguments of `count`, which reads no objects. */
function asCount(pipeline: Json | undefined): Omit<Query, "collection"> | undefined {
  if (!Array.isArray(pipeline)) return undefined;
  const stages = [...pipeline];
  const take = (name: string, fits: (operand: Json) => boolean): Json | undefined => {
    const [stage] = stages;
    const found = isObject(stage) && `${Object.keys(stage)}` === name && fits(stage[name]);
    return found ? (stages.shift() as JsonObject)[name] : undefined;
  };
  const atLeast = (least: number) => (operand: Json) => Number.isSafeInteger(operand) && (operand as number) >= least;
  const query = take("$match", isObject);
  const [skip, limit] = [take("$skip", atLeast(0)), take("$limit", atLeast(1))] as (number | undefined)[];
  return jsonEqual(stages, [{ $group: { _id: 1, n: { $sum: 1 } } }]) ? { query, skip, limit } : undefined;
}

async function aggregate(command: Command): Promise<Batch> {
  checkOptions(command, ["pipeline", "cursor"]);
  const [collection, pipeline] = [collectionOf(command), option(command, "pipeline")];
  const counting = asCount(pipeline);
  if (counting) {
    const n = await countOf(command, { collection, ...counting });
    return listedBatch(command, collection, n > 0 ? [{ _id: 1, n }] : []);
  }
  const { name, uid } = await findCollection(command.context, objectCollectionOf(command));
  const results = await call(command.context, "aggregate", { collection: name, pipeline });
  return listedBatch(command, collection, results, { name, uid });
}

function getMore(command: Command): Promise<Batch> {
  const { context, cursors, connection } = command;
  const size = numberOption(command, "batchSize") || undefined;
  return cursors.continue(context, connection, numberOption(command, "getMore") ?? 0, size);
}

function killCursors(command: Command): Document {
  const [cursorsKilled, cursorsNotFound]: Long[][] = [[], []];
  for (const given of [option(command, "cursors") ?? []].flat()) {
    const id = wholeNumber(given, "A cursor's id") as number;
    (command.cursors.close(command.context, id) ? cursorsKilled : cursorsNotFound).push(Long.fromNumber(id));
  }
  return { cursorsKilled, cursorsNotFound, cursorsAlive: [], cursorsUnknown: [] };
}

export const readCommands: Record<string, Handler> = { find, count, distinct, aggregate, getMore, killCursors };
