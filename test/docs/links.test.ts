import { existsSync, readdirSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { projectPath } from "../support/cli.ts";

/** Whether the file exists, and has the heading that the link names, if it names one. */
function leadsSomewhere(url) {
  if (!existsSync(url)) return false;
  if (!url.hash) return true;
  const headings = readFileSync(url, "utf8")
    .toLowerCase()
    .matchAll(/^#+ (.*)$/gm);
  return [...headings].some(([, text]) => url.hash === `#${text.replace(/[^\w -]/g, "").replaceAll(" ", "-")}`);
}

test("the README lists every page, and every link between pages leads somewhere", () => {
  const pages = readdirSync(projectPath("docs"), { recursive: true })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`);
  const readme = readFileSync(projectPath("README.md"), "utf8");
  expect(pages.filter((name) => !readme.includes(`(${name})`))).toEqual([]);
  for (const name of ["README.md", "CONTRIBUTING.md", ...pages]) {
    const page = pathToFileURL(projectPath(name));
    const links = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([\w./#-]+)\)/g)].map((match) => match[1]);
    expect(
      links.filter((link) => !leadsSomewhere(new URL(link, page))),
      name,
    ).toEqual([]);
  }
});
