/**
 * The tables of a store file. Each collection has three of its own:
 *
 * - `documents_<uid>` holds each object as JSON text, which is sent without parsing.
 * - `keys_<uid>` holds one narrow row of search keys for each object, in the order of `_id`. Filters and sorts read
 *   only this, and each of its indexes ends in the id, as a cursor needs.
 * - `forms_<uid>` maps canonical forms to ids.
 */

import { Problem } from "../../common/problem.ts";
import { NULL_KEY } from "../keys.ts";
import { checkLayout, LAYOUT_VERSION, type Table } from "../store.ts";
import { COLUMNS_TABLE } from "./column-records.ts";
import type { Connection } from "./connection.ts";

/** "plyv" */
const APPLICATION_ID = 0x706c7976;

const TABLES = `
  CREATE TABLE IF NOT EXISTS records (kind TEXT, name TEXT, body TEXT NOT NULL, PRIMARY KEY (kind, name));
  CREATE TABLE IF NOT EXISTS info (owner TEXT, id TEXT, body TEXT NOT NULL, PRIMARY KEY (owner, id));
  CREATE TABLE IF NOT EXISTS history (
    collection TEXT, id TEXT, revision INTEGER, change TEXT NOT NULL, body TEXT,
    PRIMARY KEY (collection, id, revision)
  );
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${LAYOUT_VERSION};
`;

/** Refuses a file that is something else than a store or an empty file. Returns whether it is a store. */
export function checkFile(connection: Connection, path: string): boolean {
  const [[tables, application, version]] = connection.rows<number[]>(
    "SELECT (SELECT count(*) FROM sqlite_schema), * FROM pragma_application_id, pragma_user_version",
  );
  if (tables === 0 && application === 0) return false;
  if (application !== APPLICATION_ID)
    throw new Problem("store_unusable", `${path} is a SQLite file of some other program, and was left alone.`);
  checkLayout(version, path);
  return true;
}

/** Makes an empty file a store, and sets up the connection that writes. */
export function prepareFile(connection: Connection, path: string): void {
  const { database } = connection;
  const isStore = checkFile(connection, path);
  // The mode is kept in the file, but a copy made by VACUUM INTO loses it.
  database.pragma("journal_mode = WAL");
  if (!isStore) database.transaction(() => database.exec(TABLES)).immediate();
  // A write waits for locks and for the disk without blocking the event loop: see `begin` and `flushLog`.
  database.exec("PRAGMA synchronous = NORMAL; PRAGMA busy_timeout = 0; PRAGMA cache_size = -64000");
  database.exec("PRAGMA wal_autocheckpoint = 10000; PRAGMA journal_size_limit = 67108864");
}

/** The transaction that removes a collection's tables, history and column records, if they are there. */
export function dropStatement(uid: string): string {
  const tables = ["documents", "keys", "forms"].map((kind) => `DROP TABLE IF EXISTS ${kind}_${uid};`).join(" ");
  const rows = ["history", "columns"].map((table) => `DELETE FROM ${table} WHERE collection = '${uid}';`).join(" ");
  return `BEGIN IMMEDIATE; ${COLUMNS_TABLE} ${tables} ${rows} COMMIT`;
}

export function createTables(connection: Connection, { uid }: Table): void {
  connection.database.exec(`
    CREATE TABLE documents_${uid} (n INTEGER PRIMARY KEY, revision INTEGER NOT NULL, body TEXT NOT NULL, hidden TEXT NOT NULL);
    CREATE TABLE keys_${uid} (id TEXT PRIMARY KEY, n INTEGER NOT NULL) WITHOUT ROWID;
    CREATE TABLE forms_${uid} (form TEXT, id TEXT, PRIMARY KEY (form, id)) WITHOUT ROWID;
  `);
}

/**
 * The statements that add the missing columns of search keys. They rewrite no row: earlier objects lack the column's
 * property, and its default is the key for that.
 */
export function columnsToAdd(connection: Connection, { uid, columns }: Table): string[] {
  const present = new Set(connection.rows<[string]>("SELECT name FROM pragma_table_info(?)", `keys_${uid}`).flat());
  return [...columns.values()]
    .filter(({ slot }) => slot > 0 && !present.has(`k${slot}`))
    .map(({ slot }) => `ALTER TABLE keys_${uid} ADD COLUMN k${slot} TEXT NOT NULL DEFAULT '${NULL_KEY}'`);
}
