/**
 * A backup is gzipped NDJSON that either store can restore: a header, then one line for each user, section,
 * pull, collection, release, object and past revision, and last the SHA-256 of all that came before.
 */

import { createHash } from "node:crypto";
import { createReadStream, createWriteStream } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { FileError } from "../../formats/format.ts";
import { decompressed } from "../../formats/input/bytes.ts";
import { decodedText } from "../../formats/input/text.ts";
import { isObject, type Json, type JsonObject, stringifyJson } from "../../schema/json.ts";
import { parseOwnJson } from "../../schema/json-text.ts";
import { isEmpty } from "../catalogue/catalogue.ts";
import { Collection } from "../catalogue/collection.ts";
import { infoDocuments } from "../catalogue/documents/info.ts";
import { parseState } from "../catalogue/state.ts";
import { isReleaseName, sectionOwner } from "../common/names.ts";
import { Problem } from "../common/problem.ts";
import { syncIndexes } from "../maintenance/upgrade/migrate.ts";
import { putMark, readMark, readMarks } from "../stores/marks.ts";
import {
  checkLayout,
  LAYOUT_VERSION,
  type PastRevision,
  type Snapshot,
  type StoredObject,
  type Transaction,
} from "../stores/store.ts";
import type { WriteContext } from "../write/context.ts";
import { type Editor, editCollection, takeOver } from "../write/editor.ts";
import { changeOf } from "../write/stamp.ts";

type Entry =
  | { kind: "user"; name: string; record: string }
  | { kind: "section"; name: string; info: JsonObject[] }
  /** How far the pulls of a collection have come. */
  | { kind: "pull"; name: string; mark: JsonObject }
  /** A collection or a release. Its objects and revisions follow it. */
  | { kind: "collection"; name: string; record: string; info: JsonObject[] }
  | { kind: "object"; object: StoredObject }
  | { kind: "revision"; revision: PastRevision };

export type BackupCounts = Record<Exclude<Entry["kind"], "pull">, number> & { release?: number };

const FORMAT = "polyvault backup";
const BATCH_LENGTH = 2 * 1024 * 1024;

const noCounts = (): BackupCounts => ({ user: 0, section: 0, collection: 0, object: 0, revision: 0 });

async function* entriesOf(context: WriteContext, snapshot: Snapshot): AsyncGenerator<Entry> {
  for (const [name, record] of await snapshot.records("user")) yield { kind: "user", name, record };
  for (const [name] of await snapshot.records("section"))
    yield { kind: "section", name, info: await snapshot.info(sectionOwner(name)) };
  for (const [name, mark] of await readMarks<JsonObject>(snapshot, "pull")) yield { kind: "pull", name, mark };
  for (const [name, record] of [...(await snapshot.records("collection")), ...(await snapshot.records("release"))]) {
    const collection = new Collection(parseState(record), context.upgrader);
    const { adopting, moving, release, uid } = collection.state;
    if (adopting) throw new Problem("migration_pending", `${name} is being adopted. Finish polyvault migrate first.`);
    if (isReleaseName(name) && !release) continue;
    yield { kind: "collection", name, record, info: await infoDocuments(snapshot, name) };
    for await (const object of snapshot.allObjects(collection)) yield { kind: "object", object };
    for await (const revision of snapshot.allHistory(collection)) yield { kind: "revision", revision };
    // In MongoDB, a snapshot does not protect against a drop or a rename.
    if (context.store.evaluatesFilters && (moving || (await context.catalogue.get(name))?.uid !== uid))
      throw new Problem("conflict", `${name} was dropped or renamed during the backup. Run the backup again.`);
  }
}

/** Returns a function to call with each entry in turn. A release counts as one thing, without its objects. */
function counter(counts: BackupCounts): (entry: Entry) => void {
  let inRelease = false;
  return (entry) => {
    if (entry.kind === "collection") inRelease = isReleaseName(entry.name);
    if (entry.kind === "collection" && inRelease) counts.release = (counts.release ?? 0) + 1;
    else if (entry.kind !== "pull" && !inRelease) counts[entry.kind]++;
  };
}

/** The file holds one moment of the store, and gets its name only when it is complete. */
export async function backup(context: WriteContext, file: string): Promise<BackupCounts> {
  const [foreign] = (await context.store.foreign()).collections.filter(({ obstacle }) => !obstacle);
  if (foreign)
    throw new Problem(
      "migration_pending",
      `${foreign.name} was written by another program and would be left out. Run polyvault migrate first.`,
    );
  const counts = noCounts();
  const count = counter(counts);
  const partial = `${file}.partial`;
  async function* text(snapshot: Snapshot): AsyncGenerator<string> {
    const hash = createHash("sha256");
    let chunk = `${JSON.stringify({ format: FORMAT, layout: LAYOUT_VERSION, created: new Date().toISOString() })}\n`;
    for await (const entry of entriesOf(context, snapshot)) {
      count(entry);
      chunk += `${stringifyJson(entry)}\n`;
      if (chunk.length < 65536) continue;
      hash.update(chunk);
      yield chunk;
      chunk = "";
    }
    yield `${chunk}${JSON.stringify({ sha256: hash.update(chunk).digest("hex") })}\n`;
  }
  try {
    await context.store.snapshot((snapshot) =>
      pipeline(text(snapshot), createGzip({ level: 3 }), createWriteStream(partial, { mode: 0o600 })),
    );
    const handle = await open(partial, "r+");
    await handle.sync().finally(() => handle.close());
    await rename(partial, file);
  } finally {
    await rm(partial, { force: true });
  }
  return counts;
}

async function* linesOf(file: string): AsyncGenerator<string> {
  let rest = "";
  try {
    for await (const chunk of decodedText(decompressed(createReadStream(file)))) {
      const lines = chunk.split("\n");
      lines[0] = rest + lines[0];
      rest = lines.pop() as string;
      yield* lines;
    }
  } catch (error) {
    throw error instanceof FileError ? damaged(file, error.message) : error;
  }
  if (rest) throw damaged(file, "it is cut short");
}

function damaged(file: string, cause: string): Problem {
  return new Problem("invalid_file", `${file} is not an intact backup: ${cause}. Nothing was restored.`);
}

/** Returns the checksum, once the whole file agrees with it. */
export async function verifyBackup(file: string): Promise<string> {
  const hash = createHash("sha256");
  let last: string | undefined;
  for await (const line of linesOf(file)) {
    if (last !== undefined) hash.update(`${last}\n`);
    else if (!line.startsWith(`{"format":"${FORMAT}"`)) throw damaged(file, "it does not start like one");
    else checkLayout(Number(/"layout":(\d+)/.exec(line)?.[1]), file);
    last = line;
  }
  const sha256 = hash.digest("hex");
  if (last !== JSON.stringify({ sha256 })) throw damaged(file, "its checksum is missing or does not match");
  return sha256;
}

/** Fills an empty store. After an interruption the store refuses to open until the same restore has been run again. */
export async function restore(context: WriteContext, file: string): Promise<BackupCounts> {
  const { store } = context;
  const sha256 = await verifyBackup(file);
  const mark = (await readMark<{ sha256: string; line: number }>(store, "restore")) ?? { sha256, line: 0 };
  if (
    mark.sha256 !== sha256 ||
    (mark.line === 0 && (!(await isEmpty(store)) || (await store.records("user")).length > 0))
  ) {
    throw new Problem(
      "conflict",
      `${store.location} is not empty, and a restore never overwrites. Name a new store with --store.`,
    );
  }
  const counts = noCounts();
  const count = counter(counts);
  const advance = (transaction: Transaction, line: number): Promise<void> =>
    putMark(transaction, "restore", { sha256, line });
  let [line, collection, length] = [0, "", 0];
  let batch: Entry[] = [];
  const flush = async (upTo: number): Promise<void> => {
    const entries = batch;
    [batch, length] = [[], 0];
    if (entries.length === 0) return;
    await editCollection(context, collection, {}, async (editor) => {
      await restoreEntries(editor, entries);
      await advance(editor.transaction, upTo);
    });
  };
  for await (const text of linesOf(file)) {
    const entry = parseOwnJson(text) as Json as Entry & JsonObject;
    line++;
    if (!isObject(entry) || entry.kind === undefined) continue;
    count(entry);
    if (entry.kind === "collection") {
      await flush(line - 1);
      collection = entry.name;
    }
    if (line <= mark.line) continue;
    if (entry.kind === "pull" || entry.kind === "user" || entry.kind === "section") {
      await store.write(async (transaction) => {
        if (entry.kind === "pull") await putMark(transaction, `pull:${entry.name}`, entry.mark);
        else await transaction.putRecord(entry.kind, entry.name, entry.kind === "user" ? entry.record : "{}");
        for (const document of entry.kind === "section" ? entry.info : [])
          await transaction.putInfo(sectionOwner(entry.name), `${document._id}`, document);
        await advance(transaction, line);
      });
      continue;
    }
    length += text.length;
    if (batch.push(entry) >= 2000 || length > BATCH_LENGTH) await flush(line);
  }
  await flush(line);
  for (const { name } of await context.catalogue.allWithReleases()) await syncIndexes(context, name);
  await store.write((transaction) => putMark(transaction, "restore"));
  return counts;
}

async function restoreEntries(editor: Editor, entries: Entry[]): Promise<void> {
  const [first] = entries;
  if (first.kind === "collection") await takeOver(editor, parseState(first.record), first.info);
  const added = entries.flatMap((entry) =>
    entry.kind === "object" ? [{ ...entry.object, change: changeOf(entry.object) }] : [],
  );
  await editor.apply({ added, copied: true });
  await editor.transaction.addHistory(
    editor.table,
    entries.flatMap((entry) => (entry.kind === "revision" ? [entry.revision] : [])),
  );
}
