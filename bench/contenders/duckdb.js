/** DuckDB, in a Python process that times its own queries. */
import { join } from "node:path";
import { Http } from "../support/http.js";
import { freePort, start, waitFor } from "../support/processes.js";
import { PEERS, pythonTool } from "./python.js";

/** `query(sql)` resolves to the `rows` and the `time`. The objects of the file are in the table `matroids`. */
export async function startDuckdb(file) {
  const port = await freePort();
  const child = start(await pythonTool("python"), [join(PEERS, "duckdb_app.py"), file, port]);
  const http = new Http(port);
  const query = (sql) => http.json({ path: "/", body: sql });
  await waitFor(child, () => query("SELECT 1"));
  return { query, stop: child.stop };
}
