/** Keeps a MongoDB store readable by polyDB's clients without polyvault in between. */
import { jsonEqual } from "../../schema/json.ts";
import type { Collection } from "../catalogue/collection.ts";
import { publishedDocuments, publishedVersion } from "../catalogue/documents/published.ts";
import { collectionOwner, isReleaseName, sectionOwner, sectionsAbove } from "../common/names.ts";
import { completed } from "../stores/completed-info.ts";
import type { Store, Transaction } from "../stores/store.ts";

/** Only MongoDB has other clients. Over the door for its protocol, the same documents are made when they are read. */
export function publishingIsDue(store: Store, collection: Collection): boolean {
  return (
    store.evaluatesFilters &&
    !isReleaseName(collection.name) &&
    collection.state.published !== publishedVersion(collection)
  );
}

/**
 * Stores the derived schema, and writes again what is incomplete of the collection's and its sections' documents,
 * since the store completes what it writes. Returns the version to keep in the collection's state.
 */
export async function publish(transaction: Transaction, collection: Collection): Promise<string> {
  const own = collectionOwner(collection.name);
  for (const owner of [own, ...sectionsAbove(collection.name).map(sectionOwner)]) {
    const written = await transaction.info(owner);
    for (const document of owner === own ? publishedDocuments(collection, written) : written) {
      const isComplete = written.includes(document) && jsonEqual(document, completed(owner, document));
      if (!isComplete) await transaction.putInfo(owner, `${document._id}`, document);
    }
  }
  return publishedVersion(collection);
}
