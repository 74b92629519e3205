/** Rights hold for the whole of a request, and belong to a collection and not to its name. */
import { get } from "node:http";
import { beforeAll, expect, test, vi } from "vitest";
import { changeUser } from "../../collections/access/accounts.ts";
import { cli } from "../support/cli.ts";
import { openDoor } from "../support/door.ts";
import { square } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores } from "../support/stores.ts";

describeStores("rights that change during a request", (newStore) => {
  let [store, server, admin, door] = [];
  let serial = 0;
  beforeAll(async () => {
    store = newStore();
    server = await startServer(store);
    admin = await server.account("admin", true);
    door = await openDoor(server);
  });

  const drop = (collection) => admin.dropCollection({ collection, confirm: collection });
  const hide = (collection) => admin.putCollection({ collection, documentation: { private: true } });

  /** A new collection, and a new account with a grant on it. */
  async function granted(access, objects, isPrivate = true) {
    const [collection, user] = [`Lab${++serial}.A`, `user${serial}`];
    await server.load(collection, objects);
    if (isPrivate) await hide(collection);
    const client = await server.account(user);
    if (isPrivate) await admin.grant({ user, target: collection, access });
    return { collection, user, client };
  }

  const losses = {
    "the grant is revoked": ({ user, collection }) => admin.revokeGrant({ user, target: collection }),
    "the token is revoked": async ({ user }) => {
      const { tokens } = (await admin.users()).find(({ name }) => name === user);
      await admin.revokeToken({ user, name: tokens[0].name });
    },
    "a private collection takes the name": async ({ collection }) => {
      const other = collection.replace(".A", ".B");
      await server.load(other, [square("s", 7)]);
      await hide(other);
      await drop(collection);
      await admin.renameCollection({ collection: other, to: collection });
    },
  };

  const writes = {
    insert: { objects: square("s", 2), duplicates: "replace" },
    patch: { id: "s", patch: { POINTS: square("s", 2).POINTS } },
  };
  test.for(Object.keys(losses).flatMap((loss) => Object.keys(writes).map((action) => [action, loss])))(
    "%s stores nothing if during its mathematics %s",
    async ([action, loss]) => {
      const holder = await granted("write", [square("s")]);
      const { collection } = holder;
      const { workers } = server.vault;
      const examine = workers.examine.bind(workers);
      let before;
      vi.spyOn(workers, "examine").mockImplementationOnce(async (...args) => {
        await losses[loss](holder);
        before = await admin.get({ collection, id: "s" });
        return examine(...args);
      });
      await expect(holder.client[action]({ collection, ...writes[action] })).rejects.toMatchObject({
        code: expect.stringMatching(/^(forbidden|unauthorized|unknown_collection)$/),
      });
      expect(await admin.get({ collection, id: "s" })).toEqual(before);
    },
  );

  const readLosses = { ...losses, "the collection is made private": ({ collection }) => hide(collection) };

  test.for(Object.keys(readLosses))("an export breaks off when %s", async (loss) => {
    // More than the buffers of a socket hold.
    const objects = Array.from({ length: 200 }, (_, i) => ({ _id: `n${1000 + i}`, TEXT: "x".repeat(100_000) }));
    const holder = await granted("read", objects, loss in losses);
    const headers = { authorization: `Bearer ${holder.client.token}` };
    const url = `${server.url}/rest/current/export/${holder.collection}`;
    const answer = await new Promise((resolve) => get(url, { headers }, resolve));
    expect(answer.statusCode).toBe(200);
    await readLosses[loss](holder);
    await admin.insert({ collection: holder.collection, objects: square("written-later", 3) });

    let text = "";
    const readAll = async () => {
      for await (const piece of answer) text += piece;
    };
    await expect(readAll()).rejects.toThrow("aborted");
    expect(text).not.toMatch(/n1199|written-later/);
  });

  test.for(Object.keys(readLosses))("the cursors of MongoDB's protocol end when %s", async (loss) => {
    const holder = await granted("read", [{ _id: "a" }, { _id: "b" }, { _id: "c" }], loss in losses);
    const db = await door.connect({ auth: { username: holder.user, password: holder.client.token } });
    const objects = db.collection(holder.collection);
    const cursors = [objects.aggregate([{ $sort: { _id: 1 } }], { batchSize: 1 }), objects.find({}, { batchSize: 1 })];
    for (const cursor of cursors) expect((await cursor.next())._id).toBe("a");
    await readLosses[loss](holder);
    for (const cursor of cursors) await expect(cursor.next()).rejects.toThrow();
  });

  test("a grant goes with its section, and opens no later collection of that name", async () => {
    await server.load("Outer.Inner.Data", [square("s")]);
    const client = await server.account("heir");
    await admin.grant({ user: "heir", target: "Outer.Inner", access: "read" });
    await drop("Outer.Inner.Data");
    await server.load("Outer.Inner", [square("s")]);
    await hide("Outer.Inner");
    await expect(client.count({ collection: "Outer.Inner" })).rejects.toMatchObject({ code: "unknown_collection" });
  });

  test("a grant on a release is refused, and migrate removes the idle grants that earlier versions kept", async () => {
    const { collection, user, client } = await granted("read", [square("s")]);
    await admin.release({ collection, name: "v1" });
    await expect(admin.grant({ user, target: `${collection}@v1`, access: "read" })).rejects.toThrow(
      `Give the grant on ${collection}.`,
    );
    await changeUser(server.vault.store, user, ({ grants }) =>
      grants.push({ target: "Gone", access: "write" }, { target: `${collection}@v1`, access: "read" }),
    );
    expect((await cli(["migrate", "--store", store])).code).toBe(0);
    expect((await client.whoami()).grants).toEqual([{ target: collection, access: "read" }]);
  });

  test("an ETag fits no object of a later collection of that name, and If-Match takes a bare revision", async () => {
    const [collection, path] = ["Tagged.A", "/id/Tagged.A/s"];
    await server.load(collection, [square("s")]);
    const etag = (await server.get(path)).headers.get("etag");
    const unchanged = () => server.get(path, {}, { headers: { "if-none-match": etag } });
    expect((await unchanged()).status).toBe(304);
    await drop(collection);
    await server.load(collection, [square("s", 2)]);
    expect((await unchanged()).status).toBe(200);

    const patch = async (tag) =>
      (await server.send("PATCH", path, { token: admin.token, body: { N: 1 }, headers: { "if-match": tag } })).status;
    expect([await patch(etag), await patch('"1"')]).toEqual([412, 200]);
  });
});
