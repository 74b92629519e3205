import type { InputForm } from "../declarations.ts";
import { InvalidObject } from "../errors.ts";
import { byVectors } from "../matroid/input-forms.ts";

export const inputForms: InputForm[] = [
  {
    name: "oriented-matroid-chirotope",
    label: "Chirotope",
    help: "One sign +, - or 0 for each subset whose size is the rank, in lexicographic order.",
    example: "++++++++++",
    options: { elements: 5, rank: 3 },
    read(rows, { elements, rank }) {
      if (elements === undefined || rank === undefined)
        throw new InvalidObject("a chirotope needs the number of elements and the rank");
      return { N_ELEMENTS: elements, RANK: rank, CHIROTOPE: rows.flat().join("") };
    },
  },
  { ...byVectors, name: "oriented-matroid-vectors" },
];
