/** The metadata in `_polyDB`. */

import { isObject, type Json, type JsonObject, jsonEqual, quote } from "../../schema/json.ts";
import { POLYDB_VERSION, splitName } from "../common/names.ts";
import type { Notices } from "../common/notices.ts";
import type { Candidate, Incoming } from "../compute/checks/candidates.ts";
import { metadataOf, revisionOf } from "../stores/documents.ts";
import type { Change, StoredObject } from "../stores/store.ts";

export function changeNote(action: Change["action"], by: string, reason?: string): Change {
  return { action, by, at: new Date().toISOString(), ...(reason !== undefined && { reason }) };
}

/** Who made an object's revision, and when. For one that another program wrote, only its `_polyDB` can say. */
export function changeOf({ change, document }: StoredObject): Change {
  const { contributor, creation_date } = metadataOf(document);
  return change ?? { action: "import", by: `${contributor ?? "(unknown)"}`, at: `${creation_date ?? ""}` };
}

/** Adds to `_polyDB`, marks it as an attachment so that polymake loads it, and puts `_id` first, as MongoDB does. */
export function withMetadata(document: JsonObject, metadata: JsonObject): JsonObject {
  const attributes = isObject(document._attrs) ? document._attrs : {};
  // A plain copy is much the faster, and usually `_id` is first already.
  const copy: JsonObject = Object.keys(document)[0] === "_id" ? { ...document } : { _id: document._id, ...document };
  copy._attrs = attributes._polyDB ? attributes : { ...attributes, _polyDB: { attachment: true } };
  copy._polyDB = { ...metadataOf(document), ...metadata };
  return copy;
}

export interface StampPolicy {
  change: Change;
  /**
   * Given for a contributor, who cannot choose the account, the date or the revision in the stamp. Without it, an
   * object keeps the stamp that it brings.
   */
  credit?: {
    contributor?: string;
    /** The removed object that this revision brings back. */
    removed?: JsonObject;
  };
}

/** Says where the object lives, and fills in whatever polyDB requires and the object lacks. */
export function stamp(candidate: Candidate, sent: Incoming, collection: string, { change, credit }: StampPolicy): void {
  const { document } = candidate;
  const today = change.at.slice(0, 10);
  // An upgrade may turn the `date` of polyDB's old format into a creation date. That one is no claim of the sender.
  const claimed = "document" in sent && isObject(sent.document) ? metadataOf(sent.document).creation_date : undefined;
  const redated = change.action === "insert" && claimed !== undefined && claimed !== today;
  candidate.document = withMetadata(document, {
    ...(credit && { contributor: change.by }),
    creation_date: today,
    uri: "https://polymake.org",
    version: POLYDB_VERSION,
    template_key: "default",
    inserted_by: change.by,
    ...metadataOf(document),
    ...splitName(collection),
    revision: revisionOf(document),
    ...(credit && { inserted_by: change.by, revision: 1 }),
    ...(redated && { creation_date: today, original_creation_date: claimed }),
    ...(credit?.contributor !== undefined && { contributor: credit.contributor }),
  });
}

/** The stored form of a candidate. A contributor's later revision keeps the credit and the date of the earlier one. */
export function storedObject(
  { document, findings, typeInformationKey }: Candidate,
  { change, credit }: StampPolicy,
  lastRevision: number | undefined,
  replaced: JsonObject | undefined,
): StoredObject {
  const earlier = metadataOf((credit && (replaced ?? credit.removed)) ?? {});
  const contributor = credit?.contributor ?? earlier.contributor;
  const inherited = Object.entries({
    inserted_by: earlier.inserted_by,
    creation_date: earlier.creation_date,
    contributor,
    original_contributor:
      earlier.original_contributor ?? (jsonEqual(contributor, earlier.contributor) ? undefined : earlier.contributor),
    template_key: typeInformationKey,
  }).filter(([, value]) => value !== undefined);
  const revision = lastRevision === undefined ? revisionOf(document) : lastRevision + 1;
  return {
    document: {
      ...document,
      _polyDB: { ...earlier, ...metadataOf(document), ...Object.fromEntries(inherited), revision },
    },
    change: replaced && change.action === "insert" ? { ...change, action: "replace" } : change,
    forms: findings?.forms ?? [],
    ...(findings?.bounds && { bounds: findings.bounds }),
  };
}

/** Tells a contributor who gets the credit for a new revision, if that is not who had it or not whom the revision names. */
export function noteCredit(
  notices: Notices,
  earlier: JsonObject,
  named: Json | undefined,
  { credit }: Pick<StampPolicy, "credit">,
): void {
  const { contributor: before } = metadataOf(earlier);
  const after = credit?.contributor ?? before;
  if (before === undefined) return;
  if (!jsonEqual(after, before))
    notices.add(
      "credit",
      `The credit passes from ${quote(before)} to ${quote(after)}. _polyDB.original_contributor keeps the first contributor.`,
    );
  else if (named !== undefined && !jsonEqual(named, before))
    notices.add(
      "credit",
      `The credit stays with ${quote(before)}. To give it to ${quote(named)}, use the option contributor.`,
    );
}

/** Whether two documents differ in nothing but their metadata. */
export function sameContent(a: JsonObject, b: JsonObject): boolean {
  return jsonEqual({ ...withMetadata(a, {}), _polyDB: null }, { ...withMetadata(b, {}), _polyDB: null });
}
