/**
 * Finds a graph whose cycle matroid is a given matroid, with polynomially many questions about ranks. A basis must
 * become a spanning tree in which each fundamental circuit runs along a path. That tree is found by Tutte's method of
 * bridges, as in Schrijver's "Theory of Linear and Integer Programming", section 20.1.
 */
import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { connect } from "../../common/union-find.ts";
import { greedyBasis, type Matroid } from "../matroid.ts";
import { complement, groupBy, type Subset } from "../sets.ts";
import { fundamentalCircuits } from "../structure/connectivity.ts";

type Edge = [number, number];

/** The two ends of each edge. Nodes are any numbers. */
type Tree = Map<number, Edge>;

/** A largest set of edges that hangs together through the paths which avoid the edge where the tree is split. */
interface Bridge {
  edges: Subset;
  /** For each path through the split edge that enters the bridge, its edges there. */
  visits: Map<number, Subset>;
}

/** For each element the two nodes of its edge in a connected graph on the nodes 0, …, rank, if the matroid is graphic. */
export function findGraph(matroid: Matroid): number[][] | undefined {
  const edges = graphOf(matroid);
  return edges ? edges.map((edge) => [...edge]) : undefined;
}

export function isGraphic(matroid: Matroid): boolean {
  return graphOf(matroid) !== false;
}

export function isCographic(matroid: Matroid): boolean {
  return isGraphic(matroid.dual);
}

const graphOf = cached((matroid: Matroid): Edge[] | false => {
  const { basis, others, supports } = fundamentalCircuits(matroid);
  let nodes = 0;
  const tree = treeWithPaths(range(matroid.rank), supports, () => nodes++);
  if (!tree) return false;
  const numbers = new Map([...new Set([...tree.values()].flat())].map((node, number) => [node, number]));
  const edges: Edge[] = [];
  const place = (element: number, path: Subset): void => {
    const [a = 0, b = 0] = endsOf(tree, path).map((node) => numbers.get(node));
    edges[element] = [Math.min(a, b), Math.max(a, b)];
  };
  for (const [i, element] of basis.entries()) place(element, [i]);
  for (const [j, element] of others.entries()) place(element, supports[j]);
  return isCycleMatroid(matroid, edges) && edges;
});

/**
 * Seymour's test ("Recognizing graphic matroids", 1981), for a connected graph with one node more than the rank: the
 * edges that do not leave a node must form a flat, for every node.
 */
function isCycleMatroid(matroid: Matroid, edges: Edge[]): boolean {
  return range(matroid.rank + 1).every((node) => {
    const star = range(matroid.size).filter((e) => (edges[e][0] === node) !== (edges[e][1] === node));
    const spanning = greedyBasis(matroid, complement(matroid.size, star));
    return star.every((element) => matroid.rankOf([...spanning, element]) > spanning.length);
  });
}

/** The nodes that a path touches once. */
function endsOf(tree: Tree, path: Subset): number[] {
  const ends = new Set<number>();
  for (const edge of path) for (const node of tree.get(edge) as Edge) if (!ends.delete(node)) ends.add(node);
  return [...ends];
}

function treeWithPaths(edges: Subset, paths: readonly Subset[], newNode: () => number): Tree | undefined {
  const long = paths.find((path) => path.length > 2);
  if (!long) {
    const centre = newNode();
    return new Map(edges.map((edge) => [edge, [centre, newNode()]]));
  }
  // Of three edges of a path one lies between the others, and has a bridge on either side.
  for (const split of long.slice(0, 3)) {
    const bridges = bridgesAt(split, edges, paths);
    if (bridges.length > 1) return joinBridges(split, bridges, paths, newNode);
  }
  return undefined;
}

/** In the order in which they can be attached: of two bridges along the same paths, the one that they leave together is first. */
function bridgesAt(split: number, edges: Subset, paths: readonly Subset[]): Bridge[] {
  const links = paths.flatMap((path) => (path.includes(split) ? [] : path.map((edge) => [path[0], edge])));
  const roots = connect(Math.max(...edges) + 1, links);
  const others = edges.filter((edge) => edge !== split);
  const through = paths.filter((path) => path.includes(split));
  const bridges = groupBy(others, (edge) => roots[edge]).map((group): Bridge => {
    const inside = through.map((path, k) => [k, path.filter((edge) => roots[edge] === roots[group[0]])] as const);
    return { edges: group, visits: new Map(inside.filter(([, part]) => part.length > 0)) };
  });
  const branches = (bridge: Bridge): number => Number(!liesBehind(bridge, bridge));
  return bridges.sort((a, b) => b.visits.size - a.visits.size || branches(a) - branches(b));
}

/** Whether all the paths that enter `inner` take one and the same way through `outer`. */
function liesBehind(inner: Bridge, outer: Bridge): boolean {
  const ways = new Set([...inner.visits.keys()].map((path) => outer.visits.get(path)?.join()));
  return ways.size <= 1 && !ways.has(undefined);
}

/** The end of the split edge, 0 or 1, for each bridge. Two that share a path, with neither behind the other, differ. */
function chooseSides(bridges: Bridge[]): number[] | undefined {
  const count = bridges.length;
  const opposite: number[][] = [];
  for (const [k, inner] of bridges.entries()) {
    for (const [l, outer] of bridges.slice(0, k).entries()) {
      const share = [...inner.visits.keys()].some((path) => outer.visits.has(path));
      if (share && !liesBehind(inner, outer)) opposite.push([k, l + count], [l, k + count]);
    }
  }
  const roots = connect(2 * count, opposite);
  if (bridges.some((_, k) => roots[k] === roots[k + count])) return undefined;
  return bridges.map((_, k) => Number(roots[k] > roots[k + count]));
}

/** Finds a tree for each bridge, and hangs it where the paths that enter it have ended so far. */
function joinBridges(
  split: number,
  bridges: Bridge[],
  paths: readonly Subset[],
  newNode: () => number,
): Tree | undefined {
  const sides = chooseSides(bridges);
  if (!sides) return undefined;
  const ends: Edge = [newNode(), newNode()];
  const tree: Tree = new Map([[split, ends]]);
  const reached = ends.map(() => new Map<number, number>());
  for (const [k, { edges, visits }] of bridges.entries()) {
    const kept = new Set([split, ...edges]);
    const shortened = paths.map((path) => path.filter((edge) => kept.has(edge))).filter((path) => path.length > 1);
    const part = treeWithPaths([...kept], shortened, newNode);
    if (!part) return undefined;
    // The bridge hangs together without the split edge, which therefore touches it in just one node.
    const nodes = edges.flatMap((edge) => part.get(edge) as Edge);
    const root = (part.get(split) as Edge).find((node) => nodes.includes(node));
    const [firstPath] = visits.keys();
    const anchor = reached[sides[k]].get(firstPath) ?? ends[sides[k]];
    for (const edge of edges) tree.set(edge, part.get(edge)?.map((node) => (node === root ? anchor : node)) as Edge);
    for (const [path, way] of visits)
      reached[sides[k]].set(path, endsOf(tree, way).find((node) => node !== anchor) as number);
  }
  return tree;
}
