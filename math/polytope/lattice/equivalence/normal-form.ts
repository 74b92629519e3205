/**
 * A normal form of lattice polytopes under affine unimodular maps, on the plan of Kreuzer and Skarke: the matrix of
 * distances between vertices and facets fixes the order of the vertices up to its symmetries, and the Hermite form
 * fixes the basis. The symmetries are never listed. Only their orbit of Hermite forms is, which has one element when
 * they all preserve the lattice.
 */
import {
  applyMatrix,
  combine,
  hermiteDecomposition,
  hermiteForm,
  inverse,
  multiply,
  transpose,
} from "../../../arithmetic/index.ts";
import { cached } from "../../../common/cached.ts";
import { InvalidObject, TooLarge } from "../../../errors.ts";
import { type ColouredGraph, canonicalGraph } from "../../../graph/index.ts";
import type { Polyhedron } from "../../polyhedron.ts";
import { positionsIn } from "../../sets.ts";
import { checkLatticePolytope } from "../chart.ts";
import { distanceGraph } from "./distance-graph.ts";

/** An orbit beyond this is a reason to look at the lattice more closely. Its size is an invariant, like the form. */
const SMALL_ORBIT = 24;
const MAX_ORBIT = 200_000;

interface NormalForm {
  /** Equal for two lattice polytopes exactly when they are equivalent. */
  form: string;
  /** The order of the vertices that gives it. */
  order: number[];
  /** The number of affine maps of the polytope onto itself that keep the lattice of its affine hull. */
  automorphisms: bigint;
}

/** One column for each vertex after the first in an order, which is its difference from the first. */
function differences({ vertices, width }: Polyhedron, [first, ...rest]: number[]): bigint[][] {
  const rows = rest.map((v) => combine(1n, vertices[v], -1n, vertices[first]));
  return transpose(rows, width).slice(1);
}

/** The least Hermite form over the canonical orders of a graph, unless there are more than `limit` different ones. */
function leastForm(polytope: Polyhedron, graph: ColouredGraph, limit: number): NormalForm | undefined {
  const { labelling, generators, groupOrder } = canonicalGraph(graph);
  const formOf = (order: number[]): string => hermiteForm(differences(polytope, order)).join(";");
  const start = positionsIn(labelling.slice(0, polytope.vertices.length));
  let best = { form: formOf(start), order: start };
  const orbit = new Map([[best.form, start]]);
  // The symmetries act on positions: only then does the form of an image depend on nothing but the form before.
  const moves = generators.map((generator) => start.map((v) => labelling[generator[v]]));
  for (const order of orbit.values()) {
    for (const move of moves) {
      const image = move.map((position) => order[position]);
      const form = formOf(image);
      if (!orbit.has(form)) orbit.set(form, image);
      if (form < best.form) best = { form, order: image };
    }
    if (orbit.size > limit) return undefined;
  }
  // The symmetries that keep a form are those that keep the lattice.
  return { ...best, automorphisms: groupOrder / BigInt(orbit.size) };
}

export const latticeNormalForm = cached((polytope: Polyhedron): NormalForm => {
  checkLatticePolytope(polytope);
  const found =
    leastForm(polytope, distanceGraph(polytope, false), SMALL_ORBIT) ??
    leastForm(polytope, distanceGraph(polytope, true), MAX_ORBIT);
  if (found) return found;
  throw new TooLarge(`The lattice normal form needs more than ${MAX_ORBIT} vertex orders`);
});

/**
 * For equivalent lattice polytopes, a matrix that takes vertex i of the first, as a homogeneous row, to vertex
 * `vertices[i]` of the second. It is unimodular when their ambient dimensions agree.
 */
export function latticeMap(from: Polyhedron, to: Polyhedron): { matrix: bigint[][]; vertices: number[] } {
  if (latticeNormalForm(from).form !== latticeNormalForm(to).form) {
    throw new InvalidObject("The lattice polytopes are not equivalent");
  }
  const [source, target] = [from, to].map((polytope) => latticeNormalForm(polytope).order);
  const forth = hermiteDecomposition(differences(from, source)).transform;
  const back = inverse(hermiteDecomposition(differences(to, target)).transform)?.numerators as bigint[][];
  const padded = back.map((_, i) => forth[i] ?? forth.map(() => 0n));
  const linear = multiply(back, padded);
  const moved = [0n, ...applyMatrix(linear, from.vertices[source[0]].slice(1))];
  const translation = combine(1n, to.vertices[target[0]], -1n, moved);
  return {
    matrix: [translation, ...transpose(linear, forth.length).map((row) => [0n, ...row])],
    vertices: positionsIn(source).map((position) => target[position]),
  };
}
