import { canonicalForm, findIsomorphism, type Matroid } from "../../math/matroid/index.ts";
import type { ObjectType } from "../declarations.ts";
import { buildMatroid, isTinyMatroid, matroidInputs } from "./build.ts";
import { censusProperties, MATROID } from "./census.ts";
import { matroidConstructions, matroidRelations } from "./constructions.ts";
import { inputForms } from "./input-forms.ts";
import { hasMinor, matroidBounds, matroidOperations } from "./operations.ts";
import { presentation } from "./presentation.ts";
import { matroidProperties } from "./properties.ts";
import { matroidTheorems } from "./theorems.ts";
import { matroidWitnesses } from "./witnesses.ts";

export const matroidType: ObjectType<Matroid> = {
  name: MATROID,
  help: "A matroid on the elements 0, …, N_ELEMENTS − 1.",
  build: buildMatroid,
  builtFrom: matroidInputs,
  isTiny: isTinyMatroid,
  coordinates: ["VECTORS"],
  labels: "LABELS",
  properties: matroidProperties,
  defaults: censusProperties,
  equivalences: [
    {
      name: "isomorphism",
      title: "isomorphism",
      help: "A bijection of the elements that carries bases to bases. The map's `elements` lists the images.",
      version: 1,
      form: canonicalForm,
      map: (from, to) => ({ elements: findIsomorphism(from, to) as number[] }),
    },
  ],
  theorems: matroidTheorems,
  operations: [...matroidOperations, ...matroidConstructions, ...matroidWitnesses],
  related: matroidRelations,
  searches: [hasMinor],
  bounds: matroidBounds,
  presentation,
  inputForms,
};
