import { isomorphismBetween } from "../../math/graph/index.ts";
import { AXIOMS, TropicalOrientedMatroid, type TypeFamily, writeType } from "../../math/tropical/index.ts";
import { NO_EQUIVALENCE } from "../categories.ts";
import type { ObjectType } from "../declarations.ts";
import type { Json } from "../json.ts";
import { definition } from "../theorems.ts";
import { axiomProperty, buildTropical, TROPICAL_TYPE } from "./build.ts";
import { inputForms } from "./input-forms.ts";
import { presentation } from "./presentation.ts";
import { ifTom, RELABELLING, tropicalProperties } from "./properties.ts";

const asTom = (family: TypeFamily): TropicalOrientedMatroid =>
  family instanceof TropicalOrientedMatroid ? family : TropicalOrientedMatroid.fromFamily(family);

export const tropicalType: ObjectType<TypeFamily> = {
  name: TROPICAL_TYPE,
  help: "The types of the cells in an arrangement of tropical pseudohyperplanes.",
  build: buildTropical,
  coordinates: ["POINTS"],
  properties: tropicalProperties,
  defaults: [
    ...["N_PHP", "RANK", "DIM", "VERTICES", "TOPES", "N_TYPES", "N_TOPES", "N_VERTICES", "GENERAL_POSITION"],
    ...AXIOMS.map(axiomProperty),
    ...["IS_TOM", "REALIZABLE", "POINTS"],
  ],
  equivalences: [
    {
      name: "relabelling",
      title: "relabelling",
      help: "A permutation of the pseudohyperplanes and one of the sectors carry the types of one onto the other's.",
      version: 1,
      form: ifTom((matroid) => matroid.canonical.form),
      map(from, to): Json {
        const [source, target] = [asTom(from).canonical, asTom(to).canonical];
        const images = (part: "pseudohyperplanes" | "sectors"): number[] =>
          isomorphismBetween(source[part], target[part]).map((image) => image + 1);
        return { pseudohyperplanes: images("pseudohyperplanes"), sectors: images("sectors") };
      },
    },
  ],
  theorems: [
    definition("the dimension", {}, "DIM = RANK - 1", "RANK >= 1", "N_PHP >= 1"),
    definition(
      "tropical oriented matroids",
      { IS_TOM: true },
      ...AXIOMS.map((axiom) => ({ [axiomProperty(axiom)]: true })),
      "DUAL.N_PHP = RANK",
      "DUAL.RANK = N_PHP",
    ),
  ],
  operations: [
    {
      name: "dual",
      invariantUnder: RELABELLING,
      help: "The tropical oriented matroid in which pseudohyperplanes and sectors change roles.",
      parameters: [],
      run: (family) => ({ _type: TROPICAL_TYPE, VERTICES: asTom(family).dual().vertices.map(writeType) }),
    },
    {
      name: "axiom_violations",
      invariantUnder: NO_EQUIVALENCE,
      help: "A witness for each axiom that fails, for a document that sets IS_TOM to false.",
      parameters: [],
      run: (family) => (family.isTom ? [] : AXIOMS.flatMap((axiom) => family.violationOf(axiom)?.witness ?? [])),
    },
  ],
  presentation,
  inputForms,
};
