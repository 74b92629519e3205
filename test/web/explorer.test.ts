import { readFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { seedSmall } from "../support/censuses.ts";
import { describeBrowser, openPage, settled, texts } from "./browser.ts";
import { digits, POLYTOPE, sides, startExplorer } from "./fixture.ts";

const RECTANGLES = "/?collection=Shapes.Rectangles";
const [COUNT, IDS] = [".count strong", ".results tbody th"];

const value = (page, name) => texts(page, `[data-property="${name}"] dd`);

describeBrowser("the explorer", () => {
  let server;
  beforeAll(async () => {
    server = await startExplorer();
    const documentation = {
      description:
        "All **small** ones. <script>alert(1)</script> [[javascript:alert(1)|this]] [[https://a.example/|that]]",
      completeness: "Sides up to 9.",
      author: [{ name: "<b>A</b>", www: "javascript:alert(1)", email: "a@a.example" }],
    };
    await server.admin.putCollection({ collection: "Shapes.Rectangles", documentation });
    const triangle = { _id: "triangle", _type: POLYTOPE, POINTS: digits("100 130 103"), _polyDB: { aliases: ["T3"] } };
    const u11 = { _id: "u11", _type: "matroid::Matroid", N_ELEMENTS: 1, BASES: [[0]] };
    await server.admin.insert({ collection: "Shapes.Triangles", objects: triangle });
    await server.admin.insert({ collection: "Examples.Matroids", objects: u11 });
  });

  test("the front page leads to a collection's description, properties and citation", async () => {
    const page = await openPage(server, "/");
    await page.getByRole("link", { name: "Shapes.Rectangles" }).click();
    await texts(page, ".prose p").toEqual(["All small ones. <script>alert(1)</script> this that", "Sides up to 9."]);
    await page.getByRole("link", { name: "Properties" }).click();
    await texts(page, ".glossary div:has-text('SQUARE') dd small").toEqual(["Carried by 9 of 45 objects."]);
    await page.getByRole("link", { name: "Credit and citation" }).click();
    await texts(page, "pre").toEqual([expect.stringMatching(/^@misc\{Shapes-Rectangles,/)]);
    await texts(page, ".facts dd").toEqual(["<b>A</b> · a@a.example"]);
    const links = await page.locator(":is(.prose, .facts) a").evaluateAll((all) => all.map(({ href }) => href));
    expect(links).toEqual(["https://a.example/", "mailto:a@a.example"]);
  });

  test("a census names its class or its range beside a count, and the torus has a reduced Euler characteristic", async () => {
    const collection = await seedSmall(server, "Surfaces");
    const page = await openPage(server, `/?collection=${collection}`);
    await texts(page, ".summary [data-completeness]").toEqual([
      expect.stringMatching(/^Not known to be complete.*"\$lte":8/),
    ]);
    const [id] = await server.api.ids({ collection, query: { N_VERTICES: 7, GENUS: 1, ORIENTABLE: true } });
    const torus = await openPage(server, `/?collection=${collection}&id=${id}`);
    await texts(torus, '[data-key="EULER_CHARACTERISTIC"] dt').toEqual(["Reduced Euler characteristic"]);
    const inRange = await openPage(
      server,
      `/?collection=${collection}&query=${encodeURIComponent('{"N_FACETS": 10}')}`,
    );
    await texts(inRange, ".summary [data-completeness]").toEqual([
      expect.stringMatching(/among triangulated closed connected surfaces.*Euler's formula/),
    ]);
  });

  test("a release is listed, and is searched as it was", async () => {
    const collection = "Examples.Released";
    await server.admin.insert({ collection, objects: { _id: "early" } });
    await server.admin.release({ collection, name: "v1.0" });
    await server.admin.insert({ collection, objects: { _id: "late" } });
    const page = await openPage(server, `/?collection=${collection}&view=releases`);
    await page.getByRole("link", { name: "v1.0" }).click();
    await texts(page, IDS).toEqual(["early"]);
    await texts(page, ".breadcrumbs a").toEqual(["All sections", "Examples"]);
    await server.admin.dropCollection({ collection, confirm: collection, force: true });
  });

  test("a search by form and histogram is counted, sorted, downloaded and kept in the URL", async () => {
    const page = await openPage(server, RECTANGLES);
    await page.getByRole("button", { name: "Add a condition" }).click();
    await page.getByLabel("Property", { exact: true }).selectOption("LATTICE_VOLUME");
    await page.getByLabel("Relation").selectOption({ label: "is more than" });
    await page.getByLabel("Value").fill("90");
    await texts(page, COUNT).toEqual([`${sides.filter(([a, b]) => a * b > 45).length} matches`]);
    await page.getByLabel("Property of the histogram").first().selectOption("WIDTH");
    await page.getByRole("button", { name: "WIDTH 7: 3 objects" }).first().click();
    await page.getByRole("button", { name: "LATTICE_VOLUME", exact: true }).click();
    await texts(page, IDS).toEqual(["r7x7", "r7x8", "r7x9"]);
    await page.getByRole("button", { name: "LATTICE_VOLUME", exact: true }).click();
    await page.getByText("Columns", { exact: true }).click();
    for (const name of ["N_VERTICES", "F_VECTOR", "NOTE", "SQUARE"])
      await page.getByRole("checkbox", { name }).uncheck();

    await page.reload();
    await texts(page, ".results tbody tr").toEqual(["r7x91267", "r7x81127", "r7x7987"]);
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("CSV").click()]);
    expect(readFileSync(await download.path(), "utf8")).toBe(
      "_id,LATTICE_VOLUME,WIDTH\r\nr7x9,126,7\r\nr7x8,112,7\r\nr7x7,98,7\r\n",
    );
  });

  test("the pages hold every match once, and Back returns to the page before", async () => {
    const page = await openPage(server, RECTANGLES);
    const ids = sides.map(([a, b]) => `r${a}x${b}`);
    await texts(page, IDS).toEqual(ids.slice(0, 20));
    await page.getByRole("button", { name: "Next" }).click();
    await texts(page, IDS).toEqual(ids.slice(20, 40));
    await page.getByRole("button", { name: "Last" }).click();
    await texts(page, IDS).toEqual(ids.slice(40));
    await page.goBack();
    await texts(page, IDS).toEqual(ids.slice(20, 40));
  });

  test("the keyboard alone leads from the front page through a search to an object", async () => {
    const page = await openPage(server, "/");
    const enter = async (text) => {
      await settled(page);
      for (let tabs = 0; (await page.evaluate(() => document.activeElement.textContent)) !== text; tabs++) {
        if (tabs > 40) throw new Error(`Tab does not reach ${text}.`);
        await page.keyboard.press("Tab");
      }
      await page.keyboard.press("Enter");
    };
    await enter("Rectangles");
    await enter("Add a condition");
    await page.keyboard.type("WID");
    for (const key of ["Tab", "Tab", "9"]) await page.keyboard.press(key);
    await texts(page, COUNT).toEqual(["1 match"]);
    await enter("r9x9");
    await texts(page, "h1").toEqual(["r9x9"]);
    expect(await page.evaluate(() => document.activeElement.tagName)).toBe("MAIN");
  });

  test("at phone width no page scrolls sideways, and dark mode is followed", async () => {
    const page = await openPage(server, "/", { viewport: { width: 320, height: 640 }, colorScheme: "dark" });
    const views = ["&F_VECTOR.1.gte=3&query={}", "&view=properties", "&view=credit", "&id=r1x2"];
    for (const path of ["/", "/?page=identify", "/?page=contribute", ...views.map((view) => RECTANGLES + view)]) {
      await page.goto(path);
      await settled(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth), path).toBeLessThanOrEqual(320);
    }
    const background = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    expect(Math.max(...background.match(/\d+/g).map(Number))).toBeLessThan(64);
  });

  test("GraphiQL opens with examples that run, and its dialogs keep to the policy", async () => {
    const page = await openPage(server, "/graphiql");
    await page.getByRole("tab").filter({ hasText: "Compute" }).click();
    // GraphiQL learns the operation's name on a 100 ms timer. A later timer in the same page fires after it.
    await page.locator(".graphiql-query-editor", { hasText: "Compute" }).waitFor();
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 500)));
    await page.getByRole("button", { name: /Execute query/ }).click();
    await texts(page, ".result-window").toEqual([expect.stringContaining('"VOLUME": "3/4"')]);
    await page.getByRole("button", { name: "Open settings dialog" }).click();
    await page.getByRole("dialog").waitFor();
  });

  test("identify finds an entry under another labelling, and gives a witness for what is no matroid", async () => {
    const page = await openPage(server, "/?page=identify", { refusals: [422] });
    const identify = async (text) => {
      await page.getByLabel("Data").fill(text);
      expect(await page.locator(".object, [role=alert]").count()).toBe(0);
      await page.getByRole("button", { name: "Identify" }).click();
    };
    await identify("(1, 1), (4, 4), (1, 4)");
    await texts(page, "[aria-label='Matching entries'] li:has-text('up to lattice equivalence') > a").toEqual([
      "triangle",
    ]);
    await texts(page, "[aria-label='Matching entries'] li:has-text('triangle') > .muted").toEqual([
      "(also T3) in Shapes.Triangles",
    ]);
    await value(page, "VOLUME").toEqual(["9/2"]);
    await page.getByLabel("Kind of object").selectOption({ label: "Matroid" });
    await identify("0 1\n2 3");
    await texts(page, "[role=alert]").toEqual([
      expect.stringMatching(/^This was refused\.Object 1, BASES: Basis exchange fails.*Witness/),
    ]);
  });

  test("identify takes a pasted file and a dropped one, and asks for a format that it cannot tell", async () => {
    const page = await openPage(server, "/?page=identify", { refusals: [400] });
    const entries = texts(page, "[aria-label='Matching entries'] li:has-text('up to lattice equivalence') > a");
    await page.getByLabel("Data").fill("amb_space 3\npolytope 3\n1 1\n4 4\n1 4\n");
    await page.getByRole("button", { name: "Identify" }).click();
    await entries.toEqual(["triangle"]);
    const buffer = Buffer.from("[[0,0],[1,0],[0,5]]\n[[1,1],[4,4],[1,4]]\n");
    await page.locator("input[type=file]").setInputFiles({ name: "two.txt", mimeType: "text/plain", buffer });
    await texts(page, "[role=alert]").toEqual([expect.stringMatching(/two\.txt.*may be topcom, points/)]);
    await page.getByLabel("Format", { exact: true }).selectOption("points");
    await page.getByRole("button", { name: "Identify" }).click();
    await value(page, "VOLUME").toEqual(["5/2"]);
    await page.getByLabel("Which of the 2 objects", { exact: true }).selectOption({ index: 1 });
    await value(page, "VOLUME").toEqual(["9/2"]);
  });

  test("an alias opens its object, whose page names both", async () => {
    const page = await openPage(server, "/?collection=Shapes.Triangles&id=T3");
    await texts(page, ".subtitle").toEqual([expect.stringMatching(/^triangle, also known as T3 · /)]);
  });

  test("a contributor signs in, drops a file, reads the dry run, and inserts", async () => {
    const page = await openPage(server, "/?page=contribute", { refusals: [401, 422] });
    const collection = "Examples.Matroids";
    const signIn = async (token) => {
      await page.getByLabel("Token").fill(token);
      await page.keyboard.press("Enter");
    };
    const drop = async (object) => {
      const dataTransfer = await page.evaluateHandle((text) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], "new.json"));
        return transfer;
      }, JSON.stringify(object));
      await page.locator(".drop").dispatchEvent("drop", { dataTransfer });
    };
    await signIn("wrong");
    await page.getByRole("alert").waitFor();
    await signIn(server.admin.token);
    await page.getByLabel("Collection").fill(collection);
    const u12 = { _id: "u12", _type: "matroid::Matroid", N_ELEMENTS: 2, BASES: [[0], [1]] };
    await drop({ ...u12, RANK: 2 });
    await texts(page, "[role=alert] li").toEqual([expect.stringMatching(/^u12.*RANK/)]);
    await drop(u12);
    await texts(page, ".success").toEqual([expect.stringMatching(/dry run passed.*1 new/)]);
    expect(await server.api.count({ collection })).toBe(1);
    await page.getByLabel("Note for the history").fill("changed since");
    expect(await page.getByRole("button", { name: /^Insert/ }).count()).toBe(0);
    await page.getByRole("button", { name: "Check the file" }).click();
    await page.getByRole("button", { name: "Insert 1 object" }).click();
    await page.getByRole("link", { name: "u12" }).click();
    await value(page, "N_BASES").toEqual(["2"]);
    expect(await server.api.history({ collection, id: "u12" })).toMatchObject([{ by: "ada", reason: "changed since" }]);

    await server.admin.putCollection({ collection, documentation: { private: true } });
    await page.goto(`/?collection=${collection}&N_ELEMENTS.eq=2`);
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("JSON lines").click()]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8"))).toMatchObject(u12);
    expect([...page.requestedUrls, await page.content()].join()).not.toContain(server.admin.token);
  });
});
