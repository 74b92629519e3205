import type { InputForm } from "../declarations.ts";
import { asMatrix, asSets } from "../typed-rows.ts";

export const inputForms: InputForm[] = [
  {
    name: "polytope-points",
    label: "Vertices or points",
    help: "One point a line, without a leading 1. Write fractions as 1/2.",
    example: "-1 -1 -1\n3 -1 -1\n-1 3 -1\n-1 -1 3",
    read: (rows) => ({ POINTS: rows.map((row) => ["1", ...row]) }),
  },
  {
    name: "polytope-homogeneous-points",
    label: "Points with a leading 1",
    help: "One point a line, as polymake prints them.",
    example: "1 0 0\n1 1 0\n1 0 1",
    read: asMatrix("POINTS"),
  },
  {
    name: "polytope-inequalities",
    label: "Inequalities",
    help: "The line b a₁ a₂ means b + a₁x₁ + a₂x₂ ≥ 0.",
    example: "1 1 0\n1 0 1\n1 -1 -1",
    read: asMatrix("INEQUALITIES"),
  },
  {
    name: "polytope-facets",
    label: "Facets as vertex sets",
    help: "One facet a line. Vertices start at 0.",
    example: "0 1\n1 2\n2 3\n0 3",
    read: asSets("VERTICES_IN_FACETS"),
  },
];
