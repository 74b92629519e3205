import { countBits, elementsOf, lowestBit } from "../common/bits.ts";

/**
 * Triangles or tetrahedra on the way to a closed manifold. Every face is a bit mask of vertices. A ridge is open while
 * it lies in one facet only. The link of each face of codimension 2 is one cycle, or a union of paths.
 */
export class PartialManifold {
  private readonly vertexCount: number;
  private readonly dimension: number;
  private readonly facets: number[] = [];
  /** All possible ridges, in lexicographic order. */
  private readonly ridges: number[];
  /** For each face, the number of facets that contain it. */
  private readonly facetsAt: Int8Array;
  /** For each face, the number of open ridges that contain it. */
  private readonly openAt: Int8Array;
  /** For each ridge, the vertices that complete it to a facet. */
  private readonly apexes: Uint16Array;
  /** No vertex may lie in more facets than vertex 0. In a manifold that is the same as having more neighbours. */
  private readonly mostFacets: number;

  /** Starts from the whole star of vertex 0. */
  constructor(vertexCount: number, star: readonly number[]) {
    this.vertexCount = vertexCount;
    this.dimension = countBits(star[0]) - 1;
    this.mostFacets = star.length;
    this.facetsAt = new Int8Array(1 << vertexCount);
    this.openAt = new Int8Array(1 << vertexCount);
    this.apexes = new Uint16Array(1 << vertexCount);
    this.ridges = [...this.apexes.keys()]
      .filter((face) => countBits(face) === this.dimension)
      .sort((a, b) => ((a >> lowestBit(a ^ b)) & 1 ? -1 : 1));
    for (const facet of star) this.add(facet);
  }

  /** The facets of each closed manifold on all the vertices that extends this one, whose vertices are those below `used`. */
  *completions(used: number): Generator<number[]> {
    const ridge = this.ridges.find((candidate) => this.facetsAt[candidate] === 1);
    if (ridge === undefined) {
      if (used === this.vertexCount) yield [...this.facets];
      return;
    }
    const taken = ridge | this.apexes[ridge];
    for (let apex = 1; apex <= used && apex < this.vertexCount; apex++) {
      const facet = ridge | (1 << apex);
      if ((taken >> apex) & 1 || !this.takes(facet)) continue;
      this.add(facet);
      if (this.dimension === 2 || elementsOf(facet).every((vertex) => this.mayHaveSphereAsLink(vertex))) {
        yield* this.completions(Math.max(used, apex + 1));
      }
      this.removeLast();
    }
  }

  private isClosed(face: number): boolean {
    return this.facetsAt[face] > 0 && this.openAt[face] === 0;
  }

  private takes(facet: number): boolean {
    for (let rest = facet; rest !== 0; rest &= rest - 1) {
      const a = rest & -rest;
      if (this.facetsAt[facet ^ a] === 2 || this.facetsAt[a] === this.mostFacets || this.isClosed(a)) return false;
    }
    for (let rest = facet; rest !== 0; rest &= rest - 1) {
      for (let later = rest & (rest - 1); later !== 0; later &= later - 1) {
        const a = rest & -rest;
        const b = later & -later;
        if (!this.linkTakes(facet ^ a ^ b, a, b)) return false;
      }
    }
    return true;
  }

  /** Whether the edge from a to b may join the link of a face. It may close a cycle only if that is the whole link. */
  private linkTakes(face: number, a: number, b: number): boolean {
    if (this.openAt[face] <= 2) return !this.isClosed(face);
    let path = a;
    for (let end = a; end !== 0; path |= end) end = this.apexes[face | end] & ~path;
    return (path & b) === 0;
  }

  /**
   * A closed link is a surface, and it is a sphere if it has the Euler characteristic 2. A surface with several
   * components and that characteristic needs 11 vertices, which is more than a link has here.
   */
  private mayHaveSphereAsLink(vertex: number): boolean {
    const point = 1 << vertex;
    if (!this.isClosed(point)) return true;
    const star = this.facets.reduce((union, facet) => (facet & point ? union | facet : union), 0);
    return this.facetsAt[point] === 2 * countBits(star ^ point) - 4;
  }

  private add(facet: number): void {
    this.facets.push(facet);
    this.count(facet, 1);
  }

  private removeLast(): void {
    this.count(this.facets.pop() as number, -1);
  }

  private count(facet: number, change: 1 | -1): void {
    for (let face = facet; face !== 0; face = (face - 1) & facet) this.facetsAt[face] += change;
    for (let rest = facet; rest !== 0; rest &= rest - 1) {
      const ridge = facet ^ (rest & -rest);
      this.apexes[ridge] ^= rest & -rest;
      const opened = this.facetsAt[ridge] === 1 ? 1 : -1;
      for (let face = ridge; face !== 0; face = (face - 1) & ridge) this.openAt[face] += opened;
    }
  }
}
