/** Bodies that take far more memory than their length, sent two at once to a server with a small heap. */
import { gzipSync } from "node:zlib";
import { beforeAll, expect, test } from "vitest";
import { worstCases } from "../formats/worst-cases.js";
import { smallHeapServer } from "./small-heap.ts";

let server: Awaited<ReturnType<typeof smallHeapServer>>;
beforeAll(async () => {
  server = await smallHeapServer();
});

test.each([
  ["a million empty XML rows", "/compute", () => worstCases.polymake["XML rows"](4_000_000), /POINTS/],
  [
    "a CSV row of 30 million commas",
    "/insert/Test.Memory",
    () => gzipSync(worstCases.csv.commas(30_000_000)),
    /line 2: the object passes the limit of 2000000 values/,
  ],
  [
    "sparse rows in XML",
    "/compute",
    () => worstCases.polymake["XML sparse rows"](1_000_000),
    /limit of \d+ MB of memory/,
  ],
  ["sparse rows in JSON", "/compute", () => worstCases.polymake["sparse rows"](1_000_000), /limit of \d+ MB of memory/],
  [
    "sparse rows as parameters",
    "/count/Test.Memory",
    () => worstCases.polymake["sparse rows"](1_000_000),
    /limit of \d+ MB of memory/,
  ],
  [
    "short files that declare large matrices",
    "/compute",
    () => "amb_space 1400\nnonnegative\n".repeat(100),
    /limit of 4000000 values/,
  ],
  [
    "sparse rows in a parameter's text",
    "/count/Test.Memory",
    () => JSON.stringify({ query: `${worstCases.polymake["sparse rows"](1_000_000)}` }),
    /limit of \d+ MB of memory/,
  ],
  [
    "sparse rows in a form",
    "/count/Test.Memory",
    () => `query=${encodeURIComponent(`${worstCases.polymake["sparse rows"](1_000_000)}`)}`,
    /limit of \d+ MB of memory/,
  ],
])("%s: the server refuses with the cause, and lives", async (_, path, body, cause) => {
  for (const { status, body: problem } of await server.postAtOnce(2, path, body())) {
    expect(problem.detail).toMatch(cause);
    expect(status).toBeOneOf([400, 413, 422]);
  }
});
