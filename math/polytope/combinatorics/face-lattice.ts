import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { TooLarge } from "../../errors.ts";
import { isSubset, type SetList } from "../sets.ts";
import type { Incidences } from "./incidences.ts";

const MAX_FACES = 1_000_000;

export interface Face {
  readonly vertices: readonly number[];
  readonly dimension: number;
  /** Known once `facetsOf` has been asked. */
  facets?: Face[];
}

export function isSimplex(face: Face): boolean {
  return face.vertices.length === face.dimension + 1;
}

/** The facets of a face are its maximal proper intersections with the facets of the polytope. */
export function maximalSubfaces(vertices: readonly number[], stars: SetList): number[][] {
  const intersections = new Map<number, number[]>();
  for (const vertex of vertices) {
    for (const facet of stars[vertex]) {
      const intersection = intersections.get(facet);
      if (intersection) intersection.push(vertex);
      else intersections.set(facet, [vertex]);
    }
  }
  const maximal: number[][] = [];
  for (const set of [...intersections.values()].sort((a, b) => b.length - a.length)) {
    if (set.length < vertices.length && !maximal.some((larger) => isSubset(set, larger))) maximal.push(set);
  }
  return maximal.length > 0 ? maximal : [[]];
}

/** The faces, found from the top down as they are asked for. Each exists once, so faces compare by identity. */
export class FaceLattice {
  readonly top: Face;
  readonly #stars: SetList;
  readonly #trusted: boolean;
  readonly #faces = new Map<string, Face>();

  /** Unless `trusted`, nothing is concluded from the number of vertices of a face. */
  constructor({ vertexCount, facets, stars, dimension }: Incidences, trusted = true) {
    this.#stars = stars;
    this.#trusted = trusted;
    this.top = { vertices: range(vertexCount), dimension, facets: facets.map((set) => this.#face(set, dimension - 1)) };
  }

  facetsOf(face: Face): Face[] {
    if (face.facets) return face.facets;
    const { vertices, dimension } = face;
    const simplex = vertices.length === 0 || (this.#trusted && isSimplex(face));
    const sets = simplex ? vertices.map((_, i) => vertices.toSpliced(i, 1)) : maximalSubfaces(vertices, this.#stars);
    face.facets = sets.map((set) => this.#face(set, dimension - 1));
    return face.facets;
  }

  /** The proper faces of a face that are not empty, by dimension. */
  below(face: Face): Face[][] {
    const levels: Face[][] = [];
    let level = [face];
    for (let dimension = face.dimension - 1; dimension >= 0; dimension--) {
      const next = new Set<Face>();
      for (const upper of level) for (const lower of this.facetsOf(upper)) next.add(lower);
      level = [...next];
      levels.unshift(level);
    }
    return levels;
  }

  #face(vertices: readonly number[], dimension: number): Face {
    const key = vertices.join();
    let face = this.#faces.get(key);
    if (!face) {
      if (this.#faces.size >= MAX_FACES) throw new TooLarge(`The face lattice has more than ${MAX_FACES} faces`);
      face = { vertices, dimension, facets: undefined };
      this.#faces.set(key, face);
    }
    return face;
  }
}

export const faceLattice = cached((incidences: Incidences): FaceLattice => new FaceLattice(incidences));

/** The proper faces that are not empty, by dimension. */
export const properFaces = cached((incidences: Incidences): Face[][] => {
  const lattice = faceLattice(incidences);
  return lattice.below(lattice.top);
});
