import { RuleError, type Upgrader } from "../../migrations/index.ts";
import type { ObjectType, Property } from "../../schema/declarations.ts";
import { isWithin, type JsonObject, overlap } from "../../schema/json.ts";
import { findObjectType, findProperty } from "../../schema/object-types.ts";
import { isReleaseName } from "../common/names.ts";
import type { Field } from "../language/kinds.ts";
import { fieldName, type Path } from "../language/paths.ts";
import type { ValueObject } from "../language/values.ts";
import type { KeyColumn } from "../stores/columns.ts";
import { Row } from "../stores/row.ts";
import type { Key, Table } from "../stores/store.ts";
import { columnsOf } from "./fields/columns.ts";
import type { Fields } from "./fields/fields.ts";
import { TypedFields } from "./fields/typed-fields.ts";
import type { CollectionState } from "./state.ts";

/** Reading or sending this much text holds the event loop for a few milliseconds. */
const BATCH_BYTES = 1024 * 1024;

/** A collection at one revision, as queries see it. It never changes. */
export class Collection implements Table {
  readonly name: string;
  readonly uid: string;
  readonly count: number;
  readonly largestObject: number;
  readonly fields: Fields;
  readonly typedFields: TypedFields;
  readonly columns: Map<string, KeyColumn>;
  /** Some objects may not have been through today's upgrade rules. A release is never upgraded, so never outdated. */
  readonly outdated: boolean;

  constructor(
    readonly state: CollectionState,
    private readonly upgrader: Upgrader,
    /** The properties that one request has computed on demand. They are among the fields, though no object stores them. */
    readonly computed: string[] = [],
  ) {
    this.name = state.name;
    this.uid = state.uid;
    this.count = state.count;
    this.largestObject = state.largestObject;
    this.fields = state.fields;
    this.typedFields = new TypedFields(state);
    this.columns = new Map(
      Array.from(columnsOf(state.fields), ([name, column]) => [name, this.typedFields.restricted(column)]),
    );
    this.outdated = state.rules !== upgrader.fingerprint && !isReleaseName(state.name);
  }

  /** Whether a search may miss objects, because a migration or an edit has not reached them or has failed on them. */
  get isPartlyMigrated(): boolean {
    const { job, reports } = this.state;
    return this.outdated || job?.kind === "edit" || Boolean(reports?.refresh?.failed.count);
  }

  /** The collection as a request sees it that has these fields computed on demand. */
  withComputed(fields: Fields): Collection {
    if (fields.size === 0) return this;
    const properties = [...fields].flatMap(([name, { type }]) => (type ? [name] : []));
    return new Collection({ ...this.state, fields: new Map([...this.fields, ...fields]) }, this.upgrader, properties);
  }

  /** Those of the computed properties that reading these paths needs. */
  computedAmong(paths: Path[]): string[] {
    return this.computed.filter((name) => paths.some((path) => overlap(name, fieldName(path))));
  }

  isIndexed({ column, position }: Key): boolean {
    const start = `${column.slot},${position ?? ""},${+column.exact},0;0,`;
    return Object.values(this.state.built).some((summary) => summary.startsWith(start));
  }

  /** How many objects to read at once: `most`, or fewer if they are large. */
  batchSize(most: number): number {
    return Math.max(1, Math.min(most, Math.floor(BATCH_BYTES / this.largestObject)));
  }

  /** The values of `_type` among the objects, the commonest first. */
  typeNames(): string[] {
    return [...this.state.types].sort((a, b) => b[1] - a[1]).map(([name]) => name);
  }

  objectTypes(): ObjectType[] {
    return [...new Set(this.typeNames().flatMap((name) => findObjectType(name) ?? []))];
  }

  declaration(name: string): Property | undefined {
    return this.objectTypes()
      .map((type) => findProperty(type, name))
      .find((declaration) => declaration);
  }

  /** The fields that some object carries. */
  propertyNames(): string[] {
    return [...this.fields]
      .filter(([name, field]) => field.count > 0 && !/^(_keys(\.|$)|$)/.test(name))
      .map(([name]) => name);
  }

  /** The properties that the schema, the type information or the objects' types declare, stored or not. */
  declaredNames(): Set<string> {
    const declared = this.objectTypes().flatMap((type) =>
      type.properties.flatMap(({ name }) => [name, name.split(".")[0]]),
    );
    return new Set([...this.state.declared.keys(), ...declared]);
  }

  fieldAt(path: Path): Field | undefined {
    return this.fields.get(fieldName(path));
  }

  /** Whether the field at the path, or one below it, has numerals that are numbers. */
  hasExactNumbers(path: Path): boolean {
    const name = fieldName(path);
    return [...this.fields].some(([other, { exact }]) => exact && isWithin(other, name) && !other.startsWith("_keys."));
  }

  /** The document with its values read by their declared types, at least under the given paths. */
  typed(document: JsonObject, paths?: Path[]): ValueObject {
    return this.typedFields.read(document, paths);
  }

  /** Upgrades a row that the migration has not reached yet. If an upgrade rule fails, the row stays as it is. */
  current(row: Row): Row {
    if (!this.outdated) return row;
    const document = upgradedOrSame(this.upgrader, row.document);
    return document === row.document ? row : new Row(document);
  }
}

export function upgradedOrSame(upgrader: Upgrader, document: JsonObject): JsonObject {
  try {
    return upgrader.upgrade(document).document;
  } catch (error) {
    if (error instanceof RuleError) return document;
    throw error;
  }
}
