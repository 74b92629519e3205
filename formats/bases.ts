/** A matroid a line, as the list of its bases or of its non-bases. The elements count from 0 or from 1. */

import { readIncidences } from "../schema/forms.ts";
import { MATROID } from "../schema/matroid/census.ts";
import { bracketed, convertedItem } from "./documents.ts";
import { FileError, type FileItem, type Format, type Notify, type Source } from "./format.ts";
import { Lines } from "./input/lines.ts";
import { COST, type Meter, ValueCount } from "./input/meter.ts";
import { readTables, startsLikeSets, type Table, tableName } from "./input/tables.ts";
import { countsFromZero, isIndex, labelsOf, numberedSets, ROW_OF_NAMES } from "./labels.ts";
import { shapeComments, shapeInComment } from "./matroid-shape.ts";

type Property = "BASES" | "NON_BASES";

const MAX_ELEMENTS = 1000;

/** Finds the ground sets of one file, whose lists all count from the same number. */
class GroundSets {
  private first: number | undefined;
  private readonly notify: Notify;
  private readonly meter: Meter;

  constructor(notify: Notify, meter: Meter) {
    this.meter = meter;
    this.notify = notify;
  }

  /** Without a number of elements there is no telling whether some lie in no basis. */
  ofUnknownSize(table: Table, property: Property): string[] {
    const used = labelsOf(table, this.meter);
    const gapless = used.every((label, i) => !isIndex(label) || Number(label) === Number(used[0]) + i);
    if (property === "NON_BASES" || !gapless || Number(used[0]) > 1)
      throw new FileError("the list does not show how many elements there are; give the option --elements", table.line);
    this.notify("interpreted", "The elements are those that occur in a basis. If there are loops, give --elements.");
    return used;
  }

  /** A list that has neither 0 nor the number of elements gives isomorphic matroids in both ways of counting. */
  ofSize(table: Table, size: number): string[] {
    const used = labelsOf(table, this.meter);
    if (size > MAX_ELEMENTS) throw new FileError(`${size} elements pass the limit of ${MAX_ELEMENTS}`, table.line);
    if (!used.every(isIndex)) {
      if (used.length === size) return used;
      throw new FileError(`the list names ${used.length} elements, but there are ${size}`, table.line);
    }
    if (used[0] === "0") this.first ??= 0;
    else if (used.at(-1) === `${size}`) this.first ??= 1;
    const first = this.first ?? 0;
    const stray = used.find((label) => Number(label) < first || Number(label) >= first + size);
    if (stray !== undefined)
      throw new FileError(`the ${size} elements are ${first} to ${first + size - 1}, but one is ${stray}`, table.line);
    return Array.from({ length: size }, (_, i) => `${first + i}`);
  }
}

/** With one-digit elements, people write a set as one word: `012 013 023` is a matroid. */
function* spelledOut(table: Table, elements: number | undefined, meter: Meter): Generator<Table> {
  const words = table.rows.flat();
  const alike = words.every((word) => word.length > 1 && word.length === words[0].length && /^\d+$/.test(word));
  const tooLarge = words.some((word) => word[0] === "0" || Number(word) > (elements ?? 99));
  if (!alike || !tooLarge) return yield table;
  const lists = table.rows.every((row) => row.length === 1) ? [words] : table.rows;
  for (const [i, list] of lists.entries()) {
    const digits = list.length * words[0].length;
    new ValueCount(meter).add(digits, COST.entry * digits + COST.row * list.length);
    yield { ...table, line: table.line + i, rows: list.map((word) => [...word]) };
  }
}

async function* read(property: Property, { text, title, options, notify, meter }: Source): AsyncGenerator<FileItem> {
  const groundSets = new GroundSets(notify, meter);
  let { elements, rank } = options;
  for await (const written of readTables(new Lines(text(), meter), title)) {
    ({ elements, rank } = written.comments.map(shapeInComment).findLast(Boolean) ?? { elements, rank });
    for (const table of spelledOut(written, elements, meter)) {
      const labels =
        elements === undefined ? groundSets.ofUnknownSize(table, property) : groundSets.ofSize(table, elements);
      const sets = numberedSets(table, labels);
      const RANK = rank ?? sets[0]?.length;
      if (RANK === undefined) throw new FileError("an empty list does not show the rank; give --rank", table.line);
      const odd = sets.find((set) => set.length !== RANK);
      const named = !countsFromZero(labels) && { LABELS: labels };
      const properties = { N_ELEMENTS: labels.length, RANK, [property]: sets, ...named };
      yield odd
        ? { line: table.line, error: `the rank is ${RANK}, but a set has ${odd.length} elements` }
        : convertedItem(table.line, MATROID, properties, tableName(table));
    }
  }
}

function setFormat(property: Property, help: string): Format {
  return {
    help,
    firstLine: ROW_OF_NAMES,
    recognise: (start) => startsLikeSets(start) && "possible",
    read: (source) => read(property, source),
    writing: {
      ending: "txt",
      types: [MATROID],
      needs: () => ["N_ELEMENTS", "RANK", property],
      start() {
        const commentFor = shapeComments();
        return {
          write({ document }) {
            const sets = readIncidences(document[property], property).rows;
            // Non-bases never show the size of the ground set, and bases do not if there is a loop.
            const hidden = property === "NON_BASES" || new Set(sets.flat()).size !== document.N_ELEMENTS;
            return `${commentFor(document, hidden)}${bracketed(sets)}\n`;
          },
        };
      },
    },
  };
}

export const bases = setFormat("BASES", "A matroid a line, as the list of its bases.");
export const nonBases = setFormat("NON_BASES", "A matroid a line, as the list of its non-bases.");
