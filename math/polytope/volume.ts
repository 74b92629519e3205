/** Volumes by descent through the faces of the pulling triangulation, whose simplices are never listed. */
import { type Fraction, factorial, fraction, lcm, primitive } from "../arithmetic/index.ts";
import { cached } from "../common/cached.ts";
import { checkLatticePolytope, latticeChart } from "./lattice/chart.ts";
import type { Polyhedron } from "./polyhedron.ts";
import { Indices } from "./triangulation/indices.ts";
import { type Face, Pulling, type Pyramids } from "./triangulation/pulling.ts";

/** For a pointed polyhedron that is not empty. */
export const pulling = cached((polyhedron: Polyhedron): Pulling => new Pulling(polyhedron.incidences));

/**
 * The simplices of a face, each joined with the apexes on the path by which the face was first reached. Another path
 * multiplies all their indices by one factor, which the index of a single simplex reveals.
 */
interface Measure {
  face: Face;
  /** The sum of their indices, each times the weights of its vertices in the face. */
  total: bigint;
  count: number;
  /** One simplex of the face, and its index. */
  sample: readonly number[];
  sampleIndex: bigint;
  /** With weights, the part of `total` that lies over each base, before the weight of the apex. */
  parts: bigint[];
}

/** The measure of each face, with the polyhedron's first and each face before its bases. */
function measureFaces(polyhedron: Polyhedron, weights?: readonly bigint[]): Measure[] {
  const triangulation = pulling(polyhedron);
  const indices = new Indices(latticeChart(polyhedron).polyhedron.vertices);
  const byId: (Measure | undefined)[] = [];
  const finished: Measure[] = [];
  const weigh = (total: bigint, vertex: number): bigint => (weights ? total * weights[vertex] : total);
  const measureSimplex = (face: Face): Measure => {
    const sampleIndex = indices.of(face.vertices);
    return {
      face,
      total: face.vertices.reduce(weigh, sampleIndex),
      count: 1,
      sample: face.vertices,
      sampleIndex,
      parts: [],
    };
  };
  const measurePyramids = (face: Face, { apex, bases }: Pyramids): Measure => {
    const result: Measure = { face, total: 0n, count: 0, sample: face.vertices, sampleIndex: 0n, parts: [] };
    indices.enter(apex, face.vertices);
    for (let i = 0; i < bases.length; i++) {
      const before = byId[bases[i].id];
      const { total, count, sample, sampleIndex } = before ?? measure(bases[i]);
      const index = before ? indices.of(sample) : sampleIndex;
      const part = index === sampleIndex ? total : (total * index) / sampleIndex;
      if (i === 0) {
        result.sample = sample.toSpliced(0, 0, apex);
        result.sampleIndex = index;
      }
      if (weights) result.parts.push(part);
      result.total += part;
      result.count += count;
    }
    indices.leave();
    result.total = weigh(result.total, apex);
    return result;
  };
  const measure = (face: Face): Measure => {
    const pyramids = triangulation.pyramids(face);
    const result = pyramids ? measurePyramids(face, pyramids) : measureSimplex(face);
    while (byId.length <= face.id) byId.push(undefined);
    byId[face.id] = result;
    finished.push(result);
    return result;
  };
  measure(triangulation.top);
  return finished.reverse();
}

/** The number of simplices, which is rounded beyond 2^53, and the exact sum of their indices. */
export const triangulationSize = cached((polyhedron: Polyhedron): { simplices: number; totalIndex: bigint } => {
  const [{ count, total }] = measureFaces(polyhedron);
  return { simplices: count, totalIndex: total };
});

/** The factors that take the vertices of a polytope to one common first coordinate, `height`. */
function commonHeight({ vertices }: Polyhedron): { height: bigint; weights: bigint[] } {
  const height = vertices.reduce((multiple, vertex) => lcm(multiple, vertex[0]), 1n);
  return { height, weights: vertices.map((vertex) => height / vertex[0]) };
}

/** The volume in the ambient space, which is 0 below full dimension. Undefined for an unbounded polyhedron. */
export function volume(polyhedron: Polyhedron): Fraction | undefined {
  if (!polyhedron.isBounded) return undefined;
  if (polyhedron.equations.length > 0) return fraction(0n);
  const { height, weights } = commonHeight(polyhedron);
  const total = height === 1n ? latticeVolume(polyhedron) : measureFaces(polyhedron, weights)[0].total;
  return fraction(total, height ** BigInt(polyhedron.width) * factorial(polyhedron.dimension));
}

/** The normalised volume of a lattice polytope in the lattice of its affine hull. */
export function latticeVolume(polytope: Polyhedron): bigint {
  return triangulationSize(checkLatticePolytope(polytope)).totalIndex;
}

/** The centre of gravity in homogeneous coordinates. Undefined for an empty or unbounded polyhedron. */
export function centroid(polyhedron: Polyhedron): bigint[] | undefined {
  if (polyhedron.isEmpty || !polyhedron.isBounded) return undefined;
  const { weights } = commonHeight(polyhedron);
  const measures = measureFaces(polyhedron, weights);
  // Each simplex gives its volume to each of its vertices. `passing` is the volume of those whose path meets a face.
  const masses = weights.map(() => 0n);
  const passing = new Map([[measures[0].face, measures[0].total]]);
  for (const { face, total, parts } of measures) {
    const mass = passing.get(face) as bigint;
    const pyramids = pulling(polyhedron).pyramids(face);
    for (const v of pyramids ? [pyramids.apex] : face.vertices) masses[v] += mass;
    pyramids?.bases.forEach((base, i) => {
      passing.set(base, (passing.get(base) ?? 0n) + (mass * weights[pyramids.apex] * parts[i]) / total);
    });
  }
  const sum = new Array<bigint>(polyhedron.width).fill(0n);
  for (const [v, vertex] of polyhedron.vertices.entries()) {
    for (const [i, entry] of vertex.entries()) sum[i] += masses[v] * weights[v] * entry;
  }
  return primitive(sum);
}
