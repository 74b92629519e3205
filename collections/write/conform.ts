/** Computes, verifies and trims objects, so that they carry what their collection's type information and schema ask. */

import { getPath, isObject, isWithin, type JsonObject, overlap, own, quote } from "../../schema/json.ts";
import { findObjectType } from "../../schema/object-types.ts";
import { claimOf } from "../catalogue/census/claim.ts";
import { Collection } from "../catalogue/collection.ts";
import type { CollectionInfo, TypeInformation } from "../catalogue/documents/info.ts";
import { compileSchema, propertyLists } from "../catalogue/documents/json-schema.ts";
import { FieldTally } from "../catalogue/fields/fields.ts";
import { typeSource } from "../catalogue/fields/property-types.ts";
import { Problem } from "../common/problem.ts";
import { didYouMean, someOf } from "../common/spelling.ts";
import { type Candidate, examineAll, isSound } from "../compute/checks/candidates.ts";
import { unsettledIn } from "../compute/checks/doubts.ts";
import type { Findings } from "../compute/in-thread/examine.ts";
import { rulesBehind } from "../compute/properties.ts";
import { type Filter, filterPaths, parseFilter } from "../language/filter.ts";
import { compileFilter } from "../language/match.ts";
import { fieldName } from "../language/paths.ts";
import { openScope } from "../language/scope.ts";
import { typeFilter } from "../language/typing.ts";
import { isKnownForm } from "../stores/forms.ts";
import type { WriteContext } from "./context.ts";

export interface ConformOptions {
  type_information_key?: string;
  nonew?: boolean;
  keep_all_props?: boolean;
  /** Properties that stay although they are extra, since an earlier revision was allowed to keep them. */
  keep?: string[];
  /** Compute what the type information and the schema require, but not the usual properties of the type. */
  onlyRequired?: boolean;
}

export function findEntry({ entries }: CollectionInfo, key: string): TypeInformation {
  const entry = entries.find((candidate) => candidate.key === key);
  if (entry) return entry;
  const keys = entries.map((candidate) => candidate.key);
  throw new Problem(
    "not_found",
    `There is no type information ${quote(key)}.${didYouMean(key, keys) || ` The keys are: ${keys.join(", ") || "none"}.`}`,
  );
}

export async function conform(
  context: WriteContext,
  collection: Collection | undefined,
  info: CollectionInfo,
  candidates: Candidate[],
  options: ConformOptions,
): Promise<void> {
  const entries = await chooseEntries(context, collection, info, candidates.filter(isSound), options);
  const lists = info.schema && propertyLists(info.schema);
  const wanted = (candidate: Candidate): string[] => [
    ...(entries.get(candidate)?.properties ?? []),
    ...(lists?.required ?? []),
  ];
  // These show whether the object is of the class that a census counts.
  const ofClass = collection?.state.census ? filterPaths(claimOf(collection).restriction).map(fieldName) : [];
  await examineAll(context, candidates, (candidate) => {
    const type = findObjectType(candidate.document._type);
    const prescribed =
      options.onlyRequired || entries.has(candidate) || lists?.allowed.has("")
        ? wanted(candidate)
        : [...wanted(candidate), ...(type?.defaults ?? [])];
    const compute =
      !type || options.nonew
        ? []
        : [...new Set([...prescribed, ...ofClass].flatMap((name) => rulesBehind(type, name)))];
    return { compute, verify: true, derive: true, unsettled: unsettledIn(candidate, context.upgrader) };
  });
  const validate = info.schema && compileSchema(info.schema);
  await context.deadline.map(candidates.filter(isSound), (candidate) => {
    const entry = entries.get(candidate);
    const { document, findings } = candidate;
    const extras = candidate.blocked ? [] : extraProperties(document, entry, lists?.allowed);
    const excused = (property = ""): boolean => {
      const absent = getPath(document, property) === undefined && property[0] !== "_";
      const explained = [...Object.keys(findings?.unfinished ?? {}), ...(findings?.undefined ?? [])];
      return absent && (options.nonew === true || explained.some((name) => isWithin(name, property)));
    };
    const missing = (entry?.properties ?? []).filter((name) => !carries(document, name) && !excused(name));
    candidate.faults.push(
      ...missing.map((property) => ({
        property,
        cause: `${property} is missing, the type information ${quote(entry?.key)} lists it, and no rule computes it`,
      })),
    );
    if (
      entry?.type &&
      entry.type !== document._type &&
      (!findObjectType(entry.type) || findObjectType(entry.type) !== findObjectType(document._type))
    ) {
      candidate.faults.push({
        property: "_type",
        cause: `the type information ${quote(entry.key)} is for ${entry.type}, but _type is ${quote(document._type)}`,
      });
    }
    candidate.faults.push(
      ...(validate?.(without(document, extras)) ?? []).filter(
        ({ property }) => !excused(property) && !missing.includes(`${property}`),
      ),
    );
    candidate.dropped = options.keep_all_props
      ? []
      : extras.filter((name) => !options.keep?.includes(name.split(".")[0]));
    candidate.document = without(document, candidate.dropped);
    candidate.typeInformationKey = entry?.key;
  });
  await checkTrimmed(
    context,
    candidates.filter((candidate) => isSound(candidate) && candidate.dropped?.length),
  );
}

/** Refuses an object that dropping properties turns into another, as when VERTICES lose their LINEALITY_SPACE. */
async function checkTrimmed(context: WriteContext, candidates: Candidate[]): Promise<void> {
  const trials = candidates.map((candidate): Candidate => ({ ...candidate, faults: [] }));
  await examineAll(context, trials, () => ({ compute: [], derive: true }));
  for (const [i, candidate] of candidates.entries()) {
    const [before, after] = [candidate.findings, trials[i].findings] as Findings[];
    if (!isSound(trials[i])) {
      // No defining data is left. The forms of what was sent still keep the collection unique.
      context.remarks.add(
        "not_compared",
        `Without ${someOf(candidate.dropped ?? [])}, an object no longer has defining data.`,
      );
    } else if (
      before.forms.every(isKnownForm) &&
      after.forms.some((form) => isKnownForm(form) && !before.forms.includes(form))
    ) {
      candidate.faults.push({
        cause: `without ${someOf(candidate.dropped ?? [])} it would be another object; list them in the type information, or use keep_all_props`,
      });
    } else candidate.findings = { ...before, forms: after.forms, bounds: after.bounds };
  }
}

/** Each object's type information: the named entry, the first that fits it, `default`, or the only unfiltered one. */
async function chooseEntries(
  context: WriteContext,
  collection: Collection | undefined,
  info: CollectionInfo,
  candidates: Candidate[],
  options: ConformOptions,
): Promise<Map<Candidate, TypeInformation>> {
  const named = options.type_information_key === undefined ? undefined : findEntry(info, options.type_information_key);
  const entries = named ? [named] : info.entries;
  if (!collection || entries.length === 0) return new Map();
  const parts = entries
    .filter((entry) => entry.applies_to)
    .map((entry): [TypeInformation, Filter] => [entry, typeFilter(parseFilter(entry.applies_to), openScope())]);
  const general = entries.filter((entry) => !entry.applies_to);
  const fallback = general.find(({ key }) => key === "default") ?? (general.length === 1 ? general[0] : undefined);
  // A filter may need properties that the object does not bring. They are computed on a copy.
  const trials = candidates.map((candidate) => ({ ...candidate, faults: [] }));
  const needed = parts.flatMap(([, filter]) => filterPaths(filter)).map(fieldName);
  if (needed.length > 0) await examineAll(context, trials, () => ({ compute: needed }));
  const chosen = new Map<Candidate, TypeInformation>();
  await context.deadline.map(candidates, (candidate, i) => {
    const entry =
      parts.find(([, filter]) => compileFilter(filter)(typedAlone(context, collection, trials[i].document)))?.[0] ??
      fallback;
    if (entry) chosen.set(candidate, entry);
    else if (!isSound(trials[i])) candidate.faults.push(...trials[i].faults);
    else
      candidate.faults.push({
        cause: `no type information applies to it among ${entries.map(({ key }) => key).join(", ")}; name or add one that does`,
      });
  });
  return chosen;
}

/** The document with its exact numbers, as it would be typed if the collection held nothing else. */
function typedAlone(
  context: WriteContext,
  { state }: Collection,
  document: JsonObject,
): ReturnType<Collection["typed"]> {
  const fields = new Map();
  new FieldTally(fields).add({ document }, typeSource(document, state.declared));
  return new Collection({ ...state, fields }, context.upgrader).typed(document);
}

function carries(document: JsonObject, name: string): boolean {
  const [root, ...rest] = name.split(".");
  const value = own(document, root);
  if (rest.length === 0 || value === undefined) return value !== undefined;
  return [value].flat().every((inner) => isObject(inner) && carries(inner, rest.join(".")));
}

/** What neither the entry lists nor the schema allows, at the top level and in subobjects. Metadata is never extra. */
function extraProperties(
  document: JsonObject,
  entry: TypeInformation | undefined,
  allowed: Map<string, string[]> | undefined,
  prefix = "",
): string[] {
  return Object.entries(document).flatMap(([key, value]) => {
    const name = prefix + key;
    const listed = !entry || entry.properties.some((other) => overlap(name, other));
    if (key[0] === "_") return [];
    if (!listed || allowed?.get(prefix)?.includes(key) === false) return [name];
    return isObject(value) && prefix === "" && !key.includes(".")
      ? extraProperties(value, entry, allowed, `${name}.`)
      : [];
  });
}

/** A copy without some properties and their attributes. */
function without(document: JsonObject, names: string[]): JsonObject {
  if (names.length === 0) return document;
  const rest = (key: string): string[] =>
    names.filter((name) => name.startsWith(`${key}.`)).map((name) => name.slice(key.length + 1));
  const entries = Object.entries(document).filter(([key]) => !names.includes(key));
  return Object.fromEntries(
    entries.map(([key, value]) => [
      key,
      isObject(value) ? without(value, key === "_attrs" ? names : rest(key)) : value,
    ]),
  );
}
