import { cached } from "../../common/cached.ts";
import { range } from "../../common/range.ts";
import { forEachEdge } from "../hull/adjacency.ts";
import type { SetList } from "../sets.ts";
import type { Incidences } from "./incidences.ts";

/** The neighbours of each vertex. The graph of the dual joins the facets that share a ridge. */
export const vertexGraph = cached(({ stars, dimension }: Incidences): SetList => {
  const all = range(stars.length);
  const graph = all.map((): number[] => []);
  forEachEdge(stars, dimension + 1, all, all, (vertex, neighbour) => graph[vertex].push(neighbour));
  return graph.map((neighbours) => neighbours.sort((a, b) => a - b));
});

export function edgeCount(incidences: Incidences): number {
  return vertexGraph(incidences).reduce((ends, neighbours) => ends + neighbours.length, 0) / 2;
}

/** The greatest distance between two vertices in the graph. */
export function diameter(incidences: Incidences): number {
  const graph = vertexGraph(incidences);
  const distance = new Int32Array(graph.length);
  let longest = 0;
  for (let source = 0; source < graph.length; source++) {
    distance.fill(-1);
    distance[source] = 0;
    const queue = [source];
    for (const vertex of queue) {
      for (const next of graph[vertex]) {
        if (distance[next] >= 0) continue;
        distance[next] = distance[vertex] + 1;
        queue.push(next);
      }
    }
    longest = Math.max(longest, distance[queue[queue.length - 1]]);
  }
  return longest;
}
