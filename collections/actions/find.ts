/** The actions that return objects. */

import { z } from "zod";
import { Export, HistoryEntry } from "../../contract/objects.ts";
import { boolean, count, objectId, polymakeObject, string } from "../../contract/values.ts";
import { writableFormats } from "../../formats/index.ts";
import type { JsonObject } from "../../schema/json.ts";
import { readableCollection } from "../access/visible.ts";
import { upgradedOrSame } from "../catalogue/collection.ts";
import { setEtag } from "../common/context.ts";
import { defaultLimits, limitExceeded } from "../common/limits.ts";
import { Problem } from "../common/problem.ts";
import { randomSource } from "../common/random.ts";
import { readingsOfId, readRevision, requireCurrent, standingOf } from "../read/history.ts";
import { completeRows } from "../read/on-demand.ts";
import { readPage } from "../read/page.ts";
import { read } from "../read/pipeline.ts";
import { cursorIdentity, objectEtag, type Request } from "../read/request.ts";
import { rowPosition } from "../read/store-scan.ts";
import { countMatches } from "../read/summaries.ts";
import { decodeToken, encodeToken } from "../read/token.ts";
import { idOf, revisionOf } from "../stores/documents.ts";
import { Row } from "../stores/row.ts";
import type { Id } from "../stores/store.ts";
import { exportStream } from "../transfer/export.ts";
import { changeOf } from "../write/stamp.ts";
import { action, common } from "./action.ts";
import type { Context } from "./context.ts";
import { choice, flag, id, integer, text } from "./parameters.ts";

const { collection, query, projection, sort_by, skip } = common;
const [DEFAULT_LIMIT, DEFAULT_PAGE_SIZE] = [10, 100];
const limit = integer(`The most results to return: ${DEFAULT_LIMIT} unless given, and 0 for all.`);

/** An action returns a stored object as a row, whose text can be sent unparsed. Its caller sees the document. */
const storedObject = polymakeObject as unknown as z.ZodType<JsonObject, Row>;

const Page = z
  .object({
    items: storedObject.array(),
    has_next: boolean,
    next: string.nullable().describe("The token for the next page, or null after the last."),
    count: count.optional().describe("The number of all matches. Only the first page has it."),
  })
  .meta({ id: "Page", graphql: "ObjectConnection", description: "One page of the matches." });

function checkPageSize({ limits }: Context, size: number): void {
  if (size > limits.page_size)
    throw limitExceeded(limits, "page_size", `A page of ${size}`, "Use a cursor or an export.");
}

async function findRows(context: Context, request: Request, args: { skip?: number; limit?: number }): Promise<Row[]> {
  const { limits } = context;
  const size = args.limit === 0 ? limits.page_size : (args.limit ?? DEFAULT_LIMIT);
  checkPageSize(context, size);
  const { items, more, full } = await readPage(context, request, { skip: args.skip, limit: size });
  if (full || (more && args.limit === 0))
    throw limitExceeded(limits, full ? "answer_size" : "page_size", "The answer", "Use a cursor or an export.");
  if (more && args.limit === undefined)
    context.remarks.add("more_results", `More than ${DEFAULT_LIMIT} objects match. Give a limit, or use a cursor.`);
  return items;
}

async function matchAt(context: Context, request: Request, position: number | undefined): Promise<Row> {
  const [row] = (await readPage(context, request, { skip: position, limit: 1 })).items;
  if (!row)
    throw new Problem(
      "no_match",
      `No object in ${request.collection.name} matches the query${position ? ` after the first ${position}` : ""}.`,
    );
  return row;
}

async function presentOne(context: Context, request: Request, row: Row): Promise<Row> {
  return request.present((await completeRows(context, request.collection, [row]))[0]);
}

/** The stored row of an id. If there is none, the error says whether the object was removed. */
export async function rowById(
  { store, deadline }: Context,
  { collection }: Pick<Request, "collection">,
  given: Id,
): Promise<Row> {
  for (const reading of readingsOfId(given)) {
    const row = await store.get(collection, reading, deadline);
    if (row) return row;
  }
  return new Row(requireCurrent(await standingOf(store, collection, given)).document);
}

export const findActions = {
  find: action({
    help: "The objects that match a query.",
    parameters: { collection, query, projection, sort_by, skip, limit },
    result: storedObject.array(),
    mostObjects: (limit = DEFAULT_LIMIT) => limit || defaultLimits.page_size,
    run: (context, args) => read(context, args, (request) => findRows(context, request, args)),
  }),

  findOne: action({
    help: "The first object that matches a query.",
    parameters: {
      collection,
      query,
      projection,
      sort_by,
      skip,
      limit: integer("Accepted as in polyDB, and without effect."),
    },
    result: storedObject,
    run: (context, args) => read(context, args, (request) => matchAt(context, request, args.skip)),
  }),

  ids: action({
    help: "The ids of the objects that match a query.",
    parameters: { collection, query, sort_by, skip, limit },
    result: objectId.array(),
    run: (context, args) =>
      read(context, { ...args, projection: { _id: 1 } }, async (request) =>
        (await findRows(context, request, args)).map(idOf),
      ),
  }),

  get: action({
    help: "One object by its id, or one of its earlier revisions. The ETag starts with the revision.",
    parameters: {
      collection,
      id: common.id,
      projection,
      revision: integer("The revision to read, if not the current one.", 1),
      original: flag("Give an earlier revision as it was stored, without upgrading it."),
    },
    result: storedObject,
    run: (context, args) =>
      read(
        context,
        args,
        async (request) => {
          const { store, upgrader } = context;
          if (args.revision !== undefined) {
            const document = await readRevision(
              store,
              request.collection,
              await standingOf(store, request.collection, args.id),
              args.revision,
            );
            return args.original
              ? new Row(document)
              : presentOne(
                  context,
                  request,
                  new Row(request.collection.state.release ? document : upgradedOrSame(upgrader, document)),
                );
          }
          const row = await rowById(context, request, args.id);
          const etag = objectEtag(request.collection, row.revision ?? revisionOf(row.document));
          if (request.collection.outdated) context.remarks.etag = etag;
          else setEtag(context, etag);
          return presentOne(context, request, row);
        },
        { cacheable: false },
      ),
  }),

  sample: action({
    help: "One random object among those that match a query.",
    parameters: {
      collection,
      query,
      projection,
      seed: id("A number or a text. The same seed on the same revision gives the same object."),
    },
    result: storedObject,
    run: (context, args) =>
      read(
        context,
        args,
        async (request) => {
          const count = await countMatches(context, request);
          return matchAt(context, request, count === 0 ? 0 : randomSource(args.seed)(count));
        },
        { cacheable: false },
      ),
  }),

  page: action({
    help: "One page of the matches, and a token for the next. A token never expires.",
    parameters: {
      collection,
      query,
      projection,
      sort_by,
      page_size: integer("The most objects on the page: 100 unless given.", 1),
      skip: integer("How many matches to pass over before the first page."),
      count: flag("Whether the first page has the number of all matches: true unless given."),
      after: text("The token `next` of the page before. The query and the order must be the same.", 1_000_000),
    },
    result: Page,
    mostObjects: (size = DEFAULT_PAGE_SIZE) => size || 1,
    run: (context, { page_size = DEFAULT_PAGE_SIZE, after: token, skip, count = true, ...args }) =>
      read(context, args, async (request) => {
        const { collection, sort } = request;
        checkPageSize(context, page_size);
        const identity = cursorIdentity(request, args.query);
        const after = token ? decodeToken(identity, token, sort.length) : undefined;
        const { items, last, more } = await readPage(context, request, {
          after,
          skip: after ? 0 : skip,
          limit: page_size,
        });
        const next = more ? encodeToken(identity, rowPosition(collection, last as Row, sort)) : null;
        if (after || !count) return { items, has_next: more, next };
        return {
          items,
          has_next: more,
          next,
          count: more || skip ? await countMatches(context, request) : items.length,
        };
      }),
  }),

  export: action({
    help: "All matches as one stream. If it breaks off, ask again with the last id received as `after`.",
    parameters: {
      collection,
      query,
      projection,
      sort_by,
      format: choice("NDJSON unless given. `polymake` is a file that polymake's load_data reads.", writableFormats),
      after: id("Start after the object with this id."),
      skip,
      limit: integer("The most objects to send: all unless given."),
    },
    result: Export.meta({
      graphql: "Export",
      mediaTypes: [
        "application/x-ndjson",
        "text/csv",
        "application/json",
        "text/plain",
        "application/vnd.apache.parquet",
      ],
    }),
    run: (context, args) =>
      read(context, args, async (request) => {
        const { collection, sort } = request;
        const last = args.after === undefined ? undefined : await standingOf(context.store, collection, args.after);
        const document =
          last && (last.current?.document ?? (await readRevision(context.store, collection, last, last.revision - 1)));
        const [row] = document ? await completeRows(context, collection, [new Row(document)]) : [];
        const after = row && rowPosition(collection, row, sort);
        return exportStream(
          context,
          request,
          { after, skip: args.skip, limit: args.limit || undefined },
          args.format ?? "ndjson",
        );
      }),
  }),

  history: action({
    help: "The revisions of an object, oldest first, each with who made it, when and why.",
    parameters: { collection, id: common.id },
    result: HistoryEntry.array(),
    async run(context, args) {
      const { store } = context;
      const table = await readableCollection(context, args.collection);
      const { id, revision, current } = await standingOf(store, table, args.id);
      const past = (await store.history(table, [id])).filter((entry) => entry.revision < revision + (current ? 0 : 1));
      return [...past, ...(current ? [{ revision, change: changeOf(current) }] : [])].map(({ revision, change }) => ({
        revision,
        ...change,
      }));
    },
  }),
};
