import { UnionFind } from "../common/union-find.ts";

/** The orbits on 0, …, size − 1 of the group that some permutations generate. */
export function orbitsOf(size: number, generators: readonly ArrayLike<number>[]): number[][] {
  const orbits = new UnionFind(size);
  for (const generator of generators) orbits.joinImages(generator);
  return orbits.classes();
}
