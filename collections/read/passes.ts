/** A pass is a task that is fed all matches of a read, a batch at a time. The event loop only fetches them. */
import type { Collection } from "../catalogue/collection.ts";
import { type Combinations, combinationsOf } from "../columns/combinations.ts";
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

/** The documents of a batch, and for each of its matches the row and the number of the document that stands for it. */
export interface Opened extends Pick<Combinations, "rows" | "numbers"> {
  documents: ValueObject[];
}

/** The documents have at least these paths, read by their types. One from columns stands for all that equal it there. */
export function openBatch(collection: Collection, batch: Batch, paths: Path[] | undefined): Opened {
  if (Array.isArray(batch)) {
    const documents = batch.map((text) => collection.typed(new Row(text).document, paths));
    const rows = Int32Array.from(batch.keys());
    return { documents, rows, numbers: rows };
  }
  const view = new ColumnView(collection, batch);
  const names = view.namesFor(paths as Path[]);
  const columns = names.map((name) => view.column(name));
  const { rows, numbers, firsts, counts } = combinationsOf(columns, batch.matches);
  const documentOf = view.documents(names);
  const documents = firsts.map((row, place) =>
    repeated(
      documentOf(({ codes }) => codes[row]),
      { times: counts[place], place },
    ),
  );
  return { documents, rows, numbers };
}
