import { canRead } from "../access/rights.ts";
import type { AccessContext } from "../access/visible.ts";
import type { CollectionState } from "../catalogue/state.ts";
import { splitName } from "../common/names.ts";
import { isNearMiss, someOf } from "../common/spelling.ts";

/** A request has room for few notices, and the import of a dump creates many collections. */
const MOST = 5;

/** A mistyped name makes a new collection, and perhaps publishes data that was meant for a private one. So say so. */
export async function noteCreation(
  { catalogue, caller, remarks }: AccessContext,
  created: CollectionState,
): Promise<void> {
  const { name } = created;
  if (remarks.notices.filter(({ code }) => code === "collection_created").length >= MOST) return;
  const lastPart = (full: string): string => splitName(full).collection.toLowerCase();
  const similar = (await catalogue.all())
    .filter((other) => other.name !== name && canRead(caller, other.state))
    .map((other) => other.name)
    .filter((other) => isNearMiss(name, other) || lastPart(name) === lastPart(other));
  const access = created.private ? "It is private." : "It is public: anyone can read it.";
  const hint =
    similar.length > 0 ? ` Did you mean ${someOf(similar, 3)}? An administrator can drop or rename the new one.` : "";
  remarks.add("collection_created", `The collection ${name} did not exist, and was created. ${access}${hint}`);
}
