/** The ids, names and descriptions of a segment as one text, in which a name is found without reading any object. */

import type { Collection } from "../catalogue/collection.ts";
import type { Deadline } from "../common/deadline.ts";
import { inOrder } from "../pool/in-order.ts";
import type { Id } from "../stores/store.ts";
import type { Column } from "./column.ts";
import { idsOfRows, unlessOvertaken } from "./ids.ts";
import { type ColumnContext, ColumnSource } from "./loading.ts";
import { columnsFor } from "./names.ts";
import { canBeCut, directoryOf, type Segment } from "./segments.ts";

/** The fields beside `_id` that name an object. */
export const NAMING_FIELDS = ["name", "_info.description"];

/** About the bytes in memory for each object. */
const BYTES = 32;

/** Only the ASCII letters and digits, in lower case. */
const reduced = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, "");

export class NameIndex {
  private constructor(
    private readonly deadline: Deadline,
    private readonly source: ColumnSource,
    /** Each object has a line, which starts with a newline. Its id comes first, and a tab follows each field. */
    private readonly texts: [Segment, string][],
  ) {}

  /** Undefined if the collection has no columns just now, or if its names would not fit into memory. */
  static async of(context: ColumnContext, collection: Collection): Promise<NameIndex | undefined> {
    const { shelf, deadline } = context;
    const fields = NAMING_FIELDS.filter((name) => collection.fields.get(name)?.count);
    const names = columnsFor(
      collection,
      ["_id", ...fields].map((name) => name.split(".")),
    )?.filter((name) => name !== "_type");
    if (!names || !shelf.hasRoomFor(collection.count * BYTES) || collection.outdated || !canBeCut(collection))
      return undefined;
    const source = new ColumnSource(context, collection, await directoryOf(shelf, collection, deadline));
    const segments = source.directory.blocks.flatMap((block) => block.segments);
    const keyOf = ({ stamp, key }: Segment): string => `${collection.uid} (names) ${stamp} ${key}`;
    const texts = new Map(segments.map((segment) => [segment, shelf.get<string>(keyOf(segment))]));
    const lacking = segments.filter((segment) => !texts.get(segment));
    for await (const [segment, columns] of inOrder(
      lacking,
      async (one) => [one, await source.ofSegment(one, names)] as const,
    )) {
      if (!columns) return undefined;
      const text = await linesOf(context, [...columns.values()]);
      texts.set(segment, shelf.set(keyOf(segment), text, text.length));
    }
    return new NameIndex(deadline, source, [...texts] as [Segment, string][]);
  }

  /** The ids that differ from the text only in case and in what is no ASCII letter or digit. */
  idsLike(text: string, most: number): Promise<Id[] | undefined> {
    return this.find([`\n${reduced(text)}\t`], most);
  }

  /** The objects in whose id, name or description one of the texts stands, with the same tolerance. */
  containing(texts: string[], most: number): Promise<Id[] | undefined> {
    return this.find([...new Set(texts.map(reduced))], most);
  }

  /** Undefined if there are more than `most`, or if a write has come in between. */
  private async find(needles: string[], most: number): Promise<Id[] | undefined> {
    if (needles.includes("")) return undefined;
    const rows: number[] = [];
    for (const [{ start }, text] of this.texts) {
      if (!needles.some((needle) => text.includes(needle))) continue;
      for (const [row, line] of text.split(/(?=\n)/).entries())
        if (needles.some((needle) => line.includes(needle))) rows.push(start + row);
      if (rows.length > most) return undefined;
      if (this.deadline.due) await this.deadline.pause();
    }
    return idsOfRows(this.source, rows).catch(unlessOvertaken);
  }
}

async function linesOf({ deadline }: ColumnContext, columns: Column[]): Promise<string> {
  const fields: string[][] = [];
  // An escape in JSON stands for a control character or a quote, and its letters are not part of the name.
  for (const column of columns)
    fields.push(await deadline.map(column.values(), (json) => reduced(json.replace(/\\(u.{4}|.)/g, ""))));
  const lineOf = (row: number): string => `\n${columns.map(({ codes }, i) => `${fields[i][codes[row]]}\t`).join("")}`;
  return Array.from({ length: columns[0].size }, (_, row) => lineOf(row)).join("");
}
