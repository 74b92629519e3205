/** Finds the matches that lead a sort, without holding the others. */
import type { Collection } from "../catalogue/collection.ts";
import { idsOfRows, rowsBefore, unlessOvertaken } from "../columns/ids.ts";
import type { Limits } from "../common/limits.ts";
import type { Step } from "../language/aggregation.ts";
import { repeated, repeatOf } from "../language/repeats.ts";
import { comparePositions, Least, type Position, positionOf, type SortKey } from "../language/sort.ts";
import type { Batches } from "../language/stages.ts";
import { compareValues, type ValueObject } from "../language/values.ts";
import { Task } from "../pool/task.ts";
import type { Id } from "../stores/store.ts";
import type { ColumnPlan } from "./column-plan.ts";
import type { Matches } from "./column-walk.ts";
import type { ReadContext } from "./context.ts";
import { type Batch, batchesOf, type Opened, openBatch, type Pass, runPass } from "./passes.ts";
import { inputsOf, newRun, runStages, stagesOf } from "./stages.ts";
import { type Packed, pack, unpack, unpackCollection } from "./tasks.ts";

export interface Ranking {
  /** Ends with `_id`, which here always means the id of the stored object. */
  sort: SortKey[];
  size: number;
  after?: Position;
  /** A pipeline, whose first `count` stages make the documents that are sorted. */
  through?: { steps: Step[]; count: number };
}

/** A match from columns is known by its row in the collection, and one from a document by its id. */
interface Entry {
  position: Position;
  /** Rises with the ids. */
  order: number;
  object: { row: number } | { id: Id };
}

/** `cut` is the row at which the ids pass that of `after`. */
const ranking: Pass<[Packed<Ranking>, cut: number, Limits], Packed<Entry[]>> = new Task(
  import.meta.url,
  async function rank([state, [packed, cut, limits]], { batches }) {
    const collection = unpackCollection(state);
    const { sort, size, after, through } = unpack(packed);
    const [keys, sign] = [sort.slice(0, -1), sort.at(-1)?.descending ? -1 : 1];
    const stages = through ? stagesOf(collection, through.steps).slice(0, through.count) : [];
    const paths = [...inputsOf(stages), ...keys.map(({ path }) => path)];
    const compare = (a: Position, b: Position): number => (a === b ? 0 : comparePositions(a, b, keys));
    const least = new Least<Entry>(size, (a, b) => compare(a.position, b.position) || sign * (a.order - b.order));
    let [batch, opened, seen] = [[] as Batch, {} as Opened, 0];
    async function* input(): Batches {
      for await (batch of batches) {
        opened = openBatch(collection, batch, paths);
        yield opened.documents.map((one, place) => (repeatOf(one) ? one : repeated(one, { times: 1, place })));
      }
    }
    // These stages give one batch for each that they get.
    for await (const documents of runStages(stages, input(), newRun(limits))) {
      const found = contenders(documents, keys, size, after);
      const members = opened.members(found.keys());
      for (const [row, place] of sign > 0 ? members : members.reverse()) {
        const contender = found.get(place) as Contender;
        if (contender.taken === size) continue;
        const object = Array.isArray(batch) ? { id: opened.documents[row]._id as Id } : { row: batch.start + row };
        const side = "id" in object ? compareValues(object.id, after?.at(-1)) : object.row - cut + 0.5;
        if (contender.ties && sign * side <= 0) continue;
        contender.taken++;
        least.add([{ position: contender.position, order: seen + row, object }]);
      }
      seen += Array.isArray(batch) ? batch.length : batch.size;
    }
    return pack(least.sorted());
  },
);

interface Contender {
  position: Position;
  /** Whether it ties with `after`, so that only the ids tell which of its objects come later. */
  ties: boolean;
  /** How many of its objects have been taken. */
  taken: number;
}

/** By their place in the batch, the documents that may stand for one of the `size` least matches. */
function contenders(
  documents: ValueObject[],
  keys: SortKey[],
  size: number,
  after: Position | undefined,
): Map<number, Contender> {
  const compare = (a: Position, b: Position): number => comparePositions(a, b, keys);
  const positions = documents.map((document) => positionOf(document, keys));
  const sides = positions.map((position) => (after ? compare(position, after) : 1));
  const least = new Least(size, compare);
  for (const [i, position] of positions.entries()) if (sides[i] > 0) least.add([position]);
  const last = least.sorted()[size - 1];
  const found = new Map<number, Contender>();
  for (const [i, position] of positions.entries()) {
    if (sides[i] < 0 || (last && compare(position, last) > 0)) continue;
    found.set(repeatOf(documents[i])?.place as number, { position, ties: sides[i] === 0, taken: 0 });
  }
  return found;
}

/** The positions of the first matches, each ending with the id. Undefined if a write has overtaken the columns. */
export async function leadingMatches(
  context: ReadContext,
  collection: Collection,
  request: Ranking,
  matches: AsyncIterable<Matches>,
  columns: ColumnPlan | undefined,
): Promise<Position[] | undefined> {
  const { after, sort } = request;
  try {
    const cut = columns && after ? await rowsBefore(columns.source, after.at(-1) as Id, !sort.at(-1)?.descending) : 0;
    const batches = batchesOf(context, collection, matches);
    const entries = unpack(
      await runPass(context, ranking, collection, [pack(request), cut, context.limits], batches, "sort"),
    );
    const rows = entries.flatMap(({ object }) => ("row" in object ? object.row : []));
    const ids = columns ? (await idsOfRows(columns.source, rows)).reverse() : [];
    return entries.map(({ position, object }) => [...position, "id" in object ? object.id : ids.pop()]);
  } catch (error) {
    return unlessOvertaken(error);
  }
}
