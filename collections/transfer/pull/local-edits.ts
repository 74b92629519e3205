import type { Candidate } from "../../compute/checks/candidates.ts";
import { idOf } from "../../stores/documents.ts";
import type { TakenId, Verdict } from "../../write/conflicts.ts";
import type { Draft } from "../../write/editor.ts";
import { sameContent } from "../../write/stamp.ts";

/** A pull replaces the objects that `puller` stored. It keeps those that somebody else has written or removed here. */
export async function keepLocalEdits(
  puller: string,
  candidate: Candidate,
  { current }: TakenId,
  { reader, table }: Draft,
): Promise<Verdict> {
  if (!current) return "kept";
  if (sameContent(current.document, candidate.document)) return "identical";
  // A migration changes an object's form, and is nobody's edit.
  const past = current.change?.action === "upgrade" ? await reader.history(table, [idOf(candidate)]) : [];
  const changes = [...past.map(({ change }) => change), current.change];
  return changes.findLast((change) => change?.action !== "upgrade")?.by === puller ? "store" : "kept";
}
