/** The steps that check one object, compute its properties and derive its canonical forms. */

import { hash } from "node:crypto";
import type { Equivalence, ObjectType, Property } from "../../../schema/declarations.ts";
import { InvalidObject } from "../../../schema/errors.ts";
import { getPath, type Json, type JsonObject, quote } from "../../../schema/json.ts";
import { findObjectType, findProperty, whyUnchecked } from "../../../schema/object-types.ts";
import { sameValue } from "../../../schema/values.ts";
import { type Fault, faultOf } from "../../common/fault.ts";
import { unknownForm } from "../../stores/forms.ts";
import type { Derived } from "../../stores/store.ts";
import { isSupplied, withProperties } from "../properties.ts";
import type { Step } from "./steps.ts";

export interface Examination {
  document: JsonObject;
  /** The properties to compute where they are missing. */
  compute: string[];
  /** Whether to compare the supplied properties with computed ones. */
  verify?: boolean;
  /** Whether to derive the canonical forms and the bounds, by which the object is found later. */
  derive?: boolean;
  /** The top-level properties to leave alone, because they meant something else in the object's version. */
  unsettled?: string[];
  /** Whether `completed` is to have only the object's id and type beside the computed properties. */
  valuesOnly?: boolean;
}

export interface Findings extends Derived {
  /** The document with the computed properties, if there are any. */
  completed?: JsonObject;
  computed: string[];
  faults: Fault[];
  /** The properties that were asked for and are not defined for this object. */
  undefined: string[];
  /** The properties whose computation was stopped, each with the cause. */
  unfinished: Record<string, string>;
  /** The supplied properties that could be neither confirmed nor refuted. */
  unverified: Record<string, string>;
}

export function formKey(type: ObjectType, equivalence: Equivalence, form: string): string {
  return `${equivalence.name}:${hash("sha256", `${type.name}\n${form}`, "base64url").slice(0, 22)}`;
}

export function examinationSteps({ document, compute, verify, derive, unsettled, valuesOnly }: Examination): {
  steps: Step[];
  result(): Findings;
} {
  const values = new Map<string, Json>();
  const base = valuesOnly ? { _id: document._id, _type: document._type } : document;
  const result = (): Findings =>
    values.size === 0 && !valuesOnly
      ? findings
      : { ...findings, computed: [...values.keys()], completed: withProperties(base, values) };
  const findings: Findings = { computed: [], faults: [], undefined: [], unfinished: {}, unverified: {}, forms: [] };
  const type = findObjectType(document._type);
  if (type && derive) findings.forms = type.equivalences.map(({ name }) => unknownForm(name));
  if (!type || whyUnchecked(document)) return { steps: [], result };
  const isSettled = (name: string): boolean => !unsettled?.includes(name.split(".")[0]);
  const owner = { timeouts: 0 };
  let subject: unknown;
  let unbuildable = false;
  const step = (run: (subject: unknown) => void, stopped: (cause: string) => void, hurriedWith = owner): Step => ({
    owner: hurriedWith,
    run() {
      try {
        if (unbuildable) return;
        subject ??= type.build(document);
        run(subject);
      } catch (error) {
        if (!(error instanceof InvalidObject)) throw error;
        if (!findings.faults.some(({ cause }) => cause === error.message)) findings.faults.push(faultOf(error));
        unbuildable = subject === undefined;
      }
    },
    stopped(cause) {
      subject = undefined;
      stopped(cause);
    },
  });
  const steps = [
    step(
      () => undefined,
      (cause) => {
        unbuildable = true;
        findings.faults.push({ cause: `the object could not be checked: ${cause}` });
      },
    ),
  ];
  // An object without its forms cannot be found again, so they come first. They always get the full time, and a form
  // that uses it up takes nothing from the checks.
  for (const derivation of derive ? derivations(type, findings) : []) {
    steps.push(step(derivation, () => undefined, { timeouts: 0 }));
  }
  const supplied = ({ name }: Property): boolean => isSupplied(document, name);
  for (const property of verify ? type.properties.filter((other) => supplied(other) && isSettled(other.name)) : []) {
    const stopped = (cause: string): void => {
      findings.unverified[property.name] = cause;
    };
    steps.push(
      step((subject) => verifyProperty(property, getPath(document, property.name) as Json, subject, findings), stopped),
    );
  }
  for (const name of compute.filter(isSettled)) {
    const property = findProperty(type, name);
    if (!property?.compute || (supplied(property) && !property.multiple)) continue;
    const run = (subject: unknown): void => {
      const value = findings.faults.length > 0 ? undefined : property.compute?.(subject);
      if (value === undefined) findings.undefined.push(name);
      else values.set(name, value);
      for (const other of value === undefined ? [] : (property.companions?.(subject) ?? [])) {
        const companion = findProperty(type, other) as Property;
        if (!supplied(companion)) values.set(other, companion.compute?.(subject) as Json);
      }
    };
    steps.push(
      step(run, (cause) => {
        values.delete(name);
        findings.unfinished[name] = cause;
      }),
    );
  }
  // The subject caches everything that was derived from it. Free that memory before the next object is examined.
  const release = (): void => {
    subject = undefined;
  };
  return { steps: [...steps, { owner, run: release, stopped: release }], result };
}

/** The functions that put an object's canonical forms and its bounds into the findings. */
function derivations(type: ObjectType, findings: Findings): ((subject: unknown) => void)[] {
  const forms = type.equivalences.map((equivalence) => (subject: unknown): void => {
    const form = equivalence.form(subject);
    const key = form === undefined ? [] : [formKey(type, equivalence, form)];
    findings.forms = findings.forms.flatMap((other) => (other === unknownForm(equivalence.name) ? key : other));
  });
  const bounds = (subject: unknown): void => {
    findings.bounds = type.bounds?.(subject);
  };
  return type.bounds ? [...forms, bounds] : forms;
}

function verifyProperty(property: Property, supplied: Json, subject: unknown, findings: Findings): void {
  const { name } = property;
  const accepted = property.accepts?.(supplied, subject);
  // A property without a rule is defining data, which `build` or `accepts` has checked.
  if (!property.compute && accepted !== false) return;
  const computed = property.compute?.(subject);
  if (!(accepted ?? (computed === undefined || sameValue(property.type, supplied, computed)))) {
    const instead =
      computed === undefined ? "which does not fit the object" : `but the computed value is ${quote(computed, 200)}`;
    const cause = `${name} is given as ${quote(supplied, 200)}, ${instead}`;
    findings.faults.push({ property: name, cause, supplied, ...(computed !== undefined && { computed }) });
  } else if (computed === undefined) {
    findings.unverified[name] = "it is not defined for this object, or does not follow from its defining data";
  }
}
