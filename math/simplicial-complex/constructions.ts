import { binomial, factorial } from "../arithmetic/index.ts";
import { range } from "../common/range.ts";
import { InvalidObject } from "../errors.ts";
import { SimplicialComplex } from "./complex.ts";
import { ascending, checkFaceCount, contains, type Face } from "./faces.ts";

const { fromFaces } = SimplicialComplex;

/** The complex without vertices may be written with no facet at all. */
const facetsOf = ({ facets }: SimplicialComplex): readonly Face[] => (facets.length > 0 ? facets : [[]]);

const shifted = (complex: SimplicialComplex, by: number): Face[] =>
  facetsOf(complex).map((facet) => facet.map((vertex) => vertex + by));

function checkCount(k: number): number {
  if (Number.isSafeInteger(k) && k >= 0) return k;
  throw new InvalidObject(`k must be an integer from 0 up, but is ${k}`);
}

function facetsAround(complex: SimplicialComplex, face: Face): Face[] {
  const vertices = ascending(face);
  const facets = facetsOf(complex).filter((facet) => contains(facet, vertices));
  if (facets.length > 0) return facets;
  throw new InvalidObject(`{${vertices.join(" ")}} is not a face of the complex`, { witness: { face: vertices } });
}

/** The closed star. Here and in the other subcomplexes, `vertexIndices` gives the vertices' old numbers. */
export function star(complex: SimplicialComplex, face: Face): SimplicialComplex {
  return fromFaces(facetsAround(complex, face));
}

export function link(complex: SimplicialComplex, face: Face): SimplicialComplex {
  return fromFaces(facetsAround(complex, face).map((facet) => facet.filter((vertex) => !face.includes(vertex))));
}

/** The faces that do not contain a given nonempty face. */
export function deletion(complex: SimplicialComplex, face: Face): SimplicialComplex {
  if (face.length === 0) throw new InvalidObject("Every complex keeps the empty face, so it cannot be deleted");
  const around = new Set(facetsAround(complex, face));
  checkFaceCount(around.size * face.length, complex.dimension);
  const remains = (facet: Face): Face[] => face.map((vertex) => facet.filter((other) => other !== vertex));
  return fromFaces(complex.facets.flatMap((facet) => (around.has(facet) ? remains(facet) : [facet])));
}

export function inducedSubcomplex(complex: SimplicialComplex, vertices: Face): SimplicialComplex {
  const stray = vertices.find((vertex) => complex.vertexIndices[vertex] === undefined);
  if (stray !== undefined) throw new InvalidObject(`${stray} is not a vertex of the complex`);
  const kept = new Set(vertices);
  return fromFaces(complex.facets.map((facet) => facet.filter((vertex) => kept.has(vertex))));
}

/** The faces of dimension at most k. */
export function skeleton(complex: SimplicialComplex, k: number): SimplicialComplex {
  const size = checkCount(k) + 1;
  const faces = new Map<string, Face>();
  for (const facet of complex.facets) {
    checkFaceCount(binomial(facet.length, size), size);
    for (const face of subsets(facet, Math.min(size, facet.length))) {
      checkFaceCount(faces.set(face.join(), face).size, face.length);
    }
  }
  return fromFaces([...faces.values()]);
}

function* subsets(face: Face, size: number): Generator<Face> {
  const chosen = range(size);
  for (;;) {
    yield chosen.map((at) => face[at]);
    const last = chosen.findLastIndex((at, i) => at < face.length - size + i);
    if (last < 0) return;
    chosen[last]++;
    for (let i = last + 1; i < size; i++) chosen[i] = chosen[i - 1] + 1;
  }
}

/** The vertices of the second complex follow those of the first. */
export function join(first: SimplicialComplex, second: SimplicialComplex): SimplicialComplex {
  const others = shifted(second, first.vertexCount);
  checkFaceCount(facetsOf(first).length * others.length, first.dimension + second.dimension + 2);
  return fromFaces(facetsOf(first).flatMap((facet) => others.map((other) => [...facet, ...other])));
}

export function disjointUnion(first: SimplicialComplex, second: SimplicialComplex): SimplicialComplex {
  return fromFaces([...first.facets, ...shifted(second, first.vertexCount)]);
}

/** The cone, taken k times: the join with a simplex on k new vertices. */
export function cone(complex: SimplicialComplex, k = 1): SimplicialComplex {
  checkFaceCount(checkCount(k), 1);
  return join(complex, fromFaces([range(k)]));
}

/** The suspension, taken k times. Each adds two vertices. */
export function suspension(complex: SimplicialComplex, k = 1): SimplicialComplex {
  checkFaceCount(facetsOf(complex).length * 2 ** checkCount(k), complex.dimension + 1 + k);
  return k === 0 ? complex : suspension(join(complex, fromFaces([[0], [1]])), k - 1);
}

/** The complex of chains of nonempty faces. Its vertices are `faces`, which begin with the old vertices in order. */
export function barycentricSubdivision(complex: SimplicialComplex): { complex: SimplicialComplex; faces: Face[] } {
  const faces = complex.layers.slice(1).flatMap((layer) => layer.faces.toSorted(compareFaces));
  const count = complex.facets.reduce((sum, facet) => sum + factorial(facet.length), 0n);
  checkFaceCount(count, complex.dimension + 1);
  const numbers = new Map(faces.map((face, f) => [face.join(), f]));
  const chains = (face: Face): Face[] => {
    if (face.length === 0) return [[]];
    const top = numbers.get(face.join()) as number;
    return face.flatMap((_, i) => chains(face.toSpliced(i, 1))).map((chain) => [...chain, top]);
  };
  return { complex: fromFaces(complex.facets.flatMap(chains)), faces };
}

function compareFaces(a: Face, b: Face): number {
  const at = a.findIndex((vertex, i) => vertex !== b[i]);
  return at < 0 ? 0 : a[at] - b[at];
}
