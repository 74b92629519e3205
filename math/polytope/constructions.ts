/** New polyhedra from old ones, each with the vertices of its inputs from which each of its own vertices came. */
import { combine, type IntegerMatrix, type IntegerVector, multiply, unitVector } from "../arithmetic/index.ts";
import { range } from "../common/range.ts";
import { InvalidObject, TooLarge } from "../errors.ts";
import type { Incidences } from "./combinatorics/incidences.ts";
import { reduceModulo } from "./hull/subspace.ts";
import { Polyhedron } from "./polyhedron.ts";
import { affineImage, checkWidth, projection, violatedBy } from "./relations.ts";
import { isSubset } from "./sets.ts";

const MAX_PAIRS = 500_000;

/** Vertices of the first and of the second input of a construction. */
export interface Source {
  first: readonly number[];
  second: readonly number[];
}

/** A point or direction that may be a vertex of the result. */
interface Candidate extends Partial<Source> {
  row: IntegerVector;
}

export interface Traced<Result = Polyhedron> {
  result: Result;
  /** One for each vertex of the result. */
  sources: Source[];
}

/** A polyhedron, with the sources of all the candidates that coincide with each vertex. */
function traced(result: Polyhedron, candidates: readonly Candidate[]): Traced {
  const sources = new Map(
    result.vertices.map((row) => [row.join(), { first: [] as number[], second: [] as number[] }]),
  );
  for (const { row, first = [], second = [] } of candidates) {
    const source = sources.get(reduceModulo(row, result.lineality).join());
    source?.first.push(...first);
    source?.second.push(...second);
  }
  return { result, sources: [...sources.values()] };
}

function verticesAs(input: keyof Source, rows: IntegerMatrix): Candidate[] {
  return rows.map((row, v) => ({ row, [input]: [v] }));
}

/** The image under an affine map, in which a vertex comes from all those that the map takes to it. */
export function tracedImage(polyhedron: Polyhedron, matrix: IntegerMatrix): Traced {
  return traced(affineImage(polyhedron, matrix), verticesAs("first", multiply(polyhedron.vertices, matrix)));
}

/** A result in the space of its inputs, in which a vertex comes from the vertices that lie at the same place. */
export function tracedInPlace(result: Polyhedron, first: Polyhedron, second?: Polyhedron): Traced {
  // Where the result has lost lines of an input, the rows of that input's vertices are arbitrary points on them.
  const rowsOf = (input?: Polyhedron): IntegerMatrix =>
    input && input.lineality.length <= result.lineality.length ? input.vertices : [];
  return traced(result, [...verticesAs("first", rowsOf(first)), ...verticesAs("second", rowsOf(second))]);
}

/** The projection to some coordinates, in which a vertex comes from all those above it. */
export function tracedProjection(polyhedron: Polyhedron, coordinates: readonly number[]): Traced {
  const shadows = polyhedron.vertices.map((vertex) => [0, ...coordinates].map((k) => vertex[k]));
  return traced(projection(polyhedron, coordinates), verticesAs("first", shadows));
}

function hullOf(width: number, candidates: Candidate[], lines: IntegerMatrix): Traced {
  const rows = candidates.map(({ row }) => row);
  return traced(Polyhedron.fromPoints(width, rows, lines), candidates);
}

export function checkPairs(first: number, second: number): void {
  if (first * second <= MAX_PAIRS) return;
  throw new TooLarge(`The two polyhedra have ${first * second} pairs of vertices; the limit is ${MAX_PAIRS}`);
}

/** The Minkowski sum of two polyhedra, after maps that put their rows into one space. */
function sumOf(a: Polyhedron, b: Polyhedron, placeA: Placement, placeB: Placement): Traced {
  const { length: width } = placeA(unitVector(a.width, 0));
  if (a.isEmpty || b.isEmpty) return hullOf(width, [], []);
  checkPairs(a.vertices.length, b.vertices.length);
  const left = verticesAs("first", a.vertices.map(placeA));
  const right = verticesAs("second", b.vertices.map(placeB));
  const isPoint = ({ row }: Candidate): boolean => row[0] > 0n;
  const sums = left
    .filter(isPoint)
    .flatMap(({ row: p, first }) =>
      right
        .filter(isPoint)
        .map(({ row: q, second }) => ({ row: combine(q[0], p, p[0], q).with(0, p[0] * q[0]), first, second })),
    );
  const rays = [...left, ...right].filter((candidate) => !isPoint(candidate));
  return hullOf(width, [...sums, ...rays], [...a.lineality.map(placeA), ...b.lineality.map(placeB)]);
}

type Placement = (row: IntegerVector) => IntegerVector;

export function minkowskiSum(a: Polyhedron, b: Polyhedron): Traced {
  checkWidth(a, b.width, "The other polyhedron");
  const unmoved: Placement = (row) => row;
  return sumOf(a, b, unmoved, unmoved);
}

/** The coordinates of the first factor come first, and its vertices vary slowest. */
export function product(a: Polyhedron, b: Polyhedron): Traced {
  const zeros = ({ width }: Polyhedron): bigint[] => new Array<bigint>(width - 1).fill(0n);
  return sumOf(
    a,
    b,
    (row) => [...row, ...zeros(b)],
    ([lead, ...rest]) => [lead, ...zeros(a), ...rest],
  );
}

/** A height in a new last coordinate, as `[denominator, numerator]`. */
export type Height = readonly [bigint, bigint];

function lifted(rows: IntegerMatrix, [denominator, numerator]: Height): IntegerMatrix {
  return rows.map((row) => [...row.map((entry) => entry * denominator), row[0] * numerator]);
}

/** The closed convex hull of the polyhedron at height 0 and an apex above the origin. */
export function pyramid({ width, vertices, lineality }: Polyhedron, height: Height): Traced {
  if (height[1] === 0n) throw new InvalidObject("The apex of a pyramid must not have the height 0");
  const [apex] = lifted([unitVector(width, 0)], height);
  return hullOf(
    width + 1,
    [...verticesAs("first", lifted(vertices, [1n, 0n])), { row: apex }],
    lifted(lineality, [1n, 0n]),
  );
}

/** The product with the segment between two heights. The vertices at the first height come first. */
export function prism({ width, vertices, lineality }: Polyhedron, bottom: Height, top: Height): Traced {
  if (bottom[1] * top[0] === top[1] * bottom[0]) throw new InvalidObject("The two heights of a prism must differ");
  const upper = verticesAs("first", lifted(vertices, top)).filter(({ row }) => row[0] > 0n);
  return hullOf(width + 1, [...verticesAs("first", lifted(vertices, bottom)), ...upper], lifted(lineality, top));
}

/**
 * The y with 1 + x·y ≥ 0 for all points x of a polyhedron that holds the origin. With polymake's sign, the rows of the
 * facets become those of the vertices. Each comes from the vertices of its facet.
 */
export function polar(polyhedron: Polyhedron): Traced {
  const { width, facets, equations, incidences } = polyhedron;
  const origin = unitVector(width, 0);
  const violated = violatedBy(polyhedron, origin);
  if (violated) {
    throw new InvalidObject("The polar needs a polyhedron that holds the origin: move it there with affine_image", {
      witness: { inequality: violated.map(String) },
    });
  }
  return hullOf(width, [...facets.map((row, f) => ({ row, first: incidences.facets[f] })), { row: origin }], equations);
}

/** The vertices of the smallest face that holds the given ones, which are in ascending order. */
export function smallestFace({ vertexCount, facets }: Incidences, vertices: readonly number[]): number[] {
  const stray = vertices.find((v) => v < 0 || v >= vertexCount);
  if (stray !== undefined)
    throw new InvalidObject(`The vertices are numbered 0 to ${vertexCount - 1}, so ${stray} is none`);
  if (vertices.length === 0) return [];
  const through = facets.filter((facet) => isSubset(vertices, facet));
  return range(vertexCount).filter((v) => through.every((facet) => facet.includes(v)));
}

/** The smallest face that holds some vertices, in the same ambient space. */
export function face(polyhedron: Polyhedron, vertices: readonly number[]): Traced {
  const candidates = smallestFace(polyhedron.incidences, vertices).map((v) => ({
    row: polyhedron.vertices[v],
    first: [v],
  }));
  if (candidates.length > 0 && candidates.every(({ row }) => row[0] === 0n)) {
    throw new InvalidObject("These rays span a face at infinity: add a vertex that is a point");
  }
  return hullOf(polyhedron.width, candidates, polyhedron.lineality);
}
