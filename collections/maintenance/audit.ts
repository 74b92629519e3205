/** Checks stored objects as an insert would, and says what could not be checked. */
import type { Audit, JobReport } from "../../contract/maintenance.ts";
import type { ObjectType } from "../../schema/declarations.ts";
import { isObject, type JsonObject, quote } from "../../schema/json.ts";
import { findObjectType, findProperty } from "../../schema/object-types.ts";
import type { Collection } from "../catalogue/collection.ts";
import { Problem } from "../common/problem.ts";
import { admit, type Candidate, examineAll } from "../compute/checks/candidates.ts";
import { idOf } from "../stores/documents.ts";
import type { Id } from "../stores/store.ts";
import type { WriteContext } from "../write/context.ts";
import { nextObjects } from "./jobs/passes.ts";
import type { RunningJob } from "./jobs/runner.ts";
import { addTroubled } from "./jobs/transform.ts";
import { checkDigest } from "./releases/digest.ts";

/** Audits the next batch of objects. */
export async function audit(context: WriteContext, collection: Collection, after: Id | undefined): Promise<Audit> {
  const { objects, last } = await nextObjects(context, collection, after);
  const known = objects.filter(({ document }) => findObjectType(document._type));
  const candidates = await context.deadline.map(known, ({ document }, i) =>
    admit(context.upgrader, document, i, false),
  );
  await examineAll(context, candidates, ({ blocked }) => ({ compute: [], verify: blocked === undefined }));

  const unchecked = new Map<string, Audit["unchecked"][number]>();
  const note = (id: Id, property: string | null, cause: string): void => {
    const group = unchecked.get(`${property} ${cause}`) ?? { property, cause, ids: [] };
    unchecked.set(`${property} ${cause}`, group);
    group.ids.push(id);
  };
  for (const object of objects.filter(({ document }) => !findObjectType(document._type))) {
    const { _type } = object.document;
    note(
      idOf(object),
      null,
      _type === undefined ? "it has no _type" : `polyvault does not know the type ${quote(_type)}`,
    );
  }
  const unverified: Record<string, number> = {};
  for (const [i, candidate] of candidates.entries()) {
    for (const [property, cause] of uncheckedIn(candidate)) note(idOf(known[i]), property, cause);
    for (const name of candidate.blocked ? ["*"] : Object.keys(candidate.findings?.unverified ?? {}))
      unverified[name] = (unverified[name] ?? 0) + 1;
  }
  const { release } = collection.state;
  const more = last !== undefined && (await nextObjects(context, collection, last, 1)).last !== undefined;
  return {
    checked: known.length,
    skipped: objects.length - known.length,
    faults: candidates.flatMap(({ faults }, i) => faults.map((fault) => ({ id: idOf(known[i]), ...fault }))),
    unverified,
    unchecked: [...unchecked.values()],
    next: more ? last : null,
    ...(release && !more && { digest: await checkDigest(context, collection, release) }),
  };
}

/** Audits every object as a job, whose failures are the wrong objects. A release with a wrong digest fails the job. */
export async function auditAll({ context, report }: RunningJob, collection: Collection): Promise<void> {
  const wrong: JobReport["failed"] = { count: 0, objects: [] };
  let [done, after]: [number, Audit["next"] | undefined] = [0, undefined];
  while (after !== null) {
    const { checked, skipped, faults, digest, next }: Audit = await audit(context, collection, after);
    const causes = new Map<Id, string[]>();
    for (const { id, cause } of faults) causes.set(id, [...(causes.get(id) ?? []), cause]);
    for (const [id, own] of causes) addTroubled(wrong, id, own.join("; "));
    [done, after] = [done + checked + skipped, next];
    report({ done, failures: wrong.objects, failed: wrong.count });
    if (digest?.matches === false)
      throw new Problem("conflict", `The digest is ${digest.computed}, but was ${digest.stated} at the release.`);
  }
}

function uncheckedIn({ document, blocked, findings, faults }: Candidate): [property: string, cause: string][] {
  const type = findObjectType(document._type);
  if (!type || faults.length > 0) return [];
  if (blocked) return [["*", `only its defining data was checked, since it stays in an old form: ${blocked}`]];
  return [
    ...Object.entries(findings?.unverified ?? {}),
    ...undeclared(type, document).map((name): [string, string] => [name, "polyvault has no rule for it"]),
  ];
}

/** The properties of a document and of its subobjects that its type does not declare. */
function undeclared(type: ObjectType, holder: JsonObject, prefix = ""): string[] {
  return Object.entries(holder).flatMap(([key, value]) => {
    const name = prefix + key;
    if (key[0] === "_" || findProperty(type, name)) return [];
    const isSubobject = isObject(value) && type.properties.some((property) => property.name.startsWith(`${name}.`));
    return isSubobject ? undeclared(type, value, `${name}.`) : [name];
  });
}
