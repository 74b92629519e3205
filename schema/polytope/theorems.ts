/** What holds between the properties of every polyhedron. */
import { definition, type Theorem } from "../theorems.ts";

/** A polytope that is given by its incidences has no `BOUNDED`. */
export const POLYTOPES = { BOUNDED: { $ne: false } };
export const LATTICE_POLYTOPES = { LATTICE: true, BOUNDED: true };

const POSITIVE_DIMENSION = { DIM: { $gte: 1 } };
const THREE_POLYTOPE = { ...POLYTOPES, DIM: 3 };
const LATTICE_POLYTOPE = { ...LATTICE_POLYTOPES, ...POSITIVE_DIMENSION };
const LATTICE_POLYGON = { ...LATTICE_POLYTOPES, DIM: 2 };
const anyOf = (...properties: string[]) => ({ $or: properties.map((property) => ({ [property]: true })) });

const STEINITZ = { name: "Steinitz's inequalities", source: "Steinitz, 1906" };
const SCOTT = { name: "Scott's bound", source: "Scott, 1976" };

const faces: Theorem[] = [
  definition("the dimension", {}, "CONE_DIM = DIM + 1", "DIM >= -1"),
  definition(
    "the faces of a polytope",
    { ...POLYTOPES, ...POSITIVE_DIMENSION },
    { FEASIBLE: { $ne: false }, POINTED: { $ne: false }, LINEALITY_DIM: { $not: { $gt: 0 } } },
    "COMBINATORIAL_DIM = DIM",
    "len(F_VECTOR) = DIM",
    "len(H_VECTOR) = DIM + 1",
    "F_VECTOR[0] = N_VERTICES",
  ),
  definition("the faces of a polytope", { ...POLYTOPES, DIM: { $gte: 2 } }, "F_VECTOR[1] = N_EDGES"),
  definition("the faces of a polytope", THREE_POLYTOPE, "F_VECTOR[2] = N_FACETS", "N_RIDGES = N_EDGES"),
  definition("the faces of a polytope", { ...POLYTOPES, DIM: { $lte: 0 } }, "N_VERTICES = DIM + 1"),
  definition("the faces of a polytope", { ...POLYTOPES, DIM: 1 }, "N_VERTICES = 2", "N_FACETS = 2"),
  definition("the faces of a polytope", { ...POLYTOPES, DIM: 2 }, "N_EDGES = N_VERTICES", "N_FACETS = N_VERTICES"),
  definition("self-duality", { ...POLYTOPES, ...POSITIVE_DIMENSION, SELF_DUAL: true }, "N_VERTICES = N_FACETS"),
  {
    name: "the least numbers of vertices and facets",
    source: "Ziegler, Lectures on Polytopes",
    given: { ...POLYTOPES, ...POSITIVE_DIMENSION },
    states: ["N_VERTICES > DIM", "N_FACETS > DIM"],
  },
  {
    name: "Euler's formula",
    source: "Euler, 1758",
    given: THREE_POLYTOPE,
    states: ["N_VERTICES - N_EDGES + N_FACETS = 2"],
  },
  { ...STEINITZ, given: THREE_POLYTOPE, states: ["N_VERTICES <= 2 * N_FACETS - 4", "N_FACETS <= 2 * N_VERTICES - 4"] },
  { ...STEINITZ, given: { ...THREE_POLYTOPE, SIMPLE: true }, states: ["N_VERTICES = 2 * N_FACETS - 4"] },
  { ...STEINITZ, given: { ...THREE_POLYTOPE, SIMPLE: false }, states: ["N_VERTICES < 2 * N_FACETS - 4"] },
  { ...STEINITZ, given: { ...THREE_POLYTOPE, SIMPLICIAL: true }, states: ["N_FACETS = 2 * N_VERTICES - 4"] },
  { ...STEINITZ, given: { ...THREE_POLYTOPE, SIMPLICIAL: false }, states: ["N_FACETS < 2 * N_VERTICES - 4"] },
];

const latticePoints: Theorem[] = [
  definition("lattice polytopes", anyOf("REFLEXIVE", "SMOOTH", "ZERO_ONE"), LATTICE_POLYTOPES),
  definition("full dimension", { FULL_DIM: true }, "CONE_AMBIENT_DIM = DIM + 1"),
  definition(
    "the lattice points of a polytope",
    LATTICE_POLYTOPE,
    "N_LATTICE_POINTS = N_INTERIOR_LATTICE_POINTS + N_BOUNDARY_LATTICE_POINTS",
    "N_INTERIOR_LATTICE_POINTS >= 0",
    "N_BOUNDARY_LATTICE_POINTS >= N_VERTICES",
  ),
  definition("hollow polytopes", { ...LATTICE_POLYTOPE, LATTICE_HOLLOW: true }, "N_INTERIOR_LATTICE_POINTS = 0"),
  definition("empty polytopes", { ...LATTICE_POLYTOPE, LATTICE_EMPTY: true }, "N_LATTICE_POINTS = N_VERTICES"),
  definition(
    "canonical polytopes",
    { ...LATTICE_POLYTOPE, ...anyOf("CANONICAL", "TERMINAL") },
    "N_INTERIOR_LATTICE_POINTS = 1",
  ),
  {
    name: "the one interior point of a reflexive polytope",
    source: "Batyrev, 1994",
    given: { ...LATTICE_POLYTOPE, REFLEXIVE: true },
    states: ["N_INTERIOR_LATTICE_POINTS = 1", "LATTICE_VOLUME >= N_FACETS"],
  },
  {
    name: "the coefficients of the h*-polynomial",
    source: "Stanley, 1980",
    given: LATTICE_POLYTOPE,
    states: [
      "sum(H_STAR_VECTOR) = LATTICE_VOLUME",
      "H_STAR_VECTOR[1] = N_LATTICE_POINTS - DIM - 1",
      "LATTICE_VOLUME > H_STAR_VECTOR[1]",
    ],
  },
  {
    name: "Pick's formula",
    source: "Pick, 1899",
    given: LATTICE_POLYGON,
    states: ["LATTICE_VOLUME = 2 * N_INTERIOR_LATTICE_POINTS + N_BOUNDARY_LATTICE_POINTS - 2"],
  },
  { ...SCOTT, given: { ...LATTICE_POLYGON, N_INTERIOR_LATTICE_POINTS: 1 }, states: ["N_BOUNDARY_LATTICE_POINTS <= 9"] },
  {
    ...SCOTT,
    given: { ...LATTICE_POLYGON, N_INTERIOR_LATTICE_POINTS: { $gte: 2 } },
    states: ["N_BOUNDARY_LATTICE_POINTS <= 2 * N_INTERIOR_LATTICE_POINTS + 6"],
  },
];

export const polytopeTheorems: Theorem[] = [...faces, ...latticePoints];
