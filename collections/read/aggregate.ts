/**
 * Aggregation pipelines. The store does the leading `$match`, `$sort`, `$skip` and `$limit`. All later stages run here
 * for both stores, because MongoDB would add and group exact numbers as text.
 */

import type { JsonObject } from "../../schema/json.ts";
import { limitExceeded } from "../common/limits.ts";
import { PARSED_SIZE } from "../common/memory.ts";
import type { Path } from "../language/paths.ts";
import type { Batches, Run } from "../language/stages.ts";
import { toJson, type ValueObject, weightOf } from "../language/values.ts";
import type { ReadContext } from "./context.ts";
import type { Request } from "./request.ts";
import { scan } from "./scan.ts";

/** A store may send more than was asked for. It must not count against `answer_size`, or the limit would differ by store. */
function narrowed(document: ValueObject, reads: Path[] | undefined): ValueObject {
  if (!reads || reads.some((path) => path.length === 0)) return document;
  const isRead = (name: string): boolean => name === "_id" || name === "_type" || reads.some(([root]) => root === name);
  return Object.fromEntries(Object.entries(document).filter(([name]) => isRead(name)));
}

export async function aggregate(context: ReadContext, request: Request): Promise<JsonObject[]> {
  const { limits } = context;
  const { collection, stages } = request;
  const closing = stages.findIndex((stage) => stage.dropsOtherFields);
  const reads =
    closing < 0 || collection.outdated ? undefined : stages.slice(0, closing + 1).flatMap((stage) => stage.reads);

  /** A function that counts values against `answer_size` and against the server's budget. */
  const newAccount = (): Run["hold"] => {
    let total = 0;
    return (value) => {
      const weight = weightOf(value, limits.answer_size);
      total += weight;
      if (total > limits.answer_size)
        throw limitExceeded(
          limits,
          "answer_size",
          "What the pipeline holds",
          "Use $match, $project or $limit earlier.",
        );
      context.memory.hold(weight * PARSED_SIZE);
    };
  };
  const [hold, holdResult] = [newAccount(), newAccount()];
  const run: Run = {
    deadline: context.deadline,
    hold,
    bound(document) {
      if (weightOf(document, limits.answer_size / 64) > limits.answer_size / 64) hold(document);
      return document;
    },
  };
  async function* documents(): Batches {
    for await (const rows of scan(context, collection, { ...request, reads })) {
      yield context.deadline.map(rows, (row) =>
        narrowed(collection.typed(collection.current(row).document, reads), reads),
      );
    }
  }
  const results: JsonObject[] = [];
  for await (const batch of stages.reduce((input, stage) => stage.run(input, run), documents())) {
    if (results.length + batch.length > limits.page_size)
      throw limitExceeded(limits, "page_size", "The number of results", "Add $limit, or use a cursor.");
    await context.deadline.map(batch, (document) => {
      holdResult(document);
      results.push(toJson(document) as JsonObject);
    });
  }
  request.isEmpty = results.length === 0;
  return results;
}
