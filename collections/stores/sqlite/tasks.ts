/** The statements whose time grows with the data. A thread cannot be ended safely inside SQLite, so they stop themselves. */
import { Task } from "../../pool/task.ts";
import { Connection, Interrupted, type Query } from "./connection.ts";
import { translate } from "./errors.ts";

/** A pool serves one store, so a thread needs one connection. */
let reader: Connection | undefined;

export const longQuery = new Task<[file: string, query: Query], unknown[]>(
  import.meta.url,
  function runQuery([file, query], { isStopped }) {
    try {
      reader ??= new Connection(file, { readonly: true, busyTimeout: 5000 });
      return reader.guarded(query, () => !isStopped());
    } catch (error) {
      if (error instanceof Interrupted) return [];
      throw translate(error);
    }
  },
  true,
);

export const schemaChange = new Task<[file: string, statement: string], void>(
  import.meta.url,
  function changeSchema([file, statement]) {
    let connection: Connection | undefined;
    try {
      connection = new Connection(file, { busyTimeout: 60_000 });
      connection.database.exec(`PRAGMA cache_size = -32000; PRAGMA threads = 2; ${statement}`);
    } catch (error) {
      throw translate(error);
    } finally {
      connection?.database.close();
    }
  },
  true,
);
