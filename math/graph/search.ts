/**
 * The search tree of McKay and Piperno, "Practical graph isomorphism, II". A node individualises one vertex of the
 * target cell and refines; a leaf orders all the vertices. The canonical leaf is the greatest by the invariants along
 * its path, and then by its relabelled graph. Two leaves with one graph give an automorphism, which prunes the tree.
 */
import { UnionFind } from "../common/union-find.ts";
import { TooLarge } from "../errors.ts";
import type { Adjacency } from "./adjacency.ts";
import { Partition } from "./partition.ts";

export interface Leaf {
  path: number[];
  invariants: number[];
  vertexAt: Int32Array;
  /** The relabelled graph: the neighbours of each position in turn, ascending. */
  rows: Int32Array;
}

/** Bounds the vertices times the depth, and the vertices times the generators. */
const MAX_ENTRIES = 12_000_000;

export class Search {
  readonly generators: number[][] = [];
  groupOrder = 1n;
  best!: Leaf;

  private first!: Leaf;
  private readonly graph: Adjacency;
  private readonly partition: Partition;
  /** The cells at the root, which automorphisms preserve. Vertices of one have equal colours and degrees. */
  private readonly rootCell: Int32Array;
  private readonly path: number[] = [];
  private readonly invariants: number[] = [];
  /** Under all generators so far. They fix the part of the first path whose nodes are still open. */
  private readonly orbits: UnionFind;

  constructor(graph: Adjacency, colours: ArrayLike<number>) {
    this.graph = graph;
    this.orbits = new UnionFind(graph.order);
    this.partition = new Partition(graph, colours);
    this.partition.refine();
    this.rootCell = this.partition.cellOf.slice();
    this.visit(true, 0);
  }

  /**
   * `likeFirst` says that the invariants so far are those of the first path, and `rank` compares them with those of
   * the best. Returns the depth of the node at which the search goes on.
   */
  private visit(likeFirst: boolean, rankOnEntry: number): number {
    const { partition, path, invariants } = this;
    const depth = path.length;
    const cells = partition.cells;
    if (cells === this.graph.order) return this.leaf(rankOnEntry);
    this.checkMemory(depth);

    const onFirstPath = !this.first;
    const children = partition.targetCell();
    const isNew = onFirstPath ? (v: number): boolean => this.orbits.least(v) === v : this.stabiliserFilter();
    let rank = rankOnEntry;
    for (const child of children) {
      if (child !== children[0] && !isNew(child)) continue;
      const best = this.best;
      partition.individualise(child);
      const invariant = partition.refine();
      path.push(child);
      invariants.push(invariant);
      const childLikeFirst = !this.first || (likeFirst && invariant === this.first.invariants[depth]);
      const childRank = rank || (best ? invariant - best.invariants[depth] : 0);
      let resume = depth;
      if (this.first && childLikeFirst && this.guessAutomorphism()) resume = this.sharedDepth(this.first);
      else if (childLikeFirst || childRank >= 0) resume = this.visit(childLikeFirst, childRank);
      path.pop();
      invariants.pop();
      partition.undo(cells);
      if (resume < depth) return resume;
      if (this.best !== best) rank = 0;
    }
    if (onFirstPath) this.groupOrder *= BigInt(children.filter((v) => this.orbits.least(v) === children[0]).length);
    return depth - 1;
  }

  /** A leaf with the graph of the first one never gets here: `guessAutomorphism` is exact on leaves. */
  private leaf(rank: number): number {
    const { path, best } = this;
    if (rank < 0) return path.length - 1;
    const { vertexAt } = this.partition;
    const rows = this.relabelledRows();
    const order = best ? rank || compareRows(rows, best.rows) : 1;
    if (order === 0) {
      const automorphism = new Array<number>(vertexAt.length).fill(0);
      for (let i = 0; i < vertexAt.length; i++) automorphism[best.vertexAt[i]] = vertexAt[i];
      this.record(automorphism);
      return this.sharedDepth(best);
    }
    if (order > 0) this.best = { path: [...path], invariants: [...this.invariants], vertexAt: vertexAt.slice(), rows };
    this.first ??= this.best;
    return path.length - 1;
  }

  /**
   * Tries the permutation that carries the first path's singleton cells to the present ones and moves as little else
   * as it can. On graphs with many interchangeable parts this spares the descent to a leaf.
   */
  private guessAutomorphism(): boolean {
    const { vertexAt, sizeOf, cellOf } = this.partition;
    const { order, offsets, neighbours } = this.graph;
    const image = new Array<number>(order).fill(-1);
    for (let cell = 0; cell < order; cell += sizeOf[cell]) {
      if (sizeOf[cell] === 1) image[this.first.vertexAt[cell]] = vertexAt[cell];
    }
    for (let start = 0; start < order; start++) {
      if (sizeOf[cellOf[start]] === 1) continue;
      let end = start;
      while (image[end] >= 0) end = image[end];
      image[end] = start;
    }
    if (this.path.some((v, depth) => image[this.first.path[depth]] !== v)) return false;

    const adjacentTo = new Array<number>(order).fill(-1);
    for (let v = 0; v < order; v++) {
      const w = image[v];
      if (w === v) continue;
      if (this.rootCell[v] !== this.rootCell[w]) return false;
      for (let i = offsets[w]; i < offsets[w + 1]; i++) adjacentTo[neighbours[i]] = w;
      for (let i = offsets[v]; i < offsets[v + 1]; i++) if (adjacentTo[image[neighbours[i]]] !== w) return false;
    }
    this.record(image);
    return true;
  }

  /** Tests whether a vertex is least in its orbit under the generators that fix the present path. */
  private stabiliserFilter(): (vertex: number) => boolean {
    let orbits: UnionFind | undefined;
    let seen = 0;
    return (vertex) => {
      for (; seen < this.generators.length; seen++) {
        const generator = this.generators[seen];
        if (this.path.some((v) => generator[v] !== v)) continue;
        orbits ??= new UnionFind(this.graph.order);
        orbits.joinImages(generator);
      }
      return !orbits || orbits.least(vertex) === vertex;
    };
  }

  private relabelledRows(): Int32Array {
    const { vertexAt } = this.partition;
    const { order, offsets, neighbours } = this.graph;
    const next = new Array<number>(order).fill(0);
    for (let i = 0, at = 0; i < order; i++) {
      next[vertexAt[i]] = at;
      at += offsets[vertexAt[i] + 1] - offsets[vertexAt[i]];
    }
    const rows = new Int32Array(neighbours.length);
    for (let i = 0; i < order; i++) {
      for (let k = offsets[vertexAt[i]]; k < offsets[vertexAt[i] + 1]; k++) rows[next[neighbours[k]]++] = i;
    }
    return rows;
  }

  private record(automorphism: number[]): void {
    this.checkMemory(this.generators.push(automorphism));
    this.orbits.joinImages(automorphism);
  }

  private sharedDepth(leaf: Leaf): number {
    return this.path.findIndex((v, depth) => v !== leaf.path[depth]);
  }

  private checkMemory(permutations: number): void {
    if (permutations * this.graph.order <= MAX_ENTRIES) return;
    throw new TooLarge(`The symmetries of a graph on ${this.graph.order} vertices need over ${MAX_ENTRIES} entries`);
  }
}

function compareRows(a: Int32Array, b: Int32Array): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}
