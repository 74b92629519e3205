/** PORTA's `.poi` files of points and rays, and its `.ieq` files of constraints. */
import { POLYTOPE } from "../schema/polytope/coordinates.ts";
import { convertedItem } from "./documents.ts";
import type { FileItem, Format, Source } from "./format.ts";
import { readConstraint } from "./input/constraints.ts";
import { Lines } from "./input/lines.ts";
import { Numbers } from "./input/numbers.ts";
import { COMMENT } from "./input/title.ts";
import { fromConstraints, fromGenerators } from "./polyhedra.ts";

const DIMENSION = /^DIM[\s,;]*=[\s,;]*(\d+)[\s,;]*$/i;
/** These steer PORTA's programs, and are no part of the polyhedron. */
const HINTS = ["VALID", "LOWER_BOUNDS", "UPPER_BOUNDS", "ELIMINATION_ORDER", "COMMENT"];
const SECTIONS = ["CONV_SECTION", "CONE_SECTION", "INEQUALITIES_SECTION", ...HINTS];

/** PORTA appends tables and remarks after END. Only a new DIM line there starts another polyhedron. */
async function* read({ text, notify, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  let line: string | undefined = await lines.expect("the line DIM =");
  if (!DIMENSION.test(line)) throw lines.unexpected("a line such as DIM = 3", line);
  for (; line !== undefined; line = await lines.nextFilled()) {
    const dimension = DIMENSION.exec(line)?.[1];
    if (dimension) yield await readPolyhedron(lines, new Numbers(lines, notify), dimension);
  }
}

async function readPolyhedron(lines: Lines, numbers: Numbers, declared: string): Promise<FileItem> {
  const start = lines.number;
  const dimension = numbers.count(declared, "the dimension");
  const [generators, inequalities, equations]: string[][][] = [[], [], []];
  const seen = new Set<string>();
  let section: string | undefined;
  for (;;) {
    const line = await lines.expect("the line END", COMMENT);
    const keyword = /^(\w+)[\s,;]*$/.exec(line)?.[1].toUpperCase() ?? "";
    const unnumbered = line.replace(/^\([\s,;]*\d+\)/, "");
    if (keyword === "END") break;
    if (SECTIONS.includes(keyword)) {
      section = keyword;
      seen.add(keyword);
    } else if (section === undefined) throw lines.unexpected(`one of ${SECTIONS.join(", ")}`, line);
    else if (section === "INEQUALITIES_SECTION") {
      const { row, isEquation } = readConstraint(unnumbered.replace(/[,;]/g, " "), dimension, numbers, lines);
      (isEquation ? equations : inequalities).push(row);
    } else if (!HINTS.includes(section)) {
      const row = numbers.row(unnumbered.replace(/-\s+/g, "-").replace(/\/\s+/g, "/"), dimension);
      generators.push([section === "CONV_SECTION" ? "1" : "0", ...row]);
    } else if (section !== "COMMENT") numbers.row(line, dimension);
  }
  const constrained = seen.has("INEQUALITIES_SECTION");
  if (constrained === (seen.has("CONV_SECTION") || seen.has("CONE_SECTION")))
    throw lines.error("a PORTA file has either an INEQUALITIES_SECTION, or a CONV_SECTION or CONE_SECTION");
  const width = dimension + 1;
  const properties = constrained ? fromConstraints(width, inequalities, equations) : fromGenerators(width, generators);
  return convertedItem(start, POLYTOPE, properties);
}

export const porta: Format = {
  help: "PORTA's .poi and .ieq files.",
  endings: ["poi", "ieq"],
  firstLine: DIMENSION,
  recognise: (start) => /^\s*DIM[\s,;]*=[\s,;]*\d/i.test(start) && "certain",
  read,
};
