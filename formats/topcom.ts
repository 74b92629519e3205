/** TOPCOM's point configurations and chirotopes. The symmetries that may follow either one are passed over. */

import { readInt, readString } from "../schema/forms.ts";
import type { JsonObject } from "../schema/json.ts";
import { findObjectType } from "../schema/object-types.ts";
import { ORIENTED_MATROID } from "../schema/oriented-matroid/build.ts";
import { POLYTOPE } from "../schema/polytope/coordinates.ts";
import { bracketed, convertedItem, has } from "./documents.ts";
import type { FileItem, Format, Notify, Source } from "./format.ts";
import { Lines } from "./input/lines.ts";
import { COST } from "./input/meter.ts";
import { Numbers } from "./input/numbers.ts";
import { readTables, startsLikeTable, type Table } from "./input/tables.ts";
import { COMMENT } from "./input/title.ts";
import { coordinatesOf } from "./points.ts";
import { affinePoints, generatorNames } from "./polyhedra.ts";
import { countSubsets, misfit } from "./sign-strings.ts";

const CHIROTOPE = /^(\d{1,4}) ?[,;\t] ?(\d{1,4}) ?:/;

async function* read({ text, notify, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  const first = await lines.expect("a configuration or a chirotope", COMMENT);
  lines.unread();
  yield* CHIROTOPE.test(first) ? readChirotopes(lines) : readConfigurations(lines, notify);
}

/** `n,r:` and then the signs in lexicographic order, over any number of lines. */
async function* readChirotopes(lines: Lines): AsyncGenerator<FileItem> {
  for (let line = await lines.nextFilled(COMMENT); line !== undefined; line = await lines.nextFilled(COMMENT)) {
    if (/^[[\]{][\d\s,;[\]{}]*$/.test(line)) continue;
    const [header, size, rank] = CHIROTOPE.exec(line) ?? [];
    if (!header) throw lines.unexpected("the numbers of elements and the rank, such as 8,4:", line);
    const [start, shape] = [lines.number, { elements: Number(size), rank: Number(rank) }];
    const count = countSubsets(shape);
    if (!Number.isFinite(count)) throw lines.error(`a chirotope of rank ${rank} on ${size} elements is too large`);
    const signsIn = (text: string): string => text.split("[", 1)[0].replace(/\s/g, "");
    let signs = signsIn(line.slice(header.length));
    while (signs.length < count) {
      const line = await lines.expect(`all ${count} signs of the chirotope`);
      lines.meter.take(COST.piece + COST.character * line.length);
      signs += signsIn(line) || "[";
    }
    const error = misfit(signs, shape, "+-0");
    if (error) throw lines.error(error);
    yield convertedItem(start, ORIENTED_MATROID, { N_ELEMENTS: shape.elements, RANK: shape.rank, CHIROTOPE: signs });
  }
}

async function* readConfigurations(lines: Lines, notify: Notify): AsyncGenerator<FileItem> {
  let size: number | undefined;
  for await (const table of readTables(lines)) {
    if (size !== undefined && holdsSymmetries(table, size)) size = undefined;
    else if (size !== undefined) throw lines.error(`the list after the ${size} points must hold permutations of them`);
    else {
      const rows = coordinatesOf(table, new Numbers(lines, notify));
      size = rows.length;
      yield configuration(table.line, rows, notify);
    }
  }
}

function holdsSymmetries({ rows }: Table, size: number): boolean {
  const isIndex = (entry: string): boolean => /^\d+$/.test(entry) && Number(entry) < size;
  return rows.every((row) => row.length === size && new Set(row).size === size && row.every(isIndex));
}

/** Points have a homogenising 1, which is usually last. Without one, the rows are vectors. */
function configuration(line: number, rows: string[][], notify: Notify): FileItem {
  const column = [rows[0].length - 1, 0].find((i) => rows.every((row) => row[i] === "1"));
  if (column !== undefined)
    return convertedItem(line, POLYTOPE, { POINTS: rows.map((row) => ["1", ...row.toSpliced(column, 1)]) });
  notify("interpreted", "A configuration whose rows neither all end nor all start with 1 is an oriented matroid.");
  return convertedItem(line, ORIENTED_MATROID, { VECTORS: rows });
}

const isPolytope = (document: JsonObject): boolean => findObjectType(document._type)?.name === POLYTOPE;

/** The list of symmetries is empty. It separates one configuration from the next. */
function write(document: JsonObject): string {
  if (!isPolytope(document)) {
    const [size, rank] = ["N_ELEMENTS", "RANK"].map((name) => readInt(document[name], name));
    return `${size},${rank}:\n${readString(document.CHIROTOPE, "CHIROTOPE")}\n[]\n`;
  }
  const points = affinePoints(document, has(document, "POINTS") ? ["POINTS", "INPUT_LINEALITY"] : undefined);
  return `${bracketed(points.map((point) => [...point, 1]))}\n[]\n`;
}

export const topcom: Format = {
  help: "TOPCOM's point configurations, with the homogenising 1, and its chirotopes.",
  endings: ["chiro"],
  recognise(start) {
    if (CHIROTOPE.test(start.trimStart())) return "certain";
    return /^\s*\[\s*\[/.test(start) && startsLikeTable(start) && "possible";
  },
  read,
  writing: {
    ending: "dat",
    types: [POLYTOPE, ORIENTED_MATROID],
    needs: (document) => (isPolytope(document) ? generatorNames(document) : ["N_ELEMENTS", "RANK", "CHIROTOPE"]),
    singleFor: "TOPCOM",
    start: () => ({ write: ({ document }) => write(document) }),
  },
};
