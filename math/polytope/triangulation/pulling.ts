/**
 * The pulling triangulation, held as a graph of faces. A face that is no simplex is the union of the pyramids with one
 * of its vertices as apex and the facets that miss this vertex as bases. A simplex of the triangulation is a path from
 * the polytope down to a face that is a simplex. Paths share their faces, so the graph is far smaller than the list
 * of simplices: the 10-cube has 1,023 faces in it for 3,628,800 simplices. See Bruns and Ichim, "Polytope volume by
 * descent in the face lattice and applications in social choice".
 */
import { range } from "../../common/range.ts";
import { TooLarge } from "../../errors.ts";
import type { Incidences } from "../combinatorics/incidences.ts";
import { type Boundary, facetsOfFacet } from "./subfaces.ts";

const MAX_FACES = 1_000_000;

export interface Face {
  /** Faces are numbered from 0 as they are found. */
  readonly id: number;
  readonly vertices: readonly number[];
  readonly dimension: number;
}

export interface Pyramids {
  apex: number;
  bases: Face[];
}

interface Node extends Face {
  /** Until its pyramids are known: the boundary of the face above it, and its number as a facet there. */
  parent: Boundary | undefined;
  facet: number;
  pyramids: Pyramids | undefined;
  /** The next face with the same hash. */
  collision: Node | undefined;
}

/** Faces are found as they are asked for, and each exists once. */
export class Pulling {
  readonly #incidences: Incidences;
  readonly #faces = new Map<number, Node>();
  #count = 0;

  constructor(incidences: Incidences) {
    this.#incidences = incidences;
  }

  get top(): Face {
    return this.#face(range(this.#incidences.vertexCount), this.#incidences.dimension, undefined, 0);
  }

  facet(facet: number): Face {
    const { facets, dimension } = this.#incidences;
    return this.#face(facets[facet], dimension - 1, this.#incidences, facet);
  }

  /** Undefined for a simplex. */
  pyramids(face: Face): Pyramids | undefined {
    const node = face as Node;
    const { vertices, dimension, parent } = node;
    if (node.pyramids || vertices.length === dimension + 1) return node.pyramids;
    const boundary = parent ? facetsOfFacet(parent, node.facet, dimension) : this.#incidences;
    const { facets, stars } = boundary;
    // The vertex on the most facets leaves the fewest bases.
    let apex = 0;
    for (let v = 1; v < stars.length; v++) if (stars[v].length > stars[apex].length) apex = v;
    const bases: Face[] = [];
    for (let f = 0, next = 0; f < facets.length; f++) {
      if (stars[apex][next] === f) next++;
      else
        bases.push(
          this.#face(
            facets[f].map((v) => vertices[v]),
            dimension - 1,
            boundary,
            f,
          ),
        );
    }
    node.parent = undefined;
    node.pyramids = { apex: vertices[apex], bases };
    return node.pyramids;
  }

  /** The simplices that triangulate a face, one at a time. */
  *simplices(face: Face): Generator<number[]> {
    const apexes: number[] = [];
    for (const waiting = [face]; waiting.length > 0; ) {
      const next = waiting.pop() as Face;
      apexes.length = face.dimension - next.dimension;
      const pyramids = this.pyramids(next);
      if (!pyramids) yield [...apexes, ...next.vertices];
      else {
        apexes.push(pyramids.apex);
        for (const base of pyramids.bases) waiting.push(base);
      }
    }
  }

  #face(vertices: readonly number[], dimension: number, parent: Boundary | undefined, facet: number): Face {
    let hash = 0;
    for (let i = 0; i < vertices.length; i++) hash = Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + vertices[i] + 1;
    hash &= 0x3fffffff;
    const first = this.#faces.get(hash);
    for (let known = first; known; known = known.collision) if (areEqual(known.vertices, vertices)) return known;
    if (this.#count >= MAX_FACES) throw new TooLarge(`The triangulation passes through more than ${MAX_FACES} faces`);
    const needed = vertices.length > dimension + 1 ? parent : undefined;
    const node = {
      id: this.#count++,
      vertices,
      dimension,
      parent: needed,
      facet,
      pyramids: undefined,
      collision: first,
    };
    this.#faces.set(hash, node);
    return node;
  }
}

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
