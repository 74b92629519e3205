import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { startServer } from "../support/server.ts";
import { atEnd, newSqliteStore, scratchFile, scratchFolder } from "../support/stores.ts";

test("a file of more than batch_size objects goes in batches, and resumes at the batch that was refused", async () => {
  const server = await startServer(newSqliteStore(), { limits: { batch_size: 3 } });
  const { token } = await server.account("admin", true);
  const collection = "Test.Batches";
  const lines = (fifth) => [1, 2, 3, 4, fifth, 6, 7].map((_id) => `${JSON.stringify({ _id })}\n`).join("");
  const file = scratchFile("objects.ndjson", lines(1));
  const env = { XDG_STATE_HOME: scratchFolder() };
  const insert = () =>
    cli(["insert", collection, file, "--batch-size", "3", "--url", server.url, "--token", token], { env });

  expect(await insert()).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/starts with object 4 failed.*is taken/s),
  });
  expect(await server.api.ids({ collection })).toEqual([1, 2, 3]);
  writeFileSync(file, lines(5));
  expect(await insert()).toMatchObject({
    code: 0,
    stdout: "Inserted 4 objects.\n",
    stderr: expect.stringMatching(/Resuming after 3/),
  });
  expect(await server.api.ids({ collection })).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test("a batch that was stored but never answered is not stored twice, and does not stop the next attempt", async () => {
  const server = await startServer(newSqliteStore());
  const { token } = await server.account("admin", true);
  const collection = "Test.Unanswered";
  let inserts = 0;
  const proxy = createServer((incoming, outgoing) => {
    const losesAnswer = incoming.url.includes("/insert/") && ++inserts === 2;
    const relay = (answer) =>
      losesAnswer ? outgoing.destroy() : answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers));
    incoming.pipe(request(server.url + incoming.url, { method: incoming.method, headers: incoming.headers }, relay));
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  atEnd(() => proxy.close());
  const url = `http://127.0.0.1:${proxy.address().port}`;
  const file = scratchFile("objects.ndjson", [1, 2, 3, 4, 5].map((_id) => `${JSON.stringify({ _id })}\n`).join(""));
  const env = { XDG_STATE_HOME: scratchFolder() };
  const insert = () => cli(["insert", collection, file, "--batch-size", "2", "--url", url, "--token", token], { env });

  expect(await insert()).toMatchObject({ code: 1, stderr: expect.stringMatching(/starts with object 3 failed/) });
  expect(await server.api.ids({ collection })).toEqual([1, 2, 3, 4]);
  expect(await insert()).toMatchObject({ code: 0, stderr: expect.stringMatching(/Resuming after 2/) });
  expect(await server.api.ids({ collection })).toEqual([1, 2, 3, 4, 5]);
  expect(await server.api.history({ collection, id: 3 })).toHaveLength(1);
});
