import { range } from "../../../math/common/range.ts";
import { InvalidObject } from "../../../math/errors.ts";
import {
  negativeCycle,
  type Polyhedron,
  sphereFromFacets,
  type WeightedDigraph,
} from "../../../math/polytope/index.ts";
import { readBool } from "../../forms.ts";
import type { JsonObject } from "../../json.ts";
import { readWeights } from "../coordinates.ts";
import { properties } from "../properties/index.ts";
import { type Polytope, supplied } from "../subject.ts";
import { describedPolyhedron, type Matrices, readMatrices } from "./descriptions.ts";
import { matchFacets, matchVertices } from "./listings.ts";
import { findNumbering, incidenceRows, type Lookup, NUMBERED } from "./numbering.ts";

function fromIncidences(document: JsonObject): Polytope {
  const given = incidenceRows((path) => supplied(document, path));
  if (!given) {
    throw new InvalidObject(
      "A polytope needs POINTS or VERTICES, INEQUALITIES, EQUATIONS or FACETS, WEIGHTED_DIGRAPH, or VERTICES_IN_FACETS",
    );
  }
  const incidences = sphereFromFacets(given.columns, given.rows);
  return { document, incidences: () => incidences };
}

function checkClaimOfPoints(document: JsonObject, { POINTS, VERTICES }: Matrices, weights: WeightedDigraph): void {
  const claimed = POINTS?.length || VERTICES?.length || readBool(supplied(document, "FEASIBLE") ?? false, "FEASIBLE");
  const cycle = claimed ? negativeCycle(weights) : undefined;
  if (!cycle) return;
  throw new InvalidObject(
    `The polytrope is empty: the cycle through the nodes ${cycle.join(", ")} has negative weight`,
    {
      property: "WEIGHTED_DIGRAPH",
      witness: { cycle },
    },
  );
}

/** The polyhedron with its vertices and facets in the document's order. */
function numbered(document: JsonObject, { VERTICES, FACETS }: Matrices, described: Polyhedron): Polyhedron {
  let polyhedron = described;
  if (VERTICES || FACETS) {
    polyhedron = described.renumbered(
      VERTICES ? matchVertices(described, VERTICES) : range(described.vertices.length),
      FACETS ? matchFacets(described, FACETS) : range(described.facets.length),
    );
  }
  const given: Lookup = (path) => supplied(document, path);
  const open = [...(VERTICES ? [] : NUMBERED.vertices), ...(FACETS ? [] : NUMBERED.facets)];
  if (open.every((path) => given(path) === undefined)) return polyhedron;
  const subject = { document, polyhedron, incidences: () => polyhedron.incidences };
  const found = findNumbering(
    given,
    (path) => properties.find(({ name }) => name === path)?.compute?.(subject),
    { count: polyhedron.vertices.length, listed: VERTICES !== undefined },
    { count: polyhedron.facets.length, listed: FACETS !== undefined },
  );
  return found ? polyhedron.renumbered(found.vertexOrder, found.facetOrder) : polyhedron;
}

/** Being smooth, say, can be denied of any polyhedron. The empty one is exempt, since conventions for it differ. */
function checkDomains(document: JsonObject, polyhedron: Polyhedron): void {
  for (const { name, type, domain } of properties) {
    const value = supplied(document, name);
    if (!domain || value === undefined || (type === "Bool" && !readBool(value, name))) continue;
    if (!domain.holds(polyhedron) && !polyhedron.isEmpty) {
      throw new InvalidObject(`${name} is defined only for ${domain.name}, and this is not one`, { property: name });
    }
  }
}

export function buildPolytope(document: JsonObject): Polytope {
  const digraph = supplied(document, "WEIGHTED_DIGRAPH");
  const weights = digraph === undefined ? undefined : readWeights(digraph, "WEIGHTED_DIGRAPH");
  const { matrices, width } = readMatrices(document, weights?.length);
  const described = describedPolyhedron(matrices, width, weights);
  if (!described) return fromIncidences(document);
  if (weights) checkClaimOfPoints(document, matrices, weights);
  const polyhedron = numbered(document, matrices, described);
  checkDomains(document, polyhedron);
  return { document, polyhedron, weights, incidences: () => polyhedron.incidences };
}
