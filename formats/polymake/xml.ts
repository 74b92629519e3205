/**
 * The XML of polymake 2 and 3, turned into the JSON of the same version, which the upgrade rules then take over.
 * `<v>` is a vector or set, `<m>` a list of those, `<t>` a tuple, and `<e>` one entry, with `i` for a sparse position.
 */

import { isObject, type Json, type JsonObject } from "../../schema/json.ts";
import { findObjectType, findProperty } from "../../schema/object-types.ts";
import { FileError, type FileItem } from "../format.ts";
import { COST, countMatches, type Meter, ValueCount } from "../input/meter.ts";
import { madeSparse } from "../json/compact.ts";
import { elementType } from "../json/wrapper.ts";
import { type Element, type XmlObject, xmlObjects } from "./xml-elements.ts";

export async function* xmlItems(text: AsyncIterable<string>, meter: Meter): AsyncGenerator<FileItem[]> {
  for await (const batch of xmlObjects(text, meter)) yield batch.map((object) => itemOf(object, meter));
}

function itemOf({ object, root, size }: XmlObject, meter: Meter): FileItem {
  const type = object.attributes.type ?? elementType(root.attributes.type);
  const { version } = root.attributes;
  const document = {
    ...(type !== undefined && { _type: type }),
    ...(version !== undefined && {
      _ns: { polymake: ["https://polymake.org", version, ...extensionsOf(root, meter)] },
    }),
    ...new ObjectReader(type ?? "", meter).object(object, ""),
  };
  return { line: object.line, document, size, converted: true };
}

/** `ext="0=URI#1.2 1=URI"` declares extensions, and `ext="0"` refers to one. */
function extensionsOf({ attributes, children }: Element, meter: Meter): Json[] {
  const declared = Array.from((attributes.ext ?? "").matchAll(/\d+=([^\s#]+)(?:#(\S+))?/g), ([, uri, version]) => {
    meter.take(COST.row);
    return version ? [uri, version] : [uri];
  });
  return [...declared, ...children.flatMap((child) => extensionsOf(child, meter))];
}

function extensionMark({ attributes: { ext } }: Element, meter: Meter): JsonObject {
  if (ext === undefined) return {};
  meter.take(COST.piece * countMatches(ext, /\s+/g));
  return { _ext: ext.split(/\s+/).map((entry) => Number.parseInt(entry, 10) || 0) };
}

const damaged = ({ line }: Element, cause: string): FileError => new FileError(cause, line);

/** XML has only text. The value's type says which words are numbers in JSON, and without a type their look does. */
function wordReader(type: string | undefined, name: string, inexact: boolean): (word: string) => Json {
  if (/String|^text$/.test(type ?? "") || name.endsWith("LABELS")) return (word) => word;
  const isFloat = type === undefined ? inexact : type.includes("Float");
  const inStrings = /Rational|Integer/.test(type ?? "") && !/Polynomial|Pair|Map|Homology/.test(type ?? "");
  return (word) => {
    if (word === "true" || word === "false") return word === "true";
    const isNumber = isFloat ? /^-?[\d.]+(e[+-]?\d+)?$/.test(word) : !inStrings && /^(0|-?[1-9]\d{0,14})$/.test(word);
    return isNumber && Number.isFinite(Number(word)) ? Number(word) : word;
  };
}

class ObjectReader {
  private readonly typeName: string;
  /** polymake 3.0 lists a polynomial ring's variables once, and refers to them later. JSON has only their number. */
  private readonly rings = new Map<string, number>();
  private readonly meter: Meter;
  private readonly words: ValueCount;

  constructor(typeName: string, meter: Meter) {
    this.meter = meter;
    this.words = new ValueCount(meter);
    this.typeName = typeName;
  }

  object(element: Element, prefix: string): JsonObject {
    const { name, type } = element.attributes;
    const entries = new Map<string, Json>(Object.entries(extensionMark(element, this.meter)));
    if (name !== undefined) entries.set("_id", name);
    if (type !== undefined) entries.set("_type", type);
    const [info, credits, attributes]: [string, Json][][] = [[], [], []];
    for (const child of element.children) {
      this.meter.take(COST.member);
      if (child.name === "description") info.push(["description", child.text]);
      else if (child.name === "credit") credits.push([checkedKey(child, child.attributes.product), child.text]);
      else if (child.name === "property" || child.name === "attachment") {
        const key = checkedKey(child, child.attributes.name?.replace(/^\w+::/, ""));
        if (entries.has(key)) throw damaged(child, `the property ${key} appears twice`);
        entries.set(key, this.property(child, prefix + key));
        const marks = marksOf(child, this.meter);
        if (Object.keys(marks).length > 0) attributes.push([key, marks]);
      } else throw damaged(child, `an object cannot hold <${child.name}>`);
    }
    if (credits.length > 0) info.push(["credits", Object.fromEntries(credits)]);
    if (info.length > 0) entries.set("_info", Object.fromEntries(info));
    if (attributes.length > 0) entries.set("_attrs", Object.fromEntries(attributes));
    return Object.fromEntries(entries);
  }

  private property(element: Element, path: string): Json {
    const { children, attributes, text } = element;
    const objectType = findObjectType(this.typeName);
    const declared = objectType && findProperty(objectType, path);
    const type = attributes.type ?? declared?.type;
    const word = wordReader(type, path, this.typeName.includes("Float"));
    if (attributes.undef === "true") return null;
    if (attributes.value !== undefined) return word(attributes.value);
    if (children.length === 0) return text;
    const values = children.map((child) => this.value(child, path, word));
    return values.length > 1 || declared?.multiple ? values : values[0];
  }

  private value(element: Element, path: string, word: (text: string) => Json): Json {
    const { name, attributes, children, text } = element;
    if (name === "object") return this.object(element, `${path}.`);
    if (name === "r") return this.rings.get(attributes.id ?? "1") ?? null;
    if (!["m", "v", "t", "e"].includes(name)) throw damaged(element, `a value cannot hold <${name}>`);
    if (children.length > 0 && text.trim() !== "") throw damaged(element, `<${name}> mixes text and elements`);
    if (name === "e") return word(text);
    const values =
      children.length > 0 ? children.map((child) => this.value(child, path, word)) : wordsOf(text, word, this.words);
    if (name === "t" && attributes.id !== undefined) {
      this.rings.set(attributes.id, Array.isArray(values[0]) ? values[0].length : 0);
      return this.rings.get(attributes.id) as number;
    }
    if (attributes.dim !== undefined || children.some((child) => child.attributes.i !== undefined)) {
      if (values.length > children.length) throw damaged(element, "a sparse vector has entries without positions");
      const sparse = madeSparse({});
      for (const [i, child] of children.entries()) sparse[index(child, "i")] = values[i];
      if (attributes.dim !== undefined) sparse._dim = index(element, "dim");
      return sparse;
    }
    if (attributes.cols === undefined) return values;
    const isEmptyRow = (row: Json): boolean => Array.isArray(row) && row.length === 0;
    const rows = values.some(isObject) ? values.map((row) => (isEmptyRow(row) ? {} : row)) : values;
    return [...rows, { cols: index(element, "cols") }];
  }
}

function wordsOf(text: string, word: (text: string) => Json, count: ValueCount): Json[] {
  if (text === "") return [];
  const words = Array.from(text.matchAll(/"([^"]*)"|'([^']*)'|\S+/g), ([bare, double, single]) => {
    count.add(1, COST.entry);
    return double ?? single ?? word(bare);
  });
  // A copy has no spare room.
  return words.slice();
}

function index(element: Element, attribute: string): number {
  const text = element.attributes[attribute] ?? "";
  if (!/^\d{1,9}$/.test(text)) throw damaged(element, `<${element.name}> needs a whole number as its ${attribute}`);
  return Number(text);
}

function checkedKey(element: Element, key: string | undefined): string {
  if (!key || key === "__proto__") throw damaged(element, `<${element.name}> needs a name`);
  return key;
}

/** The entry of `_attrs` for a property or an attachment. */
function marksOf(element: Element, meter: Meter): JsonObject {
  const { type, construct } = element.attributes;
  return {
    ...(element.name === "attachment" && { attachment: true }),
    ...(type !== undefined && type !== "text" && { _type: type }),
    ...(construct !== undefined && { construct }),
    ...extensionMark(element, meter),
  };
}
