/** Parquet gives back what was written, at every door. The Python client's tests compare it with DuckDB and pyarrow. */
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { FileError } from "../../formats/format.ts";
import { Spool } from "../../formats/input/spool.ts";
import { parquetBytes } from "../../formats/parquet/write.ts";
import { ObjectFile } from "../../formats/read.ts";
import { convert } from "../../library/index.ts";
import { stringifyJson } from "../../schema/json.ts";
import { parseJson } from "../../schema/json-text.ts";
import { cli } from "../support/cli.ts";
import { seeded } from "../support/fuzz.ts";
import { startServer } from "../support/server.ts";
import { newSqliteStore, scratchFile } from "../support/stores.ts";
import { parquetFile, runOf, TEXT } from "./parquet-bytes.js";
import { converted, POLYTOPE, read } from "./support.ts";

async function joined(parts) {
  const all = [];
  for await (const part of parts) all.push(part);
  return Buffer.concat(all);
}

/** Each list of documents becomes a row group. */
function fileOf(...groups) {
  const lines = groups.map((group) => group.map((document) => `${stringifyJson(document)}\n`).join(""));
  return joined(parquetBytes(lines, {}, 1));
}

async function documentsIn(bytes) {
  const items = [];
  for await (const batch of new ObjectFile(() => [bytes]).batches()) items.push(...batch);
  return items.map(({ document, error }) => document ?? error);
}

test("any documents come back exactly, however their kinds change from one row group to the next", async () => {
  const integers = [0, -7, 2 ** 53 - 1, 2n ** 53n + 1n, -(2n ** 63n), 2n ** 63n + 1n];
  const families = [
    integers,
    integers.map(String),
    [2, "2", "1/2", "-0", "007"],
    [1, 0.1, 1e30, "3"],
    [true, false, null],
    ["", "\ufeffé\n", "\ud800", "[1]", "null"],
  ];
  // VOLUME and DUAL.RANK hold exact numbers, and A does not.
  const key = fc.constantFrom("A", "VOLUME", "DUAL", "RANK", "_attrs", "0", "DUAL.RANK", "", "$rest", "constructor");
  const files = fc
    .tuple(fc.constantFrom(...families), fc.constantFrom(...families), fc.nat(4))
    .chain(([a, b, depth]) => {
      const lists = (entry, levels) => (levels === 0 ? entry : fc.array(lists(entry, levels - 1), { maxLength: 3 }));
      const usual = lists(fc.constantFrom(...a), depth);
      const value = fc.oneof(
        { weight: 6, arbitrary: usual },
        lists(fc.constantFrom(...b), depth),
        fc.constantFrom(...b),
      );
      const object = (member) => fc.dictionary(key, member, { maxKeys: 5, noNullPrototype: true });
      const group = fc.array(object(fc.oneof({ weight: 3, arbitrary: value }, object(value))), { minLength: 1 });
      return fc.array(group, { minLength: 1, maxLength: 3 });
    });
  await fc.assert(
    fc.asyncProperty(files, async (groups) => {
      const expected = groups.flat().map((document) => stringifyJson(document));
      expect(await documentsIn(await fileOf(...groups))).toEqual(expected.map(parseJson));
    }),
    seeded(80),
  );
});

test("properties beyond the thousandth column are kept", async () => {
  const document = Object.fromEntries(Array.from({ length: 1100 }, (_, i) => [`P${i}`, i]));
  expect(await documentsIn(await fileOf([document]))).toEqual([document]);
});

const SAMPLE = Array.from({ length: 9 }, (_, i) => ({ _id: `m${i}`, F_VECTOR: [i, 1], SIMPLE: i > 4, M: { 1: "a" } }));

test("a shortened file is refused, and a changed byte is refused or changes no value", async () => {
  const file = await fileOf(SAMPLE);
  for (const length of [5, 12, file.length >> 1, file.length - 1])
    await expect(documentsIn(file.subarray(0, length))).rejects.toThrow(/cut short/);
  for (let at = 0; at < file.length; at++) {
    const changed = Buffer.from(file);
    changed[at] ^= 1 << (at % 8);
    const outcome = await documentsIn(changed).catch((error) => error);
    if (!(outcome instanceof FileError)) expect(outcome, `byte ${at}`).toEqual(SAMPLE);
  }
});

test("the content shows Parquet, also inside gzip, and a text that starts alike is still text", async () => {
  const file = await fileOf(SAMPLE);
  expect(await documentsIn(gzipSync(file))).toEqual(SAMPLE);
  await expect(read(file, { format: "csv" })).rejects.toThrow(/it is a Parquet file/);
  await expect(read("{}", { format: "parquet" })).rejects.toThrow(/does not start as a Parquet file/);
  expect(await read("PAR1=[[0,1],[1,2]]", { format: "facets" })).toMatchObject([{ _id: "PAR1" }]);
});

test("convert finishes the file with the objects before a fault", async () => {
  const parts = [];
  const text = `${SAMPLE.map((document) => JSON.stringify(document)).join("\n")}\n`.repeat(300);
  const run = async () => {
    for await (const part of convert(gzipSync(text).subarray(0, -8), { to: "parquet" })) parts.push(part);
  };
  await expect(run()).rejects.toThrow(/gzip data is damaged/);
  expect((await documentsIn(Buffer.concat(parts))).slice(0, 9)).toEqual(SAMPLE);
  await expect(converted("", "parquet")).rejects.toThrow(/holds no object/);
});

test("a spool gives the same bytes after it has moved to a file", () => {
  const spool = new Spool();
  for (let i = 0; i < 34; i++) {
    spool.append(Buffer.alloc(2 ** 20, i));
    if (i % 11 === 0 && i > 0) expect([...spool.read(i * 2 ** 20 - 1, 2)]).toEqual([i - 1, i]);
  }
  spool.close();
});

describe("Parquet at the doors", () => {
  const collection = "Test.Triangles";
  const triangle = (_id, width) => ({
    _id,
    _type: POLYTOPE,
    POINTS: [
      [1, 0, 0],
      [1, width, 0],
      [1, 0, "1/3"],
    ],
  });
  let server: Awaited<ReturnType<typeof startServer>>;
  let admin;
  const exported = async (args) => joined((await admin.export({ collection, format: "parquet", ...args })).bytes);
  beforeAll(async () => {
    server = await startServer(newSqliteStore());
    admin = await server.account("admin", true);
    const objects = [{ ...triangle("a", 6), NOTE: null }, triangle(2, `${10n ** 30n}`)];
    await admin.insert({ collection, objects });
  });

  test("a release that is exported and imported has the same digest", async () => {
    const { digest } = await admin.release({ collection, name: "1" });
    const path = scratchFile("release.parquet", "");
    const options = ["--url", server.url, "--format", "parquet", "--output", path];
    expect(await cli(["export", `${collection}@1`, ...options])).toMatchObject({ code: 0 });
    await server.import(scratchFile("copy.parquet", readFileSync(path)), { collection: "Test.Copy" });
    expect(await admin.release({ collection: "Test.Copy", name: "1" })).toMatchObject({ digest });
  });

  test("insert, compute, identify and operate take it as the body", async () => {
    const body = await exported({ query: { _id: "a" }, projection: { POINTS: 1, _type: 1 } });
    const post = async (path, params) => (await server.send("POST", path, { body, params, token: admin.token })).body;
    expect((await post("/compute")).VOLUME).toBe("1");
    expect((await post("/identify", { collection })).matches).toContainEqual(expect.objectContaining({ id: "a" }));
    expect((await post("/operate/pyramid", { properties: "N_VERTICES" })).result.N_VERTICES).toBe(4);
    expect((await post("/insert/Test.Inserted")).ids).toEqual(["a"]);
  });

  test("a body counts against its limit after its pages are decompressed", async () => {
    const padding = Buffer.alloc(5 * 2 ** 20);
    const objects = parquetFile(1, [{ name: "A", ...TEXT }], [runOf(1, 0), padding], 1);
    await expect(admin.compute({ objects })).rejects.toMatchObject({ code: "too_large" });
  });

  test("an export has bytes in every format, and no text in Parquet, also in GraphQL", async () => {
    const stored = await admin.find({ collection });
    expect(`${await exported({ format: "ndjson" })}`.trim().split("\n").map(parseJson)).toEqual(stored);
    const { text, contentType } = await admin.export({ collection, format: "parquet" });
    expect(contentType).toBe("application/vnd.apache.parquet");
    await expect(joined(text)).rejects.toThrow(/not text/);
    const ask = async (field) => {
      const query = `{ export(collection: "${collection}", format: "parquet") { ${field} } }`;
      const headers = { "content-type": "application/json" };
      return (
        await fetch(`${server.url}/graphql`, { method: "POST", headers, body: JSON.stringify({ query }) })
      ).json();
    };
    expect(await documentsIn(Buffer.from((await ask("bytes")).data.export.bytes, "base64"))).toEqual(stored);
    expect((await ask("text")).errors[0].message).toMatch(/field bytes/);
  });
});
