import { expect, test } from "vitest";
import { killDuringMigration, killDuringRenames, killDuringWrites } from "../support/kills.ts";
import { describeStores } from "../support/stores.ts";

describeStores("SIGKILL", (newStore, kind) => {
  test("at 50 random moments loses no acknowledged write, halves no batch, and leaves every history whole", async () => {
    const { batches, revisions, importsKilled } = await killDuringWrites(newStore(), 50);
    console.log(
      `${kind}: ${batches.length} batches and revisions ${revisions} acknowledged; ${importsKilled} imports killed`,
    );
    expect(importsKilled).toBeGreaterThan(25);
  });

  test("at 20 random moments of renames leaves one whole collection under one of the two names", async () => {
    expect(await killDuringRenames(newStore(), 20)).toBeGreaterThan(0);
  });

  test("three times during a migration of 100,000 old matroids changes nothing of its result", () =>
    killDuringMigration(newStore, 100_000));
});
