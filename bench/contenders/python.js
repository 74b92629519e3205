/** The virtual environment of the peers that come from PyPI. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cachePath, makeOnce, ROOT } from "../support/cache.js";
import { MissingPeer, note, run } from "../support/processes.js";

export const PEERS = join(ROOT, "bench/peers");
const REQUIREMENTS = join(PEERS, "requirements.txt");
const pins = readFileSync(REQUIREMENTS, "utf8");

export const pinnedVersion = (name) => new RegExp(`^${name}==(.*)`, "im").exec(pins)[1];

export async function pythonTool(name) {
  const digest = createHash("sha256").update(pins).digest("hex").slice(0, 8);
  const folder = await makeOnce(cachePath(`venv-${digest}`), async (path) => {
    note("Installing Eve, gunicorn, Datasette and DuckDB");
    await run("python3", ["-m", "venv", "--clear", path]);
    await run(join(path, "bin/pip"), ["install", "--requirement", REQUIREMENTS]);
  }).catch((error) => {
    throw new MissingPeer(`python3 with venv and pip could not install the peers: ${error.message}`);
  });
  return join(folder, "bin", name);
}
