import { beforeAll, expect, test } from "vitest";
import { fano, uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores } from "../support/stores.ts";

describeStores("every way of writing", (newStore) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  let admin: Awaited<ReturnType<typeof server.account>>;
  beforeAll(async () => {
    server = await startServer(newStore());
    admin = await server.account("admin", true);
    await admin.insert({ collection: "Test.Unique", objects: [uniform(1, 3), uniform(2, 3)].map(named) });
    await admin.putCollection({ collection: "Test.Unique", documentation: { unique_up_to: "isomorphism" } });
  });
  const named = (object, i) => ({ ...object, _id: `m${i}` });
  const { _id, ...twin } = uniform(1, 3);

  test.each([
    ["at the top", { N_BASES: "many" }, "N_BASES"],
    ["in a subobject", { DUAL: { RANK: [4] } }, "DUAL.RANK"],
    [
      "in a subobject that its attributes call a map",
      { DUAL: { RANK: "four" }, _attrs: { DUAL: { _type: "Map<String, String>" } } },
      "DUAL.RANK",
    ],
  ])("an import refuses a malformed property %s", async (_, properties, name) => {
    await expect(server.load("Test.Malformed", [{ ...fano, ...properties }])).rejects.toThrow(`${name} must be`);
  });

  test.each([
    ["PUT", "/id/Test.Unique/m1", twin, "equivalent_object"],
    ["POST", "/insert/Test.Unique", { ...twin, _id: "new" }, "equivalent_object"],
    ["POST", "/insert/Test.Unique", { ...fano, _id: "m0" }, "duplicate_id"],
    ["POST", "/insert/Test.Unique.Below", fano, "conflict"],
  ])("a dry run of %s %s is refused as the real request is", async (method, path, body, code) => {
    const send = (noinsert) => server.send(method, path, { body, params: { noinsert }, token: admin.token });
    const [dry, real] = [await send(true), await send(false)];
    expect([real.status, real.body.code]).toEqual([409, code]);
    expect(dry.body).toEqual(real.body);
  });

  test("a restore computes the properties that the collection now requires", async () => {
    const collection = "Test.Restored";
    await admin.insert({ collection, objects: { ...fano, _id: "F7" }, nonew: true });
    await admin.remove({ collection, id: "F7" });
    const entry = { type: "matroid::Matroid", properties: ["N_ELEMENTS", "NON_BASES", "N_AUTOMORPHISMS"] };
    await server.send("PUT", `/type_information/${collection}/default`, { body: entry, token: admin.token });
    await admin.restore({ collection, id: "F7" });
    // The Fano plane's group is GL(3, 2).
    expect(await admin.get({ collection, id: "F7" })).toMatchObject({ N_AUTOMORPHISMS: 168 });
  });

  test("a replacement that brings back a removed object cannot forge who inserted it", async () => {
    const collection = "Test.Returned";
    await admin.insert({ collection, objects: { _id: "x", A: 1 } });
    await admin.remove({ collection, id: "x" });
    await admin.replace({ collection, id: "x", object: { A: 2, _polyDB: { inserted_by: "forged" } } });
    expect((await admin.get({ collection, id: "x" }))._polyDB).toMatchObject({ inserted_by: "admin", revision: 3 });
  });
});
