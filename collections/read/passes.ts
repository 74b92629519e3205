/** A pass is a task that is fed all matches of a read, a batch at a time. The event loop only fetches them. */

import type { Collection } from "../catalogue/collection.ts";
import { countRows, listRows, rowsWithCodes } from "../columns/bits.ts";
import { ColumnView } from "../columns/view.ts";
import type { Path } from "../language/paths.ts";
import { repeated } from "../language/repeats.ts";
import type { ValueObject } from "../language/values.ts";
import type { Task } from "../pool/task.ts";
import { Row } from "../stores/row.ts";
import type { Matches, Selected } from "./column-walk.ts";
import type { ReadContext } from "./context.ts";
import { packCollection } from "./tasks.ts";

/** Rows of columns, or the text of documents. */
export type Batch = Selected | string[];

export type Pass<Input, Output, Fed = Batch> = Task<[collection: string, input: Input], Output, Fed>;

export async function* batchesOf(
  { deadline }: ReadContext,
  collection: Collection,
  all: AsyncIterable<Matches>,
): AsyncGenerator<Batch> {
  for await (const matches of all)
    yield Array.isArray(matches) ? await deadline.map(matches, (row) => collection.current(row).text) : matches;
}

export function runPass<Input, Output, Fed>(
  { workers, deadline }: ReadContext,
  pass: Pass<Input, Output, Fed>,
  collection: Collection,
  input: Input,
  batches: AsyncIterator<Fed>,
  lane: "pass" | "sort" = "pass",
): Promise<Output> {
  return workers.pool.run(pass, [packCollection(collection), input], deadline, { lane, batches });
}

export interface Opened {
  documents: ValueObject[];
  /** The rows of the batch that the documents at these places stand for, ascending, each with that place. */
  members(places: Iterable<number>): [row: number, place: number][];
}

/** The documents have at least these paths, read by their types. One from columns stands for all that equal it there. */
export function openBatch(collection: Collection, batch: Batch, paths: Path[] | undefined): Opened {
  if (Array.isArray(batch)) {
    const documents = batch.map((text) => collection.typed(new Row(text).document, paths));
    return { documents, members: (places) => Array.from(places, (place) => [place, place]) };
  }
  const view = new ColumnView(collection, batch);
  const names = view.namesFor(paths as Path[]);
  const { codes, distinct, firsts, counts } = view.combinations(names, batch.matches);
  const documentOf = view.documents(names);
  const documents = firsts.map((row, place) =>
    repeated(
      documentOf((column) => column.codes[row]),
      { times: counts[codes[row]], place },
    ),
  );
  const members: Opened["members"] = (places) => {
    const placeOfCode = new Map(Array.from(places, (place) => [codes[firsts[place]], place]));
    const wanted = new Uint8Array(distinct);
    for (const code of placeOfCode.keys()) wanted[code] = 1;
    const rows = rowsWithCodes(batch.matches, codes, wanted);
    return Array.from(listRows(rows, new Int32Array(countRows(rows))), (row) => [
      row,
      placeOfCode.get(codes[row]) as number,
    ]);
  };
  return { documents, members };
}
