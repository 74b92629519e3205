/** The operations that prove GRAPHIC, COGRAPHIC, ORIENTABLE and REPRESENTABLE_OVER. Each keeps the elements' numbers. */

import { finiteField } from "../../math/arithmetic/finite-field.ts";
import * as math from "../../math/matroid/index.ts";
import { chirotope, findOrientation } from "../../math/oriented-matroid/index.ts";
import { ISOMORPHISM } from "../categories.ts";
import type { Operation } from "../declarations.ts";
import { readInt } from "../forms.ts";

export const matroidWitnesses: Operation<math.Matroid>[] = [
  {
    name: "graph",
    invariantUnder: ISOMORPHISM,
    help: "Whether the matroid is graphic; if so, the edges of a graph whose cycles are its circuits, one for each element.",
    parameters: [],
    run(m) {
      const edges = math.findGraph(m);
      return { graphic: edges !== undefined, ...(edges && { edges }) };
    },
  },
  {
    name: "cograph",
    invariantUnder: ISOMORPHISM,
    help: "Whether the matroid is cographic; if so, the edges of a graph whose minimal cuts are its circuits.",
    parameters: [],
    run(m) {
      const edges = math.findGraph(m.dual);
      return { cographic: edges !== undefined, ...(edges && { edges }) };
    },
  },
  {
    name: "orientation",
    invariantUnder: ISOMORPHISM,
    help: "Whether the matroid is orientable; if so, a chirotope that is nonzero exactly on its bases.",
    parameters: [],
    run(m) {
      const oriented = findOrientation(m);
      return { orientable: oriented !== undefined, ...(oriented && { chirotope: chirotope(oriented) }) };
    },
  },
  {
    name: "representation",
    invariantUnder: ISOMORPHISM,
    help: "Whether the matroid is representable over GF(q); if so, a matrix with one row for each element.",
    parameters: [{ name: "q", type: "Int", help: "The number of elements of the field: 2, 3, 4, 5, 7, 8 or 9." }],
    run(m, args) {
      const { order, modulus } = finiteField(readInt(args.q, "q"));
      const vectors = math.findRepresentation(m, order);
      return { representable: vectors !== undefined, ...(vectors && { vectors, ...(modulus && { modulus }) }) };
    },
  },
];
