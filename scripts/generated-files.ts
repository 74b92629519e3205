/** Every file that is written from the product's declarations, by its path in the project. */
import { pythonModules } from "./python-client.ts";
import { referencePages } from "./reference.ts";

export const generatedFiles: Record<string, string> = Object.fromEntries([
  ...Object.entries(referencePages).map(([name, text]) => [`docs/reference/${name}.md`, text]),
  ...Object.entries(pythonModules).map(([name, text]) => [`client/python/src/polyvault/_generated/${name}.py`, text]),
]);
