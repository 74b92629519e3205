/**
 * An object in MongoDB is the document itself, as polyDB's clients expect it, and one more field, `_keys`. That holds
 * the search keys of exact numbers (`k<slot>`), the canonical forms, the bounds, and who made the revision.
 */
import { BSON, type Document, Long } from "mongodb";
import { fromBsonValue } from "../../../formats/json/bson-values.ts";
import { type Json, type JsonObject, stringifyJson } from "../../../schema/json.ts";
import { withIndexedAliases, withoutIndexedAliases } from "../aliases.ts";
import { keyIn } from "../columns.ts";
import { revisionOf } from "../documents.ts";
import { Row } from "../row.ts";
import type { Id, StoredObject, Table } from "../store.ts";
import { bsonToOutline, bsonToText } from "./bson-text.ts";

const isInt32 = (value: number): boolean => (value | 0) === value;

/** Whether a value holds an integer that the driver would store as a double, or read back as an object. */
function hasWideInteger(value: Json): boolean {
  if (typeof value === "number") return !isInt32(value) && Number.isSafeInteger(value);
  if (typeof value !== "object" || value === null) return typeof value === "bigint";
  if (Array.isArray(value)) return value.some(hasWideInteger);
  for (const key in value) if (hasWideInteger(value[key])) return true;
  return false;
}

/** Integers stay integers in BSON, as polymake needs them. */
export function toBson(value: Json): unknown {
  if (!hasWideInteger(value)) return value;
  if (typeof value !== "object") return Long.fromBigInt(BigInt(value));
  if (Array.isArray(value)) return value.map(toBson);
  return Object.fromEntries(Object.entries(value as JsonObject).map(([key, item]) => [key, toBson(item)]));
}

export function bsonId(id: Id): Id {
  return toBson(id) as Id;
}

export function encodeObject(table: Table, object: StoredObject): Document {
  const { document, ...hidden } = withIndexedAliases(object);
  const stored = toBson(document) as Document;
  const _keys: Document = stored === document ? hidden : { ...hidden, wide: true };
  for (const column of table.columns.values()) {
    const key = column.exact ? keyIn(column, object) : undefined;
    if (key !== undefined) _keys[`k${column.slot}`] = key;
  }
  // Were `_keys` last, a new property would move it, and MongoDB would take that for a change of its indexed values.
  return { _id: stored._id, _keys, ...stored };
}

/** The driver's values are plain JSON already, unless the document has wide integers or another program wrote it. */
function decodeDocument({ _keys, ...document }: Document): JsonObject {
  return _keys && !_keys.wide ? document : (fromBsonValue(document) as JsonObject);
}

/** A row that turns its BSON into text or into a document only when asked. */
export class BsonRow extends Row {
  constructor(
    private readonly bson: Buffer,
    revision?: number,
  ) {
    super(undefined, revision);
  }

  protected override makeText(): string {
    return bsonToText(this.bson) ?? stringifyJson(decodeDocument(BSON.deserialize(this.bson)));
  }
}

/** A row with its id and its revision. Parsing all of the object for them would take longer than the rest of a look-up. */
export function identifiedRow(bson: Buffer): [Id, Row] {
  const text = bsonToOutline(bson);
  const outline = text === undefined ? new BsonRow(bson).document : new Row(text).document;
  return [outline._id as Id, new BsonRow(bson, revisionOf(outline))];
}

export function decodeObject(stored: Document): StoredObject {
  const { change, forms = [], bounds } = stored._keys ?? {};
  return { document: decodeDocument(stored), change, forms: withoutIndexedAliases(forms), ...(bounds && { bounds }) };
}
