/** The facet lists of Lutz's Manifold Page, counted from 1: `manifold_2_4_1=[[1,2,3],…]`, or GAP's `facets:=[…];`. */
import { COMPLEX_TYPE } from "../schema/simplicial-complex/build.ts";
import { bracketed, idComment } from "./documents.ts";
import { complexItem, facetsOf } from "./facets.ts";
import { FileError, type FileItem, type Format, type Source } from "./format.ts";
import { Lines } from "./input/lines.ts";
import { readTables, type Table, tableName } from "./input/tables.ts";

/** The name and first facet, in the Manifold Page's lists, its library, and Macaulay2's copy of the lists. */
const START = /^\s*(?:(?:manifold[\w#.-]*|\w{0,50}\d_\d+|facets)\s*:?=\s*\[\s*\[|\d+,\d+,\{\{)([\d\s,;]+)[\]}]/i;

/** The Library of Triangulations gives the name in the comment line after "name of example:". */
function nameOf(table: Table): string | undefined {
  const at = table.comments.findIndex((comment) => /name of example:/i.test(comment));
  const name = at < 0 ? undefined : table.comments[at + 1]?.replace(/#/g, "").trim();
  return tableName(table) ?? (name || undefined);
}

async function* read({ text, title, meter }: Source): AsyncGenerator<FileItem> {
  for await (const table of readTables(new Lines(text(), meter), title)) {
    if (table.rows.some((row) => row.includes("0")))
      throw new FileError("the vertices count from 1 in this format; a list with 0 has the format facets", table.line);
    yield complexItem(table, meter, nameOf(table));
  }
}

export const lutz: Format = {
  help: "The facet lists of Lutz's Manifold Page, counted from 1.",
  endings: ["lex"],
  recognise(start) {
    const facet = START.exec(start)?.[1].match(/\d+/g)?.map(Number) ?? [];
    return facet[0] === 1 && facet.every((vertex, i) => i === 0 || facet[i - 1] < vertex) && "certain";
  },
  read,
  writing: {
    ending: "lex",
    types: [COMPLEX_TYPE],
    needs: () => ["FACETS"],
    start: () => ({
      write({ document }) {
        const plain = typeof document._id === "string" && /^\w[\w#.-]*$/.test(document._id);
        const list = bracketed(facetsOf(document).map((facet) => facet.map((vertex) => vertex + 1)));
        return `${plain ? `${document._id}` : `${idComment(document, "#")}facets:`}=${list}\n\n`;
      },
    }),
  },
};
