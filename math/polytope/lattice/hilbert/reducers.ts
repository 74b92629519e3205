import { TooLarge } from "../../../errors.ts";

/** Typed arrays lie outside the heap, so that its limit does not guard them. */
const MAX_ENTRIES = 32_000_000;
/** The facets that are candidates for the first two tests. */
const MAX_COLUMNS = 256;

/** Points of a cone, each as its distances from the facets. One reduces another if it is nowhere further from a facet. */
export class Reducers {
  readonly #width: number;
  #entries = new Float64Array(0);
  /** For each facet in `columns`, the sum of the points' distances from it. */
  readonly #totals: Float64Array;
  /** The distances from the first facets once more, a facet at a time, so that a scan of them stays in the cache. */
  readonly #columns: number[][];
  /** The numbers of the points, in the order in which they are tried. */
  readonly #order: number[] = [];

  constructor(width: number) {
    this.#width = width;
    this.#columns = Array.from({ length: Math.min(width, MAX_COLUMNS) }, () => []);
    this.#totals = new Float64Array(this.#columns.length);
  }

  get size(): number {
    return this.#order.length;
  }

  add(distances: ArrayLike<number>): void {
    const start = this.size * this.#width;
    if (start === this.#entries.length) {
      if (start > MAX_ENTRIES) throw new TooLarge(`The Hilbert basis needs more than ${MAX_ENTRIES} distances`);
      const old = this.#entries;
      this.#entries = new Float64Array(2 * start + 4 * this.#width);
      this.#entries.set(old);
    }
    this.#entries.set(distances, start);
    this.#order.push(this.size);
    for (let f = 0; f < this.#columns.length; f++) {
      this.#columns[f].push(distances[f]);
      this.#totals[f] += distances[f];
    }
  }

  /** Whether a point other than this one reduces it. A point that succeeds moves forward, since it often does again. */
  reduce(distances: Float64Array): boolean {
    const width = this.#width;
    const entries = this.#entries;
    const order = this.#order;
    if (order.length === 0) return false;
    // The facets to which the point is unusually near rule out most others. Rounding here affects only the order of tests.
    let nearest = 0;
    let second = 0;
    let least = Infinity;
    let next = Infinity;
    for (let f = 0; f < this.#columns.length && f < order.length; f++) {
      const share = distances[f] / this.#totals[f];
      if (!(share < next)) continue;
      second = share < least ? nearest : f;
      next = Math.max(share, least);
      if (share < least) nearest = f;
      least = Math.min(share, least);
    }
    const firstColumn = this.#columns[nearest];
    const secondColumn = this.#columns[second];
    const firstBound = distances[nearest];
    const secondBound = distances[second];
    for (let i = 0; i < order.length; i++) {
      const point = order[i];
      if (firstColumn[point] > firstBound || secondColumn[point] > secondBound) continue;
      const start = point * width;
      let f = 0;
      while (f < width && entries[start + f] <= distances[f]) f++;
      if (f < width) continue;
      for (f = 0; f < width && entries[start + f] === distances[f]; ) f++;
      if (f === width) continue;
      order[i] = order[i >> 2];
      order[i >> 2] = point;
      return true;
    }
    return false;
  }
}
