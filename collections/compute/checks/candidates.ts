/** An object that was sent, on its way through the checks: upgraded, normalised, checked for its form, and then examined. */

import { CURRENT_VERSION, RuleError, type Upgrader } from "../../../migrations/index.ts";
import type { ObjectType } from "../../../schema/declarations.ts";
import { InvalidObject, TooLarge } from "../../../schema/errors.ts";
import { isObject, type Json, type JsonObject, quote } from "../../../schema/json.ts";
import { normalise } from "../../../schema/normalise.ts";
import { findObjectType, findProperty } from "../../../schema/object-types.ts";
import { checkValue } from "../../../schema/values.ts";
import type { RequestContext } from "../../common/context.ts";
import { type Fault, faultOf } from "../../common/fault.ts";
import { Problem, type ProblemCode } from "../../common/problem.ts";
import { checkId, checkStorable } from "../../stores/storable.ts";
import type { Examination, Findings } from "../in-thread/examine.ts";
import type { Workers } from "../workers.ts";

/** What an operator's object asks of the write pipeline, beyond its canonical forms. */
interface Wishes {
  /** The properties to compute. If there are any, the object must be what it claims. */
  compute?: string[];
  /** Whether its supplied properties are audited. */
  verify?: boolean;
  /** Whether it is audited and gets the usual properties of its type, as far as the limits allow. */
  usual?: boolean;
}

/** One item of a batch or a file: an object, or the reason why it could not be read. */
export type Incoming = Wishes & { line?: number } & ({ document: Json } | { error: string });

export interface ComputeContext extends RequestContext {
  workers: Workers;
}

/** An object on its way in. Once it has faults, the later steps pass it by. */
export interface Candidate extends Wishes {
  document: JsonObject;
  /** Its place in the batch, from 0. */
  position: number;
  line?: number;
  size: number;
  faults: Fault[];
  /** Why it stays in an old form, in which it is neither respelled nor trimmed. */
  blocked?: string;
  findings?: Findings;
  /** The properties that were respelled, because polymake would misread them as they were sent. */
  normalised?: string[];
  dropped?: string[];
  typeInformationKey?: string;
}

export const CURRENT_NAMESPACE: JsonObject = { polymake: ["https://polymake.org", CURRENT_VERSION] };

export const isSound = (candidate: Candidate): boolean => candidate.faults.length === 0;

/** Runs one step on a candidate, and turns what it throws about the object into a fault. */
export function attempt(candidate: Candidate, step: () => void): void {
  try {
    if (isSound(candidate)) step();
  } catch (error) {
    candidate.faults.push(faultIn(error));
  }
}

/** Takes the size of the object. One that no store can hold gets a fault. */
export function measure(candidate: Candidate): void {
  attempt(candidate, () => {
    candidate.size = checkStorable(candidate.document);
  });
}

/** Any error that is not about the object is thrown on. */
function faultIn(error: unknown): Fault {
  if (error instanceof InvalidObject) return faultOf(error);
  if (error instanceof TooLarge || error instanceof RuleError) return { cause: error.message };
  throw error;
}

export function admit(upgrader: Upgrader, document: Json, position: number, needsId: boolean): Candidate {
  const candidate: Candidate = { document: isObject(document) ? document : {}, position, size: 0, faults: [] };
  attempt(candidate, () => {
    if (!isObject(document)) throw new InvalidObject(`it must be a JSON object, but is ${quote(document)}`);
    candidate.size = checkStorable(document);
    checkMetadata(document);
    const upgraded = upgrader.upgrade(document);
    candidate.document = upgraded.document;
    candidate.blocked = upgraded.blocked;
    if (needsId) checkId(upgraded.document._id);
    if (candidate.blocked) return;
    const { document: normal, normalised, isWellFormed } = normalise(candidate.document);
    [candidate.document, candidate.normalised] = [normal, normalised];
    const type = findObjectType(normal._type);
    if (type && !isWellFormed) checkForms(candidate, type);
  });
  return candidate;
}

export function admitItem(upgrader: Upgrader, item: Incoming, position: number, needsId: boolean): Candidate {
  const { line, compute, verify, usual } = item;
  if ("error" in item) return { document: {}, position, line, size: 0, faults: [{ cause: item.error }] };
  return Object.assign(admit(upgrader, item.document, position, needsId), { line, compute, verify, usual });
}

function checkMetadata(document: JsonObject): void {
  if (document._keys !== undefined)
    throw new InvalidObject("the key _keys is reserved for search keys", { property: "_keys" });
  for (const property of ["_polyDB", "_attrs", "_ns", "_type"]) {
    const [value, wanted] = [document[property], property === "_type" ? "a string" : "an object"];
    if (value === undefined || (property === "_type" ? typeof value === "string" : isObject(value))) continue;
    throw new InvalidObject(`${property} must be ${wanted}, but is ${quote(value)}`, { property });
  }
}

/** Each property that has a declaration must have the form of its type. All that do not are reported together. */
function checkForms(candidate: Candidate, type: ObjectType, holder = candidate.document, prefix = ""): void {
  for (const key in holder) {
    const [name, value] = [prefix === "" ? key : prefix + key, holder[key]];
    const declaration = key.includes(".") ? undefined : findProperty(type, name);
    try {
      if (declaration) checkValue(declaration.type, value, name);
    } catch (error) {
      candidate.faults.push({ ...faultIn(error), property: name });
    }
    if (!declaration && key[0] !== "_" && isObject(value)) checkForms(candidate, type, value, `${name}.`);
  }
}

const MAX_LISTED = 1000;

/** The refusal of a batch, which lists each bad object with its position, property and cause. */
export function refusal(code: ProblemCode, candidates: Candidate[], outcome: string): Problem {
  const bad = candidates.filter((candidate) => !isSound(candidate));
  const errors = bad.slice(0, MAX_LISTED).flatMap(({ position, line, document: { _id }, faults }) =>
    faults.map(
      (fault): JsonObject => ({
        position,
        ...(line && { line }),
        ...(_id !== undefined && typeof _id !== "object" && { id: _id }),
        ...fault,
      }),
    ),
  );
  const place = ({ position, line, id }: JsonObject): string => {
    const name = id === undefined ? "" : ` ${quote(id)}`;
    return candidates.length === 1
      ? `The object${name}`
      : `The object${name} at position ${position}${line ? `, line ${line}` : ""}`;
  };
  const shown = errors.slice(0, 3).map((error) => `${place(error)}: ${`${error.cause}`.replace(/\.$/, "")}.`);
  const more = errors.length > 3 ? [`${bad.length} of ${candidates.length} objects are refused; see errors.`] : [];
  return new Problem(code, [...shown, ...more, outcome].join(" ").trim(), { errors });
}

/** Runs the mathematics on the sound candidates, and takes its results in. */
export async function examineAll(
  context: ComputeContext,
  candidates: Candidate[],
  plan: (candidate: Candidate) => Omit<Examination, "document">,
): Promise<void> {
  const sound = candidates.filter(isSound);
  const findings = await context.workers.examine(
    sound.map((candidate) => ({ document: candidate.document, ...plan(candidate) })),
    context.deadline,
  );
  await context.deadline.map(sound, (candidate, i) => {
    candidate.findings = findings[i];
    candidate.faults.push(...findings[i].faults);
    candidate.document = findings[i].completed ?? candidate.document;
  });
}
