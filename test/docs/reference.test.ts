/** The reference and the Python client follow from the declarations, and `npm run generate` writes them again. */
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VERSION } from "../../collections/common/version.ts";
import { generatedFiles } from "../../scripts/generated-files.ts";
import { projectPath } from "../support/cli.ts";

test.each(Object.keys(generatedFiles))("%s is up to date", (path) => {
  expect(readFileSync(projectPath(path), "utf8"), "Run npm run generate.").toBe(generatedFiles[path]);
});

test("the Python client has the project's version", () => {
  expect(readFileSync(projectPath("client/python/pyproject.toml"), "utf8")).toContain(`\nversion = "${VERSION}"\n`);
});
