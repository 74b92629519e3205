/**
 * Cuts a collection into segments of consecutive ids. Readers do this, so that it costs a write nothing: the journal
 * tells them which segments to cut again. A boundary is never removed.
 */
import { hash } from "node:crypto";
import { stringifyJson } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import type { Collection } from "../catalogue/collection.ts";
import { wasWritten } from "../catalogue/journal.ts";
import type { Deadline } from "../common/deadline.ts";
import { Queue } from "../common/queue.ts";
import { Class, classOf, compareValues } from "../language/values.ts";
import { encodeKey } from "../stores/keys.ts";
import { type Id, type KeyFilter, tableGone } from "../stores/store.ts";
import { ID_KEY } from "../stores/walk.ts";
import { compress, uncompress } from "./compression.ts";
import type { Shelf } from "./shelf.ts";

/** What is stored of a segment. */
interface Cut {
  /** No id in it is less. Absent in the first segment. */
  from?: Id;
  size: number;
  /** The revision at which it was cut, and its size. With `from` that determines its objects. */
  stamp: string;
  /** The key of the segment that it was split from. */
  parent?: string;
}

export interface Segment extends Cut {
  /** The name of the segment in its records. */
  key: string;
  /** The `from` of the next segment. */
  to?: Id;
  /** How many objects of the collection come before it. */
  start: number;
}

/** Consecutive segments, whose columns are merged in memory. Its key changes with each of them. */
export interface Block {
  key: string;
  start: number;
  size: number;
  segments: Segment[];
}

interface Cuts {
  revision: number;
  changed: string;
  cuts: Cut[];
}

/** The segments of a collection at one revision. The blocks leave out the empty ones. */
export interface Directory extends Cuts {
  segments: Segment[];
  blocks: Block[];
}

const SEGMENT = { objects: 2048, bytes: 32 * 1024 * 1024 };
const SEGMENTS_IN_BLOCK = 128;
const MOST_SEGMENTS = 32_768;
/** Numbers come before strings, and a range of an index holds only one of the two. */
const UNCUT: Cut[] = [
  { size: 0, stamp: "" },
  { from: "", size: 0, stamp: "" },
];
const RECORD = "(segments)";

export const segmentSize = ({ largestObject }: Collection): number =>
  Math.max(1, Math.min(SEGMENT.objects, Math.floor(SEGMENT.bytes / largestObject)));

export const canBeCut = (collection: Collection): boolean =>
  collection.count <= MOST_SEGMENTS * segmentSize(collection);

export function idsOfSegment({ from, to }: Pick<Segment, "from" | "to">): KeyFilter {
  const of: KeyFilter[] = [
    from === undefined
      ? { kind: "class", key: ID_KEY, class: Class.number }
      : { kind: "compare", key: ID_KEY, comparison: "$gte", value: from },
  ];
  if (to !== undefined && classOf(to) === classOf(from ?? 0))
    of.push({ kind: "compare", key: ID_KEY, comparison: "$lt", value: to });
  return { kind: "and", of };
}

/** How many of the first `size` numbers pass a test that holds up to some number and not after it. */
export function countPassing(size: number, passes: (i: number) => boolean): number {
  let [low, high] = [0, size];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function segmentOfId({ segments }: Directory, id: Id): Segment {
  return segments[countPassing(segments.length, (i) => compareValues(segments[i].from, id) <= 0) - 1];
}

export function segmentOfRow({ segments }: Directory, row: number): Segment {
  return segments[countPassing(segments.length, (i) => segments[i].start <= row) - 1];
}

/** Whether the segment still holds what the directory says. Ask after reading from it. */
export async function isUnchanged(
  { catalogue }: Shelf,
  { name, uid }: Collection,
  { revision }: Directory,
  segment: Pick<Segment, "from" | "to">,
): Promise<boolean> {
  const now = await catalogue.get(name);
  if (now?.uid !== uid) throw tableGone();
  return !wasWritten(now.state, revision, segment);
}

/** The directory of just this revision, if it is in memory. */
export function directoryAtHand(shelf: Shelf, { uid, state }: Collection): Directory | undefined {
  const known = shelf.get<Directory>(`${uid} directory`);
  return known?.revision === state.revision && known.changed === state.changed ? known : undefined;
}

/** The directory of this revision or a later one. It is finished even if the caller gives up, for the next one. */
export async function directoryOf(shelf: Shelf, collection: Collection, deadline: Deadline): Promise<Directory> {
  const known = directoryAtHand(shelf, collection);
  if (known) return known;
  const key = `${collection.uid} renewals`;
  const renewals = shelf.get<Queue>(key) ?? shelf.set(key, new Queue());
  return deadline.watch(renewals.run(() => renew(shelf, collection)));
}

async function renew(shelf: Shelf, { name, uid }: Collection): Promise<Directory> {
  const collection = await shelf.catalogue.get(name);
  if (collection?.uid !== uid) throw tableGone();
  const atHand = directoryAtHand(shelf, collection);
  if (atHand) return atHand;
  const { revision, changed } = collection.state;
  const [record] = await shelf.records(collection, RECORD, [""]);
  const bytes = record && uncompress(record.body);
  const stored = bytes && (parseOwnJson(Buffer.from(bytes).toString()) as unknown as Cuts);
  const [known] = [stored, shelf.get<Directory>(`${uid} directory`)]
    .flatMap((cuts) => cuts ?? [])
    .sort((a, b) => b.revision - a.revision);
  // After a store was put back to an earlier moment, a revision's number may have been used twice.
  const isPast = known && (known.revision < revision || (known.revision === revision && known.changed === changed));
  const deadline = shelf.untilClosed();
  const cuts: Cut[] = [];
  for (const segment of segmentsOf(known?.cuts ?? UNCUT)) {
    const { from, size, stamp, parent } = segment;
    if (isPast && !wasWritten(collection.state, known.revision, segment)) cuts.push({ from, size, stamp, parent });
    else for await (const piece of cutAgain(shelf, collection, segment, deadline)) cuts.push(piece);
  }
  if (stored?.revision !== revision || stored.changed !== changed) {
    const body = compress(Buffer.from(stringifyJson({ revision, changed, cuts })));
    shelf.save(collection, { name: RECORD, segment: "", stamp: "", body });
  }
  const segments = segmentsOf(cuts);
  const directory = { revision, changed, cuts, segments, blocks: blocksOf(segments) };
  return shelf.set(`${uid} directory`, directory, 400 * cuts.length);
}

/** A segment is split once it has grown by half, so that single inserts leave no splinters. */
async function* cutAgain(
  { store }: Shelf,
  collection: Collection,
  segment: Segment,
  deadline: Deadline,
): AsyncGenerator<Cut> {
  const { revision, changed } = collection.state;
  const most = segmentSize(collection);
  let { from, parent } = segment;
  const piece = (size: number): Cut => ({ from, size, stamp: `${revision} ${Date.parse(changed)} ${size}`, parent });
  let rest = await store.count(collection, idsOfSegment(segment), deadline);
  for (; rest > 1.5 * most; rest -= most) {
    const filter = idsOfSegment({ from, to: segment.to });
    const [next] = await store.ids(collection, { filter, skip: most, limit: 1 }, deadline);
    // Objects were removed meanwhile. The journal says so, and nothing will be built on this cut.
    if (next === undefined) break;
    yield piece(most);
    [from, parent] = [next, segment.size > 0 ? segment.key : undefined];
    await deadline.pause();
  }
  // A write to an earlier piece may have come in between, so the last is counted by itself.
  yield piece(
    from === segment.from ? rest : await store.count(collection, idsOfSegment({ from, to: segment.to }), deadline),
  );
}

function segmentsOf(cuts: Cut[]): Segment[] {
  let end = 0;
  return cuts.map((cut, i) => {
    end += cut.size;
    return { ...cut, key: encodeKey(cut.from ?? null), to: cuts[i + 1]?.from, start: end - cut.size };
  });
}

function blocksOf(all: Segment[]): Block[] {
  const filled = all.filter(({ size }) => size > 0);
  return Array.from({ length: Math.ceil(filled.length / SEGMENTS_IN_BLOCK) }, (_, i) => {
    const segments = filled.slice(i * SEGMENTS_IN_BLOCK, (i + 1) * SEGMENTS_IN_BLOCK);
    const key = hash("sha256", JSON.stringify(segments.map(({ key, stamp }) => [key, stamp])), "base64");
    return { key, start: segments[0].start, size: segments.reduce((sum, { size }) => sum + size, 0), segments };
  });
}
