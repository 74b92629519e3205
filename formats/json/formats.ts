/** The formats that are JSON: polymake's, NDJSON and OSCAR's. One reader takes them all, and polymake's XML too. */
import { stringifyJson } from "../../schema/json.ts";
import { normalise } from "../../schema/normalise.ts";
import { findObjectType } from "../../schema/object-types.ts";
import { ORIENTED_MATROID } from "../../schema/oriented-matroid/build.ts";
import { POLYTOPE } from "../../schema/polytope/coordinates.ts";
import { withFarFace } from "../../schema/polytope/for-polymake.ts";
import { TROPICAL_TYPE } from "../../schema/tropical/build.ts";
import type { FileItem, Format, Notify, Outgoing, Source } from "../format.ts";
import { oscarWriting } from "../oscar.ts";
import { jsonItems } from "./items.ts";

/** An object, or a list of objects. Anything else that starts with a bracket may be a list of points or sets. */
const JSON_START = /^\s*(\[\s*)?(\{\s*(?![\s\d[{(+.-])|\]|$)/;
const XML_START = /^\s*<(\?xml|\?pm|!DOCTYPE (?!html)|!--|object\b|data\b)/i;

async function* read({ start, text, meter }: Source): AsyncGenerator<FileItem[]> {
  if (XML_START.test(start)) yield* (await import("../polymake/xml.ts")).xmlItems(text(), meter);
  else yield* jsonItems(text, meter);
}

/** Says so if polymake, which loads only the types that it or an extension declares, will refuse objects of a type. */
export function warnOfType(type: unknown, notify: Notify): void {
  if (typeof type !== "string" || type === "")
    notify("not_loadable", "polymake cannot load an object that has no _type.");
  else if (type === ORIENTED_MATROID || type === TROPICAL_TYPE || !POLYMAKE_APPLICATION.test(type))
    notify("not_loadable", `polymake has no type ${type}, and cannot load such objects without an extension for it.`);
}

const POLYMAKE_APPLICATION = /^(common|fan|fulton|graph|group|ideal|matroid|polytope|topaz|tropical)::/;

/** polymake trusts its files, so an object is mended first. The text of one that needs no mending is kept. */
function textForPolymake(object: Outgoing): string {
  const { document } = normalise(object.document);
  const mended = findObjectType(document._type)?.name === POLYTOPE ? withFarFace(document) : document;
  return mended === object.document ? object.text : stringifyJson(mended);
}

export const polymake: Format = {
  help: "polymake's JSON, and the XML of its versions 2 and 3.",
  endings: ["json", "poly", "mat", "pdata", "top", "tom", "fan", "cone", "xml"],
  keepsText: true,
  recognise: (start) => (JSON_START.test(start) || XML_START.test(start)) && "certain",
  read,
  writing: {
    ending: "pdata",
    contentType: "application/json",
    start(_, namespace) {
      let count = 0;
      return {
        // The file takes the version of its first object, and each object also keeps its own.
        head: (first) => `{"_ns":${stringifyJson(first?.document._ns ?? namespace)},"_type":null,"data":[`,
        write: (object) => `${count++ > 0 ? "," : ""}\n${textForPolymake(object)}`,
        foot: () => ["\n]}\n"],
      };
    },
  },
};

const readByPolymake = { keepsText: true, recognise: () => false as const, read };

export const ndjson: Format = {
  ...readByPolymake,
  help: "One JSON object a line.",
  endings: ["jsonl", "ndjson"],
  writing: {
    ending: "ndjson",
    contentType: "application/x-ndjson",
    start: () => ({ write: ({ text }) => `${text}\n` }),
  },
};

export const oscar: Format = {
  ...readByPolymake,
  help: "OSCAR's .mrdi files with matroids, rational polyhedra or simplicial complexes.",
  endings: ["mrdi"],
  writing: oscarWriting,
};
