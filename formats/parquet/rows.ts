/**
 * Puts the rows of one row group together from its leaves. Each entry of a leaf has a definition level, which says how
 * many of the nodes above it are present, and a repetition level, which says in which list it goes on.
 */
import type { ColumnMetaData } from "hyparquet";
import { InvalidObject } from "../../schema/errors.ts";
import { type Json, type JsonObject, quote } from "../../schema/json.ts";
import { JsonError, parseJson } from "../../schema/json-text.ts";
import { FileError } from "../file-error.ts";
import { MAX_OBJECT_LENGTH } from "../input/lines.ts";
import { COST, type Meter, ValueCount } from "../input/meter.ts";
import { BOXED_NUMBER, EMPTY_OBJECT, Estimate, estimateJson } from "../json/estimate.ts";
import { ChunkReader, ENDED, type File } from "./chunk-reader.ts";
import { damaged } from "./input.ts";
import { leavesOf, type Node } from "./schema.ts";
import { annotationOf } from "./values.ts";

export interface Row {
  /** A value for each column, which is undefined where the column is null. */
  cells: (Json | undefined)[];
  /** Roughly the length of its JSON text. */
  size: number;
  /** Why the row gives no object. */
  fault?: string;
}

/** About the characters of a number or a bracket, with its comma. */
const VALUE_SIZE = 3;

export class Rows {
  private readonly chunks: ChunkReader[];
  private row: Row = { cells: [], size: 0 };
  private count: ValueCount;

  /** `mayHoldJson` names the columns of plain text in which a list or an object is taken for JSON. */
  constructor(
    private readonly root: Node,
    metadata: (ColumnMetaData | undefined)[],
    file: File,
    private readonly meter: Meter,
    private readonly mayHoldJson = new Set<Node>(),
  ) {
    const leaves = leavesOf(root);
    if (metadata.length !== leaves.length || metadata.includes(undefined)) throw damaged("a row group lacks a column");
    this.chunks = leaves.map((leaf, i) => new ChunkReader(leaf, metadata[i] as ColumnMetaData, file, meter));
    this.count = new ValueCount(meter);
  }

  get isAtEnd(): boolean {
    return this.chunks.every(({ definition }) => definition === ENDED);
  }

  next(): Row {
    if (this.chunks.some(({ definition, repetition }) => definition === ENDED || repetition > 0))
      throw damaged("its columns differ in their number of rows");
    this.row = { cells: [], size: 0 };
    this.count = new ValueCount(this.meter);
    this.row.cells = this.root.children.map((column) => this.value(column));
    return this.row;
  }

  /** The value of a node whose parent is present. */
  private value(node: Node): Json | undefined {
    const first = this.chunks[node.first];
    const isRepeated = node.element.repetition_type === "REPEATED";
    if (first.definition < node.definition) {
      for (const chunk of this.chunks.slice(node.first, node.end)) {
        if (chunk.definition !== node.definition - 1 || node.element.repetition_type === "REQUIRED")
          throw damaged("the columns of a row do not match");
        chunk.advance();
      }
      return isRepeated ? [] : undefined;
    }
    if (!isRepeated) return this.content(node);
    const list: Json[] = [];
    this.add(COST.row, 0);
    do {
      this.add(COST.slot);
      list.push(this.content(node) ?? null);
    } while (first.repetition === node.repetition);
    return list;
  }

  /** The value of a node that is present, or of one of its repetitions. */
  private content(node: Node): Json | undefined {
    if (node.kind === "leaf") return this.scalar(node);
    if (node.kind === "wrapper") return this.value(node.children[0]);
    if (node.kind === "map") return this.map(node);
    const members = node.children.map((child): [string, Json | undefined] => [child.element.name, this.value(child)]);
    return this.object(members.filter(([, value]) => value !== undefined) as [string, Json][]);
  }

  /** As in polymake, a map is an object if its keys are strings, and else a list of pairs. */
  private map({ children: [entry], path }: Node): Json {
    const names = entry.children.map(({ element }) => element.name);
    const pairs = (this.value(entry) as JsonObject[]).map((pair) => names.map((name) => pair[name] ?? null));
    if (!/^(STRING|UTF8)$/.test(annotationOf(entry.children[0].element))) return pairs;
    const keys = new Set(pairs.map(([key]) => key));
    if (keys.size === pairs.length && !keys.has("__proto__")) return this.object(pairs as [string, Json][]);
    return this.spoil(path[0], "holds a map with a key that appears twice, or is not allowed");
  }

  private object(members: [string, Json][]): JsonObject {
    const estimate = new Estimate();
    estimate.open(EMPTY_OBJECT);
    for (const [key] of members) estimate.key(`${key}`);
    this.add(estimate.bytes, members.length);
    return Object.fromEntries(members);
  }

  private scalar(leaf: Node): Json {
    const value = this.chunks[leaf.first].take();
    if (value instanceof InvalidObject) return this.spoil(leaf.path[0], value.message);
    if (typeof value !== "string") {
      this.count.add(0, BOXED_NUMBER);
      return value;
    }
    this.add(COST.string + COST.character * value.length, 0, value.length);
    const isJson = annotationOf(leaf.element) === "JSON" || (this.mayHoldJson.has(leaf) && /^\s*[[{]/.test(value));
    if (!isJson) return value;
    const { values, bytes } = estimateJson(value);
    this.count.add(values, bytes);
    try {
      return parseJson(value);
    } catch (error) {
      if (!(error instanceof JsonError)) throw error;
      return this.spoil(leaf.path[0], `holds invalid JSON: ${error.message}`);
    }
  }

  private add(bytes: number, values = 1, size = VALUE_SIZE): void {
    this.count.add(values, bytes);
    this.row.size += size;
    if (this.row.size > MAX_OBJECT_LENGTH)
      throw new FileError(`a row is longer than the limit of ${MAX_OBJECT_LENGTH} characters`);
  }

  private spoil(column: string, cause: string): null {
    this.row.fault ??= `the column ${quote(column)} ${cause}`;
    return null;
  }
}
