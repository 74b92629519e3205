import { readdir } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createUpgrader, readSiteRules, type Upgrader } from "../../../migrations/index.ts";
import { messageOf, Problem } from "../../common/problem.ts";

/** The built-in upgrade rules, and those in a site's folder of rule files. */
export async function loadUpgrader(folder: string | undefined): Promise<Upgrader> {
  if (!folder) return createUpgrader();
  try {
    const names = (await readdir(folder)).filter((name) => /\.[mc]?js$/.test(name)).sort();
    const modules = await Promise.all(names.map((name) => import(pathToFileURL(resolve(folder, name)).href)));
    return createUpgrader(modules.flatMap((module, i) => readSiteRules(module, names[i])));
  } catch (error) {
    throw new Problem("invalid_file", `The upgrade rules in ${folder} cannot be loaded: ${messageOf(error)}`);
  }
}
