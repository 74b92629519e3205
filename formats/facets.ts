/** Plain lists of facets. Each list is one simplicial complex. */

import { readArray, readSet, readString } from "../schema/forms.ts";
import type { JsonObject } from "../schema/json.ts";
import { COMPLEX_TYPE } from "../schema/simplicial-complex/build.ts";
import { bracketed, convertedItem } from "./documents.ts";
import { FileError, type FileItem, type Format, type Source } from "./format.ts";
import { Lines } from "./input/lines.ts";
import type { Meter } from "./input/meter.ts";
import { readTables, startsLikeSets, type Table, tableName } from "./input/tables.ts";
import { countsFromZero, isIndex, labelsOf, numberedSets, ROW_OF_NAMES } from "./labels.ts";

/** Only distinct faces of one size are surely facets. Numbers in front of the list, as in `10,1,{…}`, name it. */
export function complexItem(table: Table, meter: Meter, id = tableName(table)): FileItem {
  if (table.rows.length === 0) throw new FileError("the list has no facets", table.line);
  const labels = labelsOf(table, meter);
  const faces = numberedSets(table, labels);
  const maximal =
    faces.every((face) => face.length === faces[0].length) && new Set(faces.map(String)).size === faces.length;
  const properties = {
    [maximal ? "FACETS" : "INPUT_FACES"]: faces,
    ...(!countsFromZero(labels) && { VERTEX_LABELS: labels }),
  };
  return convertedItem(table.line, COMPLEX_TYPE, properties, id ?? (table.prefix.join("_") || undefined));
}

export const facetsOf = (document: JsonObject): number[][] => readArray(document.FACETS, "FACETS", readSet);

async function* read({ text, title, meter }: Source): AsyncGenerator<FileItem> {
  for await (const table of readTables(new Lines(text(), meter), title)) yield complexItem(table, meter);
}

/** The vertices keep their labels if those are distinct numbers. */
function write(document: JsonObject): string {
  const labels = readArray(document.VERTEX_LABELS ?? [], "VERTEX_LABELS", readString);
  const usable = labels.length > 0 && labels.every(isIndex) && new Set(labels).size === labels.length;
  return `${bracketed(facetsOf(document).map((facet) => (usable ? facet.map((vertex) => labels[vertex]) : facet)))}\n`;
}

export const facets: Format = {
  help: "Lists of the facets of simplicial complexes, in any brackets or none.",
  firstLine: ROW_OF_NAMES,
  recognise: (start) => startsLikeSets(start) && "possible",
  read,
  writing: {
    ending: "txt",
    types: [COMPLEX_TYPE],
    needs: () => ["FACETS"],
    start: () => ({ write: ({ document }) => write(document) }),
  },
};
