import { type Db, type Document, MongoClient } from "mongodb";
import { fromBsonValue } from "../../../formats/json/bson-values.ts";
import type { Deadline } from "../../common/deadline.ts";
import { messageOf, Problem } from "../../common/problem.ts";
import { Queue } from "../../common/queue.ts";
import type { Scalar } from "../../language/values.ts";
import { idOf } from "../documents.ts";
import { decodeKey } from "../keys.ts";
import type { Row } from "../row.ts";
import {
  type ColumnRecord,
  checkLayout,
  type Excerpt,
  type Id,
  type IndexPlan,
  type Key,
  type KeyFilter,
  LAYOUT_VERSION,
  type RecordKind,
  type ScanRequest,
  type Snapshot,
  type Store,
  type StoredObject,
  stateKind,
  type Table,
  type TableName,
  type Transaction,
  tableGone,
} from "../store.ts";
import { ID_ORDER } from "../walk.ts";
import { dropColumnRecords, readColumnRecords, writeColumnRecords } from "./column-records.ts";
import { BsonRow, bsonId, identifiedRow } from "./documents.ts";
import { mongoCode, PLAN_KILLED, TIME_LIMIT, translate, translated } from "./errors.ts";
import { filterDocument, keyExpression, sortDocument } from "./filters.ts";
import { findForeign } from "./foreign.ts";
import { Gatherer } from "./gatherer.ts";
import { syncIndexes } from "./indexes.ts";
import { parseLocation } from "./location.ts";
import { dropNamespaces, renameNamespaces } from "./namespaces.ts";
import { OrphanWatch } from "./orphans.ts";
import { HISTORY, MongoReader, MongoTransaction, namespaceOf, RECORDS } from "./transaction.ts";

/** How long a request waits for a primary, and how long a write keeps trying. */
const SELECTION_MS = 3000;
const WRITE_RETRY_MS = 10_000;

/** Whatever the URI says, the read concern is local: with any other, a transaction cannot create a collection's index. */
const TRANSACTION = {
  readConcern: { level: "local" },
  writeConcern: { w: "majority", wtimeoutMS: WRITE_RETRY_MS },
} as const;

const STANDALONE =
  "This MongoDB is a standalone server, which cannot change an object and its history together, so writes are refused. " +
  'Restart it as `mongod --replSet rs0`, and run `mongosh --eval "rs.initiate()"` once.';

const appNameOf = (database: string): string => `polyvault ${database}`;

export class MongoStore extends MongoReader implements Store {
  readonly evaluatesFilters = true;
  /** Writes to one collection conflict anyway. Queueing them here saves the retries. */
  private readonly writes = new Queue();
  private readonly stamps = new Gatherer((ids: string[]) => this.fetchStamps(ids));
  private readonly texts = new Map<string, { stamp: string; body: string }>();
  private readonly lookUps = new Map<string, Gatherer<Id, Row>>();
  private prepared = false;

  private constructor(
    private readonly client: MongoClient,
    database: Db,
    readonly location: string,
    private readonly hasTransactions: boolean,
  ) {
    super(database);
  }

  get readOnly(): boolean {
    return !this.hasTransactions;
  }

  static async open(given: string): Promise<MongoStore> {
    const { uri, shown: location, database: name } = parseLocation(given);
    let client: MongoClient | undefined;
    try {
      const patience = /serverSelectionTimeoutMS/i.test(uri) ? {} : { serverSelectionTimeoutMS: SELECTION_MS };
      client = await MongoClient.connect(uri, {
        ...patience,
        appName: appNameOf(name),
        readPreference: "primary",
        ignoreUndefined: true,
        w: "majority",
      });
      const database = client.db(name);
      const hello = await database.command({ hello: 1 });
      const store = new MongoStore(client, database, location, "setName" in hello || hello.msg === "isdbgrid");
      checkLayout((await store.collection(RECORDS).findOne({ _id: "layout" }))?.version ?? LAYOUT_VERSION, location);
      return store;
    } catch (error) {
      await client?.close();
      if (error instanceof Problem) throw error;
      throw new Problem(
        "store_unavailable",
        `Cannot open MongoDB at ${location}: ${messageOf(error).replaceAll(uri, location)}.`,
      );
    }
  }

  /** Each write gives a record a new random stamp. This fetches the stamp, and fetches the text only if the stamp is new. */
  override async record(kind: RecordKind, name: string): Promise<string | undefined> {
    const _id = `${kind}:${name}`;
    const stamp = await translated(this.stamps.get(_id));
    const known = this.texts.get(_id);
    if (stamp !== undefined && known?.stamp === stamp) return known.body;
    const found = stamp === undefined ? null : await translated(this.collection(RECORDS).findOne({ _id }));
    if (found) this.texts.set(_id, { stamp: found.stamp, body: found.body });
    else this.texts.delete(_id);
    return found?.body;
  }

  get(table: Table, id: Id): Promise<Row | undefined> {
    const name = namespaceOf(table);
    if (!this.lookUps.has(name)) this.lookUps.set(name, new Gatherer((ids) => this.fetchRows(name, ids)));
    return translated((this.lookUps.get(name) as Gatherer<Id, Row>).get(id));
  }

  override async objects(table: Table, ids: Id[]): Promise<StoredObject[]> {
    const found = await super.objects(table, ids);
    if (found.length === 0) await this.checkPresent(table);
    return found;
  }

  override async withForms(table: Table, forms: string[], limit: number): Promise<{ id: Id; form: string }[]> {
    const found = await super.withForms(table, forms, limit);
    if (found.length === 0) await this.checkPresent(table);
    return found;
  }

  private async fetchRows(name: string, ids: Id[]): Promise<Map<Id, Row>> {
    const filter = { _id: ids.length === 1 ? bsonId(ids[0]) : { $in: ids.map(bsonId) } };
    const found = await this.collection(name).find<Buffer>(filter, { raw: true }).toArray();
    return new Map(found.map(identifiedRow));
  }

  private async fetchStamps(ids: string[]): Promise<Map<string, string>> {
    const filter = { _id: ids.length === 1 ? ids[0] : { $in: ids } };
    const found = await this.collection(RECORDS)
      .find(filter, { projection: { stamp: 1 } })
      .toArray();
    return new Map(found.map(({ _id, stamp }) => [_id as string, stamp]));
  }

  async scan(
    table: Table,
    { filter, order, skip, limit, properties }: ScanRequest,
    deadline: Deadline,
  ): Promise<Row[]> {
    const projection = properties && Object.fromEntries(["_id", ...properties].map((key) => [key, 1]));
    const options = {
      sort: sortDocument(order),
      skip,
      limit,
      batchSize: limit + 1,
      projection,
      allowDiskUse: true,
      raw: true,
    };
    const found = await this.limited(deadline, (limits) =>
      this.objectsOf(table)
        .find<Buffer>(filterDocument(filter), { ...options, ...limits })
        .toArray(),
    );
    if (found.length === 0) await this.checkPresent(table);
    return found.map((bson) => new BsonRow(bson));
  }

  async ids(table: Table, request: Omit<ScanRequest, "order">, deadline: Deadline): Promise<Id[]> {
    const rows = await this.scan(table, { ...request, order: ID_ORDER, properties: [] }, deadline);
    return deadline.map(rows, idOf);
  }

  async excerpt(table: Table, filter: KeyFilter, paths: string[], limit: number, deadline: Deadline): Promise<Excerpt> {
    const rows = await this.scan(table, { filter, order: ID_ORDER, skip: 0, limit, properties: paths }, deadline);
    return { documents: await deadline.map(rows, ({ text }) => text) };
  }

  async count(table: Table, filter: KeyFilter, deadline: Deadline, most?: number): Promise<number> {
    const count = await this.limited(deadline, (limits) =>
      this.objectsOf(table).countDocuments(filterDocument(filter), { ...limits, limit: most }),
    );
    if (count === 0) await this.checkPresent(table);
    return count;
  }

  async group(
    table: Table,
    filter: KeyFilter,
    key: Key,
    limit: number,
    deadline: Deadline,
  ): Promise<[Scalar, number][]> {
    const _id = keyExpression(key);
    const pipeline = [
      { $match: filterDocument(filter) },
      { $group: { _id, count: { $sum: 1 } } },
      { $sort: { _id: 1 } },
      { $limit: limit },
    ];
    const groups = await this.limited(deadline, (limits) =>
      this.objectsOf(table)
        .aggregate(pipeline, { allowDiskUse: true, ...limits })
        .toArray(),
    );
    if (groups.length === 0) await this.checkPresent(table);
    const value = (stored: unknown): Scalar =>
      key.column.exact && stored ? decodeKey(stored as string, true) : (fromBsonValue(stored) as Scalar);
    return deadline.map(groups, (group) => [value(group._id), group.count]);
  }

  columnRecords(table: Table, name: string, segments: string[]): Promise<ColumnRecord[]> {
    return translated(readColumnRecords(this.database, table, name, segments));
  }

  async putColumnRecords(table: Table, records: ColumnRecord[], quotaSize: number): Promise<void> {
    await translated(writeColumnRecords(this.database, table, records, quotaSize));
    // The collection may have been dropped meanwhile.
    if (!(await this.isPresent(table))) await translated(dropColumnRecords(this.database, table));
  }

  async snapshot<T>(work: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    // polyvault does not write to a standalone server, so there the plain reads are a snapshot.
    const session = this.client.startSession({ snapshot: this.hasTransactions });
    try {
      return await translated(work(new MongoReader(this.database, session)));
    } finally {
      await session.endSession();
    }
  }

  async write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    if (!this.hasTransactions) throw new Problem("store_read_only", STANDALONE);
    return this.writes.run(async () => {
      await translated(this.prepare());
      const session = this.client.startSession();
      const attempts = { count: 0, end: Date.now() + WRITE_RETRY_MS };
      const orphans = new OrphanWatch(this.client, appNameOf(this.database.databaseName));
      const attempt = async (): Promise<T> => {
        await orphans.look();
        if (attempts.count++ > 1 && Date.now() > attempts.end) {
          throw new Problem("store_unavailable", "MongoDB has no primary, or is too busy for this write. Try again.");
        }
        return work(new MongoTransaction(this.database, session));
      };
      try {
        return await translated(session.withTransaction(attempt, TRANSACTION));
      } finally {
        await session.endSession();
      }
    });
  }

  syncIndexes(table: Table, plans: IndexPlan[], obsolete: string[], stop: AbortSignal): Promise<void> {
    return syncIndexes(this.objectsOf(table), plans, obsolete, stop);
  }

  renameTable(table: TableName, from: string): Promise<void> {
    return translated(renameNamespaces(this.database, table, from));
  }

  dropTable(table: TableName): Promise<void> {
    return translated(dropNamespaces(this.database, table));
  }

  foreign(name?: string): ReturnType<Store["foreign"]> {
    return translated(findForeign(this.database, name));
  }

  async close(): Promise<void> {
    await this.writes.run(() => this.client.close());
  }

  /** MongoDB reads a collection that is gone as an empty one. A table without a uid is one that polyvault never stored. */
  private async checkPresent(table: Table): Promise<void> {
    if (table.uid !== "" && !(await this.isPresent(table))) throw tableGone();
  }

  private async isPresent({ name, uid }: Table): Promise<boolean> {
    return (await this.record(stateKind(name), name))?.includes(uid) === true;
  }

  /** Records the layout's version and indexes the history. This waits for the first write, so that reading changes nothing. */
  private async prepare(): Promise<void> {
    if (this.prepared) return;
    await this.collection(RECORDS).updateOne(
      { _id: "layout" },
      { $max: { version: LAYOUT_VERSION } },
      { upsert: true },
    );
    await this.collection(HISTORY).createIndex({ collection: 1, id: 1, revision: 1 }, { unique: true });
    this.prepared = true;
  }

  /** MongoDB stops the query at the deadline. It also stops it when we drop the connection because the caller left. */
  private async limited<T>(deadline: Deadline, query: (limits: Document) => Promise<T>): Promise<T> {
    deadline.check();
    const abort = new AbortController();
    const maxTimeMS = Number.isFinite(deadline.remaining)
      ? Math.min(2 ** 31 - 1, Math.ceil(deadline.remaining))
      : undefined;
    try {
      return await deadline.watch(query({ maxTimeMS, signal: abort.signal }));
    } catch (error) {
      abort.abort();
      if (mongoCode(error) === PLAN_KILLED) return this.limited(deadline, query);
      throw mongoCode(error) === TIME_LIMIT ? deadline.expired() : translate(error);
    }
  }
}
