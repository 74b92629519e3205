/** Finds the stored objects that are equivalent to a given one, by the index of canonical forms. */

import type { Match } from "../../contract/mathematics.ts";
import { type Json, type JsonObject, quote } from "../../schema/json.ts";
import { claimOf } from "../catalogue/census/claim.ts";
import type { Collection } from "../catalogue/collection.ts";
import { FORMS_VERSION } from "../catalogue/state.ts";
import { limitExceeded } from "../common/limits.ts";
import { invalidParameter, Problem } from "../common/problem.ts";
import { admit, examineAll, isSound, refusal } from "../compute/checks/candidates.ts";
import { noteDoubts, unsettledIn } from "../compute/checks/doubts.ts";
import type { Question } from "../compute/in-thread/worker.ts";
import { requireType } from "../compute/properties.ts";
import { definingData, stoppedProblem } from "../compute/workers.ts";
import { compareValues } from "../language/values.ts";
import { aliasesOf } from "../stores/aliases.ts";
import { objectsById } from "../stores/documents.ts";
import { equivalenceOf, isKnownForm, unknownForm } from "../stores/forms.ts";
import type { Id, Store } from "../stores/store.ts";
import { noteOutsideCensus, proofInWords } from "./completeness.ts";
import type { ReadContext } from "./context.ts";
import { meetClaim, suspension } from "./membership.ts";

/** Remembers, for a collection at one revision, whether some of its objects lack the forms of some equivalences. */
const formless = new WeakMap<Collection, Map<string, boolean>>();

async function hasFormless(store: Store, collection: Collection, unknown: string[]): Promise<boolean> {
  const known = formless.get(collection) ?? new Map<string, boolean>();
  formless.set(collection, known);
  if (!known.has(`${unknown}`)) known.set(`${unknown}`, (await store.withForms(collection, unknown, 1)).length > 0);
  return known.get(`${unknown}`) as boolean;
}

export async function identify(
  context: ReadContext,
  collections: Collection[],
  given: Json,
  only?: string,
): Promise<Match[]> {
  const candidate = admit(context.upgrader, given, 0, false);
  const type = isSound(candidate) ? requireType(candidate.document) : undefined;
  await examineAll(context, [candidate], () => ({
    compute: [],
    verify: true,
    unsettled: unsettledIn(candidate, context.upgrader),
    derive: true,
  }));
  noteDoubts(context.remarks, given, candidate);
  if (!type || !isSound(candidate)) throw refusal("invalid_object", [candidate], "");
  const forms = (candidate.findings?.forms ?? []).filter((form) => only === undefined || equivalenceOf(form) === only);
  if (forms.length === 0) {
    const apply = candidate.findings?.forms.map(equivalenceOf).join(", ") || "none";
    throw invalidParameter(
      `${only === undefined ? "No equivalence applies" : `The equivalence ${quote(only)} does not apply`} to this object. Those that do: ${apply}.`,
    );
  }
  const undecided = forms.find((form) => !isKnownForm(form));
  if (undecided)
    throw new Problem(
      "time_limit",
      `The canonical form for ${equivalenceOf(undecided)} equivalence passes the limits on computation. Name another with equivalence.`,
    );
  const matches = await findMatches(context, collections, candidate.document, forms);
  const searched = collections.filter((collection) => collection.objectTypes().includes(type));
  const { remarks } = context;
  if (searched.some(({ state }) => state.completeFor)) remarks.noteCensus();
  const census = await settlingCensus(context, searched, candidate.document, matches, only, collections.length === 1);
  if (census) remarks.prove(proofInWords(census));
  else remarks.weaken();
  if (remarks.completeness !== "complete" && matches.length === 0) noteOutsideCensus(remarks, searched);
  return matches;
}

/** The first census that claims to hold the object up to the equivalence that was asked for, and bears that claim out. */
async function settlingCensus(
  context: ReadContext,
  collections: Collection[],
  document: JsonObject,
  matches: Match[],
  only: string | undefined,
  isNamed: boolean,
): Promise<Collection | undefined> {
  for (const collection of collections.filter(({ state }) => state.completeFor?.length)) {
    const { equivalence, declaration, claimed } = claimOf(collection);
    const isFound = matches.some(
      (match) => match.collection === collection.name && match.equivalence === (equivalence ?? match.equivalence),
    );
    // A claimed object that is not found refutes the claim. Where the class is only described in words, it is not of that class.
    const isExplained = isFound || (isNamed && !declaration.restricted_to);
    if (!isExplained || ![undefined, equivalence].includes(only)) continue;
    const [isClaimed] = await meetClaim(context, collection, claimed, [document]);
    if (isClaimed && !(await suspension(context, collection))) return collection;
  }
  return undefined;
}

/** The stored objects with one of a sound document's canonical forms. `most` cuts the matches in each collection short. */
export async function findMatches(
  context: ReadContext,
  collections: Collection[],
  document: JsonObject,
  forms: string[],
  most?: number,
): Promise<Match[]> {
  const { deadline, remarks } = context;
  const type = requireType(document);
  const unknown = forms.map((form) => unknownForm(equivalenceOf(form)));
  const noteUncompared = (detail: string): void => {
    remarks.add("not_compared", detail);
    remarks.weaken();
  };
  const search = async (collection: Collection): Promise<Match[]> => {
    const incomplete = collection.state.forms !== FORMS_VERSION || collection.state.adopting;
    const [all, someFormless] = await Promise.all([
      context.store.withForms(collection, forms, context.limits.batch_size + 1),
      hasFormless(context.store, collection, unknown),
    ]);
    if (someFormless || incomplete)
      noteUncompared(`Some objects of ${collection.name} have no canonical form, and were not compared.`);
    if (all.length === 0) return [];
    const hits = all.sort((a, b) => compareValues([a.id, a.form], [b.id, b.form])).slice(0, most);
    if (hits.length < all.length)
      remarks.add(
        "more_results",
        `Only ${most} matches are given where ${collection.name} has more. Identify the object to get them all.`,
      );
    if (hits.length > context.limits.batch_size)
      throw limitExceeded(context.limits, "batch_size", "The number of matches", "Name a finer equivalence.");
    const ids = hits.map(({ id }) => id);
    const objects = await objectsById(context.store, collection, ids);
    const documentOf = (id: Id): JsonObject => objects.get(id)?.document as JsonObject;
    const found = hits.filter(({ id }) => objects.has(id));
    const questions = found.map(
      ({ id, form }): Question => ({
        kind: "map",
        document,
        equivalence: equivalenceOf(form),
        target: definingData(documentOf(id)),
      }),
    );
    return (await context.workers.ask(questions, deadline)).flatMap((answer, i) => {
      const { id, form } = found[i];
      if ("stopped" in answer) throw stoppedProblem(`The map to ${quote(id)} was not found`, answer.stopped);
      if ("fault" in answer) {
        noteUncompared(
          `${quote(id)} in ${collection.name} has the same canonical form, but no defining data to map to.`,
        );
        return [];
      }
      if (answer.value === null) return [];
      const aliases = aliasesOf(documentOf(id));
      const names = { collection: collection.name, id, ...(aliases.length > 0 && { aliases }) };
      return [{ ...names, equivalence: equivalenceOf(form), map: answer.value }];
    });
  };
  const ofType = collections.filter((collection) => collection.objectTypes().some(({ name }) => name === type.name));
  return (await Promise.all(ofType.map(search))).flat();
}
