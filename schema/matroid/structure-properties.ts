/** Properties of a matroid that polymake lacks: its connectivity, and what can represent it. */
import { FINITE_FIELDS } from "../../math/arithmetic/finite-field.ts";
import * as math from "../../math/matroid/index.ts";
import { isOrientable } from "../../math/oriented-matroid/index.ts";
import { ISOMORPHISM } from "../categories.ts";
import type { Json } from "../json.ts";
import type { MatroidProperty } from "./declare.ts";

const writeExtended = (value: number): string => (value === Infinity ? "inf" : `${value}`);

function writeCharacteristic(m: math.Matroid): Json {
  const terms = math.characteristicPolynomial(m).map((coefficient, degree) => [degree, `${coefficient}`]);
  return [Object.fromEntries(terms.filter(([, coefficient]) => coefficient !== "0"))];
}

const declared: Omit<MatroidProperty, "invariantUnder">[] = [
  {
    name: "GRAPHIC",
    type: "Bool",
    category: "Classes",
    help: "Whether it is the cycle matroid of a graph, which the operation graph returns.",
    compute: math.isGraphic,
  },
  {
    name: "COGRAPHIC",
    type: "Bool",
    category: "Classes",
    help: "Whether the dual is the cycle matroid of a graph, which the operation cograph returns.",
    compute: math.isCographic,
  },
  {
    name: "ORIENTABLE",
    type: "Bool",
    category: "Classes",
    help: "Whether it underlies an oriented matroid, which the operation orientation returns.",
    compute: isOrientable,
  },
  {
    name: "REPRESENTABLE_OVER",
    decidedFor: FINITE_FIELDS.map(({ order }) => order),
    type: "Set<Int>",
    category: "Representations",
    help: "Those q among 2, 3, 4, 5, 7, 8 and 9 for which the operation representation finds vectors over GF(q).",
    compute: math.representableOver,
  },
  {
    name: "GIRTH",
    type: "Integer",
    category: "Invariants",
    help: "The size of a smallest circuit, or inf if there is no circuit.",
    compute: (m) => writeExtended(math.girth(m)),
  },
  {
    name: "CONNECTIVITY",
    type: "Integer",
    category: "Invariants",
    help: "Tutte's connectivity: the least k for which there is a k-separation, or inf if there is none.",
    compute: (m) => writeExtended(math.connectivity(m)),
  },
  {
    name: "CHARACTERISTIC_POLYNOMIAL",
    title: "characteristic polynomial",
    type: "UniPolynomial<Rational,Int>",
    category: "Invariants",
    help: "(−1)^RANK T(1 − t, 0) for the Tutte polynomial T, which is 0 if there is a loop.",
    compute: writeCharacteristic,
  },
];

export const structureProperties: MatroidProperty[] = declared.map((property) => ({
  ...property,
  storedAs: "attachment",
  invariantUnder: ISOMORPHISM,
}));
