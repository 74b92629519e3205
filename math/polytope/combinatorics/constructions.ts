/** The constructions that need no coordinates. They number the vertices as those in `../constructions.ts` do. */
import { range } from "../../common/range.ts";
import { checkPairs, type Source, smallestFace, type Traced } from "../constructions.ts";
import { positionsIn, renumberSet } from "../sets.ts";
import { maximalSubfaces } from "./face-lattice.ts";
import { Incidences } from "./incidences.ts";

const SEGMENT = new Incidences(2, [[0], [1]], 1);
const EMPTY: Traced<Incidences> = { result: new Incidences(0, [], -1), sources: [] };

const from = (first: readonly number[], second: readonly number[] = []): Source => ({ first, second });

export function dualType({ dual, facets }: Incidences): Traced<Incidences> {
  return { result: dual, sources: facets.map((facet) => from(facet)) };
}

export function productType(a: Incidences, b: Incidences): Traced<Incidences> {
  if (a.vertexCount === 0 || b.vertexCount === 0) return EMPTY;
  checkPairs(a.vertexCount, b.vertexCount);
  const [left, right] = [range(a.vertexCount), range(b.vertexCount)];
  const pairs = (us: readonly number[], vs: readonly number[]): number[] =>
    us.flatMap((u) => vs.map((v) => u * b.vertexCount + v));
  // The one facet of a point is empty, and gives no facet of a larger product.
  const facets = [
    ...a.facets.map((facet) => pairs(facet, right)),
    ...b.facets.map((facet) => pairs(left, facet)),
  ].filter((facet) => facet.length > 0);
  return {
    result: new Incidences(left.length * right.length, facets.length > 0 ? facets : [[]], a.dimension + b.dimension),
    sources: left.flatMap((u) => right.map((v) => from([u], [v]))),
  };
}

export function prismType(base: Incidences): Traced<Incidences> {
  const { result, sources } = productType(SEGMENT, base);
  return { result, sources: sources.map(({ second }) => from(second)) };
}

export function pyramidType({ vertexCount, facets, dimension }: Incidences): Traced<Incidences> {
  const base = range(vertexCount);
  return {
    result: new Incidences(vertexCount + 1, [...facets.map((facet) => [...facet, vertexCount]), base], dimension + 1),
    sources: [...base.map((v) => from([v])), from([])],
  };
}

export function faceType(incidences: Incidences, vertices: readonly number[]): Traced<Incidences> {
  const members = smallestFace(incidences, vertices);
  if (members.length === 0) return EMPTY;
  let dimension = -1;
  for (let face = members; face.length > 0; face = maximalSubfaces(face, incidences.stars)[0]) dimension++;
  const position = positionsIn(members);
  const facets = maximalSubfaces(members, incidences.stars).map((facet) => renumberSet(facet, position));
  return { result: new Incidences(members.length, facets, dimension), sources: members.map((v) => from([v])) };
}
