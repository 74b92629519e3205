/** Parses the arguments of a read, and types them against the collection. */

import type { Codec } from "../../schema/codecs/codec.ts";
import { isPolynomial } from "../../schema/codecs/index.ts";
import { type Json, type JsonObject, jsonEqual } from "../../schema/json.ts";
import type { Collection } from "../catalogue/collection.ts";
import type { Fields } from "../catalogue/fields/fields.ts";
import { collectionScope } from "../catalogue/fields/scope.ts";
import { limitExceeded } from "../common/limits.ts";
import { type Aggregation, parseAggregation, stepsOf, whileIdsLast } from "../language/aggregation.ts";
import { EVERYTHING, parseFilter } from "../language/filter.ts";
import { fieldName, type Path, parsePath } from "../language/paths.ts";
import { type Projection, parseProjection } from "../language/projection.ts";
import type { Scope } from "../language/scope.ts";
import { parseSort, totalSort } from "../language/sort.ts";
import { checkOperators } from "../language/syntax.ts";
import { typeFilter, warnOfNumeralsAsText } from "../language/typing.ts";
import { toJson, weightOf } from "../language/values.ts";
import { Row } from "../stores/row.ts";
import { resolveAliases } from "./aliases.ts";
import type { ReadContext } from "./context.ts";
import { storedRow } from "./on-demand.ts";
import type { Plan } from "./plan.ts";

export interface ReadArguments {
  collection: string;
  query?: Json;
  projection?: Json;
  sort_by?: Json;
  /** The property whose values are summarised. */
  property?: string;
  /** The two properties of a plot. */
  axes?: string[];
  /** An aggregation pipeline, in place of the query and the sort. */
  pipeline?: Json;
}

export interface TypedRequest extends Aggregation {
  /** The collection, with the properties that the request has computed on demand. */
  collection: Collection;
  projection: Projection | undefined;
  property: Path | undefined;
  axes: Path[] | undefined;
  /** What `present` needs of an object, if not all of it. */
  reads: Path[] | undefined;
  /** A stored row as the caller asked for it: in today's form, and projected. */
  present(row: Row): Row;
}

export interface Request extends TypedRequest {
  plan: Plan;
  /** Set by the code that answers the request, if it finds nothing. */
  isEmpty?: boolean;
}

export async function parseRequest(
  context: ReadContext,
  stored: Collection,
  args: ReadArguments,
): Promise<TypedRequest> {
  checkOperators([args.query ?? null, args.projection ?? null, args.pipeline ?? null], context.limits);
  const computed: Fields = new Map();
  const scope = collectionScope(stored, context.remarks, computed);
  const selection = await parseSelection(context, stored, args, scope);
  const projection =
    args.projection === undefined || jsonEqual(args.projection, {})
      ? undefined
      : parseProjection(args.projection, scope, "find");
  const property = args.property === undefined ? undefined : parsePath(args.property);
  const axes = args.axes?.map((name) => parsePath(name));
  for (const path of axes ?? (property ? [property] : [])) {
    const target = scope.resolve(path, "value");
    if (target) warnOfNumeralsAsText(target, scope);
  }
  const collection = stored.withComputed(computed);
  const reads =
    projection?.selects && !collection.outdated
      ? [...projection.named, ...projection.reads, ...projection.computed]
      : undefined;
  return {
    collection,
    projection,
    property,
    axes,
    reads,
    present: presenter(context, collection, projection),
    ...selection,
  };
}

async function parseSelection(
  { store }: ReadContext,
  collection: Collection,
  { query, sort_by, pipeline }: ReadArguments,
  scope: Scope,
): Promise<Aggregation> {
  if (pipeline === undefined) {
    const filter =
      query === undefined ? EVERYTHING : typeFilter(parseFilter(await resolveAliases(store, collection, query)), scope);
    return { filter, sort: totalSort(parseSort(sort_by, scope)), stages: [], dependencies: [] };
  }
  const steps = stepsOf(pipeline);
  for (const step of whileIdsLast(steps))
    if (step[0] === "$match") step[1] = await resolveAliases(store, collection, step[1]);
  return parseAggregation(steps, scope);
}

/** A property that was computed on demand is shown only if the projection asks for it. */
function presenter({ limits }: ReadContext, collection: Collection, projection?: Projection): (row: Row) => Row {
  return (found) => {
    const row = collection.current(projection?.selects ? found : storedRow(found));
    if (!projection) return row;
    if (projection.computed.length + projection.reads.length === 0)
      return new Row(projection.apply(row.document) as JsonObject);
    const projected = projection.apply(collection.typed(row.document, projection.reads));
    if (weightOf(projected, limits.answer_size) > limits.answer_size)
      throw limitExceeded(limits, "answer_size", "A projected object");
    return new Row(toJson(projected) as JsonObject);
  };
}

/** What a cursor token is tied to. A property that becomes exact is ordered differently, so that counts too. */
export function cursorIdentity(
  { collection, sort }: Pick<Request, "collection" | "sort">,
  query: Json | undefined,
): Json {
  return [
    collection.name,
    query ?? {},
    sort.map(({ path, descending }) => [path, descending, orderOf(collection, path)]),
  ];
}

/** Earlier versions sorted sets, matrices and polynomials by their JSON, so their tokens must not go on there. */
function orderOf(collection: Collection, path: Path): Json {
  const isReordered = (codec: Codec): boolean =>
    codec.changesEntries !== undefined ||
    isPolynomial(codec) ||
    codec.entries.some(({ entries }) => entries.length > 0);
  return collection.typedFields.get(fieldName(path))?.codecs?.some(isReordered)
    ? "by meaning"
    : collection.hasExactNumbers(path);
}

export function collectionEtag({ uid, state, outdated }: Collection, fingerprint: string): string {
  return `${uid}-${state.revision}${outdated ? `-${fingerprint.replace(/\W/g, "")}` : ""}`;
}

/** A later collection of the same name has other objects at the same revisions, so the tag names the collection too. */
export const objectEtag = ({ uid }: Collection, revision: number): string => `${revision}-${uid}`;
