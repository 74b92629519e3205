import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { findObjectType } from "../../schema/object-types.ts";
import { objectSnippets } from "../../web/object/snippets.ts";
import { start } from "../support/cli.ts";
import { describeIf } from "../support/shared.ts";
import { scratchFile } from "../support/stores.ts";
import { describeBrowser, onPath, openPage, texts } from "./browser.ts";
import { AWKWARD, digits, POLYTOPE, startExplorer } from "./fixture.ts";

/** Each object, with an expression for polymake and its value. */
const OBJECTS = [
  [{ _id: AWKWARD, _type: POLYTOPE, POINTS: digits("100 130 103") }, "2*$obj->VOLUME", "9"],
  [{ _id: 7, _type: "matroid::Matroid", BINARY_VECTORS: digits("001 010 011 100 101 110 111") }, "$obj->N_BASES", "28"],
  [{ _id: "s", _type: "topaz::SimplicialComplex", FACETS: digits("012 013 023 123") }, "$obj->F_VECTOR", "4 6 4"],
];
let server;

beforeAll(async () => {
  server = await startExplorer();
  for (const [i, [objects]] of OBJECTS.entries()) await server.admin.insert({ collection: `Kinds.K${i}`, objects });
});

const snippetsOf = (i) => {
  const { _id: id, _type: type } = OBJECTS[i][0];
  const { programs } = findObjectType(type).presentation;
  return objectSnippets({ server: server.url, collection: `Kinds.K${i}`, id, programs, needsToken: true });
};

describeIf(onPath("polymake"), "polymake", "the code for polymake", () => {
  test("loads a polytope, a matroid and a complex", async () => {
    const parts = OBJECTS.map(([, value], i) => `${snippetsOf(i).polymake}\nprint "value ", ${value}, "\\n";`);
    const script = scratchFile("load.pl", ['use application "polytope"; my ($objects, $obj);', ...parts].join("\n"));
    const env = { POLYVAULT_TOKEN: server.admin.token, no_proxy: "127.0.0.1" };
    const { stdout, stderr } = await start("polymake", ["--script", script], { env }).done;
    expect(stdout.match(/(?<=^value ).*/gm), stderr).toEqual(OBJECTS.map(([, , value]) => value));
  });
});

test("the address in the code for OSCAR gives that one object in OSCAR's format", async () => {
  const files = await Promise.all(
    OBJECTS.map((_, i) => fetch(/^url = "([^"$\\]*)"$/m.exec(snippetsOf(i).OSCAR)[1]).then((answer) => answer.json())),
  );
  expect(files.map(({ _type }) => _type.name ?? _type)).toEqual(["Polyhedron", "Matroid", "SimplicialComplex"]);
});

describeBrowser("the downloads of an object", () => {
  test("are the formats of its type, and one that cannot hold it says why", async () => {
    const page = await openPage(server, "/?collection=Kinds.K1&id=7", { refusals: [400, 422] });
    await texts(page, "[aria-label=Download] button").toEqual(
      "polymake ndjson oscar csv parquet revlex bases non-bases".split(" "),
    );
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByLabel("Download as revlex").click(),
    ]);
    expect(download.suggestedFilename()).toMatch(/^7\./);
    expect(readFileSync(await download.path(), "utf8").match(/\*/g)).toHaveLength(28);
    await page.goto("/?collection=Shapes.Rectangles&id=r1x1");
    await page.getByLabel("Download as off").click();
    await texts(page, "[aria-label=Download] [role=alert]").toEqual([expect.stringMatching(/dimension|3-/)]);
  });
});
