/** Renames and drops MongoDB's collections. No transaction can do that, so each step here is safe to repeat. */

import type { Db } from "mongodb";
import { collectionOwner, isReleaseName } from "../../common/names.ts";
import type { TableName } from "../store.ts";
import { dropColumnRecords } from "./column-records.ts";
import { mongoCode } from "./errors.ts";
import { HISTORY, namespaceOf } from "./transaction.ts";

const NAMESPACE_NOT_FOUND = 26;

function unlessMissing(error: unknown): void {
  if (mongoCode(error) !== NAMESPACE_NOT_FOUND) throw error;
}

/** The info documents have been moved already, in a transaction. Only their empty collection is left to drop. */
export async function renameNamespaces(database: Db, { name }: TableName, from: string): Promise<void> {
  await database.renameCollection(from, name).catch(unlessMissing);
  await database.dropCollection(collectionOwner(from)).catch(unlessMissing);
}

export async function dropNamespaces(database: Db, table: TableName): Promise<void> {
  await database.dropCollection(namespaceOf(table)).catch(unlessMissing);
  if (!isReleaseName(table.name)) await database.dropCollection(collectionOwner(table.name)).catch(unlessMissing);
  await database.collection(HISTORY).deleteMany({ collection: table.uid });
  await dropColumnRecords(database, table);
}
