/** The actions that describe sections, collections and their properties. */

import {
  Catalogue,
  CollectionDescription,
  FieldInfo,
  Index,
  Section,
  TypeInformation,
} from "../../contract/catalogue.ts";
import { jsonObject, string, strings } from "../../contract/values.ts";
import { isWithin, type JsonObject } from "../../schema/json.ts";
import { findCollection, findSection, noteForeign, visibleCollections, visibleSections } from "../access/visible.ts";
import type { Collection } from "../catalogue/collection.ts";
import { bibtex } from "../catalogue/documents/citation.ts";
import { presentDocumentation } from "../catalogue/documents/documentation.ts";
import { type CollectionInfo, fieldList, readInfo, statedType } from "../catalogue/documents/info.ts";
import { derivedSchema } from "../catalogue/documents/published.ts";
import { listFields } from "../catalogue/fields/field-list.ts";
import { automaticIndexes } from "../catalogue/fields/indexes.ts";
import { setEtag } from "../common/context.ts";
import { infoId, sectionOwner, splitName } from "../common/names.ts";
import { collectionEtag } from "../read/request.ts";
import { findEntry } from "../write/conform.ts";
import { action, common } from "./action.ts";
import type { Context } from "./context.ts";
import { flag, required, text } from "./parameters.ts";

const { collection, section } = common;
const short = flag("Give the short description as `description`.");

/** The names that lie directly in the section `parent`, or with `recursive` at any depth in it. */
function below(names: string[], parent: string | undefined, recursive: boolean): string[] {
  return names.filter((name) =>
    recursive ? !parent || name.startsWith(`${parent}.`) : splitName(name).section === (parent ?? ""),
  );
}

function shortened<T extends JsonObject>(shown: T, wanted: boolean | undefined): T {
  return wanted ? { ...shown, description: shown.short_description || shown.description } : shown;
}

async function sectionDescription(
  context: Context,
  name: string,
  sections: string[],
  collections: Collection[],
  recursive: boolean,
): Promise<Section> {
  const stored = (await context.store.info(sectionOwner(name))).find(({ _id }) => _id === infoId(name));
  const contents = {
    subsections: below(sections, name, recursive),
    collections: below(
      collections.map((found) => found.name),
      name,
      recursive,
    ),
  };
  return { name, ...presentDocumentation(stored ?? {}), ...contents } as Section;
}

export async function describeSection(context: Context, name: string, recursive = false): Promise<Section> {
  return sectionDescription(
    context,
    name,
    await findSection(context, name),
    await visibleCollections(context),
    recursive,
  );
}

export async function describeCollection(context: Context, found: Collection): Promise<CollectionDescription> {
  const { name, count, state } = found;
  const { documentation } = await readInfo(context.store, name);
  const facts = {
    count,
    types: found.typeNames().filter((type) => type !== ""),
    private: state.private,
    unique_up_to: state.uniqueUpTo ?? null,
    ...(state.release && { frozen_as: state.release }),
  };
  return { name, ...presentDocumentation(documentation), ...facts } as CollectionDescription;
}

export function listIndexes(found: Collection): Index[] {
  const { indexes, built } = found.state;
  return [...indexes, ...automaticIndexes(found)]
    .filter(({ key }) => !key[0][0].startsWith("_keys"))
    .map((index) => ({
      name: index.name,
      key: Object.fromEntries(index.key),
      automatic: !indexes.includes(index),
      built: Object.hasOwn(built, index.name),
    }));
}

/** Finds a collection, and gives the answer an ETag that changes whenever the collection does. */
async function cacheable(context: Context, name: string): Promise<Collection> {
  const found = await findCollection(context, name);
  setEtag(context, collectionEtag(found, context.upgrader.fingerprint));
  return found;
}

async function infoOf(context: Context, name: string): Promise<CollectionInfo & { found: Collection }> {
  const found = await cacheable(context, name);
  return { ...(await readInfo(context.store, found.name)), found };
}

/** A collection from polyDB has no type-information entries, so its info document serves as the default entry. */
function entriesOf({ entries, infoDocument }: CollectionInfo): TypeInformation[] {
  const properties = fieldList(infoDocument.fields)?.filter((name) => name[0] !== "_");
  const type = statedType(infoDocument);
  return entries.length > 0 || !properties ? entries : [{ key: "default", ...(type && { type }), properties }];
}

export const browseActions = {
  info: action({
    help: "Every section and collection, with its documentation.",
    parameters: { section, short },
    result: Catalogue,
    async run(context, args) {
      const sections =
        args.section === undefined ? await visibleSections(context) : await findSection(context, args.section);
      const collections = await visibleCollections(context);
      await noteForeign(context);
      const inside = (name: string): boolean => args.section === undefined || isWithin(name, args.section);
      const all = async <T extends JsonObject>(parts: Promise<T>[]): Promise<T[]> =>
        (await Promise.all(parts)).map((part) => shortened(part, args.short));
      return {
        sections: await all(
          sections.filter(inside).map((name) => sectionDescription(context, name, sections, collections, false)),
        ),
        collections: await all(
          collections.filter(({ name }) => inside(name)).map((found) => describeCollection(context, found)),
        ),
      };
    },
  }),

  sections: action({
    help: "The names of the sections in a section, or of those at the top.",
    parameters: { section, recursive: flag("Include all sections further down.") },
    result: strings,
    run: async (context, args) =>
      below(
        args.section ? await findSection(context, args.section) : await visibleSections(context),
        args.section || undefined,
        args.recursive ?? false,
      ),
  }),

  section: action({
    help: "A section's documentation, with its subsections and collections.",
    parameters: {
      section: required(section),
      recursive: flag("Include all sections and collections further down."),
      short,
    },
    result: Section,
    run: async (context, args) => shortened(await describeSection(context, args.section, args.recursive), args.short),
  }),

  collections: action({
    help: "The names of all collections, or of those in a section.",
    parameters: { section, recursive: flag("Include those in subsections: true unless given.") },
    result: strings,
    async run(context, args) {
      if (args.section) await findSection(context, args.section);
      await noteForeign(context);
      return below(
        (await visibleCollections(context)).map(({ name }) => name),
        args.section || undefined,
        args.recursive ?? true,
      );
    },
  }),

  collection: action({
    help: "A collection's documentation and size.",
    parameters: { collection, short },
    result: CollectionDescription,
    run: async (context, args) =>
      shortened(await describeCollection(context, await cacheable(context, args.collection)), args.short),
  }),

  collectionInfo: action({
    help: "polyDB's info document of a collection, which polymake's client reads.",
    parameters: { collection },
    result: jsonObject,
    run: async (context, args) => (await infoOf(context, args.collection)).infoDocument,
  }),

  citation: action({
    help: "BibTeX entries for a collection and for the works that it rests on.",
    parameters: { collection },
    result: string.meta({ mediaTypes: ["text/x-bibtex"] }),
    async run(context, args) {
      const { found, documentation } = await infoOf(context, args.collection);
      return bibtex(found, presentDocumentation(documentation), context.publicUrl);
    },
  }),

  schema: action({
    help: "A collection's JSON Schema. If it has none, one that describes the properties which its objects carry.",
    parameters: { collection },
    result: jsonObject,
    async run(context, args) {
      const { found, schema } = await infoOf(context, args.collection);
      return schema ?? derivedSchema(found);
    },
  }),

  fields: action({
    help: "The properties that can be searched, with their types, their help and how many objects carry them.",
    parameters: { collection, all: flag("Include the metadata, and the known properties that no object carries.") },
    result: FieldInfo.array(),
    run: async (context, args) => listFields(await cacheable(context, args.collection), args.all ?? false),
  }),

  typeInformationEntries: action({
    help: "All type-information entries of a collection.",
    parameters: { collection },
    result: TypeInformation.array(),
    run: async (context, args) => entriesOf(await infoOf(context, args.collection)),
  }),

  typeInformation: action({
    help: "One type-information entry: which properties the objects carry, and for which part of the collection.",
    parameters: { collection, key: required(text("The entry's key.", 100)) },
    result: TypeInformation,
    async run(context, args) {
      const info = await infoOf(context, args.collection);
      return findEntry({ ...info, entries: entriesOf(info) }, args.key);
    },
  }),

  indexes: action({
    help: "The indexes of a collection.",
    parameters: { collection },
    result: Index.array(),
    run: async (context, args) => listIndexes(await cacheable(context, args.collection)),
  }),
};
