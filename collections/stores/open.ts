import { invalidParameter } from "../common/problem.ts";
import type { Pool } from "../pool/pool.ts";
import type { Store } from "./store.ts";

/** Opens a `mongodb://` URI or a SQLite file. Only the driver in use is loaded. */
export async function openStore(location: string, create: boolean, pool: Pool): Promise<Store> {
  if (/^mongodb(\+srv)?:\/\//.test(location)) return (await import("./mongodb/store.ts")).MongoStore.open(location);
  if (/^\w{2,}:\/\/|^:memory:$|^$/.test(location)) {
    throw invalidParameter("A store is a mongodb:// URI or the path of a file. For a server's URL, use --url.");
  }
  return (await import("./sqlite/store.ts")).SqliteStore.open(location, create, pool);
}
