/** Computes, for the rows that a query meets, the properties that it uses and the collection does not store, and keeps them. */

import { getPath, type Json, type JsonObject, quote, stringifyJson } from "../../schema/json.ts";
import { findObjectType } from "../../schema/object-types.ts";
import type { Collection } from "../catalogue/collection.ts";
import { MISSING, parseValue } from "../columns/column.ts";
import { KeptValues } from "../columns/kept-values.ts";
import { nameOfSearch } from "../columns/names.ts";
import { Problem } from "../common/problem.ts";
import type { Findings } from "../compute/in-thread/examine.ts";
import { withProperties } from "../compute/properties.ts";
import { stoppedProblem } from "../compute/workers.ts";
import type { SearchFilter } from "../language/filter.ts";
import { Row } from "../stores/row.ts";
import type { ReadContext } from "./context.ts";

/** A row with properties that were computed for one request. */
export class CompletedRow extends Row {
  readonly stored: Row;

  constructor(document: Row["document"], from: Row) {
    super(document, from.revision);
    this.stored = storedRow(from);
  }
}

export function storedRow(row: Row): Row {
  return row instanceof CompletedRow ? row.stored : row;
}

/** What is kept for these rows. It is filed under each object as it is stored, in today's form. */
export async function keptFor(context: ReadContext, collection: Collection, rows: Row[]): Promise<KeptValues> {
  return KeptValues.of(
    context,
    collection,
    await context.deadline.map(rows, (row) => collection.current(storedRow(row))),
  );
}

export function noteUndefined({ remarks }: ReadContext, name: string): void {
  remarks.add("not_computed", `For some objects, ${name} is not defined or does not follow from their data.`);
  remarks.weaken();
}

/** An object whose value cannot be had fails the whole query, since leaving it out would be a wrong answer. */
export async function completeRows(
  context: ReadContext,
  collection: Collection,
  rows: Row[],
  wanted: string[] = collection.computed,
): Promise<Row[]> {
  if (wanted.length === 0) return rows;
  const documents = await context.deadline.map(rows, (row) => collection.current(row).document);
  const names = wanted.filter((name) => documents.some((document) => getPath(document, name) === undefined));
  if (names.length === 0) return rows;
  const texts = await valuesOf(context, await keptFor(context, collection, rows), names);
  for (const [k, name] of names.entries()) if (texts[k].includes(MISSING)) noteUndefined(context, name);
  return context.deadline.map(rows, (row, i) => {
    const values = names.flatMap((name, k) =>
      texts[k][i] === MISSING ? [] : [[name, parseValue(texts[k][i])] as const],
    );
    return new CompletedRow(withProperties(documents[i], new Map(values) as Map<string, Json>), row);
  });
}

/** For each property, the text of each object's value. What was computed is kept, even if another object fails. */
export async function valuesOf(
  { workers, deadline }: ReadContext,
  kept: KeptValues,
  names: string[],
): Promise<string[][]> {
  const texts = await Promise.all(names.map((name) => kept.read(name)));
  const open = kept.rows
    .map((row, i) => ({ i, row, compute: names.filter((_, k) => texts[k][i] === undefined) }))
    .filter(({ compute }) => compute.length > 0);
  const findings = await workers.computeOn(open, deadline);
  const failures = open.map(({ compute }, n) => failureOf(compute, findings[n]));
  for (const [k, name] of names.entries()) {
    const computed: string[] = [];
    for (const [n, { i, compute }] of open.entries()) {
      if (failures[n] || !compute.includes(name)) continue;
      computed[i] = stringifyJson(getPath(findings[n].completed as JsonObject, name)) ?? MISSING;
      texts[k][i] = computed[i];
    }
    await kept.add(name, computed);
  }
  const failure = failures.find(Boolean);
  if (failure) throw failure;
  return texts as string[][];
}

function failureOf(compute: string[], { completed, faults, unfinished }: Findings): Problem | undefined {
  const { _id, _type } = completed as JsonObject;
  const failure = (names: string): string => `${names} cannot be computed for ${quote(_id)}`;
  const cause = findObjectType(_type) ? faults[0]?.cause : "polyvault does not know its type";
  if (cause) return new Problem("evaluation_failed", `${failure(compute.join(", "))}: ${cause}.`, { id: _id });
  const [stopped] = Object.entries(unfinished);
  return stopped && stoppedProblem(failure(stopped[0]), stopped[1]);
}

/** The result of a search, such as `$hasMinor`, for each object. */
export async function verdictsOf(context: ReadContext, kept: KeptValues, search: SearchFilter): Promise<boolean[]> {
  const texts = await kept.read(nameOfSearch(search));
  const open = [...texts.keys()].filter((i) => texts[i] === undefined);
  const found: string[] = [];
  const verdicts = await context.workers.search(
    open.map((i) => kept.rows[i]),
    search,
    context.deadline,
  );
  for (const [n, verdict] of verdicts.entries()) found[open[n]] = `${verdict}`;
  await kept.add(nameOfSearch(search), found);
  return texts.map((text, i) => (text ?? found[i]) === "true");
}
