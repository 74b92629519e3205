import type { InputForm } from "../declarations.ts";
import { asMatrix, wholeNumbers } from "../typed-rows.ts";

const TYPE_HELP = "One type a line. In (12, 3) the first entry holds the sectors 1 and 2.";

/** Each digit of an entry is a sector, unless the entry has brackets of its own. */
function asTypes(property: string): Pick<InputForm, "read" | "readNested"> {
  return {
    read: (rows) => ({ [property]: rows.map((type) => wholeNumbers(type.map((entry) => [...entry]))) }),
    readNested: (rows) => ({ [property]: rows.map(wholeNumbers) }),
  };
}

export const inputForms: InputForm[] = [
  {
    name: "tropical-vertices",
    label: "Types of the vertices",
    help: TYPE_HELP,
    example: "(123, 1, 1)\n(23, 13, 1)\n(2, 123, 1)\n(23, 3, 13)\n(2, 23, 13)\n(2, 2, 123)",
    ...asTypes("VERTICES"),
  },
  {
    name: "tropical-topes",
    label: "Topes",
    help: "One tope a line. They must be in general position.",
    example: "(1, 1)\n(2, 1)\n(2, 2)",
    ...asTypes("TOPES"),
  },
  {
    name: "tropical-types",
    label: "All types",
    help: TYPE_HELP,
    example: "(1, 1)\n(12, 1)\n(2, 1)\n(2, 12)\n(2, 2)",
    ...asTypes("TYPES"),
  },
  {
    name: "tropical-apexes",
    label: "Apexes",
    help: "One tropical hyperplane a line, in the min-plus convention.",
    example: "0 0 0\n0 1 3\n0 5 2",
    read: asMatrix("POINTS"),
  },
];
