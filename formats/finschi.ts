/** Finschi's catalogue of oriented matroids: lines such as `IC(6,3,1) = ++-0…`, with the signs in revlex order. */
import { ORIENTED_MATROID } from "../schema/oriented-matroid/build.ts";
import { convertedItem } from "./documents.ts";
import type { FileItem, Format, Source } from "./format.ts";
import { Lines } from "./input/lines.ts";
import { COMMENT } from "./input/title.ts";
import { countSubsets, misfit, type Shape } from "./sign-strings.ts";

const ENTRY = /^([a-z]{2})\((\d{1,2})[,;](\d{1,2})[,;](\d+)\)[,;]*=(.*)$/i;
/** The lines above the signs that spell out each subset downward, and so start with its least elements. */
const RULER = /^[\s,;]*[1-9][1-9a-z]*[\s,;]*$/i;

/** Our chirotopes list the subsets in lexicographic order. A subset's revlex position is a sum of binomials. */
function toLexicographic(signs: string, { elements, rank }: Shape): string {
  const from = (least: number, chosen: number, position: number): string => {
    if (chosen === rank) return signs[position];
    const parts: string[] = [];
    for (let next = least; next <= elements - rank + chosen; next++)
      parts.push(from(next + 1, chosen + 1, position + countSubsets({ elements: next, rank: chosen + 1 })));
    // Adding the signs one by one would keep a node of 32 bytes for each.
    return parts.join("");
  };
  return from(0, 0, 0);
}

async function* read({ text, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  for (let line = await lines.nextFilled(COMMENT); line !== undefined; line = await lines.nextFilled(COMMENT)) {
    if (RULER.test(line)) continue;
    const [, kind, size, rank, index, written] = ENTRY.exec(compact(line)) ?? [];
    if (!kind) throw lines.unexpected("a line such as IC(4,3,1) = ++++", line);
    const [shape, signs] = [{ elements: Number(size), rank: Number(rank) }, written.replace(/[,;]/g, "")];
    const error = misfit(signs, shape, "+-0");
    if (error) yield { line: lines.number, error };
    else {
      const properties = { N_ELEMENTS: shape.elements, RANK: shape.rank, CHIROTOPE: toLexicographic(signs, shape) };
      yield convertedItem(
        lines.number,
        ORIENTED_MATROID,
        properties,
        `${kind.toUpperCase()}(${size},${rank},${index})`,
      );
    }
  }
}

const compact = (line: string): string => line.replace(/\s/g, "").replace(/([,;])[,;]+/g, "$1");

export const finschi: Format = {
  help: "Finschi's catalogue of oriented matroids.",
  firstLine: /^[a-z]{2} ?\(\s*\d+[,;]/i,
  recognise(start) {
    const first = start.split("\n", 100).find((line) => line.trim() !== "" && !RULER.test(line));
    return ENTRY.test(compact(first ?? "")) && "certain";
  },
  read,
};
