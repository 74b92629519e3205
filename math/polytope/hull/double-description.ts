/** Motzkin's double description method: from the inequalities of a cone to its generators, one inequality at a time. */
import { dot, type IntegerMatrix, kernel, negate } from "../../arithmetic/index.ts";
import { range } from "../../common/range.ts";
import { TooLarge } from "../../errors.ts";
import { forEachEdge } from "./adjacency.ts";
import { insertionOrder } from "./order.ts";
import { entriesOf, type Inequality, meet, type Ray, RayArithmetic } from "./ray.ts";

const MAX_RAYS = 500_000;

function common(a: readonly number[], b: readonly number[]): number[] {
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i] === b[j]) both.push(a[i]);
    if (a[i] <= b[j]) i++;
    else j++;
  }
  return both;
}

/** The rays on enough hyperplanes through the rays outside to be one of them, or a neighbour of one. */
function nearOutside(rays: Ray[], outside: Ray[], turn: number, rank: number): Ray[] {
  const touched = new Uint8Array(turn);
  for (const { zeros } of outside) for (let i = 0; i < zeros.length; i++) touched[zeros[i]] = 1;
  return rays.filter(({ zeros }) => {
    let count = 0;
    for (let i = 0; i < zeros.length && count < rank - 2; i++) count += touched[zeros[i]];
    return count >= rank - 2;
  });
}

/** One step for an inequality that vanishes on the lineality space. */
function cut(arithmetic: RayArithmetic, rays: Ray[], row: Inequality, turn: number, rank: number): Ray[] {
  const kept: Ray[] = [];
  const outside: Ray[] = [];
  const tight: Ray[] = [];
  for (const ray of rays) {
    ray.side = arithmetic.side(row, ray);
    (ray.side < 0 ? outside : kept).push(ray);
    if (ray.side === 0) tight.push(ray);
  }
  const near = outside.length > 0 ? nearOutside(rays, outside, turn, rank) : [];
  const [from, to]: number[][] = [[], []];
  for (let i = 0; i < near.length; i++) if (near[i].side !== 0) (near[i].side < 0 ? from : to).push(i);
  const zeros = near.map((ray) => ray.zeros);
  forEachEdge(zeros, rank, from, to, (i, j) => {
    const shared = common(zeros[i], zeros[j]);
    shared.push(turn);
    if (kept.push(arithmetic.meet(row, near[i], near[j], shared)) > MAX_RAYS) {
      throw new TooLarge(`The convex hull needs more than ${MAX_RAYS} facets or vertices`);
    }
  });
  for (const ray of near) ray.value = undefined;
  for (const ray of tight) ray.zeros.push(turn);
  return kept;
}

export interface Generators {
  /** Primitive, and one for each extreme ray modulo the lineality space. */
  rays: IntegerMatrix;
  /** For each ray, the positions of the inequalities that are tight on it, in no particular order. */
  zeros: number[][];
  lineality: IntegerMatrix;
}

/** The generators of `{x : inequalities x >= 0, equations x = 0}`, where x has `width` entries. */
export function doubleDescription(width: number, inequalities: IntegerMatrix, equations: IntegerMatrix): Generators {
  const order = insertionOrder(inequalities);
  const arithmetic = new RayArithmetic(inequalities);
  let lineality = kernel(equations, width);
  let rays: Ray[] = [];
  let rank = 0;
  for (const [turn, index] of order.entries()) {
    const row = inequalities[index];
    const line = lineality.find((vector) => dot(row, vector) !== 0n);
    if (!line) {
      rays = cut(arithmetic, rays, arithmetic.inequalities[index], turn, rank);
      continue;
    }
    const inside = dot(row, line) > 0n ? line : negate(line);
    lineality = lineality.filter((vector) => vector !== line).map((vector) => meet(row, vector, inside));
    rays = rays.map((ray) => arithmetic.ray(meet(row, entriesOf(ray), inside), [...ray.zeros, turn]));
    rays.push(arithmetic.ray(inside, range(turn)));
    rank++;
  }
  return {
    rays: rays.map(entriesOf),
    zeros: rays.map((ray) => ray.zeros.map((turn) => order[turn])),
    lineality,
  };
}
