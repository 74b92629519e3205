/** The actions that change documentation. */

import { CollectionDescription, Section } from "../../contract/catalogue.ts";
import { jsonObject } from "../../contract/values.ts";
import { InvalidObject } from "../../schema/errors.ts";
import { type JsonObject, quote } from "../../schema/json.ts";
import { equivalenceNames } from "../../schema/object-types.ts";
import { counterexamplesTo, type Theorem } from "../../schema/theorems.ts";
import { requireAdmin, requireWrite } from "../access/rights.ts";
import { findCollection, findSection } from "../access/visible.ts";
import { writableOrNew } from "../access/writable.ts";
import { CENSUS_MEMBERS, checkCensusMember } from "../catalogue/census/census.ts";
import { revisedDocumentation } from "../catalogue/documents/documentation.ts";
import { INFO_DOCUMENT_ID, placeOf, readInfo } from "../catalogue/documents/info.ts";
import { checkName, infoId, sectionOwner, sectionsAbove } from "../common/names.ts";
import { invalidParameter } from "../common/problem.ts";
import { Remarks } from "../common/remarks.ts";
import { isNearMiss } from "../common/spelling.ts";
import { checkUnique } from "../maintenance/unique.ts";
import { readPage } from "../read/page.ts";
import { read } from "../read/pipeline.ts";
import { idOf } from "../stores/documents.ts";
import { checkStorable } from "../stores/storable.ts";
import { type Creation, type Editor, editCollection, ensureSection } from "../write/editor.ts";
import { mergePatch } from "../write/revise.ts";
import { action, common } from "./action.ts";
import { describeCollection, describeSection } from "./browse.ts";
import type { Context } from "./context.ts";
import { flag, object, required } from "./parameters.ts";

const { collection } = common;
export const replace = flag(
  "Replace what is there. Otherwise the members given are merged into it, and null removes one.",
);
export const MAX_INFO_SIZE = 1024 * 1024;

export function storable(document: JsonObject): JsonObject {
  try {
    if (checkStorable(document) > MAX_INFO_SIZE)
      throw new InvalidObject(`it is larger than the limit of ${MAX_INFO_SIZE} bytes`);
    return document;
  } catch (error) {
    throw error instanceof InvalidObject ? invalidParameter(`This cannot be stored: ${error.message}.`) : error;
  }
}

/** Changes a collection's info documents. The first change makes the collection. */
export async function editInfo<T>(
  context: Context,
  name: string,
  creation: Creation,
  work: (editor: Editor) => Promise<T>,
): Promise<T> {
  const found = await writableOrNew(context, name);
  const result = await editCollection(context, found ?? name, found ? undefined : creation, work);
  context.tidyLater(found?.name ?? name);
  return result;
}

/** The members of the documentation that change how a collection behaves. Any other member is stored as it is. */
const SETTINGS = ["private", "public", "unique_up_to", ...CENSUS_MEMBERS];

/** A misspelt `private` would be stored as documentation, and leave the collection public. Null may still remove one. */
function refuseNearMisses(documentation: JsonObject): void {
  const letters = (word: string): string => word.replace(/[\W_]/g, "");
  for (const [key, value] of Object.entries(documentation)) {
    // `restricted` is a word of its own, which documentation may use.
    if (value === null || SETTINGS.includes(key) || key === "restricted") continue;
    const meant = SETTINGS.find((setting) => isNearMiss(letters(key).replace(/^is/i, ""), letters(setting)));
    if (meant) throw invalidParameter(`There is no setting ${quote(key)}. Did you mean ${meant}? Nothing was changed.`);
  }
}

function privacyOf(documentation: JsonObject): boolean | undefined {
  refuseNearMisses(documentation);
  const { private: hidden, public: shown } = documentation;
  if (
    [hidden, shown].some((value) => value !== undefined && typeof value !== "boolean") ||
    (hidden !== undefined && hidden === shown)
  ) {
    throw invalidParameter("private must be true or false, and public, if given, its opposite.");
  }
  return (hidden ?? (shown === undefined ? undefined : !shown)) as boolean | undefined;
}

/** A census's theorems are its maintainer's word, but one that a stored object refutes would give false proofs. */
async function refuseFalseTheorems(
  context: Context,
  name: string,
  { class_theorems: given }: JsonObject,
): Promise<void> {
  const found = given ? await writableOrNew(context, name) : undefined;
  if (!found?.count) return;
  const apart = { ...context, remarks: new Remarks() };
  for (const theorem of checkCensusMember("class_theorems", given) as Theorem[]) {
    const args = { collection: found.name, query: counterexamplesTo(theorem) };
    const { items } = await read(apart, args, (request) => readPage(apart, request, { limit: 1 }));
    if (items.length > 0)
      throw invalidParameter(`${quote(theorem.name)} does not hold for ${quote(idOf(items[0]))}. Nothing was changed.`);
  }
}

export const describeActions = {
  putSection: action({
    help: "Writes a section's documentation. An administrator's first write creates the section.",
    access: "account",
    parameters: {
      section: required(common.section),
      documentation: required(object("description, short_description, maintainer and so on.")),
      replace,
    },
    result: Section,
    async run(context, { section, documentation, replace = false }) {
      const { caller } = context;
      if (!caller.admin) await findSection(context, section);
      checkName(section, "section");
      if (privacyOf(documentation))
        throw invalidParameter(
          "A section cannot be private. Make its collections private; it is then hidden with them.",
        );
      requireWrite(caller, section);
      await context.store.write(async (transaction) => {
        if (!(await transaction.record("section", section))) requireAdmin(caller, "create a section");
        for (const above of sectionsAbove(section)) await ensureSection(transaction, above);
        const revised = revisedDocumentation(
          await ensureSection(transaction, section),
          documentation,
          section,
          "section",
          replace,
        );
        await transaction.putInfo(sectionOwner(section), infoId(section), storable(revised));
      });
      return describeSection(context, section);
    },
  }),

  putCollection: action({
    help: "Writes a collection's documentation, and sets `private` and `unique_up_to`. The first write creates the collection.",
    access: "account",
    long: true,
    parameters: {
      collection,
      documentation: required(
        object("description, author, contributor, maintainer, references, license, completeness and so on."),
      ),
      replace,
    },
    result: CollectionDescription,
    async run(context, { collection, documentation, replace = false }) {
      const hidden = privacyOf(documentation);
      const unique = documentation.unique_up_to;

      if (unique !== undefined && unique !== null && !equivalenceNames.includes(unique as string)) {
        throw invalidParameter(
          `unique_up_to must be null or one of ${equivalenceNames.join(", ")}, but is ${quote(unique)}.`,
        );
      }
      await refuseFalseTheorems(context, collection, documentation);
      const guard =
        typeof unique === "string"
          ? await checkUnique(context, await writableOrNew(context, collection), unique)
          : undefined;
      const name = await editInfo(context, collection, { private: hidden }, async (editor) => {
        const { state } = editor;
        guard?.(state);
        const stored = (await readInfo(editor.transaction, state.name)).documentation;
        await editor.putInfo(
          infoId(state.name),
          storable(revisedDocumentation(stored, documentation, state.name, "collection", replace)),
        );
        state.private = hidden ?? state.private;
        if (unique !== undefined) state.uniqueUpTo = (unique as string | null) ?? undefined;
        return state.name;
      });
      return describeCollection(context, await findCollection(context, name));
    },
  }),

  putCollectionInfo: action({
    help: "Writes polyDB's info document of a collection, as polymake's set_info does.",
    access: "account",
    parameters: { collection, info: required(object("creator, contributor, uri, packages and so on.")), replace },
    result: jsonObject,
    run: (context, args) =>
      editInfo(context, args.collection, {}, async (editor) => {
        const { infoDocument } = await readInfo(editor.transaction, editor.state.name);
        const fixed = {
          _id: INFO_DOCUMENT_ID,
          ...placeOf(editor.state.name, "collection"),
          ...(infoDocument.schema !== undefined && { schema: infoDocument.schema }),
        };
        const revised = { ...(mergePatch(args.replace ? {} : infoDocument, args.info) as JsonObject), ...fixed };
        await editor.putInfo(INFO_DOCUMENT_ID, storable(revised));
        return revised;
      }),
  }),
};
