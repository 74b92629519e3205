/** Releases, drop and rename, and the slips that would publish data. */
import { createHash } from "node:crypto";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { migrate } from "../../collections/maintenance/upgrade/migrate.ts";
import { putMark, readMark } from "../../collections/stores/marks.ts";
import { backup, restore } from "../../collections/transfer/backup.ts";
import { pullRelease } from "../../collections/transfer/pull/release.ts";
import { openSource } from "../../collections/transfer/pull/source.ts";
import { editCollection } from "../../collections/write/editor.ts";
import { fano, noRules, oldMatroid, uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores, newSqliteStore, scratchFolder } from "../support/stores.ts";

const OBJECTS = [
  { _id: "é", b: [1.5, null], a: { z: "x\n", y: true } },
  { _id: 10, N: 2n ** 60n + 1n },
  { _id: 9, N: 1 },
];
/** The documented method, carried out on paper. */
const DIGEST = createHash("sha256")
  .update('{"N":1,"_id":9}\n{"N":1152921504606846977,"_id":10}\n{"_id":"é","a":{"y":true,"z":"x\\n"},"b":[1.5,null]}\n')
  .digest("hex");

const refusal = (code, detail = /./) => expect.objectContaining({ code, message: expect.stringMatching(detail) });

async function pullInto({ vault }, { api, url }, name) {
  const source = await openSource(api, url, name);
  const quiet = () => undefined;
  const options = { query: {}, pageSize: 2, onResume: quiet, onProgress: quiet, onKept: quiet, onBad: quiet };
  await pullRelease(vault.context(), source, source.release, options);
}

describeStores("a collection's life", (newStore) => {
  let [store, server, admin, writer] = [];
  beforeAll(async () => {
    store = newStore();
    server = await startServer(store, { publicUrl: "https://vault.example/" });
    [admin, writer] = [await server.account("admin", true), await server.account("writer")];
    await admin.putSection({ section: "Own", documentation: { description: "The writer's." } });
    await admin.grant({ user: "writer", target: "Own", access: "write" });
  });

  test("a release has the documented digest, stays as it was, and is cited", async () => {
    const [collection, frozen] = ["Own.Plain", "Own.Plain@v1.0"];
    await writer.insert({ collection, objects: OBJECTS });
    const release = await writer.release({ collection, name: "v1.0", doi: "https://doi.org/10.5555/plain" });
    expect(release).toMatchObject({ name: "v1.0", count: 3, digest: DIGEST, doi: "10.5555/plain" });
    await writer.remove({ collection, id: 9 });
    await writer.putCollection({ collection, documentation: { description: "later" } });

    const { api } = server;
    expect(await api.ids({ collection: "Plain@v1.0", query: { N: { $gt: 0 } } })).toEqual([9, 10]);
    expect(await api.collection({ collection: frozen })).toMatchObject({ name: frozen, count: 3, description: "" });
    expect(await api.collections()).toEqual([collection]);
    expect(await api.releases({ collection })).toMatchObject([{ name: "v1.0", digest: DIGEST }]);
    const body = JSON.stringify({
      query: `{ count(collection: "${frozen}") releases(collection: "Plain") { digest } }`,
    });
    const answer = await fetch(`${server.url}/graphql`, { method: "POST", body });
    expect(await answer.json()).toEqual({ data: { count: 3, releases: [{ digest: DIGEST }] } });
    const citation = await api.citation({ collection: frozen });
    for (const part of [DIGEST, "doi = {10.5555/plain}", `https://vault.example/?collection=${frozen}`])
      expect(citation).toContain(part);

    await expect(api.count({ collection: "Own.Plain@v2" })).rejects.toEqual(
      refusal("unknown_collection", /releases are v1.0/),
    );
    await expect(writer.release({ collection, name: "v1.0" })).rejects.toEqual(refusal("conflict"));
    await expect(writer.release({ collection, name: "a/b" })).rejects.toEqual(refusal("invalid_name"));
    await expect(admin.insert({ collection: frozen, objects: { _id: 1 } })).rejects.toEqual(
      refusal("conflict", /never changes/),
    );
    await expect(admin.insert({ collection: "Own.Plain@v2", objects: { _id: 1 } })).rejects.toEqual(
      refusal("unknown_collection"),
    );
  });

  test("a release is as private as its collection is now, and only its writers can make one", async () => {
    const collection = "Secret.Work";
    await admin.insert({ collection, objects: fano });
    await expect(writer.release({ collection, name: "v1" })).rejects.toEqual(refusal("forbidden"));
    await admin.release({ collection, name: "v1" });
    const identify = (api) => api.identify({ collection: `${collection}@v1`, object: fano });
    expect((await identify(server.api)).matches).toMatchObject([{ id: "Fano" }]);
    await admin.putCollection({ collection, documentation: { private: true } });
    await expect(identify(writer)).rejects.toEqual(refusal("unknown_collection", /no collection "Secret.Work"/));
    await admin.grant({ user: "writer", target: collection, access: "read" });
    expect((await identify(writer)).matches).toHaveLength(1);
  });

  test("a backup keeps releases and the state of pulls, and verify notices a changed object", async () => {
    await server.vault.store.write((transaction) => putMark(transaction, "pull:Own.Plain", { copy_of: "there" }));
    const file = join(scratchFolder(), "backup.gz");
    await backup(server.vault.context(), file);
    const copy = await startServer(newSqliteStore());
    expect(await restore(copy.vault.context(), file)).toMatchObject({ collection: 2, object: 3, release: 2 });
    expect(await readMark(copy.vault.store, "pull:Own.Plain")).toEqual({ copy_of: "there" });
    const verify = async () => (await copy.send("POST", "/verify/Own.Plain@v1.0", { token: admin.token })).body.digest;
    expect(await verify()).toEqual({ stated: DIGEST, computed: DIGEST, matches: true });
    await editCollection(copy.vault.context(), "Own.Plain@v1.0", undefined, ({ transaction, table }) =>
      transaction.replaceObjects(table, [{ document: { _id: 9, N: 2 }, forms: [] }]),
    );
    expect(await verify()).toMatchObject({ stated: DIGEST, matches: false });
  });

  test("a later upgrade rule changes the collection and not its release, here and in a pulled copy", async () => {
    const [old, collection, frozen] = [newStore(), "Old.Matroids", "Old.Matroids@v1"];
    const earlier = await startServer(old, { rules: noRules });
    await earlier.load(collection, [oldMatroid("m")]);
    await (await earlier.account("admin", true)).release({ collection, name: "v1" });
    const object = await earlier.api.get({ collection, id: "m" });
    const later = await startServer(old);
    await migrate(later.vault.context(), { adopt: true });
    const copy = await startServer(newSqliteStore());
    await pullInto(copy, later, frozen);
    for (const { api } of [later, copy]) {
      expect((await api.get({ collection, id: "m" }))._ns).not.toEqual(object._ns);
      expect(await api.get({ collection: frozen, id: "m" })).toEqual(object);
      expect(await api.get({ collection: frozen, id: "m", revision: 1 })).toEqual(object);
    }
    await pullInto(copy, server, "Own.Plain@v1.0");
    expect(await copy.api.releases({ collection: "Plain" })).toEqual(
      await server.api.releases({ collection: "Plain" }),
    );
  });

  test("a rename keeps history, grants, indexes, documentation and releases", async () => {
    const [collection, to] = ["Tpyo.Matroids", "Right.Matroids"];
    await admin.insert({ collection, objects: uniform(2, 4, "u") });
    await admin.patch({ collection, id: "u", patch: { NOTE: "x" } });
    await admin.putCollection({ collection, documentation: { private: true, description: "kept" } });
    await admin.addIndex({ collection, key: { RANK: 1 }, name: "rank" });
    await admin.grant({ user: "writer", target: collection, access: "write" });
    await admin.release({ collection, name: "v1" });
    await expect(writer.renameCollection({ collection, to })).rejects.toEqual(refusal("forbidden"));
    await expect(admin.renameCollection({ collection, to: "Own.Plain" })).rejects.toEqual(refusal("conflict"));

    expect(await admin.renameCollection({ collection, to })).toMatchObject({
      name: to,
      description: "kept",
      private: true,
    });
    expect((await writer.get({ collection: to, id: "u" }))._polyDB).toMatchObject({ section: "Right", revision: 2 });
    expect(await writer.history({ collection: to, id: "u" })).toMatchObject([
      { action: "insert" },
      { action: "patch" },
    ]);
    expect(await writer.indexes({ collection: to })).toMatchObject([{ name: "rank", built: true }]);
    expect(await writer.collection({ collection: `${to}@v1` })).toMatchObject({ count: 1, description: "kept" });
    expect((await writer.verify({ collection: `${to}@v1` })).digest.matches).toBe(true);
    await expect(admin.count({ collection })).rejects.toEqual(refusal("unknown_collection"));
    expect(await admin.sections()).not.toContain("Tpyo");
    expect(await server.vault.store.foreign()).toEqual({ collections: [], sections: [] });
  });

  test.each(["before", "after"])(
    "a rename that stops %s the store's own step is finished by another process",
    async (when) => {
      const [collection, to] = [`Own.Half_${when}`, `Own.Whole_${when}`];
      await admin.insert({ collection, objects: { _id: 1 } });
      const doomed = await startServer(store);
      const renameTable = doomed.vault.store.renameTable.bind(doomed.vault.store);
      doomed.vault.store.renameTable = async (...args) => {
        if (when === "after") await renameTable(...args);
        throw new Error("killed");
      };
      expect((await doomed.send("POST", `/rename/${collection}`, { body: { to }, token: admin.token })).status).toBe(
        500,
      );
      expect((await server.vault.store.foreign()).collections).toEqual([]);
      expect(await server.api.ids({ collection: to })).toEqual([1]);
    },
  );

  test("a drop needs the full name, and force for releases, and a namesake inherits nothing", async () => {
    const collection = "Right.Matroids";
    const stale = await server.vault.catalogue.get(collection);
    const drop = (params, { token } = admin) => server.send("DELETE", `/collection/${collection}`, { params, token });
    expect((await drop({ confirm: collection }, writer)).status).toBe(403);
    expect([(await drop({})).status, (await drop({ confirm: "Matroids" })).status]).toEqual([400, 400]);
    expect((await drop({ confirm: collection })).body).toMatchObject({
      status: 409,
      detail: expect.stringMatching(/v1/),
    });
    expect((await drop({ confirm: collection, force: true })).body).toEqual({
      name: collection,
      count: 1,
      releases: ["v1"],
    });
    // A read that is under way must fail, and not find nothing.
    await expect(server.vault.store.objects(stale, ["u"])).rejects.toEqual(refusal("unknown_collection", /dropped/));

    await admin.insert({ collection, objects: uniform(1, 2, "u") });
    expect(await admin.history({ collection, id: "u" })).toHaveLength(1);
    expect(await admin.releases({ collection })).toEqual([]);
    expect((await admin.collection({ collection })).description).toBe("");
    await expect(writer.remove({ collection, id: "u" })).rejects.toEqual(refusal("forbidden"));
  });

  test.each(["privat", "Private", "is_private", "pubilc", "uniqueUpTo"])("the setting %s is refused", async (key) => {
    const put = admin.putCollection({ collection: "Own.Slip", documentation: { [key]: true } });
    await expect(put).rejects.toEqual(refusal("invalid_parameter", /Did you mean (private|public|unique_up_to)/));
    expect(await admin.collections()).not.toContain("Own.Slip");
  });

  test("a write that creates a collection says so, and names similar ones that the writer can see", async () => {
    const insert = (collection, _id) =>
      server.send("POST", `/insert/${collection}`, { body: { _id }, token: writer.token });
    await admin.putCollection({ collection: "Hidden.Plian", documentation: { private: true } });
    expect((await insert("Own.Plian", 1)).notices).toContainEqual({
      code: "collection_created",
      detail: expect.stringMatching(/is public.* Did you mean Own.Plain\?/),
    });
    expect((await insert("Own.Plian", 2)).notices.map(({ code }) => code)).not.toContain("collection_created");
    expect((await insert("Other.New", 1)).status).toBe(404);
  });

  test("a replacement keeps the first contributor's credit, and says who has it", async () => {
    const collection = "Own.Credit";
    await admin.insert({ collection, objects: { _id: 1, N: 1 }, contributor: "first" });
    const replace = async (params) => {
      const body = { N: 2, _polyDB: { contributor: "second" } };
      const { notices } = await server.send("PUT", `/id/${collection}/1`, { body, params, token: writer.token });
      return {
        ...(await writer.get({ collection, id: 1 }))._polyDB,
        notice: notices.find(({ code }) => code === "credit").detail,
      };
    };
    expect(await replace({})).toMatchObject({
      contributor: "first",
      notice: expect.stringMatching(/stays with "first"/),
    });
    for (const contributor of ["second", "third"])
      expect(await replace({ contributor })).toMatchObject({ contributor, original_contributor: "first" });
  });
});
