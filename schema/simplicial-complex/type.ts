import { isomorphismBetween } from "../../math/graph/index.ts";
import { canonicalComplex } from "../../math/simplicial-complex/index.ts";
import type { ObjectType } from "../declarations.ts";
import type { Json } from "../json.ts";
import { buildComplex, COMPLEX_TYPE, type ComplexSubject } from "./build.ts";
import { combinatorialProperties } from "./combinatorics.ts";
import { graphProperties } from "./graphs.ts";
import { inputForms } from "./input-forms.ts";
import { complexOperations } from "./operations.ts";
import { presentation } from "./presentation.ts";
import { complexTheorems } from "./theorems.ts";
import { topologicalProperties } from "./topology.ts";

export const simplicialComplexType: ObjectType<ComplexSubject> = {
  name: COMPLEX_TYPE,
  help: "A finite abstract simplicial complex.",
  build: buildComplex,
  // Only the subtype GeometricSimplicialComplex has them.
  coordinates: ["COORDINATES"],
  labels: "VERTEX_LABELS",
  properties: [...combinatorialProperties, ...topologicalProperties, ...graphProperties],
  defaults: [
    ...["FACETS", "VERTEX_INDICES", "N_VERTICES", "N_FACETS", "DIM", "PURE", "F_VECTOR"],
    ...["EULER_CHARACTERISTIC", "HOMOLOGY", "GRAPH.CONNECTED"],
    ...["PSEUDO_MANIFOLD", "CLOSED_PSEUDO_MANIFOLD", "ORIENTED_PSEUDO_MANIFOLD", "MANIFOLD", "SURFACE", "GENUS"],
  ],
  equivalences: [
    {
      name: "isomorphism",
      title: "isomorphism",
      help: "A bijection of the vertices carries the facets of one complex onto those of the other.",
      version: 1,
      form: ({ complex }) => canonicalComplex(complex).form,
      map(from, to): Json {
        const [source, target] = [canonicalComplex(from.complex), canonicalComplex(to.complex)];
        return {
          vertices: isomorphismBetween(source.vertices, target.vertices),
          facets: isomorphismBetween(source.facets, target.facets),
        };
      },
    },
  ],
  theorems: complexTheorems,
  operations: complexOperations,
  presentation,
  inputForms,
};
