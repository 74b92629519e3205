/** Computes, for the rows that a query meets, the properties that it uses and the collection does not store. */
import { quote } from "../../schema/json.ts";
import { findObjectType } from "../../schema/object-types.ts";
import type { Collection } from "../catalogue/collection.ts";
import { Problem } from "../common/problem.ts";
import { stoppedProblem } from "../compute/workers.ts";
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

/** An object whose value cannot be had fails the whole query, since leaving it out would be a wrong answer. */
export async function completeRows(
  context: ReadContext,
  collection: Collection,
  rows: Row[],
  compute: string[] = collection.computed,
): Promise<Row[]> {
  if (compute.length === 0 || rows.length === 0) return rows;
  const documents = await context.deadline.map(rows, (row) => collection.current(row).document);
  const examinations = documents.map((document) => ({ document, compute }));
  return (await context.workers.examine(examinations, context.deadline)).map((findings, i) => {
    const { _id, _type } = documents[i];
    const failure = (names: string): string => `${names} cannot be computed for ${quote(_id)}`;
    const cause = findObjectType(_type) ? findings.faults[0]?.cause : "polyvault does not know its type";
    if (cause) throw new Problem("evaluation_failed", `${failure(compute.join(", "))}: ${cause}.`, { id: _id });
    const [unfinished] = Object.entries(findings.unfinished);
    if (unfinished) throw stoppedProblem(failure(unfinished[0]), unfinished[1]);
    for (const name of findings.undefined) {
      context.remarks.add(
        "not_computed",
        `For some objects, ${name} is not defined or does not follow from their data.`,
      );
      context.remarks.weaken();
    }
    return new CompletedRow(findings.completed ?? documents[i], rows[i]);
  });
}
