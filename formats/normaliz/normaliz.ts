/** Normaliz's `.in` files, as far as they describe a polyhedron: `amb_space`, input types, and computation goals. */
import { quote } from "../../schema/json.ts";
import type { Exact } from "../../schema/numbers.ts";
import { POLYTOPE } from "../../schema/polytope/coordinates.ts";
import { convertedItem, idComment, linesOf } from "../documents.ts";
import type { FileItem, Format, Source, Writer } from "../format.ts";
import { Lines } from "../input/lines.ts";
import { Numbers } from "../input/numbers.ts";
import { commonDenominator, descriptionNames, descriptionOf, isPoint, times } from "../polyhedra.ts";
import { INPUT_TYPES, Input } from "./input.ts";
import { Tokens } from "./tokens.ts";

/** Settings that take one number and leave the polyhedron as it is. */
const SETTINGS = ["nr_coeff_quasipol", "expansion_degree", "face_codim_bound", "decimal_digits"];
/** Input types that no matrix follows. A computation goal is a single word too, but never has an underscore. */
const UNREAD_WORDS = /_|^polynomial$/;

async function* read({ text, notify, meter }: Source): AsyncGenerator<FileItem> {
  const lines = new Lines(text(), meter);
  const tokens = new Tokens(lines);
  do {
    if (!(await tokens.skip("amb_space"))) throw lines.unexpected("amb_space", await tokens.take("amb_space"));
    const [start, id, numbers] = [lines.number, tokens.id, new Numbers(lines, notify)];
    tokens.id = undefined;
    const automatic = await tokens.skip("auto");
    const dimension = automatic ? undefined : numbers.count(await tokens.take("the dimension"), "the dimension");
    if (dimension === 0) throw lines.error("amb_space must be at least 1");
    const input = new Input(tokens, numbers, dimension);
    let orthantByDefault = true;
    while (((await tokens.peek()) ?? "amb_space") !== "amb_space") {
      const word = (await tokens.take("an input type")).toLowerCase();
      if (INPUT_TYPES.includes(word)) await input.read(word);
      else if (SETTINGS.includes(word)) await tokens.take(`the value of ${word}`);
      else if (word === "no_pos_orth_def") orthantByDefault = false;
      else await checkGoal(word, tokens);
    }
    yield convertedItem(start, POLYTOPE, input.polyhedron(orthantByDefault), id);
  } while ((await tokens.peek()) !== undefined);
}

async function checkGoal(word: string, tokens: Tokens): Promise<void> {
  const { lines } = tokens;
  if (!/^[a-z]\w*$/.test(word)) throw lines.unexpected("an input type, after all the rows that were announced", word);
  const refusal = lines.error(`the input type ${quote(word)} is not read; those that are: ${INPUT_TYPES.join(", ")}`);
  if (UNREAD_WORDS.test(word) || /^([-\d[]|transpose|sparse|unit_)/.test((await tokens.peek()) ?? "")) throw refusal;
  if (INPUT_TYPES.some((type) => type.startsWith(word))) throw lines.cutShort(`the input type that starts ${word}`);
}

const integral = (row: Exact[]): Exact[] => row.map((entry) => times(entry, commonDenominator(row)));
const firstToLast = ([first, ...rest]: Exact[]): Exact[] => [...rest, first];
const direction = (row: Exact[]): Exact[] => integral(row).slice(1);
const matrix = (type: string, rows: Exact[][]): string => `${type} ${rows.length}\n${linesOf(rows)}`;
const unlessEmpty = (type: string, rows: Exact[][]): string => (rows.length > 0 ? matrix(type, rows) : "");

const writer: Writer = {
  write({ document }) {
    const { kind, width, rows, linear } = descriptionOf(document, descriptionNames(document));
    const head = (dimension: number): string => `${idComment(document, "/*", " */")}amb_space ${dimension}\n`;
    if (kind === "constraints") {
      // Without any inequality, Normaliz would add x ≥ 0.
      const trivial = rows.length > 0 ? "" : `inhom_inequalities 1\n${"0 ".repeat(width - 1)}1\n`;
      const inequalities = trivial || matrix("inhom_inequalities", rows.map(integral).map(firstToLast));
      return head(width - 1) + inequalities + unlessEmpty("inhom_equations", linear.map(integral).map(firstToLast));
    }
    const [points, rays] = [rows.filter(isPoint), rows.filter((row) => !isPoint(row))];
    if (rays.length + linear.length === 0)
      return (
        head(width) +
        matrix(
          "polytope",
          points.map((point) => point.slice(1)),
        )
      );
    return [
      head(width - 1),
      matrix("vertices", points.map(integral).map(firstToLast)),
      unlessEmpty("cone", rays.map(direction)),
      unlessEmpty("subspace", linear.map(direction)),
    ].join("");
  },
};

export const normaliz: Format = {
  help: "Normaliz's .in files with a polytope, vertices, inequalities or equations.",
  endings: ["in"],
  firstLine: /^amb_space\b/i,
  recognise: (start) => /^\s*(\/\*[\s\S]*)?\bamb_space\b/i.test(start) && "certain",
  read,
  writing: { ending: "in", types: [POLYTOPE], needs: descriptionNames, singleFor: "Normaliz", start: () => writer },
};
