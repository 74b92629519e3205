/**
 * Aggregation pipelines. A scan does the leading `$match`, `$sort`, `$skip` and `$limit`. All later stages run here
 * for both stores, because MongoDB would add and group exact numbers as text.
 */

import { isWithin, type Json, type JsonObject, stringifyJson } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import { type Limits, limitExceeded } from "../common/limits.ts";
import { PARSED_SIZE } from "../common/memory.ts";
import type { Step } from "../language/aggregation.ts";
import { Groups } from "../language/groups.ts";
import type { Path } from "../language/paths.ts";
import { repeated } from "../language/repeats.ts";
import type { Batches, Stage } from "../language/stages.ts";
import { compareValues, toJson, type ValueObject } from "../language/values.ts";
import { Task } from "../pool/task.ts";
import type { Row } from "../stores/row.ts";
import type { Id } from "../stores/store.ts";
import { planColumns } from "./column-plan.ts";
import type { ReadContext } from "./context.ts";
import { completeRows } from "./on-demand.ts";
import { type Batch, batchesOf, openBatch, type Pass, runPass } from "./passes.ts";
import { leadingMatches } from "./ranking.ts";
import type { Request } from "./request.ts";
import { allMatches, MOST_RANKED, scan } from "./scan.ts";
import { headOf, inputsOf, newAccount, newRun, runStages, stagesOf } from "./stages.ts";
import { BATCH, BY_ID, rowsOfIds } from "./store-scan.ts";
import { type Subtotals, withSubtotals } from "./subtotals.ts";
import { unpack, unpackCollection } from "./tasks.ts";

/** A store may send more than was asked for. It must not count against `answer_size`, or the limit would differ by store. */
function narrowed(document: ValueObject, reads: Path[] | undefined): ValueObject {
  if (!reads || reads.some((path) => path.length === 0)) return document;
  const isRead = (name: string): boolean => name === "_id" || name === "_type" || reads.some(([root]) => root === name);
  return Object.fromEntries(Object.entries(document).filter(([name]) => isRead(name)));
}

/** The paths that the stages read, if they do not hand on whole documents. */
function readsOf(stages: Stage[]): Path[] | undefined {
  const closing = stages.findIndex((stage) => stage.dropsOtherFields);
  return closing < 0 ? undefined : stages.slice(0, closing + 1).flatMap((stage) => stage.reads);
}

/** The results travel as text, which crosses between threads faster than objects. */
const pipeline: Pass<[Step[], Limits, isNarrowed: boolean], string, Batch | Subtotals> = new Task(
  import.meta.url,
  async function runPipeline([state, [steps, limits, isNarrowed]], { batches }) {
    const collection = unpackCollection(state);
    const stages = stagesOf(collection, steps);
    const [reads, head] = [readsOf(stages), headOf(stages)];
    const [run, holdResult] = [newRun(limits, isNarrowed), newAccount(limits)];
    const grouping = head.at(-1)?.grouping;
    const groups = grouping && new Groups(grouping, run.hold);
    async function* input(): Batches {
      for await (const batch of batches) {
        if (Array.isArray(batch))
          yield openBatch(collection, batch, reads).documents.map((one) => narrowed(one, reads));
        else if ("packed" in batch) groups?.addSubtotals(unpack(batch));
        else {
          const { documents, members } = openBatch(collection, batch, inputsOf(head));
          const each = ([, place]: number[]): ValueObject => repeated({ ...documents[place] }, { times: 1, place });
          yield grouping?.takesRepeats ? documents : members(documents.keys()).map(each);
        }
      }
    }
    async function* grouped(groups: Groups): Batches {
      for await (const documents of runStages(head.slice(0, -1), input(), run)) groups.add(documents);
      yield groups.results();
    }
    const output = groups
      ? runStages(stages.slice(head.length), grouped(groups), run)
      : runStages(stages, input(), run);
    const results: Json[] = [];
    for await (const batch of output) {
      if (results.length + batch.length > limits.page_size)
        throw limitExceeded(limits, "page_size", "The number of results", "Add $limit, or use a cursor.");
      batch.forEach(holdResult);
      for (const document of batch) results.push(toJson(document));
    }
    return stringifyJson(results);
  },
);

export async function aggregate(context: ReadContext, request: Request): Promise<JsonObject[]> {
  const { collection, stages, steps = [], sort, skip, limit } = request;
  const takesAllById = sort.length === 1 && !sort[0].descending && !skip && limit === undefined;
  const head = takesAllById ? headOf(stages) : [];
  const leaders = await leadersOf(context, request, head);
  const reads = collection.outdated ? undefined : readsOf(stages);
  const batches =
    (await groupedColumns(context, request, head)) ??
    batchesOf(context, collection, leaders ?? scan(context, collection, { ...request, reads }));
  const text = await runPass(context, pipeline, collection, [steps, context.limits, leaders !== undefined], batches);
  context.memory.hold(text.length * PARSED_SIZE);
  request.isEmpty = text === "[]";
  return parseOwnJson(text) as JsonObject[];
}

/** The matches as rows of columns, if the pipeline groups them before anything else needs their documents. */
async function groupedColumns(
  context: ReadContext,
  { collection, plan, steps = [] }: Request,
  head: Stage[],
): Promise<AsyncIterator<Batch | Subtotals> | undefined> {
  const [paths, grouping] = [inputsOf(head), head.at(-1)?.grouping];
  const columns = grouping && (await planColumns(context, collection, plan, { paths }));
  if (!columns) return undefined;
  const batches = batchesOf(context, collection, allMatches(context, collection, plan, paths, columns));
  // A `$match` looks for mistakes in all that it has seen, so it must see all segments.
  const isDivisible = grouping.takesRepeats && head.every((stage) => stage.eachDocument !== "filters");
  return isDivisible && !columns.isAtHand ? withSubtotals(context, collection, steps, batches) : batches;
}

/** If the pipeline sorts and takes the first few, the columns find those, and only their documents are read. */
async function leadersOf(
  context: ReadContext,
  { collection, plan, stages, steps = [] }: Request,
  head: Stage[],
): Promise<AsyncIterable<Row[]> | undefined> {
  const [before, { sorts, scope } = {}] = [head.slice(0, -1), head.at(-1)];
  if (!sorts || sorts.wanted > MOST_RANKED || before.some((stage) => stage.eachDocument === "unwinds"))
    return undefined;
  const endsWithId =
    sorts.keys.at(-1)?.path.join() === "_id" && !scope?.computed?.some((name) => isWithin(name, "_id"));
  const sort = endsWithId ? sorts.keys : [...sorts.keys, ...BY_ID];
  const paths = [...inputsOf(before), ...sort.slice(0, -1).map(({ path }) => path)];
  const columns = await planColumns(context, collection, plan, { paths });
  if (!columns) return undefined;
  const ranking = { sort, size: sorts.wanted, through: { steps, count: before.length } };
  const matches = allMatches(context, collection, plan, paths, columns);
  const positions = await leadingMatches(context, collection, ranking, matches, columns);
  const ids = positions?.map((position) => position.at(-1) as Id).sort(compareValues);
  async function* documents(ids: Id[]): AsyncGenerator<Row[]> {
    const [size, reads] = [collection.batchSize(BATCH), readsOf(stages)];
    for (let from = 0; from < ids.length; from += size) {
      const rows = await rowsOfIds(context, collection, ids.slice(from, from + size));
      yield await completeRows(context, collection, rows, reads && collection.computedAmong(reads));
    }
  }
  return ids && documents(ids);
}
