/**
 * An exhaustive search for signs of the bases that satisfy the three-term Grassmann-Plücker relations, which is all
 * that a chirotope with a matroid as its support needs. Each chosen sign is followed by those that it forces. The
 * search turns first to the bases whose relations have failed most often, and starts again as it learns which they are.
 */
import type { Frame } from "../matroid/representability/frames.ts";
import { type Relation, relationsBySet } from "./relations.ts";

/** The sign of a basis that has none yet. A product with it is 0 or beyond ±1. */
const OPEN = 2;

const FIRST_ALLOWANCE = 30;

/** A sign for each set of the frame's `isBasis`, if the frame is orientable. */
export function findSigns(frame: Frame): Int8Array | undefined {
  return new SignSearch(frame).run();
}

class SignSearch {
  readonly #frame: Frame;
  readonly #relations: Relation[][];
  readonly #signs: Int8Array;
  /** The sign that each basis had last, which is tried first. */
  readonly #preferred: Int8Array;
  readonly #failures: Int32Array;
  /** The bases that have signs, in the order in which they got them. */
  readonly #trail: number[] = [];

  constructor(frame: Frame) {
    this.#frame = frame;
    this.#relations = relationsBySet(frame.size, frame.rank);
    this.#signs = new Int8Array(frame.isBasis).map((isBasis) => isBasis * OPEN);
    this.#preferred = new Int8Array(frame.isBasis);
    this.#failures = new Int32Array(frame.isBasis.length);
  }

  run(): Int8Array | undefined {
    for (const position of this.#frame.normalised) this.#set(position, 1);
    if (!this.#propagate(0)) return undefined;
    const start = this.#trail.length;
    for (let allowance = FIRST_ALLOWANCE; ; allowance *= 2) {
      const found = this.#search(allowance);
      if (found !== undefined) return found ? this.#signs : undefined;
      this.#undo(start);
    }
  }

  /** Whether the open signs can be chosen, or `undefined` after more dead ends than the allowance. */
  #search(allowance: number): boolean | undefined {
    // The places in the trail of the choices whose other sign is still untried.
    const choices: number[] = [];
    let deadEnds = 0;
    for (let position = this.#nextOpen(); position >= 0; position = this.#nextOpen()) {
      choices.push(this.#trail.length);
      this.#set(position, this.#preferred[position]);
      while (!this.#propagate(this.#trail.length - 1)) {
        const place = choices.pop();
        if (place === undefined) return false;
        if (++deadEnds > allowance) return undefined;
        const chosen = this.#trail[place];
        const sign = this.#signs[chosen];
        this.#undo(place);
        this.#set(chosen, -sign);
      }
    }
    return true;
  }

  #nextOpen(): number {
    const [signs, failures] = [this.#signs, this.#failures];
    let best = -1;
    for (let k = 0; k < signs.length; k++)
      if (signs[k] === OPEN && (best < 0 || failures[k] > failures[best])) best = k;
    return best;
  }

  #set(position: number, sign: number): void {
    this.#signs[position] = sign;
    this.#preferred[position] = sign;
    this.#trail.push(position);
  }

  #undo(length: number): void {
    while (this.#trail.length > length) this.#signs[this.#trail.pop() as number] = OPEN;
  }

  /** Sets all the signs that those from a place in the trail force, and returns false if a relation fails. */
  #propagate(from: number): boolean {
    for (let next = from; next < this.#trail.length; next++) {
      for (const relation of this.#relations[this.#trail[next]]) {
        if (this.#enforce(relation)) continue;
        for (const position of relation) this.#failures[position]++;
        return false;
      }
    }
    return true;
  }

  #enforce(relation: Relation): boolean {
    const signs = this.#signs;
    let known = 0;
    let nonzero = 0;
    let open = -1;
    for (let k = 0; k < 6; k += 2) {
      const term = signs[relation[k]] * signs[relation[k + 1]];
      if (term > 1 || term < -1) {
        if (open >= 0 || term === OPEN * OPEN) return true;
        open = k;
      } else {
        known += k === 2 ? -term : term;
        nonzero += term & 1;
      }
    }
    if (open < 0) return nonzero === 0 || Math.abs(known) < nonzero;
    if (known === 0) return true;
    // The known terms have one sign, so the open term needs the other.
    const product = known > 0 === (open === 2) ? 1 : -1;
    const unset = signs[relation[open]] === OPEN ? open : open + 1;
    this.#set(relation[unset], product * signs[relation[unset ^ 1]]);
    return true;
  }
}
