import { add, divide } from "./arithmetic.ts";
import { canonical } from "./meaning.ts";
import { compareValues, identityOf, isNumeric, type Numeric, type Value } from "./values.ts";

/** Folds the values of one group. `add` returns true if it stores the value, which then counts against the memory limit. */
export interface Accumulator {
  add(value: Value | undefined): boolean;
  result(): Value;
}

function fold<S>(
  start: S,
  step: (state: S, value: Value | undefined) => S,
  end: (state: S) => Value,
): () => Accumulator {
  return () => {
    let state = start;
    return {
      add(value) {
        state = step(state, value);
        return false;
      },
      result: () => end(state),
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

/** As in MongoDB, sums and means skip what is not a number. */
export const accumulators: Record<string, () => Accumulator> = {
  $sum: fold<Numeric>(
    0,
    (sum, value) => (isNumeric(value) ? add(sum, value) : sum),
    (sum) => sum,
  ),
  $avg: fold<[Numeric, number]>(
    [0, 0],
    ([sum, count], value) => (isNumeric(value) ? [add(sum, value), count + 1] : [sum, count]),
    ([sum, count]) => (count === 0 ? null : divide(sum, count)),
  ),
  $min: extreme(-1),
  $max: extreme(1),
  $count: fold(
    0,
    (count) => count + 1,
    (count) => count,
  ),
  $first: fold<Value[]>(
    [],
    (first, value) => (first.length > 0 ? first : [value ?? null]),
    ([first]) => first,
  ),
  $last: fold<Value>(
    null,
    (_, value) => value ?? null,
    (last) => last,
  ),
  $push: () => {
    const values: Value[] = [];
    return { add: (value) => value !== undefined && values.push(value) > 0, result: () => values };
  },
  $addToSet: () => {
    const values = new Map<string, Value>();
    return {
      add: (value) => value !== undefined && values.size < values.set(identityOf(value), value).size,
      result: () => [...values.values()].sort(compareValues).map(canonical),
    };
  },
};
