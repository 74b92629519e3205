/** Øbro's order on lattice points and on sets of them. All entries are at most the dimension in size. */
import { range } from "../../common/range.ts";

export type Point = readonly number[];

/** The height of a point over the facet that the standard basis spans. */
export function level(point: Point): number {
  let sum = 0;
  for (let i = 0; i < point.length; i++) sum += point[i];
  return sum;
}

/** Higher points come first, and those of one level in lexicographic order. */
export function comparePoints(a: Point, b: Point): number {
  const lower = level(b) - level(a);
  if (lower !== 0) return lower;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] - b[i];
  return 0;
}

/** In order, the points that can be further vertices when the standard basis spans a special facet. */
export function candidatePoints(dimension: number): Point[] {
  const points: Point[] = [];
  for (let height = 0; height >= -dimension; height--) {
    const [low, high] = height === 0 ? [-1, dimension - 1] : [height, dimension + height];
    const extend = (start: number[], rest: number): void => {
      const left = dimension - start.length;
      if (rest < left * low || rest > left * high) return;
      if (left === 0) points.push(start);
      else for (let entry = low; entry <= high; entry++) extend([...start, entry], rest - entry);
    };
    extend([], height);
  }
  const divisors = range(dimension + 1).map((k) => k + 2);
  return points.filter((point) => !divisors.some((k) => point.every((entry) => entry % k === 0)));
}

/**
 * Whether some permutation of the coordinates takes `points` to a set that precedes `target`, an ordered list of as
 * many points. The search matches the target point by point, and keeps the blocks of coordinates that are still free.
 */
export function hasEarlierImage(points: readonly Point[], target: readonly Point[]): boolean {
  const search = (rest: readonly Point[], blocks: number[][]): boolean => {
    const goal = target[target.length - rest.length];
    return rest.some((point) => {
      const higher = level(point) - level(goal);
      if (higher !== 0) return higher > 0;
      const sorted = blocks.map((block) => (block.length > 1 ? block.toSorted((i, j) => point[i] - point[j]) : block));
      const finer: number[][] = [];
      let position = 0;
      for (const block of sorted) {
        for (const [k, i] of block.entries()) {
          if (point[i] !== goal[position]) return point[i] < goal[position];
          if (k === 0 || point[i] !== point[block[k - 1]]) finer.push([]);
          finer[finer.length - 1].push(i);
          position++;
        }
      }
      return search(
        rest.filter((other) => other !== point),
        finer,
      );
    });
  };
  return search(points, [range(target[0].length)]);
}
