/** Explains an empty answer that has matches once an operand is read in another common way. */

import type { Convention } from "../../schema/declarations.ts";
import { type Json, quote } from "../../schema/json.ts";
import type { Collection } from "../catalogue/collection.ts";
import { collectionScope } from "../catalogue/fields/scope.ts";
import { Notices } from "../common/notices.ts";
import { Problem } from "../common/problem.ts";
import { Remarks } from "../common/remarks.ts";
import { type FieldFilter, type Filter, leaves, type SearchFilter } from "../language/filter.ts";
import { typeFilter } from "../language/typing.ts";
import { toJson } from "../language/values.ts";
import type { ReadContext } from "./context.ts";
import { planFilter } from "./plan.ts";
import type { Request } from "./request.ts";
import { scan } from "./scan.ts";
import { searchDeclaration } from "./searches.ts";
import { BY_ID } from "./store-scan.ts";

type Condition = FieldFilter | SearchFilter;

const nameOf = (condition: Condition): string =>
  condition.kind === "field" ? condition.path.join(".") : condition.operator;

/** The conditions that one may have been meant as. */
function reread(condition: Condition, { reread }: Convention): Filter[] {
  if (condition.kind === "search") return reread(condition.argument).map((argument) => ({ ...condition, argument }));
  const { test } = condition;
  if (test.op === "$in") {
    const values = test.values.flatMap((value) => reread(toJson(value)));
    return values.length > 0 ? [{ ...condition, test: { op: "$in", values } }] : [];
  }
  return "value" in test ? reread(toJson(test.value)).map((value) => ({ ...condition, test: { ...test, value } })) : [];
}

export async function noteConventions(context: ReadContext, { collection, filter }: Request): Promise<void> {
  const conditions = leaves(filter).filter((leaf) => leaf.kind !== "expr");
  for (const [name, condition] of new Map(conditions.map((one) => [nameOf(one), one]))) {
    const { convention } =
      (condition.kind === "field" ? collection.declaration(name) : searchDeclaration(condition, collection)) ?? {};
    if (!convention || reread(condition, convention).length === 0) continue;
    const meant = (part: Filter): Filter => {
      if ("of" in part) return { ...part, of: part.of.map(meant) };
      const readings = part.kind !== "expr" && nameOf(part) === name ? reread(part, convention) : [];
      return readings.length > 1 ? { kind: "or", of: readings } : (readings[0] ?? part);
    };
    const id = await firstMatch(context, collection, meant(filter));
    if (id !== undefined)
      context.remarks.add(
        "convention",
        `${name} ${convention.help}. Written in that way, the query would match ${quote(id)}.`,
      );
  }
}

/** A guess that does not fit the property, or takes too long, must not spoil the answer to the real question. */
async function firstMatch(context: ReadContext, collection: Collection, guess: Filter): Promise<Json | undefined> {
  try {
    const filter = typeFilter(guess, collectionScope(collection, new Notices()));
    const plan = planFilter(filter, collection, context.store.evaluatesFilters);
    const apart = { ...context, remarks: new Remarks() };
    for await (const [row] of scan(apart, collection, { plan, sort: BY_ID, limit: 1, reads: [] }))
      return row.document._id;
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
  }
  return undefined;
}
