/** Leads from a stored object to the objects that derive from it, and to its own entries in other collections. */

import type { Match, Related } from "../../contract/mathematics.ts";
import type { Relation } from "../../schema/declarations.ts";
import type { JsonObject } from "../../schema/json.ts";
import { findObjectType } from "../../schema/object-types.ts";
import type { Outcome } from "../../schema/origins.ts";
import { visibleCollections } from "../access/visible.ts";
import type { Collection } from "../catalogue/collection.ts";
import { definingData } from "../compute/workers.ts";
import { equivalenceOf, isKnownForm } from "../stores/forms.ts";
import type { ReadContext } from "./context.ts";
import { findMatches } from "./identify.ts";

type Derived = Omit<Related, "matches"> & { equivalence?: string };

/** For each related object, collection and equivalence. A triangle has the combinatorial type of thousands of entries. */
const MOST_MATCHES = 10;

const OTHER_ENTRIES = { name: "other_entries", help: "The object itself, with its entries in other collections." };

/** What cannot be derived or looked up within the limits is named in a notice, and the rest is still given. */
export async function relatedObjects(context: ReadContext, home: Collection, document: JsonObject): Promise<Related[]> {
  const type = findObjectType(document._type);
  if (!type) return [];
  const derived = (
    await Promise.all((type.related ?? []).map((relation) => derive(context, relation, document)))
  ).flat();
  const itself: Derived = { ...OTHER_ENTRIES, object: definingData(document) };
  const all = [...derived, itself];
  const findings = await context.workers.examine(
    all.map(({ object }) => ({ document: object, compute: [], derive: true })),
    context.deadline,
  );
  const everywhere = await visibleCollections(context);
  const related: Related[] = [];
  for (const [i, { equivalence, ...entry }] of all.entries()) {
    const forms = findings[i].forms.filter((form) => equivalence === undefined || equivalenceOf(form) === equivalence);
    const collections = everywhere.filter(({ name }) => all[i] !== itself || name !== home.name);
    const matches = await entriesOf(context, collections, entry, forms);
    if (all[i] !== itself || matches.length > 0) related.push({ ...entry, matches });
  }
  return related;
}

async function derive(
  context: ReadContext,
  { name, help, equivalence }: Relation,
  document: JsonObject,
): Promise<Derived[]> {
  const [answer] = await context.workers.ask([{ kind: "related", name, document }], context.deadline);
  if ("value" in answer) {
    const outcomes = answer.value as Outcome[];
    return outcomes.map(({ result, ...place }) => ({
      name,
      help,
      equivalence,
      ...place,
      object: result as JsonObject,
    }));
  }
  context.remarks.add(
    "not_computed",
    `The related object ${name} is left out: ${"stopped" in answer ? answer.stopped : answer.fault.cause}.`,
  );
  return [];
}

async function entriesOf(
  context: ReadContext,
  collections: Collection[],
  { name, object }: Derived,
  forms: string[],
): Promise<Match[]> {
  const matches: Match[] = [];
  const known = forms.filter(isKnownForm).map(equivalenceOf);
  for (const form of forms) {
    const equivalence = equivalenceOf(form);
    if (!known.includes(equivalence)) {
      context.remarks.add("not_compared", `${name} was not looked up: it has no canonical form for ${equivalence}.`);
      continue;
    }
    // A collection with one object of each class has at most one entry for this object. Looser matches would hide it.
    const searched = collections.filter(
      ({ state: { uniqueUpTo } }) => !uniqueUpTo || uniqueUpTo === equivalence || !known.includes(uniqueUpTo),
    );
    matches.push(...(await findMatches(context, searched, object, [form], MOST_MATCHES)));
  }
  return matches;
}
