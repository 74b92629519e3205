/**
 * Stanley's decomposition of the lattice points of a pointed cone. Each simplicial cone of a triangulation gives up
 * the facets that separate it from one generic point, so that the cones are disjoint (Köppe and Verdoolaege). Each
 * lattice point is then one point of a fundamental parallelepiped, plus rays of its simplex.
 */
import { dot, inverse, transpose } from "../../../arithmetic/index.ts";
import { cached } from "../../../common/cached.ts";
import { TooLarge } from "../../../errors.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { pulling, triangulationSize } from "../../volume.ts";
import { latticeChart } from "../chart.ts";
import { MAX_INDEX, type ResidueGroup, residueGroup } from "./residues.ts";

/** Its points are the sums of `residues[i] / index` times the ray `vertices[i]`, for the elements of the group. */
export interface Parallelepiped extends ResidueGroup {
  vertices: number[];
  /** Where the residue may not be 0, and is `index` instead. */
  open: boolean[];
}

/** Up to this many are kept, since the h*-vector, the local h*-vector and the Hilbert basis all need them. */
const MOST_KEPT = 5000;
const kept = cached((polyhedron: Polyhedron): Parallelepiped[] => [...eachParallelepiped(polyhedron)]);

/** For a polyhedron that is pointed and not empty. */
export function parallelepipeds(polyhedron: Polyhedron): Iterable<Parallelepiped> {
  const { simplices, totalIndex } = triangulationSize(polyhedron);
  if (totalIndex > MAX_INDEX) {
    throw new TooLarge(`The cone has the normalised volume ${totalIndex}; the limit is ${MAX_INDEX}`);
  }
  return simplices <= MOST_KEPT ? kept(polyhedron) : eachParallelepiped(polyhedron);
}

function* eachParallelepiped(polyhedron: Polyhedron): Generator<Parallelepiped> {
  const rays = latticeChart(polyhedron).polyhedron.vertices;
  const centre = transpose(rays).map((column) => column.reduce((sum, entry) => sum + entry));
  // The generic point is the centre, perturbed lexicographically.
  const faces = (normal: bigint[]): boolean => (dot(normal, centre) || (normal.find(Boolean) as bigint)) > 0n;
  const triangulation = pulling(polyhedron);
  for (const vertices of triangulation.simplices(triangulation.top)) {
    const { numerators, denominator } = inverse(vertices.map((v) => rays[v])) as NonNullable<
      ReturnType<typeof inverse>
    >;
    const open = transpose(numerators).map((normal) => !faces(normal));
    yield { vertices, open, ...residueGroup(numerators, Number(denominator)) };
  }
}
