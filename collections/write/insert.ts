import type { InsertResult } from "../../contract/objects.ts";
import { isObject } from "../../schema/json.ts";
import { invalidParameter } from "../common/problem.ts";
import type { Incoming } from "../compute/checks/candidates.ts";
import { idOf, metadataOf } from "../stores/documents.ts";
import type { Id } from "../stores/store.ts";
import type { Outcome } from "./conflicts.ts";
import type { WriteContext } from "./context.ts";
import { write } from "./pipeline.ts";
import { type ContributionOptions, contributorPolicy } from "./policies.ts";
import { report } from "./report.ts";
import { noteCredit, sameContent } from "./stamp.ts";

export interface InsertOptions extends ContributionOptions {
  id?: Id;
  duplicates?: "refuse" | "skip" | "replace";
}

export async function insert(
  context: WriteContext,
  name: string,
  read: () => Promise<Incoming[]>,
  options: InsertOptions,
): Promise<InsertResult> {
  const { duplicates = "refuse", noinsert = false } = options;
  const { candidates, outcomes } = await write(context, name, async () => withIdOption(await read(), options.id), {
    ...contributorPolicy(context, "insert", options),
    skipsRepeats: duplicates === "skip",
    whenTaken(candidate, { current }) {
      if (!current) return "store";
      if (duplicates === "refuse") return { refuse: "is taken; ask for duplicates=skip or duplicates=replace" };
      if (duplicates === "skip") return "kept";
      if (sameContent(current.document, candidate.document)) return "identical";
      const named = metadataOf(candidate.document).contributor;
      noteCredit(context.remarks, current.document, named === context.caller.name ? undefined : named, {
        credit: options,
      });
      return "store";
    },
  });
  const idsOf = (...wanted: Outcome[]): Id[] => candidates.filter((_, i) => wanted.includes(outcomes[i])).map(idOf);
  const ids = idsOf("added");
  return {
    inserted: noinsert ? 0 : ids.length,
    ids,
    replaced: idsOf("replaced"),
    skipped: idsOf("identical", "kept"),
    dry_run: noinsert,
    objects: candidates.map(report),
  };
}

function withIdOption(incoming: Incoming[], id: Id | undefined): Incoming[] {
  if (id === undefined) return incoming;
  if (incoming.length > 1) throw invalidParameter(`The option id names one object, but there are ${incoming.length}.`);
  return incoming.map((item) =>
    "document" in item && isObject(item.document) ? { ...item, document: { ...item.document, _id: id } } : item,
  );
}
