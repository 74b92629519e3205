/** Integer programming in small dimension. */
import {
  ceilDivide,
  combine,
  compareIntegers,
  dot,
  floorDivide,
  greatest,
  hermiteDecomposition,
  type IntegerVector,
  integerKernel,
  transpose,
} from "../../../arithmetic/index.ts";
import { variesAlongLines } from "../../optimisation.ts";
import { Polyhedron } from "../../polyhedron.ts";
import { checkWidth } from "../../relations.ts";
import { eachLatticePoint } from "./enumeration.ts";

function restrict(polyhedron: Polyhedron, inequality: IntegerVector): Polyhedron {
  return Polyhedron.fromInequalities(polyhedron.width, [...polyhedron.facets, inequality], polyhedron.equations);
}

/** A pointed section that every lattice point reaches by an integer step in the lineality space. */
function withoutLineality(polyhedron: Polyhedron): Polyhedron {
  const { width, facets, equations, isPointed } = polyhedron;
  if (isPointed) return polyhedron;
  const lines = integerKernel([...facets, ...equations], width);
  const coordinates = hermiteDecomposition(transpose(lines)).transform.slice(0, lines.length);
  return Polyhedron.fromInequalities(width, facets, [...equations, ...coordinates]);
}

/**
 * A polytope in the polyhedron from whose lattice points all others are reached along integer directions of recession.
 * By Carathéodory's theorem a point beyond it holds one of at most d rays with a coefficient of 1 or more.
 */
function boundedPart(polyhedron: Polyhedron): Polyhedron {
  const pointed = withoutLineality(polyhedron);
  if (pointed.isBounded) return pointed;
  const height = pointed.facets.reduce((sum, facet) => combine(1n, sum, 1n, facet));
  const highest = (rays: boolean, count: number): bigint[] =>
    pointed.vertices
      .filter((vertex) => (vertex[0] === 0n) === rays)
      .map((vertex) => ceilDivide(dot(height, vertex), vertex[0] || 1n))
      .sort(compareIntegers)
      .slice(-count);
  const limit = [...highest(false, 1), ...highest(true, pointed.dimension)].reduce((sum, part) => sum + part);
  return restrict(pointed, [limit - height[0], ...height.slice(1).map((entry) => -entry)]);
}

/** The convex hull of the lattice points. By Meyer's theorem it is empty or keeps the recession cone. */
export function integerHull(polyhedron: Polyhedron): Polyhedron {
  const { width, vertices, lineality } = polyhedron;
  if (vertices.every((vertex) => vertex[0] <= 1n)) return polyhedron;
  let points: IntegerVector[] = [];
  let batch = 2000;
  for (const point of eachLatticePoint(boundedPart(polyhedron), true)) {
    if (points.push(point) < batch) continue;
    points = [...Polyhedron.fromPoints(width, points).vertices];
    batch = Math.max(batch, 2 * points.length);
  }
  const rays = points.length > 0 ? vertices.filter((vertex) => vertex[0] === 0n) : [];
  return Polyhedron.fromPoints(width, [...points, ...rays], lineality);
}

export type IntegerMaximum = { status: "infeasible" | "unbounded" } | { status: "optimal"; point: bigint[] };

/** A lattice point at which an affine function is greatest, by bisection on its value. */
export function integerMaximum(polyhedron: Polyhedron, objective: IntegerVector): IntegerMaximum {
  checkWidth(polyhedron, objective.length, "The objective");
  const polytope = boundedPart(polyhedron);
  let [point] = eachLatticePoint(polytope);
  if (!point) return { status: "infeasible" };
  const improves = (ray: IntegerVector): boolean => ray[0] === 0n && dot(objective, ray) > 0n;
  if (polyhedron.vertices.some(improves) || variesAlongLines(polyhedron, objective)) {
    return { status: "unbounded" };
  }
  let bound = greatest(polytope.vertices.map((vertex) => floorDivide(dot(objective, vertex), vertex[0])));
  while (dot(objective, point) < bound) {
    const middle = ceilDivide(dot(objective, point) + bound, 2n);
    const [better] = eachLatticePoint(restrict(polytope, objective.with(0, objective[0] - middle)));
    if (better) point = better;
    else bound = middle - 1n;
  }
  return { status: "optimal", point };
}
