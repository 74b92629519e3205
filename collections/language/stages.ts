/** The stages of a pipeline. Each is parsed against the scope before it, and gives the scope after it. */

import { isObject, type Json, own, quote } from "../../schema/json.ts";
import { randomSource } from "../common/random.ts";
import { accumulators, KEEP_ORDER, NEED_EACH } from "./accumulators.ts";
import { type Dependency, expressionDependencies, filterDependencies, shown } from "./dependencies.ts";
import { compileExpression } from "./evaluate.ts";
import { parseExpression, pathsIn } from "./expression.ts";
import { typeAccumulated, typeGroupKey } from "./expression-typing.ts";
import { filterPaths, leaves, parseFilter } from "./filter.ts";
import { type Grouping, Groups } from "./groups.ts";
import { compileFilter } from "./match.ts";
import { member, type Path, parsePath, withValue } from "./paths.ts";
import { type ProjectionUse, parseProjection } from "./projection.ts";
import { repeated, repeatOf } from "./repeats.ts";
import { refusePositions, type Scope } from "./scope.ts";
import { comparePositions, Least, type Position, parseSort, positionOf, type SortKey } from "./sort.ts";
import { ComputedTests, reshapedScope } from "./stage-scope.ts";
import { expectInteger, expectObject, invalidQuery, unknownOperator } from "./syntax.ts";
import { typeFilter } from "./typing.ts";
import { isValueObject, type Value, type ValueObject } from "./values.ts";

export type Batches = AsyncIterable<ValueObject[]>;

export interface Run {
  /** Charges a value that the pipeline keeps against its memory limit. */
  hold(value: Value | undefined): void;
  /** Refuses a document that has grown past the memory limit by itself. */
  bound(document: ValueObject): ValueObject;
  /** Set if the input is only the documents that will lead the sort. A run on all of them has looked for mistakes. */
  isNarrowed?: boolean;
}

export interface Stage {
  scope: Scope;
  reads: Path[];
  dependencies: Dependency[];
  /** True for `$group` and a selecting `$project`, which drop every field that they do not read. */
  dropsOtherFields?: boolean;
  /** Set if it treats each document by itself, to what it does with one. */
  eachDocument?: "reshapes" | "filters" | "unwinds";
  /** For `$group`. */
  grouping?: Grouping;
  /** For `$sort`. */
  sorts?: { keys: SortKey[]; wanted: number };
  run(input: Batches, run: Run): Batches;
}

/** What the following stages will do with the documents. */
export interface Demand {
  /** How many they will take at most. */
  wanted: number;
  /** Whether they only count them. */
  isCounted: boolean;
}

type StageParser = (operand: Json, scope: Scope, demand: Demand) => Stage;

function reshape(use: ProjectionUse): StageParser {
  return (operand, scope) => {
    if (Object.keys(expectObject(operand, use)).length === 0) throw invalidQuery(`${use} needs at least one field.`);
    const { apply, selects, named, computed, reads, dependencies } = parseProjection(operand, scope, use);
    return {
      scope: reshapedScope(scope, use, computed, selects ? { only: named } : { without: named }),
      reads: selects ? [...reads, ...named] : [...reads, ...computed],
      dependencies,
      dropsOtherFields: selects,
      eachDocument: "reshapes",
      async *run(input, { bound }) {
        for await (const batch of input)
          yield batch.map((document) => repeated(bound(apply(document)), repeatOf(document)));
      },
    };
  };
}

function match(operand: Json, scope: Scope): Stage {
  const filter = typeFilter(parseFilter(operand), scope);
  const search = leaves(filter).find((leaf) => leaf.kind === "search");
  if (search) throw invalidQuery(`${search.operator} can only stand in a $match at the start of a pipeline.`);
  const matches = compileFilter(filter);
  return {
    scope,
    reads: filterPaths(filter),
    dependencies: filterDependencies(filter),
    eachDocument: "filters",
    async *run(input, { isNarrowed }) {
      const computed = new ComputedTests(filter, scope);
      for await (const batch of input) yield batch.filter((document) => matches(computed.observe(document)));
      if (!isNarrowed) computed.refuseMistakes();
    },
  };
}

function group(operand: Json, scope: Scope, { isCounted }: Demand): Stage {
  const { _id, ...fields } = expectObject(operand, "$group");
  if (_id === undefined) throw invalidQuery("$group needs an _id; use null for one group of everything.");
  const key = typeGroupKey(parseExpression(_id), scope);
  const outputs = Object.entries(fields).map(([name, spec]) => {
    const [entry, ...more] = Object.entries(isObject(spec) ? spec : {});
    if (!entry || more.length > 0 || parsePath(name).length > 1) {
      throw invalidQuery(`${quote(name)} in $group needs a plain name and one accumulator, such as {"$sum": 1}.`);
    }
    const start = own(accumulators, entry[0]);
    if (!start) throw unknownOperator(entry[0], "in $group", Object.keys(accumulators));
    if (Array.isArray(entry[1])) throw invalidQuery(`${entry[0]} in $group takes one expression, not a list.`);
    const argument = typeAccumulated(entry[0], parseExpression(entry[1] === "1" ? 1 : entry[1]), scope);
    const dependencies = expressionDependencies(argument, KEEP_ORDER.includes(entry[0]) ? "as is" : "by meaning");
    return { name, operator: entry[0], start, argument, dependencies, evaluate: compileExpression(argument) };
  });
  const takesRepeats = !outputs.some(({ operator }) => NEED_EACH.includes(operator));
  const grouping = { keyOf: compileExpression(key), outputs, takesRepeats, isCounted };
  return {
    scope: reshapedScope(scope, "$group", [["_id"], ...outputs.map(({ name }) => [name])], { only: [] }),
    reads: [key, ...outputs.map(({ argument }) => argument)].flatMap(pathsIn),
    dependencies: [
      ...expressionDependencies(key, "by meaning"),
      ...outputs.flatMap(({ dependencies }) => dependencies),
    ],
    dropsOtherFields: true,
    grouping,
    async *run(input, { hold }) {
      const groups = new Groups(grouping, hold);
      for await (const batch of input) groups.add(batch);
      yield groups.results();
    },
  };
}

function sort(operand: Json, scope: Scope, { wanted }: Demand): Stage {
  const keys = parseSort(operand, scope);
  if (keys.length === 0) throw invalidQuery("$sort needs at least one key.");
  return {
    scope,
    reads: keys.map(({ path }) => path),
    dependencies: keys.map(({ path }) => shown(path)),
    sorts: { keys, wanted },
    async *run(input, { hold }) {
      type Entry = { position: Position; document: ValueObject };
      const least = new Least<Entry>(wanted, (a, b) => comparePositions(a.position, b.position, keys));
      let seen = 0;
      const entry = (document: ValueObject): Entry => {
        if (seen++ < 2 * wanted) hold(document);
        return { position: positionOf(document, keys), document };
      };
      for await (const batch of input) least.add(batch.map(entry));
      yield least.sorted().map(({ document }) => document);
    },
  };
}

function window(skip: number, limit: number, scope: Scope): Stage {
  return {
    scope,
    reads: [],
    dependencies: [],
    async *run(input) {
      let seen = 0;
      for await (const batch of input) {
        yield batch.slice(Math.max(0, skip - seen), skip + limit - seen);
        seen += batch.length;
        if (seen >= skip + limit) return;
      }
    },
  };
}

function unwind(operand: Json, scope: Scope): Stage {
  const options = isObject(operand) ? operand : { path: operand };
  const { path: reference, includeArrayIndex, preserveNullAndEmptyArrays: preserve = false, ...unknown } = options;
  const valid = typeof reference === "string" && /^\$[^$]/.test(reference) && typeof preserve === "boolean";
  if (!valid || Object.keys(unknown).length > 0 || !["string", "undefined"].includes(typeof includeArrayIndex)) {
    throw invalidQuery('$unwind needs "$PROPERTY", or {path, includeArrayIndex, preserveNullAndEmptyArrays}.');
  }
  const path = parsePath(reference.slice(1));
  refusePositions(scope, path, "Compute the entry first, with $arrayElemAt.");
  scope.resolve(path, "value");
  const indexPath = typeof includeArrayIndex === "string" ? parsePath(includeArrayIndex) : undefined;
  const indexed = (document: ValueObject, index: number | null): ValueObject =>
    indexPath ? withValue(document, indexPath, index) : document;
  function* unwound(document: ValueObject): Generator<ValueObject> {
    const value = path.reduce<Value | undefined>(
      (inner, key) => (isValueObject(inner) ? member(inner, key) : undefined),
      document,
    );
    if (!Array.isArray(value)) {
      if (preserve || (value !== undefined && value !== null)) yield indexed(document, null);
    } else if (value.length > 0) {
      for (const [index, element] of value.entries()) yield indexed(withValue(document, path, element), index);
    } else if (preserve) yield indexed(withValue(document, path, undefined), null);
  }
  return {
    scope: reshapedScope(scope, "$unwind", indexPath ? [path, indexPath] : [path], { without: [] }),
    reads: [path],
    dependencies: [{ path, onOrder: indexPath !== undefined }],
    eachDocument: "unwinds",
    async *run(input) {
      for await (const batch of input) {
        let output: ValueObject[] = [];
        for (const document of batch) {
          for (const result of unwound(document)) {
            if (output.push(result) < 1000) continue;
            yield output;
            output = [];
          }
        }
        yield output;
      }
    },
  };
}

/** Reservoir sampling, which is uniform and needs one pass. */
function sample(operand: Json, scope: Scope): Stage {
  const { size: given, seed, ...unknown } = expectObject(operand, "$sample");
  const size = expectInteger(given, "The size of $sample", 0);
  if (Object.keys(unknown).length > 0 || !["undefined", "string", "number", "bigint"].includes(typeof seed))
    throw invalidQuery(`$sample takes a size, and a number or a string as its seed, but has ${quote(operand)}.`);
  return {
    scope,
    reads: [],
    dependencies: [],
    async *run(input, { hold }) {
      const reservoir: ValueObject[] = [];
      const draw = randomSource(seed as string | undefined);
      let seen = 0;
      for await (const batch of input) {
        for (const document of batch) {
          const place = draw(++seen);
          if (seen <= size) {
            hold(document);
            reservoir.push(reservoir[place]);
          }
          if (place < size) reservoir[place] = document;
        }
      }
      yield reservoir;
    },
  };
}

export const stageParsers: Record<string, StageParser> = {
  $match: match,
  $project: reshape("$project"),
  $addFields: reshape("$addFields"),
  $group: group,
  $sort: sort,
  $skip: (operand, scope) => window(expectInteger(operand, "$skip", 0), Number.POSITIVE_INFINITY, scope),
  $limit: (operand, scope) => window(0, expectInteger(operand, "$limit", 1), scope),
  $unwind: unwind,
  $sample: sample,
};
