/**
 * Finds that a point is a sum of two known ones by looking up differences in a hash table. Where a cone has thousands
 * of facets, that is much cheaper than comparing distances from all of them. A miss proves nothing.
 */
export class KnownSums {
  readonly #points = new Map<number, Float64Array>();
  readonly #summands: { hash: number; point: Float64Array }[] = [];

  /** Points have exact integer coordinates that are not negative. Of two with one hash, only the later is kept. */
  addPoint(point: Float64Array): void {
    this.#points.set(hashOf(point), point);
  }

  addSummand(point: Float64Array): void {
    this.#summands.push({ hash: hashOf(point), point });
  }

  /** Whether the point is a summand plus a known point, among the first `tries` summands. */
  isSum(point: Float64Array, tries: number): boolean {
    const hash = hashOf(point);
    for (let i = 0; i < tries && i < this.#summands.length; i++) {
      const summand = this.#summands[i];
      const rest = this.#points.get((hash - summand.hash) & MASK);
      if (rest?.every((entry, j) => point[j] - summand.point[j] === entry)) return true;
    }
    return false;
  }
}

const MASK = 2 ** 30 - 1;

/** Linear modulo 2^30, so that the hash of a difference is the difference of the hashes. */
function hashOf(point: Float64Array): number {
  let hash = 0;
  for (let j = 0; j < point.length; j++) hash = (Math.imul(hash, 0x2c1b3c6d) + (point[j] | 0)) & MASK;
  return hash;
}
