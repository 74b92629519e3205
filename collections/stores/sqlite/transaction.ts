import { type JsonObject, stringifyJson } from "../../../schema/json.ts";
import { parseOwnJson } from "../../../schema/json-text.ts";
import { Deadline } from "../../common/deadline.ts";
import { withIndexedAliases, withoutIndexedAliases } from "../aliases.ts";
import { keyIn } from "../columns.ts";
import { revisionOf } from "../documents.ts";
import { decodeKey, encodeKey, NULL_KEY } from "../keys.ts";
import type { Id, PastRevision, RecordKind, Snapshot, StoredObject, Table, Transaction } from "../store.ts";
import { type Connection, OPAQUE } from "./connection.ts";
import { translate } from "./errors.ts";
import { columnsToAdd, createTables } from "./layout.ts";

const ANY_OF = "IN (SELECT value FROM json_each(?))";

const idList = (ids: Id[]): string => JSON.stringify(ids.map(encodeKey));

type HistoryRow = [id: string, revision: number, change: string, body: string | null];

function storedObject([body, hidden]: [string, string]): StoredObject {
  const object: StoredObject = { document: parseOwnJson(body), ...JSON.parse(hidden) };
  return { ...object, forms: withoutIndexedAliases(object.forms) };
}

function pastRevision([id, revision, change, body]: HistoryRow): PastRevision {
  const document = body === null ? null : (parseOwnJson(body) as JsonObject);
  return { id: decodeKey(id, false) as Id, revision, change: JSON.parse(change), document };
}

export class SqliteReader implements Snapshot {
  constructor(protected readonly connection: Connection) {}

  protected rows<T>(sql: string, ...parameters: (string | number | null)[]): T[] {
    try {
      return this.connection.rows<T>(sql, ...parameters);
    } catch (error) {
      throw translate(error);
    }
  }

  async record(kind: RecordKind, name: string): Promise<string | undefined> {
    return this.rows<[string]>("SELECT body FROM records WHERE kind = ? AND name = ?", kind, name)[0]?.[0];
  }

  async records(kind: RecordKind): Promise<[string, string][]> {
    return this.rows("SELECT name, body FROM records WHERE kind = ? ORDER BY name", kind);
  }

  async *allObjects({ uid }: Table): AsyncIterable<StoredObject> {
    const rows = this.connection.statement(
      `SELECT body, hidden FROM keys_${uid} JOIN documents_${uid} USING (n) ORDER BY id`,
    );
    for (const row of rows.raw().iterate()) yield storedObject(row as [string, string]);
  }

  async *allHistory({ uid }: Table): AsyncIterable<PastRevision> {
    const rows = this.connection.statement(
      "SELECT id, revision, change, body FROM history WHERE collection = ? ORDER BY id, revision",
    );
    for (const row of rows.raw().iterate(uid)) yield pastRevision(row as HistoryRow);
  }

  async info(owner: string): Promise<JsonObject[]> {
    const rows = this.rows<[string]>("SELECT body FROM info WHERE owner = ? ORDER BY id", owner);
    return rows.map(([body]) => parseOwnJson(body) as JsonObject);
  }

  async objects({ uid }: Table, ids: Id[]): Promise<StoredObject[]> {
    const sql = `SELECT body, hidden FROM keys_${uid} JOIN documents_${uid} USING (n) WHERE id ${ANY_OF}`;
    const rows = this.rows<[string, string]>(sql, idList(ids));
    return new Deadline().map(rows, storedObject);
  }

  async withForms({ uid }: Table, forms: string[], limit: number): Promise<{ id: Id; form: string }[]> {
    const sql = `SELECT id, form FROM forms_${uid} WHERE form ${ANY_OF} LIMIT ${OPAQUE}`;
    return this.rows<[string, string]>(sql, JSON.stringify(forms), limit).map(([id, form]) => ({
      id: decodeKey(id, false) as Id,
      form,
    }));
  }

  async history({ uid }: Table, ids: Id[], revision?: number): Promise<PastRevision[]> {
    const [body, which] = revision === undefined ? ["NULL", ""] : ["body", "AND revision = ?"];
    const sql = `SELECT id, revision, change, ${body} FROM history WHERE collection = ? AND id ${ANY_OF} ${which} ORDER BY id, revision`;
    return this.rows<HistoryRow>(sql, uid, idList(ids), ...(revision === undefined ? [] : [revision])).map(
      pastRevision,
    );
  }
}

/** A transaction pauses to let other requests run. It has its own connection, so they see nothing of it before the commit. */
export class SqliteTransaction extends SqliteReader implements Transaction {
  private readonly pacing = new Deadline();

  async putRecord(kind: RecordKind, name: string, text: string | undefined): Promise<void> {
    if (text === undefined) this.connection.run("DELETE FROM records WHERE kind = ? AND name = ?", kind, name);
    else this.connection.run("REPLACE INTO records VALUES (?, ?, ?)", kind, name, text);
  }

  async putInfo(owner: string, id: string, document: JsonObject | undefined): Promise<void> {
    if (document === undefined) this.connection.run("DELETE FROM info WHERE owner = ? AND id = ?", owner, id);
    else this.connection.run("REPLACE INTO info VALUES (?, ?, ?)", owner, id, stringifyJson({ _id: id, ...document }));
  }

  async createTable(table: Table): Promise<void> {
    createTables(this.connection, table);
  }

  async insertObjects(table: Table, objects: StoredObject[]): Promise<void> {
    await this.pacing.map(columnsToAdd(this.connection, table), (sql) => this.connection.database.exec(sql));
    const columns = [...table.columns.values()].filter(({ slot }) => slot > 0);
    const names = ["id", "n", ...columns.map(({ slot }) => `k${slot}`)];
    const addDocument = this.connection.statement(
      `INSERT INTO documents_${table.uid} (revision, body, hidden) VALUES (?, ?, ?)`,
    );
    const addKeys = this.connection.statement(
      `INSERT INTO keys_${table.uid} (${names}) VALUES (${names.map(() => "?")})`,
    );
    const addForm = this.connection.statement(`INSERT INTO forms_${table.uid} VALUES (?, ?)`);
    await this.pacing.map(objects, (object) => {
      const { document, ...hidden } = withIndexedAliases(object);
      const id = encodeKey(document._id as Id);
      const keys = columns.map((column) => {
        const key = keyIn(column, object) ?? NULL_KEY;
        return Array.isArray(key) ? JSON.stringify(key) : key;
      });
      addKeys.run(
        id,
        addDocument.run(revisionOf(document), stringifyJson(document), JSON.stringify(hidden)).lastInsertRowid,
        keys,
      );
      for (const form of hidden.forms) addForm.run(form, id);
    });
  }

  async replaceObjects(table: Table, objects: StoredObject[]): Promise<void> {
    await this.deleteObjects(
      table,
      objects.map(({ document }) => document._id as Id),
    );
    await this.insertObjects(table, objects);
  }

  async deleteObjects({ uid }: Table, ids: Id[]): Promise<void> {
    await this.pacing.map(ids.map(encodeKey), (id) => {
      const n = this.connection.value<number>(`DELETE FROM keys_${uid} WHERE id = ${OPAQUE} RETURNING n`, id) as number;
      const hidden = this.connection.value<string>(
        `DELETE FROM documents_${uid} WHERE n = ? RETURNING hidden`,
        n,
      ) as string;
      for (const form of JSON.parse(hidden).forms)
        this.connection.run(`DELETE FROM forms_${uid} WHERE form = ? AND id = ?`, form, id);
    });
  }

  async addHistory({ uid }: Table, revisions: PastRevision[]): Promise<void> {
    await this.pacing.map(revisions, ({ id, revision, change, document }) => {
      const body = document && stringifyJson(document);
      this.connection.run(
        "INSERT INTO history VALUES (?, ?, ?, ?, ?)",
        uid,
        encodeKey(id),
        revision,
        JSON.stringify(change),
        body,
      );
    });
  }
}
