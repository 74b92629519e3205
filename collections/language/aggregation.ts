/** Parses an aggregation pipeline into the leading steps, which a scan can do, and the stages that follow. */
import { isObject, isWithin, type Json, own, quote } from "../../schema/json.ts";
import { KEEP_ORDER } from "./accumulators.ts";
import type { Dependency } from "./dependencies.ts";
import { type Filter, parseFilter } from "./filter.ts";
import { parsePath } from "./paths.ts";
import type { Scope } from "./scope.ts";
import { parseSort, type SortKey, totalSort } from "./sort.ts";
import { type Stage, stageParsers } from "./stages.ts";
import { expectInteger, expectList, expectObject, invalidQuery, unknownOperator } from "./syntax.ts";
import { typeFilter } from "./typing.ts";

export type Step = [name: string, operand: Json];

/** Stages that are short for others. */
const SHORTHANDS: Record<string, (operand: Json) => Step[]> = {
  $set: (operand) => [["$addFields", operand]],
  $unset: (operand) => [
    ["$project", Object.fromEntries([operand].flat().map((name) => [plainName(name, "$unset"), 0]))],
  ],
  $count: (operand) => {
    const name = plainName(operand, "$count");
    if (name === "_id") throw invalidQuery("$count cannot be called _id.");
    return [
      ["$group", { _id: null, [name]: { $sum: 1 } }],
      ["$project", { _id: 0 }],
    ];
  },
  $sortByCount: (operand) => [
    ["$group", { _id: operand, count: { $sum: 1 } }],
    ["$sort", { count: -1 }],
  ],
};

export interface Aggregation {
  filter: Filter;
  sort: SortKey[];
  skip?: number;
  limit?: number;
  stages: Stage[];
  /** The whole pipeline, from which a thread makes its stages again. */
  steps?: Step[];
  /** What the stages depend on in the stored objects, as opposed to the values that earlier stages have computed. */
  dependencies: Dependency[];
  /** The stage that drops matches by their position or by chance, other than to cut the result short. */
  dropping?: string;
  /** Whether a stage groups the objects, so that the result summarises them. */
  groups?: boolean;
}

/** The steps of a pipeline, with its shorthands written out. */
export function stepsOf(pipeline: Json): Step[] {
  return expectList(pipeline, "A pipeline").flatMap(parseStep);
}

export function parseAggregation(given: Step[], scope: Scope): Aggregation {
  const steps = [...given];
  const source = takeSource(steps, scope);
  const groups = steps.some(([name]) => name === "$group");
  return { ...source, ...parseStages(steps, scope), steps: given, dropping: droppingStage(given), groups };
}

function parseStep(stage: Json): Step[] {
  const [step, ...more] = Object.entries(expectObject(stage, "Each stage of a pipeline"));
  if (!step || more.length > 0) throw invalidQuery(`A stage has exactly one key, but this is ${quote(stage)}.`);
  const expand = own(SHORTHANDS, step[0]);
  if (expand) return expand(step[1]);
  if (own(stageParsers, step[0])) return [step];
  throw unknownOperator(step[0], "as a stage", Object.keys({ ...stageParsers, ...SHORTHANDS }));
}

/** The steps before the first one after which `_id` may be something other than an object's id. */
export function whileIdsLast(steps: Step[]): Step[] {
  const setsId = ([name, operand]: Step): boolean =>
    name !== "$match" && name !== "$sort" && isObject(operand) && ![undefined, 1, true].includes(operand._id as number);
  const end = steps.findIndex((step) => step[0] === "$group" || setsId(step));
  return end < 0 ? steps : steps.slice(0, end);
}

function plainName(name: Json, stage: string): string {
  if (typeof name !== "string") throw invalidQuery(`${stage} needs a name, but has ${quote(name)}.`);
  return parsePath(name).join(".");
}

/** Removes the leading steps that a scan can do, and returns that scan. */
function takeSource(steps: Step[], scope: Scope): Pick<Aggregation, "filter" | "sort" | "skip" | "limit"> {
  const take = (name: string): Json | undefined => (steps[0]?.[0] === name ? (steps.shift() as Step)[1] : undefined);
  const of: Filter[] = [];
  while (steps[0]?.[0] === "$match") of.push(typeFilter(parseFilter(take("$match")), scope));
  const sort = totalSort(parseSort(take("$sort"), scope));
  const [skip, limit] = [take("$skip"), take("$limit")];
  return {
    filter: { kind: "and", of },
    sort,
    skip: skip === undefined ? skip : expectInteger(skip, "$skip", 0),
    limit: limit === undefined ? limit : expectInteger(limit, "$limit", 1),
  };
}

function parseStages(steps: Step[], first: Scope): Pick<Aggregation, "stages" | "dependencies"> {
  let scope = first;
  const dependencies: Dependency[] = [];
  const stages = steps.map(([name, operand], i) => {
    const later = steps.slice(i + 1);
    const stage = stageParsers[name](operand, scope, { wanted: wantedBy(later), isCounted: onlyCounts(later[0]) });
    const isGrouped = steps.slice(0, i).some(([earlier]) => earlier === "$group");
    for (const { path, onOrder, ...rest } of isGrouped ? [] : stage.dependencies) {
      if (scope.computed?.some((computed) => isWithin(path.join("."), computed))) continue;
      dependencies.push({ ...rest, path, onOrder: onOrder || (name === "$unwind" && seesOrder(later)) });
    }
    scope = stage.scope;
    return stage;
  });
  return { stages, dependencies };
}

/** Whether the result of these steps may depend on the order of the documents that reach them. */
function seesOrder(steps: Step[]): boolean {
  const [name, operand] = steps.find(([other]) => other !== "$match") ?? [];
  const keepsOrder = (output: Json): boolean => isObject(output) && KEEP_ORDER.some((operator) => operator in output);
  return name !== "$group" || !isObject(operand) || Object.values(operand).some(keepsOrder);
}

/** The stages that give the start of their whole result from the start of their input. */
const KEEP_START = ["$limit", "$project", "$addFields"];

function droppingStage(steps: Step[]): string | undefined {
  return steps.find(([name, operand], i) => {
    if (name === "$limit") return steps.slice(i).some(([later]) => !KEEP_START.includes(later));
    return name === "$sample" || (name === "$skip" && Number(operand) > 0);
  })?.[0];
}

/** Whether the step is a `$group` that names no field and no variable, as `$count` gives. */
function onlyCounts([name, operand]: Step | [] = []): boolean {
  const mayRead = (json: Json | undefined): boolean =>
    typeof json === "object" && json !== null ? Object.values(json).some(mayRead) : `${json}`.startsWith("$");
  return name === "$group" && !mayRead(operand);
}

function wantedBy([step, ...later]: Step[]): number {
  if (step?.[0] === "$limit") return expectInteger(step[1], "$limit", 1);
  return step?.[0] === "$skip" ? expectInteger(step[1], "$skip", 0) + wantedBy(later) : Number.POSITIVE_INFINITY;
}
