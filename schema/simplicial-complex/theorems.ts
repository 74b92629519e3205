/** What holds between the properties of every simplicial complex. The Euler characteristic is the reduced one. */
import { definition, type Theorem } from "../theorems.ts";

const CONNECTED = { "GRAPH.CONNECTED": true };
const CLOSED = { MANIFOLD: true, CLOSED_PSEUDO_MANIFOLD: true };

/** The closed connected manifolds of one dimension. */
export const closedManifolds = (DIM: number) => ({ DIM, ...CLOSED, ...CONNECTED });

const SURFACE = closedManifolds(2);
const CLASSIFICATION = { name: "the classification of surfaces", source: "Dehn and Heegaard, 1907" };

export const complexTheorems: Theorem[] = [
  definition(
    "the f-vector",
    { DIM: { $gte: 1 } },
    "len(F_VECTOR) = DIM + 1",
    "len(H_VECTOR) = DIM + 2",
    "len(HOMOLOGY) = DIM + 1",
    "F_VECTOR[0] = N_VERTICES",
    "GRAPH.N_NODES = N_VERTICES",
    "GRAPH.N_EDGES = F_VECTOR[1]",
  ),
  definition(
    "connectedness",
    { ...CONNECTED, DIM: { $gte: 1 } },
    { CONNECTED: true },
    "N_CONNECTED_COMPONENTS = 1",
    "GRAPH.N_CONNECTED_COMPONENTS = 1",
  ),
  definition(
    "closed manifolds",
    { ...CLOSED, DIM: { $gte: 1 } },
    { PURE: true, PSEUDO_MANIFOLD: true, BALL: { $ne: true } },
  ),
  definition("surfaces", SURFACE, { SURFACE: true }),
  definition("surfaces", { SURFACE: true }, "DIM = 2"),
  {
    name: "Euler's formula",
    source: "Euler, 1758",
    given: { DIM: 2, ...CLOSED },
    states: [
      "N_VERTICES - F_VECTOR[1] + N_FACETS = EULER_CHARACTERISTIC + 1",
      "2 * F_VECTOR[1] = 3 * N_FACETS",
      "F_VECTOR[2] = N_FACETS",
    ],
  },
  { ...CLASSIFICATION, given: SURFACE, states: ["EULER_CHARACTERISTIC <= 1"] },
  { ...CLASSIFICATION, given: { ...SURFACE, SPHERE: true }, states: ["EULER_CHARACTERISTIC = 1"] },
  {
    ...CLASSIFICATION,
    given: SURFACE,
    states: ["GENUS >= 0", "EULER_CHARACTERISTIC >= 1 - 2 * GENUS", "EULER_CHARACTERISTIC <= 1 - GENUS"],
  },
  { ...CLASSIFICATION, given: { ...SURFACE, ORIENTABLE: true }, states: ["EULER_CHARACTERISTIC = 1 - 2 * GENUS"] },
  { ...CLASSIFICATION, given: { ...SURFACE, ORIENTABLE: false }, states: ["EULER_CHARACTERISTIC = 1 - GENUS"] },
  {
    name: "the Dehn-Sommerville equations",
    source: "Klee, 1964",
    given: { DIM: 3, ...CLOSED },
    states: ["F_VECTOR[1] = N_VERTICES + N_FACETS", "F_VECTOR[2] = 2 * N_FACETS", "F_VECTOR[3] = N_FACETS"],
  },
  {
    name: "the lower bound theorem",
    source: "Walkup, 1970",
    given: closedManifolds(3),
    states: ["F_VECTOR[1] >= 4 * N_VERTICES - 10"],
  },
];
