import * as math from "../../math/oriented-matroid/index.ts";
import { ISOMORPHISM } from "../categories.ts";
import type { ObjectType } from "../declarations.ts";
import { readSet } from "../forms.ts";
import type { JsonObject } from "../json.ts";
import { encodedDocument } from "../matroid/census.ts";
import { remaining } from "../matroid/constructions.ts";
import { RANK_AND_CORANK, UNIFORM_IS_SIMPLE } from "../matroid/theorems.ts";
import { withOrigins } from "../origins.ts";
import { buildOrientedMatroid, ORIENTED_MATROID, orientedMatroidDocument } from "./build.ts";
import { inputForms } from "./input-forms.ts";
import { presentation } from "./presentation.ts";
import { orientedMatroidProperties } from "./properties.ts";

const underlying = "The matroid that remains when the signs are forgotten.";
const dualHelp = "The oriented matroid whose circuits are the cocircuits.";

function underlyingDocument({ size, matroid }: math.OrientedMatroid): JsonObject {
  return withOrigins(encodedDocument(matroid), remaining(size));
}

function onSameElements(oriented: math.OrientedMatroid): JsonObject {
  return withOrigins(orientedMatroidDocument(oriented), remaining(oriented.size));
}

export const orientedMatroidType: ObjectType<math.OrientedMatroid> = {
  name: ORIENTED_MATROID,
  help: "An oriented matroid on the elements 0, …, N_ELEMENTS − 1.",
  build: buildOrientedMatroid,
  coordinates: ["VECTORS"],
  labels: "LABELS",
  properties: orientedMatroidProperties,
  defaults: [
    "N_ELEMENTS",
    "RANK",
    "CHIROTOPE",
    "CIRCUITS",
    "COCIRCUITS",
    "N_BASES",
    "N_CIRCUITS",
    "N_COCIRCUITS",
    "N_TOPES",
    "N_LOOPS",
    "UNIFORM",
    "SIMPLE",
    "ACYCLIC",
    "TOTALLY_CYCLIC",
    "REVLEX_BASIS_ENCODING",
    "DUAL.RANK",
    "DUAL.CHIROTOPE",
  ],
  equivalences: [
    {
      name: "isomorphism",
      title: "isomorphism",
      help: "Relabelling and reorientation. The map reverses the elements `reoriented`, then renames by `elements`.",
      version: 1,
      form: math.canonicalForm,
      map: (from, to) => math.findIsomorphism(from, to) ?? null,
    },
  ],
  theorems: [RANK_AND_CORANK, UNIFORM_IS_SIMPLE],
  operations: [
    {
      name: "dual",
      help: dualHelp,
      parameters: [],
      invariantUnder: ISOMORPHISM,
      run: (o) => onSameElements(o.dual),
    },
    {
      name: "underlying_matroid",
      help: underlying,
      parameters: [],
      invariantUnder: ISOMORPHISM,
      run: underlyingDocument,
    },
    {
      name: "reorientation",
      invariantUnder: ISOMORPHISM,
      help: "The oriented matroid with the signs of some elements reversed.",
      parameters: [{ name: "set", type: "Set<Int>", help: "The elements to reverse." }],
      run: (o, { set }) => onSameElements(math.reorient(o, readSet(set, "set"))),
    },
  ],
  related: [
    { name: "underlying_matroid", help: underlying, objects: (o) => [{ document: underlyingDocument(o) }] },
    { name: "dual", help: dualHelp, objects: (o) => [{ document: onSameElements(o.dual) }] },
  ],
  presentation,
  inputForms,
};
