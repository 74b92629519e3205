/** Projections, for `find` and for the stages `$project` and `$addFields`. */

import { isObject, type Json, own, quote } from "../../schema/json.ts";
import { type Dependency, expressionDependencies } from "./dependencies.ts";
import { compileExpression, type Evaluator } from "./evaluate.ts";
import { parseExpression, pathsIn } from "./expression.ts";
import { typeExpression } from "./expression-typing.ts";
import { slice } from "./functions.ts";
import { inStoredShape, type Path, parsePath } from "./paths.ts";
import { refusePositions, type Scope } from "./scope.ts";
import { expectInteger, expectObject, invalidQuery } from "./syntax.ts";
import { isValueObject, type Value, type ValueObject } from "./values.ts";

type Leaf =
  | { kind: "include" | "exclude" }
  | { kind: "compute"; evaluate: Evaluator }
  | { kind: "slice"; first: number; count?: number };
type Tree = Map<string, Leaf | Tree>;

export interface Projection {
  apply(document: ValueObject): ValueObject;
  /** True if it lists the properties to keep, and false if it lists those to drop or only adds some. */
  selects: boolean;
  /** The paths that it keeps if it `selects`, and otherwise the paths that it drops. */
  named: Path[];
  /** The paths that it sets to the value of an expression. */
  computed: Path[];
  /** The paths whose values it computes with or slices, so that they must be read by their types. */
  reads: Path[];
  /** What its expressions depend on. Keeping or dropping a property only shows the stored object. */
  dependencies: Dependency[];
}

export type ProjectionUse = "find" | "$project" | "$addFields";

export function parseProjection(json: Json, scope: Scope, use: ProjectionUse): Projection {
  const tree: Tree = new Map();
  const paths: Record<Leaf["kind"], Path[]> = { include: [], exclude: [], compute: [], slice: [] };
  const reads: Path[] = [];
  const dependencies: Dependency[] = [];
  for (const [path, value] of flatten(json, use)) {
    let leaf = use === "$addFields" ? undefined : parseSelector(value, use, path);
    if (leaf) {
      refusePositions(scope, path, 'Write {"F_VECTOR": {"$slice": [1, 1]}}, or compute a field with $arrayElemAt.');
      scope.resolve(path, leaf.kind === "exclude" ? "presence" : "selection");
      if (leaf.kind === "slice") reads.push(path);
    } else {
      const expression = typeExpression(parseExpression(value), scope);
      reads.push(...pathsIn(expression));
      dependencies.push(...expressionDependencies(expression));
      leaf = { kind: "compute", evaluate: compileExpression(expression) };
    }
    paths[leaf.kind].push(path);
    insert(tree, path, leaf);
  }
  const isId = (path: Path): boolean => path.length === 1 && path[0] === "_id";
  const excluded = paths.exclude.find((path) => !isId(path));
  const included = [...paths.include.filter((path) => !isId(path)), ...paths.compute].at(0);
  if (excluded && included) {
    throw invalidQuery(`A projection cannot both include ${included.join(".")} and exclude ${excluded.join(".")}.`);
  }
  const selects = use !== "$addFields" && (included !== undefined || (paths.include.length > 0 && !excluded));
  if (selects && !tree.has("_id")) {
    tree.set("_id", { kind: "include" });
    paths.include.push(["_id"]);
  }
  const apply = (document: ValueObject): ValueObject =>
    compute(tree, filterObject(tree, document, selects), document) as ValueObject;
  return {
    apply,
    selects,
    named: selects ? [...paths.include, ...paths.slice] : paths.exclude,
    computed: paths.compute,
    reads,
    dependencies,
  };
}

/** `{"DUAL": {"RANK": 1}}` means `{"DUAL.RANK": 1}`. */
function flatten(json: Json, use: ProjectionUse, prefix: Path = []): [Path, Json][] {
  return Object.entries(expectObject(json, use === "find" ? "A projection" : use)).flatMap(([key, value]) => {
    const path = parsePath([...prefix, key].join("."));
    const nested = isObject(value) && Object.keys(value).length > 0 && !Object.keys(value).some((k) => /^[$&]/.test(k));
    return nested ? flatten(value, use, path) : [[path, value] as [Path, Json]];
  });
}

function parseSelector(value: Json, use: ProjectionUse, path: Path): Leaf | undefined {
  if (value === false || value === 0 || value === "0") return { kind: "exclude" };
  if (value === true || typeof value === "number" || value === "1") return { kind: "include" };
  if (use === "find" && isObject(value) && "$slice" in value && [value.$slice].flat().every(Number.isInteger)) {
    const [first, count] = [value.$slice].flat();
    return {
      kind: "slice",
      first: expectInteger(first, "$slice"),
      count: count === undefined ? undefined : expectInteger(count, "The count of $slice", 1),
    };
  }
  const constant = value === null || (typeof value === "string" && !value.startsWith("$"));
  if ((use === "find" && constant) || (isObject(value) && Object.keys(value).length === 0)) {
    throw invalidQuery(`The projection of ${path.join(".")} must be 1, 0 or an expression, but is ${quote(value)}.`);
  }
  return undefined;
}

function insert(tree: Tree, path: Path, leaf: Leaf): void {
  let node: Leaf | Tree = tree;
  for (const [i, key] of path.entries()) {
    const last = i === path.length - 1;
    if (!(node instanceof Map) || (last && node.has(key))) {
      throw invalidQuery(`${path.join(".")} overlaps another path of the projection.`);
    }
    if (!node.has(key)) node.set(key, last ? leaf : new Map());
    node = node.get(key) as Leaf | Tree;
  }
}

function filterObject(tree: Tree, object: ValueObject, selects: boolean): ValueObject {
  const result: ValueObject = {};
  for (const key in object) {
    const node = tree.get(key);
    let value: Value | undefined = object[key];
    if (node instanceof Map) value = filterValue(node, inStoredShape(value), selects);
    else if (node?.kind === "slice") value = Array.isArray(value) ? slice(value, node.first, node.count) : value;
    else if (selects ? node?.kind !== "include" : node?.kind === "exclude") continue;
    if (value !== undefined) result[key] = value;
  }
  return result;
}

function filterValue(tree: Tree, value: Value, selects: boolean): Value | undefined {
  if (isValueObject(value)) return filterObject(tree, value, selects);
  if (!Array.isArray(value)) return selects ? undefined : value;
  return value.map((element) => filterValue(tree, element, selects)).filter((element) => element !== undefined);
}

function computes(node: Leaf | Tree): boolean {
  return node instanceof Map ? [...node.values()].some(computes) : node.kind === "compute";
}

/** Sets the computed fields. As in MongoDB, a path through an array sets them in each element. */
function compute(tree: Tree, value: Value | undefined, root: ValueObject): Value {
  if (Array.isArray(value)) return value.map((element) => compute(tree, element, root));
  const result = isValueObject(value) ? { ...value } : {};
  for (const [key, node] of tree) {
    if (!computes(node)) continue;
    const computed =
      node instanceof Map
        ? compute(node, own(result, key), root)
        : "evaluate" in node
          ? node.evaluate(root)
          : undefined;
    if (computed === undefined) delete result[key];
    else result[key] = computed;
  }
  return result;
}
