import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

const long = "test/**/*.long.test.ts";
const setupFiles = "test/support/setup.ts";

export default defineConfig({
  test: {
    globalSetup: "test/support/global-setup.ts",
    // Many tests wait for a timer or for another process, so one worker more than there are cores keeps them busy.
    maxWorkers: Math.min(4, availableParallelism() + 1),
    projects: [
      {
        test: {
          name: "quick",
          include: ["test/**/*.test.ts"],
          exclude: [long],
          setupFiles,
          // A worker keeps its modules from file to file, since loading and compiling them takes longer than most files' tests.
          isolate: false,
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      { test: { name: "long", include: [long], setupFiles, testTimeout: 3_600_000, hookTimeout: 3_600_000 } },
    ],
  },
});
