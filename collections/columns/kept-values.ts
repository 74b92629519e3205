/**
 * What has been computed for objects, in one record for each segment and property. A value is filed under a digest of
 * its object, so it is found as long as the object is the same, whatever is written around it.
 */
import { hash } from "node:crypto";
import type { Collection } from "../catalogue/collection.ts";
import { idOf } from "../stores/documents.ts";
import type { Row } from "../stores/row.ts";
import { compress, uncompress } from "./compression.ts";
import { type ColumnContext, quotaOf } from "./loading.ts";
import { withRules } from "./names.ts";
import { canBeCut, directoryOf, type Segment, segmentOfId } from "./segments.ts";

/** For objects that are scattered over more segments, reading the records would take longer than most computations. */
const MOST_SEGMENTS = 32;
/** Past these limits a record loses its oldest values, which are mostly those of objects that have changed. */
const MOST_IN_RECORD = { values: 8192, bytes: 4 * 1024 * 1024 };

type Entry = [digest: string, text: string];

const digests = new WeakMap<Row, string>();

function digestOf(row: Row): string {
  if (!digests.has(row)) digests.set(row, hash("sha256", row.text, "base64").slice(0, 16));
  return digests.get(row) as string;
}

/** The values of some objects, as the texts that a column holds. */
export class KeptValues {
  private constructor(
    private readonly context: ColumnContext,
    private readonly collection: Collection,
    readonly rows: Row[],
    private readonly bySegment: Map<Segment, number[]>,
  ) {}

  /** For rows that all lie in one segment, and so need not be parsed for their ids. */
  static inSegment(context: ColumnContext, collection: Collection, rows: Row[], segment: Segment): KeptValues {
    return new KeptValues(context, collection, rows, new Map([[segment, [...rows.keys()]]]));
  }

  static async of(context: ColumnContext, collection: Collection, rows: Row[]): Promise<KeptValues> {
    const { shelf, deadline } = context;
    const bySegment = new Map<Segment, number[]>();
    if (rows.length > 0 && shelf.isEnabled && canBeCut(collection)) {
      const directory = await directoryOf(shelf, collection, deadline);
      await deadline.map(rows, (row, i) => {
        const segment = segmentOfId(directory, idOf(row));
        if (!bySegment.has(segment)) bySegment.set(segment, []);
        bySegment.get(segment)?.push(i);
      });
    }
    return new KeptValues(context, collection, rows, bySegment.size > MOST_SEGMENTS ? new Map() : bySegment);
  }

  /** Undefined for each object whose value is not known. */
  async read(name: string): Promise<(string | undefined)[]> {
    const texts: (string | undefined)[] = this.rows.map(() => undefined);
    for (const [segment, members] of this.bySegment) {
      const entries = await this.entriesOf(name, segment);
      await this.context.deadline.map(members, (i) => {
        texts[i] = entries.get(digestOf(this.rows[i]));
      });
    }
    return texts;
  }

  /** Keeps the values that are not undefined. */
  async add(name: string, texts: (string | undefined)[]): Promise<void> {
    const { context, collection } = this;
    for (const [segment, members] of this.bySegment) {
      const added = members.flatMap((i): Entry[] =>
        texts[i] === undefined ? [] : [[digestOf(this.rows[i]), texts[i]]],
      );
      if (added.length === 0) continue;
      const entries = new Map([...(await this.entriesOf(name, segment)), ...added]);
      const body = compress(Buffer.from(JSON.stringify(newest([...entries]))));
      context.shelf.save(collection, {
        name: recordName(name),
        segment: segment.key,
        stamp: "",
        body,
        quota: quotaOf(context),
      });
      context.remarks.noteKept();
    }
  }

  /** A segment that was split off starts with the values of its parent. */
  private async entriesOf(name: string, { key, parent }: Segment): Promise<Map<string, string>> {
    const { shelf, deadline } = this.context;
    if (deadline.due) await deadline.pause();
    for (const segment of parent === undefined ? [key] : [key, parent]) {
      const [record] = await shelf.records(this.collection, recordName(name), [segment]);
      const bytes = record && uncompress(record.body);
      if (bytes) return new Map(JSON.parse(Buffer.from(bytes).toString()));
    }
    return new Map();
  }
}

const recordName = (name: string): string => `(values)${withRules(name)}`;

function newest(entries: Entry[]): Entry[] {
  let bytes = 0;
  const tooOld = entries.findLastIndex(([, text]) => {
    bytes += text.length;
    return bytes > MOST_IN_RECORD.bytes;
  });
  return entries.slice(tooOld + 1).slice(-MOST_IN_RECORD.values);
}
