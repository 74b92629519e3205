/** What `npm start` gives a new user. */

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { beforeAll, expect, test, vi } from "vitest";
import { connect } from "../../client/index.ts";
import { counterexamplesTo } from "../../schema/theorems.ts";
import { censuses } from "../../seed/censuses.ts";
import { cli, hasShell, projectPath, start, startCli, whenReady } from "../support/cli.ts";
import { equivalentOf } from "../support/equivalents.ts";
import { runGuide } from "../support/guide.ts";
import { describeIf } from "../support/shared.ts";
import { scratchFolder } from "../support/stores.ts";

const folder = scratchFolder();
let server: Awaited<ReturnType<typeof whenReady>>;
let api: ReturnType<typeof connect>;
/** What the server answered while it seeded. */
const early = {};

async function watchFirstStart({ output }) {
  const poll = (look) => vi.waitUntil(look, { timeout: 300_000, interval: 100 });
  const [, url] = await poll(() => /explorer is open at (\S+)/.exec(output.stderr));
  const ask = async (path) => {
    const response = await fetch(url + path);
    return { status: response.status, text: await response.text() };
  };
  [early.page, early.progress, early.last] = await Promise.all(
    ["/", "/seeding", `/rest/current/count/${censuses.at(-1).collection}`].map(ask),
  );
  early.firstCount = await poll(async () => {
    const { status, text } = await ask("/rest/current/count/Matroids.Small");
    return status !== 503 && text;
  });
  early.health = await ask("/health");
}

beforeAll(async () => {
  const started = startCli(["serve", "--port", "0"], {
    cwd: folder,
    env: { POLYVAULT_RATE_LIMIT: "0", POLYVAULT_ACCESS_LOG: "false" },
  });
  [server] = await Promise.all([whenReady(started), watchFirstStart(started)]);
  api = connect(server.url, { onNotice: () => undefined });
}, 400_000);

test("the explorer opens before the seed ends, a census is served only whole, and /health waits for the end", async () => {
  expect(early).toMatchObject({
    page: { status: 200 },
    last: { status: 503 },
    firstCount: "2197",
    health: { status: 503 },
  });
  expect(JSON.parse(early.progress.text).waiting).toContain(censuses.at(-1).collection);
  expect((await fetch(`${server.url}/health`)).status).toBe(200);
  expect(await (await fetch(`${server.url}/seeding`)).json()).toBeNull();
});

describeIf(hasShell, "bash and curl", "the printed curl line", () =>
  test("works, and counts the 940 matroids of rank 4 on 8 elements", async () => {
    const line = /curl .*/.exec(server.output.stdout)[0];
    expect((await start("bash", ["-c", line]).done).stdout).toBe("940");
  }),
);

// test/seed/matroid-properties.long.test.ts finds the same number by another method.
describeIf(hasShell, "bash and curl", "the query in the guide to matroids", () =>
  test("counts those on 8 elements that are representable over GF(4) and not over GF(5)", async () => {
    const [, line, count] = /^(curl [^`]*)\n# => (\d+)/m.exec(readFileSync(projectPath("docs/matroids.md"), "utf8"));
    const { stdout } = await start("bash", ["-c", line.replace("http://127.0.0.1:8080", server.url)]).done;
    expect(stdout).toBe(count);
  }),
);

describeIf(hasShell, "bash and curl", "the guide to polytopes", () =>
  test("answers its published questions, and its constructions give what they show", () =>
    runGuide("docs/polytopes.md", "unused.sqlite", server.url)),
);

test.each([
  ["Matroids.Small", "N_ELEMENTS", [2, 4, 8, 17, 38, 98, 306, 1724]],
  ["Matroids.Oriented", "N_ELEMENTS", [1, 1, 4, 11, 135]],
  ["Polytopes.Lattice.SmoothReflexive", "DIM", [1, 5, 18, 124, 866]],
  ["Polytopes.Geometric.01Polytopes", "DIM", [2, 12, 347]],
  ["Polytopes.Lattice.SmallReflexive", "DIM", [16, 4319]],
  ["Polytopes.Lattice.SmallVolume", "DIM", [607, 3266, 684]],
  ["Polytopes.Combinatorial.ThreePolytopes", "N_VERTICES", [1, 2, 7, 34, 257, 2606]],
  ["Manifolds.ThreeManifolds", "N_VERTICES", [1, 2, 5, 39]],
  ["Tropical.Generic", "N_PHP", [5, 35, 530]],
  ["Manifolds.Surfaces", "N_VERTICES", [1, 1, 3, 9, 43]],
])("%s has the published counts, and says what it is complete for", async (collection, property, counts) => {
  expect((await api.stats({ collection, property })).histogram.map(({ count }) => count)).toEqual(counts);
  expect(await api.collection({ collection })).toMatchObject({
    completeness: expect.any(String),
    description: expect.stringMatching(/\w/),
  });
});

test.each([
  [18, "SmallReflexive", { DIM: 3, SMOOTH: true }],
  [100, "SmallReflexive", { DIM: 3, TERMINAL: true }],
  [4335, "SmallReflexive", { REFLEXIVE: true }],
  [4, "SmallReflexive", { DIM: 2, SELF_POLAR: true }],
  [3, "SmallVolume", { DIM: 4, LATTICE_VOLUME: 2, THIN: true }],
  [7, "SmallVolume", { DIM: 4, LATTICE_VOLUME: 3, THIN: true }],
  [23, "SmallVolume", { DIM: 4, LATTICE_VOLUME: 4, THIN: true }],
  [124, "SmoothReflexive", { H_11: { $gte: 1 } }],
  [50, "ThreePolytopes", { N_VERTICES: 9, SELF_DUAL: true }],
  [1, "Surfaces", { N_VERTICES: 7, GENUS: 1, ORIENTABLE: true, N_AUTOMORPHISMS: 42 }],
  [47, "ThreeManifolds", { SPHERE: true }],
])("as published, %i objects of %s meet %j", async (count, collection, query) => {
  expect(await api.count({ collection, query })).toBe(count);
});

test("each theorem of a type holds for the seeded objects, and speaks of some", { timeout: 400_000 }, async () => {
  const { collections } = await api.info();
  const samples = {};
  for (const { name: collection, count } of collections) {
    const ids = await api.ids({ collection, limit: 0 });
    samples[collection] = STRIDE === 1 ? {} : { _id: { $in: ids.filter((_, i) => i % Math.ceil(count / 100) === 0) } };
  }
  for (const { name: type, theorems } of await api.types()) {
    const held = collections.filter(({ types }) => types.includes(type)).map(({ name }) => name);
    const exists = async (queryFor) => {
      for (const collection of held)
        if ((await api.ids({ collection, query: queryFor(collection), limit: 1 })).length > 0) return true;
      return false;
    };
    for (const theorem of theorems) {
      const counterexamples = (collection) => ({ $and: [samples[collection], counterexamplesTo(theorem)] });
      expect(await exists(counterexamples), JSON.stringify(theorem)).toBe(false);
      // No census holds a point. test/schema/theorems.test.ts has those, with other objects outside the censuses.
      if (theorem.given?.DIM?.$lte !== 0)
        expect(await exists(() => theorem.given ?? {}), JSON.stringify(theorem)).toBe(true);
    }
  }
});

test.each([
  ["SmallVolume", { DIM: 2, N_INTERIOR_LATTICE_POINTS: 2 }, 45, "complete"],
  ["SmallVolume", { DIM: 2, N_INTERIOR_LATTICE_POINTS: 3 }, 114, "unknown"],
  ["ThreePolytopes", { N_FACETS: 6 }, 7, "complete"],
  ["ThreePolytopes", { N_EDGES: 14 }, 58, "complete"],
  ["Matroids.Small", { N_ELEMENTS: { $lte: 8 } }, 2197, "complete"],
  ["SmoothReflexive", { DIM: 4, LOCAL_H_STAR_VECTOR: { $palindromic: false } }, 0, "complete"],
])("%s has for %j the count %i, which is %s", async (collection, query, count, completeness) => {
  const heard = [];
  expect([await api.count({ collection, query }, { onCompleteness: (said) => heard.push(said) }), ...heard]).toEqual([
    count,
    completeness,
  ]);
});

// As in stable-ids.test.ts, a digest proves nothing about the objects. It keeps an id from coming to name another one.
test.each([
  ["SmallReflexive", "VERTICES", "4f284175ebe8b9ce"],
  ["SmallVolume", "VERTICES", "61080b36d599d648"],
  ["ThreePolytopes", "VERTICES", "89ae7405b6b85547"],
  ["ThreeManifolds", "FACETS", "6ddaec01292616c3"],
])("each id of %s keeps its %s", async (collection, property, digest) => {
  const objects = await api.cursor({ collection, projection: { [property]: 1 } }).toArray();
  const text = objects.map((object) => `${object._id} ${JSON.stringify(object[property])}`).join("\n");
  expect(createHash("sha256").update(text).digest("hex").slice(0, 16)).toBe(digest);
});

test("each census has as many objects as seed --list says", async () => {
  const listed = censuses
    .map(({ collection, size }) => [collection, size.default.objects])
    .filter(([, count]) => count);
  const stored = (await api.info()).collections.map(({ name, count }) => [name, count]);
  expect(Object.fromEntries(stored)).toEqual(Object.fromEntries(listed));
});

test("seeding again stores nothing, and says so", async () => {
  expect((await cli(["seed", "Surfaces"], { cwd: folder })).stdout).toBe(
    "Manifolds.Surfaces: 0 stored, 57 already there\n",
  );
});

/** The quick run takes every fiftieth object, and `npm run test:fuzz` all. */
const STRIDE = process.env.POLYVAULT_FUZZ_RUNS ? 1 : 50;

test("each seeded object, shuffled, identifies as itself and, where its collection is unique, as nothing else", {
  timeout: 400_000,
}, async () => {
  let [stored, seen] = [0, 0];
  for (const { name: collection, unique_up_to } of (await api.info()).collections) {
    // 0/1-polytopes are listed up to the cube's symmetries, which is finer than lattice equivalence.
    expect(unique_up_to === null).toBe(collection === "Polytopes.Geometric.01Polytopes");
    const chosen = (await api.ids({ collection, limit: 0 })).filter(() => stored++ % STRIDE === 0);
    const lane = async () => {
      for (; chosen.length > 0; seen++) {
        const object = await api.get({ collection, id: chosen.pop() });
        const { matches } = await api.identify({
          collection,
          equivalence: unique_up_to ?? "lattice",
          object: equivalentOf(object, unique_up_to ?? "lattice"),
        });
        const ids = matches.map(({ id }) => id);
        expect(unique_up_to ? ids : ids.filter((id) => id === object._id)).toEqual([object._id]);
      }
    };
    await Promise.all(Array.from({ length: 4 }, lane));
  }
  const objects = censuses.reduce((sum, { size }) => sum + size.default.objects, 0);
  expect([stored, seen]).toEqual([objects, Math.ceil(objects / STRIDE)]);
});
