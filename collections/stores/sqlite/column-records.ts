/** The table `columns`. It is made with its first record, so that a store without it is still of the same layout. */
import { type ColumnRecord, chargeFor, type TableName } from "../store.ts";
import type { Connection } from "./connection.ts";

export const COLUMNS_TABLE = `
  CREATE TABLE IF NOT EXISTS columns (
    n INTEGER PRIMARY KEY, collection TEXT NOT NULL, name TEXT NOT NULL, segment TEXT NOT NULL, stamp TEXT NOT NULL,
    quota TEXT, charge INTEGER NOT NULL, body BLOB NOT NULL, UNIQUE (collection, name, segment)
  );
  CREATE INDEX IF NOT EXISTS columns_by_quota ON columns (quota, n, charge) WHERE quota IS NOT NULL;
`;

const hasTable = (connection: Connection, name: string): boolean =>
  connection.rows("SELECT 1 FROM pragma_table_info(?) LIMIT 1", name).length > 0;

export function readColumnRecords(
  connection: Connection,
  { uid }: TableName,
  name: string,
  segments: string[],
): ColumnRecord[] {
  if (!hasTable(connection, "columns")) return [];
  const sql =
    "SELECT segment, stamp, body FROM columns WHERE collection = ? AND name = ? AND segment IN (SELECT value FROM json_each(?))";
  return connection
    .rows<[string, string, Buffer]>(sql, uid, name, JSON.stringify(segments))
    .map(([segment, stamp, body]) => ({ name, segment, stamp, body }));
}

/** Call it inside a transaction. A collection that was dropped meanwhile gets no records. */
export function writeColumnRecords(
  connection: Connection,
  { uid }: TableName,
  records: ColumnRecord[],
  quotaSize: number,
): void {
  if (!hasTable(connection, `keys_${uid}`)) return;
  if (!hasTable(connection, "columns")) connection.database.exec(COLUMNS_TABLE);
  const put = connection.statement("REPLACE INTO columns VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)");
  for (const record of records)
    put.run(uid, record.name, record.segment, record.stamp, record.quota ?? null, chargeFor(record), record.body);
  for (const quota of new Set(records.flatMap(({ quota }) => quota ?? []))) {
    const used = connection.value<number>("SELECT total(charge) FROM columns WHERE quota = ?", quota) as number;
    const oldest = "DELETE FROM columns WHERE n = (SELECT min(n) FROM columns WHERE quota = ?) RETURNING charge";
    for (let excess = used - quotaSize; excess > 0; ) excess -= connection.value<number>(oldest, quota) as number;
  }
}
