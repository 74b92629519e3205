/** The operations that make a polytope from others. All but two also serve polytopes that have incidences alone. */

import { identity } from "../../../math/arithmetic/index.ts";
import * as math from "../../../math/polytope/index.ts";
import { NO_EQUIVALENCE } from "../../categories.ts";
import type { EquivalenceNames, Operation, Parameter } from "../../declarations.ts";
import { malformed, readSet } from "../../forms.ts";
import { isObject, type Json, type JsonObject } from "../../json.ts";
import { buildPolytope } from "../checks/build.ts";
import { POLYTOPE, readFinite } from "../coordinates.ts";
import { COMBINATORIAL, needCoordinates, type Polytope } from "../subject.ts";
import { writeTraced } from "./traced.ts";

function construction(
  name: string,
  help: string,
  invariantUnder: EquivalenceNames,
  parameters: Parameter[],
  construct: (polytope: Polytope, args: JsonObject) => math.Traced<math.Polyhedron | math.Incidences>,
): Operation<Polytope> {
  return { name, help, invariantUnder, parameters, run: (polytope, args) => writeTraced(construct(polytope, args)) };
}

export function readOther(other: Json): Polytope {
  if (!isObject(other)) throw malformed("other", "a polytope", other);
  return buildPolytope(other);
}

const height = (name: string, help: string): Parameter => ({ name, type: "Rational", help, optional: true });

function readHeight(value: Json, at: string): math.Height {
  const { numerator, denominator } = readFinite(value, at);
  return [denominator, numerator];
}

export const constructions: Operation<Polytope>[] = [
  construction(
    "polar",
    "The points y with 1 + x·y ≥ 0 for all x in the polyhedron, which must hold the origin.",
    NO_EQUIVALENCE,
    [],
    ({ polyhedron, incidences }) => (polyhedron ? math.polar(polyhedron) : math.dualType(incidences())),
  ),
  construction(
    "product",
    "The pairs of a point of this polyhedron and a point of another.",
    COMBINATORIAL,
    [{ name: "other", type: POLYTOPE, help: "The second factor, whose coordinates come last." }],
    (polytope, args) => {
      const other = readOther(args.other);
      if (polytope.polyhedron && other.polyhedron) return math.product(polytope.polyhedron, other.polyhedron);
      // Incidences cannot say which vertices are rays, so an unbounded factor needs coordinates for the other one.
      if ([polytope, other].some(({ polyhedron }) => polyhedron?.isBounded === false))
        [polytope, other].forEach(needCoordinates);
      return math.productType(polytope.incidences(), other.incidences());
    },
  ),
  construction(
    "minkowski_sum",
    "The sums of a point of this polyhedron and a point of another.",
    NO_EQUIVALENCE,
    [{ name: "other", type: POLYTOPE, help: "A polyhedron in the same ambient space." }],
    (polytope, { other }) => math.minkowskiSum(needCoordinates(polytope), needCoordinates(readOther(other))),
  ),
  construction(
    "pyramid",
    "The convex hull of the polyhedron and the apex (0, …, 0, z), with one more coordinate.",
    ["combinatorial"],
    [height("z", "The height of the apex, by default 1.")],
    ({ polyhedron, incidences }, { z }) =>
      polyhedron ? math.pyramid(polyhedron, readHeight(z ?? 1, "z")) : math.pyramidType(incidences()),
  ),
  construction(
    "prism",
    "The product with the segment from z1 to z2.",
    COMBINATORIAL,
    [height("z1", "The height of the bottom, by default -1."), height("z2", "The height of the top, by default -z1.")],
    ({ polyhedron, incidences }, { z1, z2 = null }) => {
      if (!polyhedron) return math.prismType(incidences());
      const bottom = readHeight(z1 ?? -1, "z1");
      return math.prism(polyhedron, bottom, z2 === null ? [bottom[0], -bottom[1]] : readHeight(z2, "z2"));
    },
  ),
  construction(
    "dilate",
    "The polyhedron with every point multiplied by a number.",
    ["combinatorial"],
    [{ name: "factor", type: "Rational", help: "The number, which may be a fraction or negative." }],
    (polytope, { factor }) => {
      const polyhedron = needCoordinates(polytope);
      const { numerator, denominator } = readFinite(factor, "factor");
      const matrix = identity(polyhedron.width).map((row, i) => row.with(i, i === 0 ? denominator : numerator));
      return math.tracedImage(polyhedron, matrix);
    },
  ),
  construction(
    "face",
    "The smallest face that holds some vertices, in the same ambient space.",
    NO_EQUIVALENCE,
    [{ name: "vertices", type: "Set<Int>", help: "The vertices, by their numbers from 0." }],
    ({ polyhedron, incidences }, args) => {
      const vertices = readSet(args.vertices, "vertices");
      return polyhedron ? math.face(polyhedron, vertices) : math.faceType(incidences(), vertices);
    },
  ),
];
