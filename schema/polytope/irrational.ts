/** A `Polytope<Float>` or `<QuadraticExtension>`: its face lattice is checked and computed on, and its geometry is not. */
import { abs, dot, type IntegerVector } from "../../math/arithmetic/index.ts";
import type { ObjectType } from "../declarations.ts";
import { writeIncidences } from "../forms.ts";
import { isObject, type Json, type JsonObject } from "../json.ts";
import { buildPolytope } from "./checks/build.ts";
import { readRows } from "./coordinates.ts";
import { type Polytope, supplied } from "./subject.ts";
import { polytopeType } from "./type.ts";

const INCIDENCES = ["VERTICES_IN_FACETS", "FACETS_THRU_VERTICES"];
/** One description each, since two in rounded numbers never agree exactly. */
const DESCRIPTIONS = [
  ["VERTICES", "LINEALITY_SPACE"],
  ["FACETS", "AFFINE_HULL"],
  ["POINTS", "INPUT_LINEALITY"],
  ["INEQUALITIES", "EQUATIONS"],
];
/** polymake takes a Float below 1e-7 for zero. */
const TOLERANCE = 10n ** 7n;

const gives = (document: JsonObject, name: string): boolean => supplied(document, name) !== undefined;

/** A zero of any type of coordinate: absent from a sparse row, a number, or the parts of a quadratic extension. */
function isZero(entry: Json | undefined): boolean {
  return Array.isArray(entry) ? entry.every(isZero) : entry === undefined || Number(entry) === 0;
}

/** Incidences do not tell a ray from a vertex, so an unbounded polyhedron would pass for a polytope. */
export function hasUsableIncidences(document: JsonObject): boolean {
  const { VERTICES, POINTS, BOUNDED, FEASIBLE, LINEALITY_DIM, FAR_FACE, _type } = document;
  const isRay = (row: Json): boolean =>
    (Array.isArray(row) || (isObject(row) && !row.cols)) && isZero((row as Json[])[0]);
  const hasRay = [VERTICES, POINTS].some((rows) => Array.isArray(rows) && rows.some(isRay));
  if (hasRay || BOUNDED === false || FEASIBLE === false || LINEALITY_DIM || `${FAR_FACE ?? ""}` !== "") return false;
  const usable = [...INCIDENCES, ...(`${_type}`.includes("<Float") ? DESCRIPTIONS.map(([name]) => name) : [])];
  return usable.some((name) => gives(document, name));
}

/** The incidences that rounded vertices and facets show. `buildPolytope` then checks that they are a polytope's. */
function roundedIncidences(document: JsonObject): Json {
  const [vertices, facets] = ["VERTICES", "FACETS"].map((name) => readRows(document[name], name).rows);
  const size = (row: IntegerVector): bigint => row.reduce((sum, entry) => sum + abs(entry), 0n);
  const incident = (facet: IntegerVector, vertex: IntegerVector): boolean =>
    abs(dot(facet, vertex)) * TOLERANCE <= size(facet) * size(vertex);
  const rows = facets.map((facet) => vertices.flatMap((vertex, v) => (incident(facet, vertex) ? [v] : [])));
  return writeIncidences(rows, vertices.length);
}

function build(document: JsonObject): Polytope {
  const only = (names: string[]): JsonObject =>
    Object.fromEntries(names.filter((name) => gives(document, name)).map((name) => [name, document[name]]));
  if (INCIDENCES.some((name) => gives(document, name))) return buildPolytope(only(INCIDENCES));
  if (!`${document._type}`.includes("<Float")) return buildPolytope({});
  if (gives(document, "VERTICES") && gives(document, "FACETS"))
    return buildPolytope({ VERTICES_IN_FACETS: roundedIncidences(document) });
  return buildPolytope(only(DESCRIPTIONS.find(([name]) => gives(document, name)) ?? []));
}

const properties = polytopeType.properties.filter(
  ({ name, type, category }) =>
    name === "DIM" || name === "CONE_DIM" || (category === "Combinatorics" && !type.includes("Rational")),
);

/** It has the name of the rational type, so that objects of both have the same combinatorial forms. */
export const irrationalPolytopeType: ObjectType<Polytope> = {
  name: polytopeType.name,
  help: polytopeType.help,
  build,
  coordinates: polytopeType.coordinates,
  labels: polytopeType.labels,
  uncheckedPart: ({ _type }) =>
    `The coordinates of a ${_type} were not checked. Its properties come from its incidences.`,
  properties,
  defaults: polytopeType.defaults.filter(
    (wanted) => !INCIDENCES.includes(wanted) && properties.some(({ name }) => name === wanted),
  ),
  equivalences: polytopeType.equivalences.filter(({ name }) => name === "combinatorial"),
  theorems: polytopeType.theorems,
  operations: polytopeType.operations,
  presentation: polytopeType.presentation,
  inputForms: [],
};
