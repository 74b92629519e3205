/** What one thread has derived from merged columns. It is bounded, and emptied when it is full. */
const kept = new Map<string, unknown>();
let used = 0;

export function charge(bytes: number): void {
  used += bytes;
}

/** The value under a key, which `make` makes and charges if there is none. `room` is the most bytes in all. */
export function remembered<T>(key: string, room: number, make: () => T): T {
  if (used > room) {
    kept.clear();
    used = 0;
  }
  if (!kept.has(key)) {
    charge(200 + key.length);
    kept.set(key, make());
  }
  return kept.get(key) as T;
}
