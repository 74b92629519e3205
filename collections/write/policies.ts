/** The two kinds of writers: a contributor, whose objects are audited, and an operator, whose data is trusted. */

import { isObject, type Json, jsonEqual } from "../../schema/json.ts";
import { normalise } from "../../schema/normalise.ts";
import { findObjectType } from "../../schema/object-types.ts";
import { requireAccount } from "../access/rights.ts";
import { writableByFullName, writableOrNew } from "../access/writable.ts";
import { readInfo, statedType } from "../catalogue/documents/info.ts";
import { Problem } from "../common/problem.ts";
import { type Candidate, CURRENT_NAMESPACE, examineAll, isSound } from "../compute/checks/candidates.ts";
import { unsettledIn } from "../compute/checks/doubts.ts";
import { areKnownForms } from "../stores/forms.ts";
import type { Change, StoredObject } from "../stores/store.ts";
import { type ConformOptions, conform } from "./conform.ts";
import type { WriteContext } from "./context.ts";
import type { Destination, WritePolicy } from "./pipeline.ts";
import { changeNote, sameContent } from "./stamp.ts";

export interface ContributionOptions extends ConformOptions {
  contributor?: string;
  noinsert?: boolean;
  reason?: string;
}

/** Insert, replace, patch and restore. They add what a taken id means. */
export function contributorPolicy(
  { caller }: WriteContext,
  action: Change["action"],
  options: ContributionOptions,
): Omit<WritePolicy, "whenTaken"> {
  return {
    change: changeNote(action, requireAccount(caller), options.reason),
    credit: { contributor: options.contributor },
    allOrNothing: true,
    dryRun: options.noinsert,
    authorise: writableOrNew,
    complete: (item, destination) =>
      "document" in item ? { ...item, document: withDefaults(item.document, defaultType(destination)) } : item,
    examine: (context, candidates, { collection, info }) => conform(context, collection, info, candidates, options),
    async confirm({ reader }, { name, info }) {
      const { schema, entries } = await readInfo(reader, name);
      if (!jsonEqual(schema, info.schema) || !jsonEqual(entries as Json, info.entries as Json))
        throw new Problem(
          "conflict",
          `The schema or the type information of ${name} has just changed. Nothing was stored; send it again.`,
        );
    },
  };
}

function defaultType({ collection, info }: Destination): string | undefined {
  if (collection?.count) return collection.typeNames().find((name) => name !== "");
  return info.entries.find(({ type }) => type)?.type ?? statedType(info.infoDocument);
}

/** An object that does not say what it is gets its collection's type, so that it cannot pass unchecked. */
function withDefaults(document: Json, type: string | undefined): Json {
  if (!isObject(document)) return document;
  const { _not_computed, ...given } = document;
  const named = given._id === undefined && typeof given.name === "string" ? { _id: given.name, ...given } : given;
  const typed = named._type === undefined && type ? { ...named, _type: type } : named;
  return typed._ns === undefined && findObjectType(typed._type) ? { ...typed, _ns: CURRENT_NAMESPACE } : typed;
}

/** Import, pull and seed. Objects keep their own credit, and a bad one does not stop the others. */
export function operatorPolicy({ caller }: WriteContext, replace: boolean): WritePolicy {
  return {
    change: changeNote("import", requireAccount(caller)),
    allOrNothing: false,
    authorise: writableByFullName,
    examine: examineTrusted,
    whenTaken(candidate, { current }) {
      // An object that an earlier version stored may not be normalised yet.
      if (current && sameContent(normalise(current.document).document, candidate.document)) return "identical";
      if (!current || replace) return "store";
      if (areEquivalent(current, candidate)) return "kept";
      return { refuse: "is taken by a different object, which stays; --duplicates replace would replace it" };
    },
  };
}

/**
 * Finds the canonical forms, and computes the properties that an object asks for. One that asks for none is stored
 * even if it cannot be built, without forms; `verify` audits such data afterwards.
 */
async function examineTrusted(context: WriteContext, candidates: Candidate[]): Promise<void> {
  const examined = candidates.filter(isSound);
  await examineAll(context, examined, (candidate) => {
    const { document, usual = false, verify = usual } = candidate;
    const compute = candidate.compute ?? (usual ? findObjectType(document._type)?.defaults : undefined) ?? [];
    return { compute, verify, derive: true, unsettled: unsettledIn(candidate, context.upgrader) };
  });
  for (const candidate of examined) {
    if (!candidate.compute && !candidate.verify && !candidate.usual) candidate.faults = [];
    const [unfinished] = Object.entries(candidate.findings?.unfinished ?? {});
    if (unfinished && candidate.usual)
      context.remarks.add("not_computed", `Some objects are stored without ${unfinished[0]}: ${unfinished[1]}.`);
    else if (unfinished) candidate.faults.push({ cause: `${unfinished[0]} could not be computed: ${unfinished[1]}` });
  }
}

function areEquivalent({ forms }: StoredObject, { findings }: Candidate): boolean {
  return areKnownForms(forms) && `${forms}` === `${findings?.forms}`;
}
