/** Shows columns to the evaluator as documents that have just the properties which it will read. */

import { getPath, isWithin, type Json, type JsonObject } from "../../schema/json.ts";
import type { Collection } from "../catalogue/collection.ts";
import { type Path, withValue } from "../language/paths.ts";
import type { Value, ValueObject } from "../language/values.ts";
import type { RowSet } from "./bits.ts";
import { Column, MISSING, parseValue } from "./column.ts";
import { type Combinations, combinationsOf } from "./combinations.ts";
import { leadsInto } from "./names.ts";
import { charge, remembered } from "./thread-memory.ts";

/** The columns of consecutive objects, as they travel between threads. */
export interface Stretch {
  /** How many objects of the collection come before them. */
  start: number;
  size: number;
  columns: Map<string, Uint8Array>;
  /** How many bytes a thread may keep of what it derives from columns. */
  room: number;
}

/** A parsed value takes about this many bytes for each character of its text. */
const PARSED = 16;

const readings = new WeakMap<Collection, Map<string, string>>();

/** A text that is the same for two collections if they read the values of the column in the same way. */
function readingOf(collection: Collection, name: string): string {
  const known = readings.get(collection) ?? new Map<string, string>();
  readings.set(collection, known);
  if (!known.has(name)) {
    const fields = [...collection.fields].filter(([other]) => isWithin(other, name.split(".")[0]));
    const facts = fields.map(([other, { exact, type, levels, count }]) => [other, exact, type, levels, count > 0]);
    known.set(name, JSON.stringify([name, [...collection.state.types.keys()], facts]));
  }
  return known.get(name) as string;
}

export class ColumnView {
  readonly columns: Map<string, Column>;
  /** Where objects differ in their type, a value can only be read together with its object's `_type`. */
  private readonly isMixed: boolean;

  constructor(
    readonly collection: Collection,
    readonly stretch: Stretch,
  ) {
    this.columns = new Map(Array.from(stretch.columns, ([name, bytes]) => [name, new Column(bytes)]));
    this.isMixed = collection.state.types.size > 1;
  }

  column(name: string): Column {
    return this.columns.get(name) as Column;
  }

  /** The columns that these paths lead into. A subobject comes before a property that was computed in it. */
  namesFor(paths: Path[]): string[] {
    const all = [...this.columns.keys()].sort((a, b) => a.length - b.length);
    const names = paths.map((path) => all.findLast((name) => leadsInto(path, name)));
    return all.filter((name) => names.includes(name) || (this.isMixed && name === "_type"));
  }

  combinations(names: string[], rows: RowSet): Combinations {
    return combinationsOf(
      names.map((name) => this.column(name)),
      rows,
      this.stretch.size,
      this.stretch.room,
    );
  }

  /** A function that makes a typed document from the code that it is told for each of these columns. */
  documents(names: string[]): (codeIn: (column: Column) => number) => ValueObject {
    const parts = names.map((name) => ({ path: name.split("."), column: this.column(name), read: this.reader(name) }));
    return (codeIn) => {
      let document: ValueObject = {};
      for (const { path, column, read } of parts) {
        const value = read(codeIn(column));
        if (value === undefined) continue;
        if (path.length === 1) document[path[0]] = value;
        else document = withValue(document, path, value);
      }
      return this.isMixed ? this.collection.typed(document as JsonObject) : document;
    };
  }

  private reader(name: string): (code: number) => Value | undefined {
    const { collection, isMixed } = this;
    const column = this.column(name);
    const read = (text: string): Value | undefined => {
      const json = parseValue(text);
      if (isMixed || json === undefined || !collection.typedFields.needsReading(name.split(".")[0])) return json;
      const typed = collection.typed(withValue({}, name.split("."), json) as JsonObject);
      return getPath(typed as JsonObject, name) as Json;
    };
    // The values of a merged column are parsed once for all requests, and for all blocks and revisions that have them.
    const keep = <T>(key: string, make: () => T): T =>
      column.serial > 0 ? remembered(key, this.stretch.room, make) : make();
    const reading = readingOf(collection, name);
    const byText = keep(reading, () => new Map<string, Value | undefined>());
    const byCode = keep(`${column.serial} ${reading}`, () => new Array<Value | undefined>(column.distinct));
    return (code) => {
      if (byCode[code] !== undefined) return byCode[code];
      const text = column.value(code);
      if (text === MISSING) return undefined;
      if (column.serial === 0) byCode[code] = read(text);
      else {
        charge(byText.has(text) ? 8 : PARSED * (8 + text.length));
        byCode[code] = byText.get(text) ?? read(text);
        byText.set(text, byCode[code]);
      }
      return byCode[code];
    };
  }
}
