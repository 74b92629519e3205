import { range } from "./range.ts";

/** Disjoint classes of the numbers below a size. A class is named by its least member. */
export class UnionFind {
  private readonly parent: number[];

  constructor(size: number) {
    this.parent = range(size);
  }

  least(member: number): number {
    const { parent } = this;
    let at = member;
    while (parent[at] !== at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  /** Returns whether the two were in different classes. */
  join(a: number, b: number): boolean {
    const first = this.least(a);
    const second = this.least(b);
    this.parent[Math.max(first, second)] = Math.min(first, second);
    return first !== second;
  }

  /** Joins each number with its image. */
  joinImages(permutation: ArrayLike<number>): void {
    for (let i = 0; i < permutation.length; i++) if (permutation[i] !== i) this.join(i, permutation[i]);
  }

  /** The least member of each number's class. */
  leastMembers(): number[] {
    return this.parent.map((_, member) => this.least(member));
  }

  /** The classes, each ascending, in the order of their least members. */
  classes(): number[][] {
    const classes = new Map<number, number[]>();
    for (let i = 0; i < this.parent.length; i++) {
      const members = classes.get(this.least(i));
      if (members) members.push(i);
      else classes.set(i, [i]);
    }
    return [...classes.values()];
  }
}

/** The classes that some pairs connect among 0, …, size − 1. Each number maps to the least one of its class. */
export function connect(size: number, pairs: Iterable<readonly number[]>): number[] {
  const classes = new UnionFind(size);
  for (const [first, second] of pairs) classes.join(first, second);
  return classes.leastMembers();
}
