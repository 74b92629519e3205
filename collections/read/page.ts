import { PARSED_SIZE } from "../common/memory.ts";
import type { Row } from "../stores/row.ts";
import type { ReadContext } from "./context.ts";
import type { Request } from "./request.ts";
import { scan } from "./scan.ts";
import type { Scan } from "./store-scan.ts";

/** One page of a scan. It stops early, with `full` set, rather than pass the limit on the size of an answer. */
export async function readPage(
  context: ReadContext,
  request: Request,
  range: Pick<Scan, "after" | "skip"> & { limit: number },
): Promise<{ items: Row[]; last: Row | undefined; more: boolean; full: boolean }> {
  const items: Row[] = [];
  let last: Row | undefined;
  let size = 0;
  for await (const rows of scan(context, request.collection, { ...request, ...range, limit: range.limit + 1 })) {
    for (const row of rows) {
      if (items.length === range.limit) return { items, last, more: true, full: false };
      const item = request.present(row);
      size += item.text.length;
      if (size > context.limits.answer_size && items.length > 0) return { items, last, more: true, full: true };
      context.memory.hold(item.text.length * PARSED_SIZE);
      items.push(item);
      last = row;
      if (items.length % 16 === 0 && context.deadline.due) await context.deadline.pause();
    }
  }
  noteEmptiness(context, request, range, items.length);
  return { items, last, more: false, full: false };
}

/** An empty answer says that nothing matches only if it starts at the first match. If it skips all, it proves nothing. */
export function noteEmptiness(
  { remarks }: ReadContext,
  request: Request,
  { after, skip }: Pick<Scan, "after" | "skip">,
  found: number,
): void {
  request.isEmpty = found === 0 && !after && !skip;
  if (found === 0 && skip) remarks.weaken();
}
