import type { Presentation } from "../declarations.ts";
import { counted, firstOf, having, joined, when, words } from "../phrases.ts";

const dimension = firstOf("of dimension {DIM}", "of dimension {COMBINATORIAL_DIM}");
const vertices = counted("N_VERTICES", "vertex", "vertices");
const latticeKind = words(
  when({ SMOOTH: true }, "smooth"),
  firstOf(when({ REFLEXIVE: true }, "reflexive"), when({ LATTICE: true }, "lattice")),
);
const shape = joined(" and ", when({ SIMPLE: true }, "simple"), when({ SIMPLICIAL: true }, "simplicial"));
const polygon = words(latticeKind, "polygon", having(vertices));

export const presentation: Presentation = {
  sentence: firstOf(
    when({ FEASIBLE: false }, "empty polyhedron"),
    // polymake counts the rays of an unbounded polyhedron among its vertices, and the far face among its facets.
    when({ BOUNDED: false }, words("unbounded polyhedron", dimension)),
    when({ DIM: 2 }, polygon),
    when({ COMBINATORIAL_DIM: 2 }, polygon),
    words(firstOf(latticeKind, shape), "polytope", dimension, having(vertices, counted("N_FACETS", "facet"))),
  ),
  keyValues: [
    ...["F_VECTOR", "H_STAR_VECTOR", "LATTICE_VOLUME", "N_LATTICE_POINTS", "EULER_CHARACTERISTIC"],
    ...["N_AUTOMORPHISMS", "N_LATTICE_AUTOMORPHISMS", "EHRHART_POLYNOMIAL"],
  ],
  columns: ["DIM", "N_VERTICES", "N_FACETS", "F_VECTOR", "LATTICE_VOLUME"],
  rarelyVarying: ["DIM"],
  vectors: ["F_VECTOR", "H_STAR_VECTOR", "H_VECTOR"],
  programs: ["polymake", "Sage", "OSCAR"],
};
