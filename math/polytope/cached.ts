/**
 * The results are kept on the object itself. A `WeakMap` would keep them alive until a full garbage collection, which
 * is several times as costly when thousands of small polytopes pass through.
 */
const RESULTS = Symbol("cached results");
type Holder = { [RESULTS]?: Map<unknown, unknown> };

function resultsOf(holder: Holder): Map<unknown, unknown> {
  // The property is hidden, so that a changed copy of the object does not inherit it.
  if (!holder[RESULTS]) Object.defineProperty(holder, RESULTS, { value: new Map() });
  return holder[RESULTS] as Map<unknown, unknown>;
}

/** A function of one immutable object that does its work once. A result is kept only when it is complete. */
export function cached<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  return (key) => {
    const results = resultsOf(key);
    if (!results.has(compute)) results.set(compute, compute(key));
    return results.get(compute) as V;
  };
}
