/**
 * What a collection's objects hold, path by path. Every write keeps it true. It lets a query be refused when it cannot
 * match, gives coverage without a scan, and tells which paths are regular enough for search keys.
 */

import { codecOf, isPolynomial } from "../../../schema/codecs/index.ts";
import type { Json, JsonObject } from "../../../schema/json.ts";
import { MAX_DIGITS } from "../../../schema/numbers.ts";
import { type Field, Kind } from "../../language/kinds.ts";
import { isPosition } from "../../language/paths.ts";
import { BOUNDS } from "../../stores/columns.ts";
import type { StoredObject } from "../../stores/store.ts";

/** By dotted path, with array positions left out. */
export type Fields = Map<string, Field>;

/** Tells the type of a path that holds numerals, or that is new. */
export type TypeSource = (path: string, hasNumerals: boolean) => { type?: string; exact: boolean };

const MAX_FIELDS = 2000;
const MAX_SLOTS = 250;
const MAX_KEYED_TEXT = 1000;
const NUMERAL = /^-?(?:\d+(?:\/0*[1-9]\d*)?|inf)$/;
const KEYED_METADATA = /^(?!_)|^_type$|^_keys\.|^_polyDB\.(contributor|creation_date)$/;

/** The field of the document as a whole. It is marked `open` when the catalogue has no room for a top-level key. */
export const ROOT = "";

type Tallied = Pick<StoredObject, "document" | "bounds">;

export function kindOf(value: Json): number {
  switch (typeof value) {
    case "number":
    case "bigint":
      return Kind.number;
    case "boolean":
      return Kind.boolean;
    case "string":
      if (value.length <= MAX_DIGITS && NUMERAL.test(value)) return Kind.numeral;
      return value.length > MAX_KEYED_TEXT ? Kind.longText : Kind.text;
    default:
      return value === null ? Kind.null : Array.isArray(value) ? Kind.array : Kind.object;
  }
}

const holdsNumerals = (kinds: number): boolean => (kinds & Kind.numeral) !== 0;

interface Node {
  path: string;
  field: Field;
  children: Map<string, Node>;
  /** The last object that reached this node, and what it holds here: its kinds by level, and its longest array. */
  seenIn: number;
  kinds: number[];
  length: number;
}

function newNode(path: string, field: Field): Node {
  return { path, field, children: new Map(), seenIn: 0, kinds: [], length: 0 };
}

/** Updates the fields for the objects that one transaction adds and removes. */
export class FieldTally {
  private readonly root: Node;
  private serial = 0;

  constructor(private readonly fields: Fields) {
    this.root = newNode(ROOT, fields.get(ROOT) ?? { count: 0, levels: [] });
  }

  add(object: Tallied, typeOf: TypeSource): void {
    for (const { path, field, kinds, length } of this.visit(object, true)) {
      const first = field.count++ === 0;
      countKinds(field, kinds, length, 1);
      const hasNumerals = !field.exact && field.levels.some(holdsNumerals);
      if (!first && !hasNumerals) continue;
      const { type, exact } = typeOf(path, hasNumerals);
      if (type) field.type = type;
      if (exact) field.exact = true;
    }
  }

  remove(object: Tallied): void {
    for (const { field, kinds, length } of this.visit(object, false)) {
      if (--field.count > 0) countKinds(field, kinds, length, -1);
      else {
        forgetObjects(field);
        for (const key of ["exact", "stale", "type"] as const) delete field[key];
      }
    }
  }

  /** Gives a column of search keys to each field that can use one and has none. */
  assignSlots(): void {
    let slots = Math.max(0, ...Array.from(this.fields.values(), (field) => field.slot ?? 0));
    for (const [path, field] of this.fields) {
      if (field.slot === undefined && field.count > 0 && slots < MAX_SLOTS && isKeyable(path, field))
        field.slot = ++slots;
      if (holdsPolynomials(field)) field.digested = true;
    }
  }

  /** The nodes that a document reaches, each once. */
  private visit({ document, bounds }: Tallied, adding: boolean): Node[] {
    const serial = ++this.serial;
    const reached: Node[] = [];
    const enter = (parent: Node, key: string, value: Json): void => {
      const node = parent.children.get(key) ?? this.child(parent, key, adding);
      if (!node) return;
      if (node.seenIn !== serial) {
        reached.push(node);
        node.seenIn = serial;
        for (let level = 0; level < node.kinds.length; level++) node.kinds[level] = 0;
        node.length = 0;
      }
      walk(node, value, 0);
    };
    const walk = (node: Node, value: Json, level: number): void => {
      const kind = kindOf(value);
      if (level < node.kinds.length) node.kinds[level] |= kind;
      else node.kinds.push(kind);
      if (kind === Kind.array) {
        const array = value as Json[];
        if (level === 0 && array.length > node.length) node.length = array.length;
        for (const element of array) walk(node, element, level + 1);
      } else if (kind === Kind.object) {
        for (const key in value as JsonObject) {
          if (!isPosition(key)) enter(node, key, (value as JsonObject)[key]);
          else {
            node.kinds[level] |= Kind.sparse;
            walk(node, (value as JsonObject)[key], level + 1);
          }
        }
      }
    };
    for (const key in document) enter(this.root, key, document[key]);
    if (bounds) enter(this.root, BOUNDS, bounds);
    return reached;
  }

  private child(parent: Node, key: string, create: boolean): Node | undefined {
    // A dotted path cannot name a key that is empty or has a dot in it.
    if (key === "" || key.includes(".")) return undefined;
    const path = parent === this.root ? key : `${parent.path}.${key}`;
    let field = this.fields.get(path);
    if (!field) {
      if (!create) return undefined;
      // Nested keys get only half of the room, so that a map with many keys cannot crowd out properties.
      const room = parent === this.root || parent.path === BOUNDS ? MAX_FIELDS : MAX_FIELDS / 2;
      if (this.fields.size >= room) {
        parent.field.open = true;
        this.fields.set(parent.path, parent.field);
        return undefined;
      }
      field = { count: 0, levels: [] };
      this.fields.set(path, field);
    }
    const node = newNode(path, field);
    parent.children.set(key, node);
    return node;
  }
}

/** Adds or subtracts one object's kinds and length. A kind that an older store lists without a count stays listed. */
function countKinds(field: Field, kinds: number[], length: number, step: 1 | -1): void {
  const { levels } = field;
  const counts = field.kindCounts ?? [];
  field.kindCounts = counts;
  for (let level = 0; level < kinds.length && kinds[level] !== 0; level++) {
    counts[level] ??= [];
    for (let rest = kinds[level]; rest !== 0; rest &= rest - 1) {
      const kind = rest & -rest;
      const bit = 31 - Math.clz32(kind);
      const before = counts[level][bit] ?? 0;
      if (before === 0 && (step < 0 || levels[level] & kind)) continue;
      while (counts[level].length < bit) counts[level].push(0);
      counts[level][bit] = before + step;
      levels[level] = before + step > 0 ? levels[level] | kind : levels[level] & ~kind;
    }
  }
  while (levels[levels.length - 1] === 0) levels.pop();
  if (length > (field.length ?? 0) && step > 0) Object.assign(field, { length, longestCount: 1 });
  else if (length === field.length && field.longestCount !== undefined) field.longestCount += step;
}

/** Resets what was counted of a field, and keeps its type and its column. */
export function forgetObjects(field: Field): void {
  Object.assign(field, { count: 0, levels: [] });
  for (const key of ["kindCounts", "length", "longestCount", "open"] as const) delete field[key];
}

/** Whether only a pass over all objects can tell which kinds and lengths the field still has. */
export function needsRecount({ levels, kindCounts = [], length, longestCount }: Field): boolean {
  const counted = (level: number): number =>
    (kindCounts[level] ?? []).reduce((kinds, count, bit) => (count > 0 ? kinds | (1 << bit) : kinds), 0);
  return (length !== undefined && !longestCount) || levels.some((kinds, level) => kinds !== counted(level));
}

export function holdsPolynomials({ type }: Field): boolean {
  return type !== undefined && isPolynomial(codecOf({ type }));
}

function isKeyable(path: string, field: Field): boolean {
  const nested = Kind.array | Kind.object;
  const isFlat = !(field.levels[0] & Kind.object) && !(field.levels[1] & nested);
  return KEYED_METADATA.test(path) && (isFlat || holdsPolynomials(field));
}
