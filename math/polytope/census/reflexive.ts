/**
 * The reflexive polytopes of dimension 2 and 3. Kreuzer and Skarke proved that there are 16 and 4,319, and that chains
 * of inclusions connect them all. This walks that web from the cube, to polars and to reflexive subpolytopes. Most
 * inclusions are costly to find and lead to nothing new, so it takes the cheap ones first, and stops at the proven number.
 */
import { range } from "../../common/range.ts";
import { InvalidObject } from "../../errors.ts";
import { type Row, SmallHull, valueAt } from "./small-hull.ts";
import { smallNormalForm } from "./small-normal-form.ts";
import { boxAround, compareRows, compareVertexLists, pointsWithin } from "./small-points.ts";

const PROVEN_COUNTS: Record<number, number> = { 2: 16, 3: 4319 };
const MAX_VERTICES = 14;

/** The hull of points without one of them, if the origin stays in its interior. */
function hullWithout(points: readonly Row[], dropped: Row): SmallHull | undefined {
  const hull = SmallHull.of(points.filter((point) => point !== dropped));
  return hull?.facets.every(({ inequality }) => inequality[0] > 0) ? hull : undefined;
}

/**
 * Reflexive hulls of the points that lack one of `choices`, and none of `kept`. Where the loss of one point leaves a
 * facet at a distance above 1 from the origin, a vertex of that facet must go too, which is tried only if `deep`.
 */
function* reflexiveParts(points: Row[], choices: Row[], kept: Row[], deep: boolean): Generator<SmallHull> {
  for (const [i, dropped] of choices.entries()) {
    const hull = kept.includes(dropped) ? undefined : hullWithout(points, dropped);
    if (!hull) continue;
    const far = hull.facets.find(({ inequality }) => inequality[0] > 1);
    if (!far) yield hull;
    else if (deep) {
      const corners = hull.vertices.filter((vertex) => valueAt(far.inequality, vertex) === 0);
      const rest = points.filter((point) => point !== dropped);
      yield* reflexiveParts(rest, corners, [...kept, ...choices.slice(0, i)], deep);
    }
  }
}

/** The polar and the reflexive subpolytopes with one lattice point less. With `deep`, all maximal ones are among them. */
function neighbours(vertices: readonly Row[], deep: boolean): SmallHull[] {
  const facets = (SmallHull.of(vertices) as SmallHull).facets.map(({ inequality }) => inequality);
  // With the outermost points first, a hull takes in few points that are not vertices in the end.
  const points = pointsWithin(facets, ...boxAround(vertices))
    .map((point) => ({ point, norm: facets.reduce((sum, facet) => sum + valueAt(facet, point) ** 2, 0) }))
    .sort((a, b) => b.norm - a.norm)
    .map(({ point }) => point);
  const corners = points.filter((point) => vertices.some((vertex) => compareRows(vertex, point) === 0));
  return [SmallHull.of(facets) as SmallHull, ...reflexiveParts(points, corners, [], deep)];
}

/** The vertices of one polytope from each class, with the origin inside, in ascending order of their number. */
export function reflexivePolytopes(dimension: number): Row[][] {
  if (!PROVEN_COUNTS[dimension]) throw new InvalidObject("Reflexive polytopes are listed in dimensions 2 and 3");
  const classes = new Map<string, Row[]>();
  const unvisited: Row[][] = [];
  /** By their number of vertices, since the deep search is fastest where there are few. */
  const visitedOnce = range(MAX_VERTICES + 1).map((): Row[][] => []);
  const add = (hull: SmallHull): void => {
    const vertices = smallNormalForm(hull, true);
    if (classes.size < classes.set(vertices.join(), vertices).size) unvisited.push(vertices);
  };
  const cube = range(2 ** dimension).map((v) => [1, ...range(dimension).map((k) => ((v >> k) & 1 ? 1 : -1))]);
  add(SmallHull.of(cube) as SmallHull);
  while (classes.size < PROVEN_COUNTS[dimension]) {
    const deep = unvisited.length === 0;
    const vertices = deep ? visitedOnce.find((list) => list.length > 0)?.shift() : unvisited.shift();
    if (!vertices) throw new Error(`The search for reflexive polytopes ended after ${classes.size} classes`);
    if (!deep) visitedOnce[vertices.length].push(vertices);
    neighbours(vertices, deep).forEach(add);
  }
  return [...classes.values()].sort(compareVertexLists);
}
