/** Linear functions on a polyhedron whose vertices are known. */
import { dot, type Fraction, fraction, type IntegerVector, negate, unitVector } from "../arithmetic/index.ts";
import { range } from "../common/range.ts";
import { Box, Interval } from "../interval/index.ts";
import { properFaces } from "./combinatorics/face-lattice.ts";
import { vertexGraph } from "./combinatorics/graph.ts";
import type { Polyhedron } from "./polyhedron.ts";
import { checkCoordinate, checkWidth } from "./relations.ts";
import type { SetList } from "./sets.ts";

/** An objective by its value at each vertex and its slope along each ray. */
export type Heights = readonly Fraction[];

export interface Maximum {
  /** Undefined when the objective is unbounded. */
  value: Fraction | undefined;
  /** The optimal vertices, without rays. For an unbounded objective, the rays along which it grows. */
  face: number[];
}

export function linearHeights({ vertices }: Polyhedron, objective: IntegerVector, denominator = 1n): Fraction[] {
  return vertices.map((vertex) => fraction(dot(objective, vertex), (vertex[0] || 1n) * denominator));
}

/** For a polyhedron that is not empty, and an objective that is constant along its lineality space. */
export function maximum({ vertices }: Polyhedron, heights: Heights): Maximum {
  const rising = range(vertices.length).filter((v) => vertices[v][0] === 0n && heights[v].gt(0));
  if (rising.length > 0) return { value: undefined, face: rising };
  const points = range(vertices.length).filter((v) => vertices[v][0] > 0n);
  const value = points.map((v) => heights[v]).reduce((a, b) => (a.gt(b) ? a : b));
  return { value, face: points.filter((v) => heights[v].equals(value)) };
}

export function variesAlongLines({ lineality }: Polyhedron, objective: IntegerVector): boolean {
  return lineality.some((line) => dot(objective, line) !== 0n);
}

/** The values that an affine function takes. */
export function valueRange(polyhedron: Polyhedron, objective: IntegerVector): Interval {
  checkWidth(polyhedron, objective.length, "The objective");
  if (polyhedron.isEmpty) return Interval.empty;
  if (variesAlongLines(polyhedron, objective)) return new Interval(undefined, undefined);
  const [down, up] = [negate(objective), objective].map((c) => maximum(polyhedron, linearHeights(polyhedron, c)).value);
  return new Interval(down?.neg(), up);
}

/** The values of one coordinate, numbered from 1. */
export function coordinateRange(polyhedron: Polyhedron, coordinate: number): Interval {
  checkCoordinate(polyhedron, coordinate);
  return valueRange(polyhedron, unitVector(polyhedron.width, coordinate));
}

export function boundingBox(polyhedron: Polyhedron): Box {
  return new Box(range(polyhedron.width - 1).map((k) => coordinateRange(polyhedron, k + 1)));
}

/**
 * For each vertex the neighbours towards which the objective strictly grows. As in polymake, a ray counts as
 * infinitely high or low, and one along which the objective is constant has no arc.
 */
export function directedGraph({ vertices, incidences }: Polyhedron, heights: Heights): number[][] {
  const rises = (from: number, to: number): boolean => {
    const [fromRay, toRay] = [vertices[from][0] === 0n, vertices[to][0] === 0n];
    if (!fromRay && !toRay) return heights[to].gt(heights[from]);
    return (!fromRay || heights[from].lt(0)) && (!toRay || heights[to].gt(0));
  };
  return vertexGraph(incidences).map((neighbours, from) => neighbours.filter((to) => rises(from, to)));
}

/** A face of a polytope with a source or a sink that is not optimal in it, which no linear objective has. */
export function faceWithFalseOptimum(polytope: Polyhedron, heights: Heights): readonly number[] | undefined {
  const graph = vertexGraph(polytope.incidences);
  const faces = properFaces(polytope.incidences).slice(2).flat();
  return [...faces.map((face) => face.vertices), range(graph.length)].find((face) => {
    const inside = new Set(face);
    return [1, -1].some((sense) => {
      const isLocal = (v: number): boolean =>
        graph[v].every((w) => !inside.has(w) || heights[w].compare(heights[v]) !== sense);
      return face.filter(isLocal).some((v, _, [first]) => !heights[v].equals(heights[first]));
    });
  });
}

/** The expected number of steps from each vertex of a polytope to a sink, along arcs that are chosen uniformly. */
export function randomEdgePathLengths(arcs: SetList, heights: Heights): Fraction[] {
  const lengths = heights.map(() => fraction(0n));
  for (const v of range(arcs.length).sort((a, b) => heights[b].compare(heights[a]))) {
    for (const w of arcs[v]) lengths[v] = lengths[v].add(lengths[w].add(1).div(arcs[v].length));
  }
  return lengths;
}
