import type { InputForm } from "../declarations.ts";
import { asSets } from "../typed-rows.ts";

export const inputForms: InputForm[] = [
  {
    name: "complex-facets",
    label: "Facets",
    help: "One facet a line, or each in brackets.",
    example: "1 2 3\n1 3 4\n1 4 5\n1 5 6\n1 2 6\n2 3 5\n3 4 6\n2 4 5\n3 5 6\n2 4 6",
    read: asSets("INPUT_FACES"),
  },
];
