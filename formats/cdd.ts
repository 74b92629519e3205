/** The `.ine` and `.ext` files of cdd and lrs. Their rows are in polymake's homogeneous coordinates already. */

import { POLYTOPE } from "../schema/polytope/coordinates.ts";
import { convertedItem, idComment, linesOf } from "./documents.ts";
import { FileError, type FileItem, type Format, type Source } from "./format.ts";
import { fieldsOf, Lines } from "./input/lines.ts";
import { COST } from "./input/meter.ts";
import { Numbers } from "./input/numbers.ts";
import { idInComment } from "./input/title.ts";
import { descriptionNames, descriptionOf, fromConstraints, fromGenerators } from "./polyhedra.ts";

const REPRESENTATION = /^([HV])-representation/i;
const LINEARITY = /^(linearity|equality|partial_enum)\b/i;
const BEGIN = /^begin[\s,;]*$/i;
const STARRED = /^(\*(?!\*+[\s,;]+\d+[\s,;]+(int|rat|real))|#)/i;

/** One polyhedron: the options that change its meaning, and its matrix. */
interface Block {
  id?: string;
  generators?: boolean;
  nonnegative?: boolean;
  linearity?: { line: number; rows: number[] };
  matrix?: Matrix;
}

interface Matrix {
  line: number;
  width: number;
  rows: string[][];
  numbers: Numbers;
}

/** Options may stand before `begin` or after `end`. The line that names a representation starts the next block. */
async function* read({ text, title, notify, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  let block: Block = {};
  let id = title.map(idInComment).findLast(Boolean);
  // lrs takes a lone word above the representation as the polyhedron's name.
  let name = title.findLast((line) => /^[\w.-]+$/.test(line));
  let optionAfterEnd: number | undefined;
  for (let line = await lines.nextFilled(); line !== undefined; line = await lines.nextFilled()) {
    const representation = REPRESENTATION.exec(line)?.[1];
    if (block.matrix && (representation || BEGIN.test(line))) {
      if (optionAfterEnd)
        throw new FileError("this option stands between two polyhedra; put it above its own begin", optionAfterEnd);
      yield itemOf(block, block.matrix);
      block = {};
    }
    if (representation) block.generators = representation.toUpperCase() === "V";
    else if (BEGIN.test(line)) {
      block.id = id ?? name;
      block.matrix = await readMatrix(lines, new Numbers(lines, notify));
      [id, name] = [undefined, undefined];
    } else if (takeOption(block, line, lines)) optionAfterEnd = block.matrix && lines.number;
    else if (block.matrix === undefined && block.generators === undefined && /^[\w.-]+$/.test(line)) name = line;
    else id = idInComment(line) ?? id;
  }
  if (!block.matrix) throw lines.cutShort("the line begin");
  yield itemOf(block, block.matrix);
}

/** Other options, such as `maximize` and `incidence`, only say what to compute. */
function takeOption(block: Block, line: string, lines: Lines): boolean {
  if (/^nonnegative$/i.test(line)) block.nonnegative = true;
  else if (/^hull$/i.test(line)) block.generators = true;
  else if (LINEARITY.test(line)) {
    const [count, ...rows] = fieldsOf(line).slice(1).map(Number);
    if (count !== rows.length || block.linearity)
      throw lines.unexpected("one linearity line, with a number of rows and then that many rows", line);
    lines.meter.take(COST.entry * rows.length);
    block.linearity = { line: lines.number, rows };
  } else return false;
  return true;
}

/** lrs writes stars for the number of rows, which it does not know in advance. A row may run over several lines. */
async function readMatrix(lines: Lines, numbers: Numbers): Promise<Matrix> {
  const line = lines.number;
  const [height, columns, kind = "", ...more] = fieldsOf(await lines.expect("the size of the matrix", STARRED));
  const count = /^\*+$/.test(height) ? undefined : numbers.count(height, "the number of rows");
  const width = numbers.count(columns, "the number of columns");
  if (width === 0 || more.length > 0 || !/^(integer|rational|real)$/i.test(kind))
    throw lines.error("after begin come the numbers of rows and columns, and one of integer, rational and real");
  const rows: string[][] = [];
  let row: string[] = [];
  for (;;) {
    const text = await lines.expect("the line end", STARRED);
    if (/^end[\s,;]*$/i.test(text)) break;
    for (const field of fieldsOf(text)) row.push(numbers.rational(field));
    if (row.length > width) throw lines.error(`the row has ${row.length} numbers, but must have ${width}`);
    if (row.length < width) continue;
    numbers.reserveRows(1);
    rows.push(row);
    row = [];
  }
  if (row.length > 0) throw lines.error(`the last row has ${row.length} numbers, but must have ${width}`);
  if (count !== undefined && rows.length !== count)
    throw lines.error(`the matrix has ${rows.length} rows, but ${count} are announced`);
  return { line, width, rows, numbers };
}

function itemOf({ id, generators, nonnegative, linearity }: Block, { line, width, rows, numbers }: Matrix): FileItem {
  const marked = new Set(linearity?.rows);
  const stray = [...marked].find((row) => !Number.isInteger(row) || row < 1 || row > rows.length);
  if (stray !== undefined)
    throw new FileError(`linearity names the row ${stray}, but the rows are 1 to ${rows.length}`, linearity?.line);
  const [plain, linear] = [false, true].map((wanted) => rows.filter((_, i) => marked.has(i + 1) === wanted));
  if (nonnegative && !generators) for (let i = 1; i < width; i++) plain.push(numbers.unitRow(width, i));
  return convertedItem(line, POLYTOPE, (generators ? fromGenerators : fromConstraints)(width, plain, linear), id);
}

export const cdd: Format = {
  help: "The .ine and .ext files of cdd and lrs.",
  endings: ["ine", "ext"],
  firstLine: /^([HV]-representation|begin[\s,;]*$|nonnegative$|hull$|(linearity|equality|partial_enum)[\s,;]+\d)/i,
  recognise: (start) =>
    /^[ \t]*(begin[ \t,;]*$|[HV]-representation)/im.test(start) && !/^[{[<]/.test(start) && "certain",
  read,
  writing: {
    ending: "ext",
    types: [POLYTOPE],
    needs: descriptionNames,
    singleFor: "cdd or lrs",
    start: () => ({
      write({ document }) {
        const { kind, width, rows, linear } = descriptionOf(document, descriptionNames(document));
        const positions = linear.map((_, i) => rows.length + i + 1);
        return [
          idComment(document, "*"),
          `${kind === "generators" ? "V" : "H"}-representation\n`,
          linear.length > 0 ? `linearity ${linear.length} ${positions.join(" ")}\n` : "",
          `begin\n${rows.length + linear.length} ${width} rational\n${linesOf([...rows, ...linear])}end\n`,
        ].join("");
      },
    }),
  },
};
