/** A type declares all that is particular to it, so that a new one needs no change in the code that serves them all. */
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { objectTypes } from "../../schema/object-types.ts";

const root = new URL("../../", import.meta.url);
const GENERIC_FOLDERS = ["cli", "client", "collections", "contract", "library", "server", "web"];
const EXEMPT = ["web/pictures/", "server/graphql/examples.ts"];

const names = objectTypes.map(({ name }) => name.split("<")[0]);
const folders = readdirSync(new URL("schema", root), { recursive: true })
  .filter((path) => path.endsWith("/type.ts"))
  .map((path) => `schema/${path.replace("type.ts", "")}`);

/** An import from a type's folder names the type too. A comment may give one as an example. */
function typesNamedIn(path) {
  const code = readFileSync(new URL(path, root), "utf8").replace(/^\s*(\/\/|\/?\*).*$/gm, "");
  return [...names, ...folders].filter((name) => code.includes(name));
}

test("the code that serves all types names none", () => {
  const sources = GENERIC_FOLDERS.flatMap((folder) =>
    readdirSync(new URL(folder, root), { recursive: true }).map((path) => `${folder}/${path}`),
  ).filter((path) => /\.tsx?$/.test(path) && !EXEMPT.some((exempt) => path.startsWith(exempt)));
  expect(sources.flatMap((path) => typesNamedIn(path).map((name) => `${path}: ${name}`))).toEqual([]);
});

test("the check sees a type's name and an import from its folder", () => {
  expect(typesNamedIn("server/graphql/examples.ts")).toContain("matroid::Matroid");
  expect(typesNamedIn("formats/revlex.ts")).toContain("schema/matroid/");
});
