/**
 * Which ids the writes to a collection have touched, so that what is derived from the other objects stays valid.
 * The journal has a fixed size. It may name too many ids, and never too few.
 */
import { compareValues } from "../language/values.ts";
import type { Id } from "../stores/store.ts";

/** No object from `first` to `last` was written after this revision of the collection, except as later ranges say. */
export type Touched = [first: Id, last: Id, revision: number];

export interface Journal {
  /** It covers the writes that led from the revision `since` to the revision `until`. */
  since: number;
  until: number;
  /** Oldest first. */
  touched: Touched[];
}

interface Journalled {
  revision: number;
  journal?: Journal;
}

const MOST_RANGES = 64;
const MOST_FOR_ONE_WRITE = 16;

/** An earlier version of polyvault raises the revision without keeping the journal, which then counts for nothing. */
export function journalOf({ revision, journal }: Journalled): Journal | undefined {
  return journal?.until === revision ? journal : undefined;
}

/** The journal after the write that made this revision. */
export function journalAfter(before: Journal | undefined, revision: number, ids: Id[]): Journal {
  if (!before) return { since: revision, until: revision, touched: [] };
  const written = ids.map((id): Touched => [id, id, revision]);
  const touched = [...before.touched, ...joined(written, MOST_FOR_ONE_WRITE)];
  if (touched.length > MOST_RANGES) touched.unshift(...joined(touched.splice(0, MOST_RANGES / 2), MOST_RANGES / 4));
  return { since: before.since, until: revision, touched };
}

/** At most `most` ranges that cover the given ones. */
function joined(ranges: Touched[], most: number): Touched[] {
  const sorted = ranges.toSorted(([a], [b]) => compareValues(a, b));
  const step = Math.ceil(sorted.length / most);
  const join = (a: Touched, b: Touched): Touched => [
    a[0],
    compareValues(a[1], b[1]) < 0 ? b[1] : a[1],
    Math.max(a[2], b[2]),
  ];
  const result: Touched[] = [];
  for (let i = 0; i < sorted.length; i += step) result.push(sorted.slice(i, i + step).reduce(join));
  return result;
}

/** Whether an object with an id from `from` up to, but without, `to` may have been written after a revision. */
export function wasWritten(state: Journalled, after: number, { from, to }: { from?: Id; to?: Id }): boolean {
  if (state.revision === after) return false;
  const journal = journalOf(state);
  if (!journal || after < journal.since || after > journal.until) return true;
  return journal.touched.some(
    ([first, last, revision]) =>
      revision > after && compareValues(last, from) >= 0 && (to === undefined || compareValues(first, to) < 0),
  );
}
