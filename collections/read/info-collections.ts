/** `_sectionInfo.<section>` and `_collectionInfo.<collection>`, where polyDB's clients look for documentation. */

import type { JsonObject } from "../../schema/json.ts";
import { type AccessContext, findCollection, visibleSections } from "../access/visible.ts";
import { infoDocuments } from "../catalogue/documents/info.ts";
import { publishedDocuments } from "../catalogue/documents/published.ts";
import { collectionOwner, infoId, sectionOwner, splitRelease } from "../common/names.ts";
import { isProblem } from "../common/problem.ts";
import { completed } from "../stores/completed-info.ts";

const [SECTION_INFO, COLLECTION_INFO] = [sectionOwner(""), collectionOwner("")];

export const isInfoCollection = (name: string): boolean =>
  name.startsWith(SECTION_INFO) || name.startsWith(COLLECTION_INFO);

/** Empty for a name that the caller cannot see: that is how the clients test whether a name exists. */
export async function readInfoCollection(context: AccessContext, name: string): Promise<JsonObject[]> {
  const { store } = context;
  if (name.startsWith(SECTION_INFO)) {
    const visible = (await visibleSections(context)).includes(name.slice(SECTION_INFO.length));
    return visible ? (await store.info(name)).map((document) => completed(name, document)) : [];
  }
  try {
    const collection = await findCollection(context, name.slice(COLLECTION_INFO.length));
    const owner = collectionOwner(splitRelease(collection.name).live);
    const documents = publishedDocuments(collection, await infoDocuments(store, collection.name));
    // The clients look for the documentation of a release under the release's name.
    const shownId = ({ _id }: JsonObject) =>
      _id === infoId(splitRelease(collection.name).live) ? infoId(collection.name) : _id;
    return documents.map((document) => ({ ...completed(owner, document), _id: shownId(document) }));
  } catch (error) {
    if (isProblem(error, "unknown_collection")) return [];
    throw error;
  }
}
