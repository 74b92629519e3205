/** Writes the result of a construction as a document that says where each of its vertices came from. */
import { type Incidences, Polyhedron, type Traced } from "../../../math/polytope/index.ts";
import type { Origin } from "../../declarations.ts";
import { writeIncidences } from "../../forms.ts";
import type { JsonObject } from "../../json.ts";
import { withOrigins } from "../../origins.ts";
import { POLYTOPE, writePolyhedron } from "../coordinates.ts";

export function writeCombinatorialType({ facets, vertexCount }: Incidences): JsonObject {
  const rows = facets.map((facet) => [...facet]);
  return { _type: POLYTOPE, VERTICES_IN_FACETS: writeIncidences(rows, vertexCount) };
}

/** The second input of a construction is always the argument `other`. */
export function writeTraced({ result, sources }: Traced<Polyhedron | Incidences>): JsonObject {
  const origins = sources.map(
    ({ first, second }): Origin => ({
      ...(first.length > 0 && { object: [...first] }),
      ...(second.length > 0 && { other: [...second] }),
    }),
  );
  return withOrigins(result instanceof Polyhedron ? writePolyhedron(result) : writeCombinatorialType(result), origins);
}
