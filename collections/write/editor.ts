/** The one way to change a collection: objects, their history and the collection's state, in one transaction. */

import { randomBytes } from "node:crypto";
import type { Upgrader } from "../../migrations/index.ts";
import { isObject, type Json, type JsonObject, jsonEqual } from "../../schema/json.ts";
import { currentCaller } from "../access/accounts.ts";
import { requireWrite } from "../access/rights.ts";
import { refuseForeign } from "../catalogue/catalogue.ts";
import { declarationIn } from "../catalogue/census/census.ts";
import { gapsAfter } from "../catalogue/census/gaps.ts";
import { applyDeclaredTypes, type Changes, countChanges } from "../catalogue/changes.ts";
import { Collection } from "../catalogue/collection.ts";
import {
  blankDocumentation,
  blankInfoDocument,
  entryId,
  INFO_DOCUMENT_ID,
  putInfoDocument,
  readInfo,
  type TypeInformation,
} from "../catalogue/documents/info.ts";
import { declaredBy, escapeDollars, unescapeDollars } from "../catalogue/documents/json-schema.ts";
import { columnsOf } from "../catalogue/fields/columns.ts";
import { forgetObjects } from "../catalogue/fields/fields.ts";
import { journalAfter, journalOf } from "../catalogue/journal.ts";
import { clearLeftovers, hasLeftover } from "../catalogue/leftovers.ts";
import { type CollectionState, FORMS_VERSION, putState, readState } from "../catalogue/state.ts";
import {
  collectionOwner,
  infoId,
  isReleaseName,
  sectionOwner,
  sectionsAbove,
  splitName,
  splitRelease,
} from "../common/names.ts";
import { Problem } from "../common/problem.ts";
import { idOf, revisionOf } from "../stores/documents.ts";
import type { Id, PastRevision, Reader, Store, StoredObject, Table, Transaction } from "../stores/store.ts";
import { type TableName, tableGone } from "../stores/store.ts";
import type { WriteContext } from "./context.ts";
import { noteCreation } from "./creation-notice.ts";
import { publish, publishingIsDue } from "./publish.ts";
import { changeOf } from "./stamp.ts";

/** A collection as the next write finds it. An `Editor` stores the changes, and a dry run only counts them. */
export interface Draft {
  reader: Reader;
  table: Table;
  state: CollectionState;
  apply(changes: Changes): Promise<void>;
}

export class Editor implements Draft {
  wroteObjects = false;
  /** The ids of the objects that were added, replaced or removed. */
  readonly touched: Id[] = [];

  constructor(
    readonly transaction: Transaction,
    readonly state: CollectionState,
    private readonly upgrader: Upgrader,
  ) {}

  get reader(): Reader {
    return this.transaction;
  }

  get table(): Table {
    return tableOf(this.state);
  }

  async apply(changes: Changes): Promise<void> {
    const { added = [], replaced = [], removed = [] } = changes;
    const { state, transaction } = this;
    if (state.completeFor && !changes.copied) state.gaps = gapsAfter(new Collection(state, this.upgrader), changes);
    await countChanges(state, changes);
    this.wroteObjects ||= added.length + replaced.length > 0;

    const past = (object: StoredObject): PastRevision => ({
      id: idOf(object),
      revision: revisionOf(object.document),
      change: changeOf(object),
      document: object.document,
    });
    const superseded = replaced.filter(([before, after]) => revisionOf(before.document) !== revisionOf(after.document));
    const { table } = this;
    await transaction.addHistory(table, [
      ...superseded.map(([before]) => past(before)),
      ...removed.flatMap(([before, change]) => [
        past(before),
        { ...past(before), revision: revisionOf(before.document) + 1, change, document: null },
      ]),
    ]);
    const [removedIds, replacements] = [removed.map(([before]) => idOf(before)), replaced.map(([, after]) => after)];
    for (const id of [...removedIds, ...replacements.map(idOf), ...added.map(idOf)]) this.touched.push(id);
    if (removed.length > 0) await transaction.deleteObjects(table, removedIds);
    if (replaced.length > 0) await transaction.replaceObjects(table, replacements);
    if (added.length > 0) await transaction.insertObjects(table, added);
  }

  async putInfo(id: string, document: JsonObject | undefined): Promise<void> {
    await putInfoDocument(this.transaction, this.state.name, id, document);
    if (id === infoId(splitRelease(this.state.name).live)) this.claim(unescapeDollars(document ?? {}));
    delete this.state.published;
  }

  /** Gives the stored document of the schema a new schema, and keeps its other members. */
  async replaceSchema(id: string, schema: JsonObject): Promise<void> {
    const stored = (await this.transaction.info(collectionOwner(this.state.name))).find(({ _id }) => _id === id);
    await this.putInfo(id, { ...stored, schema: escapeDollars(schema) });
  }

  /** Stores a type-information entry. */
  putEntry(entry: TypeInformation): Promise<void> {
    return this.putInfo(entryId(entry.key), escapeDollars(entry));
  }

  /** A changed claim of completeness speaks of the objects as they are now, so earlier gaps no longer count. */
  private claim(documentation: JsonObject): void {
    const { complete_for: range } = documentation;
    const completeFor = Array.isArray(range) ? range.filter(isObject) : undefined;
    this.state.census = declarationIn(documentation);
    if (!jsonEqual(completeFor, this.state.completeFor)) Object.assign(this.state, { completeFor, gaps: undefined });
  }

  /** Takes over what the schema and the type information now say of the properties. Call it after changing them. */
  async redeclare(): Promise<void> {
    const { state } = this;
    const { schema, entries } = await readInfo(this.transaction, state.name);
    const listed = entries.flatMap(({ properties }) => properties.map((name) => [name, {}] as const));
    state.declared = new Map([...listed, ...(isObject(schema) ? declaredBy(schema) : [])]);
    applyDeclaredTypes(state);
  }
}

/** Gives a new, empty collection the settings of a saved one, whose objects are then added and counted anew. */
export async function takeOver(editor: Editor, saved: CollectionState, info: JsonObject[]): Promise<void> {
  const { name, uid, count, types, built } = editor.state;
  const state = structuredClone(saved);
  // Keep each field's numeric type: the search keys are rebuilt from it.
  for (const field of state.fields.values()) {
    forgetObjects(field);
    delete field.stale;
  }
  Object.assign(editor.state, state, { name, uid, count, types, built });
  for (const document of info) await editor.putInfo(`${document._id}`, document);
}

/** How to make the collection if it does not exist. */
export interface Creation {
  type?: Json;
  private?: boolean;
  /** Take the collection over if another program has already written it. */
  adopt?: true;
}

/**
 * If the work throws, nothing changes. It may run more than once, so it must not touch anything outside the editor.
 * The caller's rights are checked again in the transaction, and so is that a `target` which was found is still the same.
 */
export async function editCollection<T>(
  context: WriteContext,
  target: TableName | string,
  creation: Creation | undefined,
  work: (editor: Editor) => Promise<T>,
): Promise<T> {
  const name = typeof target === "string" ? target : target.name;
  if (creation && (await hasLeftover(context.store, name))) await clearLeftovers(context.store);
  let created = false;
  const outcome = await context.store.write(async (transaction) => {
    const state = await readState(transaction, name);
    if (typeof target !== "string" && state?.uid !== target.uid)
      throw new Problem("unknown_collection", `${name} was dropped or renamed meanwhile, so nothing was changed.`);
    const { live } = splitRelease(name);
    requireWrite(
      await currentCaller(transaction, context.caller),
      state || isReleaseName(name) ? live : splitName(live).section,
    );
    created = !state;
    if (!state) await checkCreation(context.store, transaction, name, creation);
    const editor = state
      ? new Editor(transaction, state, context.upgrader)
      : await create(context, transaction, name, creation as Creation);
    if (editor.state.moving) throw beingMoved(name);
    const journal = journalOf(editor.state);
    const result = await work(editor);
    // Processes with different rules may share a store. After a write under other rules, a migration is due again.
    if (editor.wroteObjects && editor.state.rules !== context.upgrader.fingerprint) editor.state.rules = "";
    if (editor.wroteObjects && editor.state.forms !== FORMS_VERSION) editor.state.forms = "";
    const collection = new Collection(editor.state, context.upgrader);
    if (publishingIsDue(context.store, collection)) editor.state.published = await publish(transaction, collection);
    editor.state.revision++;
    editor.state.journal = journalAfter(journal, editor.state.revision, editor.touched);
    editor.state.changed = new Date().toISOString();
    await putState(transaction, editor.state);
    return { result, state: editor.state };
  });
  if (created && !creation?.adopt && !isReleaseName(name)) await noteCreation(context, outcome.state);
  return outcome.result;
}

/** Runs the work as `editCollection` would, with the same refusals, and stores nothing. */
export async function rehearse<T>(
  { store, upgrader }: WriteContext,
  target: TableName | string,
  creation: Creation | undefined,
  work: (draft: Draft) => Promise<T>,
): Promise<T> {
  const name = typeof target === "string" ? target : target.name;
  const stored = await readState(store, name);
  if (typeof target !== "string" && stored?.uid !== target.uid) throw tableGone();
  if (!stored) await checkCreation(store, store, name, creation);
  const state = stored ?? blankState(name, upgrader);
  return work({ reader: store, table: tableOf(state), state, apply: (changes) => countChanges(state, changes) });
}

function tableOf({ name, uid, fields }: CollectionState): Table {
  return { name, uid, columns: columnsOf(fields) };
}

export function blankState(name: string, upgrader: Upgrader): CollectionState {
  return {
    name,
    uid: randomBytes(8).toString("hex"),
    revision: 0,
    changed: "",
    private: false,
    count: 0,
    hasRemovals: false,
    largestObject: 1,
    types: new Map(),
    fields: new Map(),
    declared: new Map(),
    indexes: [],
    unindexed: [],
    built: {},
    rules: upgrader.fingerprint,
    version: upgrader.version,
    siteVersions: upgrader.siteVersions,
    forms: FORMS_VERSION,
    normalised: true,
  };
}

const beingMoved = (name: string): Problem =>
  new Problem("store_unavailable", `A drop or a rename that involves ${name} is being finished. Try again.`);

export async function checkCreation(store: Store, reader: Reader, name: string, creation?: Creation): Promise<void> {
  if (!creation) throw new Problem("unknown_collection", `There is no collection ${name}.`);
  if (await hasLeftover(reader, name)) throw beingMoved(name);
  if (isReleaseName(name)) return;
  if (await reader.record("section", name))
    throw new Problem("conflict", `${name} is a section, so it cannot also be a collection.`);
  if (!creation.adopt) await refuseForeign(store, name);
  for (const section of sectionsAbove(name)) await refuseAsSection(reader, section);
}

async function refuseAsSection(reader: Reader, name: string): Promise<void> {
  if (await reader.record("collection", name))
    throw new Problem("conflict", `${name} is a collection, so it cannot also be a section.`);
}

async function create(
  context: WriteContext,
  transaction: Transaction,
  name: string,
  creation: Creation,
): Promise<Editor> {
  const state = { ...blankState(name, context.upgrader), private: creation.private ?? false };
  const editor = new Editor(transaction, state, context.upgrader);
  await transaction.createTable(editor.table);
  if (isReleaseName(name)) return editor;
  for (const section of sectionsAbove(name)) await ensureSection(transaction, section);
  const present = new Set((await transaction.info(collectionOwner(name))).map(({ _id }) => _id));
  if (!present.has(infoId(name))) await editor.putInfo(infoId(name), blankDocumentation(name, "collection"));
  if (!present.has(INFO_DOCUMENT_ID)) await editor.putInfo(INFO_DOCUMENT_ID, blankInfoDocument(name, creation.type));
  return editor;
}

/** Makes one section if it is missing, and returns its documentation. */
export async function ensureSection(transaction: Transaction, name: string): Promise<JsonObject> {
  if (!(await transaction.record("section", name))) {
    await refuseAsSection(transaction, name);
    await transaction.putRecord("section", name, "{}");
  }
  const stored = (await transaction.info(sectionOwner(name))).find(({ _id }) => _id === infoId(name));
  if (!stored) await transaction.putInfo(sectionOwner(name), infoId(name), blankDocumentation(name, "section"));
  return stored ?? blankDocumentation(name, "section");
}
