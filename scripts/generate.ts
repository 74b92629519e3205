/** Writes the generated files. `npm run generate` runs this from dist/scripts. */
import { writeFileSync } from "node:fs";
import { generatedFiles } from "./generated-files.ts";

const project = new URL("../../", import.meta.url);
for (const [path, text] of Object.entries(generatedFiles)) writeFileSync(new URL(path, project), text);
