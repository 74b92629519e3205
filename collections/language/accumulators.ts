import { add, divide, multiply } from "./arithmetic.ts";
import { canonical } from "./meaning.ts";
import { compareValues, identityOf, isNumeric, type Numeric, type Value } from "./values.ts";

/** Folds the values of one group. `add` returns true if it stores the value, which then counts against the memory limit. */
export interface Accumulator {
  /** `times` is how many objects have the value. It is 1 for the accumulators that `NEED_EACH`. */
  add(value: Value | undefined, times: number): boolean;
  result(): Value;
  /** A few values which, added in their turn, have the same effect on another accumulator as all those given here. */
  replay(): Replay;
}

export type Replay = [value: Value, times: number][];

function fold<S>(
  start: S,
  step: (state: S, value: Value | undefined, times: number) => S,
  end: (state: S) => Value,
  replay: (state: S) => Replay = (state) => [[state as Value, 1]],
): () => Accumulator {
  return () => {
    let state = start;
    return {
      add(value, times) {
        state = step(state, value, times);
        return false;
      },
      result: () => end(state),
      replay: () => replay(state),
    };
  };
}

function extreme(sign: number): () => Accumulator {
  const better = (best: Value, value: Value | undefined): Value =>
    value !== undefined && value !== null && (best === null || sign * compareValues(value, best) > 0) ? value : best;
  return fold<Value>(null, better, canonical);
}

/** The accumulators that give values as they come, in their order and their spelling. */
export const KEEP_ORDER = ["$first", "$last", "$push"];

/** The accumulators that must be given each object's value in turn, and not each value once with its frequency. */
export const NEED_EACH = ["$last", "$push"];

const addTimes = (sum: Numeric, value: Numeric, times: number): Numeric =>
  add(sum, times === 1 ? value : multiply(value, times));

/** As in MongoDB, sums and means skip what is not a number. */
export const accumulators: Record<string, () => Accumulator> = {
  $sum: fold<Numeric>(
    0,
    (sum, value, times) => (isNumeric(value) ? addTimes(sum, value, times) : sum),
    (sum) => sum,
  ),
  $avg: fold<[Numeric, number]>(
    [0, 0],
    ([sum, count], value, times) => (isNumeric(value) ? [addTimes(sum, value, times), count + times] : [sum, count]),
    ([sum, count]) => (count === 0 ? null : divide(sum, count)),
    ([sum, count]) =>
      count === 0
        ? []
        : [
            [sum, 1],
            [0, count - 1],
          ],
  ),
  $min: extreme(-1),
  $max: extreme(1),
  $count: fold(
    0,
    (count, _, times) => count + times,
    (count) => count,
    (count) => [[null, count]],
  ),
  $first: fold<Value[]>(
    [],
    (first, value) => (first.length > 0 ? first : [value ?? null]),
    ([first]) => first,
    ([first]) => [[first, 1]],
  ),
  $last: fold<Value>(
    null,
    (_, value) => value ?? null,
    (last) => last,
  ),
  $push: () => {
    const values: Value[] = [];
    return {
      add: (value) => value !== undefined && values.push(value) > 0,
      result: () => values,
      replay: () => values.map((value) => [value, 1]),
    };
  },
  $addToSet: () => {
    const values = new Map<string, Value>();
    return {
      add(value) {
        const isNew = value !== undefined && !values.has(identityOf(value));
        if (isNew) values.set(identityOf(value), value);
        return isNew;
      },
      result: () => [...values.values()].sort(compareValues).map(canonical),
      replay: () => Array.from(values.values(), (value) => [value, 1]),
    };
  },
};
