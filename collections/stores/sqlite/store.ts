import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Deadline } from "../../common/deadline.ts";
import { Problem } from "../../common/problem.ts";
import { Queue } from "../../common/queue.ts";
import type { Scalar } from "../../language/values.ts";
import type { Pool } from "../../pool/pool.ts";
import { decodeKey, encodeKey } from "../keys.ts";
import { Row } from "../row.ts";
import type {
  ColumnRecord,
  Excerpt,
  Id,
  IndexPlan,
  Key,
  KeyFilter,
  RecordKind,
  ScanRequest,
  Snapshot,
  Store,
  Table,
  TableName,
  Transaction,
} from "../store.ts";
import { ID_ORDER } from "../walk.ts";
import { readColumnRecords, writeColumnRecords } from "./column-records.ts";
import { Connection, OPAQUE, type Query } from "./connection.ts";
import { costOfPass, costOfScan, MOST_ON_EVENT_LOOP } from "./cost.ts";
import { sqliteCode, translate } from "./errors.ts";
import { checkFile, dropStatement, prepareFile } from "./layout.ts";
import { flushLog } from "./log.ts";
import { mayWrite } from "./sharing.ts";
import { countQuery, excerptQuery, faithfulKey, groupQuery, idsQuery, orderSql, scanQuery } from "./sql.ts";
import { longQuery, schemaChange } from "./tasks.ts";
import { SqliteReader, SqliteTransaction } from "./transaction.ts";

/** How long a write waits for another process's lock. */
const LOCK_WAIT_MS = 15_000;

export class SqliteStore extends SqliteReader implements Store {
  readonly location: string;
  readonly evaluatesFilters = false;
  private readonly writes = new Queue();
  /** The state of the collection that was read last, with the file's `data_version`, which every commit changes. */
  private lastState?: { name: string; version: number; text: string | undefined };

  private constructor(
    path: string,
    private readonly file: string,
    private readonly pool: Pool,
    reader: Connection,
    /** Absent if this user may not write the file. */
    private readonly writer: Connection | undefined,
  ) {
    super(reader);
    this.location = path;
  }

  get readOnly(): boolean {
    return !this.writer;
  }

  static open(location: string, create: boolean, pool: Pool): SqliteStore {
    const path = resolve(location);
    if (!create && !existsSync(path)) {
      throw new Problem(
        "store_unusable",
        `There is no store at ${path}. Name one with --store, or make one with polyvault seed or import.`,
      );
    }
    const opened: Connection[] = [];
    try {
      if (!existsSync(path)) {
        mkdirSync(dirname(path), { recursive: true });
        // It will hold private collections and accounts. SQLite gives its -wal and -shm files the same mode.
        writeFileSync(path, "", { flag: "a", mode: 0o600 });
      }
      // Those two files lie beside the file that a symbolic link points to.
      const file = realpathSync(path);
      const writer = mayWrite(file) ? new Connection(file, { busyTimeout: 5000 }) : undefined;
      if (writer) {
        opened.push(writer);
        prepareFile(writer, path);
      }
      const reader = new Connection(file, { readonly: !writer, busyTimeout: 200 });
      opened.push(reader);
      if (!writer && !checkFile(reader, path)) throw new Problem("store_unusable", `${path} is empty and read-only.`);
      reader.database.exec("PRAGMA query_only = ON; PRAGMA cache_size = -64000");
      return new SqliteStore(path, file, pool, reader, writer);
    } catch (error) {
      for (const { database } of opened) database.close();
      const problem = translate(error);
      throw problem instanceof Problem && problem !== error
        ? new Problem(problem.code, `${path}: ${problem.message}`)
        : problem;
    }
  }

  /** Every request reads a state. A read-only file may be opened anew, which starts its versions again. */
  override async record(kind: RecordKind, name: string): Promise<string | undefined> {
    if (kind !== "collection" || this.readOnly) return super.record(kind, name);
    const [[version]] = this.rows<[number]>("PRAGMA data_version");
    if (this.lastState?.name === name && this.lastState.version === version) return this.lastState.text;
    const text = await super.record(kind, name);
    this.lastState = { name, version, text };
    return text;
  }

  async get({ uid }: Table, id: Id): Promise<Row | undefined> {
    const [row] = this.rows<[string, number]>(
      `SELECT body, revision FROM keys_${uid} JOIN documents_${uid} USING (n) WHERE id = ${OPAQUE}`,
      encodeKey(id),
    );
    return row && new Row(...row);
  }

  async scan(table: Table, request: ScanRequest, deadline: Deadline): Promise<Row[]> {
    return (await this.query<string>(scanQuery(table, request), costOfScan(table, request), deadline)).map(
      (text) => new Row(text),
    );
  }

  async ids(table: Table, request: Omit<ScanRequest, "order">, deadline: Deadline): Promise<Id[]> {
    const cost = costOfScan(table, { ...request, order: ID_ORDER });
    const keys = await this.query<string>(idsQuery(table, request), cost, deadline);
    return deadline.map(keys, (key) => decodeKey(key, false) as Id);
  }

  async excerpt(table: Table, filter: KeyFilter, paths: string[], limit: number, deadline: Deadline): Promise<Excerpt> {
    const query = excerptQuery(table, filter, paths, limit);
    const asKeys = paths.map((path) => faithfulKey(table, path) !== undefined);
    return { lines: await this.query<string>(query, Number.POSITIVE_INFINITY, deadline), asKeys };
  }

  async count(table: Table, filter: KeyFilter, deadline: Deadline, most?: number): Promise<number> {
    return (await this.query<number>(countQuery(table, filter, most), costOfPass(table, filter), deadline))[0];
  }

  async group(
    table: Table,
    filter: KeyFilter,
    key: Key,
    limit: number,
    deadline: Deadline,
  ): Promise<[Scalar, number][]> {
    const rows = await this.query<[string, number]>(
      groupQuery(table, filter, key, limit),
      2 * costOfPass(table, filter),
      deadline,
    );
    return deadline.map(rows, ([value, count]) => [decodeKey(value, key.column.exact), count]);
  }

  async snapshot<T>(work: (snapshot: Snapshot) => Promise<T>): Promise<T> {
    const connection = new Connection(this.file, { readonly: true, busyTimeout: 5000 });
    try {
      connection.run("BEGIN");
      const result = await work(new SqliteReader(connection));
      connection.checkUnchanged();
      return result;
    } catch (error) {
      throw translate(error);
    } finally {
      connection.database.close();
    }
  }

  write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return this.writes.run(async () => {
      const result = await this.transact((writer) => work(new SqliteTransaction(writer)));
      await flushLog(this.file).catch((error) => Promise.reject(translate(error)));
      return result;
    });
  }

  async columnRecords(table: Table, name: string, segments: string[]): Promise<ColumnRecord[]> {
    try {
      return readColumnRecords(this.connection, table, name, segments);
    } catch (error) {
      throw translate(error);
    }
  }

  putColumnRecords(table: Table, records: ColumnRecord[], quotaSize: number): Promise<void> {
    return this.writes.run(() =>
      this.transact(async (writer) => writeColumnRecords(writer, table, records, quotaSize)),
    );
  }

  async syncIndexes({ uid }: Table, plans: IndexPlan[], obsolete: string[], stop: AbortSignal): Promise<void> {
    const sqlName = (name: string): string => `index_${uid}_${Buffer.from(name).toString("hex")}`;
    const existing = new Map(this.rows<[string, string]>("SELECT name, sql FROM sqlite_schema WHERE type = 'index'"));
    const changes = obsolete.map((name) => `DROP INDEX IF EXISTS ${sqlName(name)}`);
    for (const plan of plans) {
      const name = sqlName(plan.name);
      const create = "order" in plan ? `CREATE INDEX ${name} ON keys_${uid} (${orderSql(plan.order)})` : undefined;
      if (existing.get(name) !== create)
        changes.push(`BEGIN IMMEDIATE; DROP INDEX IF EXISTS ${name}; ${create ?? ""}; COMMIT`);
    }
    // Without statistics, the planner cannot tell a selective index from a useless one.
    for (const statement of [...changes, `ANALYZE keys_${uid}`]) {
      stop.throwIfAborted();
      await this.changeInThread(statement);
    }
    this.connection.database.exec("PRAGMA query_only = OFF");
    try {
      this.connection.database.exec("ANALYZE sqlite_schema");
    } catch (error) {
      if (!sqliteCode(error).includes("BUSY")) throw translate(error);
    } finally {
      this.connection.database.exec("PRAGMA query_only = ON");
    }
  }

  async renameTable(): Promise<void> {
    // The tables are named by the collection's uid, which stays the same.
  }

  dropTable({ uid }: TableName): Promise<void> {
    return this.changeInThread(dropStatement(uid));
  }

  async foreign(): Promise<{ collections: []; sections: [] }> {
    return { collections: [], sections: [] };
  }

  async close(): Promise<void> {
    await this.writes.run(async () => {
      this.connection.database.close();
      this.writer?.database.close();
    });
  }

  private requireWriter(): Connection {
    if (this.writer) return this.writer;
    throw new Problem("store_read_only", "The store file or its folder is read-only.");
  }

  private async changeInThread(statement: string): Promise<void> {
    this.requireWriter();
    await this.writes.run(() => this.pool.run(schemaChange, [this.file, statement], new Deadline(), { lane: "batch" }));
  }

  private async transact<T>(work: (writer: Connection) => Promise<T>): Promise<T> {
    const writer = this.requireWriter();
    try {
      await this.begin(writer);
      const result = await work(writer);
      writer.run("COMMIT");
      return result;
    } catch (error) {
      if (writer.database.inTransaction) writer.run("ROLLBACK");
      throw translate(error);
    }
  }

  private async begin(writer: Connection): Promise<void> {
    for (const end = Date.now() + LOCK_WAIT_MS; ; await setTimeout(1 + Math.random() * 10)) {
      try {
        writer.run("BEGIN IMMEDIATE");
        return;
      } catch (error) {
        if (!sqliteCode(error).includes("BUSY") || Date.now() > end) throw error;
      }
    }
  }

  private async query<T>(query: Query, cost: number, deadline: Deadline): Promise<T[]> {
    deadline.check();
    if (cost > MOST_ON_EVENT_LOOP)
      return this.pool.run(longQuery, [this.file, query], deadline, { lane: "batch" }) as Promise<T[]>;
    try {
      return this.connection.guarded<T>(query, () => true);
    } catch (error) {
      throw translate(error);
    }
  }
}
