/** Tests rows against the conditions that the store could not answer from search keys. */

import type { Collection } from "../catalogue/collection.ts";
import { conjuncts, type Filter, filterPaths } from "../language/filter.ts";
import { compileFilter } from "../language/match.ts";
import { CORES } from "../pool/pool.ts";
import { Task } from "../pool/task.ts";
import { Row } from "../stores/row.ts";
import type { ReadContext } from "./context.ts";
import { completeRows, keptFor, verdictsOf } from "./on-demand.ts";
import { needsMathematics, searchesIn } from "./plan.ts";
import { type Packed, pack, packCollection, unpack, unpackCollection } from "./tasks.ts";

/** The first `most` rows that pass all tests. The mathematics runs last, for the rows that passed the other tests. */
export async function sieve(
  context: ReadContext,
  collection: Collection,
  rows: Row[],
  tests: Filter[],
  most: number,
): Promise<Row[]> {
  const costly = tests.filter((test) => needsMathematics(test, collection));
  const cheap = tests.filter((test) => !costly.includes(test));
  let passed = await passing(
    context,
    collection,
    rows,
    { kind: "and", of: cheap },
    costly.length > 0 ? rows.length : most,
  );
  for (const test of costly) {
    const candidates = await completeRows(context, collection, passed, collection.computedAmong(filterPaths(test)));
    const verdicts: boolean[][] = [];
    for (const search of searchesIn(test))
      verdicts.push(await verdictsOf(context, await keptFor(context, collection, candidates), search));
    passed = await passing(context, collection, candidates, test, candidates.length, verdicts);
  }
  return passed.slice(0, most);
}

interface Sifting {
  state: string;
  filter: Packed<Filter>;
  texts: string[];
  most: number;
  /** For each search in the filter, in their order, its result on each object. */
  verdicts: boolean[][];
}

/** The positions of the first `most` objects that meet the filter. */
const sifting = new Task(import.meta.url, function sift({ state, texts, most, verdicts, ...given }: Sifting) {
  const [collection, filter] = [unpackCollection(state), unpack(given.filter)];
  const [paths, searches] = [filterPaths(filter), searchesIn(filter)];
  const passed: number[] = [];
  let i = 0;
  const matches = compileFilter(filter, (search) => verdicts[searches.indexOf(search)][i]);
  for (; i < texts.length && passed.length < most; i++)
    if (matches(collection.typed(new Row(texts[i]).document, paths))) passed.push(i);
  return passed;
});

/** Fewer objects are not worth a thread of their own. */
const LEAST_SHARE = 100;

async function passing(
  { workers, deadline }: ReadContext,
  collection: Collection,
  rows: Row[],
  filter: Filter,
  most: number,
  verdicts: boolean[][] = [],
): Promise<Row[]> {
  if (conjuncts(filter).length === 0) return rows;
  const texts = await deadline.map(rows, ({ text }) => text);
  const size = Math.max(LEAST_SHARE, Math.ceil(rows.length / CORES));
  const shares = Array.from({ length: Math.ceil(rows.length / size) }, (_, k) => {
    const share = <T>(all: T[]): T[] => all.slice(k * size, (k + 1) * size);
    const input = {
      state: packCollection(collection),
      filter: pack(filter),
      texts: share(texts),
      most,
      verdicts: verdicts.map(share),
    };
    return workers.pool
      .run(sifting, input, deadline, { lane: "batch" })
      .then((passed) => passed.map((i) => rows[k * size + i]));
  });
  await Promise.allSettled(shares);
  // An error in a later share counts only if its objects are needed.
  const passed: Row[] = [];
  for (const share of shares) if (passed.length < most) passed.push(...(await share));
  return passed;
}
