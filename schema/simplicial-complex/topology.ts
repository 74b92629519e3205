import {
  cohomologyOf,
  fundamentalClass,
  genus,
  isBall,
  isClosedPseudoManifold,
  isManifold,
  isPseudoManifold,
  isSphere,
  isSurface,
  orient,
  type SimplicialComplex,
} from "../../math/simplicial-complex/index.ts";
import { ISOMORPHISM, NO_EQUIVALENCE } from "../categories.ts";
import { REDUCED } from "../conventions.ts";
import type { Property } from "../declarations.ts";
import { readArray, readInt } from "../forms.ts";
import type { Json } from "../json.ts";
import type { ComplexSubject } from "./build.ts";
import { HOMOLOGY_TYPE, sameHomology, writeHomology } from "./homology.ts";

function declaration(
  name: string,
  type: string,
  help: string,
  compute: (complex: SimplicialComplex) => Json | undefined,
): Property<ComplexSubject> {
  return {
    name,
    type,
    category: "Topology",
    invariantUnder: ISOMORPHISM,
    help,
    compute: ({ complex }) => compute(complex),
  };
}

export const topologicalProperties: Property<ComplexSubject>[] = [
  {
    ...declaration(
      "EULER_CHARACTERISTIC",
      "Int",
      "The reduced Euler characteristic, which is one less than the usual one.",
      (complex) => complex.eulerCharacteristic,
    ),
    title: "reduced Euler characteristic",
    convention: REDUCED,
  },
  {
    ...declaration(
      "HOMOLOGY",
      HOMOLOGY_TYPE,
      "The reduced integral homology in each dimension from 0, as torsion and Betti number.",
      (complex) => writeHomology(complex.homology),
    ),
    title: "reduced homology, from degree 0",
    accepts: (supplied, { complex }) => sameHomology(supplied, complex.homology, "HOMOLOGY"),
  },
  {
    ...declaration(
      "COHOMOLOGY",
      HOMOLOGY_TYPE,
      "The reduced integral cohomology, in the form of HOMOLOGY.",
      (complex) => writeHomology(cohomologyOf(complex.homology)),
    ),
    accepts: (supplied, { complex }) => sameHomology(supplied, cohomologyOf(complex.homology), "COHOMOLOGY"),
  },
  declaration("PSEUDO_MANIFOLD", "Bool", "Whether it is pure, with each ridge in one or two facets.", isPseudoManifold),
  declaration(
    "CLOSED_PSEUDO_MANIFOLD",
    "Bool",
    "Whether it is pure, with each ridge in two facets.",
    isClosedPseudoManifold,
  ),
  declaration(
    "ORIENTED_PSEUDO_MANIFOLD",
    "Bool",
    "Whether it is an orientable pseudo-manifold with a connected dual graph.",
    (complex) => fundamentalClass(complex) !== undefined,
  ),
  {
    ...declaration("ORIENTABLE", "Bool", "Whether a pseudo-manifold, connected or not, can be oriented.", (complex) =>
      isPseudoManifold(complex) ? orient(complex) !== undefined : undefined,
    ),
    storedAs: "attachment",
  },
  {
    ...declaration(
      "ORIENTATION",
      "Array<Int>",
      "For an oriented pseudo-manifold, a sign for each facet under which the two sides of each ridge cancel.",
      fundamentalClass,
    ),
    invariantUnder: NO_EQUIVALENCE,
    accepts(supplied, { complex }): boolean {
      const signs = readArray(supplied, "ORIENTATION", readInt);
      return [1, -1].some((flip) => signs.map((sign) => flip * sign).join() === fundamentalClass(complex)?.join());
    },
  },
  declaration(
    "MANIFOLD",
    "Bool",
    "Whether it is a manifold, boundary allowed; always decided to dimension 3.",
    isManifold,
  ),
  declaration("SURFACE", "Bool", "Whether it is a connected manifold of dimension 2.", isSurface),
  {
    ...declaration(
      "GENUS",
      "Int",
      "The number of handles of a closed surface, or of cross-caps if it is not orientable.",
      genus,
    ),
    title: "genus",
  },
  declaration("SPHERE", "Bool", "Whether it is homeomorphic to a sphere; always decided to dimension 2.", isSphere),
  declaration("BALL", "Bool", "Whether it is homeomorphic to a ball; always decided to dimension 2.", isBall),
];
