import { inCategory, NO_EQUIVALENCE } from "../../categories.ts";
import { LEADING_ONE } from "../../conventions.ts";
import type { PolytopeProperty } from "../subject.ts";
import { COMBINATORIAL, UNIMODULAR } from "../subject.ts";
import { combinatorics } from "./combinatorics.ts";
import { faceNumbers } from "./face-numbers.ts";
import { geometry } from "./geometry.ts";
import { input } from "./input.ts";
import { latticePoints } from "./lattice-points.ts";
import { latticePolytopes } from "./lattice-polytopes.ts";
import { latticeStructure } from "./lattice-structure.ts";
import { linearPrograms } from "./linear-programs.ts";
import { polytropes } from "./polytropes.ts";
import { reflexivePolytopes } from "./reflexive.ts";

const declared: PolytopeProperty[] = [
  ...inCategory("Input", NO_EQUIVALENCE, input),
  ...inCategory("Geometry", NO_EQUIVALENCE, geometry),
  ...inCategory("Combinatorics", COMBINATORIAL, [...combinatorics, ...faceNumbers]),
  ...inCategory("Lattice points", UNIMODULAR, latticePoints),
  ...inCategory("Lattice polytopes", UNIMODULAR, [...latticePolytopes, ...latticeStructure]),
  ...inCategory("Reflexive polytopes", UNIMODULAR, reflexivePolytopes),
  ...inCategory("Optimization", NO_EQUIVALENCE, linearPrograms),
  ...inCategory("Polytropes", NO_EQUIVALENCE, polytropes),
];

export const properties = declared.map((property) =>
  property.meaning === "point" || property.meaning === "points" ? { ...property, convention: LEADING_ONE } : property,
);
