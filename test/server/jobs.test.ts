import { once } from "node:events";
import { beforeAll, expect, test, vi } from "vitest";
import { indexesAreDue } from "../../collections/maintenance/upgrade/migrate.ts";
import { cli } from "../support/cli.ts";
import { endless, square } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores } from "../support/stores.ts";

const collection = "Test.Jobs";
const SLOWLY = { timeout: 60_000 };

describeStores("jobs", (newStore) => {
  let [store, server, admin] = [];
  beforeAll(async () => {
    store = newStore();
    server = await startServer(store);
    admin = await server.account("admin", true);
    await server.load(collection, [square("a"), square("b", 2)]);
  });

  test("a pass is listed afterwards with the objects that failed, to those who may write its collection", async () => {
    await admin.insert({
      collection: "Test.Claims",
      objects: [
        { ...square("right"), X: 4 },
        { ...square("wrong"), X: 5 },
      ],
      nonew: true,
    });
    const { job: id } = await admin.editProperty({
      collection: "Claims",
      action: "rename",
      property: "X",
      to: "N_FACETS",
    });
    const job = await admin.job({ id });
    expect(job).toMatchObject({ kind: "edit", collection: "Test.Claims", state: "done", done: 2, total: 2, failed: 1 });
    expect(job.failures).toEqual([{ id: "wrong", cause: expect.stringMatching(/N_FACETS is given as 5/) }]);
    expect(await admin.jobs({ collection: "Claims" })).toContainEqual(job);

    const outsider = await server.account("outsider");
    expect(await outsider.jobs()).toEqual([]);
    const statuses = [outsider.token, undefined].flatMap((token) =>
      ["GET", "DELETE"].map(async (method) => (await server.send(method, `/jobs/${id}`, { token })).status),
    );
    expect(await Promise.all(statuses)).toEqual([404, 404, 401, 401]);
  });

  test("an audit and a dry run are jobs too, and a release is audited with its digest", async () => {
    const collection = "Test.Audited";
    await server.load(collection, [square("right"), { ...square("wrong"), N_FACETS: 5, N_VERTICES: 3 }]);
    const audit = await admin.verifyAll({ collection });
    expect(audit).toMatchObject({ kind: "verify", state: "done", done: 2, failed: 1 });
    expect(audit.failures).toEqual([{ id: "wrong", cause: expect.stringMatching(/(is given as.*){2}/) }]);
    const { job: id } = await admin.addProperties({ collection, properties: "VOLUME", dry_run: true });
    expect(await admin.job({ id })).toMatchObject({ kind: "preview", state: "done", done: 2 });
    expect(await admin.get({ collection, id: "right" })).not.toHaveProperty("VOLUME");

    await admin.remove({ collection, id: "wrong" });
    await admin.release({ collection, name: "v1" });
    const verify = () => cli(["verify", "--job", `${collection}@v1`, "--store", store]);
    expect(await verify()).toMatchObject({ code: 0, stdout: expect.stringContaining("done  1 of 1 object") });
    const release = await server.vault.catalogue.get(`${collection}@v1`);
    await server.vault.store.write((transaction) => transaction.deleteObjects(release, ["right"]));
    expect(await verify()).toMatchObject({ code: 1, stdout: expect.stringMatching(/failed .* The digest is/) });
  });

  test("a running pass is cancelled from another process, and frees its thread and its collection", async () => {
    await server.load("Test.Endless", [endless]);
    const runner = await startServer(store, { limits: { query_time: 1, compute_time: 600_000 } });
    const { status, body } = await runner.send("POST", "/add_properties/Test.Endless?properties=N_LATTICE_POINTS", {
      token: admin.token,
    });
    expect([status, body.done]).toEqual([202, false]);
    await expect.poll(() => admin.job({ id: body.job }), SLOWLY).toMatchObject({ state: "running", done: 0, total: 1 });
    expect((await admin.cancelJob({ id: body.job })).state).toBe("cancelled");
    await runner.vault.idle();
    expect(runner.vault.workers.pool.load.running).toBe(0);
    expect((await admin.job({ id: body.job })).state).toBe("cancelled");
    expect((await admin.addProperties({ collection: "Test.Endless", properties: "N_FACETS" })).changed).toBe(1);
  });

  test("a cancelled build of indexes records none as built, and the next write builds them", async () => {
    const collection = "Test.Indexed";
    const builder = await startServer(store);
    const builderAdmin = await builder.account("builder", true);
    const build = builder.vault.store.syncIndexes.bind(builder.vault.store);
    // The real build starts only once it has been cancelled, since it would otherwise be over too soon.
    vi.spyOn(builder.vault.store, "syncIndexes").mockImplementationOnce(async (table, plans, obsolete, cancelled) => {
      await once(cancelled, "abort");
      return build(table, plans, obsolete, cancelled);
    });
    const isDue = async () => indexesAreDue(await server.vault.catalogue.get(collection));
    await builderAdmin.insert({ collection, objects: square("a") });
    const creation = builderAdmin.addIndex({ collection, key: { N_FACETS: 1, DIM: 1 } }).catch((error) => error);
    await expect.poll(() => admin.jobs({ collection }), SLOWLY).toMatchObject([{ kind: "index", state: "running" }]);
    const [{ id }] = await admin.jobs({ collection });
    await admin.cancelJob({ id });
    await creation;
    await builder.vault.idle();
    expect([(await admin.job({ id })).state, await isDue()]).toEqual(["cancelled", true]);

    await builderAdmin.insert({ collection, objects: square("b", 2) });
    await builder.vault.idle();
    expect(await isDue()).toBe(false);
  });

  test("a pass that fails says why, and goes on as the same job when it is asked for again", async () => {
    const faulty = await startServer(store);
    faulty.vault.onError = () => undefined;
    faulty.vault.workers.examine = () => Promise.reject(new Error("out of order"));
    await faulty.send("POST", `/add_properties/${collection}?properties=VOLUME`, { token: admin.token });
    const [failed] = await admin.jobs({ collection });
    expect(failed).toMatchObject({ kind: "compute", state: "failed", error: "out of order" });
    const { code, stdout } = await cli([
      "add-properties",
      collection,
      "VOLUME",
      "--url",
      server.url,
      "--token",
      admin.token,
    ]);
    expect([code, stdout]).toEqual([0, `${failed.id}  compute  ${collection}  done  2 of 2 objects\n`]);
  });
});
