/** In one collection a name belongs to one object, whether as its id or as an alias. */
import { quote } from "../../schema/json.ts";
import type { Candidate } from "../compute/checks/candidates.ts";
import { ALIASES_PATH, aliasesOf, aliasHolders } from "../stores/aliases.ts";
import { idOf } from "../stores/documents.ts";
import type { Id } from "../stores/store.ts";
import type { Draft } from "./editor.ts";

/** Gives a fault to each candidate whose id or alias names a stored object, or an earlier candidate. */
export async function markTakenAliases({ reader, table, state }: Draft, candidates: Candidate[]): Promise<void> {
  const aliases = candidates.flatMap(({ document }) => aliasesOf(document));
  if (aliases.length === 0 && !state.fields.get(ALIASES_PATH)?.count) return;
  const isStored = state.count > 0;
  const ids = candidates.map(idOf);
  const holders = isStored ? await aliasHolders(reader, table, [...ids, ...aliases]) : new Map<Id, Id>();
  for (const object of isStored && aliases.length > 0 ? await reader.objects(table, aliases) : [])
    holders.set(idOf(object), idOf(object));
  for (const candidate of candidates) {
    const id = idOf(candidate);
    const names = [id, ...aliasesOf(candidate.document)];
    const taken = names.find((name) => (holders.get(name) ?? id) !== id);
    if (taken === undefined) for (const name of names) holders.set(name, id);
    else {
      const holder = holders.get(taken) as Id;
      candidate.faults.push({
        property: taken === id ? "_id" : ALIASES_PATH,
        cause: `${quote(taken)} already names the object ${quote(holder)}, and a name belongs to one object`,
        witness: { id: holder },
      });
    }
  }
}
