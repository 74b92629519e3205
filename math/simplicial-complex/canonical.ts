import { UnionFind } from "../common/union-find.ts";
import { canonicalSetSystem } from "../graph/index.ts";
import type { SimplicialComplex } from "./complex.ts";
import { append } from "./faces.ts";

export interface CanonicalComplex {
  /** Equal for two complexes exactly when they are isomorphic. */
  form: string;
  /** The canonical number of each vertex. */
  vertices: number[];
  /** The canonical number of each facet. The empty face gets none. */
  facets: number[];
  /** The number of permutations of the vertices that keep the facets. */
  automorphisms: bigint;
}

/** Labels each component by itself, since one search through many unlike regular components is slow. */
export function canonicalComplex(complex: SimplicialComplex): CanonicalComplex {
  const linked = new UnionFind(complex.vertexCount);
  for (const facet of complex.facets) for (const vertex of facet) linked.join(vertex, facet[0]);
  const facetsAt = new Map<number, number[]>();
  for (const [f, facet] of complex.facets.entries()) if (facet.length > 0) append(facetsAt, linked.least(facet[0]), f);

  const components = linked.classes().map((points) => {
    const local = new Map(points.map((vertex, i) => [vertex, i]));
    const members = facetsAt.get(points[0]) as number[];
    const blocks = members.map((f) => complex.facets[f].map((vertex) => local.get(vertex) as number));
    return { points, members, ...canonicalSetSystem({ points: points.length, blocks }) };
  });
  components.sort((a, b) => Number(a.certificate > b.certificate) - Number(a.certificate < b.certificate));

  const [vertices, facets]: number[][] = [[], []];
  let [vertexOffset, facetOffset] = [0, 0];
  let [automorphisms, alike] = [1n, 0n];
  for (const [c, { points, members, labelling, blockLabelling, certificate, groupOrder }] of components.entries()) {
    // Isomorphic components are neighbours in this order, and may be permuted freely.
    alike = certificate === components[c - 1]?.certificate ? alike + 1n : 1n;
    automorphisms *= groupOrder * alike;
    for (const [i, vertex] of points.entries()) vertices[vertex] = vertexOffset + labelling[i];
    for (const [i, facet] of members.entries()) facets[facet] = facetOffset + blockLabelling[i];
    vertexOffset += points.length;
    facetOffset += members.length;
  }
  return {
    form: `[${components.map((component) => component.certificate).join("+")}]`,
    vertices,
    facets,
    automorphisms,
  };
}
