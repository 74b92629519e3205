import { beforeAll, describe, expect, test } from "vitest";
import { objectTypes } from "../../schema/object-types.ts";
import { startServer } from "../support/server.ts";
import { newSqliteStore } from "../support/stores.ts";
import { describeBrowser, openPage, texts } from "./browser.ts";

let server;
beforeAll(async () => {
  server = await startServer(newSqliteStore());
});

describe("typed rows", () => {
  const read = (input_form, objects, options) =>
    server.api.compute({ objects, input_form, properties: ["N_VERTICES"], ...options });
  const sets = async (text) => JSON.stringify((await read("complex-facets", text)).INPUT_FACES);
  const bases = (text, options) => read("matroid-bases", text, { properties: ["RANK"], ...options });

  test.each([
    "0 1\n2 13",
    "0 1\n\n2 13",
    "0, 1\r\n2, 13\r\n",
    "0,1;2,13",
    "[[0,1],\n [2,13]]",
    "{{0, 1}, {2, 13}}",
    "{0 1}\n{2 13}",
    "(0,1), (2,13)",
    "(0;1); (2;13)",
    "[0 1; 2 13]",
    "[0 1\n 2 13]",
    '[["0", "1"], ["2", "13"]]',
    "<{0 1}\n{2 13}\n>",
  ])("%j is two sets", async (text) => expect(await sets(text)).toBe("[[0,1],[2,13]]"));

  test.each(["{0 1}", "0 1", "[0, 1]", "[[0, 1]]"])("%j is one set", async (text) =>
    expect(await sets(text)).toBe("[[0,1]]"),
  );

  test.each([
    ["[[0, 1], [2", /ends before the bracket from line 1 is closed/],
    ["0 1)", /expected no closing bracket/],
    ["012 013", /put spaces or commas/],
    ["{0 1} 2", /expected a list in brackets/],
    ["[[0, 1]] [[2, 3]]", /must describe one object/],
    ["0 x", /"x" is not a whole number/],
  ])("%j is refused", (text, cause) => expect(sets(text)).rejects.toThrow(cause));

  test.each(["(12, 1)\n(2, 12)", "12 1\n2 12", "[[[1,2],[1]],[[2],[1,2]]]", "<{1 2} {1}>\n<{2} {1 2}>"])(
    "%j is two types",
    async (text) =>
      expect(JSON.stringify((await read("tropical-vertices", text)).VERTICES)).toBe("[[[1,2],[1]],[[2],[1,2]]]"),
  );

  test("fractions, decimals and a typeset minus are exact coordinates", async () => {
    expect(await read("polytope-points", "−1/2\n0.1", { properties: ["VOLUME"] })).toMatchObject({ VOLUME: "3/5" });
  });

  test("a chirotope may be spread over lines, and needs its size and rank", async () => {
    const options = { properties: ["UNIFORM"], elements: 4, rank: 2 };
    expect(await read("oriented-matroid-chirotope", "+ + +\n++−", options)).toMatchObject({ CHIROTOPE: "+++++-" });
    await expect(read("oriented-matroid-chirotope", "+++")).rejects.toThrow(/needs the number of elements/);
  });

  test("bases that count from 1 do not silently gain a loop", async () => {
    await expect(bases("1 2")).rejects.toThrow(/element 0 does not occur/);
    await expect(bases("0 1", { first_element: 1 })).rejects.toThrow(/element 0 occurs/);
    expect(await bases("1 2", { first_element: 1 })).toMatchObject({ N_ELEMENTS: 2, BASES: [[0, 1]] });
    expect(await bases("1 2", { elements: 3 })).toMatchObject({ N_ELEMENTS: 3, BASES: [[1, 2]] });
  });

  test("an empty set among others is not passed over", () => expect(bases("{} {0}")).rejects.toThrow(/BASES/));

  test("an unknown input form is refused with the known ones", () =>
    expect(read("circuits", "0 1")).rejects.toThrow(/no input form "circuits".*matroid-circuits/));

  test("no two input forms have one name", () => {
    const names = objectTypes.flatMap((type) => type.inputForms.map(({ name }) => name));
    expect(names).toEqual([...new Set(names)]);
  });
});

describeBrowser("the identify page", () => {
  const identify = (page) => page.getByRole("button", { name: "Identify" }).click();

  test.each(objectTypes)("accepts the example of each input form of $name", async ({ name, inputForms }) => {
    const page = await openPage(server, "/?page=identify");
    await page.getByLabel("Kind of object").selectOption(name);
    for (const { label } of inputForms) {
      await page.getByLabel("Given by").selectOption({ label });
      await page.getByRole("button", { name: "Fill in an example" }).click();
      await identify(page);
      await page.locator(".sentence, [role=alert]").first().waitFor();
      expect(await page.getByRole("alert").allTextContents(), label).toEqual([]);
    }
  });

  test("sends the options that the chosen form asks for, and takes JSON without a _type", async () => {
    const page = await openPage(server, "/?page=identify");
    await page.getByLabel("Kind of object").selectOption({ label: "Matroid" });
    await page.getByLabel("Elements start at").selectOption("1");
    await page.getByLabel("Number of elements").fill("3");
    await page.getByLabel("Data").fill("{1, 2}, {1, 3}");
    await identify(page);
    await texts(page, ".sentence").toEqual([expect.stringMatching(/matroid of rank 2 on 3 elements with 2 bases/)]);
    await page.getByLabel("Given by").selectOption({ label: "JSON" });
    await page.getByLabel("Data").fill('{"N_ELEMENTS": 1, "BASES": [[0]]}');
    await identify(page);
    await texts(page, ".sentence").toEqual([expect.stringMatching(/matroid of rank 1 on 1 element with 1 basis/)]);
  });
});
