/**
 * What happens when a test or a test file ends. A worker loads a helper once for all its files, so a hook that the helper
 * registered with vitest would serve only the first of them. Helpers register here, and setup.ts calls this for each file.
 */
const cleanups = [];
const checks = [];

/** Runs once, when the current test file ends, the latest first. */
export const atEnd = (cleanup) => cleanups.push(cleanup);

/** Runs after every test from now on, and after every file. */
export const afterEveryTest = (check) => checks.push(check);

export async function endTest() {
  await runAll(checks);
}

export async function endFile() {
  await runAll([...cleanups.splice(0).reverse(), ...checks]);
}

/** A step that fails must not leave the work of the others to the next file. */
async function runAll(steps) {
  const errors = [];
  for (const step of steps) {
    try {
      await step();
    } catch (error) {
      errors.push(error);
    }
  }
  if (errors.length > 0) throw errors[0];
}
