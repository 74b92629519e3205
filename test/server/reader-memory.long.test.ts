/** Every reader's worst cases at the size of a request, sent three at once to a server with a small heap. */
import { beforeAll, expect, test } from "vitest";
import { worstCases } from "../formats/worst-cases.js";
import { smallHeapServer } from "./small-heap.ts";

let server: Awaited<ReturnType<typeof smallHeapServer>>;
beforeAll(async () => {
  server = await smallHeapServer();
});

// BSON is read only by an import.
const cases = Object.entries(worstCases)
  .filter(([format]) => format !== "bson")
  .flatMap(([format, files]) => Object.entries(files).map(([title, make]) => [format, title, make]));

test.each(cases)("the server survives %s: %s", async (format, _, make) => {
  for (const { status } of await server.postAtOnce(3, `/compute?format=${format}`, make(4_000_000)))
    expect(status).not.toBe(500);
});
