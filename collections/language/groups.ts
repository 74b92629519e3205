/** The groups that a `$group` stage has found so far. */
import type { Accumulator, Replay } from "./accumulators.ts";
import type { Evaluator } from "./evaluate.ts";
import { canonical } from "./meaning.ts";
import { timesOf } from "./repeats.ts";
import { compareValues, identityOf, type Value, type ValueObject } from "./values.ts";

export interface Grouping {
  keyOf: Evaluator;
  outputs: { name: string; start(): Accumulator; evaluate: Evaluator }[];
  /** Whether one document may stand for several that have the same values. */
  takesRepeats: boolean;
  /** Set if the next stage only counts the groups, so that they need no order and no content. */
  isCounted: boolean;
}

/** What some of the documents add to one group: its key, and a replay for each output. */
export type Subtotal = [key: Value, replays: Replay[]];

export class Groups {
  private readonly groups = new Map<string, { key: Value; folds: Accumulator[] }>();

  /** `hold` charges a value against the pipeline's memory limit. */
  constructor(
    private readonly grouping: Grouping,
    private readonly hold: (value: Value | undefined) => void,
  ) {}

  add(documents: ValueObject[]): void {
    const { keyOf, outputs } = this.grouping;
    for (const document of documents) {
      const before = this.groups.size;
      const folds = this.foldsOf(keyOf(document) ?? null);
      for (let i = 0; i < outputs.length; i++) {
        const value = outputs[i].evaluate(document);
        if (folds[i].add(value, timesOf(document)) || this.groups.size > before) this.hold(value);
      }
    }
  }

  /** Adds the documents from which another thread has made these. */
  addSubtotals(subtotals: Subtotal[]): void {
    for (const [key, replays] of subtotals) {
      for (const [i, fold] of this.foldsOf(key).entries())
        for (const [value, times] of replays[i]) if (fold.add(value, times)) this.hold(value);
    }
  }

  subtotals(): Subtotal[] {
    return Array.from(this.groups.values(), ({ key, folds }) => [key, folds.map((fold) => fold.replay())]);
  }

  results(): ValueObject[] {
    const { outputs, isCounted } = this.grouping;
    if (isCounted) return Array.from(this.groups.values(), () => ({}));
    const sorted = [...this.groups.values()].sort((a, b) => compareValues(a.key, b.key));
    return sorted.map(({ key, folds }) => ({
      _id: canonical(key),
      ...Object.fromEntries(folds.map((fold, i) => [outputs[i].name, fold.result()])),
    }));
  }

  private foldsOf(key: Value): Accumulator[] {
    const identity = identityOf(key);
    const found = this.groups.get(identity);
    if (found) return found.folds;
    const folds = this.grouping.outputs.map(({ start }) => start());
    this.groups.set(identity, { key, folds });
    // The identity has about the weight of the key, which is kept too.
    for (const kept of [identity, identity, ...folds.map(() => ACCUMULATOR)]) this.hold(kept);
    return folds;
  }
}

/** A value with about the weight of an empty accumulator. */
const ACCUMULATOR = [[], [], []];
