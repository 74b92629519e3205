/**
 * Says whether an answer is a proof. That needs three things: the question is about the census's class of objects, it
 * stays inside the census's range, and it asks only what all equivalent objects share.
 */

import { codecOf } from "../../schema/codecs/index.ts";
import { stringifyJson } from "../../schema/json.ts";
import { findProperty } from "../../schema/object-types.ts";
import { BY_DEFINITION, type Theorem } from "../../schema/theorems.ts";
import { claimOf } from "../catalogue/census/claim.ts";
import type { Collection } from "../catalogue/collection.ts";
import { scalarKeyAt } from "../catalogue/fields/columns.ts";
import type { Remarks } from "../common/remarks.ts";
import { filterDependencies, shown } from "../language/dependencies.ts";
import { EVERYTHING, type Filter, filterPaths } from "../language/filter.ts";
import type { Path } from "../language/paths.ts";
import { Prover } from "../language/proof/implication.ts";
import type { TypeAt } from "../language/proof/quantities.ts";
import type { ReadContext } from "./context.ts";
import { equivalenceInWords, unsoundValues, variationNotice, varyingIn } from "./invariance.ts";
import { recordedSuspension, suspension } from "./membership.ts";
import type { TypedRequest } from "./request.ts";

/** Why an answer is no proof, where the range does not tell: the question, or the state that the census is in. */
export interface Doubt {
  reason?: string;
  suspended?: string;
}

/** The prover of each census, with its result for the empty filter, which every look-up by id has. */
const provers = new WeakMap<Collection, { prover: Prover; ofEverything: Theorem[] | undefined }>();

function proverOf(collection: Collection): { prover: Prover; ofEverything: Theorem[] | undefined } {
  const known = provers.get(collection);
  if (known) return known;
  const { restriction, range, theorems } = claimOf(collection);
  const typeAt: TypeAt = (path) => {
    const declared = collection.objectTypes().map((type) => findProperty(type, path.join(".")));
    const codecs = [...new Set(declared.map((declaration) => declaration && codecOf(declaration)))];
    return (codecs.length === 1 && codecs[0]) || (scalarKeyAt(collection, path) && "scalar");
  };
  const prover = new Prover(restriction, range, theorems, typeAt);
  provers.set(collection, { prover, ofEverything: prover.prove(EVERYTHING) });
  return proverOf(collection);
}

/** Enters the proof of a read in the remarks. If there is none, it weakens them and returns what stands in the way. */
export async function judge(
  context: ReadContext,
  stored: Collection,
  request: TypedRequest,
): Promise<Doubt | undefined> {
  const { remarks } = context;
  if (stored.state.completeFor) remarks.noteCensus();
  const theorems = stored.state.completeFor?.length ? proveQuestion(remarks, stored, request) : {};
  const suspended = Array.isArray(theorems) ? await suspension(context, stored) : undefined;
  if (Array.isArray(theorems) && !suspended) return void remarks.prove(proofInWords(stored, theorems));
  remarks.weaken();
  return Array.isArray(theorems) ? { suspended } : theorems;
}

/** The theorems by which the question has all its answers among the claimed objects. */
function proveQuestion(remarks: Remarks, stored: Collection, request: TypedRequest): Theorem[] | Doubt {
  const { collection, filter, sort, projection, property, axes = [], dropping } = request;
  const claim = claimOf(stored);
  const summarised = [...(property ? [property] : []), ...axes];
  const dependencies = [
    ...filterDependencies(filter),
    ...request.dependencies,
    ...(projection?.dependencies ?? []),
    ...[...sort.map(({ path }) => path), ...summarised].map(shown),
  ];
  const { prover, ofEverything } = proverOf(stored);
  const prove = (question: Filter): Theorem[] | undefined =>
    question === EVERYTHING ? ofEverything : prover.prove(question);
  const varying = varyingIn(stored, claim, filter, dependencies);
  // Whoever asks for objects by their ids or their contributor expects no proof, unless the rest would give one.
  const isVariationNews = varying.some((name) => name[0] !== "_") || (varying.length > 0 && prove(filter));
  const notices = [
    ...(isVariationNews ? [variationNotice(stored, claim, varying)] : []),
    ...unsoundValues(collection, dependencies),
  ];
  for (const { code, detail } of notices) remarks.add(code, detail);
  if (varying.length + notices.length > 0) return {};
  if (dropping) return { reason: `The stage ${dropping} drops objects that might count.` };

  // An object that lacks a property cannot match, though it might if it were known. A summary counts such objects itself.
  const isPartial = (path: Path): boolean => path.length > 0 && collection.fieldAt(path)?.count !== collection.count;
  const later = dependencies
    .map(({ path }) => path)
    .filter((path) => !summarised.includes(path) && collection.fieldAt(path));
  const partial = [...filterPaths(filter), ...later].find(isPartial);
  if (partial) return { reason: `Not every object carries ${partial.join(".")}.` };

  const theorems = prove(filter);
  if (theorems && prover.leavesClass(filter))
    return { reason: "The question asks for objects outside the class of the census." };
  return theorems ?? {};
}

const inList = (items: string[]): string => new Intl.ListFormat("en-GB").format(new Set(items));

export function proofInWords(collection: Collection, theorems: Theorem[] = []): string {
  const { inWords, equivalence } = claimOf(collection);
  const defined = theorems.filter(({ source }) => source === BY_DEFINITION).map(({ name }) => name);
  const used = [
    ...theorems.flatMap(({ name, source }) => (source === BY_DEFINITION ? [] : `${name} (${source})`)),
    ...(defined.length > 0 ? [`the definition of ${inList(defined)}`] : []),
  ];
  const upTo = equivalence && !inWords.includes(" up to ") ? `, up to ${equivalenceInWords(equivalence)}` : "";
  return `The answer is complete among ${inWords}${upTo}.${used.length > 0 ? ` The proof uses ${inList(used)}.` : ""}`;
}

function rangeInWords(collection: Collection, { reason, suspended = recordedSuspension(collection) }: Doubt): string {
  const { name, state } = collection;
  const range = state.completeFor?.map((filter) => stringifyJson(filter)).join(" and for ");
  if (!range) return `${name} makes no claim to be complete.`;
  const claimed = state.census?.restricted_to ? `${range} among ${claimOf(collection).inWords}` : range;
  const claim = suspended
    ? `${name} was complete for ${claimed}, but ${suspended}.`
    : `${name} is complete only for ${claimed}.`;
  return reason ? `${reason} ${claim}` : claim;
}

/** For an empty answer without a proof. A collection that is no census, and so has no `complete_for`, gets no notice. */
export function noteOutsideCensus(remarks: Remarks, collections: Collection[], doubt: Doubt = {}): void {
  const ranges = collections.filter(({ state }) => state.completeFor).map((census) => rangeInWords(census, doubt));
  if (ranges.length > 0)
    remarks.add("outside_census", `This empty answer does not prove that no such object exists. ${ranges.join(" ")}`);
}

/** Likewise for a count or a summary without a proof. */
export function noteLowerBound(remarks: Remarks, collection: Collection, doubt: Doubt = {}): void {
  if (collection.state.completeFor)
    remarks.add(
      "lower_bound",
      `This counts the stored objects, and more may exist. ${rangeInWords(collection, doubt)}`,
    );
}
