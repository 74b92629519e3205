/** A small store with something of everything, and what must still be true of it after it was copied or reopened. */
import { expect } from "vitest";
import { fano, square, uniform } from "./objects.ts";

export async function fillSample(server) {
  const admin = await server.account("admin", true);
  const { token } = await server.account("reader");
  const collection = "Sample.Polytopes";
  await admin.putSection({ section: "Sample", documentation: { description: "A section." } });
  await admin.putCollection({ collection, documentation: { description: "Squares.", unique_up_to: "lattice" } });
  await admin.putTypeInformation({
    collection,
    key: "default",
    entry: { type: square("")._type, properties: ["POINTS", "VOLUME", "F_VECTOR"] },
  });
  await admin.putSchema({ collection, type_information_key: "default" });
  await admin.insert({ collection, objects: [square("three", 3), square("eight", 8), square("gone", 1)] });
  await admin.addIndex({ collection, key: { VOLUME: 1 } });
  await admin.replace({
    collection,
    id: "three",
    object: square("three", 3),
    contributor: "a group",
    reason: "credit",
  });
  await admin.remove({ collection, id: "gone" });
  await admin.putCollection({ collection: "Sample.Private", documentation: { private: true } });
  await admin.insert({
    collection: "Sample.Private",
    objects: [fano, { ...uniform(2, 4, 9007199254740993n), WIDE: 9007199254740993n }],
    nonew: true,
  });
  await admin.grant({ user: "reader", target: "Sample.Private", access: "read" });
  await server.vault.idle();
  return { token, cursor: (await admin.page({ collection, sort_by: { VOLUME: 1 }, page_size: 1 })).next };
}

export async function expectSample(server, { token, cursor }) {
  const { api } = server;
  const collection = "Sample.Polytopes";
  expect(await api.collections({ section: "Sample" })).toEqual([collection]);
  expect((await api.section({ section: "Sample" })).description).toBe("A section.");
  expect(await api.collection({ collection })).toMatchObject({
    description: "Squares.",
    unique_up_to: "lattice",
    count: 2,
  });
  expect((await api.schema({ collection })).required).toEqual(["POINTS", "VOLUME", "F_VECTOR"]);
  expect(await api.indexes({ collection })).toMatchObject([{ key: { VOLUME: 1 }, built: true }]);
  expect(
    await api.ids({ collection, query: { VOLUME: { $gt: 10 }, "F_VECTOR.0": 4, $containsPoint: [1, 2, 2] } }),
  ).toEqual(["eight"]);
  const corners = [[2, 6, 6], [1, 0, 3], [1, 0, 0], { 0: "1/3", 1: 1, _dim: 3 }];
  expect(await api.ids({ collection, query: { POINTS: corners, F_VECTOR: [4, 4], _type: "Polytope" } })).toEqual([
    "three",
  ]);
  const withLine = await server.get(
    "/ids/Sample.Private",
    { query: { NON_BASES: [6, 5, 0], _type: "Matroid" } },
    { token },
  );
  expect(withLine.body).toEqual(["Fano"]);
  expect((await api.page({ collection, sort_by: { VOLUME: 1 }, after: cursor })).items).toMatchObject([
    { ...square("eight", 8), VOLUME: "64" },
  ]);
  expect((await api.history({ collection, id: "three" })).slice(0, 2)).toMatchObject([
    { action: "insert", by: "admin" },
    { reason: "credit" },
  ]);
  await expect(api.get({ collection, id: "gone" })).rejects.toMatchObject({ status: 410 });
  expect((await api.get({ collection, id: "gone", revision: 1 })).VOLUME).toBe("1");
  expect((await api.identify({ object: square("", 8), equivalence: "lattice" })).matches).toMatchObject([
    { id: "eight" },
  ]);
  expect((await server.get("/id/Sample.Private/9007199254740993", {}, { token })).body.WIDE).toBe(9007199254740993n);
  const writer = await server.account("later", true);
  await writer.restore({ collection, id: "gone" });
  expect(await api.distinct({ collection, property: "VOLUME" })).toEqual(["1", "9", "64"]);
}
