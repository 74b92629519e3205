import { expect, test } from "vitest";
import { fano } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { newSqliteStore } from "../support/stores.ts";

test("a page from another origin may read every header of polyvault's own", async () => {
  const server = await startServer(newSqliteStore());
  await server.load("Test.Headers", [fano, { _id: "other" }]);
  const headers = { origin: "https://example.org" };
  const answer = await server.get("/count/Test.Headers", { query: { N_ELEMENTS: 7 } }, { headers });
  const own = [...answer.headers.keys()].filter((name) => name.startsWith("polyvault-"));
  expect(own).toEqual(["polyvault-completeness", "polyvault-notice"]);
  expect(answer.headers.get("access-control-expose-headers").split(", ")).toEqual(expect.arrayContaining(own));
});
