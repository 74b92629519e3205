/**
 * The lattice polytopes of bounded volume, grown from simplices as in Balletti's "Enumeration of lattice polytopes by
 * their volume". A polytope that is not a simplex has a vertex without which the other vertices still span the space,
 * so it comes from a smaller polytope by adding one vertex.
 */
import { countBits } from "../../common/bits.ts";
import { InvalidObject } from "../../errors.ts";
import { mix } from "../../graph/small-set-system.ts";
import { type Row, SmallHull, valueAt } from "./small-hull.ts";
import { smallNormalForm } from "./small-normal-form.ts";
import { boxAround, compareVertexLists, pointsWithin } from "./small-points.ts";

/** The simplices whose first vertex is the origin and whose other vertices are the columns of a Hermite form. */
function* hermiteSimplices(vertices: Row[], volumeLeft: number): Generator<Row[]> {
  const k = vertices.length;
  if (k === vertices[0].length) return yield vertices;
  for (let pivot = 1; pivot <= volumeLeft; pivot++) {
    const corner = (above: number): Row =>
      vertices[0].map((entry, i) => (i > 0 && i < k ? above : entry)).with(k, pivot);
    for (const vertex of pointsWithin([], corner(0), corner(pivot - 1))) {
      yield* hermiteSimplices([...vertices, vertex], Math.floor(volumeLeft / pivot));
    }
  }
}

/** A superset of the points with which a simplex stays within a volume. Its coordinates must not be negative. */
function pointsNear(simplex: SmallHull, maxVolume: number): Row[] {
  const { volume, points, facets } = simplex;
  // Such a point has barycentric coordinates whose negative ones add up to no less than 1 - maxVolume / volume.
  const inequalities = facets.map(({ inequality }) => {
    const height = Math.max(...points.map((point) => valueAt(inequality, point)));
    return inequality.with(0, inequality[0] + Math.ceil((height * (maxVolume - volume)) / volume));
  });
  const high = boxAround(points)[1].map((entry) => Math.ceil((entry * maxVolume) / volume));
  const low = boxAround(points)[1].map((entry, k) => entry - high[k]);
  return pointsWithin(inequalities, low, high);
}

/**
 * Whether the last vertex is the best one to remove, by an invariant. It is enough to reach each polytope from such a
 * vertex, which spares most normal forms. The apex of a pyramid cannot be removed.
 */
function endsInBestVertex({ points, facets }: SmallHull): boolean {
  const scores = points.map((point, v) => {
    let score = 0;
    for (const facet of facets) {
      const size = countBits(facet.points);
      if (size === points.length - 1 && !((facet.points >> v) & 1)) return -Infinity;
      score += mix(size, valueAt(facet.inequality, point));
    }
    return score;
  });
  return scores.at(-1) === Math.max(...scores);
}

/**
 * The full-dimensional lattice polytopes with a lattice volume up to a bound, one from each class under lattice
 * equivalence, in ascending order of volume. The order and the coordinates do not depend on the bound.
 */
export function polytopesOfSmallVolume(dimension: number, maxVolume: number): { volume: number; vertices: Row[] }[] {
  if (![2, 3, 4].includes(dimension)) throw new InvalidObject("Polytopes are listed by volume in dimensions 2 to 4");
  const classes = new Map<string, { volume: number; vertices: Row[] }>();
  const isNew = (hull: SmallHull): boolean => {
    const vertices = smallNormalForm(hull);
    return classes.size < classes.set(vertices.join(), { volume: hull.volume, vertices }).size;
  };
  // A point that cannot be added to a polytope cannot be added to a larger one, so each hands down its candidates.
  const grow = (hull: SmallHull, candidates: readonly Row[]): void => {
    const children: SmallHull[] = [];
    for (const point of candidates) {
      const volume = hull.volumeWith(point);
      if (volume === hull.volume || volume > maxVolume) continue;
      const child = hull.with(point);
      if (child.vertices.length === child.points.length) children.push(child);
    }
    const added = children.map(({ points }) => points[points.length - 1]);
    for (const child of children) if (endsInBestVertex(child) && isNew(child)) grow(child, added);
  };
  const origin = [1, ...new Array<number>(dimension).fill(0)];
  for (const vertices of hermiteSimplices([origin], maxVolume)) {
    const simplex = SmallHull.of(vertices) as SmallHull;
    if (isNew(simplex)) grow(simplex, pointsNear(simplex, maxVolume));
  }
  return [...classes.values()].sort((a, b) => a.volume - b.volume || compareVertexLists(a.vertices, b.vertices));
}
