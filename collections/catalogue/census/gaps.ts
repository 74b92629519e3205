/** The objects that a collection has lost since it claimed to be complete. While there is one, the claim is suspended. */

import { createHash } from "node:crypto";
import { stringifyJson } from "../../../schema/json.ts";
import { idOf, revisionOf } from "../../stores/documents.ts";
import { areKnownForms, knownForm } from "../../stores/forms.ts";
import type { Change, StoredObject } from "../../stores/store.ts";
import type { Changes } from "../changes.ts";
import type { Collection } from "../collection.ts";
import type { Gap } from "../state.ts";
import { type Claim, claimOf } from "./claim.ts";

/** Every request reads the state, so it lists no more gaps than this. With more, only a new claim ends the suspension. */
const MOST_GAPS = 1000;

const digest = (text: string): string => createHash("sha256").update(text).digest("base64url").slice(0, 16);

const dataOf = ({ document: { _id, _polyDB, _attrs, ...data } }: StoredObject): string => digest(stringifyJson(data));

/** The digests by which an equivalent object is recognised. A new gap has the first, and an older one may have the last. */
function formsOf({ equivalence }: Claim, { forms }: StoredObject): string[] {
  const own = equivalence === undefined ? undefined : knownForm(forms, equivalence);
  return [...(own ? [own] : []), ...(areKnownForms(forms) ? [`${forms}`] : [])].map(digest);
}

/** For a collection that may have lost objects without a record. Only a new claim closes it. */
export const UNKNOWN_GAP: Gap = { data: "unknown" };

/** An upgrade or a computation leaves an object what it is. */
export const isHarmless = (change?: Change): boolean => change?.action === "upgrade" || change?.action === "compute";

/** Within one revision, only the search keys are rebuilt. */
function mayBeAnotherObject([before, after]: [StoredObject, StoredObject]): boolean {
  if (after.change?.action === "edit" && areKnownForms(after.forms) && `${after.forms}` === `${before.forms}`)
    return false;
  return revisionOf(before.document) !== revisionOf(after.document) && !isHarmless(after.change);
}

/**
 * The gaps after a write. An object that leaves opens one, unless its stored properties show that it is not claimed. One
 * that arrives closes one: that of the same data, or of an equivalent object if the new one is known to be of the class.
 */
export function gapsAfter(
  collection: Collection,
  { added = [], replaced = [], removed = [] }: Changes,
): Gap[] | undefined {
  const claim = claimOf(collection);
  const changed = replaced.filter(mayBeAnotherObject);
  const lost = [...changed, ...removed]
    .map(([before]) => before)
    .filter(({ document }) => claim.decides(claim.claimed, document) !== false)
    .map((object): Gap => ({ id: idOf(object), data: dataOf(object), forms: formsOf(claim, object)[0] }));
  const gaps = [...(collection.state.gaps ?? []), ...lost];
  for (const object of gaps.length > 0 ? [...added, ...changed.map(([, after]) => after)] : []) {
    const [data, forms] = [
      dataOf(object),
      claim.decides(claim.restriction, object.document) ? formsOf(claim, object) : [],
    ];
    const closed = gaps.findIndex((gap) => gap.data === data || forms.includes(gap.forms ?? ""));
    if (closed >= 0) gaps.splice(closed, 1);
  }
  if (gaps.length > MOST_GAPS) gaps.splice(MOST_GAPS - 1, gaps.length, UNKNOWN_GAP);
  return gaps.length > 0 ? gaps : undefined;
}
