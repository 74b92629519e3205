/** Where values hardly repeat, evaluating them is most of a `$group`. Then each core sums up some of the segments. */
import type { Collection } from "../catalogue/collection.ts";
import { Column } from "../columns/column.ts";
import type { Limits } from "../common/limits.ts";
import type { Step } from "../language/aggregation.ts";
import { type Grouping, Groups, type Subtotal } from "../language/groups.ts";
import { holdsTypedValue } from "../language/meaning.ts";
import type { Batches } from "../language/stages.ts";
import type { Value } from "../language/values.ts";
import { inOrder } from "../pool/in-order.ts";
import { Task } from "../pool/task.ts";
import type { Selected } from "./column-walk.ts";
import type { ReadContext } from "./context.ts";
import { type Batch, openBatch } from "./passes.ts";
import { headOf, inputsOf, newRun, runStages, stagesOf } from "./stages.ts";
import { type Packed, pack, packCollection, unpackCollection } from "./tasks.ts";

export type Subtotals = Packed<Subtotal[]>;

/** With more groups than this in a segment, sending them would cost as much as it saves. */
const MOST_GROUPS = 256;

/** Gives nothing if there are too many groups, or if one holds a list that knows its type only in this thread. */
const summing = new Task(
  import.meta.url,
  async function sumUp([state, steps, selected, limits]: [string, Step[], Selected, Limits]) {
    const collection = unpackCollection(state);
    const [head, run] = [headOf(stagesOf(collection, steps)), newRun(limits)];
    const groups = new Groups(head.at(-1)?.grouping as Grouping, run.hold);
    async function* input(): Batches {
      yield openBatch(collection, selected, inputsOf(head)).documents;
    }
    for await (const documents of runStages(head.slice(0, -1), input(), run)) groups.add(documents);
    const subtotals = groups.subtotals();
    return subtotals.length > MOST_GROUPS || holdsTypedValue(subtotals as Value) ? undefined : pack(subtotals);
  },
);

/** The batches of a pipeline that starts by grouping, with subtotals in place of the segments for which that pays. */
export function withSubtotals(
  { workers, deadline, limits }: ReadContext,
  collection: Collection,
  steps: Step[],
  batches: AsyncIterable<Batch>,
): AsyncGenerator<Batch | Subtotals> {
  let pays = true;
  const isSegment = ({ columns }: Selected): boolean =>
    [...columns.values()].some((bytes) => new Column(bytes).serial === 0);
  return inOrder(batches, async (batch) => {
    if (!pays || Array.isArray(batch) || !isSegment(batch)) return batch;
    const input: [string, Step[], Selected, Limits] = [packCollection(collection), steps, batch, limits];
    const subtotals = await workers.pool.run(summing, input, deadline, { lane: "columns" });
    if (!subtotals) pays = false;
    return subtotals ?? batch;
  });
}
