/** A matroid a line, as its revlex basis encoding: `*` or `0` for each subset whose size is the rank. */
import { readString } from "../schema/forms.ts";
import { MATROID } from "../schema/matroid/census.ts";
import { convertedItem } from "./documents.ts";
import type { FileItem, Format, ReadOptions, Source } from "./format.ts";
import { Lines } from "./input/lines.ts";
import { COMMENT } from "./input/title.ts";
import { shapeComments, shapeInComment, shapeInName } from "./matroid-shape.ts";
import { countSubsets, misfit, type Shape } from "./sign-strings.ts";

const MAX_ELEMENTS = 1000;

/** A line's length leaves at least a rank and its dual's open, so the options must settle the rest. */
function onlyShape(length: number, options: ReadOptions, lines: Lines): Shape {
  const named = shapeInName(options.fileName);
  const { elements = named?.elements, rank = named?.rank } = options;
  if (elements !== undefined && rank !== undefined) return { elements, rank };
  const fitting: Shape[] = [];
  for (let n = elements ?? 0; n <= (elements ?? MAX_ELEMENTS); n++) {
    // The coefficients grow up to the middle, and a rank and its dual's have the same.
    for (let low = 0; 2 * low <= n && countSubsets({ elements: n, rank: low }) <= length; low++)
      if (countSubsets({ elements: n, rank: low }) === length)
        for (const r of new Set([low, n - low])) if (r === (rank ?? r)) fitting.push({ elements: n, rank: r });
  }
  if (fitting.length === 1) return fitting[0];
  const listed = fitting.slice(0, 6).map((shape) => `rank ${shape.rank} on ${shape.elements} elements`);
  throw lines.error(
    `a line of ${length} characters fits ${listed.join(", ") || "no matroid with these options"}; decide with the options --elements and --rank, or with a file name such as n09r04.txt`,
  );
}

async function* read({ text, title, options, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  let shape = title.map(shapeInComment).findLast(Boolean);
  for (let line = await lines.nextFilled(); line !== undefined; line = await lines.nextFilled()) {
    shape = shapeInComment(line) ?? shape;
    if (COMMENT.test(line)) continue;
    const encoding = /^["']?([0*]+)["']?[,;]*$/.exec(line)?.[1] ?? line;
    shape ??= onlyShape(encoding.length, options, lines);
    const error = misfit(encoding, shape, "0*");
    const properties = { N_ELEMENTS: shape.elements, RANK: shape.rank, REVLEX_BASIS_ENCODING: encoding };
    yield error ? { line: lines.number, error } : convertedItem(lines.number, MATROID, properties);
  }
}

export const revlex: Format = {
  help: "A matroid a line, as its revlex basis encoding.",
  recognise: (start) => /^\s*["']?0*\*[0*]*["']?[ \t,;]*(\n|$)/.test(start) && "certain",
  read,
  writing: {
    ending: "txt",
    types: [MATROID],
    needs: () => ["N_ELEMENTS", "RANK", "REVLEX_BASIS_ENCODING"],
    start() {
      const commentFor = shapeComments();
      return {
        write: ({ document }) =>
          `${commentFor(document)}${readString(document.REVLEX_BASIS_ENCODING, "REVLEX_BASIS_ENCODING")}\n`,
      };
    },
  },
};
