/** Cuts polymake's XML into one tree of elements for each object, so that a file of many needs little memory. */

import { SaxesParser } from "saxes";
import { MAX_NESTING } from "../../schema/json-text.ts";
import { FileError } from "../format.ts";
import { MAX_OBJECT_LENGTH } from "../input/lines.ts";
import { COST, countMatches, type Meter, ValueCount } from "../input/meter.ts";

export interface Element {
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  text: string;
  line: number;
}

export interface XmlObject {
  object: Element;
  /** The element with the file's version: the object itself, or the `<data>` of an array. */
  root: Element;
  size: number;
}

/** Most elements have neither, and share these. */
const [NO_ATTRIBUTES, NO_CHILDREN]: [Element["attributes"], Element[]] = [{}, []];
/** An element, and the list that it becomes. */
const ELEMENT_COST = 150;
/** The parser adds to a text piece by piece at entities, at line ends in attributes, and at what may end a comment. */
const CUTS = /[&\n\t\x85\u2028?\]-]/g;

/** A document type could declare entities, so it is refused, and none is ever resolved. */
export async function* xmlObjects(text: AsyncIterable<string>, meter: Meter): AsyncGenerator<XmlObject[]> {
  const parser = new SaxesParser();
  const open: Element[] = [];
  const finished: XmlObject[] = [];
  let [start, emptyLines, started, hasRoot, inObjectTag] = [0, 0, false, false, false];
  let elements = new ValueCount(meter);
  meter.line = () => parser.line + emptyLines;
  const inObject = (): boolean => open.some(({ name }) => name === "object");
  const fail = (cause: string): never => {
    throw new FileError(cause, parser.line + emptyLines);
  };
  const addText = (part: string): void => {
    const inner = open.at(-1);
    if (!inner || !inObject()) return;
    meter.take(inner.text === "" ? COST.string : COST.piece);
    inner.text += part;
  };
  parser.on("error", ({ message }) =>
    fail(`the XML is damaged or cut short: ${message.replace(/^\d+:\d+: |\.$/g, "")}`),
  );
  parser.on("doctype", () => fail("the XML has a DOCTYPE, which polymake never writes and which is not read"));
  parser.on("text", addText);
  parser.on("cdata", addText);
  parser.on("opentagstart", ({ name }) => {
    [hasRoot, inObjectTag] = [true, name === "object"];
  });
  parser.on("attribute", () => (inObjectTag || inObject() ? meter.take(COST.member) : meter.keep(COST.member)));
  parser.on("opentag", ({ name, attributes }) => {
    if (open.length === 0 && name !== "object" && name !== "data")
      fail(`the XML starts with <${name}>, but polymake's starts with <object> or <data>`);
    if (name === "data" && !/Array<\s*(\w+::)?[A-Z]/.test(attributes.type ?? ""))
      fail(`the file holds data of the type ${attributes.type}, and no objects`);
    if (open.length === MAX_NESTING) fail(`the nesting passes the limit of ${MAX_NESTING} levels`);
    elements.add(1, name === "object" ? COST.item : ELEMENT_COST);
    const own = Object.keys(attributes).length > 0 ? attributes : NO_ATTRIBUTES;
    open.push({ name, attributes: own, children: NO_CHILDREN, text: "", line: parser.line + emptyLines });
  });
  parser.on("closetag", () => {
    const element = open.pop() as Element;
    if (inObject()) {
      const parent = open.at(-1) as Element;
      if (parent.children === NO_CHILDREN) {
        meter.take(COST.row);
        parent.children = [element];
      } else parent.children.push(element);
    } else if (element.name === "object") {
      finished.push({ object: element, root: open[0] ?? element, size: parser.position - start });
      [start, elements] = [parser.position, new ValueCount(meter)];
    } else if (!["data", "m", "description"].includes(element.name))
      fail(`the file holds data of the type ${open[0].attributes.type}, and no objects`);
  });
  for await (const chunk of text) {
    // The declaration must come first, even where a title stood above it.
    const part: string = started ? chunk : chunk.trimStart();
    emptyLines += chunk.slice(0, chunk.length - part.length).split("\n").length - 1;
    started ||= part !== "";
    try {
      meter.take(COST.character * part.length + COST.piece * countMatches(part, CUTS));
      parser.write(part);
      // A DOCTYPE is refused only at its end, and until then it can be cut at any character.
      if (!hasRoot) meter.take(COST.string * part.length);
      if (parser.position - start > MAX_OBJECT_LENGTH)
        fail(`an object passes the limit of ${MAX_OBJECT_LENGTH} characters`);
    } finally {
      yield finished.splice(0);
    }
  }
  parser.close();
}
