/** PALP's lattice polytopes, as in the lists of Kreuzer and Skarke: a line with the size of a matrix, then its rows. */
import { InvalidObject } from "../schema/errors.ts";
import { POLYTOPE } from "../schema/polytope/coordinates.ts";
import { convertedItem, linesOf } from "./documents.ts";
import type { FileItem, Format, Source } from "./format.ts";
import { fieldsOf, Lines } from "./input/lines.ts";
import { Numbers, transposed } from "./input/numbers.ts";
import { affinePoints, generatorNames } from "./polyhedra.ts";

const HEADER = /^(\d+)[\s,;]+(\d+)(?:[\s,;]+(?![\d\s,;+-])(.*)|[\s,;]*)$/;
const WEIGHTS = /^(\d+\s+){3,}M:/i;
const TOTAL = /^#NF:[\s,;]*(\d+)/i;
/** What PALP and the Kreuzer-Skarke server print after the last polytope. */
const SUMMARY = /^(#|done\b|exceeded limit|np=)/i;

async function* read({ text, notify, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  let count = 0;
  for (let line = await lines.nextFilled(); line !== undefined; line = await lines.nextFilled()) {
    const total = TOTAL.exec(line)?.[1];
    if (total !== undefined) {
      if (Number(total) !== count) throw lines.error(`the summary counts ${total} polytopes, but ${count} precede it`);
      count = 0;
    }
    if (/^exceeded/i.test(line)) notify("interpreted", `The list is only the start of a longer one: "${line}".`);
    if (SUMMARY.test(line)) continue;
    yield await readPolytope(line, lines, new Numbers(lines, notify));
    count++;
  }
}

/** A polytope has more points than coordinates, so the longer side of the matrix counts the points. */
async function readPolytope(header: string, lines: Lines, numbers: Numbers): Promise<FileItem> {
  const start = lines.number;
  if (WEIGHTS.test(header)) throw lines.error("this is a weight system; have poly.x -v print its vertices");
  const [, rowCount, columnCount, remark = ""] = HEADER.exec(header) ?? [];
  if (!rowCount) throw lines.unexpected("the numbers of rows and columns of a polytope", header);
  if (/^equations/i.test(remark)) throw lines.error("this matrix holds equations; have poly.x -v print the vertices");
  const [height, width] = [rowCount, columnCount].map((size) => numbers.count(size, "the size of the matrix"));
  if (height === width || height * width === 0)
    throw lines.error(`a matrix of ${height} by ${width} does not show whether its rows or its columns are the points`);
  const rows: string[][] = [];
  while (rows.length < height) {
    const line = await lines.expect(`row ${rows.length + 1} of the polytope from line ${start}`);
    if (/[./]/.test(line)) throw lines.unexpected("integers", line);
    rows.push(numbers.row(line, width));
  }
  if (height < width) numbers.reserveRows(width);
  const POINTS = (height > width ? rows : transposed(rows)).map((point) => ["1", ...point]);
  const id = /^id: (.+)/i.exec(remark)?.[1];
  const described = remark !== "" && id === undefined;
  return convertedItem(start, POLYTOPE, { POINTS, ...(described && { _info: { description: remark } }) }, id);
}

/** Points in the plane look like headers too, so such a file must show the pattern three times. */
function recognise(start: string): ReturnType<Format["recognise"]> {
  const lines = start.split("\n").map((line) => line.trim());
  const [, height, width, remark] = HEADER.exec(lines[0]) ?? [];
  if (WEIGHTS.test(lines[0]) || /^(M:|id:|vertices|points)/i.test(remark ?? "")) return "certain";
  const rows = lines.map(fieldsOf).filter((fields) => fields.length > 0);
  if (!height || rows[1]?.length !== Number(width)) return false;
  if (width !== "2") return "certain";
  let blocks = 0;
  for (let at = 0; blocks < 3 && rows[at]?.[1] === "2" && Number(rows[at][0]) > 2; at += Number(rows[at][0]) + 1)
    blocks++;
  return blocks === 3 ? "certain" : blocks > 0 && "possible";
}

export const palp: Format = {
  help: "PALP's matrices of lattice points, as in the lists of Kreuzer and Skarke.",
  endings: ["palp"],
  recognise,
  read,
  writing: {
    ending: "palp",
    types: [POLYTOPE],
    needs: (document) => [...generatorNames(document), "FULL_DIM"],
    start: () => ({
      write({ document }) {
        const points = affinePoints(document);
        if (!points.flat().every((entry) => entry.isInteger))
          throw new InvalidObject("it has a point that is not a lattice point");
        if (!document.FULL_DIM) throw new InvalidObject("PALP needs a polytope of full dimension");
        const remark = document._id === undefined ? "Points" : `id: ${document._id}`;
        return `${points[0].length} ${points.length}  ${remark}\n${linesOf(transposed(points))}`;
      },
    }),
  },
};
