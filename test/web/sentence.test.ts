import { expect, test } from "vitest";
import { findObjectType } from "../../schema/object-types.ts";
import { sentenceOn } from "../../web/object/sentence.ts";

const POLYTOPE = "polytope::Polytope<Rational>";

test.each([
  [
    POLYTOPE,
    { DIM: 3, SMOOTH: true, REFLEXIVE: 1, LATTICE: true, N_VERTICES: 8, N_FACETS: 6 },
    "A smooth reflexive polytope of dimension 3 with 8 vertices and 6 facets.",
  ],
  [POLYTOPE, { COMBINATORIAL_DIM: 4, SIMPLICIAL: true, SIMPLE: false }, "A simplicial polytope of dimension 4."],
  [POLYTOPE, { DIM: 2, BOUNDED: false, N_VERTICES: 3 }, "An unbounded polyhedron of dimension 2."],
  [POLYTOPE, { SIMPLE: true, SIMPLICIAL: true, N_FACETS: "1" }, "A simple and simplicial polytope with 1 facet."],
  [POLYTOPE, { DIM: -1, FEASIBLE: false }, "An empty polyhedron."],
  [
    "matroid::Matroid",
    { RANK: 1, N_ELEMENTS: 1, N_BASES: 1, UNIFORM: true, BINARY: false },
    "A uniform matroid of rank 1 on 1 element with 1 basis.",
  ],
  ["matroid::OrientedMatroid", { RANK: 3 }, "An oriented matroid of rank 3."],
  [
    "tom::TropicalOrientedMatroid",
    { REALIZABLE: false, RANK: 4, N_PHP: 4 },
    "A non-realisable tropical oriented matroid of rank 4 with 4 pseudohyperplanes.",
  ],
  [
    "topaz::SimplicialComplex",
    { MANIFOLD: true, ORIENTABLE: false, SPHERE: false, DIM: 2, N_VERTICES: 6 },
    "A triangulated non-orientable manifold of dimension 2 with 6 vertices.",
  ],
])("%s with %j is: %s", (type, document, sentence) => {
  expect(sentenceOn(document, findObjectType(type))).toBe(sentence);
});
