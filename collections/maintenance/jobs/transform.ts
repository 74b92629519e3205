/** Computes the new form of each object in one batch of a pass over a collection. Nothing here writes to the store. */

import type { JobReport } from "../../../contract/maintenance.ts";
import { editProperty } from "../../../migrations/index.ts";
import { type JsonObject, jsonEqual } from "../../../schema/json.ts";
import { normalise } from "../../../schema/normalise.ts";
import { findObjectType, findProperty } from "../../../schema/object-types.ts";
import type { Collection } from "../../catalogue/collection.ts";
import type { Checkpoint } from "../../catalogue/state.ts";
import { FORMS_VERSION } from "../../catalogue/state.ts";
import { isReleaseName, splitName } from "../../common/names.ts";
import { attempt, type Candidate, examineAll, isSound, measure } from "../../compute/checks/candidates.ts";
import { rulesBehind } from "../../compute/properties.ts";
import { idOf, revisionOf } from "../../stores/documents.ts";
import type { Id, StoredObject } from "../../stores/store.ts";
import type { WriteContext } from "../../write/context.ts";
import { changeNote, changeOf, withMetadata } from "../../write/stamp.ts";
import { editedPath } from "../upgrade/metadata.ts";

export interface Transformed {
  before: StoredObject;
  /** The object to write, if any. If its revision is that of `before`, only its search keys and canonical forms are new. */
  after?: StoredObject;
  size: number;
  changed: boolean;
  rules: string[];
  blocked?: string;
  failed?: string;
}

const ACTIONS = { refresh: "upgrade", edit: "edit", compute: "compute" } as const;
const MAX_LISTED = 100;

export function emptyReport(): JobReport {
  return { examined: 0, changed: 0, rules: {}, blocked: { count: 0, objects: [] }, failed: { count: 0, objects: [] } };
}

export function addTroubled(troubled: JobReport["failed"], id: Id, cause: string | undefined): void {
  if (cause !== undefined && troubled.count++ < MAX_LISTED) troubled.objects.push({ id, cause: cause.slice(0, 300) });
}

export function addToReport(report: JobReport, outcomes: Transformed[]): void {
  for (const { before, changed, rules, blocked, failed } of outcomes) {
    report.examined++;
    if (changed) report.changed++;
    for (const rule of changed ? rules : []) report.rules[rule] = (report.rules[rule] ?? 0) + 1;
    addTroubled(report.blocked, idOf(before), blocked);
    addTroubled(report.failed, idOf(before), failed);
  }
}

/** With `preview`, a refresh does not compute canonical forms, since they change no document. */
export async function transform(
  context: WriteContext,
  { state }: Collection,
  job: Checkpoint,
  objects: StoredObject[],
  preview = false,
): Promise<Transformed[]> {
  const rules: string[][] = [];
  const candidates = await context.deadline.map(objects, ({ document }, position) => {
    const candidate: Candidate = { document, position, size: 0, faults: [] };
    rules[position] = [];
    attempt(candidate, () => {
      const upgraded = context.upgrader.upgrade(document);
      candidate.document = job.kind === "edit" ? editProperty(upgraded.document, job.edit).document : upgraded.document;
      if (candidate.document !== document && !upgraded.blocked)
        candidate.document = normalise(candidate.document).document;
      candidate.blocked = upgraded.blocked;
      rules[position] = upgraded.applied;
    });
    return candidate;
  });
  const failures = candidates.map(({ faults }) => faults[0]?.cause);
  const renewsForms = job.kind === "refresh" && (state.forms !== FORMS_VERSION || state.adopting === true);
  const needsExamining = (candidate: Candidate): boolean =>
    job.kind === "compute"
      ? candidate.blocked === undefined
      : renewsForms || job.kind === "edit" || rules[candidate.position].length > 0;
  const toExamine = candidates.filter((candidate) => needsExamining(candidate) && !(preview && job.kind === "refresh"));
  for (const candidate of toExamine.filter((candidate) => !isSound(candidate)))
    Object.assign(candidate, { document: objects[candidate.position].document, faults: [] });
  const movesToKnownProperty = ({ document }: Candidate): boolean => {
    // A value that moves to a known property is a claim about the object, so it is verified.
    const type = findObjectType(document._type);
    const target = job.kind === "edit" ? editedPath(job.edit, job.edit.property) : undefined;
    return type !== undefined && target !== undefined && findProperty(type, target) !== undefined;
  };
  await examineAll(context, toExamine, (candidate) => {
    const type = findObjectType(candidate.document._type);
    const compute = job.kind === "compute" && type ? job.properties.flatMap((name) => rulesBehind(type, name)) : [];
    return { compute, verify: movesToKnownProperty(candidate), derive: job.kind !== "compute" };
  });
  const change = changeNote(ACTIONS[job.kind], job.by, job.reason);
  return context.deadline.map(candidates, (candidate, i): Transformed => {
    const before = objects[i];
    const { findings, blocked } = candidate;
    const refused = job.kind === "compute" || movesToKnownProperty(candidate) ? candidate.faults[0]?.cause : undefined;
    const [unfinished] = Object.entries(findings?.unfinished ?? {}).map(([name, cause]) => `${name}: ${cause}`);
    const sized: Candidate = { ...candidate, faults: [] };
    measure(sized);
    const failed = failures[i] ?? refused ?? sized.faults[0]?.cause;
    const changed =
      failed === undefined && !isReleaseName(state.name) && !jsonEqual(candidate.document, before.document);
    const revised: JsonObject = changed
      ? withMetadata(candidate.document, { revision: revisionOf(before.document) + 1 })
      : before.document;
    const relabels = job.kind === "refresh" && state.misplaced === true;
    const document = relabels ? withMetadata(revised, splitName(state.name)) : revised;
    const { forms, bounds } = findings && job.kind !== "compute" && (changed || renewsForms) ? findings : before;
    const rewrite = changed || relabels || renewsForms || (job.kind === "refresh" && job.stale.length > 0);
    const after = rewrite
      ? { document, change: changed ? change : changeOf(before), forms, ...(bounds && { bounds }) }
      : undefined;
    return { before, after, size: sized.size, changed, rules: rules[i], blocked, failed: failed ?? unfinished };
  });
}
