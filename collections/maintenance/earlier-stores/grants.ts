import { dropGrants, type User } from "../../access/accounts.ts";
import type { Reader, Store } from "../../stores/store.ts";

async function danglingTargets(reader: Reader): Promise<string[]> {
  const names = new Set(
    [...(await reader.records("section")), ...(await reader.records("collection"))].map(([name]) => name),
  );
  const grants = (await reader.records("user")).flatMap(([, text]) => (JSON.parse(text) as User).grants);
  return grants.map(({ target }) => target).filter((target) => !names.has(target));
}

/** Earlier versions kept the grants on a section that went with its last collection, and accepted grants on a release. */
export async function dropDanglingGrants(store: Store): Promise<void> {
  if ((await danglingTargets(store)).length === 0) return;
  await store.write(async (transaction) => {
    const dangling = await danglingTargets(transaction);
    await dropGrants(transaction, (target) => dangling.includes(target));
  });
}
