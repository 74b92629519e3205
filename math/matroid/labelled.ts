import { InvalidObject } from "../errors.ts";
import { matroidFromIndependence, matroidFromRankFunction } from "./descriptions/from-functions.ts";
import type { Matroid } from "./matroid.ts";
import { basisOf, closureOf, rankOf } from "./queries.ts";
import type { Subset } from "./sets.ts";
import { bases, circuits, independentSets } from "./structure/families.ts";

/** A matroid on values of the caller's own. Every other function applies to `matroid`, through `numbers` and `values`. */
export class LabelledMatroid<T> {
  readonly elements: readonly T[];
  readonly matroid: Matroid;
  readonly #numbers: Map<T, number>;

  constructor(elements: Iterable<T>, matroid: Matroid) {
    this.elements = [...elements];
    this.matroid = matroid;
    this.#numbers = new Map(this.elements.map((element, number) => [element, number]));
    if (this.elements.length !== matroid.size || this.#numbers.size !== matroid.size) {
      throw new InvalidObject(`The matroid needs ${matroid.size} distinct elements`);
    }
  }

  static fromRankFunction<T>(elements: Iterable<T>, rank: (set: T[]) => number): LabelledMatroid<T> {
    const list = [...elements];
    return new LabelledMatroid(
      list,
      matroidFromRankFunction(list.length, (set) => rank(set.map((i) => list[i]))),
    );
  }

  static fromIndependence<T>(elements: Iterable<T>, isIndependent: (set: T[]) => boolean): LabelledMatroid<T> {
    const list = [...elements];
    const matroid = matroidFromIndependence(list.length, (set) => isIndependent(set.map((i) => list[i])));
    return new LabelledMatroid(list, matroid);
  }

  numbers(set: Iterable<T>): number[] {
    return Array.from(set, (element) => {
      const number = this.#numbers.get(element);
      if (number === undefined) throw new InvalidObject(`${String(element)} is not in the ground set`);
      return number;
    });
  }

  values(set: Subset): T[] {
    return set.map((number) => this.elements[number]);
  }

  get dual(): LabelledMatroid<T> {
    return new LabelledMatroid(this.elements, this.matroid.dual);
  }

  rank(set: Iterable<T> = this.elements): number {
    return rankOf(this.matroid, this.numbers(set));
  }

  basis(set: Iterable<T> = this.elements): T[] {
    return this.values(basisOf(this.matroid, this.numbers(set)));
  }

  closure(set: Iterable<T>): T[] {
    return this.values(closureOf(this.matroid, this.numbers(set)));
  }

  bases(): T[][] {
    return bases(this.matroid).map((set) => this.values(set));
  }

  circuits(): T[][] {
    return circuits(this.matroid).map((set) => this.values(set));
  }

  independentSets(): T[][] {
    return independentSets(this.matroid).map((set) => this.values(set));
  }
}
