import { type JsonObject, quote, stringifyJson } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import { findObjectType } from "../../schema/object-types.ts";
import type { Deadline } from "../common/deadline.ts";
import type { Limits } from "../common/limits.ts";
import { Problem } from "../common/problem.ts";
import type { SearchFilter } from "../language/filter.ts";
import { CORES, OutOfMemory, type Pool } from "../pool/pool.ts";
import type { Row } from "../stores/row.ts";
import { type Examination, examinationSteps, type Findings } from "./in-thread/examine.ts";
import { type Answer, mathematics, perform, type Question, type Work } from "./in-thread/worker.ts";

/** The longest text of a task that counts as small. */
const SMALL_TASK = 4096;
const CHUNK = 100;
/** Tiny objects go in larger tasks, because a second thread costs more to warm up than it saves on a few of them. */
const TINY_CHUNK = 1000;
const TINY_CHUNK_WITH_PROPERTIES = 250;

const chunkFor = (items: unknown[]): number => Math.min(CHUNK, Math.ceil(items.length / CORES));

/** Has the pool do the mathematics, so that it never blocks a request and can be stopped. */
export class Workers {
  constructor(
    readonly pool: Pool,
    private readonly limits: Limits,
  ) {}

  async examine(examinations: Examination[], deadline: Deadline): Promise<Findings[]> {
    const known = examinations.filter(({ document }) => findObjectType(document._type));
    const findings = await this.inChunks<Examination, Findings>(
      known.map(withOnlyNeededData),
      (chunk) => ({ examinations: chunk }),
      deadline,
    );
    let next = 0;
    return examinations.map((examination) =>
      examination === known[next] ? findings[next++] : examinationSteps(examination).result(),
    );
  }

  ask(questions: Question[], deadline: Deadline): Promise<Answer[]> {
    return this.inChunks(questions, (chunk) => ({ questions: chunk }), deadline);
  }

  /**
   * Computes properties of stored objects, which the event loop does not parse. The `completed` of each result has only
   * the object's id and type, and the computed values.
   */
  computeOn(objects: { row: Row; compute: string[] }[], deadline: Deadline): Promise<Findings[]> {
    const textOf = ({ row, compute }: (typeof objects)[0]): string =>
      `{"document":${row.text},"compute":${JSON.stringify(compute)},"valuesOnly":true}`;
    return this.runAll(objects, chunkFor(objects), (chunk) => `{"examinations":[${chunk.map(textOf)}]}`, deadline);
  }

  /** An object that cannot be tested fails the whole query, since leaving it out would be a wrong answer. */
  async search(rows: Row[], { operator, argument }: SearchFilter, deadline: Deadline): Promise<boolean[]> {
    const question = stringifyJson({ kind: "search", operator, argument }).slice(1);
    const work = (chunk: Row[]): string =>
      `{"questions":[${chunk.map(({ text }) => `{"document":${text},${question}`)}]}`;
    return (await this.runAll<Row, Answer>(rows, chunkFor(rows), work, deadline)).map((answer, i) => {
      if ("value" in answer) return answer.value === true;
      const failure = `${operator} has no answer for ${quote(rows[i].document._id)}`;
      throw "fault" in answer
        ? new Problem("evaluation_failed", `${failure}: ${answer.fault.cause}.`)
        : stoppedProblem(failure, answer.stopped);
    });
  }

  private async inChunks<T, R>(items: T[], task: (chunk: T[]) => Work, deadline: Deadline): Promise<R[]> {
    const whole = task(items);
    if (items.length === 1 && isTiny(whole)) {
      const unwatched = { time: Number.POSITIVE_INFINITY, memory: 0, progress: new Int32Array(1), skip: [] };
      return perform(whole, unwatched) as R[];
    }
    return this.runAll(items, tinyChunk(whole) ?? chunkFor(items), (chunk) => stringifyJson(task(chunk)), deadline);
  }

  /** Splits the work into tasks, of which as many run at once as there are cores. Between two tasks, others get a turn. */
  private async runAll<T, R>(items: T[], size: number, work: (chunk: T[]) => string, deadline: Deadline): Promise<R[]> {
    const results: R[][] = [];
    let next = 0;
    const lane = async (): Promise<void> => {
      try {
        for (let i = next++; i * size < items.length; i = next++) {
          results[i] = (await this.run(work(items.slice(i * size, (i + 1) * size)), deadline)) as R[];
        }
      } finally {
        next = items.length;
      }
    };
    await Promise.all(Array.from({ length: Math.min(CORES, items.length) }, lane));
    return results.flat();
  }

  /** A thread that runs out of memory dies. The task then starts again, without the step that killed it. */
  private async run(work: string, deadline: Deadline): Promise<unknown[]> {
    const { compute_time: time, compute_memory: memory } = this.limits;

    const placement = { lane: work.length <= SMALL_TASK ? "small" : "large", heap: memory } as const;
    for (const skip: number[] = []; ; ) {
      const progress = new Int32Array(new SharedArrayBuffer(4)).fill(-1);
      try {
        return parseOwnJson(
          await this.pool.run(mathematics, [work, { time, memory, progress, skip }], deadline, placement),
        ) as unknown[];
      } catch (error) {
        if (!(error instanceof OutOfMemory) || progress[0] < 0 || skip.includes(progress[0])) throw error;
        skip.push(progress[0]);
      }
    }
  }
}

/** Only the properties that an object is built from. Canonical forms, bounds and maps need no others. */
export function definingData(document: JsonObject): JsonObject {
  const inputs = findObjectType(document._type)?.builtFrom;
  if (!inputs) return document;
  const light: JsonObject = { _type: document._type };
  for (const name of inputs) if (document[name] !== undefined) light[name] = document[name];
  return light;
}

function withOnlyNeededData(examination: Examination): Examination {
  const { document, compute, verify } = examination;
  return verify || compute.length > 0 ? examination : { ...examination, document: definingData(document) };
}

const isTinyObject = (document: JsonObject): boolean => findObjectType(document._type)?.isTiny?.(document) ?? false;

/** The number of objects for one task, if they are all tiny. */
function tinyChunk(work: Work): number | undefined {
  if (isTiny(work)) return TINY_CHUNK;
  const onlyTiny = "examinations" in work && work.examinations.every(({ document }) => isTinyObject(document));
  return onlyTiny ? TINY_CHUNK_WITH_PROPERTIES : undefined;
}

/** True if the work computes no property and every object's type calls it tiny. Such work needs no thread. */
function isTiny(work: Work): boolean {
  return "examinations" in work
    ? work.examinations.every(({ document, compute }) => compute.length === 0 && isTinyObject(document))
    : work.questions.every(
        (question) => question.kind === "map" && isTinyObject(question.document) && isTinyObject(question.target),
      );
}

export function stoppedProblem(what: string, cause: string): Problem {
  return new Problem(cause.includes("compute_time") ? "time_limit" : "limit_exceeded", `${what}: ${cause}.`);
}
