/** What can stand in the way of an object: its id is taken, or its collection is unique and holds an equivalent one. */

import { quote } from "../../schema/json.ts";
import type { Changes } from "../catalogue/changes.ts";
import type { ProblemCode } from "../common/problem.ts";
import { type Candidate, isSound, refusal } from "../compute/checks/candidates.ts";
import { idOf, revisionOf } from "../stores/documents.ts";
import { knownForm } from "../stores/forms.ts";
import type { Id, StoredObject } from "../stores/store.ts";
import { markTakenAliases } from "./alias-conflicts.ts";
import type { Draft } from "./editor.ts";
import { type StampPolicy, storedObject } from "./stamp.ts";

/** An id that has been used before. */
export interface TakenId {
  /** Its last revision. The next object under this id goes on from there. */
  revision: number;
  /** Absent if the last revision removed the object. */
  current?: StoredObject;
}

/** `identical` and `kept` both leave the stored object as it is: it has the same data, or it has other data. */
export type Outcome = "added" | "replaced" | "identical" | "kept" | "refused";

export type Verdict = "store" | "identical" | "kept" | { refuse: string };

export interface ConflictPolicy extends StampPolicy {
  /** Whether one bad object refuses the whole batch. Otherwise the others are stored. */
  allOrNothing: boolean;
  whenTaken(candidate: Candidate, taken: TakenId, draft: Draft): Verdict | Promise<Verdict>;
  /** Whether an object is passed over, and not refused, if an earlier one in the batch has its id. */
  skipsRepeats?: boolean;
}

/** The objects of a batch, with their faults, and what became of each. */
export interface Resolution {
  candidates: Candidate[];
  outcomes: Outcome[];
}

export function refuseFaults(code: ProblemCode, candidates: Candidate[], { allOrNothing }: ConflictPolicy): void {
  if (allOrNothing && !candidates.every(isSound)) throw refusal(code, candidates, "Nothing was stored.");
}

/** Decides what becomes of each object, and applies that. It works on copies, since a transaction may run again. */
export async function resolveConflicts(draft: Draft, given: Candidate[], policy: ConflictPolicy): Promise<Resolution> {
  const candidates = given.map((candidate) => ({ ...candidate, faults: [...candidate.faults] }));
  const outcomes = candidates.map((): Outcome => "refused");
  const takenIds = await findTakenIds(draft, candidates.filter(isSound).map(idOf));
  const firstPositions = new Map<Id, number>();
  const storing: Candidate[] = [];
  for (const candidate of candidates.filter(isSound)) {
    const id = idOf(candidate);
    const [first, taken] = [firstPositions.get(id), takenIds.get(id)];
    let verdict: Verdict = "store";
    if (first === undefined) {
      firstPositions.set(id, candidate.position);
      if (taken) verdict = await policy.whenTaken(candidate, taken, draft);
    } else verdict = policy.skipsRepeats ? "kept" : { refuse: `also stands at position ${first} of the batch` };
    if (verdict === "store") storing.push(candidate);
    else if (typeof verdict === "string") outcomes[candidate.position] = verdict;
    else candidate.faults.push({ property: "_id", cause: `the id ${quote(id)} ${verdict.refuse}` });
  }
  await markTakenAliases(draft, storing);
  refuseFaults("duplicate_id", candidates, policy);
  await markEquivalents(draft, storing.filter(isSound));
  refuseFaults("equivalent_object", candidates, policy);

  const changes: Required<Omit<Changes, "removed" | "copied">> = { added: [], replaced: [], largest: 0 };
  for (const candidate of storing.filter(isSound)) {
    const taken = takenIds.get(idOf(candidate));
    const object = storedObject(candidate, policy, taken?.revision, taken?.current?.document);
    if (taken?.current) changes.replaced.push([taken.current, object]);
    else changes.added.push(object);
    changes.largest = Math.max(changes.largest, candidate.size);
    outcomes[candidate.position] = taken?.current ? "replaced" : "added";
  }
  await draft.apply(changes);
  return { candidates, outcomes };
}

async function findTakenIds({ reader, table, state }: Draft, ids: Id[]): Promise<Map<Id, TakenId>> {
  const taken = new Map<Id, TakenId>();
  for (const current of state.count > 0 ? await reader.objects(table, ids) : [])
    taken.set(idOf(current), { revision: revisionOf(current.document), current });
  const free = state.hasRemovals ? ids.filter((id) => !taken.has(id)) : [];
  for (const { id, revision } of free.length > 0 ? await reader.history(table, free) : []) taken.set(id, { revision });
  return taken;
}

/** Gives a fault to each candidate that is equivalent to a stored object which stays, or to an earlier candidate. */
async function markEquivalents(
  { reader, table, state: { uniqueUpTo, count } }: Draft,
  candidates: Candidate[],
): Promise<void> {
  if (uniqueUpTo === undefined) return;
  const formOf = ({ findings }: Candidate): string | undefined => knownForm(findings?.forms ?? [], uniqueUpTo);
  const forms = candidates.flatMap((candidate) => formOf(candidate) ?? []);
  const rewritten = new Set(candidates.map(idOf));
  const stored = count > 0 && forms.length > 0 ? await reader.withForms(table, forms, 2 * forms.length) : [];
  const holders = new Map(stored.filter(({ id }) => !rewritten.has(id)).map(({ form, id }) => [form, id]));
  for (const candidate of candidates) {
    const form = formOf(candidate);
    const holder = form === undefined ? undefined : holders.get(form);
    if (form === undefined) {
      candidate.faults.push({
        cause: `the collection is unique up to ${uniqueUpTo} equivalence, which cannot be decided for this object`,
      });
    } else if (holder === undefined) holders.set(form, idOf(candidate));
    else
      candidate.faults.push({
        cause: `it is equivalent (${uniqueUpTo}) to ${quote(holder)}, and the collection holds each class once`,
        witness: { id: holder },
      });
  }
}
