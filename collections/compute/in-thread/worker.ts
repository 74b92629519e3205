/** The work that a worker thread does: all of the mathematics. */

import type { ObjectType } from "../../../schema/declarations.ts";
import { InvalidObject } from "../../../schema/errors.ts";
import { type Json, type JsonObject, stringifyJson } from "../../../schema/json.ts";
import { parseOwnJson } from "../../../schema/json-text.ts";
import { outcomeOf } from "../../../schema/labels.ts";
import { findObjectType } from "../../../schema/object-types.ts";
import { type Fault, faultOf } from "../../common/fault.ts";
import { Task } from "../../pool/task.ts";
import { type Examination, examinationSteps, type Findings } from "./examine.ts";
import { runSteps, type StepOptions } from "./steps.ts";

/** A question about one object whose type is known. */
export type Question = { document: JsonObject } & (
  | { kind: "operation"; name: string; args: JsonObject }
  | { kind: "search"; operator: string; argument: Json }
  /** The map onto `target`, or null if the two are not equivalent after all. */
  | { kind: "map"; equivalence: string; target: JsonObject }
  | { kind: "related"; name: string }
);

export type Answer = { value: Json } | { fault: Fault } | { stopped: string };

export type Work = { examinations: Examination[] } | { questions: Question[] };

/** The work and its results travel as JSON text, which crosses between threads several times faster than objects. */
export const mathematics = new Task(import.meta.url, function performText([work, options]: [string, StepOptions]) {
  return stringifyJson(perform(parseOwnJson(work) as unknown as Work, options));
});

export function perform(work: Work, options: StepOptions): Findings[] | Answer[] {
  return "examinations" in work ? examine(work.examinations, options) : answerAll(work.questions, options);
}

function examine(examinations: Examination[], options: StepOptions): Findings[] {
  const examined = examinations.map(examinationSteps);
  runSteps(
    examined.flatMap(({ steps }) => steps),
    options,
  );
  return examined.map(({ result }) => result());
}

function answerAll(questions: Question[], options: StepOptions): Answer[] {
  const answers: Answer[] = [];
  const tests = new Map<unknown, (subject: unknown) => boolean>();
  const owner = { timeouts: 0 };
  const steps = questions.map((question, i) => ({
    owner,
    run(): void {
      try {
        answers[i] = { value: answer(question, tests) };
      } catch (error) {
        if (!(error instanceof InvalidObject)) throw error;
        answers[i] = { fault: faultOf(error) };
      }
    },
    stopped(cause: string): void {
      tests.clear();
      answers[i] = { stopped: cause };
    },
  }));
  runSteps(steps, options);
  return answers;
}

function named<T>(declarations: readonly T[] | undefined, test: (declaration: T) => boolean): T {
  return declarations?.find(test) as T;
}

/** `tests` keeps a prepared search for the other objects of the task, which share its argument. */
function answer(question: Question, tests: Map<unknown, (subject: unknown) => boolean>): Json {
  const type = findObjectType(question.document._type) as ObjectType;
  const subject = type.build(question.document);
  switch (question.kind) {
    case "operation": {
      const operation = named(type.operations, ({ name }) => name === question.name);
      return outcomeOf(operation.run(subject, question.args), question.document, question.args);
    }
    case "related":
      return named(type.related, ({ name }) => name === question.name)
        .objects(subject)
        .map(({ document, ...place }) => ({ ...place, ...outcomeOf(document, question.document) }));
    case "search": {
      const search = named(type.searches, ({ operator }) => operator === question.operator);
      const test = tests.get(search) ?? search.prepare(question.argument);
      tests.set(search, test);
      return test(subject);
    }
    case "map": {
      const equivalence = named(type.equivalences, ({ name }) => name === question.equivalence);
      const target = (findObjectType(question.target._type) ?? type).build(question.target);
      return equivalence.form(subject) === equivalence.form(target) ? equivalence.map(subject, target) : null;
    }
  }
}
