/**
 * Aggregation pipelines. The store does the leading `$match`, `$sort`, `$skip` and `$limit`. All later stages run here
 * for both stores, because MongoDB would add and group exact numbers as text.
 */

import type { JsonObject } from "../../schema/json.ts";
import { type Json, stringifyJson } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import { collectionScope } from "../catalogue/fields/scope.ts";
import { type Limits, limitExceeded } from "../common/limits.ts";
import { PARSED_SIZE } from "../common/memory.ts";
import { Notices } from "../common/notices.ts";
import { parseAggregation, type Step } from "../language/aggregation.ts";
import type { Path } from "../language/paths.ts";
import type { Batches, Run, Stage } from "../language/stages.ts";
import { toJson, type ValueObject, weightOf } from "../language/values.ts";
import { Task } from "../pool/task.ts";
import type { ReadContext } from "./context.ts";
import type { Request } from "./request.ts";
import { scan } from "./scan.ts";
import { type Pass, runPass, typedDocuments, unpackCollection } from "./tasks.ts";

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

/** A function that counts values against `answer_size`. */
function newAccount(limits: Limits): Run["hold"] {
  let total = 0;
  return (value) => {
    total += weightOf(value, limits.answer_size);
    if (total > limits.answer_size)
      throw limitExceeded(limits, "answer_size", "What the pipeline holds", "Use $match, $project or $limit earlier.");
  };
}

/** The results travel as text, which crosses between threads faster than objects. */
const pipeline: Pass<[Step[], Limits], string> = new Task(
  import.meta.url,
  async function runPipeline([state, [steps, limits]], { batches }) {
    const collection = unpackCollection(state);
    const { stages } = parseAggregation(steps, collectionScope(collection, new Notices()));
    const [reads, hold, holdResult] = [readsOf(stages), newAccount(limits), newAccount(limits)];
    const bound = (document: ValueObject): ValueObject => {
      if (weightOf(document, limits.answer_size / 64) > limits.answer_size / 64) hold(document);
      return document;
    };
    async function* documents(): Batches {
      for await (const texts of batches)
        yield typedDocuments(collection, texts, reads).map((document) => narrowed(document, reads));
    }
    const results: Json[] = [];
    for await (const batch of stages.reduce((input, stage) => stage.run(input, { hold, bound }), documents())) {
      if (results.length + batch.length > limits.page_size)
        throw limitExceeded(limits, "page_size", "The number of results", "Add $limit, or use a cursor.");
      batch.forEach(holdResult);
      for (const document of batch) results.push(toJson(document));
    }
    return stringifyJson(results);
  },
);

export async function aggregate(context: ReadContext, request: Request): Promise<JsonObject[]> {
  const { collection, stages, steps = [] } = request;
  const matches = scan(context, collection, { ...request, reads: collection.outdated ? undefined : readsOf(stages) });
  const text = await runPass(context, pipeline, collection, [steps, context.limits], matches);
  context.memory.hold(text.length * PARSED_SIZE);
  request.isEmpty = text === "[]";
  return parseOwnJson(text) as JsonObject[];
}
