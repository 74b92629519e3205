/** Runs the stages of a pipeline inside a task, within the limit on what they hold. */
import type { Collection } from "../catalogue/collection.ts";
import { collectionScope } from "../catalogue/fields/scope.ts";
import { type Limits, limitExceeded } from "../common/limits.ts";
import { Notices } from "../common/notices.ts";
import { parseAggregation, type Step } from "../language/aggregation.ts";
import type { Path } from "../language/paths.ts";
import type { Batches, Run, Stage } from "../language/stages.ts";
import { type ValueObject, weightOf } from "../language/values.ts";

export function stagesOf(collection: Collection, steps: Step[]): Stage[] {
  return parseAggregation(steps, collectionScope(collection, new Notices())).stages;
}

/** The paths whose values the stages use, as opposed to those that they only hand on. Earlier stages may have set some. */
export const inputsOf = (stages: Stage[]): Path[] =>
  stages.flatMap(({ dependencies }) => dependencies.map(({ path }) => path));

/** A function that counts values against `answer_size`. */
export function newAccount(limits: Limits): Run["hold"] {
  let total = 0;
  return (value) => {
    total += weightOf(value, limits.answer_size);
    if (total > limits.answer_size)
      throw limitExceeded(limits, "answer_size", "What the pipeline holds", "Use $match, $project or $limit earlier.");
  };
}

export function newRun(limits: Limits, isNarrowed = false): Run {
  const hold = newAccount(limits);
  const bound = (document: ValueObject): ValueObject => {
    if (weightOf(document, limits.answer_size / 64) > limits.answer_size / 64) hold(document);
    return document;
  };
  return { hold, bound, isNarrowed };
}

export function runStages(stages: Stage[], documents: Batches, run: Run): Batches {
  return stages.reduce((input, stage) => stage.run(input, run), documents);
}

/** The first stages, up to and with the first that looks at more than one document at a time. */
export function headOf(stages: Stage[]): Stage[] {
  return stages.slice(0, stages.findIndex((stage) => !stage.eachDocument) + 1);
}
