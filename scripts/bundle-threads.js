/**
 * Bundles the modules that declare tasks into dist/threads. A thread then loads a few files in place of some 400, and
 * starts three times as fast.
 */
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

const declaring = ["collections", "seed"]
  .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((file) => join(folder, file)))
  .filter((file) => file.endsWith(".ts") && /new Task\b/.test(readFileSync(join(root, file), "utf8")));

const { outputFiles } = await build({
  entryPoints: ["collections/pool/thread.ts", ...declaring].map((file) => join(dist, file.replace(/ts$/, "js"))),
  outbase: dist,
  outdir: join(dist, "threads"),
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  write: false,
});

// A running server may be starting a thread, so a file is replaced in one step, and only if it has changed.
for (const { path, contents } of outputFiles) {
  if (existsSync(path) && readFileSync(path).equals(contents)) continue;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}
