/** The collection `_polyvault.columns`. Its records can be made again, so they are written outside transactions. */
import { Binary, type Collection, type Db, type Filter } from "mongodb";
import { type ColumnRecord, chargeFor, type TableName } from "../store.ts";

interface Stored {
  /** The collection's uid, the record's name and its segment. */
  _id: string;
  segment: string;
  stamp: string;
  body: Binary;
  quota?: string;
  charge: number;
  saved: Date;
}

const BY_QUOTA = { quota: 1, saved: 1, charge: 1 } as const;
const PRIMARY_ONLY = { writeConcern: { w: 1 } };

const recordsIn = (database: Db): Collection<Stored> => database.collection("_polyvault.columns");
const idOf = ({ uid }: TableName, name: string, segment: string): string => `${uid} ${name} ${segment}`;

export async function readColumnRecords(
  database: Db,
  table: TableName,
  name: string,
  segments: string[],
): Promise<ColumnRecord[]> {
  const ids = segments.map((segment) => idOf(table, name, segment));
  const found = await recordsIn(database)
    .find({ _id: { $in: ids } }, { batchSize: ids.length + 1 })
    .toArray();
  return found.map(({ segment, stamp, body }) => ({ name, segment, stamp, body: body.value() }));
}

export async function writeColumnRecords(
  database: Db,
  table: TableName,
  records: ColumnRecord[],
  quotaSize: number,
): Promise<void> {
  const operations = records.map((record) => {
    const { name, body, ...rest } = record;
    const replacement = { ...rest, body: new Binary(body), charge: chargeFor(record), saved: new Date() };
    return { replaceOne: { filter: { _id: idOf(table, name, record.segment) }, replacement, upsert: true } };
  });
  await recordsIn(database).bulkWrite(operations, PRIMARY_ONLY);
  for (const quota of new Set(records.flatMap(({ quota }) => quota ?? [])))
    await trim(recordsIn(database), { quota }, quotaSize);
}

async function trim(records: Collection<Stored>, quota: Filter<Stored>, quotaSize: number): Promise<void> {
  await records.createIndex(BY_QUOTA, { partialFilterExpression: { quota: { $exists: true } } });
  const sum = records.aggregate([{ $match: quota }, { $group: { _id: null, used: { $sum: "$charge" } } }]);
  let excess = Number((await sum.toArray())[0]?.used ?? 0) - quotaSize;
  if (excess <= 0) return;
  const oldest: string[] = [];
  for await (const { _id, charge } of records.find(quota, { sort: { saved: 1 }, projection: { charge: 1 } })) {
    oldest.push(_id);
    excess -= charge;
    if (excess <= 0) break;
  }
  await records.deleteMany({ _id: { $in: oldest } }, PRIMARY_ONLY);
}

export async function dropColumnRecords(database: Db, { uid }: TableName): Promise<void> {
  await recordsIn(database).deleteMany({ _id: { $gte: `${uid} `, $lt: `${uid}!` } });
}
