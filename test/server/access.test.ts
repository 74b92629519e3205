/** Every route, crossed with every role. */
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import { beforeAll, describe, expect, test } from "vitest";
import { allRoutes } from "../../server/rest/routes.ts";
import { uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { describeStores } from "../support/stores.ts";

const ROLES = ["anonymous", "outsider", "reader", "writer", "admin"];
/** Words that occur only in the private collection. No request of an outsider holds one. */
const SECRET = /classified|HUSHED/;

/**
 * For each action: who may use it on the private collection, and its other parameters. `open` actions name no
 * collection, and `own` ones concern the writer's account. Writes are dry runs or are undone by a later line.
 */
const table = {
  info: ["open"],
  sections: ["open"],
  collections: ["open"],
  types: ["open"],
  whoami: ["open"],
  compute: ["open", {}, uniform(2, 4)],
  identify: ["open", {}, uniform(2, 4)],
  lookup: ["open", { text: "RANK = 2" }],
  section: ["read"],
  collection: ["read"],
  collectionInfo: ["read"],
  citation: ["read"],
  schema: ["read"],
  fields: ["read"],
  typeInformationEntries: ["read"],
  indexes: ["read"],
  find: ["read", { query: { RANK: 2 } }],
  findOne: ["read"],
  ids: ["read"],
  get: ["read"],
  sample: ["read"],
  page: ["read"],
  export: ["read"],
  history: ["read"],
  count: ["read"],
  distinct: ["read"],
  stats: ["read"],
  plot: ["read", { x: "RANK", y: "N_ELEMENTS" }],
  related: ["read"],
  aggregate: ["read", { pipeline: [{ $limit: 1 }] }],
  operate: ["read", { id: "a" }],
  verify: ["account"],
  insert: ["write", { noinsert: true }, uniform(1, 2)],
  replace: ["write", { noinsert: true }, uniform(2, 4, "a")],
  patch: ["write", {}, { NOTE: "x" }],
  restore: ["write", { revision: 1 }],
  remove: ["write"],
  putSection: ["write", {}, { license: "CC0" }],
  putCollection: ["write", {}, { license: "CC0" }],
  putCollectionInfo: ["write", {}, { creator: "x" }],
  putSchema: ["write", {}, { type: "object" }],
  putTypeInformation: [
    "write",
    {},
    { properties: ["RANK", "N_ELEMENTS", "NON_BASES", "HUSHED"], applies_to: { RANK: 9 } },
  ],
  typeInformation: ["read"],
  removeTypeInformation: ["write"],
  addIndex: ["write", { key: { RANK: 1 }, name: "spare" }],
  dropIndex: ["write"],
  editProperty: ["write", { action: "delete", property: "RANK", dry_run: true }],
  addProperties: ["write", { properties: "N_BASES", dry_run: true }],
  verifyAll: ["write"],
  releases: ["read"],
  user: ["own"],
  addToken: ["own", { name: "spare" }],
  revokeToken: ["own"],
  migrationStatus: ["admin"],
  migrate: ["admin"],
  users: ["admin"],
  addUser: ["admin", { name: "newcomer" }],
  grant: ["admin", { access: "read" }],
  revokeGrant: ["admin"],
  updateUser: ["admin", { admin: false }],
  removeUser: ["admin"],
};

/** These cannot be repeated for each role, so the tests of jobs, releases, drop and rename check their rights. */
const TESTED_ELSEWHERE = ["jobs", "job", "cancelJob", "release", "renameCollection", "dropCollection"];

/** Routes that serve files or figures of the process, and GraphQL, whose own tests cross its fields with the roles. */
const WITHOUT_DATA =
  /^OPTIONS|^\w+ \/(docs\b.*|live|health|metrics|seeding|graphi?ql|assets\/.*|rest\/current\/openapi.json)?$/;

const allowed = {
  open: ROLES,
  read: ROLES.slice(2),
  account: ROLES.slice(2),
  write: ROLES.slice(3),
  own: ROLES.slice(3),
  admin: ["admin"],
};

describeStores("access", (newStore) => {
  let server: Awaited<ReturnType<typeof startServer>>;
  const accounts = {};
  const served = [];
  const send = ({ action, method, path }, role, section) => {
    const [rule, given = {}, body] = table[action];
    const user = rule === "own" ? "writer" : "newcomer";
    const values = {
      section,
      collection: `${section}.Work`,
      id: "a",
      property: "RANK",
      key: "k",
      name: "spare",
      operation: "dual",
      user,
      target: "Open",
    };
    const unnamed = !path.includes("{collection}") && /^(find|findOne|count|operate)$/.test(action);
    const params = { ...given, ...(unnamed && { collection: values.collection }) };
    return server.send(
      method,
      path.replace(/\{(\w+)\}/g, (_, key) => values[key]),
      { params, body, token: accounts[role]?.token },
    );
  };

  beforeAll(async () => {
    const listen = ({ fastify }) =>
      fastify.addHook("onRoute", ({ method, url }) => served.push(...[method].flat().map((verb) => `${verb} ${url}`)));
    subscribe("fastify.initialization", listen);
    server = await startServer(newStore()).finally(() => unsubscribe("fastify.initialization", listen));
    for (const role of ROLES.slice(1)) accounts[role] = await server.account(role, role === "admin");
    const { admin } = accounts;
    await admin.insert({ collection: "Open.Matroids", objects: uniform(2, 4) });
    await admin.putCollection({
      collection: "Closed.Work",
      documentation: { private: true, description: "classified" },
    });
    await admin.putSection({ section: "Closed", documentation: { description: "classified" } });
    await admin.insert({
      collection: "Closed.Work",
      objects: [{ ...uniform(2, 4, "a"), HUSHED: 1 }, uniform(2, 4, "classified")],
    });
    await admin.grant({ user: "reader", target: "Closed.Work", access: "read" });
    await admin.grant({ user: "writer", target: "Closed", access: "write" });
    await admin.grant({ user: "outsider", target: "Open", access: "write" });
  });

  test("the table has every route that the server has", () => {
    const actionRoutes = allRoutes.map(
      ({ method, path }) => `${method} /rest/current${path.replace(/\{(\w+)\}/g, ":$1")}`,
    );
    expect(served.filter((route) => !route.startsWith("HEAD") && !WITHOUT_DATA.test(route)).sort()).toEqual(
      actionRoutes.sort(),
    );
    expect([...Object.keys(table), ...TESTED_ELSEWHERE].sort()).toEqual(
      [...new Set(allRoutes.map(({ action }) => action))].sort(),
    );
  });

  test.each(ROLES)("%s gets exactly what the role allows, and a private collection looks like none", async (role) => {
    for (const route of Object.keys(table).flatMap((action) =>
      allRoutes.filter((candidate) => candidate.action === action),
    )) {
      const rule =
        table[route.action][0] === "open" && /\{(section|collection)\}/.test(route.path)
          ? "read"
          : table[route.action][0];
      const label = `${role}: ${route.method} ${route.path}`;
      // Only writers can make the entry that readers then read.
      if (route.action === "typeInformation" && role === "reader") continue;
      const { status, text, headers } = await send(route, role, "Closed");
      if (allowed[rule].includes(role)) expect(status, `${label} ${text}`).toBeLessThan(300);
      else if (rule !== "read" && role === "anonymous") expect(status, label).toBe(401);
      else expect(status, label).toBe(rule === "admin" || rule === "own" || role === "reader" ? 403 : 404);
      if (route.action === "remove" && status === 200)
        await accounts.admin.restore({ collection: "Closed.Work", id: "a" });
      if (role !== "anonymous" && role !== "outsider") continue;
      expect(text + JSON.stringify([...headers]), label).not.toMatch(SECRET);
      if (rule === "open") expect(text, label).not.toMatch(/Closed/);
      else expect((await send(route, role, "Absent")).text.replaceAll("Absent", "Closed"), label).toBe(text);
    }
  });

  test("spelling hints, short names, tokens and tags give a private collection away to no outsider", async () => {
    for (const name of ["Closed.Wor", "Work", "Works", "Closed"]) {
      expect((await server.get(`/count/${name}`)).body.detail.replace(name, "")).not.toMatch(/Closed|Work/);
    }
    expect((await server.get("/section/Close")).text).not.toMatch(/Closed/);
    const first = await server.get("/cursor/Closed.Work", { page_size: 1 }, { token: accounts.reader.token });
    expect(first.headers.get("cache-control")).toBe("private, no-cache");
    expect((await server.get("/cursor/Closed.Work", { after: first.body.next })).status).toBe(404);
    expect(
      (
        await server.get(
          "/cursor/Closed.Work",
          { page_size: 1 },
          { headers: { "if-none-match": first.headers.get("etag") } },
        )
      ).status,
    ).toBe(404);
    expect(await (await fetch(`${server.url}/metrics`)).text()).not.toMatch(/Closed/);
    expect((await accounts.reader.identify({ object: uniform(2, 4) })).matches).toHaveLength(3);
    expect((await server.api.identify({ object: uniform(2, 4) })).matches).toHaveLength(1);
  });

  test("a grant on a section lets its holder create collections there, and covers no section with a longer name", async () => {
    await accounts.admin.insert({ collection: "Opener.Matroids", objects: uniform(1, 1) });
    await expect(
      accounts.outsider.insert({ collection: "Opener.Matroids", objects: uniform(1, 2) }),
    ).rejects.toMatchObject({ status: 403 });
    await expect(accounts.outsider.insert({ collection: "Opener.New", objects: uniform(1, 2) })).rejects.toThrow(
      /Whoever may write to its section/,
    );
    expect((await accounts.outsider.insert({ collection: "Open.New", objects: uniform(1, 2) })).inserted).toBe(1);
  });

  describe("tokens", () => {
    const whoami = async (token) => (await server.get("/whoami", {}, { token })).body;

    test("are stored only as hashes, and a wrong or revoked one is refused", async () => {
      const { token } = await accounts.reader.addToken({ user: "reader", name: "laptop" });
      expect(JSON.stringify(await server.vault.store.records("user"))).not.toContain(token.slice(-64));
      expect(JSON.stringify(await accounts.admin.users())).not.toContain("hash");
      expect((await whoami(token)).name).toBe("reader");
      const forged = accounts.admin.token.slice(0, -64) + token.slice(-64);
      for (const wrong of [forged, token.slice(0, -1), "admin"]) expect((await whoami(wrong)).status).toBe(401);
      await accounts.reader.revokeToken({ user: "reader", name: "laptop" });
      expect((await whoami(token)).detail).toMatch(/revoked/);
    });

    test("expire, and cannot be traded for ones that last longer", async () => {
      const { token, expires } = await accounts.admin.addToken({ user: "reader", name: "brief", expires: "2s" });
      const traded = await server.send("POST", "/token/reader", { token, body: { name: "longer" } });
      expect(traded.body.expires).toBe(expires);
      await expect.poll(async () => (await whoami(token)).detail, { timeout: 10_000 }).toMatch(/expired/);
    });

    test("the last administrator cannot be removed over the API", async () => {
      await expect(accounts.admin.removeUser({ user: "admin" })).rejects.toThrow(/last administrator/);
    });
  });
});
