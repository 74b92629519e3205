/** Finds collections and sections by name, for one caller. What the caller may not read does not exist for them. */

import { quote } from "../../schema/json.ts";
import { type Catalogue, notAdopted, refuseForeign } from "../catalogue/catalogue.ts";
import type { Collection } from "../catalogue/collection.ts";
import type { RequestContext } from "../common/context.ts";
import { isReleaseName, sectionsAbove, splitRelease } from "../common/names.ts";
import { Problem } from "../common/problem.ts";
import { didYouMean, someOf } from "../common/spelling.ts";
import type { Store } from "../stores/store.ts";
import { type TableName, tableGone } from "../stores/store.ts";
import { currentCaller } from "./accounts.ts";
import { type Caller, canRead, hasGrantAt } from "./rights.ts";

export interface AccessContext extends RequestContext {
  caller: Caller;
  store: Store;
  catalogue: Catalogue;
}

export async function visibleCollections(context: AccessContext): Promise<Collection[]> {
  const { arriving } = context.catalogue;
  if (arriving.length > 0)
    context.remarks.add("seeding", `Still being generated, and left out: ${someOf([...arriving])}.`);
  return (await permittedCollections(context)).filter(({ name }) => !arriving.includes(name));
}

async function permittedCollections({ catalogue, caller }: AccessContext): Promise<Collection[]> {
  return (await catalogue.all()).filter((collection) => canRead(caller, collection.state));
}

/** A section shows if the caller can read a collection in it, has a grant for it, or if it holds none at all. */
export async function visibleSections({ catalogue, store, caller }: AccessContext): Promise<string[]> {
  const collections = await catalogue.all();
  const occupied = new Set(collections.flatMap(({ name }) => sectionsAbove(name)));
  const readable = collections.filter(({ state }) => canRead(caller, state)).flatMap(({ name }) => sectionsAbove(name));
  const sections = (await store.records("section")).map(([name]) => name);
  const shown = sections.filter((name) => !occupied.has(name) || hasGrantAt(caller, name, "read"));
  return [...new Set([...readable, ...shown.flatMap((name) => [...sectionsAbove(name), name])])].sort();
}

/** Finds a collection by its full name, or by the end of its name if only one collection ends that way. `@name` selects a release. */
export async function findCollection(context: AccessContext, name: string): Promise<Collection> {
  // This is read before the collection, so that a state from before its completion is never served.
  const { arriving } = context.catalogue;
  const collection = await (isReleaseName(name) ? resolveRelease : resolveName)(context, name);
  if (arriving.includes(collection.name))
    throw new Problem("store_unavailable", `${collection.name} is still being generated. Try again in a moment.`);
  return collection;
}

async function resolveRelease(context: AccessContext, name: string): Promise<Collection> {
  const exact = await context.catalogue.get(name);
  if (exact?.state.release && canRead(context.caller, exact.state)) return exact;
  const { live, release = "" } = splitRelease(name);
  const { name: fullName, state } = await resolveName(context, live);
  const found = await context.catalogue.get(`${fullName}@${release}`);
  if (found?.state.release) return found;
  const known = (state.releases ?? []).map(({ name }) => name);
  const hint = known.length > 0 ? `Its releases are ${someOf(known)}.` : "It has no releases.";
  throw new Problem("unknown_collection", `${fullName} has no release ${quote(release)}. ${hint}`);
}

async function resolveName(context: AccessContext, name: string): Promise<Collection> {
  const exact = await context.catalogue.get(name);
  if (exact && canRead(context.caller, exact.state)) return exact;
  const visible = await permittedCollections(context);
  const fitting = visible.filter((collection) => collection.name.endsWith(`.${name}`));
  if (fitting.length === 1) return fitting[0];
  if (fitting.length > 1) {
    const names = someOf(fitting.map((collection) => collection.name));
    throw new Problem("ambiguous_collection", `${quote(name)} could be ${names}. Give the full name.`);
  }
  if (!exact) await refuseForeign(context.store, name);
  throw unknownCollection(
    name,
    visible.map((collection) => collection.name),
    context.caller,
  );
}

/** Like `findCollection`, for reading objects: refuses a collection that awaits adoption, and warns of a migration. */
export async function readableCollection(context: AccessContext, name: string): Promise<Collection> {
  const collection = await findCollection(context, name);
  if (collection.state.adopting) throw notAdopted(collection.name);
  if (collection.isPartlyMigrated) {
    context.remarks.add(
      "migration_in_progress",
      `${collection.name} is not fully migrated, so search results may be incomplete.`,
    );
  }
  return collection;
}

/** For a read that goes on after it was authorised: throws if the caller may no longer read this very collection. */
export async function requireStillReadable(
  { store, catalogue, caller }: AccessContext,
  { name, uid }: TableName,
): Promise<void> {
  const [now, current] = await Promise.all([catalogue.get(name), currentCaller(store, caller)]);
  if (now?.uid !== uid) throw tableGone();
  if (!canRead(current, now.state)) throw new Problem("unknown_collection", `${name} may no longer be read.`);
}

/** Listings leave out the collections that await adoption. This adds a notice that says how many are missing. */
export async function noteForeign({ store, remarks }: AccessContext): Promise<void> {
  const waiting = (await store.foreign()).collections.filter(({ obstacle }) => !obstacle).length;
  if (waiting > 0)
    remarks.add(
      "migration_in_progress",
      `${waiting} more collections are listed once polyvault migrate has adopted them.`,
    );
}

function unknownCollection(name: string, known: string[], caller: Caller): Problem {
  const short = new Map(known.map((full) => [full.slice(full.lastIndexOf(".") + 1), full]));
  const close =
    didYouMean(name, known) ||
    didYouMean(name.slice(name.lastIndexOf(".") + 1), short.keys()).replace(
      /\w+(?=\?)/,
      (last) => short.get(last) as string,
    );
  const hint = close || (known.length > 0 ? ` There are ${someOf(known)}.` : " There are none yet.");
  const login = caller.name === undefined ? " A private collection needs a token." : "";
  return new Problem("unknown_collection", `There is no collection ${quote(name)}.${hint}${login}`);
}

export async function findSection(context: AccessContext, name: string): Promise<string[]> {
  const sections = await visibleSections(context);
  if (sections.includes(name)) return sections;
  const hint = didYouMean(name, sections) || (sections.length > 0 ? ` There are ${someOf(sections)}.` : "");
  throw new Problem("unknown_section", `There is no section ${quote(name)}.${hint}`);
}
