import { completeRows } from "../../collections/read/on-demand.ts";
import { cursorIdentity, parseRequest, type ReadArguments } from "../../collections/read/request.ts";
import { rowPosition } from "../../collections/read/store-scan.ts";
import { encodeToken } from "../../collections/read/token.ts";
import { actions } from "../../collections/service.ts";
import type { Item } from "./objects.ts";
import { collectionOf, itemOf, selectedProjection, withFilter } from "./reading.ts";
import { fieldsAt, INTERFACE } from "./selection.ts";
import type { Arguments, Resolver } from "./session.ts";

export const connectionDefinitions = `
"One page of the matches."
type ObjectConnection {
  "The number of all matches, on every page." totalCount: Long
  nodes: [${INTERFACE}!]!
  edges: [ObjectEdge!]!
  pageInfo: PageInfo!
  "complete if every object that exists and meets the query is provably among the matches, else unknown." completeness: String!
  "If it is complete: among which objects, and by which theorems." proof: String
}
type ObjectEdge { "Pass it as after, to go on behind this object." cursor: String! node: ${INTERFACE}! }
type PageInfo {
  hasNextPage: Boolean!
  "Whether the page starts behind a cursor." hasPreviousPage: Boolean!
  startCursor: String
  endCursor: String
}`;

function readArguments(args: Arguments): ReadArguments {
  const { parameters } = actions.page;
  const given = (["collection", "query", "sort_by", "projection"] as const).filter(
    (key) => (args[key] ?? null) !== null,
  );
  return Object.fromEntries(
    given.map((key) => [key, parameters[key].read(args[key], key)]),
  ) as unknown as ReadArguments;
}

export const connection: Resolver = async (_source, given, { session }, info) => {
  const { page_size: first, after, skip, ...rest } = await withFilter(session, given);
  const args = readArguments(rest);
  const { collection, sort, present } = await parseRequest(
    session.context,
    await collectionOf(session, args.collection),
    args,
  );
  const selected = [...fieldsAt(info, "nodes"), ...fieldsAt(info, "edges", "node")];
  // A cursor holds the values that its object is sorted by, which the caller's own projection might change or drop.
  const sortedBy = sort.map(({ path }) => path[0]);
  const projection = args.projection ? undefined : selectedProjection(session, collection, info, selected, sortedBy);
  const context = session.part();
  const page = await session.call(
    "page",
    { ...args, projection, after, skip, page_size: first === 0 ? 1 : first },
    context,
  );

  const needed = args.projection ? collection.computed : [];
  const rows = first === 0 ? [] : await completeRows(context, collection, page.items, needed);

  const identity = cursorIdentity({ collection, sort }, args.query);
  const cursorAt = (i: number): string | null =>
    rows[i]
      ? (i === rows.length - 1 && page.next) || encodeToken(identity, rowPosition(collection, rows[i], sort))
      : null;
  const nodeAt = (i: number): Item => itemOf(collection, args.projection ? present(rows[i]) : rows[i]);
  return {
    totalCount() {
      const isSettled = context.remarks.completeness === "complete" || !context.remarks.readsCensus;
      // Otherwise the action `count` also says that the number is a lower bound.
      return (
        (isSettled ? page.count : undefined) ??
        session.call("count", { collection: args.collection, query: args.query })
      );
    },
    completeness: context.remarks.completeness,
    proof: context.remarks.proofs[0],
    nodes: () => session.context.deadline.map(rows, (_, i) => nodeAt(i)),
    edges: () => rows.map((_, i) => ({ cursor: () => cursorAt(i), node: () => nodeAt(i) })),
    pageInfo: {
      hasNextPage: page.has_next || rows.length < page.items.length,
      hasPreviousPage: Boolean(after),
      startCursor: () => cursorAt(0),
      endCursor: () => cursorAt(rows.length - 1),
    },
  };
};
