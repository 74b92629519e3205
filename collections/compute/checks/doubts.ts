/** What an answer must say about objects that were accepted without a full check, or that look like a slip. */
import { distance } from "fastest-levenshtein";
import type { Upgrader } from "../../../migrations/index.ts";
import { type Json, type JsonObject, quote } from "../../../schema/json.ts";
import { findObjectType, objectTypes, whyUnchecked } from "../../../schema/object-types.ts";
import { subtypeNames } from "../../../schema/subtypes.ts";
import type { Notices } from "../../common/notices.ts";
import { type Candidate, isSound } from "./candidates.ts";

/** For an object that keeps an old version: the properties that meant something else then, and so are left alone. */
export function unsettledIn({ blocked, document }: Candidate, upgrader: Upgrader): string[] | undefined {
  return blocked ? upgrader.changedSince(document) : undefined;
}

const MAX_EDITS = 2;

/** The known type that an unknown `_type` is a misspelling of, with or without its application and parameters. */
function likelyType(name: Json | undefined): string | undefined {
  if (typeof name !== "string" || name.length > 100 || findObjectType(name)) return undefined;
  const given = name.toLowerCase().replace(/\s/g, "");
  const edits = (known: string): number => {
    const spellings = [known, known.replace(/<.*/, "")].flatMap((full) => [full, full.replace(/^\w+::/, "")]);
    return Math.min(...spellings.map((spelling) => distance(given, spelling.toLowerCase())));
  };
  const [closest] = [...objectTypes.map((type) => type.name), ...subtypeNames].sort((a, b) => edits(a) - edits(b));
  return edits(closest) <= MAX_EDITS ? closest : undefined;
}

/** A misspelt type would let the object in unchecked. */
export function refuseMisspeltType({ document: { _type }, faults }: Candidate): void {
  const likely = likelyType(_type);
  if (likely) faults.push({ property: "_type", cause: `there is no type ${quote(_type)}; did you mean ${likely}?` });
}

const LEADING_ONE = "the point (x, y) is the row [1, x, y], and a row that starts with 0 is a direction";

/** Takes the object as it was sent, since normalising scales its rows to a leading 1. */
export function noteDoubts(notices: Notices, sent: Json | undefined, candidate: Candidate): void {
  const { document, faults } = candidate;
  const type = findObjectType(document._type);
  const property = type?.lacksLeadingOne?.({ ...(sent as JsonObject) });
  if (property && faults.length > 0) faults[0].cause += `. The leading 1 of ${property} may be missing: ${LEADING_ONE}`;
  if (!isSound(candidate)) return;
  if (property)
    notices.add(
      "homogeneous_coordinates",
      `The rows of ${property} look as if their leading 1 is missing: ${LEADING_ONE}.`,
    );
  const cause = whyUnchecked(document);
  if (cause) notices.add("unchecked_type", `An object was not checked, and gets no properties: ${cause}.`);
  else if (type?.uncheckedPart) notices.add("unchecked_type", type.uncheckedPart(document));
}
