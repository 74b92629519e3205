import { randomBytes } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { MongoClient } from "mongodb";
import { describe } from "vitest";
import { atEnd } from "./endings.ts";
import { describeIf } from "./shared.ts";

export { atEnd };

export const mongoUri = process.env.POLYVAULT_TEST_MONGODB;

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "polyvault-test-"));
  atEnd(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export function scratchFile(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

export const newSqliteStore = () => join(scratchFolder(), "store.sqlite");

/** A database of its own on the test server. */
export function newMongoStore() {
  const uri = mongoUri.replace(/^([^/]+\/\/[^/?]+)[^?]*/, `$1/polyvault_test_${randomBytes(6).toString("hex")}`);
  atEnd(() => withMongo(uri, (database) => database.dropDatabase()));
  return uri;
}

/** Works on a MongoDB store with the plain driver, as polyDB's clients do. */
export async function withMongo(uri, work) {
  const client = await MongoClient.connect(uri);
  try {
    return await work(client.db());
  } finally {
    await client.close();
  }
}

export const describeMongo = (name, body) => describeIf(mongoUri, "MongoDB", name, body);

/** One suite on both stores. Its body gets a function that gives the location of a new, empty store. */
export function describeStores(name, body) {
  describe(`${name} (SQLite)`, () => body(newSqliteStore, "sqlite"));
  describeMongo(`${name} (MongoDB)`, () => body(newMongoStore, "mongodb"));
}
