/** The two kinds of cursor: pages of a query, and a result that is known whole. */

import { BSON } from "bson";
import { requireStillReadable } from "../../collections/access/visible.ts";
import type { Context } from "../../collections/actions/context.ts";
import { Problem } from "../../collections/common/problem.ts";
import type { ListQuery } from "../../collections/read/listed.ts";
import { call } from "../../collections/service.ts";
import type { TableName } from "../../collections/stores/store.ts";
import { type JsonObject, stringifyJson } from "../../schema/json.ts";
import type { Source } from "./cursors.ts";
import { MAX_DOCUMENT_SIZE } from "./messages.ts";
import { encodeDocument } from "./values.ts";

/** A reply is one document, of which the cursor's other members and the notices need a little. */
const BATCH_BYTES = MAX_DOCUMENT_SIZE - 64 * 1024;
/** What a document takes in a batch beyond its own bytes: a type and its position. */
const ENTRY_BYTES = 10;
const DEFAULT_PAGE_SIZE = 1000;

export function tooLargeForReply(what: string): Problem {
  return new Problem("too_large", `${what} passes the 16 MB that one reply of MongoDB's protocol holds. Use REST.`);
}

function encode(document: JsonObject): Uint8Array {
  try {
    const bytes = encodeDocument(document);
    if (bytes.length + ENTRY_BYTES <= BATCH_BYTES) return bytes;
  } catch (error) {
    // The encoder stops at the end of its own buffer, which is a little larger than a reply.
    if (!(error instanceof RangeError || BSON.BSONError.isBSONError(error))) throw error;
  }
  throw tooLargeForReply("A document");
}

/** How many of the documents, from the first on, fit one reply. */
function fitting(documents: Uint8Array[]): number {
  let bytes = 0;
  const first = documents.findIndex(({ length }) => {
    bytes += length + ENTRY_BYTES;
    return bytes > BATCH_BYTES;
  });
  return first < 0 ? documents.length : first;
}

export type Query = ListQuery & { collection: string };

/** Each batch is one call of the action `page`, so the cursor holds no objects and nothing in the store. */
export class PagedSource implements Source {
  done = false;
  private readonly request: Omit<Query, "skip" | "limit">;
  private readonly requestBytes: number;
  private position: { skip?: number; after?: string };
  private remaining: number;
  /** Shrinks when a page does not fit a reply. */
  private largestPage = Number.POSITIVE_INFINITY;

  constructor({ skip, limit, ...request }: Query) {
    this.request = request;
    this.requestBytes = stringifyJson(request).length;
    this.position = { skip };
    this.remaining = limit ?? Number.POSITIVE_INFINITY;
  }

  get bytes(): number {
    return this.requestBytes + (this.position.after?.length ?? 0);
  }

  async next(context: Context, size = DEFAULT_PAGE_SIZE): Promise<Uint8Array[]> {
    const page_size = Math.max(1, Math.min(size, this.remaining, this.largestPage, context.limits.page_size));
    const page = await call(context, "page", { ...this.request, ...this.position, page_size, count: false });
    // A first batch of size 0 only asks whether the query is sound.
    if (size === 0) return [];
    const documents = await context.deadline.map(page.items, (row) => encode(row.document));
    if (fitting(documents) < documents.length) {
      // A token continues after a whole page, so the shorter page is asked for anew.
      this.largestPage = fitting(documents);
      return this.next(context, size);
    }
    this.remaining -= documents.length;
    this.position = { after: page.next ?? undefined };
    this.done = page.next === null || this.remaining === 0;
    return documents;
  }
}

/** For listings and the results of pipelines. Few of them pass one reply, and only those stay in memory. */
export class ListedSource implements Source {
  bytes = 0;

  /** `from` is the collection that the documents come from, which the caller must be able to read for each batch. */
  private constructor(
    private readonly documents: Uint8Array[],
    private readonly from?: TableName,
  ) {
    for (const { length } of documents) this.bytes += length;
  }

  static async of({ deadline }: Context, documents: JsonObject[], from?: TableName): Promise<ListedSource> {
    return new ListedSource(await deadline.map(documents, encode), from);
  }

  get done(): boolean {
    return this.documents.length === 0;
  }

  async next(context: Context, size?: number): Promise<Uint8Array[]> {
    if (this.from) await requireStillReadable(context, this.from);
    const batch = this.documents.splice(0, fitting(this.documents.slice(0, size)));
    for (const { length } of batch) this.bytes -= length;
    return batch;
  }
}
