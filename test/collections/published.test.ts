/** The documents that polyDB's clients expect of every collection, through the door and in MongoDB itself. */
import { MongoClient } from "mongodb";
import { beforeAll, expect, test } from "vitest";
import { compileSchema, unescapeDollars } from "../../collections/catalogue/documents/json-schema.ts";
import { openDoor } from "../support/door.ts";
import { fano, square, uniform } from "../support/objects.ts";
import { startServer } from "../support/server.ts";
import { atEnd, describeStores } from "../support/stores.ts";

describeStores("what polyDB's clients read", (newStore, kind) => {
  let [server, admin] = [];
  const databases = [];

  beforeAll(async () => {
    const store = newStore();
    server = await startServer(store);
    admin = await server.account("root", true);
    databases.push(await (await openDoor(server)).connect());
    if (kind === "mongodb") {
      const client = await MongoClient.connect(store);
      atEnd(() => client.close());
      databases.push(client.db());
    }
  });

  /** A document, which must be the same by each way to read it. */
  async function read(owner, _id) {
    const found = await Promise.all(databases.map((db) => db.collection(owner).findOne({ _id })));
    const [first, ...others] = found.map(({ _derived, ...document }) => document);
    for (const other of others) expect(other).toEqual(first);
    return first;
  }
  const schemaOf = async (name) => unescapeDollars((await read(`_collectionInfo.${name}`, "schema.2.1")).schema);
  const typeOf = ({ properties, definitions }, name) => definitions[properties[name].$ref.split("/")[2]].description;

  test("a collection that nobody documented has its info document, its people and its references", async () => {
    await admin.insert({ collection: "Plain.Squares", objects: [square("unit")] });
    const owner = "_collectionInfo.Plain.Squares";
    expect(await read(owner, "info.2.1")).toMatchObject({ schema: "schema.2.1", collection: "Squares" });
    expect(await read(owner, "Plain.Squares.2.1")).toMatchObject({
      author: [],
      contributor: [],
      maintainer: [],
      references: [],
      description: "",
    });
    const nobody = { name: "", email: "", affiliation: "" };
    expect(await read("_sectionInfo.Plain", "Plain.2.1")).toMatchObject({ maintainer: nobody, sectionDepth: 1 });
  });

  test("what somebody writes later is shown, and REST shows nothing but that", async () => {
    const [collection, maintainer] = ["Kept.Squares", [{ name: "The group" }, { name: "Its deputy" }]];
    await admin.insert({ collection, objects: [square("unit")] });
    await admin.putCollection({ collection, documentation: { maintainer } });
    await admin.putSection({ section: "Kept", documentation: { maintainer } });
    expect(await read(`_collectionInfo.${collection}`, `${collection}.2.1`)).toMatchObject({ maintainer, author: [] });
    expect((await read("_sectionInfo.Kept", "Kept.2.1")).maintainer).toMatchObject({ name: "The group", email: "" });
    expect((await admin.section({ section: "Kept" })).maintainer).toEqual(maintainer);
    expect(await admin.collection({ collection })).not.toHaveProperty("references");
    // pull takes a schema for a rule only if the info document names it.
    expect(await admin.collectionInfo({ collection })).not.toHaveProperty("schema");
  });

  test("the derived schema names polymake's types, follows the objects, and binds no insert", async () => {
    const collection = "Derived.Mixed";
    await admin.insert({ collection, objects: [{ ...square("unit"), IS_MINE: true, RATING: 3 }] });
    let schema = await schemaOf(collection);
    expect(["POINTS", "N_VERTICES", "IS_MINE", "RATING"].map((name) => typeOf(schema, name))).toEqual([
      "polymake::common::Matrix<Rational,NonSymmetric>",
      "polymake::common::Int",
      "polymake::common::Bool",
      "undeclared",
    ]);
    expect(schema.required).toContain("IS_MINE");
    await admin.insert({ collection, objects: [{ ...square("double", 2), NOTE: "new" }] });
    schema = await schemaOf(collection);
    expect(typeOf(schema, "NOTE")).toBe("polymake::common::String");
    expect(schema.required).not.toContain("IS_MINE");
    expect(schema).toEqual(await admin.schema({ collection }));
    const validate = compileSchema(schema);
    for (const object of await admin.find({ collection })) expect(validate(object)).toEqual([]);
    expect(validate({ ...(await admin.get({ collection, id: "unit" })), N_VERTICES: "four" })).not.toEqual([]);
  });

  test("an upgraded schema is shown without its note of versions, which polymake cannot load", async () => {
    const collection = "Upgraded.Matroids";
    const _ns = { properties: { polymake: { items: [{ const: "https://polymake.org" }, { const: "3.5" }] } } };
    await admin.insert({ collection, objects: [fano] });
    const stored = await admin.putSchema({ collection, schema: { type: "object", properties: { _ns } } });
    expect(Object.keys(stored.definitions)).toEqual(["polyvault-versions"]);
    expect(await schemaOf(collection)).toEqual({ ...stored, definitions: {} });
    expect(await admin.schema({ collection })).toEqual(stored);
  });

  test("the documents follow a renamed collection, and go with a dropped one", async () => {
    const [collection, to] = ["Moving.Before", "Moved.After"];
    await admin.insert({ collection, objects: [fano] });
    await admin.renameCollection({ collection, to });
    expect(await read(`_collectionInfo.${to}`, `${to}.2.1`)).toMatchObject({ collection: "After", author: [] });
    expect(typeOf(await schemaOf(to), "RANK")).toBe("polymake::common::Int");
    await admin.dropCollection({ collection: to, confirm: to });
    for (const db of databases)
      for (const name of [collection, to]) expect(await db.collection(`_collectionInfo.${name}`).findOne()).toBeNull();
  });

  test("a written schema takes the derived one's place, and stays as the objects change", async () => {
    const [collection, schema] = ["Written.Matroids", { type: "object", required: ["N_ELEMENTS"] }];
    await admin.insert({ collection, objects: [fano] });
    await admin.putSchema({ collection, schema });
    await admin.insert({ collection, objects: [{ ...uniform(2, 4), NOTE: "new" }] });
    expect(await schemaOf(collection)).toEqual(schema);
  });
});
