/** A read that runs out of time and keeps its progress is sent again. The server here answers from a script. */
import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "vitest";
import { connect } from "../../client/index.ts";
import { Problem } from "../../collections/common/problem.ts";
import { cli } from "../support/cli.ts";
import { atEnd } from "../support/stores.ts";

const stoppedAt = (done) => new Problem("time_limit", `Stopped at ${done}.`, { progress: { done, total: 90 } });
const collection = "Test.Long";

async function serverAnswering(...answers) {
  const requests = [];
  const server = createServer((request, response) => {
    const answer = answers[requests.push(request.url) - 1];
    response.writeHead(answer instanceof Problem ? answer.status : 200, { "content-type": "application/json" });
    response.end(JSON.stringify(answer));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  atEnd(() => server.close());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

test("a command repeats the same request until it is answered, and shows no bar without a terminal", async () => {
  const { url, requests } = await serverAnswering(stoppedAt(30), stoppedAt(60), { _id: 1 });
  const result = await cli(["query", collection, '{"N_COLOOPS": 1}', "--url", url]);
  expect(result).toMatchObject({ code: 0, stdout: '{"_id":1}', stderr: "" });
  expect(requests).toEqual(Array(3).fill(expect.stringMatching(/export.*N_COLOOPS/)));
});

test("on a terminal a command shows a bar, and ends with the error of an attempt that got no further", async () => {
  const { url } = await serverAnswering(stoppedAt(30), stoppedAt(30));
  const env = { NODE_OPTIONS: "--import=data:text/javascript,process.stderr.isTTY=true" };
  expect(await cli(["count", collection, "--url", url], { env })).toMatchObject({
    code: 1,
    stdout: "",
    stderr: expect.stringMatching(/33% 30 of 90 objects.*polyvault: Stopped at 30\.\n$/s),
  });
});

test("each page of a cursor is resumed, and the listener hears the progress and the end of each", async () => {
  const page = (_id, next) => ({ items: [{ _id }], has_next: next !== null, next });
  const { url } = await serverAnswering(stoppedAt(30), stoppedAt(60), page(1, "more"), stoppedAt(10), page(2, null));
  const heard = [];
  const api = connect(url, { onProgress: (progress) => heard.push(progress?.done) });
  expect(await api.cursor({ collection }).toArray()).toEqual([{ _id: 1 }, { _id: 2 }]);
  expect(heard).toEqual([30, 60, undefined, 10, undefined]);
});

const listening = { onProgress: () => undefined };

test.each([
  ["has no progress", "count", listening, [new Problem("time_limit", "Stopped.")]],

  ["goes round in circles", "count", listening, [stoppedAt(30), stoppedAt(20), stoppedAt(30)]],
  ["stopped a write", "addProperties", listening, [stoppedAt(30)]],
  ["nobody listens to", "count", {}, [stoppedAt(30)]],
])("a time limit that %s is raised as it is", async (_, action, options, problems) => {
  const { url } = await serverAnswering(...problems, 7);
  const { code, message, details } = problems.at(-1);
  await expect(connect(url, options)[action]({ collection })).rejects.toMatchObject({ code, message, details });
});
