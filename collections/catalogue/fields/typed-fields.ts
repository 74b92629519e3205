/** How queries see a collection's fields: each stored value is read by the codec of its declared type. */
import type { Codec } from "../../../schema/codecs/codec.ts";
import { codecOf } from "../../../schema/codecs/index.ts";
import type { ObjectType } from "../../../schema/declarations.ts";
import { InvalidObject } from "../../../schema/errors.ts";
import { isObject, type Json, type JsonObject } from "../../../schema/json.ts";
import { normalise } from "../../../schema/normalise.ts";
import { findObjectType, findProperty } from "../../../schema/object-types.ts";
import type { Field } from "../../language/kinds.ts";
import { isPosition, type Path } from "../../language/paths.ts";
import type { TypedField } from "../../language/scope.ts";
import { readWritten, type Value, type ValueObject, withinLimits } from "../../language/values.ts";
import type { KeyColumn } from "../../stores/columns.ts";
import type { CollectionState } from "../state.ts";
import { readsAsStored, scalarsHaveKeys, typedField } from "./field-codecs.ts";

export class TypedFields {
  /** One entry for each value of `_type`. */
  private readonly objectTypes: (ObjectType | undefined)[];
  private readonly fields = new Map<string, TypedField>();
  /** The fields whose values must be read, and all fields above them. */
  private readonly toRead = new Set<string>();

  constructor(private readonly state: CollectionState) {
    this.objectTypes = [...state.types.keys()].map(findObjectType);
    for (const [name, stored] of state.fields) {
      const field =
        name === "_type"
          ? { ...stored, typeNames: [...state.types.keys()].filter(Boolean) }
          : typedField(name, stored, this.objectTypes);
      this.fields.set(name, field);
      const asStored = !stored.exact && (field.codecs ?? []).every((codec) => readsAsStored(codec, stored));
      if (asStored || name.startsWith("_keys.")) continue;
      for (const end of name.matchAll(/\.|$/g)) this.toRead.add(name.slice(0, end.index));
    }
  }

  get(name: string): TypedField | undefined {
    return this.fields.get(name);
  }

  /** Whether a value at this field or below it may mean something else than its JSON says. */
  needsReading(name: string): boolean {
    return this.toRead.has(name);
  }

  /** The column as far as queries may use it. */
  restricted(column: KeyColumn): KeyColumn {
    const [codecs = [], stored] = [this.get(column.name)?.codecs, this.state.fields.get(column.name) as Field];
    if (codecs.length === 0 || column.polynomial) return column;
    const usable = codecs.every((codec) => codec.changesEntries !== "scale" && scalarsHaveKeys(codec, stored));
    return {
      ...column,
      stale: column.stale || !usable,
      unordered: codecs.some((codec) => codec.changesEntries === "order"),
    };
  }

  /** The document with its values read, at least under the given paths. */
  read(document: JsonObject, paths?: Path[]): ValueObject {
    const roots =
      !paths || paths.some((path) => path.length === 0) ? Object.keys(document) : paths.map(([root]) => root);
    const objectType = this.objectTypeOf(document);
    let typed: ValueObject = document;
    for (const root of roots) {
      if (!this.toRead.has(root) || !Object.hasOwn(document, root) || typed[root] !== document[root]) continue;
      if (typed === document) typed = { ...document };
      typed[root] = this.readProperty(document[root], root, objectType);
    }
    return typed;
  }

  /** The document as polymake needs it spelled, or the same document if it is so already. It may be a projection of `whole`. */
  normalised(document: JsonObject, whole = document): JsonObject {
    const objectType = this.objectTypeOf(whole);
    return normalise(document, (name) => this.codecFor(name, objectType)).document;
  }

  private objectTypeOf(document: JsonObject): ObjectType | undefined {
    // A store may leave `_type` out of a partial document if all objects have the same.
    return this.objectTypes.length === 1 ? this.objectTypes[0] : findObjectType(document._type);
  }

  /** A property that another type of object declares has no type in this one. */
  private codecFor(name: string, objectType: ObjectType | undefined): Codec | undefined {
    const declaration = objectType && findProperty(objectType, name);
    if (!declaration && this.objectTypes.some((type) => type && findProperty(type, name))) return undefined;
    return this.get(name)?.codecs?.find((codec) => !declaration || codec === codecOf(declaration));
  }

  private readProperty(json: Json, name: string, objectType: ObjectType | undefined): Value {
    const codec = this.codecFor(name, objectType);
    if (!codec || json === null) return this.readUntyped(json, name, objectType);
    try {
      return withinLimits(() => codec.read(json, name, { zeros: 0 }));
    } catch (error) {
      // Only declared properties are checked when they are written, so others may lack the form of their type.
      if (error instanceof InvalidObject) return this.readUntyped(json, name, objectType);
      throw error;
    }
  }

  /** Without a codec, a value keeps its shape. Its numerals are numbers if the field is exact. */
  private readUntyped(json: Json, name: string, objectType: ObjectType | undefined): Value {
    if (typeof json === "string") return (this.state.fields.get(name)?.exact && readWritten(json)) || json;
    if (Array.isArray(json)) return json.map((element) => this.readUntyped(element, name, objectType));
    if (!isObject(json)) return json;
    const object: ValueObject = {};
    for (const key in json) {
      const inner = `${name}.${key}`;
      if (isPosition(key)) object[key] = this.readUntyped(json[key], name, objectType);
      else object[key] = this.toRead.has(inner) ? this.readProperty(json[key], inner, objectType) : json[key];
    }
    return object;
  }
}
