/**
 * A document that does not list its vertices or its facets may still number them, through the properties that refer
 * to them. This finds a numbering of the polyhedron under which those properties are right, where there is one.
 */

import { range } from "../../../math/common/range.ts";
import { canonicalGraph, isomorphismBetween } from "../../../math/graph/index.ts";
import { transposeSets } from "../../../math/polytope/sets.ts";
import { readArray, readIncidences, readInt, readInteger, readSet, readVector } from "../../forms.ts";
import type { Json } from "../../json.ts";

export const NUMBERED = {
  vertices: ["VERTICES_IN_FACETS", "FACETS_THRU_VERTICES", "VERTEX_SIZES", "FAR_FACE", "GRAPH.ADJACENCY"],
  facets: ["VERTICES_IN_FACETS", "FACETS_THRU_VERTICES", "FACET_SIZES", "FACET_WIDTHS", "DUAL_GRAPH.ADJACENCY"],
};

export type Lookup = (path: string) => Json | undefined;

/** How many there are, and whether the document lists them. */
export interface Side {
  count: number;
  listed: boolean;
}

/** What some properties say, as a labelled graph on the vertices and then the facets. */
interface Evidence {
  labels: string[];
  edges: number[][];
}

export function incidenceRows(lookup: Lookup): { rows: number[][]; columns: number } | undefined {
  const facets = lookup("VERTICES_IN_FACETS");
  if (facets !== undefined) return readIncidences(facets, "VERTICES_IN_FACETS");
  const stars = lookup("FACETS_THRU_VERTICES");
  if (stars === undefined) return undefined;
  const { rows, columns } = readIncidences(stars, "FACETS_THRU_VERTICES");
  return { rows: transposeSets(rows, columns), columns: rows.length };
}

function evidenceOf(lookup: Lookup, vertices: Side, facets: Side): Evidence {
  const list = <T>(path: string, read: (value: Json, at: string) => T): T[] =>
    readArray(lookup(path) ?? [], path, read);
  const [vertexSizes, facetSizes] = [list("VERTEX_SIZES", readInt), list("FACET_SIZES", readInt)];
  const far = new Set(list("FAR_FACE", readInt));
  const widths = readVector(lookup("FACET_WIDTHS") ?? [], "FACET_WIDTHS", readInteger);
  const labels = [
    ...range(vertices.count).map((v) => `vertex ${vertices.listed ? v : [vertexSizes[v], far.has(v)]}`),
    ...range(facets.count).map((f) => `facet ${facets.listed ? f : [facetSizes[f], widths[f]]}`),
  ];
  const arcs = (rows: number[][], from: number, to: number, [height, width]: Side[]): number[][] =>
    rows
      .slice(0, height.count)
      .flatMap((row, i) => row.filter((j) => j >= 0 && j < width.count).map((j) => [from + i, to + j]));
  const edges = [
    ...arcs(list("GRAPH.ADJACENCY", readSet), 0, 0, [vertices, vertices]),
    ...arcs(list("DUAL_GRAPH.ADJACENCY", readSet), vertices.count, vertices.count, [facets, facets]),
    ...arcs(incidenceRows(lookup)?.rows ?? [], vertices.count, 0, [facets, vertices]),
  ];
  return { labels, edges: edges.filter(([from, to]) => from > to) };
}

/** The node of `ours` that each node of `theirs` stands for. */
function correspondence(theirs: Evidence, ours: Evidence): number[] | undefined {
  const palette = new Map([...new Set(ours.labels)].map((label, colour) => [label, colour]));
  const [from, to] = [theirs, ours].map(({ labels, edges }) => {
    const colours = labels.map((label) => palette.get(label) ?? -1);
    // Without edges only the labels count, and a search through the symmetric group would be wasted.
    if (ours.edges.length > 0) return canonicalGraph({ order: labels.length, edges, colours });
    const sorted = range(labels.length).sort((a, b) => colours[a] - colours[b]);
    return {
      labelling: isomorphismBetween(range(sorted.length), sorted),
      certificate: `${sorted.map((v) => colours[v])}`,
    };
  });
  return from.certificate === to.certificate ? isomorphismBetween(from.labelling, to.labelling) : undefined;
}

/** Undefined if the present numbering is right, or if none is, which the check of each property then reports. */
export function findNumbering(
  supplied: Lookup,
  computed: Lookup,
  vertices: Side,
  facets: Side,
): { vertexOrder: number[]; facetOrder: number[] } | undefined {
  const theirs = evidenceOf(supplied, vertices, facets);
  const ours = evidenceOf((path) => (supplied(path) === undefined ? undefined : computed(path)), vertices, facets);
  const order = JSON.stringify(theirs) === JSON.stringify(ours) ? undefined : correspondence(theirs, ours);
  if (!order) return undefined;
  return {
    vertexOrder: order.slice(0, vertices.count),
    facetOrder: order.slice(vertices.count).map((node) => node - vertices.count),
  };
}
