/** Bad input gets a refusal that names the limit, from a real server process with a small heap. */
import { connect } from "node:net";
import { gzipSync } from "node:zlib";
import { beforeAll, describe, expect, test } from "vitest";
import { cli, serveProcess } from "../support/cli.ts";
import { POLYTOPE } from "../support/objects.ts";
import { request, startServer } from "../support/server.ts";
import { describeStores, newSqliteStore } from "../support/stores.ts";

const C = "Test.Limits";
const nest = (depth, inner) => `${'{"$and":['.repeat(depth)}${inner}${"]}".repeat(depth)}`;
const doubling = Array.from({ length: 60 }, () => ({ $addFields: { S: ["$S", "$S"] } }));

describeStores("under a heap of 512 MB", (newStore) => {
  let server: Awaited<ReturnType<typeof serveProcess>>;
  let token: string;
  const post = (path, body, headers) => request(server.url, "POST", path, { body, token, headers });
  beforeAll(async () => {
    const store = newStore();
    token = (await cli(["user", "add", "admin", "--admin", "--store", store])).stdout.trim().split("\n").at(-1);
    server = await serveProcess(store, { env: { NODE_OPTIONS: "--max-old-space-size=512" } });
    await post(`/insert/${C}`, { _id: "a", N: 2, S: `${"a".repeat(900)}!` });
  });

  test.each([
    ["a large body", `/insert/${C}`, () => " ".repeat(33 * 2 ** 20), /body_size/],
    ["a large request", `/find/${C}`, () => " ".repeat(5 * 2 ** 20), /request_size/],
    [
      "a gzip bomb",
      `/insert/${C}`,
      () => Buffer.concat(Array(200).fill(gzipSync(Buffer.alloc(10 * 2 ** 20, " ")))),
      /body_size/,
    ],
    ["a large batch", `/insert/${C}`, () => "{}\n".repeat(5_000_000), /batch_size/],
    [
      "millions of values",
      `/insert/${C}`,
      () => `{"_id":"b","A":[${"[],".repeat(4_000_000)}[]]}`,
      /limit of 2000000 values/,
    ],
    [
      "millions of values in many objects",
      `/insert/${C}`,
      () => `{"A":[${"{},".repeat(1_000_000)}{}]}\n`.repeat(10),
      /limit of 4000000 values/,
    ],
    ["a long id", `/insert/${C}`, () => ({ _id: "x".repeat(501) }), /1 to 500 characters/],
    ["deep nesting", `/find/${C}`, () => `{"query":${nest(5000, "{}")}}`, /limit of 90 levels/],
    ["a wide filter", `/find/${C}`, () => ({ query: { $or: Array(2000).fill({ N: 1 }) } }), /filter_size/],
    ["a large page", `/find/${C}`, () => ({ limit: 1e9 }), /page_size/],
    ["a huge exponent", `/find/${C}`, () => '{"query":{"N":1e999999999}}', /limit of 10000 digits/],
    ["a huge exponent in a string", `/find/${C}`, () => ({ query: { N: "1e999999999" } }), /limit of 10000 digits/],
    ["a huge power", `/find/${C}`, () => ({ query: { $expr: { $pow: ["$N", 999999999] } } }), /limit of 10000 digits/],
    [
      "a pattern that repeats too much",
      `/find/${C}`,
      () => ({ query: { S: { $regex: "(a{1000}b{1000})(c{1000}d{1000})(e{1000}f{1000})" } } }),
      /repeats too much/,
    ],
    ["a value that doubles in each stage", `/aggregate/${C}`, () => ({ pipeline: doubling }), /answer_size/],
    ["a long number", "/compute", () => ({ _type: POLYTOPE, POINTS: [["1", "9".repeat(20_000)]] }), /10000 digits/],
    [
      "a huge declared width",
      "/compute",
      () => ({ _type: POLYTOPE, POINTS: [{ 0: "1" }, { cols: 2_000_000_000 }] }),
      /limit is 4000000/,
    ],
    [
      "many objects of a large declared width",
      "/compute",
      () => Array(1000).fill({ _type: POLYTOPE, POINTS: [{ 0: "1" }, { cols: 3_000_000 }] }),
      /limit for computing is 5000/,
    ],
    ["a huge ground set", "/compute", () => ({ _type: "matroid::Matroid", N_ELEMENTS: 1e9, BASES: [[0]] }), /1,?000/],
  ])("%s is refused by name", async (_, path, body, limit) => {
    const { status, body: problem } = await post(path, body());
    expect(problem.detail).toMatch(limit);
    expect(status).toBeOneOf([400, 413, 422]);
  });

  test("a catastrophic pattern is simply answered", async () => {
    expect((await post(`/count/${C}`, { query: { S: { $regex: "^(a+)+$" } } })).body).toBe(0);
  });

  test("text that looks like SQL, an operator or a header stays text", async () => {
    const texts = ["'); DROP TABLE records; --", "$where", "a\r\nx-injected: 1", '"`$x`', "\u0000"];
    const objects = texts.map((text, _id) => ({ _id, T: text, ...(_id < 4 && _id !== 1 && { [text]: 1 }) }));
    expect((await post(`/insert/${C}`, objects)).status).toBe(201);
    for (const [id, text] of texts.entries())
      expect((await post(`/ids/${C}`, { query: { T: text } })).body).toEqual([id]);
    const { body, headers } = await post(`/ids/${C}`, {
      query: { [texts[2]]: 1, [texts[0]]: null },
      sort_by: { [texts[0]]: 1 },
    });
    expect([body, headers.get("x-injected")]).toEqual([[2], null]);
    expect((await post(`/insert/${C}`, '{"_id":"p","__proto__":{"admin":true}}')).body.detail).toMatch(/__proto__/);
    expect((await post(`/insert/${C}`, { _id: "p", A: { $set: 1 } })).body.detail).toMatch(/"\$set"/);
    expect((await post("/insert/_polyvault.records", { _id: "p" })).body.code).toBe("invalid_name");
  });

  test("a URL that is too long or malformed gets a problem too", async () => {
    expect(
      (await request(server.url, "GET", `/find/${C}`, { params: { query: "x".repeat(70_000) } })).body.detail,
    ).toMatch(/body of a POST/);
    expect((await request(server.url, "GET", `/id/${C}/%E0%A4%A`)).body).toMatchObject({
      status: 400,
      code: "invalid_parameter",
    });
  });

  test("the server has survived, and its log is JSON with request ids and without the token", async () => {
    await request(server.url, "GET", `/find/${C}`, { params: { token }, headers: { "x-request-id": "traced-1" } });
    await expect.poll(() => server.output.stderr).toContain("traced-1");
    const lines = server.output.stderr
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(lines.at(-1)).toMatchObject({ reqId: "traced-1", route: "/rest/current/find/:collection", status: 400 });
    expect(server.output.stderr).not.toContain(token.slice(-64));
    expect(await (await fetch(`${server.url}/metrics`)).text()).toMatch(
      /polyvault_requests_total\{method="POST",route="\/rest\/current\/compute",status="422"\} 4/,
    );
  });
});

describe("the rate limit", () => {
  const statuses = async ({ url }, addresses) => {
    const found = [];
    for (const address of addresses)
      found.push((await request(url, "GET", "/collections", { headers: { "x-forwarded-for": address } })).status);
    return found;
  };

  test("counts each client behind a trusted proxy by itself, whatever that client claims", async () => {
    const server = await startServer(newSqliteStore(), { app: { rateLimit: 2, trustProxy: "127.0.0.1" } });
    expect(await statuses(server, ["192.0.2.1", "192.0.2.1", "192.0.2.2", "192.0.2.9, 192.0.2.1"])).toEqual([
      200, 200, 200, 429,
    ]);
  });

  test("does not believe X-Forwarded-For from anyone else, names itself, and spares the health checks", async () => {
    const server = await startServer(newSqliteStore(), { app: { rateLimit: 2 } });
    expect(await statuses(server, ["192.0.2.1", "192.0.2.2", "192.0.2.3"])).toEqual([200, 200, 429]);
    const { body, headers } = await server.get("/collections");
    expect([body.code, Number(headers.get("retry-after")) > 0]).toEqual(["rate_limit", true]);
    expect((await fetch(`${server.url}/graphql?query={__typename}`)).status).toBe(429);
    expect((await fetch(`${server.url}/health`)).status).toBe(200);
  });
});

test("a client that never finishes its request is cut off at client_time", async () => {
  const server = await startServer(newSqliteStore(), { app: { clientTime: 300 } });
  const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
  socket.write("POST /rest/current/compute HTTP/1.1\r\nHost: localhost\r\nContent-Length: 100\r\n\r\n{");
  expect((await socket.toArray()).join("")).toMatch(/client_time/);
});

test.each(["/rest/current/compute", "/graphql"])(
  "a client that sends all of an oversized body to %s reads the 413",
  async (path) => {
    const server = await startServer(newSqliteStore());
    const socket = connect(Number(new URL(server.url).port), "127.0.0.1");
    const body = Buffer.alloc(40 * 2 ** 20, " ");
    socket.write(
      `POST ${path} HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n`,
    );
    await new Promise((resolve, reject) =>
      socket.on("error", reject).write(body, (error) => (error ? reject(error) : resolve())),
    );
    expect((await socket.toArray()).join("")).toMatch(/^HTTP.1.1 413.*request_size/s);
  },
);

describeStores("a pipeline's answer_size", (newStore) => {
  test("counts only the properties that the pipeline reads", async () => {
    const server = await startServer(newStore(), { limits: { answer_size: 100_000 } });
    const objects = Array.from({ length: 50 }, (_, _id) => ({ _id, A: [1, 2], TEXT: "x".repeat(10_000) }));
    await server.load("Test.Wordy", objects);
    const ask = (...last) =>
      server.get("/aggregate/Test.Wordy", { pipeline: [{ $unwind: "$A" }, { $sort: { A: 1 } }, ...last] });
    expect((await ask({ $count: "n" })).body).toEqual([{ n: 100 }]);
    expect((await ask({ $group: { _id: "$TEXT" } })).body).toMatchObject({ limit: "answer_size" });
  });
});
