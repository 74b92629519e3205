import type { InputForm } from "../declarations.ts";
import { InvalidObject } from "../errors.ts";
import { asMatrix, asSets, wholeNumbers } from "../typed-rows.ts";

/** Counting from 1 unawares would add an element 0 and so describe another matroid, so that is never guessed. */
function bySets(property: string, label: string, example: string): InputForm {
  return {
    name: `matroid-${label.toLowerCase()}`,
    label,
    help: "One set a line, or each in brackets.",
    example,
    options: { first_element: 0, elements: null },
    read(rows, { first_element: first = 0, elements }) {
      const sets = wholeNumbers(rows).map((set) => set.map((element) => element - first));
      const used = sets.flat();
      const stray = used.find((element) => element < 0);
      if (stray !== undefined)
        throw new InvalidObject(`the element ${stray + first} occurs, but the elements are said to start at ${first}`);
      if (elements === undefined && !used.includes(0))
        throw new InvalidObject(
          `the element ${first} does not occur; say where your numbering starts, or give the number of elements`,
        );
      return { N_ELEMENTS: elements ?? 1 + used.reduce((a, b) => Math.max(a, b)), [property]: sets };
    },
  };
}

export const byVectors: InputForm = {
  name: "matroid-vectors",
  label: "Vectors",
  help: "One rational vector a line.",
  example: "1 0 0\n0 1 0\n0 0 1\n1 1 1\n1 2 3",
  read: asMatrix("VECTORS"),
};

export const inputForms: InputForm[] = [
  bySets("BASES", "Bases", "0 1\n0 2\n0 3\n1 2\n1 3\n2 3"),
  bySets("NON_BASES", "Non-bases", "0 1 2\n0 3 4\n0 5 6\n1 3 5\n1 4 6\n2 3 6\n2 4 5"),
  bySets("CIRCUITS", "Circuits", "0 1 2\n2 3 4\n0 1 3 4"),
  byVectors,
  {
    name: "matroid-edges",
    label: "Edges of a graph",
    help: "One edge a line, as two nodes.",
    example: "0 1\n0 2\n0 3\n1 2\n1 3\n2 3",
    read: asSets("EDGES"),
  },
];
