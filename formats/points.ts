/** Plain lists of points, without the leading 1. Each list is one polytope. */
import { POLYTOPE } from "../schema/polytope/coordinates.ts";
import { bracketed, convertedItem } from "./documents.ts";
import { FileError, type FileItem, type Format, type Source } from "./format.ts";
import { Lines } from "./input/lines.ts";
import { Numbers } from "./input/numbers.ts";
import { readTables, startsLikeTable, type Table, tableName } from "./input/tables.ts";
import { affinePoints, generatorNames } from "./polyhedra.ts";

/** The rows of a table as numbers. There is at least one, and all have one length. */
export function coordinatesOf({ rows, line, bracketed }: Table, numbers: Numbers): string[][] {
  if (!rows[0]?.length) throw new FileError("the list has no points", line);
  const odd = rows.findIndex((row) => row.length !== rows[0].length);
  if (odd >= 0)
    throw new FileError(
      `point ${odd + 1} has ${rows[odd].length} coordinates, but the first has ${rows[0].length}`,
      bracketed ? line : line + odd,
    );
  return rows.map((row, i) => {
    try {
      return row.map((entry) => numbers.rational(entry));
    } catch (error) {
      throw error instanceof FileError ? new FileError(error.message, bracketed ? line : line + i) : error;
    }
  });
}

async function* read({ text, title, notify, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  for await (const table of readTables(lines, title)) {
    const points = coordinatesOf(table, new Numbers(lines, notify));
    if (table.prefix.length > 0) notify("interpreted", "The entries in front of each list of points were passed over.");
    if (points.length > 1 && points.every(([first]) => first === "1"))
      notify("interpreted", "Every point of a list starts with 1. That was read as a coordinate like the others.");
    yield convertedItem(table.line, POLYTOPE, { POINTS: points.map((point) => ["1", ...point]) }, tableName(table));
  }
}

export const points: Format = {
  help: "Lists of points without the leading 1, in any brackets or none.",
  recognise: (start) => startsLikeTable(start) && "possible",
  read,
  writing: {
    ending: "txt",
    types: [POLYTOPE],
    needs: generatorNames,
    start: () => ({ write: ({ document }) => `${bracketed(affinePoints(document))}\n` }),
  },
};
