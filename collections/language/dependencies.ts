/** What an answer depends on in the objects, in enough detail to tell whether an equivalent object would give the same. */
import type { Expression } from "./expression.ts";
import { type FieldFilter, type Filter, filterPaths, leaves } from "./filter.ts";
import type { Path } from "./paths.ts";
import type { Value } from "./values.ts";

export interface Dependency {
  /** The empty path is the whole document. */
  path: Path;
  /** Whether the order of a list at the path can change the answer. */
  onOrder: boolean;
  /** The only entries that it asks a list about. Undefined if it may ask about any. */
  entries?: Value[];
  /** Set if it decides which objects match. */
  filters?: true;
}

/** How a value is used: as it is, by the meaning of its type, or as entries in any order. */
export type Usage = "as is" | "by meaning" | "in any order";

const BY_MEANING = ["$eq", "$ne", "$gt", "$gte", "$lt", "$lte", "$cmp"];
/** The operators that take the entries of their last argument in any order. */
const IN_ANY_ORDER = [
  "$in",
  "$size",
  "$isArray",
  "$sum",
  "$avg",
  "$min",
  "$max",
  "$allElementsTrue",
  "$anyElementTrue",
];

/** A property whose values are listed, sorted or plotted. */
export const shown = (path: Path): Dependency => ({ path, onOrder: false, entries: [] });

export function expressionDependencies(expression: Expression, usage: Usage = "as is"): Dependency[] {
  if (expression.kind === "path") return [{ path: expression.path, onOrder: usage === "as is" }];
  if (!("args" in expression)) return [];
  const { args } = expression;
  const name = "name" in expression ? expression.name : "";
  const [first, last] = [args[0], args[args.length - 1]];
  if (name === "$size" && last.kind === "path") return [shown(last.path)];
  if (name === "$in" && first.kind === "literal" && last.kind === "path")
    return [{ ...shown(last.path), entries: [first.value] }];
  // A loop hands the order of its input on to its result, unless a limit picks the first entries.
  const isLoop = name === "$map" || (name === "$filter" && args[1].kind === "literal" && args[1].value === null);
  return args.flatMap((arg) => {
    if (isLoop && arg === first && usage === "in any order") return expressionDependencies(arg, usage);
    if (IN_ANY_ORDER.includes(name) && arg === last && (name === "$in" || args.length === 1))
      return expressionDependencies(arg, "in any order");
    return expressionDependencies(arg, BY_MEANING.includes(name) ? "by meaning" : "as is");
  });
}

function testDependency({ path, test }: FieldFilter): Dependency {
  const namesPositions = test.op === "$elemMatch" && filterPaths(test.filter).some((inner) => inner.length > 0);
  const entries = test.op === "$in" ? test.values.flat() : ["$size", "$exists"].includes(test.op) ? [] : undefined;
  return { path, onOrder: test.op === "sequence" || namesPositions, entries };
}

/** A search such as `$hasMinor` is no dependency on a path, and is left out. */
export function filterDependencies(filter: Filter): Dependency[] {
  return leaves(filter)
    .flatMap((leaf) =>
      leaf.kind === "field"
        ? [testDependency(leaf)]
        : leaf.kind === "expr"
          ? expressionDependencies(leaf.expression)
          : [],
    )
    .map((dependency) => ({ ...dependency, filters: true }));
}
