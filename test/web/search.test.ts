import { beforeAll, describe, expect, test } from "vitest";
import { catalogueOf } from "../../web/search/fields.ts";
import { queryText } from "../../web/search/filter.ts";
import { snippets } from "../../web/search/snippets.ts";
import { readSearch, writeSearch } from "../../web/search/state.ts";
import { start } from "../support/cli.ts";
import { describeIf } from "../support/shared.ts";
import { onPath } from "./browser.ts";
import { AWKWARD, startExplorer } from "./fixture.ts";

const collection = "Shapes.Rectangles";
let server;
let catalogue;

beforeAll(async () => {
  server = await startExplorer();
  const { api } = server;
  catalogue = catalogueOf(await api.collection({ collection }), await api.fields({ collection }), await api.types());
});

const queryOf = (parameters) => queryText(readSearch(new URLSearchParams(parameters)), catalogue);

describe("the form", () => {
  test.each([
    ["LATTICE_VOLUME.gt=128", "r8x9 r9x9"],
    ["LATTICE_VOLUME.gte=9/2&LATTICE_VOLUME.lte=6.5", "r1x3"],
    ["LATTICE_VOLUME.lt=7&LATTICE_VOLUME.lt=100", "r1x1 r1x2 r1x3"],
    ["LATTICE_VOLUME.interval=(2, 6]", "r1x2 r1x3"],
    ["LATTICE_VOLUME.in=2, 162&WIDTH.eq=", "r1x1 r9x9"],
    ["NOTE.ne=plain", "r1x2"],
    ["NOTE.includes=$(id)", "r1x2"],
    ["_id.starts=r8", "r8x8 r8x9"],
    ["SQUARE.exists=false&WIDTH.eq=8", "r8x9"],
    ["F_VECTOR.equals=(4, 4)&F_VECTOR.1.lt=10&F_VECTOR.has=4&WIDTH.eq=9", "r9x9"],
    ["$containsPoint.eq=1, 15/2, 9", "r8x9 r9x9"],
    ["$inBox.eq=[0, 1] × (-1, 3)", "r1x1 r1x2"],
    ['WIDTH.gte=8&query={"WIDTH": {"$lt": 9}}', "r8x8 r8x9"],
  ])("%s finds %s", async (parameters, ids) => {
    expect(await server.api.ids({ collection, query: queryOf(parameters) })).toEqual(ids.split(" "));
  });

  test("a long integer keeps its digits", () => {
    expect(queryOf("LATTICE_VOLUME.eq=9007199254740993")).toBe('{"LATTICE_VOLUME":9007199254740993}');
  });

  test("an unknown relation is an error, and is not passed over", () => {
    expect(() => queryOf("WIDTH.above=3")).toThrow(/no relation “above”/);
  });

  test("the URL holds the whole search", () => {
    const conditions = [AWKWARD, ""].map((value) => ({ path: "DUAL.RANK", relation: "eq", value }));
    const search = { collection, conditions, json: "{ }", sort: "-A", columns: [], charts: ["B"], page: 3, size: 50 };
    expect(readSearch(new URLSearchParams(`${writeSearch(search)}`))).toEqual(search);
  });
});

describeIf(onPath("curl") && onPath("python3"), "curl and python3", "snippets", () => {
  const run = async (command, args) => {
    const env = { POLYVAULT_TOKEN: server.admin.token, no_proxy: "127.0.0.1" };
    const { code, stdout, stderr } = await start(command, args, { env }).done;
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
    return stdout.trim().split("\n");
  };
  const idsBy = async (question) => {
    const code = snippets(
      { server: server.url, collection, polymakeHasTypes: catalogue.polymakeHasTypes, ...question },
      question.needsToken ? [] : ["WIDTH"],
    );
    const answer = await fetch(`${server.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", authorization: `Bearer ${server.admin.token}` },
      body: JSON.stringify({ query: code.GraphQL }),
    }).then((response) => response.json());
    return {
      curl: (await run("sh", ["-c", code.curl])).map((line) => JSON.parse(line)._id),
      Python: (await run("python3", ["-c", `${code.Python}\nfor o in objects: print(o['_id'])`])).slice(1),
      GraphQL: answer.errors ?? answer.data.objects.nodes.map(({ id }) => id),
    };
  };
  const everywhere = (...ids) => ({ curl: ids, Python: ids, GraphQL: ids });

  test("they compare and sort Integers by value", async () => {
    const question = { query: '{\n\t"LATTICE_VOLUME": {"$gte": 98, "$lt": 120}\n}', sort: { LATTICE_VOLUME: -1 } };
    expect(await idsBy(question)).toEqual(everywhere("r7x8", "r6x9", "r7x7"));
  });

  test("quotes, dollar signs and other scripts in a value stay text", async () => {
    expect(await idsBy({ query: queryOf({ "NOTE.eq": AWKWARD }) })).toEqual(everywhere("r1x2"));
  });

  test("for a private collection they take the token from the environment", async () => {
    await server.load("Shapes.Secret", [{ _id: "s", A: 1 }]);
    await server.admin.putCollection({ collection: "Shapes.Secret", documentation: { private: true } });
    await expect(server.api.count({ collection: "Shapes.Secret" })).rejects.toThrow();
    expect(await idsBy({ collection: "Shapes.Secret", query: "{}", needsToken: true })).toEqual(everywhere("s"));
  });
});
