import { TooLarge } from "../errors.ts";

/**
 * The results are kept on the object itself. A `WeakMap` would keep them alive until a full garbage collection, which
 * is several times as costly when thousands of small objects pass through.
 */
function cacheOf(holder: { cache?: unknown[] }): unknown[] {
  // The property is hidden, so that a changed copy of the object does not inherit it.
  if (!holder.cache) Object.defineProperty(holder, "cache", { value: [] });
  return holder.cache as unknown[];
}

let slots = 0;

/** A function of one immutable object that does its work once. Callers share the value and must not change it. */
export function cached<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const slot = slots++;
  return (key) => {
    const cache = cacheOf(key);
    try {
      if (!(slot in cache)) cache[slot] = compute(key);
    } catch (error) {
      // Reaching a limit takes long, and many properties would each try again.
      if (!(error instanceof TooLarge)) throw error;
      cache[slot] = error;
    }
    const value = cache[slot];
    if (value instanceof TooLarge) throw value;
    return value as V;
  };
}
